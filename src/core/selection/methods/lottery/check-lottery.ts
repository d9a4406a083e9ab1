// Checks the lottery of a draw or a rotation. See "Checking" in protocol/lottery.md. Every number here is an integer, and
// the work follows the changes between tables, not the tables' size.

import { type Message, say } from '../../../../messages/message.js'
import { sum } from '../../arithmetic/lists.js'
import type { Federation } from '../../census/federation.js'
import { refusal } from '../../census/guarantees.js'
import { decodeRow, type Lottery, lotteryLimits, totalWeight } from './compact-form.js'
import { fullDraw, type Goal, groupBy, type Layout, type Lists, layOut, lengthAt, listAt, measure } from './layout.js'

/** Checks the lottery of a full draw. It must have the form of `lotterySchema`, but may be too long. */
export function checkLottery(part: Federation, lottery: Lottery): void {
  checkLimit(isWithinLimits(part, lottery))
  const named = new Set(lottery.rows.map((row) => row.assembly))
  const missing = part.assemblies.find(({ id }) => !named.has(id))
  if (missing) throw refusal('lottery-missing-row', say('lotteryLacksRow', { name: missing.id }))

  const layout = layOut(part)
  const changes = readChanges(layout, lottery)
  checkLimit(changes.pairVisits <= lotteryLimits.pairVisits)
  const repeated = lottery.weights.findIndex((_, table) => table > 0 && lengthAt(changes.ofTable, table) === 0)
  if (repeated > 0) throw refusal('plan-invalid', say('tableRepeated', { table: repeated + 1 }))
  checkTables(fullDraw(layout), lottery, changes)
}

/** Without a lottery, whether the part is small enough to have one. */
export function isWithinLimits(part: Federation, { weights, rows }: Lottery = { weights: [], rows: [] }): boolean {
  const { cells, pairs } = measure(part)
  return (
    cells <= lotteryLimits.cells &&
    pairs <= lotteryLimits.pairs &&
    weights.length <= lotteryLimits.tables &&
    sum(rows, ({ changes }) => changes.length) <= lotteryLimits.characters
  )
}

export function checkLimit(isWithin: boolean): void {
  if (!isWithin) throw refusal('limit-exceeded', say('lotteryTooLarge'))
}

/** For each change its cell and its seats, and for each table its changes. */
interface Changes {
  cells: number[]
  amounts: number[]
  ofTable: Lists
  pairVisits: number
}

/** Checks the order of the rows and the sum of the weights, and decodes the rows. */
export function readChanges({ part, rowStart, pairsBelow, pairsAbove }: Layout, { weights, rows }: Lottery): Changes {
  const { assemblies } = part
  if (rows.length !== assemblies.length || rows.some((row, position) => row.assembly !== assemblies[position].id)) {
    throw refusal('plan-invalid', say('lotteryRowsWrong'))
  }
  const total = weights.reduce((all, weight) => all + BigInt(weight), 0n)
  if (total !== BigInt(totalWeight)) {
    throw refusal('lottery-chances', say('lotteryWeights', { total: String(total), due: totalWeight }))
  }
  const [tables, cells, amounts]: number[][] = [[], [], []]
  let pairVisits = 0
  for (const [position, row] of rows.entries()) {
    decodeRow(row, weights.length, assemblies[position].classes.length, (table, column, by) => {
      const cell = rowStart[position] + column
      tables.push(table)
      cells.push(cell)
      amounts.push(by)
      pairVisits += Math.abs(by) * (lengthAt(pairsBelow, cell) + lengthAt(pairsAbove, cell))
    })
  }
  return { cells, amounts, ofTable: groupBy(weights.length, tables), pairVisits }
}

/** One table: the seats of each cell, the size of each assembly and the overlap of each link. */
export type Tally = Record<'seats' | 'sizes' | 'overlaps', Int32Array>

