// A threshold coin (Cachin, Kursawe and Shoup, PODC 2000), on a key that the keepers make together by Pedersen's method,
// with the proofs of knowledge that FROST adds to it. See "The term key" in protocol/annex/replacement.md.

import type { Share } from '../../crypto/escrow.js'
import {
  areProved,
  combine,
  decodePoint,
  decodePoints,
  G,
  hashToPoint,
  imageAt,
  type Point,
  pointFrom,
  pointsFrom,
  type Statement,
} from '../../crypto/group.js'
import { utf8 } from '../../crypto/hash.js'
import { remembered } from '../../selection/arithmetic/lists.js'

/** One keeper's part of the term key: its polynomial, hidden, and a proof that it knows the secret. */
export interface Dealing {
  coefficients: string[]
  proof: Omit<Share, 'point'>
}

/** One round's keepers, in the charter's order. A keeper is known by its position in that list. */
export interface TermKey {
  round: string
  keepers: { key: string; dealing: Dealing }[]
}

export interface CoinAnswer {
  keeper: number
  share: Share
}

export function knowledge(round: string, dealer: string, image: Point): Statement {
  return { label: 'term-deal', context: [round, dealer], bases: [G, G], images: [image, image] }
}

export function isDealing(round: string, dealer: string, { coefficients, proof }: Dealing, threshold: number): boolean {
  const points = decodePoints(coefficients)
  if (points.length !== threshold || !points.every((point): point is Point => point?.is0() === false)) return false
  return areProved([{ statement: knowledge(round, dealer, points[0]), proof }])
}

const publicShares = new WeakMap<TermKey, Point[]>()

/** What the sum of a keeper's shares gives, times `G`. */
function publicShareOf(key: TermKey, keeper: number): Point {
  return remembered(publicShares, key, () => {
    const sums = key.keepers
      .map(({ dealing }) => pointsFrom(dealing.coefficients))
      .reduce((total, each) => total.map((point, power) => point.add(each[power])))
    return key.keepers.map((_, each) => imageAt(sums, each))
  })[keeper]
}

export function answering(key: TermKey, request: string, keeper: number, base: Point, point: Point): Statement {
  return {
    label: 'coin-answer',
    context: [key.round, request, key.keepers[keeper].key],
    bases: [G, base],
    images: [publicShareOf(key, keeper), point],
  }
}

let latest: { request: string; base: Point } | undefined

/** The answers to one request are checked one after another, as they come. */
export function baseOf(request: string): Point {
  if (latest?.request !== request) latest = { request, base: hashToPoint('coin', utf8(request)) }
  return latest.base
}

export function areAnswers(key: TermKey, request: string, answers: CoinAnswer[]): boolean {
  const base = baseOf(request)
  const claims = answers.map(({ keeper, share }) => {
    const point = decodePoint(share.point)
    return point && { statement: answering(key, request, keeper, base, point), proof: share }
  })
  return claims.every((claim) => claim !== undefined) && areProved(claims)
}

/**
 * Lagrange interpolation at zero, times the factorial of the number of keepers. That makes every weight a small whole
 * number, and so is several times quicker. Any threshold of valid answers gives the same point.
 */
export function coinFrom(key: TermKey, answers: CoinAnswer[]): string {
  const product = (factors: bigint[]): bigint => factors.reduce((all, factor) => all * factor, 1n)
  const factorial = product(key.keepers.map((_, index) => BigInt(index + 1)))
  const places = answers.map(({ keeper }) => BigInt(keeper + 1))
  const weights = places.map((own) => {
    const others = places.filter((other) => other !== own)
    return product([factorial, ...others]) / product(others.map((other) => other - own))
  })
  const points = answers.map(({ share }, index) =>
    weights[index] < 0n ? pointFrom(share.point).negate() : pointFrom(share.point),
  )
  const sizes = weights.map((weight) => (weight < 0n ? -weight : weight))
  return combine(points, sizes).toHex()
}
