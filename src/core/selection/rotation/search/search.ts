import { AssemblyError } from '../../../../errors.js'
import { say } from '../../../../messages/message.js'
import { type Lottery, lotteryLimits } from '../../methods/lottery/compact-form.js'
import { measure } from '../../methods/lottery/layout.js'
import { maxBits } from '../../search/space/narrow.js'
import { type LotteryProgress, Work } from '../../search/space/work.js'
import { aimOf } from '../aim.js'
import type { Piece } from '../cells.js'
import { isTangled, type Start } from '../verify.js'
import { RotationSearch } from './stages.js'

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
    const work = new Work(tangled ? searchLimits.steps : searchLimits.disjointSteps, {
      signal,
      onProgress: onProgress && ((search) => onProgress({ ...where, search })),
    })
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
