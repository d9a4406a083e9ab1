import { totalWeight } from '../methods/lottery/compact-form.js'
import { Exchange } from './pricing/exchange.js'
import { copyTable, type Narrow, type NarrowTable } from './space/narrow.js'
import type { Work } from './space/work.js'

/** Valid tables with whole weights, which can be changed in part by splitting a table in two. */
export class TableMixer {
  readonly narrow: Narrow
  readonly tables: NarrowTable[]
  readonly weights: number[]
  /** For each bit, the weight that sets it less its target. These are whole numbers, so nothing is lost to rounding. */
  readonly surplus: Float64Array
  readonly exchange: Exchange
  readonly #work: Work

  constructor(narrow: Narrow, tables: NarrowTable[], work: Work) {
    this.narrow = narrow
    this.tables = tables
    const share = Math.floor(totalWeight / tables.length)
    this.weights = tables.map((_, index) => (index === 0 ? totalWeight - share * (tables.length - 1) : share))
    this.surplus = narrow.target.map((target) => -target)
    for (const [index, { set }] of tables.entries()) {
      for (let bit = 0; bit < set.length; bit++) this.surplus[bit] += set[bit] * this.weights[index]
    }
    this.exchange = new Exchange(narrow, work, this.surplus)
    this.#work = work
  }

  isSettled(bit: number): boolean {
    return Math.abs(this.surplus[bit]) <= this.narrow.tolerance[bit]
  }

  get largestError(): number {
    return this.surplus.reduce((largest, surplus) => Math.max(largest, Math.abs(surplus)), 0)
  }

  /**
   * Keeps the exchange just made in a table for up to `most` of its weight, and returns how much that was. The changed
   * part comes first, next to the tables before it that the same move has changed, which keeps the lottery small.
   */
  keep(index: number, most: number): number {
    const table = this.tables[index]
    const amount = Math.min(most, this.weights[index])
    for (const bit of this.exchange.changed) this.surplus[bit] += table.set[bit] === 1 ? amount : -amount
    if (amount < this.weights[index]) {
      this.tables.splice(index, 0, copyTable(table))
      this.weights.splice(index, 1, amount, this.weights[index] - amount)
      this.exchange.undo(table)
      this.#work.steps += table.set.length
    }
    return amount
  }
}
