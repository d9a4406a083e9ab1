import { totalWeight } from '../methods/lottery/compact-form.js'
import { NarrowPricing } from './pricing/pricing.js'
import type { Narrow, NarrowTable } from './space/narrow.js'
import type { Work } from './space/work.js'
import { Corral } from './wolfe.js'

/** Narrow tables with whole weights. They are a lottery if `complete`, and otherwise the nearest that was found. */
export interface Mixture {
  readonly narrow: Narrow
  readonly tables: readonly NarrowTable[]
  readonly weights: readonly number[]
  readonly complete: boolean
}

const triesBeforeStall = 150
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
  const pricing = new NarrowPricing(narrow, work)
  const cost = target.map((mean) => -mean)
  const point = new Float64Array(bits)
  const place = ({ set }: NarrowTable): Float64Array => {
    for (let bit = 0; bit < bits; bit++) point[bit] = (set[bit] - target[bit]) * scale[bit]
    return point
  }
  const gainOf = (table: NarrowTable): number => corral.gain(place(table))

  let complete = false
  for (let misses = 0; !complete && misses < maxMisses && !work.exhausted; ) {
    if (work.pauseDue) await work.pause()
    const table = pricing.find(cost, gainOf, corral.items, triesBeforeStall)
    if (table === undefined) break
    misses = corral.add(table, place(table).slice()) ? 0 : misses + 1
    complete = corral.isWithin(allowed)
    for (let bit = 0; bit < bits; bit++) cost[bit] = corral.nearest[bit] * scale[bit]
  }
  const { items, weights } = corral.rounded()
  return { narrow, tables: items, weights, complete }
}
