// Valid narrow tables with whole weights, and the exchanges of seats that move weight between their bits.

import { totalWeight } from '../methods/lottery/compact-form.js'
import { flip, type Narrow, type NarrowTable } from './narrow.js'
import type { Work } from './work.js'

/** A change that spreads further than this is rarely worth making. */
const maxRepairs = 80

export interface Mixer {
  readonly narrow: Narrow
  readonly work: Work
  readonly tables: NarrowTable[]
  readonly weights: number[]
  /** For each bit, the weight that sets it less its target. These are whole numbers, so nothing is lost to rounding. */
  readonly surplus: Float64Array
  /** Bits that have proved hard to keep low enough. Each unit costs as much as a few changes do. */
  readonly pressure: Int32Array
  /** `friction` is the cost of changing any bit at all. Repairs leave the rows before `firstOpenRow` alone. */
  readonly settings: { friction: number; firstOpenRow: number }
  /** The bits of the last exchange. If that succeeded, the caller must `keep` or `undo` it. */
  readonly changed: number[]
  attempt(table: NarrowTable, first: number, second: number): boolean
  undo(table: NarrowTable): void
  keep(index: number, most: number): number
  costChange(table: NarrowTable, cost: ArrayLike<number>, firstRow?: number): number
}

/** Starts with equal weights. */
export function mixerOf(narrow: Narrow, tables: NarrowTable[], work: Work): Mixer {
  const { bits, rows, rowStart, rowOf, implies, impliedBy, members, trigger, groupsOf, triggered } = narrow
  const share = Math.floor(totalWeight / tables.length)
  const weights = tables.map((_, index) => (index === 0 ? totalWeight - share * (tables.length - 1) : share))
  const surplus = narrow.target.map((target) => -target)
  for (const [index, { set }] of tables.entries()) {
    for (let bit = 0; bit < bits; bit++) surplus[bit] += set[bit] * weights[index]
  }
  const pressure = new Int32Array(bits)
  const settings = { friction: 0, firstOpenRow: 0 }
  const changed: number[] = []
  const isChanged = new Uint8Array(bits)
  /** For each row, how many bits too many the exchange has set so far. */
  const excess = new Int32Array(rows)

  /**
   * Flips `first`, and `second` too unless it is -1, and then as few others as it takes to make the table valid again. No
   * bit changes twice. A failure leaves the table as it was.
   */
  function attempt(table: NarrowTable, first: number, second: number): boolean {
    changed.length = 0
    if (spreadCost(table, first) === Infinity || (second >= 0 && spreadCost(table, second) === Infinity)) return false
    flipWithConsequences(table, first)
    if (second >= 0) flipWithConsequences(table, second)
    const repaired = repair(table)
    for (const bit of changed) {
      isChanged[bit] = 0
      excess[rowOf[bit]] = 0
    }
    if (!repaired) undo(table)
    return repaired
  }

  function undo(table: NarrowTable): void {
    for (const bit of changed) flip(narrow, table, bit)
  }

  /**
   * Keeps the exchange just made in a table for up to `most` of its weight, and returns how much that was. The changed
   * part comes first, next to the tables before it that the same move has changed, which keeps the lottery small.
   */
  function keep(index: number, most: number): number {
    const table = tables[index]
    const amount = Math.min(most, weights[index])
    for (const bit of changed) surplus[bit] += table.set[bit] === 1 ? amount : -amount
    if (amount < weights[index]) {
      tables.splice(index, 0, { set: table.set.slice(), slack: table.slack.slice() })
      weights.splice(index, 1, amount, weights[index] - amount)
      undo(table)
      work.steps += bits
    }
    return amount
  }

  /** What the last exchange, while it stands, has added to a table's cost in the rows from `firstRow` on. */
  function costChange({ set }: NarrowTable, cost: ArrayLike<number>, firstRow = 0): number {
    let change = 0
    for (const bit of changed) if (rowOf[bit] >= firstRow) change += (2 * set[bit] - 1) * cost[bit]
    return change
  }

  function repair(table: NarrowTable): boolean {
    for (let repairs = 0; repairs < maxRepairs; repairs++) {
      let row = rows
      let group = -1
      for (const bit of changed) {
        if (excess[rowOf[bit]] !== 0) row = Math.min(row, rowOf[bit])
        if (group < 0) group = brokenGroup(table, bit)
      }
      work.steps += 10 + 5 * changed.length
      if (row === rows && group < 0) return true
      const bit = group >= 0 ? bestForGroup(table, group) : bestInRow(table, row)
      if (bit < 0) return false
      flipWithConsequences(table, bit)
    }
    return false
  }

  function brokenGroup({ set, slack }: NarrowTable, bit: number): number {
    const { start, items } = set[bit] === 1 ? triggered : groupsOf
    for (let index = start[bit]; index < start[bit + 1]; index++) if (slack[items[index]] < 0) return items[index]
    return -1
  }

  function bestForGroup(table: NarrowTable, group: number): number {
    let best = trigger[group] >= 0 && table.set[trigger[group]] === 1 ? trigger[group] : -1
    let least = best < 0 ? Infinity : scoreOf(table, best)
    for (let place = members.start[group]; place < members.start[group + 1]; place++) {
      const bit = members.items[place]
      const score = table.set[bit] === 1 ? Infinity : scoreOf(table, bit)
      if (score < least) [best, least] = [bit, score]
    }
    return least < Infinity ? best : -1
  }

  function bestInRow(table: NarrowTable, row: number): number {
    if (row < settings.firstOpenRow) return -1
    const from = excess[row] > 0 ? 1 : 0
    let best = -1
    let least = Infinity
    for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) {
      const score = table.set[bit] === from ? scoreOf(table, bit) : Infinity
      if (score < least) [best, least] = [bit, score]
    }
    work.steps += rowStart[row + 1] - rowStart[row]
    return best
  }

  function scoreOf(table: NarrowTable, bit: number): number {
    const own = flipCost(table, bit)
    return own < Infinity ? own + spreadCost(table, bit) : own
  }

  /** The cost of the other bits that must flip along with this one. */
  function spreadCost(table: NarrowTable, bit: number): number {
    const { set } = table
    const { start, items } = set[bit] === 1 ? impliedBy : implies
    let total = 0
    for (let index = start[bit]; index < start[bit + 1] && total < Infinity; index++) {
      if (set[items[index]] === set[bit]) total += flipCost(table, items[index])
    }
    work.steps += 10 + 3 * (start[bit + 1] - start[bit])
    return total
  }

  /** Counts friction for the repairs that the flip will call for, and takes it off for those that it saves. */
  function flipCost({ set, slack }: NarrowTable, bit: number): number {
    if (isChanged[bit] === 1 || rowOf[bit] < settings.firstOpenRow) return Infinity
    const step = 1 - 2 * set[bit]
    let repairs = step * excess[rowOf[bit]] < 0 ? 0 : 2
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      const spare = slack[groupsOf.items[index]]
      if (step < 0 && spare <= 0) repairs += 4
      else if (step > 0 && spare < 0) repairs -= 2
    }
    return step * surplus[bit] + (repairs + 3 * step * pressure[bit]) * settings.friction
  }

  function flipWithConsequences(table: NarrowTable, bit: number): void {
    const from = table.set[bit]
    const { start, items } = from === 1 ? impliedBy : implies
    flipOne(table, bit)
    for (let index = start[bit]; index < start[bit + 1]; index++) {
      if (table.set[items[index]] === from) flipOne(table, items[index])
    }
  }

  function flipOne(table: NarrowTable, bit: number): void {
    flip(narrow, table, bit)
    excess[rowOf[bit]] += 2 * table.set[bit] - 1
    isChanged[bit] = 1
    changed.push(bit)
  }

  return { narrow, work, tables, weights, surplus, pressure, settings, changed, attempt, undo, keep, costChange }
}
