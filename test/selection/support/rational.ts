/** Exact fractions for the tests, kept apart from the ones that they test. */
export class Rational {
  readonly top: bigint
  readonly bottom: bigint

  constructor(top: bigint | number, bottom: bigint | number = 1) {
    let [first, second] = [BigInt(top) < 0n ? -BigInt(top) : BigInt(top), BigInt(bottom)]
    while (second !== 0n) [first, second] = [second, first % second]
    this.top = BigInt(top) / first
    this.bottom = BigInt(bottom) / first
  }

  static sum(values: readonly Rational[]): Rational {
    return values.reduce((total, value) => total.plus(value), new Rational(0))
  }

  plus(other: Rational): Rational {
    return new Rational(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom)
  }

  minus(other: Rational): Rational {
    return this.plus(other.times(-1))
  }

  times(other: Rational | number): Rational {
    const factor = typeof other === 'number' ? new Rational(other) : other
    return new Rational(this.top * factor.top, this.bottom * factor.bottom)
  }

  over(other: Rational): Rational {
    return new Rational(this.top * other.bottom, this.bottom * other.top)
  }

  lessThan(other: Rational | number): boolean {
    return this.minus(typeof other === 'number' ? new Rational(other) : other).top < 0n
  }

  get whole(): boolean {
    return this.bottom === 1n
  }

  get floor(): number {
    return Number(this.top / this.bottom)
  }

  get ceiling(): number {
    return this.floor + (this.whole ? 0 : 1)
  }

  toString(): string {
    return this.whole ? `${this.top}` : `${this.top}/${this.bottom}`
  }
}
