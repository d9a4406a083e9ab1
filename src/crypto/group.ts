// ristretto255 (RFC 9496) as the escrow uses it, with the Chaum-Pedersen proof that two points share a logarithm.
import { mulAddUnsafe } from '@noble/curves/abstract/curve.js'
import { ristretto255, ristretto255_hasher } from '@noble/curves/ed25519.js'
import { bytesToNumberLE } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { canonical, domain, utf8 } from './hash.js'

export const Point: typeof ristretto255.Point = ristretto255.Point
export type Point = InstanceType<typeof Point>
export const scalars = Point.Fn

export const G: Point = Point.BASE
/** A second generator. It comes from a hash, so nobody knows its logarithm to `G`. */
export const H: Point = ristretto255_hasher.deriveToCurve?.(sha512(domain('escrow-generator'))) as Point

export function hashToScalar(label: string, data: Uint8Array): bigint {
  return scalars.create(bytesToNumberLE(sha512(concatBytes(domain(label), data))))
}

export function encodeScalar(scalar: bigint): string {
  return bytesToHex(scalars.toBytes(scalar))
}

export function decodeScalar(hex: string): bigint | undefined {
  const scalar = bytesToNumberLE(hexToBytes(hex))
  return scalar < scalars.ORDER ? scalar : undefined
}

export function decodePoint(hex: string): Point | undefined {
  try {
    return Point.fromHex(hex)
  } catch {
    return undefined
  }
}

/** A sum of multiples. Its time depends on the scalars, so they must be public. */
export function combine(points: Point[], multiples: bigint[]): Point {
  return mulAddUnsafe(Point, points, multiples)
}

export interface Proof {
  challenge: string
  response: string
}

/** The claim that one scalar takes each of `bases` to its `images`, made for one purpose and context only. */
export interface Statement {
  label: string
  context: string[]
  bases: [Point, Point]
  images: [Point, Point]
}

function encodeStatement({ context, bases, images }: Statement, nonces: Point[] = []): Uint8Array {
  return utf8(canonical([...context, ...[...bases, ...images, ...nonces].map((point) => point.toHex())]))
}

export function prove(statement: Statement, witness: bigint): Proof {
  // As in Ed25519, the nonce comes from the secret and the statement, so it is never reused for another claim.
  const nonce = hashToScalar(
    `${statement.label}-nonce`,
    concatBytes(scalars.toBytes(witness), encodeStatement(statement)),
  )
  const nonces = statement.bases.map((base) => base.multiply(nonce))
  const challenge = hashToScalar(statement.label, encodeStatement(statement, nonces))
  const response = scalars.sub(nonce, scalars.mul(challenge, witness))
  return { challenge: encodeScalar(challenge), response: encodeScalar(response) }
}

export function isProved(statement: Statement, proof: Proof): boolean {
  const challenge = decodeScalar(proof.challenge)
  const response = decodeScalar(proof.response)
  if (challenge === undefined || response === undefined) return false
  const nonces = statement.bases.map((base, side) => combine([base, statement.images[side]], [response, challenge]))
  return hashToScalar(statement.label, encodeStatement(statement, nonces)) === challenge
}
