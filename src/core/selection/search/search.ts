import { AssemblyError } from '../../../errors.js'
import { toNumber } from '../arithmetic/fraction.js'
import { type Federation, splitClasses } from '../census/federation.js'
import { checkLottery } from '../methods/lottery/check-lottery.js'
import { encodeLottery, type Lottery, lotteryLimits } from '../methods/lottery/compact-form.js'
import { dueSeats, type Layout, layOut, lengthAt, measure } from '../methods/lottery/layout.js'
import { type Mixture, searchNarrow } from './search-narrow.js'
import { type Effort, searchTransport } from './search-transport.js'
import { searchWide } from './search-wide.js'
import { type Narrow, narrowTables, seatsAt, seatsIn } from './space/narrow.js'
import { findSuppliers } from './space/ties.js'
import { type SearchOptions, Work } from './space/work.js'

export type { LotteryProgress, SearchOptions } from './space/work.js'

export type LotteryOutcome =
  { found: true; lottery: Lottery } | { found: false; reason: 'too-large' | 'budget' | 'impossible' }

const searchLimits = {
  /** Up to this many bits, Wolfe's algorithm goes first. */
  smallBits: 250,
  wolfeBits: 2_000,
  wideCells: 600,
  steps: 30_000_000_000,
} as const

const stageShare = 1 / 4
/** A fresh start usually succeeds sooner than a transport that has stalled. */
const efforts: readonly Effort[] = [
  { samples: 64, patience: 6 },
  { samples: 128, patience: 12 },
  { samples: 256, patience: 30 },
]
const pieceCounts = [2, 3, 5, 8]

/** Searches for a lottery, and checks it. The same part always gives the same outcome. */
export async function findLottery(part: Federation, options: SearchOptions = {}): Promise<LotteryOutcome> {
  const work = new Work(searchLimits.steps, options)
  work.begin('narrow', 0)
  const { cells, pairs } = measure(part)
  if (cells > lotteryLimits.cells || pairs > lotteryLimits.pairs) return { found: false, reason: 'too-large' }
  const layout = layOut(part)
  const narrow = narrowTables(layout)
  if (narrow === 'too-large') return { found: false, reason: narrow }

  const mixture = narrow && (await searchNarrowTables(narrow, 1, work))
  if (mixture?.complete) {
    return finish(layout, mixture.weights, (table, cell) => seatsAt(mixture.narrow, mixture.tables[table], cell))
  }
  for (const pieces of narrow ? pieceCounts : []) {
    const outcome = await searchRefined(layout, pieces, work)
    if (outcome) return outcome
  }
  if (cells > searchLimits.wideCells) return { found: false, reason: narrow ? 'budget' : 'too-large' }
  work.begin('wide', 1)
  const means = Array.from({ length: cells }, (_, cell) => toNumber(dueSeats(layout, cell)))
  const sizes = part.assemblies.map(({ filled }) => ({ least: filled, most: filled }))
  const known = mixture?.tables.map((table) => seatsIn(mixture.narrow, table)) ?? []
  const wide = await searchWide(layout, { means, sizes, sums: [], leeway: 1 }, known, work)
  if (typeof wide === 'string') return { found: false, reason: wide }
  return finish(layout, wide.weights, (table, cell) => wide.tables[table][cell])
}

/**
 * Tries the transport, then Wolfe's algorithm. The errors of a class's `pieces` add up, so each gets only its share of
 * the tolerance.
 */
async function searchNarrowTables(plain: Narrow, pieces: number, work: Work): Promise<Mixture | undefined> {
  const strict = (narrow: Narrow): Narrow => ({ ...narrow, tolerance: narrow.tolerance.map((each) => each / pieces) })
  for (const effort of plain.bits > searchLimits.smallBits ? efforts : []) {
    for (const isLoose of [false, true]) {
      work.begin('transport', stageShare)
      const narrow = isLoose ? narrowTables(plain.layout, isLoose) : plain
      const mixture = typeof narrow === 'object' && (await searchTransport(strict(narrow), effort, work))
      if (mixture) return mixture
    }
  }
  if (plain.bits > searchLimits.wolfeBits) return undefined
  work.begin('narrow', stageShare)
  return searchNarrow(strict(plain), work)
}

async function searchRefined(layout: Layout, pieces: number, work: Work): Promise<LotteryOutcome | undefined> {
  const refined = layOut(refine(layout, pieces))
  const plain = refined.cells > layout.cells ? narrowTables(refined) : undefined
  const mixture = typeof plain === 'object' ? await searchNarrowTables(plain, pieces, work) : undefined
  if (!mixture?.complete) return undefined
  const { narrow, tables, weights } = mixture
  const first = firstPieces(refined)
  return finish(layout, weights, (table, cell) => {
    let seats = 0
    for (let piece = first[cell]; piece < first[cell + 1]; piece++) seats += seatsAt(narrow, tables[table], piece)
    return seats
  })
}

/** Encodes a lottery, merging equal neighbours, since the checker refuses the same table twice in a row. */
export function toLottery(
  { part, cells, rowStart }: Layout,
  weights: readonly number[],
  seats: (table: number, cell: number) => number,
): Lottery {
  const tables: number[] = []
  const merged: number[] = []
  for (const [table, weight] of weights.entries()) {
    let cell = 0
    while (table > 0 && cell < cells && seats(table, cell) === seats(table - 1, cell)) cell++
    if (cell < cells) tables.push(table)
    merged[tables.length - 1] = (merged[tables.length - 1] ?? 0) + weight
  }
  return encodeLottery(part, merged, (table, row, column) => seats(tables[table], rowStart[row] + column))
}

function finish(
  layout: Layout,
  weights: readonly number[],
  seats: (table: number, cell: number) => number,
): LotteryOutcome {
  const lottery = toLottery(layout, weights, seats)
  try {
    checkLottery(layout.part, lottery)
  } catch (error) {
    if (error instanceof AssemblyError && error.code === 'limit-exceeded') return { found: false, reason: 'too-large' }
    throw error
  }
  return { found: true, lottery }
}

/**
 * The same part with each class cut into up to `pieces` classes, which keep its census index. Every piece is rounded by
 * itself, so the narrow tables of the result reach further from each due than the part's own.
 */
function refine(layout: Layout, pieces: number): Federation {
  const { part, classOf, pairsBelow } = layout
  const counts = part.classes.map(({ size }) => Math.min(size, pieces))
  // Pieces that sat through different children would not add up to a prefix of the class in any one of them.
  for (const [cell, supplier] of findSuppliers(layout).entries()) {
    if (supplier < 0 && lengthAt(pairsBelow, cell) > 0) counts[classOf[cell]] = 1
  }
  const cut = part.classes.map(({ censusIndex, size }, position) => {
    const count = counts[position]
    const sizeOf = (piece: number): number => Math.floor(size / count) + (piece < size % count ? 1 : 0)
    return Array.from({ length: count }, (_, piece) => ({ censusIndex, size: sizeOf(piece) }))
  })
  return splitClasses(part, cut)
}

/** For each cell of the whole part, its first cell in the refined one, and then the number of those. */
function firstPieces({ part, cells, assemblyOf, classOf }: Layout): number[] {
  const indexAt = (cell: number): number => part.classes[classOf[cell]].censusIndex
  const starts: number[] = []
  for (let cell = 0; cell < cells; cell++) {
    if (cell === 0 || assemblyOf[cell] !== assemblyOf[cell - 1] || indexAt(cell) !== indexAt(cell - 1))
      starts.push(cell)
  }
  starts.push(cells)
  return starts
}
