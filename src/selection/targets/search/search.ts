import type { Highs } from 'highs'
import { ensure } from '../../../errors.js'
import { verbatim } from '../../../messages/saying.js'
import { ascending } from '../../census/federation.js'
import { totalWeight } from '../../methods/lottery/compact-form.js'
import { around, type Mix, type Peeled, peel } from '../../search/peel.js'
import { loadSolver } from '../../search/space/program.js'
import { Work } from '../../search/space/work.js'
import { panelLimits } from '../lottery.js'
import type { Grouping, Pool } from '../pool.js'
import { diagnose, plainCauses } from './diagnose.js'
import { exactLeximin, type Found } from './exact.js'
import { PanelPricer } from './pricer.js'
import { describeProblem, type Problem } from './problem.js'
import { relaxedLeximin } from './relax.js'

export interface PanelProgress {
  /** The best chances, then panels that give them, and only if there are none, the slow search. */
  readonly stage: 'chances' | 'panels' | 'exact'
  /** How much of this stage is done, from 0 to 1. */
  readonly done: number
}

export interface PanelOptions {
  onProgress?: ((progress: PanelProgress) => void) | undefined
  signal?: AbortSignal | undefined
  /** How long the search may go on before it settles for less than leximin: 1 is a minute or two. */
  effort?: number | undefined
}

export interface FoundPanels extends Omit<Found, 'points'> {
  readonly panels: number[][]
}

const steps = 40_000_000_000
/** Whole strides end with the exact chances and the fewest panels, but seldom succeed with more groups than this. */
const fewGroups = 30
const strides = [0.6, 0.3]
/** The most by which a chance may miss its due. */
const accuracy = 1e-8
/** Panels that miss every chance by less than this are better than a slow search that has not finished. */
const nearMiss = 1e-3

/** The search's budget, which also reports its progress. */
class Stages {
  readonly work: Work
  #progress: PanelProgress = { stage: 'chances', done: 0 }

