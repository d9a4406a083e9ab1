import { invariant } from '../../../../errors.js'
import { toNumber } from '../../arithmetic/fraction.js'
import { checkPanelLottery, type PanelLottery } from '../lottery.js'
import { checkPool, checkTargets, groupPeople, keptPeople, type Pool } from '../pool.js'
import type { PanelOptions } from './search.js'

export type { PanelOptions, PanelProgress } from './search.js'

/** The lowest `settled` chances are the best possible. The next is `next`, and no lottery can raise it above `ceiling`. */
export interface Shortfall {
  settled: number
  people: number
  next: number
  ceiling: number
}

/** People are positions in the pool. */
export interface PanelPlan {
  readonly lottery: PanelLottery
  readonly groups: number[][]
  readonly chances: number[]
  /** Those who are neither kept nor out, and whom no panel can seat, or who are in every panel of the lottery. */
  readonly never: number[]
  readonly certain: number[]
  /** `lowest` is the lowest chance above 0, and `bound` what no lottery can beat for it. */
  readonly reached: { readonly leximin: boolean; readonly lowest: number; readonly bound: number }
  /** What was reached, in words, if that is less than leximin. */
  readonly shortfall?: Shortfall
}

/** Finds the lottery of panels with leximin chances, and checks it. */
export async function planPanel(pool: Pool, options: PanelOptions = {}): Promise<PanelPlan> {
  checkPool(pool)
  const grouping = groupPeople(pool)
  const { blocks, groups } = grouping
  const { findPanels } = await import('./search.js')
  const { panels, weights, settled, ceiling } = await findPanels(pool, grouping, options)
  const seats = pool.seats - keptPeople(pool).length
  const { lottery, chances: exact } = checkPanelLottery({ seats, blocks, weights, panels })
  checkTargets(pool, lottery)

  const chances = pool.people.map(({ status }): number => (status === 'kept' ? 1 : 0))
  for (const [group, members] of groups.entries())
    for (const person of members) chances[person] = toNumber(exact[group])
  const candidates = [...chances.keys()].filter((person) => pool.people[person].status === undefined)
  const ascending = Float64Array.from(groups.flat(), (person) => chances[person]).sort()
  const lowest = ascending.find((chance) => chance > 0) ?? 0
  invariant(ascending[settled] !== 0, 'only those who are proved to be in no panel have no chance')
  const leximin = settled === ascending.length
  const isLowestSettled = leximin || (settled > 0 && ascending[settled - 1] > 0)
  const next = ascending[settled]
  const shortfall = { settled, people: ascending.length, next, ceiling: Math.max(next, ceiling) }
  return {
    lottery,
    groups,
    chances,
    never: candidates.filter((person) => chances[person] === 0),
    certain: candidates.filter((person) => chances[person] === 1),
    reached: { leximin, lowest, bound: isLowestSettled ? lowest : Math.max(lowest, ceiling) },
    ...(!leximin && { shortfall }),
  }
}
