// protocol/annex/replacement.md, "The term key" and "Answers". An `escrow` is a round's id, and its keepers' keys and dealings.
import { ristretto255_hasher } from '@noble/curves/ed25519.js'
import { field, G, isProof, pointOf, recovered, scalarOf, total } from '../escrow.js'
import { digest, hash, json } from '../records.js'

export function isDealing(round: string, dealer: string, keepers: number, { coefficients, proof, boxes }): boolean {
  const points = coefficients.map(pointOf)
  return (
    points.length === Math.floor(keepers / 2) + 1 &&
    points.every((point) => point?.is0() === false) &&
    boxes.length === keepers &&
    isProof('term-deal', [round, dealer], proof, [G, G, points[0], points[0]])
  )
}

/** `keeper` is a position, from 0. */
const imageFor = ({ coefficients }, keeper: number) =>
  total(coefficients.map((each, power) => pointOf(each).multiplyUnsafe(BigInt(keeper + 1) ** BigInt(power))))

/** What a keeper checks in a box. An auditor opens none. */
export function isShare(dealing, keeper: number, share: string): boolean {
  return scalarOf(share) !== undefined && G.multiplyUnsafe(scalarOf(share)).equals(imageFor(dealing, keeper))
}

export function isAnswer({ round, keepers }, keeper: number, request: string, share): boolean {
  const terms = keepers.map(({ dealing }) => imageFor(dealing, keeper))
  const base = ristretto255_hasher.deriveToCurve(digest('sha512', 'coin', request))
  return isProof('coin-answer', [round, request, keepers[keeper].key], share, [
    G,
    base,
    total(terms),
    pointOf(share.point),
  ])
}

/** `shares` maps a majority's numbers, from 1, to their points. */
export function seedOf({ keepers }, request: string, shares: Map<bigint, string>): string {
  const factorial = keepers.reduce((product, _, index) => field.mul(product, BigInt(index + 1)), 1n)
  return hash('replacement-seed', json([request, pointOf(recovered(shares)).multiplyUnsafe(factorial).toHex()]))
}
