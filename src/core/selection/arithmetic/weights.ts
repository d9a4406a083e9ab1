/** Whole-number weights that can change, searched by running total (a Fenwick tree). */
export class Weights {
  readonly #sums: Float64Array
  #total = 0

  constructor(weights: readonly number[]) {
    // Doubles hold every safe integer exactly, and the census's whole population is one.
    const sums = new Float64Array(weights.length + 1)
    for (let node = 1; node < sums.length; node++) {
      sums[node] += weights[node - 1]
      this.#total += weights[node - 1]
      const above = node + (node & -node)
      if (above < sums.length) sums[above] += sums[node]
    }
    this.#sums = sums
  }

  get total(): number {
    return this.#total
  }

  subtract(index: number, amount: number): void {
    this.#total -= amount
    for (let node = index + 1; node < this.#sums.length; node += node & -node) this.#sums[node] -= amount
  }

  /** Lays the weights end to end, and says which one holds the point, and how far in. */
  locate(point: number): [index: number, offset: number] {
    let index = 0
    let offset = point
    for (let step = 1 << (31 - Math.clz32(this.#sums.length)); step > 0; step >>= 1) {
      if (index + step < this.#sums.length && this.#sums[index + step] <= offset) {
        index += step
        offset -= this.#sums[index]
      }
    }
    return [index, offset]
  }
}
