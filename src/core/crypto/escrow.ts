// Publicly verifiable secret sharing (Schoenmakers, CRYPTO 1999). See "The escrow" in protocol/round.md.
import { concatBytes } from '@noble/hashes/utils.js'
import {
  areProved,
  combine,
  decodePoint,
  decodePoints,
  decodeScalar,
  encodeScalar,
  G,
  H,
  hashToScalar,
  imageAt,
  isPlainlyProved,
  type Point,
  pointFrom,
  pointsFrom,
  prove,
  type Statement,
  scalars,
} from './group.js'
import { utf8 } from './hash.js'

/** What a keeper publishes on enrolling: the key its shares are encrypted to, and its whole polynomial, hidden. */
export interface Commitment {
  escrowKey: string
  coefficients: string[]
}

/** A point and its proof. Spelt out, so that the package's own types need none of the curve library's. */
export interface Share {
  point: string
  nonce1: string
  nonce2: string
  response: string
}

export interface Keeper {
  key: string
  commitment: Commitment
}

/** One round's keepers, in the charter's order. Dealers and recipients are positions in that list. */
export interface Escrow {
  round: string
  keepers: Keeper[]
}

function secretScalar(entropy: Uint8Array, purpose: string): bigint {
  return hashToScalar('escrow-secret', concatBytes(entropy, utf8(purpose)))
}

function polynomial(entropy: Uint8Array, threshold: number): bigint[] {
  return Array.from({ length: threshold }, (_, power) => secretScalar(entropy, `coefficient/${power}`))
}

export function commit(entropy: Uint8Array, threshold: number): Commitment {
  return {
    escrowKey: G.multiply(secretScalar(entropy, 'key')).toHex(),
    coefficients: polynomial(entropy, threshold).map((coefficient) => H.multiply(coefficient).toHex()),
  }
}

export function isCommitment({ escrowKey, coefficients }: Commitment, threshold: number): boolean {
  return (
    coefficients.length === threshold &&
    [decodePoint(escrowKey), ...decodePoints(coefficients)].every((point) => point?.is0() === false)
  )
}

function contextOf({ round, keepers }: Escrow, dealer: number, recipient: number): string[] {
  return [round, keepers[dealer].key, keepers[recipient].key]
}

/** Each is needed once for every lock. */
const escrowKeys = new WeakMap<Commitment, Point>()

function escrowKeyOf(escrow: Escrow, keeper: number): Point {
  const { commitment } = escrow.keepers[keeper]
  const key = escrowKeys.get(commitment) ?? pointFrom(commitment.escrowKey)
  escrowKeys.set(commitment, key)
  return key
}

function coefficientsOf(escrow: Escrow, dealer: number): Point[] {
  return pointsFrom(escrow.keepers[dealer].commitment.coefficients)
}

function dealing<Dealt>(escrow: Escrow, dealer: number, recipient: number, share: Dealt): Statement<Point | Dealt> {
  return {
    label: 'escrow-deal',
    context: contextOf(escrow, dealer, recipient),
    bases: [H, escrowKeyOf(escrow, recipient)],
    images: [imageAt(coefficientsOf(escrow, dealer), recipient), share],
  }
}

/** Splits the dealer's secret: one encrypted share for each keeper, with a proof that it matches the commitment. */
export function deal(escrow: Escrow, dealer: number, entropy: Uint8Array): Share[] {
  const secrets = polynomial(entropy, coefficientsOf(escrow, dealer).length)
  return escrow.keepers.map((_, recipient) => {
    const value = secrets.reduceRight((sum, secret) => scalars.add(scalars.mul(sum, BigInt(recipient + 1)), secret))
    const share = escrowKeyOf(escrow, recipient).multiply(value)
    return { point: share.toHex(), ...prove(dealing(escrow, dealer, recipient, share), value) }
  })
}

/** The position of the first keeper whose share is missing or wrong, or -1. */
export function findBadShare(escrow: Escrow, dealer: number, shares: Share[]): number {
  const isPlain = (_: Keeper, at: number): boolean =>
    at < shares.length && isPlainlyProved(dealing(escrow, dealer, at, shares[at].point), shares[at])
  if (escrow.keepers.every(isPlain)) return -1
  const claims = escrow.keepers.map((_, recipient) => {
    const proof = shares[recipient]
    const share = proof && decodePoint(proof.point)
    return share && { statement: dealing(escrow, dealer, recipient, share), proof }
  })
  if (claims.every((claim) => claim !== undefined) && areProved(claims)) return -1
  return claims.findIndex((claim) => !claim || !areProved([claim]))
}

export function secretOf(entropy: Uint8Array): string {
  return encodeScalar(polynomial(entropy, 1)[0])
}

/** The point that a revealed secret adds to the seed, or `undefined` if it is not the secret committed to. */
export function openSecret(commitment: Commitment, secret: string): string | undefined {
  const scalar = decodeScalar(secret)
  if (!scalar || H.multiplyUnsafe(scalar).toHex() !== commitment.coefficients[0]) return undefined
  return G.multiplyUnsafe(scalar).toHex()
}

function decryption(escrow: Escrow, dealer: number, recipient: number, dealt: Share, plain: Point): Statement {
  return {
    label: 'escrow-recover',
    context: contextOf(escrow, dealer, recipient),
    bases: [G, plain],
    images: [escrowKeyOf(escrow, recipient), pointFrom(dealt.point)],
  }
}

export function decryptShare(
  escrow: Escrow,
  dealer: number,
  recipient: number,
  dealt: Share,
  entropy: Uint8Array,
): Share {
  const key = secretScalar(entropy, 'key')
  const plain = pointFrom(dealt.point).multiply(scalars.inv(key))
  return { point: plain.toHex(), ...prove(decryption(escrow, dealer, recipient, dealt, plain), key) }
}

export function isDecryption(escrow: Escrow, dealer: number, recipient: number, dealt: Share, share: Share): boolean {
  const plain = decodePoint(share.point)
  return (
    plain !== undefined && areProved([{ statement: decryption(escrow, dealer, recipient, dealt, plain), proof: share }])
  )
}

/** Lagrange interpolation at zero. Any threshold of decrypted shares gives the point that `openSecret` gives. */
export function rebuildSecret(shares: { recipient: number; point: string }[]): string {
  const positions = shares.map(({ recipient }) => BigInt(recipient + 1))
  const weights = positions.map((own) =>
    positions
      .filter((other) => other !== own)
      .reduce((weight, other) => scalars.mul(weight, scalars.div(other, scalars.sub(other, own))), 1n),
  )
  const points = shares.map(({ point }) => pointFrom(point))
  return combine(points, weights).toHex()
}
