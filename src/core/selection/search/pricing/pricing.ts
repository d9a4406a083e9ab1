import { copyTable, type Narrow, type NarrowTable } from '../space/narrow.js'
import type { Work } from '../space/work.js'
import { Exchange } from './exchange.js'
import { GreedyPricer } from './price-greedy.js'
import { PenaltyPricer } from './price-penalty.js'

/** If the target is within reach, some table has a gain of 1 or more. Near that, looking further is not worth it. */
const goodGain = 0.9
/** Less than this may be rounding error. */
export const leastGain = 1e-6
/** How many tries to spend on a better table when there is already one that helps. */
const triesForBetter = 4

/** Looks for a cheap narrow table with each heuristic in turn, starting with the one that last did well. */
export class NarrowPricing {
  readonly #narrow: Narrow
  readonly #work: Work
  readonly #greedy: GreedyPricer
  readonly #penalty: PenaltyPricer
  readonly #exchange: Exchange
  #favourite = 0

  constructor(narrow: Narrow, work: Work) {
    this.#narrow = narrow
    this.#work = work
    this.#greedy = new GreedyPricer(narrow, work)
    this.#penalty = new PenaltyPricer(narrow, work)
    this.#exchange = new Exchange(narrow, work, new Float64Array(0))
  }

  /** `inUse` are the tables of the mixture. They all cost the same, so any cheaper neighbour of one is a gain. */
  find(
    cost: Float64Array,
    gainOf: (table: NarrowTable) => number,
    inUse: readonly NarrowTable[],
    tries: number,
  ): NarrowTable | undefined {
    let best: NarrowTable | undefined
    let bestGain = leastGain
    for (let tried = 0; tried < tries && !(best && tried >= triesForBetter); tried++) {
      const heuristic = (this.#favourite + tried) % 2
      let table: NarrowTable | undefined
      if (tried % 3 === 2 && inUse.length > 0) table = copyTable(inUse[this.#work.below(inUse.length)])
      else if (heuristic === 0) table = this.#greedy.price(cost)
      else table = this.#penalty.price(cost, tried < 2 ? 0.3 : 0.02 + 0.5 * this.#work.random())
      if (table === undefined) continue
      if (tried >= 2) this.#descend(table, cost)
      const gain = gainOf(table)
      if (gain > bestGain) [best, bestGain] = [table, gain]
      if (gain < goodGain) continue
      this.#favourite = heuristic
      break
    }
    return best
  }

  #descend(table: NarrowTable, cost: Float64Array): void {
    const exchange = this.#exchange
    exchange.cost = cost
    exchange.friction = (0.3 * this.#work.random() * cost.reduce((sum, each) => sum + Math.abs(each), 0)) / cost.length
    for (let bit = 0; bit < this.#narrow.bits; bit++) {
      if (table.set[bit] === 0 && this.#work.random() < 0.7) continue
      if (exchange.attempt(table, bit, -1) && exchange.costChange(table) >= 0) exchange.undo(table)
    }
  }
}
