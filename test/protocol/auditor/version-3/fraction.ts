// Exact fractions. Wherever a method takes a fraction, it takes a whole number too.

function greatestDivisor(a, b) {
  while (b !== 0n) [a, b] = [b, a % b]
  return a < 0n ? -a : a
}

class Fraction {
  constructor(top, bottom) {
    const divisor = greatestDivisor(top, bottom)
    this.top = top / divisor
    this.bottom = bottom / divisor
  }

  plus(value) {
    const other = fraction(value)
    return new Fraction(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom)
  }

  minus(value) {
    return this.plus(fraction(value).times(-1))
  }

  times(value) {
    const other = fraction(value)
    return new Fraction(this.top * other.top, this.bottom * other.bottom)
  }

  /** The divisor must be positive. */
  over(value) {
    const other = fraction(value)
    return new Fraction(this.top * other.bottom, this.bottom * other.top)
  }

  atMost(value) {
    const other = fraction(value)
    return this.top * other.bottom <= other.top * this.bottom
  }

  atLeast(value) {
    return fraction(value).atMost(this)
  }

  min(value) {
    return this.atMost(value) ? this : fraction(value)
  }

  max(value) {
    return this.atLeast(value) ? this : fraction(value)
  }

  isZero() {
    return this.top === 0n
  }

  isWhole() {
    return this.bottom === 1n
  }

  floor() {
    const towardsZero = Number(this.top / this.bottom)
    return this.top < 0n && !this.isWhole() ? towardsZero - 1 : towardsZero
  }

  ceil() {
    return this.isWhole() ? this.floor() : this.floor() + 1
  }

  toString() {
    return `${this.top}/${this.bottom}`
  }
}

export function fraction(top, bottom = 1) {
  return top instanceof Fraction ? top : new Fraction(BigInt(top), BigInt(bottom))
}

export const ZERO = fraction(0)
export const parseFraction = (text) => fraction(...text.split('/'))
export const total = (list, amountOf = (item) => item) =>
  list.reduce((sum, item, i) => sum.plus(amountOf(item, i)), ZERO)

/** The binomial coefficient C(n, k), as a bigint. */
export function choose(n, k) {
  let result = 1n
  for (let i = 0; i < k; i++) result = (result * BigInt(n - i)) / BigInt(i + 1)
  return result
}
