import { toNumber } from '../arithmetic/fraction.js'
import { type Layout, listAt } from '../methods/lottery/layout.js'
import { ExactPricer, type Goal } from './pricing/price-exact.js'
import { allowedError } from './space/bits.js'
import { loadSolver } from './space/program.js'
import type { Work } from './space/work.js'
import { Corral, leastGain } from './wolfe.js'

export type WideOutcome = { tables: readonly Int32Array[]; weights: readonly number[] } | 'impossible' | 'budget'

/** The checker allows a share to be 1e-6 short. */
const allowedShortfall = 5e-7
/** How far above the target's cost HiGHS must bound every table, with costs of at most 1, for that to be believed. */
const proofMargin = 1e-5
const maxMisses = 10

/**
 * Wolfe's algorithm over all valid tables, starting from the `known` ones. Right means no longer imply fair shares, so a
 * link whose share falls short gets a coordinate of its own, and the search starts again from the tables that it has.
 */
export async function searchWide(
  layout: Layout,
  goal: Goal,
  known: readonly Int32Array[],
  work: Work,
): Promise<WideOutcome> {
  const exact = new ExactPricer(await loadSolver(), layout, goal, work)
  try {
    const pool = [...known]
    const watched: number[] = []
    for (;;) {
      const outcome = await new WideSearch(layout, goal, watched, work).run(pool, exact)
      if (typeof outcome === 'string') return outcome
      const { items, weights } = outcome
      const short = [...layout.links.keys()].filter((link) => {
        const mean = items.reduce((sum, table, index) => sum + weights[index] * overlap(layout, table, link), 0)
        return !watched.includes(link) && mean < toNumber(layout.links[link].quota) - allowedShortfall * goal.leeway
      })
      if (short.length === 0) {
        const rounded = outcome.rounded()
        return { tables: rounded.items, weights: rounded.weights }
      }
      watched.push(...short)
    }
  } finally {
    exact.dispose()
  }
}

/**
 * One run of the algorithm. A share need only reach its quota, so a table may claim either its overlap or just the
 * floor, whichever the gradient prefers. The mixture then meets the quota exactly, and the true mean is no less.
 */
class WideSearch {
  readonly #layout: Layout
  readonly #watched: readonly number[]
  readonly #leeway: number
  readonly #work: Work
  readonly #target: Float64Array
  readonly #scale: Float64Array
  readonly #corral: Corral<Int32Array>

  constructor(layout: Layout, goal: Goal, watched: readonly number[], work: Work) {
    const { links } = layout
    this.#leeway = goal.leeway
    this.#layout = layout
    this.#watched = watched
    this.#work = work
    this.#target = Float64Array.from([...goal.means, ...watched.map((link) => toNumber(links[link].quota))])
    this.#scale = this.#target.map((due) => 1 / Math.sqrt(Math.max(Math.min(due, 0.25), 1e-6)))
    this.#corral = new Corral(this.#target.length, work)
  }

  async run(pool: Int32Array[], exact: ExactPricer): Promise<Corral<Int32Array> | 'impossible' | 'budget'> {
    const corral = this.#corral
    const allowed = this.#target.map((due, index) => allowedError(due) * this.#leeway * this.#scale[index])
    for (let misses = 0; !corral.isWithin(allowed); ) {
      if (this.#work.pauseDue) await this.#work.pause()
      if (this.#work.exhausted || misses === maxMisses) return 'budget'
      let table = this.#best(pool, misses === 0 ? 1e-3 : Infinity)
      if (table === undefined) {
        const found = this.#priceExactly(exact)
        if (found === 'impossible') return found
        pool.push(...found)
        table = this.#best(found, leastGain)
      }
      if (table === undefined) return 'budget'
      misses = corral.add(table, this.#place(table)) ? 0 : misses + 1
    }
    return corral
  }

  #best(tables: readonly Int32Array[], least: number): Int32Array | undefined {
    let best: Int32Array | undefined
    let bestGain = least
    for (const table of tables) {
      const gain = this.#corral.gain(this.#place(table))
      if (gain > bestGain) [best, bestGain] = [table, gain]
    }
    this.#work.steps += 5 * tables.length * this.#target.length
    return best
  }

  #place(table: Int32Array): Float64Array {
    const { cells, links } = this.#layout
    const point = new Float64Array(this.#target.length)
    point.set(table)
    for (const [index, link] of this.#watched.entries()) {
      point[cells + index] =
        this.#corral.nearest[cells + index] <= 0 ? overlap(this.#layout, table, link) : links[link].floor
    }
    for (let index = 0; index < point.length; index++)
      point[index] = (point[index] - this.#target[index]) * this.#scale[index]
    return point
  }

  /** The gradient, scaled so that its largest entry is 1, since the solver's tolerances are absolute. */
  #costs(): { cellCost: Float64Array; linkCost: Float64Array; targetCost: number } {
    const { cells, links } = this.#layout
    const gradient = this.#corral.nearest.map((error, index) => error * this.#scale[index])
    const largest = gradient.reduce((most, each) => Math.max(most, Math.abs(each)), 0) || 1
    const cost = gradient.map((each) => each / largest)
    const linkCost = new Float64Array(links.length)
    let targetCost = cost.reduce((sum, each, index) => sum + each * this.#target[index], 0)
    for (const [index, link] of this.#watched.entries()) {
      linkCost[link] = Math.min(0, cost[cells + index])
      targetCost -= Math.max(0, cost[cells + index]) * links[link].floor
    }
    return { cellCost: cost.subarray(0, cells), linkCost, targetCost }
  }

  /** Asks the solver for cheap tables. If all cost more than the target, so does every mixture, and none can equal it. */
  #priceExactly(exact: ExactPricer): readonly Int32Array[] | 'impossible' {
    const { cellCost, linkCost, targetCost } = this.#costs()
    const { tables, bound } = exact.price(cellCost, linkCost, targetCost - 0.3)
    const tolerated =
      2 * this.#target.reduce((sum, due) => sum + 1e-9 * Math.max(due, 1e-4), 1e-6 * this.#watched.length)
    return bound > targetCost + proofMargin + tolerated ? 'impossible' : tables
  }
}

function overlap({ upper, lower, pairsOfLink }: Layout, table: Int32Array, link: number): number {
  let shared = 0
  for (const pair of listAt(pairsOfLink, link)) shared += Math.min(table[upper[pair]], table[lower[pair]])
  return shared
}
