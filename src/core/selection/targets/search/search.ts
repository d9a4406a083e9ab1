import { ensure } from '../../../../errors.js'
import { verbatim } from '../../../../messages/message.js'
import { ascending, sum } from '../../arithmetic/lists.js'
import { totalWeight } from '../../methods/lottery/compact-form.js'
import { around, peel } from '../../search/peel.js'
import { loadSolver } from '../../search/program.js'
import { Work } from '../../search/work.js'
import type { Grouping, Pool } from '../pool.js'
import { type Cover, findCover } from './cover.js'
import { diagnose, plainCauses } from './diagnose.js'
import { exactLeximin, type Found, type Relaxed, relaxedLeximin } from './leximin.js'
import { pricerFor } from './pricer.js'
import { describeProblem, listed, lowestChance, maxPanels, meanSeats, type Problem, type Shares } from './problem.js'
import { laterShare, queuePanels, reweigh } from './queue.js'

export interface PanelProgress {
  /** 'chances' works out the best chances, 'panels' looks for panels that give them, and 'exact' is the slow fallback. */
  readonly stage: 'chances' | 'panels' | 'exact'
  /** How much of this stage is done, from 0 to 1. */
  readonly done: number
}

export interface PanelOptions {
  onProgress?: ((progress: PanelProgress) => void) | undefined
  signal?: AbortSignal | undefined
  /** How long the search may go on before it settles for less than leximin: 1 is about a minute. */
  effort?: number | undefined
}

export interface FoundPanels extends Omit<Found, 'panels'> {
  /** Each names a group for each seat. */
  readonly panels: number[][]
}

/** The most steps for each stage. */
const budgets = { cover: 12e9, diagnosis: 40e9, peeling: 10e9, queue: 1e9, queuePerGroup: 1e5, exact: 10e9 }
/** The most groups with which each stage is tried. Whole strides give the fewest panels, but seldom succeed. */
const maxGroups = { wholeStrides: 30, exactAtOnce: 100, exact: 400, peeling: 3000 }
const strides = [0.6, 0.3]
/** The most by which a chance may miss its due. */
const accuracy = 1e-8
/** After each pass of the queue, the part of the bound at which no other is made. */
const goals = [0.94, 0.92, 0.91, 0]

interface Stages {
  readonly work: Work
  /** Starts a stage. Gives its budget of steps, and a function through which it reports progress. */
  begin(stage: PanelProgress['stage'], budget: number): { steps: number; onProgress: (done: number) => void }
}

function stagesFor({ onProgress, signal, effort = 1 }: PanelOptions): Stages {
  const notEffort = `A search cannot have an effort of ${effort}. Give a number above 0, or leave it out.`
  ensure(effort > 0, 'usage', verbatim(notEffort))
  let progress: PanelProgress = { stage: 'chances', done: 0 }
  const work = new Work(Infinity, { signal, onProgress: () => onProgress?.(progress) })
  const begin: Stages['begin'] = (stage, budget) => {
    const note = (done: number): void => {
      progress = { stage, done }
    }
    note(0)
    work.begin('narrow', 1, budget * effort)
    return { steps: budget * effort, onProgress: note }
  }
  return { work, begin }
}

/**
 * Searches for a lottery of panels. The same pool always gives the same panels, in whatever order its people are.
 * Everyone has a chance in them, unless it is proved that no panel seats them.
 */
export async function findPanels(pool: Pool, grouping: Grouping, options: PanelOptions): Promise<FoundPanels> {
  const stages = stagesFor(options)
  const { work } = stages
  const whole = describeProblem(pool, grouping)
  await loadSolver()
  const refusal = (): Promise<Error> => {
    stages.begin('chances', budgets.diagnosis)
    return diagnose(pool, whole, work)
  }
  if (plainCauses(pool, whole).length > 0) throw await refusal()
  if (whole.seats === 0) return { settled: whole.people, ceiling: 1, panels: [[]], weights: [totalWeight] }

  stages.begin('chances', budgets.cover)
  const cover = await findCover(whole, work)
  if (!cover.some((panel) => panel)) throw await refusal()
  const problem = { ...whole, upper: whole.upper.map((most, column) => (cover[column] ? most : 0)) }
  return withWholeWeights(problem, await improve(problem, cover, stages))
}

/** Starts from the cover's panels with equal weights, and takes a stage's lottery only if its lowest chance is higher. */
async function improve(problem: Problem, cover: Cover, stages: Stages): Promise<Found> {
  const { sizes, people } = problem
  const covering = [...new Set(cover)].filter((panel) => panel !== undefined)
  const relaxed = await relaxedLeximin(problem, stages.work)
  let best: Found = {
    panels: covering,
    weights: covering.map(() => 1),
    settled: sum(sizes.filter((_, column) => !cover[column])),
    ceiling: relaxed ? lowestChance(problem, relaxed.mean) : 1,
  }
  const lowestIn = (shares: Shares): number => lowestChance(problem, meanSeats(problem, shares))
  const offer = (found: Shares | Found): void => {
    if (found.panels.length > 0 && lowestIn(found) > lowestIn(best)) best = { ...best, ...found }
  }
  const known = [...covering]
  if (relaxed?.isWhole && sizes.length <= maxGroups.peeling) {
    for await (const { unplaced, ...peeled } of peelings(problem, relaxed.mean, stages)) {
      if (unplaced <= accuracy && lowestIn(peeled) > 0) return { ...peeled, settled: people, ceiling: 1 }
      for (const panel of peeled.panels) known.push(panel)
      offer(peeled)
    }
  }
  const queue = async (): Promise<void> => {
    if (relaxed && lowestIn(best) < 0.999 * best.ceiling) offer(await byQueue(problem, relaxed, cover, stages))
  }
  if (sizes.length > maxGroups.exactAtOnce) await queue()
  if (sizes.length > maxGroups.exact) return best

  const { onProgress } = stages.begin('exact', budgets.exact)
  const start = { known: [...known, ...heaviest(best)], relaxed: relaxed?.isWhole ? relaxed.mean : undefined }
  const exact = await exactLeximin(problem, start, stages.work, onProgress)
  if (exact.settled === people && lowestIn(exact) > 0) return exact
  if (sizes.length <= maxGroups.exactAtOnce) await queue()
  if (exact.settled === best.settled) best = { ...best, ceiling: Math.min(best.ceiling, exact.ceiling) }
  offer(exact.settled > best.settled ? exact : { panels: exact.panels, weights: exact.weights })
  return best
}

