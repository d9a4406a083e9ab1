import type { AssemblyError } from '../../../../errors.js'
import { type Message, say } from '../../../../messages/message.js'
import type { Federation } from '../../census/federation.js'
import { refusal } from '../guarantees.js'
import { decodeRow, type Lottery, lotteryLimits, lotterySchema, totalWeight, unreadableRow } from './compact-form.js'
import { Counters, WeightedSums } from './counters.js'
import { groupBy, type Layout, type Link, type Lists, layOut, lengthAt, listAt, measure } from './layout.js'

/**
 * Follows protocol/lottery.md, "Checking". Every number here is an integer: sums that may pass 2^53 are BigInts. The
 * work follows the changes between tables, not the tables' size.
 */
export function checkLottery(part: Federation, lottery: Lottery): void {
  checkShape(part, lottery)
  const layout = layOut(part)
  const { changes, steps } = readChanges(layout, lottery)
  const tally = new Tally(layout)
  let remaining = totalWeight
  for (const [table, weight] of lottery.weights.entries()) {
    for (const change of listAt(changes, table)) tally.apply(steps.cell[change], steps.step[change])
    tally.closeTable(table + 1, remaining)
    remaining -= weight
  }
  checkChances(layout, tally.seatSums.totals())
  checkShares(layout, tally.overlapSums.totals())
}

function checkShape(part: Federation, lottery: Lottery): void {
  if (!lotterySchema.safeParse(lottery).success) throw refusal('plan-invalid', say('lotteryMalformed'))
  const { cells, pairs } = measure(part)
  if (cells > lotteryLimits.cells || pairs > lotteryLimits.pairs) throw tooLarge()
  if (lottery.rows.reduce((sum, row) => sum + row.changes.length, 0) > lotteryLimits.characters) throw tooLarge()

  const named = new Set(lottery.rows.map((row) => row.assembly))
  for (const { id } of part.assemblies) {
    if (!named.has(id)) throw refusal('lottery-missing-row', say('lotteryLacksRow', { name: id }))
  }
  if (lottery.rows.some((row, position) => row.assembly !== part.assemblies[position]?.id)) {
    throw refusal('plan-invalid', say('lotteryRowsOutOfOrder'))
  }
  checkWeights(lottery.weights)
}

export function checkWeights(weights: readonly number[]): void {
  const total = weights.reduce((sum, weight) => sum + BigInt(weight), 0n)
  if (total !== BigInt(totalWeight)) {
    throw refusal('lottery-chances', say('lotteryWeights', { total: String(total), due: totalWeight }))
  }
}

interface Steps {
  readonly cell: Int32Array
  readonly step: Int8Array
}

/** All the rows' changes, and which of them belong to each table. */
function readChanges(layout: Layout, lottery: Lottery): { changes: Lists; steps: Steps } {
  const tables = lottery.weights.length
  const rows = lottery.rows.map((row, position) =>
    decodeRow(row, tables, layout.part.assemblies[position].classes.length),
  )
  const count = rows.reduce((sum, row) => sum + row.step.length, 0)
  const table = new Int32Array(count)
  const steps: Steps = { cell: new Int32Array(count), step: new Int8Array(count) }
  let offset = 0
  let pairVisits = 0
  for (const [position, row] of rows.entries()) {
    table.set(row.table, offset)
    steps.step.set(row.step, offset)
    for (const column of row.column) {
      const cell = layout.rowStart[position] + column
      steps.cell[offset++] = cell
      pairVisits += lengthAt(layout.pairsBelow, cell) + lengthAt(layout.pairsAbove, cell)
    }
  }
  if (pairVisits > lotteryLimits.pairVisits) throw tooLarge()
  const changes = groupBy(tables, table)
  for (let index = 1; index < tables; index++) {
    if (lengthAt(changes, index) === 0) {
      throw refusal('plan-invalid', say('tableRepeated', { table: index + 1 }))
    }
  }
  return { changes, steps }
}

/** The current table, and the weighted sums over the tables so far. */
class Tally {
  readonly seatSums: WeightedSums
  readonly overlapSums: WeightedSums
  readonly #layout: Layout
  readonly #seats: Counters
  readonly #sizes: Counters
  readonly #overlaps: Counters
  /** For each cell, how many of its pairs have a lower cell that is too small to supply it. */
  readonly #shortPairs: Counters

  constructor(layout: Layout) {
    this.#layout = layout
    this.#seats = new Counters(layout.cells)
    this.#sizes = new Counters(layout.part.assemblies.length)
    this.#overlaps = new Counters(layout.links.length)
    this.#shortPairs = new Counters(layout.cells)
    this.seatSums = new WeightedSums(layout.cells)
    this.overlapSums = new WeightedSums(layout.links.length)
  }

