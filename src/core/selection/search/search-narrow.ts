import { totalWeight } from '../methods/lottery/compact-form.js'
import { GreedyPricer } from './pricing/price-greedy.js'
import { PenaltyPricer } from './pricing/price-penalty.js'
import type { Narrow, NarrowTable } from './space/narrow.js'
import type { Work } from './space/work.js'
import { Corral, leastGain } from './wolfe.js'

/** Narrow tables with whole weights. They are a lottery if `complete`, and otherwise the nearest that was found. */
export interface Mixture {
  readonly narrow: Narrow
  readonly tables: readonly NarrowTable[]
  readonly weights: readonly number[]
  readonly complete: boolean
}

/** If the target is within reach, some table has a gain of 1 or more. Near that, looking further is not worth it. */
const goodGain = 0.9
/** How many tries to spend on a table that helps at all, and on a better one when there is one already. */
const maxTries = 150
const triesForBetter = 4
/** Rounds in a row whose table did not bring the mixture nearer. */
const maxMisses = 10

/** Column generation: Wolfe's algorithm mixes the tables, and its gradient prices the next one. */
export async function searchNarrow(narrow: Narrow, work: Work): Promise<Mixture> {
  const { bits } = narrow
  const target = narrow.target.map((weight) => weight / totalWeight)
  // A bit's error is measured in its own standard deviations, or rare bits would be the last to converge.
  const scale = target.map((mean) => 1 / Math.sqrt(Math.max(mean * (1 - mean), 1e-6)))
  const allowed = narrow.tolerance.map((weight, bit) => (weight / totalWeight) * scale[bit])
  const corral = new Corral<NarrowTable>(bits, work)
  const greedy = new GreedyPricer(narrow, work)
  const penalty = new PenaltyPricer(narrow, work)
  const cost = target.map((mean) => -mean)
  const point = new Float64Array(bits)
  const place = ({ set }: NarrowTable): Float64Array => {
    for (let bit = 0; bit < bits; bit++) point[bit] = (set[bit] - target[bit]) * scale[bit]
    return point
  }

  let favourite = 0
  /** Tries the two pricers in turn, starting with the one that last did well. */
  const nextTable = (): NarrowTable | undefined => {
    let best: NarrowTable | undefined
    let bestGain = leastGain
    for (let tried = 0; tried < (best ? triesForBetter : maxTries); tried++) {
      const pricer = (favourite + tried) % 2
      const table =
        pricer === 0 ? greedy.price(cost) : penalty.price(cost, tried < 2 ? 0.3 : 0.02 + 0.5 * work.random())
      if (table === undefined) continue
      const gain = corral.gain(place(table))
      if (gain > bestGain) [best, bestGain] = [table, gain]
      if (gain < goodGain) continue
      favourite = pricer
      break
    }
    return best
  }

  let complete = false
  for (let misses = 0; !complete && misses < maxMisses && !work.exhausted; ) {
    if (work.pauseDue) await work.pause()
    const table = nextTable()
    if (table === undefined) break
    misses = corral.add(table, place(table).slice()) ? 0 : misses + 1
    complete = corral.isWithin(allowed)
    for (let bit = 0; bit < bits; bit++) cost[bit] = corral.nearest[bit] * scale[bit]
  }
  const { items, weights } = corral.rounded()
  return { narrow, tables: items, weights, complete }
}