/** Looks for panels that average exactly to the relaxed seats, with shorter strides after each failure. */
async function* peelings(
  problem: Problem,
  mean: Float64Array,
  stages: Stages,
): AsyncGenerator<Shares & { unplaced: number }> {
  const { work } = stages
  const limits = around(problem, mean)
  const pricer = pricerFor(problem, limits, work)
  const { steps, onProgress } = stages.begin('panels', budgets.peeling)
  const end = work.steps + steps
  try {
    for (const stride of mean.length <= maxGroups.wholeStrides ? [1, ...strides] : strides) {
      const start = work.steps
      let isTooSlow = false
      const watch = (done: number): void => {
        onProgress(done)
        isTooSlow = work.steps - start > (done + 0.05) * (end - start)
      }
      const cheapest = (costs: Float64Array) => (isTooSlow ? undefined : pricer.guess(costs).panel)
      const options = { stride, enough: accuracy, maxPoints: maxPanels(problem), onProgress: watch }
      const { points, weights, unplaced } = await peel(limits, mean, cheapest, options, work)
      if (points.length > 0) yield { panels: points.map(listed), weights, unplaced }
      if (points.length === 0 || isTooSlow || work.exhausted) break
    }
  } finally {
    pricer.dispose()
  }
}

/** Each pass adds its panels to those before it, and all are weighed again. */
async function byQueue(problem: Problem, relaxed: Relaxed, cover: Cover, stages: Stages): Promise<Shares> {
  const { work } = stages
  const bound = lowestChance(problem, relaxed.mean)
  const reachedBy = (shares: Shares): number => lowestChance(problem, meanSeats(problem, shares)) / bound
  const covering = [...new Set(cover)].filter((panel) => panel !== undefined)
  let all: Shares = { panels: covering, weights: covering.map(() => 0.01 / covering.length) }
  let reached = 0
  for (const [pass, goal] of goals.entries()) {
    const budget = budgets.queue * (pass + 1) + budgets.queuePerGroup * problem.sizes.length
    const room = maxPanels(problem) - all.panels.length
    if (room <= 0) break
    const earlier = pass > 0 ? meanSeats(problem, all) : undefined
    const options = { work, room, earlier, ...stages.begin('panels', budget) }
    const made = await queuePanels(problem, relaxed, cover, options)
    if (made.panels.length > 0 && reachedBy(made) >= 0.99) return made
    if (earlier) all = { ...all, weights: all.weights.map((weight) => weight * (1 - laterShare)) }
    all = await reweigh(problem, merged([all, made]), work, options.steps / 2)
    const before = reached
    reached = reachedBy(all)
    if (reached >= goal || reached < before + 0.01) break
  }
  return all
}

/** Joins lists of panels, adding up the weights of equal ones. */
function merged(lists: readonly Shares[]): Shares {
  const found = new Map<string, { panel: readonly number[]; weight: number }>()
  for (const { panels, weights } of lists) {
    for (const [index, panel] of panels.entries()) {
      const key = panel.toSorted(ascending).join()
      found.set(key, { panel, weight: weights[index] + (found.get(key)?.weight ?? 0) })
    }
  }
  const entries = [...found.values()]
  return { panels: entries.map(({ panel }) => panel), weights: entries.map(({ weight }) => weight) }
}

/** The heaviest panels, to start the exact search. More would only slow it. */
function heaviest({ panels, weights }: Shares): Shares['panels'] {
  const order = [...panels.keys()].sort((first, second) => weights[second] - weights[first])
  return order.slice(0, 2 * maxGroups.exact).map((index) => panels[index])
}

/** Turns columns into groups, and weights into whole numbers with the agreed total. Drops weights that are only noise. */
function withWholeWeights({ groupOf }: Problem, found: Found): FoundPanels {
  const { panels, weights } = merged([found])
  const total = sum(weights)
  const used = [...weights.keys()].filter((index) => weights[index] > 1e-12 * total)
  const scale = totalWeight / sum(used.map((index) => weights[index]))
  const whole = used.map((index) => Math.floor(weights[index] * scale))
  whole[whole.indexOf(whole.reduce((most, weight) => Math.max(most, weight)))] += totalWeight - sum(whole)
  return {
    ...found,
    panels: used.map((index) => panels[index].map((column) => groupOf[column]).sort(ascending)),
    weights: whole,
  }
}
