import { AssemblyError } from '../../errors.js'
import type { Federation } from '../federation.js'
import { checkLottery } from './check.js'
import { encodeLottery, type Lottery, lotteryLimits } from './format.js'
import { type Layout, layOut, measure } from './layout.js'
import { type Narrow, narrowTables, seatsAt } from './narrow.js'
import { firstPieces, refine } from './refine.js'
import { type Mixture, searchNarrow } from './search-narrow.js'
import { searchTransport } from './search-transport.js'
import { searchWide } from './search-wide.js'
import { type SearchOptions, Work } from './work.js'

export type { LotteryProgress, SearchOptions } from './work.js'

export type LotteryOutcome =
  { found: true; lottery: Lottery } | { found: false; reason: 'too-large' | 'budget' | 'impossible' }

const searchLimits = {
  /** Up to this many bits, Wolfe's algorithm goes first. */
  smallBits: 250,
  wolfeBits: 2_000,
  /** The transport keeps about as many tables as there are bits, at a byte a bit. */
  bits: 16_000,
  wideCells: 600,
  steps: 30_000_000_000,
} as const

const stageShare = 1 / 4
/** A fresh start usually succeeds sooner than a transport that has stalled. Tying rivals helps some parts, not all. */
const attempts = [
  { samples: 64, patience: 6, rivals: false },
  { samples: 64, patience: 6, rivals: true },
  { samples: 128, patience: 12, rivals: false },
  { samples: 128, patience: 12, rivals: true },
  { samples: 256, patience: 30, rivals: false },
  { samples: 256, patience: 30, rivals: true },
] as const
const pieceCounts = [2, 3, 5, 8]

/** The same part always gives the same outcome. A lottery that is returned has passed `checkLottery`. */
export async function findLottery(part: Federation, options: SearchOptions = {}): Promise<LotteryOutcome> {
  const work = new Work(searchLimits.steps, options)
  work.begin('narrow', 0)
  const { cells, pairs } = measure(part)
  if (cells > lotteryLimits.cells || pairs > lotteryLimits.pairs) return { found: false, reason: 'too-large' }
  const layout = layOut(part)
  const narrow = narrowTables(layout, searchLimits.bits)
  if (narrow === 'too-large') return { found: false, reason: narrow }

  const mixture = narrow && (await searchNarrowTables(narrow, work))
  if (narrow && mixture?.complete) {
    return finish(layout, mixture.weights, (table, cell) => seatsAt(narrow, mixture.tables[table], cell))
  }
  for (const pieces of narrow ? pieceCounts : []) {
    const outcome = await searchRefined(layout, pieces, work)
    if (outcome) return outcome
  }
  if (cells > searchLimits.wideCells) return { found: false, reason: narrow ? 'budget' : 'too-large' }
  work.begin('wide', 1)
  const wide = await searchWide(layout, narrow, mixture?.tables ?? [], work)
  if (typeof wide === 'string') return { found: false, reason: wide }
  return finish(layout, wide.weights, (table, cell) => wide.tables[table][cell])
}

async function searchNarrowTables(narrow: Narrow, work: Work): Promise<Mixture | undefined> {
  if (narrow.bits > searchLimits.smallBits) {
    for (const { rivals, ...effort } of attempts) {
      work.begin('transport', stageShare)
      const tied = rivals ? narrowTables(narrow.layout, narrow.bits, true) : narrow
      if (typeof tied !== 'object') continue
      const mixture = await searchTransport({ ...tied, tolerance: narrow.tolerance }, effort, work)
      if (mixture) return mixture
    }
  }
  if (narrow.bits > searchLimits.wolfeBits) return undefined
  work.begin('narrow', stageShare)
  return searchNarrow(narrow, work)
}

async function searchRefined(layout: Layout, pieces: number, work: Work): Promise<LotteryOutcome | undefined> {
  const refined = layOut(refine(layout, pieces))
  const narrow = refined.cells > layout.cells ? narrowTables(refined, searchLimits.bits) : undefined
  if (narrow === undefined || narrow === 'too-large') return undefined
  // The errors of a class's pieces add up.
  const tolerance = narrow.tolerance.map((allowed) => allowed / pieces)
  const mixture = await searchNarrowTables({ ...narrow, tolerance }, work)
  if (!mixture?.complete) return undefined
  const first = firstPieces(refined)
  return finish(layout, mixture.weights, (table, cell) => {
    let seats = 0
    for (let piece = first[cell]; piece < first[cell + 1]; piece++)
      seats += seatsAt(narrow, mixture.tables[table], piece)
    return seats
  })
}

function finish(
  { part, cells, rowStart }: Layout,
  weights: readonly number[],
  seats: (table: number, cell: number) => number,
): LotteryOutcome {
  // A lottery may not have the same table twice in a row.
  const tables: number[] = []
  const merged: number[] = []
  for (const [table, weight] of weights.entries()) {
    let cell = 0
    while (table > 0 && cell < cells && seats(table, cell) === seats(table - 1, cell)) cell++
    if (cell < cells) tables.push(table)
    merged[tables.length - 1] = (merged[tables.length - 1] ?? 0) + weight
  }
  const lottery = encodeLottery(part, merged, (table, row, column) => seats(tables[table], rowStart[row] + column))
  try {
    checkLottery(part, lottery)
  } catch (error) {
    if (error instanceof AssemblyError && error.code === 'limit-exceeded') return { found: false, reason: 'too-large' }
    throw error
  }
  return { found: true, lottery }
}
