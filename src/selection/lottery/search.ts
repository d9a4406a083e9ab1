import { AssemblyError } from '../../errors.js'
import type { Federation } from '../federation.js'
import { checkLottery } from './check.js'
import { encodeLottery, type Lottery, lotteryLimits } from './format.js'
import { type Layout, layOut, measure } from './layout.js'
import { type Narrow, narrowTables, seatsAt } from './narrow.js'
import { type Mixture, searchNarrow } from './search-narrow.js'
import { searchTransport } from './search-transport.js'
import { searchWide } from './search-wide.js'
import { type SearchOptions, Work } from './work.js'

export type { LotteryProgress, SearchOptions } from './work.js'

export type LotteryOutcome =
  { found: true; lottery: Lottery } | { found: false; reason: 'too-large' | 'budget' | 'impossible' }

export const searchLimits = {
  /** Up to this many bits, Wolfe's algorithm goes first. */
  smallBits: 250,
  wolfeBits: 2_000,
  bits: 16_000,
  wideCells: 600,
  steps: 60_000_000_000,
} as const

/** The same part always gives the same outcome. A lottery that is returned has passed `checkLottery`. */
export async function findLottery(part: Federation, options: SearchOptions = {}): Promise<LotteryOutcome> {
  const work = new Work(searchLimits.steps, options)
  work.begin('narrow', 0)
  const { cells, pairs } = measure(part)
  if (cells > lotteryLimits.cells || pairs > lotteryLimits.pairs) return { found: false, reason: 'too-large' }
  const layout = layOut(part)
  const narrow = narrowTables(layout)
  if (cells > searchLimits.wideCells && (narrow === undefined || narrow.bits > searchLimits.bits)) {
    return { found: false, reason: 'too-large' }
  }

  const mixture = narrow && (await searchNarrowTables(narrow, work))
  if (narrow && mixture?.complete) {
    return finish(layout, mixture.weights, (table, cell) => seatsAt(narrow, mixture.tables[table], cell))
  }
  if (cells > searchLimits.wideCells) return { found: false, reason: 'budget' }
  work.begin('wide', searchLimits.steps)
  const wide = await searchWide(layout, narrow, mixture?.tables ?? [], work)
  if (typeof wide === 'string') return { found: false, reason: wide }
  return finish(layout, wide.weights, (table, cell) => wide.tables[table][cell])
}

async function searchNarrowTables(narrow: Narrow, work: Work): Promise<Mixture | undefined> {
  if (narrow.bits > searchLimits.smallBits) {
    for (const samples of [64, 256]) {
      work.begin('transport', 10_000_000_000)
      const mixture = await searchTransport(narrow, samples, work)
      if (mixture) return mixture
    }
  }
  if (narrow.bits > searchLimits.wolfeBits) return undefined
  work.begin('narrow', 30_000_000_000)
  return searchNarrow(narrow, work)
}

function finish(
  layout: Layout,
  weights: readonly number[],
  seats: (table: number, cell: number) => number,
): LotteryOutcome {
  const { part, rowStart } = layout
  const lottery = encodeLottery(part, weights, (table, assembly, column) => seats(table, rowStart[assembly] + column))
  try {
    checkLottery(part, lottery)
  } catch (error) {
    if (error instanceof AssemblyError && error.code === 'limit-exceeded') return { found: false, reason: 'too-large' }
    throw error
  }
  return { found: true, lottery }
}
