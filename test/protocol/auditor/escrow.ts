// protocol/round.md, "The escrow". An `escrow` is a round's id, and its keepers' keys and commitments in order.
import { ristretto255, ristretto255_hasher } from '@noble/curves/ed25519.js'
import { bytes, digest, json } from './records.js'

const { Point } = ristretto255
export const { Fn: field, BASE: G, ZERO: identity } = Point
const H = ristretto255_hasher.deriveToCurve(digest('sha512', 'escrow-generator'))

const littleEndian = (buffer: Buffer): bigint => BigInt(`0x${Buffer.from(buffer).reverse().toString('hex')}`)
export const scalarOf = (hex: string) => [littleEndian(bytes(hex))].find((number) => number < field.ORDER)
export const total = (points) => points.reduce((sum, point) => sum.add(point), identity)

export function pointOf(hex: string) {
  try {
    return Point.fromHex(hex)
  } catch {
    return undefined
  }
}

const placeOf = ({ round, keepers }, dealer: number, recipient: number): string[] => [
  round,
  keepers[dealer].key,
  keepers[recipient].key,
]

/** `items` come before the points, which are B1, B2, P1 and P2. */
export function isProof(label: string, items: string[], share, points): boolean {
  const nonces = [share.nonce1, share.nonce2]
  const response = scalarOf(share.response)
  if ([response, ...points].includes(undefined)) return false
  const statement = [...items, ...points.map((each) => each.toHex())]
  const challenge = littleEndian(digest('sha512', label, json([...statement, ...nonces]))) % field.ORDER
  return nonces.every(
    (nonce, side) =>
      points[side]
        .multiplyUnsafe(response)
        .add(points[side + 2].multiplyUnsafe(challenge))
        .toHex() === nonce,
  )
}

export function isDealt(escrow, dealer: number, shares): boolean {
  const coefficients = escrow.keepers[dealer].commitment.coefficients.map(pointOf)
  const isShare = ({ commitment }, recipient: number): boolean => {
    const committed = total(
      coefficients.map((each, power) => each.multiplyUnsafe(BigInt(recipient + 1) ** BigInt(power))),
    )
    const points = [H, pointOf(commitment.escrowKey), committed, pointOf(shares[recipient].point)]
    return isProof('escrow-deal', placeOf(escrow, dealer, recipient), shares[recipient], points)
  }
  return shares.length === escrow.keepers.length && escrow.keepers.every(isShare)
}

export function isDecrypted(escrow, dealer: number, recipient: number, dealt, share): boolean {
  const points = [G, ...[share.point, escrow.keepers[recipient].commitment.escrowKey, dealt.point].map(pointOf)]
  return isProof('escrow-recover', placeOf(escrow, dealer, recipient), share, points)
}

export function revealed({ coefficients }, secret: string): string | undefined {
  const scalar = scalarOf(secret)
  const isCommitted = scalar !== undefined && H.multiplyUnsafe(scalar).toHex() === coefficients[0]
  return isCommitted ? G.multiplyUnsafe(scalar).toHex() : undefined
}

/** `shares` maps keepers' numbers, from 1, to their decrypted points. */
export function recovered(shares: Map<bigint, string>): string {
  const weightOf = (own: bigint): bigint =>
    [...shares.keys()].reduce(
      (product, other) => (other === own ? product : field.mul(product, field.div(other, field.create(other - own)))),
      1n,
    )
  return total([...shares].map(([number, point]) => pointOf(point).multiplyUnsafe(weightOf(number)))).toHex()
}
