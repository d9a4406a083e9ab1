import { flip, type Narrow, type NarrowTable } from '../space/narrow.js'
import type { Work } from '../space/work.js'

/** A change that spreads further than this is rarely worth making. */
const maxRepairs = 80

/**
 * Changes one or two bits of a valid table, and then as few others as it takes to make it valid again. No bit changes
 * twice. After a success `changed` lists the bits, and the caller keeps the result or calls `undo`.
 */
export class Exchange {
  readonly changed: number[] = []
  /** What setting each bit costs, and clearing it saves. It guides the repairs. */
  readonly #cost: Float64Array
  /** The cost of changing any bit at all. */
  friction = 0
  /** Repairs leave the rows before this one alone. */
  firstOpenRow = 0
  /** Bits that have proved hard to keep low enough. Each unit costs as much as a few changes do. */
  readonly pressure: Int32Array
  readonly #narrow: Narrow
  readonly #work: Work
  readonly #excess: Int32Array
  readonly #touched: Uint8Array

  constructor(narrow: Narrow, work: Work, cost: Float64Array) {
    this.#narrow = narrow
    this.#work = work
    this.#cost = cost
    this.pressure = new Int32Array(narrow.bits)
    this.#excess = new Int32Array(narrow.rows)
    this.#touched = new Uint8Array(narrow.bits)
  }

  /** Flips `first`, and `second` too unless it is -1. A failure leaves the table as it was. */
  attempt(table: NarrowTable, first: number, second: number): boolean {
    this.changed.length = 0
    const possible =
      this.#spreadCost(table, first) < Infinity && (second < 0 || this.#spreadCost(table, second) < Infinity)
    if (!possible) return false
    this.#flipWithConsequences(table, first)
    if (second >= 0) this.#flipWithConsequences(table, second)
    const repaired = this.#repair(table)
    for (const bit of this.changed) {
      this.#touched[bit] = 0
      this.#excess[this.#narrow.rowOf[bit]] = 0
    }
    if (!repaired) this.undo(table)
    return repaired
  }

  undo(table: NarrowTable): void {
    for (const bit of this.changed) flip(this.#narrow, table, bit)
  }

  /** What the last change, while it stands, has added to the table's cost. */
  costChange({ set }: NarrowTable): number {
    let change = 0
    for (const bit of this.changed) change += set[bit] === 1 ? this.#cost[bit] : -this.#cost[bit]
    return change
  }

  pressureChange({ set }: NarrowTable, fromRow: number): number {
    let change = 0
    for (const bit of this.changed) {
      if (this.#narrow.rowOf[bit] >= fromRow) change += (2 * set[bit] - 1) * this.pressure[bit]
    }
    return change
  }

  /** Whether the flip breaks no implication. */
  isFree(table: NarrowTable, bit: number): boolean {
    const { start, items } = table.set[bit] === 1 ? this.#narrow.impliedBy : this.#narrow.implies
    for (let index = start[bit]; index < start[bit + 1]; index++) {
      if (table.set[items[index]] === table.set[bit]) return false
    }
    return true
  }

  #repair(table: NarrowTable): boolean {
    const { rowOf, rows } = this.#narrow
    for (let repairs = 0; repairs < maxRepairs; repairs++) {
      let row = rows
      let group = -1
      for (const bit of this.changed) {
        if (this.#excess[rowOf[bit]] !== 0) row = Math.min(row, rowOf[bit])
        if (group < 0) group = this.#brokenGroup(table, bit)
      }
      this.#work.steps += 10 + 5 * this.changed.length
      if (row === rows && group < 0) return true
      const bit = group >= 0 ? this.#bestForGroup(table, group) : this.#bestInRow(table, row)
      if (bit < 0) return false
      this.#flipWithConsequences(table, bit)
    }
    return false
  }

  #brokenGroup({ set, slack }: NarrowTable, bit: number): number {
    const { start, items } = set[bit] === 1 ? this.#narrow.triggered : this.#narrow.groupsOf
    for (let index = start[bit]; index < start[bit + 1]; index++) if (slack[items[index]] < 0) return items[index]
    return -1
  }

  #bestForGroup(table: NarrowTable, group: number): number {
    const { members, trigger } = this.#narrow
    let best = trigger[group] >= 0 && table.set[trigger[group]] === 1 ? trigger[group] : -1
    let least = best < 0 ? Infinity : this.#score(table, best)
    for (let place = members.start[group]; place < members.start[group + 1]; place++) {
      const bit = members.items[place]
      const score = table.set[bit] === 1 ? Infinity : this.#score(table, bit)
      if (score < least) [best, least] = [bit, score]
    }
    return least < Infinity ? best : -1
  }

  #bestInRow(table: NarrowTable, row: number): number {
    const { rowStart } = this.#narrow
    const from = this.#excess[row] > 0 ? 1 : 0
    let best = -1
    let least = Infinity
    if (row < this.firstOpenRow) return -1
    for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) {
      if (table.set[bit] !== from) continue
      const score = this.#score(table, bit)
      if (score < least) [best, least] = [bit, score]
    }
    this.#work.steps += rowStart[row + 1] - rowStart[row]
    return best
  }

  #score(table: NarrowTable, bit: number): number {
    const own = this.#flipCost(table, bit)
    return own < Infinity ? own + this.#spreadCost(table, bit) : own
  }

  /** The cost of the other bits that must flip along with this one. */
  #spreadCost(table: NarrowTable, bit: number): number {
    const { set } = table
    const { start, items } = set[bit] === 1 ? this.#narrow.impliedBy : this.#narrow.implies
    let total = 0
    for (let index = start[bit]; index < start[bit + 1] && total < Infinity; index++) {
      if (set[items[index]] === set[bit]) total += this.#flipCost(table, items[index])
    }
    this.#work.steps += 10 + 3 * (start[bit + 1] - start[bit])
    return total
  }

  /** Counts friction for the repairs that the flip will call for, and takes it off for those that it saves. */
  #flipCost({ set, slack }: NarrowTable, bit: number): number {
    const { rowOf, groupsOf } = this.#narrow
    if (this.#touched[bit] === 1 || rowOf[bit] < this.firstOpenRow) return Infinity
    const step = 1 - 2 * set[bit]
    let repairs = step * this.#excess[rowOf[bit]] < 0 ? 0 : 2
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      const spare = slack[groupsOf.items[index]]
      if (step < 0 && spare <= 0) repairs += 4
      else if (step > 0 && spare < 0) repairs -= 2
    }
    return step * this.#cost[bit] + (repairs + 3 * step * this.pressure[bit]) * this.friction
  }

  #flipWithConsequences(table: NarrowTable, bit: number): void {
    const from = table.set[bit]
    const { start, items } = from === 1 ? this.#narrow.impliedBy : this.#narrow.implies
    this.#flip(table, bit)
    for (let index = start[bit]; index < start[bit + 1]; index++) {
      if (table.set[items[index]] === from) this.#flip(table, items[index])
    }
  }

  #flip(table: NarrowTable, bit: number): void {
    flip(this.#narrow, table, bit)
    this.#excess[this.#narrow.rowOf[bit]] += 2 * table.set[bit] - 1
    this.#touched[bit] = 1
    this.changed.push(bit)
  }
}
