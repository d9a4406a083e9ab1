import { totalWeight } from '../methods/lottery/compact-form.js'
import { Exchange } from './pricing/exchange.js'
import { restOfRow } from './space/bits.js'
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

/** How many possible moves are compared before one is made. */
const candidates = 6
const maxDraws = 1500

/** A swap in one table. `fall` is how many of the stuck bits it clears, less those that it sets. */
interface Move {
  readonly index: number
  readonly from: number
  readonly to: number
  readonly fall: number
}

/**
 * Takes `multiple` times their surplus out of some stuck bits of one row, changing any row from `firstOpenRow` on. The
 * errors that this makes are left for the transport. Says whether it moved anything.
 */
export async function release(
  mixer: TableMixer,
  stuck: ReadonlySet<number>,
  { firstOpenRow, multiple }: { firstOpenRow: number; multiple: number },
  work: Work,
): Promise<boolean> {
  const { exchange, surplus, tables } = mixer
  const excess = [...stuck].reduce((sum, bit) => sum + surplus[bit], 0)
  exchange.firstOpenRow = firstOpenRow
  let released = 0
  while (released < multiple * excess && !work.exhausted) {
    if (work.pauseDue) await work.pause()
    const wanted = multiple * excess - released
    const move = chooseMove(mixer, stuck, wanted, work)
    if (move === undefined) break
    exchange.attempt(tables[move.index], move.from, move.to)
    released += move.fall * mixer.keep(move.index, Math.ceil(Math.min(wanted, excess) / move.fall))
  }
  return released > 0
}

/**
 * Picks the best of a few random swaps. It prefers a heavy table, few changes, above all in the settled rows, and no
 * new weight on bits under pressure.
 */
function chooseMove(mixer: TableMixer, stuck: ReadonlySet<number>, wanted: number, work: Work): Move | undefined {
  const { exchange, tables, weights } = mixer
  const { rowOf } = mixer.narrow
  const bits = [...stuck]
  const row = rowOf[bits[0]]
  const outside = restOfRow(mixer.narrow, row, stuck)
  let best: Move | undefined
  let bestScore = 0
  for (let draws = 0, seen = 0; draws < maxDraws && seen < candidates && outside.length > 0; draws++) {
    const index = work.below(tables.length)
    const table = tables[index]
    const held = bits.filter((bit) => table.set[bit] === 1)
    const from = held[work.below(held.length)]
    const to = outside[work.below(outside.length)]
    work.steps += 100 + 10 * bits.length
    if (held.length === 0 || table.set[to] === 1 || !exchange.attempt(table, from, to)) continue
    const { changed } = exchange
    const fall = changed.reduce((sum, bit) => sum + (stuck.has(bit) ? 1 - 2 * table.set[bit] : 0), 0)
    const disturbance = 1 + changed.filter((bit) => rowOf[bit] < row).length + 0.2 * changed.length
    const strain = 1 + Math.max(0, fall + exchange.pressureChange(table, 0))
    exchange.undo(table)
    if (fall <= 0) continue
    seen++
    const score = Math.min(weights[index], wanted) / disturbance / strain
    if (score > bestScore) [best, bestScore] = [{ index, from, to, fall }, score]
  }
  return best
}
