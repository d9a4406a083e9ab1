// The search for the lottery of a full draw: its stages, from the quickest to the most thorough.

import { AssemblyError } from '../../../errors.js'
import { range } from '../arithmetic/lists.js'
import { type Federation, splitClasses } from '../census/federation.js'
import { checkLottery, isWithinLimits } from '../methods/lottery/check-lottery.js'
import { encodeLottery, type Lottery, type Step } from '../methods/lottery/compact-form.js'
import { fullDraw, type Layout, layOut, lengthAt } from '../methods/lottery/layout.js'
import { bundleClasses, type Form } from './bundles.js'
import { seatsIn, stepsIn } from './narrow.js'
import { findSuppliers, narrowTables } from './ties.js'
import { searchTransport } from './transport.js'
import { searchWide } from './wide.js'
import { searchNarrow } from './wolfe.js'
import { type SearchOptions, searchSteps, Work } from './work.js'

export type { LotteryProgress } from './work.js'

type Failure = 'too-large' | 'budget' | 'impossible'
export type LotteryOutcome = { found: true; lottery: Lottery } | { found: false; reason: Failure }

/** Up to `smallBits` there is no transport, since Wolfe's algorithm makes smaller lotteries. */
const smallBits = 250
const wolfeBits = 2_000
/** Above this many cells, bundles go first, unless they change nothing. */
const manyCells = 1_000
const wideCells = 600
const stageShare = 1 / 4
/** A fresh start usually succeeds sooner than a transport that has stalled. */
const efforts = [
  { samples: 64, patience: 6 },
  { samples: 128, patience: 12 },
  { samples: 256, patience: 30 },
]
const pieceCounts = [2, 3, 5, 8]

/** Searches for a lottery, and checks it. The same part always gives the same outcome. */
export async function findLottery(part: Federation, options: SearchOptions = {}): Promise<LotteryOutcome> {
  const work = new Work(searchSteps, options)
  work.begin('narrow', 0)
  if (!isWithinLimits(part)) return { found: false, reason: 'too-large' }
  const layout = layOut(part)
  const steps = await findSteps(layout, work)
  if (typeof steps === 'string') return { found: false, reason: steps }
  const lottery = encodeLottery(layout, steps)
  try {
    checkLottery(part, lottery)
  } catch (error) {
    if (error instanceof AssemblyError && error.code === 'limit-exceeded') return { found: false, reason: 'too-large' }
    throw error
  }
  return { found: true, lottery }
}

async function findSteps(layout: Layout, work: Work): Promise<Step[] | Failure> {
  const narrow = narrowTables(layout)
  const plain = typeof narrow === 'object' ? { narrow, restore: (steps: Step[]) => steps } : undefined
  const bundled = layout.cells > smallBits && narrow !== undefined ? bundleClasses(layout) : undefined
  const bundlesFirst = layout.cells > manyCells && bundled?.narrow.bits !== plain?.narrow.bits
  const forms = (bundlesFirst ? [bundled, plain] : [plain, bundled]).filter((form) => form !== undefined)
  /** The tables that came nearest, from which the wide search starts. */
  let nearest: Int32Array[] = []

  const search = async (some: Form[]): Promise<Step[] | undefined> => {
    const large = layout.cells > manyCells || some[0]?.narrow.bits > smallBits
    for (const effort of large ? efforts : []) {
      for (const form of some) {
        // Bundles are seldom slower than classes, and must not then cost much more than the classes would have.
        work.begin('transport', stageShare, form === bundled ? (effort.samples / 2) * layout.cells ** 2 : Infinity)
        const mixture = await searchTransport(form.narrow, work, effort)
        if (mixture) return form.restore(stepsIn(mixture))
      }
    }
    const form = some.find((each) => each !== bundled && each.narrow.bits <= wolfeBits)
    if (!form) return undefined
    work.begin('narrow', stageShare)
    const mixture = await searchNarrow(form.narrow, work)
    if (form === plain) nearest = mixture.tables.map((table) => seatsIn(form.narrow, table))
    return mixture.isLottery ? form.restore(stepsIn(mixture)) : undefined
  }

  let steps = await search(forms)
  for (const pieces of plain ? pieceCounts : []) steps ??= await search(cutClasses(layout, pieces))
  if (steps) return steps
  if (layout.cells > wideCells) return forms.length > 0 ? 'budget' : 'too-large'
  work.begin('wide', 1)
  return searchWide(fullDraw(layout), [], nearest, work)
}

/**
 * Cuts each class into up to `pieces` classes, if that changes anything. Every piece is rounded by itself, so the narrow
 * tables of the result reach further from each due than the part's own.
 */
function cutClasses(layout: Layout, pieces: number): Form[] {
  const { part, classOf, pairsBelow } = layout
  const counts = part.classes.map(({ size }) => Math.min(size, pieces))
  // Pieces that sat through different children would not add up to a prefix of the class in any one of them.
  for (const [cell, supplier] of findSuppliers(layout).entries()) {
    if (supplier < 0 && lengthAt(pairsBelow, cell) > 0) counts[classOf[cell]] = 1
  }
  const cut = part.classes.map(({ censusIndex, size }, held) =>
    range(0, counts[held]).map((piece) => ({ censusIndex, size: Math.ceil((size - piece) / counts[held]) })),
  )
  const wholeCells = [...classOf].flatMap((held, cell) => cut[held].map(() => cell))
  const narrow = wholeCells.length > layout.cells ? narrowTables(layOut(splitClasses(part, cut))) : undefined
  if (typeof narrow !== 'object') return []
  // The errors of a class's pieces add up, so each gets only its share of the tolerance.
  const strict = { ...narrow, tolerance: narrow.tolerance.map((each) => each / pieces) }
  return [{ narrow: strict, restore: (steps) => steps.map((step) => ({ ...step, cell: wholeCells[step.cell] })) }]
}