/** Checks every table, and then the means. `onTable` sees each table that has passed. */
export function checkTables(
  goal: Goal,
  { weights }: Lottery,
  changes: Changes,
  onTable?: (tally: Tally) => void,
): void {
  const { part, cells, assemblyOf, classOf, links, upper, lower, linkOf, pairsBelow, pairsAbove } = goal.layout
  const [seats, sizes, overlaps] = [cells, part.assemblies.length, links.length].map((length) => new Counters(length))
  /** For each cell, how many of its pairs have a lower cell that is too small to supply it. */
  const shortPairs = new Counters(cells)
  const table = seats.values

  const change = (cell: number, by: number): void => {
    const before = table[cell]
    const after = before + by
    for (let index = pairsBelow.start[cell]; index < pairsBelow.start[cell + 1]; index++) {
      const pair = pairsBelow.items[index]
      const below = lower[pair] === cell ? Math.max(before, after) : table[lower[pair]]
      overlaps.add(linkOf[pair], Math.min(after, below) - Math.min(before, below))
      shortPairs.add(cell, Number(after > below) - Number(before > below))
    }
    for (let index = pairsAbove.start[cell]; index < pairsAbove.start[cell + 1]; index++) {
      const pair = pairsAbove.items[index]
      if (upper[pair] === cell) continue
      const above = table[upper[pair]]
      overlaps.add(linkOf[pair], Math.min(after, above) - Math.min(before, above))
      shortPairs.add(upper[pair], Number(above > after) - Number(above > before))
    }
    seats.add(cell, by)
    sizes.add(assemblyOf[cell], by)
  }

  const checkTable = (number: number): void => {
    const at = (cell: number) => ({ table: number, name: part.assemblies[assemblyOf[cell]].id })
    for (const cell of seats.changed) if (table[cell] < 0) throw refusal('plan-invalid', say('tableNegative', at(cell)))
    for (const position of sizes.changed) {
      const { least, most } = goal.sizes[position]
      const size = sizes.values[position]
      if (size >= least && size <= most) continue
      const where = { table: number, name: part.assemblies[position].id }
      throw refusal('lottery-size', say('tableSize', { ...where, seats: size, least, most, isExact: least === most }))
    }
    for (const cell of seats.changed) {
      // The tolerance on the means would let a table of little weight seat someone who is barred.
      const most = goal.means[cell].numerator > 0n ? part.classes[classOf[cell]].size : 0
      if (table[cell] > most) throw refusal('lottery-overdrawn', say('tableOverdrawsGroup', at(cell)))
    }
    for (const cell of shortPairs.changed) {
      const short = shortPairs.values[cell]
      if (short > 0 && short === lengthAt(pairsBelow, cell)) {
        throw refusal('lottery-inheritance', say('tableInheritance', at(cell)))
      }
    }
    for (const link of overlaps.changed) {
      const [overlap, floor] = [overlaps.values[link], goal.floors[link]]
      if (overlap >= floor) continue
      const share = describeLink(goal.layout, link)
      throw refusal('lottery-floor', say('tableBelowFloor', { table: number, share, seats: overlap, floor }))
    }
  }

  let remaining = totalWeight
  for (const [index, weight] of weights.entries()) {
    for (const each of listAt(changes.ofTable, index)) change(changes.cells[each], changes.amounts[each])
    checkTable(index + 1)
    onTable?.({ seats: table, sizes: sizes.values, overlaps: overlaps.values })
    for (const counters of [seats, sizes, overlaps, shortPairs]) counters.settle(remaining)
    remaining -= weight
  }
  checkMeans(goal, seats.weightedSums(), overlaps.weightedSums())
}

/** A rotation's tolerances are those of a full draw, times the part that it renews. */
function checkMeans({ layout, means, shares, renewal }: Goal, seatSums: bigint[], overlapSums: bigint[]): void {
  const { part, assemblyOf, classOf } = layout
  const [total, fresh, whole] = [totalWeight, renewal.fresh, renewal.whole].map(BigInt)
  // |mean - due| <= 1e-9 * max(due, 1e-4), multiplied through by 1e13, the due's denominator and the total weight.
  for (const [cell, { numerator, denominator }] of means.entries()) {
    const error = (seatSums[cell] * denominator - numerator * total) * 10n ** 13n * whole
    const allowed = (numerator * 10_000n > denominator ? numerator * 10_000n : denominator) * total * fresh
    if (error <= allowed && -error <= allowed) continue
    const [group, name] = [part.classes[classOf[cell]].censusIndex, part.assemblies[assemblyOf[cell]].id]
    throw refusal('lottery-chances', say('lotteryChanceWrong', { group, isMore: error > 0n, name }))
  }
  // mean >= share - 1e-6, multiplied through by 1e6, the share's denominator and the total weight.
  for (const [link, { numerator, denominator }] of shares.entries()) {
    const reached = overlapSums[link] * 1_000_000n * whole + total * fresh
    if (reached * denominator >= numerator * total * 1_000_000n * whole) continue
    throw refusal('lottery-share', say('lotteryBelowQuota', { share: describeLink(layout, link) }))
  }
}

function describeLink({ part: { assemblies }, links }: Layout, link: number): Message {
  const { federation, child } = links[link]
  return say('seatsHeldBy', {
    name: assemblies[federation].id,
    child: child === undefined ? null : assemblies[child].id,
  })
}

const half = 2 ** 26

/** Whole numbers that go from table to table, with the exact sum of each one's value times the table's weight. */
export class Counters {
  readonly values: Int32Array
  /** Since the last table was settled. At first, all of them. */
  readonly changed: number[]
  readonly #isChanged: Uint8Array
  readonly #settled: Int32Array
  /**
   * A hostile lottery can ask for a hundred million terms, too many for BigInt, so each weight is cut into halves of 26
   * bits. The limit on a lottery's characters then keeps both sums below 2^53.
   */
  readonly #high: Float64Array
  readonly #low: Float64Array

  constructor(length: number) {
    this.values = new Int32Array(length)
    this.changed = [...this.values.keys()]
    this.#isChanged = new Uint8Array(length).fill(1)
    this.#settled = new Int32Array(length)
    this.#high = new Float64Array(length)
    this.#low = new Float64Array(length)
  }

  add(index: number, amount: number): void {
    if (amount === 0) return
    this.values[index] += amount
    if (this.#isChanged[index] === 0) this.changed.push(index)
    this.#isChanged[index] = 1
  }

  /** Ends a table. Its changes count with the `remaining` weight: that of this table and all later ones. */
  settle(remaining: number): void {
    const high = Math.floor(remaining / half)
    const low = remaining - high * half
    for (const index of this.changed) {
      const difference = this.values[index] - this.#settled[index]
      this.#high[index] += difference * high
      this.#low[index] += difference * low
      this.#settled[index] = this.values[index]
      this.#isChanged[index] = 0
    }
    this.changed.length = 0
  }

  weightedSums(): bigint[] {
    return Array.from(this.#high, (high, index) => BigInt(high) * BigInt(half) + BigInt(this.#low[index]))
  }
}
