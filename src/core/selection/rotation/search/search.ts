// The search for the lotteries of a rotation, with a turnover as even as it can find in fair time.

import { AssemblyError, ensure } from '../../../../errors.js'
import { say } from '../../../../messages/message.js'
import { sum } from '../../arithmetic/lists.js'
import { checkBalanceSize } from '../../balance/check-balance.js'
import { isWithinLimits } from '../../methods/lottery/check-lottery.js'
import { encodeLottery, type Lottery, type Step } from '../../methods/lottery/compact-form.js'
import { measure, type Range } from '../../methods/lottery/layout.js'
import { searchBalanced, type Widths } from '../../search/balanced.js'
import { maxBits, type Narrow, stepsIn } from '../../search/narrow.js'
import { searchTransport } from '../../search/transport.js'
import { searchWide } from '../../search/wide.js'
import { searchNarrow } from '../../search/wolfe.js'
import { type LotteryProgress, type SearchOptions, searchSteps, Work } from '../../search/work.js'
import { type Aim, aimOf } from '../aim.js'
import { isTangled, type Start } from '../verify.js'
import { narrowRotation, tightStayers } from './narrow.js'
import { searchPeeling } from './peeling.js'

/** Crossing needs no search, but cannot promise how many seats change. So a small federation gets a lottery anyway. */
const disjoint = { cells: 400, steps: 1_000_000_000 }
/** Up to this many bits, Wolfe's algorithm takes the transport's place, since its lotteries are smaller. */
const smallBits = 80
/** The wide search is tried at every width up to the first of these, and as a last resort up to the second. */
const smallCells = 60
const wideCells = 600

/** An even turnover gives way before the balance does. */
const balancedWidths: Widths[] = [
  { values: 0, totals: 0, stayers: 0 },
  { values: 0, totals: 1, stayers: 1 },
  { values: 0, totals: 2, stayers: 2 },
  { values: 1, totals: 2, stayers: 2 },
  { values: 2, totals: 3, stayers: 3 },
]

interface Watch {
  onProgress?: (progress: { part: number; parts: number; top: string; search: LotteryProgress }) => void
  signal?: AbortSignal
}

/** A lottery for each piece, or nothing for one that is left to crossing. */
export async function findLotteries(
  { pieces, renewal }: Start,
  { onProgress, signal }: Watch,
): Promise<(Lottery | undefined)[]> {
  const disjointCells = sum(pieces, (piece) => (isTangled(piece) ? 0 : measure(piece.federation).cells))
  const lotteries: (Lottery | undefined)[] = []
  for (const [index, piece] of pieces.entries()) {
    const { top, federation, balanced } = piece
    const where = { part: index + 1, parts: pieces.length, top }
    const options: SearchOptions = { signal, onProgress: (search) => onProgress?.({ ...where, search }) }
    if (balanced) {
      checkBalanceSize(federation)
      const aim = aimOf(piece, renewal)
      lotteries[index] = await searchBalanced({ ...aim, census: balanced }, balancedWidths, options)
      ensure(lotteries[index], 'method-unsuitable', say('balancedRotationNotFound', { top }))
      continue
    }
    const tangled = isTangled(piece)
    const work = new Work(tangled ? searchSteps : disjoint.steps, options)
    work.begin('narrow', 0)
    const { cells } = measure(federation)
    const fits = tangled ? isWithinLimits(federation) : disjointCells <= disjoint.cells
    lotteries[index] = fits && cells > 0 ? await searchPiece(aimOf(piece, renewal), tangled, work) : undefined
    if (tangled && lotteries[index] === undefined) {
      const why = cells > maxBits ? say('rotationTooTangled') : say('rotationOutOfTime')
      throw new AssemblyError('method-unsuitable', say('rotationUnsuitable', { top, why }))
    }
  }
  return lotteries
}

/** `stayers` is, for each assembly, how many of its members a table may keep. */
type Stage = (aim: Aim, stayers: readonly Range[], work: Work) => Promise<Step[] | undefined>

async function searchPiece(aim: Aim, isNeeded: boolean, work: Work): Promise<Lottery | undefined> {
  const { cells } = aim.layout
  const thorough = cells <= smallCells ? [byPeeling, byWide] : [byPeeling]
  // Each stage comes with how far the number who stay may be from its mean rounded down or up.
  const at = (width: number, stages: Stage[]) => stages.map((stage) => ({ stage, width }))
  const tries = at(0, [quickly])
  // In a large piece, peeling takes many times as long as the transport does with a seat to spare.
  if (cells <= wideCells) tries.push(...at(0, thorough), ...at(1, [quickly, ...thorough]))
  else tries.push(...at(1, [quickly]), ...at(0, thorough), ...at(1, thorough))
  const lastResort = cells <= wideCells ? [byPeeling, byWide] : [byPeeling]
  if (isNeeded) tries.push(...at(2, [quickly, ...thorough]), ...at(Infinity, lastResort))

  const tight = tightStayers(aim)
  for (const { stage, width } of tries) {
    const stayers = tight.map(({ least, most }) => ({ least: least - width, most: most + width }))
    const steps = await stage(aim, stayers, work)
    if (steps) return encodeLottery(aim.layout, steps)
  }
  return undefined
}

const quickly: Stage = async (aim, stayers, work) => {
  const narrow = narrowRotation(aim, stayers, 'rivals')
  if (narrow === undefined) return undefined
  const isSmall = narrow.bits <= smallBits
  work.begin(isSmall ? 'narrow' : 'transport', 1 / 4, 20_000_000 + 80 * narrow.bits ** 2)
  if (isSmall) {
    const nearest = await searchNarrow(narrow, work)
    return nearest.isLottery ? stepsIn(nearest) : undefined
  }
  const mixture = await searchTransport(narrow, work)
  return mixture && stepsIn(mixture)
}

const byPeeling: Stage = async (aim, stayers, work) => {
  let tried: Narrow | undefined
  for (const tying of ['plain', 'loose'] as const) {
    const narrow = narrowRotation(aim, stayers, tying)
    if (narrow === undefined || narrow.implies.items.length === tried?.implies.items.length) continue
    tried = narrow
    const mixture = await searchPeeling(narrow, work)
    if (mixture) return stepsIn(mixture)
  }
  return undefined
}

const byWide: Stage = async (aim, stayers, work) => {
  work.begin('wide', stayers[0].most === Infinity ? 1 : 1 / 8)
  const sums = stayers.map((range, position) => ({ ...range, columns: aim.sitting[position] }))
  const steps = await searchWide(aim, sums, [], work)
  return typeof steps === 'string' ? undefined : steps
}
