import { AssemblyError, ensure } from '../../../../errors.js'
import { say } from '../../../../messages/message.js'
import { toNumber } from '../../arithmetic/fraction.js'
import { checkBalanceSize } from '../../balance/groups.js'
import type { Census } from '../../census/check-census.js'
import { type Lottery, lotteryLimits } from '../../methods/lottery/compact-form.js'
import { measure } from '../../methods/lottery/layout.js'
import { toLottery } from '../../search/search.js'
import { searchBalanced, type Widths } from '../../search/search-balanced.js'
import { type Mixture, searchNarrow } from '../../search/search-narrow.js'
import { searchPeeling } from '../../search/search-peeling.js'
import { searchTransport } from '../../search/search-transport.js'
import { searchWide } from '../../search/search-wide.js'
import { maxBits, type Narrow, seatsAt } from '../../search/space/narrow.js'
import { type LotteryProgress, type SearchOptions, Work } from '../../search/space/work.js'
import { type Aim, aimOf, meanOf, type Range } from '../aim.js'
import type { Piece } from '../cells.js'
import type { Renewal } from '../form.js'
import { isTangled, type Start } from '../verify.js'
import { narrowRotation, sittingCells, type Tying, tightStayers } from './narrow.js'

interface Options {
  onProgress?: (progress: { part: number; parts: number; top: string; search: LotteryProgress }) => void
  signal?: AbortSignal
}

const searchLimits = {
  steps: 30_000_000_000,
  /** Crossing needs no search, but cannot promise how many seats change. So a small federation gets a lottery anyway. */
  disjointCells: 400,
  disjointSteps: 1_000_000_000,
} as const

/** A lottery for each piece, or nothing for one that is left to crossing. */
export async function findLotteries(start: Start, { onProgress, signal }: Options): Promise<(Lottery | undefined)[]> {
  const { pieces, renewal } = start
  const cellsOf = (piece: Piece): number => measure(piece.federation).cells
  const disjointCells = pieces.reduce((sum, piece) => sum + (isTangled(piece) ? 0 : cellsOf(piece)), 0)
  const lotteries: (Lottery | undefined)[] = []
  for (const [index, piece] of pieces.entries()) {
    const tangled = isTangled(piece)
    const where = { part: index + 1, parts: pieces.length, top: piece.top }
    const options: SearchOptions = { signal, onProgress: onProgress && ((search) => onProgress({ ...where, search })) }
    if (piece.balanced) {
      lotteries.push(await balancedLottery(piece.balanced, piece, renewal, options))
      continue
    }
    const work = new Work(tangled ? searchLimits.steps : searchLimits.disjointSteps, options)
    work.begin('narrow', 0)
    const { cells, pairs } = measure(piece.federation)
    const fits = tangled
      ? cells <= lotteryLimits.cells && pairs <= lotteryLimits.pairs
      : disjointCells <= searchLimits.disjointCells
    const lottery = fits && cells > 0 ? await new RotationSearch(aimOf(piece, renewal), work).run(tangled) : undefined
    if (tangled && lottery === undefined) {
      const why = cells > maxBits ? say('rotationTooTangled') : say('rotationOutOfTime')
      throw new AssemblyError('method-unsuitable', say('rotationUnsuitable', { top: piece.top, why }))
    }
    lotteries.push(lottery)
  }
  return lotteries
}

/** An even turnover gives way before the balance does. */
const balancedWidths: Widths[] = [
  { values: 0, totals: 0, stayers: 0 },
  { values: 0, totals: 1, stayers: 1 },
  { values: 0, totals: 2, stayers: 2 },
  { values: 1, totals: 2, stayers: 2 },
  { values: 2, totals: 3, stayers: 3 },
]

async function balancedLottery(
  census: Census,
  piece: Piece,
  renewal: Renewal,
  options: SearchOptions,
): Promise<Lottery> {
  checkBalanceSize(piece.federation)
  const aim = aimOf(piece, renewal)
  const { layout, floors, sits, sizes } = aim
  const means = Array.from(sits, (_, cell) => toNumber(meanOf(aim, cell)))
  const stayers = sizes.map((_, position) => sittingCells(aim, position))
  const rotation = { stayers, part: renewal.fresh / renewal.whole }
  const lottery = await searchBalanced({ census, layout, means, floors, rotation }, balancedWidths, options)
  ensure(lottery, 'method-unsuitable', say('balancedRotationNotFound', { top: piece.top }))
  return lottery
}