  constructor({ onProgress, signal, effort = 1 }: PanelOptions) {
    ensure(
      effort > 0,
      'usage',
      verbatim(`A search cannot have an effort of ${effort}. Give a number above 0, or leave it out.`),
    )
    this.work = new Work(steps * effort, { signal, onProgress: () => onProgress?.(this.#progress) })
  }

  /** Gives the function that the stage tells how far it is. */
  begin(stage: PanelProgress['stage'], share: number): (done: number) => void {
    this.#progress = { stage, done: 0 }
    this.work.begin('narrow', share)
    return (done) => {
      this.#progress = { stage, done }
    }
  }
}

/** The same pool always gives the same panels, in whatever order its people are. */
export async function findPanels(pool: Pool, grouping: Grouping, options: PanelOptions): Promise<FoundPanels> {
  const stages = new Stages(options)
  const { work } = stages
  stages.begin('chances', 1)
  const problem = describeProblem(pool, grouping)
  const highs = await loadSolver()
  if (plainCauses(pool, problem).length > 0) throw await diagnose(highs, pool, problem, work)
  const everyone = { settled: problem.sizes.reduce((sum, size) => sum + size, 0), ceiling: 1 }
  if (problem.seats === 0) return { ...everyone, panels: [[]], weights: [totalWeight] }

  const pricer = new PanelPricer(highs, problem, problem, work)
  try {
    const { panel } = pricer.any()
    if (panel === undefined) throw await diagnose(highs, pool, problem, work)
    const known = [panel]
    let { relaxed, nearest } = await averageToRelaxed(highs, problem, known, stages)
    if (!isDone(nearest)) {
      // Parts of people can give a chance to someone whom no whole panel seats. Without them, it may work.
      stages.begin('chances', 1 / 2)
      const unseatable = await neverSeated(pricer, known, work)
      if (unseatable.some((column) => (relaxed?.[column] ?? 0) > accuracy)) {
        const upper = problem.upper.map((most, column) => (unseatable.includes(column) ? 0 : most))
        ;({ relaxed, nearest } = await averageToRelaxed(highs, { ...problem, upper }, known, stages))
      }
    }
    if (nearest && isDone(nearest)) return spelt(problem, { ...nearest, ...everyone })

    const exact = await exactLeximin(highs, problem, { pricer, known, relaxed }, work, stages.begin('exact', 1))
    if (exact.settled === everyone.settled || !relaxed || !nearest) return spelt(problem, exact)
    const [ours, theirs] = [nearest, exact].map((mix) => lowestChance(problem, mix, relaxed))
    const isNearestBetter = ours > theirs || nearest.unplaced < nearMiss
    return spelt(problem, isNearestBetter ? { ...nearest, ...firstLevel(problem, relaxed) } : exact)
  } finally {
    pricer.dispose()
  }
}

function isDone(peeled: Peeled | undefined): boolean {
  return peeled !== undefined && peeled.unplaced <= accuracy
}

/** Looks for panels that average to the relaxed chances, with shorter strides after each failure. All become `known`. */
async function averageToRelaxed(
  highs: Highs,
  problem: Problem,
  known: Int32Array[],
  stages: Stages,
): Promise<{ relaxed?: Float64Array; nearest?: Peeled | undefined }> {
  const relaxed = await relaxedLeximin(highs, problem, stages.work)
  if (relaxed === undefined) return {}
  const limits = around(problem, relaxed)
  const pricer = new PanelPricer(highs, problem, limits, stages.work)
  const maxPoints = Math.min(panelLimits.panels, Math.floor(panelLimits.seatsInAllPanels / problem.seats))
  let nearest: Peeled | undefined
  try {
    for (const stride of relaxed.length <= fewGroups ? [1, ...strides] : strides) {
      const options = { stride, enough: accuracy, maxPoints, onProgress: stages.begin('panels', 3 / 4) }
      const peeled = await peel(limits, relaxed, (costs) => pricer.guess(costs).panel, options, stages.work)
      if (peeled.points.length === 0) break
      for (const point of peeled.points) known.push(point)
      if (peeled.unplaced < (nearest?.unplaced ?? Infinity)) nearest = peeled
      if (isDone(peeled) || stages.work.exhausted) break
    }
    return { relaxed, nearest }
  } finally {
    pricer.dispose()
  }
}

/** The groups that are proved to be in no panel. The panels that are found for the others become `known`. */
async function neverSeated(pricer: PanelPricer, known: Int32Array[], work: Work): Promise<number[]> {
  let unseen = [...known[0].keys()].filter((column) => known.every((panel) => panel[column] === 0))
  const seatsSome = (panel: Int32Array | undefined): boolean => unseen.some((column) => (panel?.[column] ?? 0) > 0)
  while (unseen.length > 0 && !work.exhausted) {
    if (work.pauseDue) await work.pause()
    const costs = new Float64Array(known[0].length)
    for (const column of unseen) costs[column] = -1
    const guessed = pricer.guess(costs)
    const { panel, bound } = seatsSome(guessed.panel) || guessed.bound > -0.99 ? guessed : pricer.solve(costs)
    if (panel === undefined || !seatsSome(panel)) return bound > -0.99 ? unseen : []
    known.push(panel)
    unseen = unseen.filter((column) => panel[column] === 0)
  }
  return []
}

/** Of those whom the relaxed chances do not rule out. */
function lowestChance({ sizes }: Problem, { points, weights }: Mix, relaxed: Float64Array): number {
  return sizes.reduce((lowest, size, column) => {
    const seats = points.reduce((sum, point, index) => sum + point[column] * weights[index], 0) / totalWeight
    return relaxed[column] > accuracy ? Math.min(lowest, seats / size) : lowest
  }, 1)
}

/** What the relaxed chances alone prove: who can never be drawn, and a ceiling for the lowest chance of the rest. */
function firstLevel({ sizes }: Problem, relaxed: Float64Array): Omit<Found, keyof Mix> {
  let [settled, ceiling] = [0, 1]
  for (const [column, size] of sizes.entries()) {
    if (relaxed[column] > accuracy) ceiling = Math.min(ceiling, relaxed[column] / size)
    else settled += size
  }
  return { settled, ceiling }
}

function spelt({ groupOf }: Problem, { points, weights, settled, ceiling }: Found): FoundPanels {
  const panels = points.map((point) =>
    [...point.keys()].flatMap((column) => new Array<number>(point[column]).fill(groupOf[column])).sort(ascending),
  )
  return { panels, weights, settled, ceiling }
}
