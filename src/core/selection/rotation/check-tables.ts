import { say } from '../../../messages/message.js'
import { refusal } from '../methods/guarantees.js'
import { checkWeights, describeLink } from '../methods/lottery/check-lottery.js'
import { decodeRow, type Lottery, lotteryLimits, totalWeight } from '../methods/lottery/compact-form.js'
import { WeightedSums } from '../methods/lottery/counters.js'
import { type Layout, measure } from '../methods/lottery/layout.js'
import { type Aim, aimOf, meanOf, type Range } from './aim.js'
import type { Piece } from './cells.js'
import type { Renewal } from './form.js'

/** The check reads every cell and pair of every table. */
const maxVisits = 400_000_000

/**
 * Follows protocol/rotation.md, "Checking a lottery", with integers only. For each assembly it gives the fewest and the
 * most seats that can change hands.
 */
export function checkTables(piece: Piece, renewal: Renewal, lottery: Lottery): Range[] {
  checkShape(piece, lottery)
  const aim = aimOf(piece, renewal)
  const { part, cells, links, rowStart } = aim.layout
  const rows = lottery.rows.map((row, position) => ({
    ...decodeRow(row, lottery.weights.length, part.assemblies[position].classes.length),
    next: 0,
  }))
  const table = new Int32Array(cells)
  const [seatSums, overlapSums] = [new WeightedSums(cells), new WeightedSums(links.length)]
  const ranges = part.assemblies.map(() => ({ least: Infinity, most: 0 }))
  let remaining = totalWeight
  for (const [index, weight] of lottery.weights.entries()) {
    for (const [position, row] of rows.entries()) {
      for (; row.table[row.next] === index; row.next++) {
        const cell = rowStart[position] + row.column[row.next]
        table[cell] += row.step[row.next]
        seatSums.add(cell, row.step[row.next], remaining)
      }
    }
    const tally = checkTable(aim, table, index + 1)
    for (const [link, overlap] of tally.overlaps.entries()) overlapSums.add(link, overlap, weight)
    for (const [position, { least, most }] of turnover(aim.layout, tally, !piece.balanced).entries()) {
      ranges[position].least = Math.min(ranges[position].least, least)
      ranges[position].most = Math.max(ranges[position].most, most)
    }
    remaining -= weight
  }
  checkMeans(aim, seatSums.totals(), overlapSums.totals())
  return ranges
}

function checkShape({ federation }: Piece, { weights, rows }: Lottery): void {
  const { cells, pairs } = measure(federation)
  const { assemblies } = federation
  const characters = rows.reduce((sum, row) => sum + row.changes.length, 0)
  const seats = assemblies.reduce((sum, { children }) => sum + children.length + 1, 0)
  if (
    cells > lotteryLimits.cells ||
    pairs > lotteryLimits.pairs ||
    characters > lotteryLimits.characters ||
    (cells + pairs + seats) * weights.length > maxVisits
  ) {
    throw refusal('limit-exceeded', say('lotteryTooLarge'))
  }
  if (rows.length !== assemblies.length || rows.some((row, position) => row.assembly !== assemblies[position].id)) {
    throw refusal('plan-invalid', say('lotteryRowsWrong'))
  }
  checkWeights(weights)
}

interface Tally {
  readonly sizes: Int32Array
  readonly stayers: Int32Array
  readonly overlaps: Int32Array
}