/** Up to this many bits, Wolfe's algorithm takes the transport's place, since its lotteries are smaller. */
const smallBits = 80
/** The wide search is tried at every width up to the first of these, and as a last resort up to the second. */
const smallCells = 60
const wideCells = 600

type Stage = (stayers: readonly Range[]) => Promise<Lottery | undefined>

/** Looks for the lottery of one piece, with a turnover as even as it can find in fair time. */
class RotationSearch {
  readonly #aim: Aim
  readonly #work: Work

  constructor(aim: Aim, work: Work) {
    this.#aim = aim
    this.#work = work
  }

  async run(isNeeded: boolean): Promise<Lottery | undefined> {
    const tight = tightStayers(this.#aim)
    for (const [stage, width] of this.#tries(isNeeded)) {
      const lottery = await stage(tight.map(({ least, most }) => ({ least: least - width, most: most + width })))
      if (lottery) return lottery
    }
    return undefined
  }

  /** Each stage comes with how far the number who stay may be from its mean rounded down or up. */
  *#tries(isNeeded: boolean): Generator<[Stage, number]> {
    const { cells } = this.#aim.layout
    const thorough = cells <= smallCells ? [this.#peel, this.#wide] : [this.#peel]
    const at = (width: number, stages: Stage[]) => stages.map((stage): [Stage, number] => [stage, width])
    yield* at(0, [this.#quick])
    // In a large piece, peeling takes many times as long as the transport does with a seat to spare.
    if (cells <= wideCells) yield* [...at(0, thorough), ...at(1, [this.#quick])]
    else yield* [...at(1, [this.#quick]), ...at(0, thorough)]
    yield* at(1, thorough)
    if (!isNeeded) return
    yield* at(2, [this.#quick, ...thorough])
    yield* at(Infinity, cells <= wideCells ? [this.#peel, this.#wide] : [this.#peel])
  }

  readonly #quick: Stage = async (stayers) => {
    const narrow = narrowRotation(this.#aim, stayers, 'rivals')
    if (narrow === undefined) return undefined
    const { bits } = narrow
    this.#work.begin(bits <= smallBits ? 'narrow' : 'transport', 1 / 4, 20_000_000 + 80 * bits ** 2)
    const effort = { samples: 64, patience: 6 }
    return this.#encode(
      await (bits <= smallBits ? searchNarrow(narrow, this.#work) : searchTransport(narrow, effort, this.#work)),
    )
  }

  readonly #peel: Stage = async (stayers) => {
    let tried: Narrow | undefined
    for (const tying of ['plain', 'loose'] satisfies Tying[]) {
      const narrow = narrowRotation(this.#aim, stayers, tying)
      if (narrow === undefined || narrow.implies.items.length === tried?.implies.items.length) continue
      tried = narrow
      const lottery = this.#encode(await searchPeeling(narrow, this.#work))
      if (lottery) return lottery
    }
    return undefined
  }

  readonly #wide: Stage = async (stayers) => {
    const aim = this.#aim
    const { layout, sizes, sits, renewal, floors, shares } = aim
    const links = layout.links.map((link, index) => ({ ...link, floor: floors[index], quota: shares[index] }))
    const sums = stayers.map((range, position) => ({ ...range, columns: sittingCells(aim, position) }))
    const means = Array.from(sits, (_, cell) => toNumber(meanOf(aim, cell)))
    this.#work.begin('wide', stayers[0].most === Infinity ? 1 : 1 / 8)
    const goal = { means, sizes, sums, leeway: renewal.fresh / renewal.whole }
    const wide = await searchWide({ ...layout, links }, goal, [], this.#work)
    if (typeof wide === 'string') return undefined
    return toLottery(layout, wide.weights, (table, cell) => wide.tables[table][cell])
  }

  #encode(mixture: Mixture | undefined): Lottery | undefined {
    if (!mixture?.complete) return undefined
    const { narrow, tables, weights } = mixture
    return toLottery(this.#aim.layout, weights, (table, cell) => seatsAt(narrow, tables[table], cell))
  }
}
