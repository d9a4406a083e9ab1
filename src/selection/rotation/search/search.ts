import { AssemblyError } from '../../../errors.js'
import { toNumber } from '../../arithmetic/fraction.js'
import { type Lottery, lotteryLimits } from '../../methods/lottery/compact-form.js'
import { measure } from '../../methods/lottery/layout.js'
import { type LotteryProgress, spellLottery } from '../../search/search.js'
import { type Mixture, searchNarrow } from '../../search/search-narrow.js'
import { searchPeeling } from '../../search/search-peeling.js'
import { searchTransport } from '../../search/search-transport.js'
import { searchWide } from '../../search/search-wide.js'
import { maxBits, type Narrow, seatsAt } from '../../search/space/narrow.js'
import { Work } from '../../search/space/work.js'
import { type Aim, aimOf, meanOf, type Range } from '../aim.js'
import type { Piece } from '../pieces.js'
import { isTangled, type Start } from '../verify.js'
import { narrowRotation, tightStayers } from './narrow.js'

interface Options {
  onProgress?: (progress: { part: number; parts: number; top: string; search: LotteryProgress }) => void
  signal?: AbortSignal
}

const searchLimits = {
  /** Up to this many bits, Wolfe's algorithm goes first, since its lotteries are the smallest. */
  smallBits: 80,
  /** The wide search is tried at every width up to the first of these, and as a last resort up to the second. */
  smallCells: 60,
  wideCells: 600,
  steps: 30_000_000_000,
  /** Crossing needs no search, but cannot promise how many seats change. So a small federation gets a lottery anyway. */
  disjointCells: 400,
  disjointSteps: 1_000_000_000,
} as const

/** How far the number who stay may be from its mean rounded down or up, in each try. */
const widths = [0, 1, 2, Infinity]

/** A lottery for each piece, or nothing for one that is left to crossing. */
export async function findLotteries(start: Start, { onProgress, signal }: Options): Promise<(Lottery | undefined)[]> {
  const { pieces, renewal } = start
  const cellsOf = (piece: Piece): number => measure(piece.federation).cells
  const disjointCells = pieces.reduce((sum, piece) => sum + (isTangled(piece) ? 0 : cellsOf(piece)), 0)
  const lotteries: (Lottery | undefined)[] = []
  for (const [index, piece] of pieces.entries()) {
    const tangled = isTangled(piece)
    const where = { part: index + 1, parts: pieces.length, top: piece.top }
    const work = new Work(tangled ? searchLimits.steps : searchLimits.disjointSteps, {
      signal,
      onProgress: onProgress && ((search) => onProgress({ ...where, search })),
    })
    work.begin('narrow', 0)
    const { cells, pairs } = measure(piece.federation)
    const fits = tangled
      ? cells <= lotteryLimits.cells && pairs <= lotteryLimits.pairs
      : disjointCells <= searchLimits.disjointCells
    const lottery = fits && cells > 0 ? await findLottery(aimOf(piece, renewal), tangled, work) : undefined
    if (tangled && lottery === undefined) {
      const why =
        cells > maxBits
          ? 'its groups overlap in too many ways to search for a lottery'
          : 'the search found no lottery in the time that it has'
      throw new AssemblyError(
        'method-unsuitable',
        `${piece.top} cannot be rotated by lot: ${why}. Rotate the longest-serving instead, or hold a full draw.`,
      )
    }
    lotteries.push(lottery)
  }
  return lotteries
}

async function findLottery(aim: Aim, tangled: boolean, work: Work): Promise<Lottery | undefined> {
  const tight = tightStayers(aim)
  const search = (widthOf: (position: number) => number, isWide: boolean): Promise<Lottery | undefined> => {
    const stayers = tight.map(({ least, most }, at) => ({ least: least - widthOf(at), most: most + widthOf(at) }))
    return searchWithin(aim, stayers, isWide, work)
  }
  const { cells } = aim.layout
  for (const width of widths) {
    const isWide = tangled && cells <= (width === Infinity ? searchLimits.wideCells : searchLimits.smallCells)
    const lottery = await search(() => width, isWide)
    if (lottery) return lottery
  }
  return undefined
}

async function searchWithin(
  aim: Aim,
  stayers: readonly Range[],
  isWide: boolean,
  work: Work,
): Promise<Lottery | undefined> {
  const mixture = await searchNarrowTables(aim, stayers, work)
  if (mixture?.complete) {
    const { narrow, tables, weights } = mixture
    return spellLottery(aim.layout, weights, (table, cell) => seatsAt(narrow, tables[table], cell))
  }
  if (!isWide) return undefined

  work.begin('wide', stayers[0].most === Infinity ? 1 : 1 / 8)
  const { layout, sizes, sits, renewal, floors, shares } = aim
  const links = layout.links.map((link, index) => ({ ...link, floor: floors[index], quota: shares[index] }))
  const cells = [...sits.keys()]
  const sums = stayers.map((range, position) => ({
    ...range,
    columns: cells.filter((cell) => sits[cell] === 1 && layout.assemblyOf[cell] === position),
  }))
  const means = cells.map((cell) => toNumber(meanOf(aim, cell)))
  const wide = await searchWide(
    { ...layout, links },
    { means, sizes, sums, leeway: renewal.fresh / renewal.whole },
    mixture,
    work,
  )
  return typeof wide === 'string'
    ? undefined
    : spellLottery(layout, wide.weights, (table, cell) => wide.tables[table][cell])
}

/** The quick searches go first. If none succeeds, this gives the nearest that Wolfe's algorithm came, if it was tried. */
async function searchNarrowTables(aim: Aim, stayers: readonly Range[], work: Work): Promise<Mixture | undefined> {
  const [rivals, plain, loose] = (['rivals', 'plain', 'loose'] as const).map((tying) =>
    narrowRotation(aim, stayers, tying),
  )
  const distinct = (...list: (Narrow | undefined)[]): Narrow[] =>
    list.flatMap((each, at) => (each && each.implies.items.length !== list[at - 1]?.implies.items.length ? each : []))
  let nearest: Mixture | undefined
  for (const narrow of distinct(rivals, plain)) {
    const isSmall = narrow.bits <= searchLimits.smallBits
    work.begin(isSmall ? 'narrow' : 'transport', 1 / 4, 10_000_000 + 200 * narrow.bits ** 2)
    nearest = await (isSmall ? searchNarrow(narrow, work) : searchTransport(narrow, { samples: 64, patience: 6 }, work))
    if (nearest?.complete) return nearest
  }
  for (const narrow of distinct(plain, loose)) {
    const mixture = narrow.bits > 0 ? await searchPeeling(narrow, work) : undefined
    if (mixture) return mixture
  }
  return nearest
}