function checkTable(aim: Aim, table: Int32Array, number: number): Tally {
  const { part, cells, assemblyOf, classOf, links, upper, lower, linkOf } = aim.layout
  const nameAt = (cell: number): string => part.assemblies[assemblyOf[cell]].id
  const [sizes, stayers] = [0, 1].map(() => new Int32Array(part.assemblies.length))
  const negative = table.findIndex((seats) => seats < 0)
  if (negative >= 0) throw refusal('plan-invalid', say('tableNegative', { table: number, name: nameAt(negative) }))
  for (let cell = 0; cell < cells; cell++) {
    sizes[assemblyOf[cell]] += table[cell]
    stayers[assemblyOf[cell]] += table[cell] * aim.sits[cell]
  }
  for (const [position, { least, most }] of aim.sizes.entries()) {
    if (sizes[position] >= least && sizes[position] <= most) continue
    throw refusal(
      'lottery-size',
      say('tableSizeOutside', {
        table: number,
        name: part.assemblies[position].id,
        seats: sizes[position],
        least,
        most,
        isExact: least === most,
      }),
    )
  }
  for (let cell = 0; cell < cells; cell++) {
    if (table[cell] === 0) continue
    // The tolerance on the means would let a table of little weight seat someone who is barred.
    if (table[cell] <= part.classes[classOf[cell]].size && aim.chances[cell].numerator > 0n) continue
    throw refusal('lottery-overdrawn', say('tableOverdrawsGroup', { table: number, name: nameAt(cell) }))
  }

  const overlaps = new Int32Array(links.length)
  const supply = new Int32Array(cells)
  for (let pair = 0; pair < upper.length; pair++) {
    const shared = Math.min(table[upper[pair]], table[lower[pair]])
    overlaps[linkOf[pair]] += shared
    if (shared > supply[upper[pair]]) supply[upper[pair]] = shared
  }
  for (let cell = 0; cell < cells; cell++) {
    if (table[cell] <= supply[cell] || part.assemblies[assemblyOf[cell]].children.length === 0) continue
    throw refusal('lottery-inheritance', say('tableInheritance', { table: number, name: nameAt(cell) }))
  }
  const short = aim.floors.findIndex((floor, link) => overlaps[link] < floor)
  if (short >= 0) {
    throw refusal(
      'lottery-floor',
      say('tableBelowFloor', {
        table: number,
        share: describeLink(part, links[short]),
        seats: overlaps[short],
        floor: aim.floors[short],
      }),
    )
  }
  return { sizes, stayers, overlaps }
}

/** The seats that change in one table, allowing for the most people that mending could add and remove afterwards. */
function turnover({ part, links }: Layout, { sizes, stayers, overlaps }: Tally, isMended: boolean): Range[] {
  const lack = new Int32Array(sizes.length)
  for (const [link, { federation, floor }] of links.entries()) lack[federation] += Math.max(0, floor - overlaps[link])
  const removed: number[] = []
  return part.assemblies.map(({ filled, children }, position) => {
    const vacant = filled - sizes[position]
    let gone = Math.max(0, lack[position] - vacant)
    for (const { assembly } of children) gone += removed[assembly]
    removed.push(isMended ? Math.min(gone, sizes[position]) : 0)
    const changes = filled - stayers[position]
    return { least: changes - vacant - removed[position], most: changes + removed[position] }
  })
}

function checkMeans(aim: Aim, seatSums: readonly bigint[], overlapSums: readonly bigint[]): void {
  const { part, assemblyOf, classOf, links } = aim.layout
  const total = BigInt(totalWeight)
  const [fresh, whole] = [BigInt(aim.renewal.fresh), BigInt(aim.renewal.whole)]
  for (const [cell, sum] of seatSums.entries()) {
    const { numerator, denominator } = meanOf(aim, cell)
    const error = (sum * denominator - numerator * total) * 10n ** 13n * whole
    const allowed = (numerator * 10_000n > denominator ? numerator * 10_000n : denominator) * total * fresh
    if (error <= allowed && -error <= allowed) continue
    const { censusIndex } = part.classes[classOf[cell]]
    const { id } = part.assemblies[assemblyOf[cell]]
    throw refusal('lottery-chances', say('rotationChanceWrong', { group: censusIndex, isMore: error > 0n, name: id }))
  }
  for (const [link, { numerator, denominator }] of aim.shares.entries()) {
    const reached = overlapSums[link] * 1_000_000n * whole + total * fresh
    if (reached * denominator >= numerator * total * 1_000_000n * whole) continue
    throw refusal('lottery-share', say('lotteryShareLow', { share: describeLink(part, links[link]) }))
  }
}
