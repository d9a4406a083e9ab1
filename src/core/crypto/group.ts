// ristretto255 (RFC 9496) as the escrow and the coin use it, with the Chaum-Pedersen proof that two points share a logarithm.
import { mulAddUnsafe } from '@noble/curves/abstract/curve.js'
import { ristretto255, ristretto255_hasher } from '@noble/curves/ed25519.js'
import { bytesToNumberLE } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { canonical, domain, utf8 } from './hash.js'

export const Point: typeof ristretto255.Point = ristretto255.Point
export type Point = InstanceType<typeof Point>
export const scalars = Point.Fn

export function hashToPoint(label: string, data: Uint8Array = new Uint8Array()): Point {
  return ristretto255_hasher.deriveToCurve?.(sha512(concatBytes(domain(label), data))) as Point
}

export const G: Point = Point.BASE
/** A second generator. It comes from a hash, so nobody knows its logarithm to `G`. */
export const H: Point = hashToPoint('escrow-generator').precompute(4)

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

/** Encoding a point takes a square root, and most of those in a statement were decoded a moment ago. */
const encodings = new WeakMap<Point, string>()

function encodePoint(point: Point | string): string {
  if (typeof point === 'string') return point.toLowerCase()
  const hex = encodings.get(point) ?? point.toHex()
  encodings.set(point, hex)
  return hex
}

/** For a point that has passed a check already. Any other throws. */
export function pointFrom(hex: string): Point {
  const point = Point.fromHex(hex)
  encodings.set(point, hex.toLowerCase())
  return point
}

export function decodePoint(hex: string): Point | undefined {
  try {
    return pointFrom(hex)
  } catch {
    return undefined
  }
}

const decodedLists = new WeakMap<readonly string[], (Point | undefined)[]>()

/** For a list in a record, which never changes and is needed at several steps. */
export function decodePoints(list: readonly string[]): (Point | undefined)[] {
  const points = decodedLists.get(list) ?? list.map(decodePoint)
  decodedLists.set(list, points)
  return points
}

/** The same, for a list that has passed a check already. Any other throws. */
export function pointsFrom(list: readonly string[]): Point[] {
  return decodePoints(list).map((point, at) => point ?? pointFrom(list[at]))
}

/** By doubling and adding. For a number this small, the tables of `combine` would cost more than they save. */
function timesSmall(point: Point, multiple: number): Point {
  if (multiple <= 1) return multiple === 1 ? point : Point.ZERO
  const doubled = timesSmall(point, multiple >> 1).double()
  return multiple % 2 === 1 ? doubled.add(point) : doubled
}

/** A hidden polynomial's value at a keeper's place, which is its position plus one. */
export function imageAt(coefficients: Point[], keeper: number): Point {
  return coefficients.reduceRight((sum, coefficient) => timesSmall(sum, keeper + 1).add(coefficient))
}

/** A sum of multiples. Its time depends on the scalars, so they must be public. */
export function combine(points: Point[], multiples: bigint[]): Point {
  return mulAddUnsafe(Point, points, multiples)
}

/** It carries the nonces, and not the shorter challenge, so that many proofs can be checked in one sum. */
export interface Proof {
  nonce1: string
  nonce2: string
  response: string
}

/** The claim that one scalar takes each of `bases` to its `images`, made for one purpose and context only. */
export interface Statement<Element = Point> {
  label: string
  context: string[]
  bases: [Element, Element]
  images: [Element, Element]
}

function encodeStatement({ context, bases, images }: Statement<Point | string>, nonces: string[] = []): Uint8Array {
  return utf8(canonical([...context, ...[...bases, ...images].map(encodePoint), ...nonces]))
}

function challengeOf(statement: Statement<Point | string>, { nonce1, nonce2 }: Omit<Proof, 'response'>): bigint {
  return hashToScalar(statement.label, encodeStatement(statement, [nonce1, nonce2]))
}

export function prove(statement: Statement, witness: bigint): Proof {
  // As in Ed25519, the nonce comes from the secret and the statement, so it is never reused for another claim.
  const nonce = hashToScalar(
    `${statement.label}-nonce`,
    concatBytes(scalars.toBytes(witness), encodeStatement(statement)),
  )
  const [nonce1, nonce2] = statement.bases.map((base) => base.multiply(nonce).toHex())
  const challenge = challengeOf(statement, { nonce1, nonce2 })
  return { nonce1, nonce2, response: encodeScalar(scalars.sub(nonce, scalars.mul(challenge, witness))) }
}

/**
 * Whether every proof holds. Each of their equations is multiplied by its own 128-bit weight, and all are added up. The
 * weights are hashed from all the proofs, so faults cancel out with a chance of 2^-128 for each try.
 */
export function areProved(claims: { statement: Statement; proof: Proof }[]): boolean {
  const challenges = claims.map(({ statement, proof }) => challengeOf(statement, proof))
  const everything = sha512(utf8(canonical([challenges.map(encodeScalar), claims.map(({ proof }) => proof.response)])))
  const terms = new Map<Point, bigint>()
  const add = (point: Point, multiple: bigint): unknown =>
    terms.set(point, scalars.create((terms.get(point) ?? 0n) + multiple))
  for (const [index, { statement, proof }] of claims.entries()) {
    const response = decodeScalar(proof.response)
    for (const [side, nonce] of [proof.nonce1, proof.nonce2].map(decodePoint).entries()) {
      if (response === undefined || !nonce) return false
      const weight = BigInt.asUintN(
        128,
        hashToScalar('escrow-weight', concatBytes(everything, utf8(`${index}/${side}`))),
      )
      add(statement.bases[side], weight * response)
      add(statement.images[side], weight * challenges[index])
      add(nonce.negate(), weight)
    }
  }
  return combine([...terms.keys()], [...terms.values()]).is0()
}

/** As `combine`, for points in hex. It gives `undefined` where it cannot tell. */
let fastCombine: ((points: string[], multiples: bigint[]) => string | undefined) | undefined

export function setFastCombine(combine: typeof fastCombine): void {
  fastCombine = combine
}

/** A short cut for honest proofs, once fast-proofs.ts is loaded. What it accepts is valid. What it refuses may still be. */
export function isPlainlyProved(statement: Statement<Point | string>, proof: Proof): boolean {
  const response = decodeScalar(proof.response)
  if (!fastCombine || response === undefined) return false
  const multiples = [response, challengeOf(statement, proof)]
  return [proof.nonce1, proof.nonce2].every(
    (nonce, side) =>
      nonce === fastCombine?.([statement.bases[side], statement.images[side]].map(encodePoint), multiples),
  )
}
