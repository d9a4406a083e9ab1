import { invariant } from '../../../errors.js'

/** An exact rational number that is not negative. `fraction` makes one in lowest terms. */
export interface Fraction {
  readonly numerator: bigint
  readonly denominator: bigint
}

export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let larger = first
  let smaller = second
  while (smaller !== 0n) {
    const remainder = larger % smaller
    larger = smaller
    smaller = remainder
  }
  return larger
}

export function leastCommonMultiple(first: bigint, second: bigint): bigint {
  return (first / greatestCommonDivisor(first, second)) * second
}

export function fraction(numerator: bigint | number, denominator: bigint | number = 1n): Fraction {
  const above = BigInt(numerator)
  const below = BigInt(denominator)
  invariant(above >= 0n && below > 0n, 'a fraction is defined and not negative')
  const divisor = greatestCommonDivisor(above, below)
  return { numerator: above / divisor, denominator: below / divisor }
}

export const zero: Fraction = fraction(0)

export function add(first: Fraction, second: Fraction): Fraction {
  return fraction(
    first.numerator * second.denominator + second.numerator * first.denominator,
    first.denominator * second.denominator,
  )
}

export function times(first: Fraction, second: Fraction): Fraction {
  return fraction(first.numerator * second.numerator, first.denominator * second.denominator)
}

/** Negative, zero or positive, as the first is smaller than the second, equal to it or larger. */
export function compare(first: Fraction, second: Fraction): number {
  return Number(first.numerator * second.denominator - second.numerator * first.denominator)
}

/** The part of `total` that `weight` earns out of `allWeights`, or nothing. Not reduced, since draws make many. */
export function portion(total: number, weight: bigint, allWeights: bigint): Fraction {
  return weight === 0n ? zero : { numerator: BigInt(total) * weight, denominator: allWeights }
}

export function floor(value: Fraction): number {
  return Number(value.numerator / value.denominator)
}

export function ceiling(value: Fraction): number {
  return Number((value.numerator + value.denominator - 1n) / value.denominator)
}

/** For reports only: nothing in a draw or a check depends on a float. */
export function toNumber({ numerator, denominator }: Fraction): number {
  if (denominator <= 2n ** 53n) return Number(numerator) / Number(denominator)
  return Number((numerator << 128n) / denominator) / 2 ** 128
}

export function toText({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`
}