  apply(cell: number, step: number): void {
    const { upper, lower, linkOf, pairsBelow, pairsAbove, assemblyOf } = this.#layout
    const seats = this.#seats.values
    const larger = step > 0 ? seats[cell] + 1 : seats[cell]
    for (let index = pairsBelow.start[cell]; index < pairsBelow.start[cell + 1]; index++) {
      const pair = pairsBelow.items[index]
      if (lower[pair] === cell || seats[lower[pair]] >= larger) this.#overlaps.add(linkOf[pair], step)
      else if (seats[lower[pair]] === larger - 1) this.#shortPairs.add(cell, step)
    }
    for (let index = pairsAbove.start[cell]; index < pairsAbove.start[cell + 1]; index++) {
      const pair = pairsAbove.items[index]
      if (upper[pair] === cell || seats[upper[pair]] < larger) continue
      this.#overlaps.add(linkOf[pair], step)
      if (seats[upper[pair]] === larger) this.#shortPairs.add(upper[pair], -step)
    }
    this.#seats.add(cell, step)
    this.#sizes.add(assemblyOf[cell], step)
  }

  closeTable(number: number, remaining: number): void {
    const { part, assemblyOf, classOf, links, pairsBelow } = this.#layout
    const seats = this.#seats.values

    const nameAt = (cell: number): string => part.assemblies[assemblyOf[cell]].id

    for (const cell of this.#seats.changed) {
      if (seats[cell] < 0) throw unreadableRow(nameAt(cell), say('rowTakesUngiven'))
    }
    for (const position of this.#sizes.changed) {
      const { id, filled } = part.assemblies[position]
      const size = this.#sizes.values[position]
      if (size !== filled)
        throw refusal('lottery-size', say('tableSize', { table: number, name: id, seats: size, due: filled }))
    }
    for (const cell of this.#seats.changed) {
      const { size, censusIndex } = part.classes[classOf[cell]]
      if (seats[cell] > size) {
        throw refusal(
          'lottery-overdrawn',
          say('tableOverdrawsClass', {
            table: number,
            name: nameAt(cell),
            seats: seats[cell],
            group: censusIndex,
            size,
          }),
        )
      }
    }
    for (const cell of this.#shortPairs.changed) {
      const short = this.#shortPairs.values[cell]
      if (short > 0 && short === lengthAt(pairsBelow, cell)) {
        throw refusal('lottery-inheritance', say('tableInheritance', { table: number, name: nameAt(cell) }))
      }
    }
    for (const index of this.#overlaps.changed) {
      const overlap = this.#overlaps.values[index]
      if (overlap < links[index].floor) {
        throw refusal(
          'lottery-floor',
          say('tableBelowFloor', {
            table: number,
            share: describeLink(part, links[index]),
            seats: overlap,
            floor: links[index].floor,
          }),
        )
      }
    }
    this.#seats.settle(this.seatSums, remaining)
    this.#overlaps.settle(this.overlapSums, remaining)
    this.#sizes.settle()
    this.#shortPairs.settle()
  }
}

/** |mean - p| <= 1e-9 * max(p, 1e-4), multiplied through by 1e13, the population and the total weight. */
function checkChances({ part, assemblyOf, classOf }: Layout, seatSums: readonly bigint[]): void {
  const total = BigInt(totalWeight)
  for (const [cell, sum] of seatSums.entries()) {
    const { id, filled, population } = part.assemblies[assemblyOf[cell]]
    const { size, censusIndex } = part.classes[classOf[cell]]
    const people = BigInt(population)
    const due = BigInt(filled) * BigInt(size)
    const error = (sum * people - due * total) * 10n ** 13n
    const allowed = (due * 10_000n > people ? due * 10_000n : people) * total
    if (error > allowed || -error > allowed) {
      throw refusal('lottery-chances', say('lotteryChanceWrong', { group: censusIndex, isMore: error > 0n, name: id }))
    }
  }
}

/** mean >= quota - 1e-6, multiplied through by 1e6, the quota's denominator and the total weight. */
function checkShares({ part, links }: Layout, overlapSums: readonly bigint[]): void {
  const total = BigInt(totalWeight)
  for (const [index, link] of links.entries()) {
    const { numerator, denominator } = link.quota
    if ((overlapSums[index] * 1_000_000n + total) * denominator < numerator * total * 1_000_000n) {
      throw refusal('lottery-share', say('lotteryBelowQuota', { share: describeLink(part, link) }))
    }
  }
}

/** Names the seats of a federation that one child holds, for a refusal. */
export function describeLink({ assemblies }: Federation, { federation, child }: Link): Message {
  return say('seatsHeldBy', {
    name: assemblies[federation].id,
    child: child === undefined ? null : assemblies[child].id,
  })
}

function tooLarge(): AssemblyError {
  return refusal('limit-exceeded', say('lotteryTooLarge'))
}
