/** Whole numbers that remember which of them have changed since they were last settled. All start as changed. */
export class Counters {
  readonly values: Int32Array
  readonly changed: number[]
  readonly #settled: Int32Array
  readonly #marked: Uint8Array

  constructor(length: number) {
    this.values = new Int32Array(length)
    this.changed = Array.from({ length }, (_, index) => index)
    this.#settled = new Int32Array(length)
    this.#marked = new Uint8Array(length).fill(1)
  }

  add(index: number, step: number): void {
    this.values[index] += step
    if (this.#marked[index] === 0) this.changed.push(index)
    this.#marked[index] = 1
  }

  /**
   * Clears `changed`, and adds each change to `sums` with the `remaining` weight: that of this table and all later
   * ones.
   */
  settle(sums?: WeightedSums, remaining = 0): void {
    for (const index of this.changed) {
      const difference = this.values[index] - this.#settled[index]
      sums?.add(index, difference, remaining)
      this.#settled[index] = this.values[index]
      this.#marked[index] = 0
    }
    this.changed.length = 0
  }
}

const half = 2 ** 26

/**
 * Exact sums of small numbers times weights. A hostile lottery can ask for a hundred million terms, too many for BigInt,
 * so each weight is cut into halves of 26 bits. The limit on pair visits then keeps both sums below 2^53.
 */
export class WeightedSums {
  readonly #high: number[]
  readonly #low: number[]

  constructor(length: number) {
    this.#high = new Array<number>(length).fill(0)
    this.#low = new Array<number>(length).fill(0)
  }

  add(index: number, count: number, weight: number): void {
    const high = Math.floor(weight / half)
    this.#high[index] += count * high
    this.#low[index] += count * (weight - high * half)
  }

  totals(): bigint[] {
    return this.#high.map((high, index) => BigInt(high) * BigInt(half) + BigInt(this.#low[index]))
  }
}
