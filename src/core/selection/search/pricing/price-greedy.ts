import { emptyTable, flip, type Narrow, type NarrowTable } from '../space/narrow.js'
import type { Work } from '../space/work.js'

/**
 * Builds a cheap table from the top down: floors first, then the cheapest bits, each forced into the rows below and
 * priced with what it costs them above their going rate. It never backtracks, so it is fast and may find nothing.
 */
export class GreedyPricer {
  readonly #narrow: Narrow
  readonly #work: Work
  /** Smallest chance first, which is the direction of every implication. */
  readonly #order: number[]
  readonly #goingRate: Float64Array
  readonly #price: Float64Array
  readonly #free: Int32Array

  constructor(narrow: Narrow, work: Work) {
    this.#narrow = narrow
    this.#work = work
    this.#order = [...narrow.chance.keys()].sort((first, second) => narrow.chance[first] - narrow.chance[second])
    this.#goingRate = new Float64Array(narrow.rows)
    this.#price = new Float64Array(narrow.bits)
    this.#free = new Int32Array(narrow.rows)
  }

  price(cost: Float64Array): NarrowTable | undefined {
    const { rowStart, picks, implies, bits } = this.#narrow
    const table = emptyTable(this.#narrow)
    this.#setGoingRates(cost)
    this.#free.set(picks)
    this.#work.steps += 20 * bits + implies.items.length
    for (const row of this.#order) {
      for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) this.#price[bit] = this.#priceOf(table, cost, bit)
      while (this.#free[row] > 0) {
        const bit = this.#cheapest(table, row)
        if (bit < 0) return undefined
        if (!this.#take(table, bit)) this.#price[bit] = Infinity
      }
    }
    return table.slack.every((slack) => slack >= 0) ? table : undefined
  }

  /** Somewhere between the dearest bit that a row would pick by itself and the next, and now and then beyond. */
  #setGoingRates(cost: Float64Array): void {
    const { rows, rowStart, picks } = this.#narrow
    this.#price.set(cost)
    for (let row = 0; row < rows; row++) {
      const sorted = this.#price.subarray(rowStart[row], rowStart[row + 1]).sort()
      const last = sorted[picks[row] - 1]
      this.#goingRate[row] = last + (sorted[picks[row]] - last) * (2 * this.#work.random() - 1)
    }
  }

  #priceOf({ set }: NarrowTable, cost: Float64Array, bit: number): number {
    const { implies, rowOf } = this.#narrow
    if (set[bit] === 1) return Infinity
    let price = cost[bit]
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      const forced = implies.items[index]
      if (set[forced] === 0) price += Math.max(0, cost[forced] - this.#goingRate[rowOf[forced]])
    }
    return price
  }

  /** The cheapest among the bits that help the most floors. */
  #cheapest({ slack }: NarrowTable, row: number): number {
    const { rowStart, groupsOf } = this.#narrow
    const price = this.#price
    let best = -1
    let mostHelped = -1
    for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) {
      if (price[bit] === Infinity) continue
      let helped = 0
      for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
        if (slack[groupsOf.items[index]] < 0) helped++
      }
      if (helped > mostHelped || (helped === mostHelped && price[bit] < price[best])) {
        best = bit
        mostHelped = helped
      }
    }
    this.#work.steps += 3 * (rowStart[row + 1] - rowStart[row])
    return best
  }

  #take(table: NarrowTable, bit: number): boolean {
    const { implies, rowOf } = this.#narrow
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      const forced = implies.items[index]
      if (table.set[forced] === 0 && this.#free[rowOf[forced]] === 0) return false
    }
    this.#set(table, bit)
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      if (table.set[implies.items[index]] === 0) this.#set(table, implies.items[index])
    }
    return true
  }

  #set(table: NarrowTable, bit: number): void {
    flip(this.#narrow, table, bit)
    this.#free[this.#narrow.rowOf[bit]]--
    this.#price[bit] = Infinity
  }
}
