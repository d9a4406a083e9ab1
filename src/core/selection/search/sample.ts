import { totalWeight } from '../methods/lottery/compact-form.js'
import { GreedyPricer } from './pricing/price-greedy.js'
import { PenaltyPricer } from './pricing/price-penalty.js'
import type { Choice, Narrow } from './space/narrow.js'
import type { Work } from './space/work.js'

const triesForEachTable = 6

/**
 * Valid tables whose mean is already near the target. Each puts the classes in one random order, as `priority` does
 * with people, and bends it only as far as the floors demand. Rows that share an order agree with each other as much as
 * they can, which leaves each of them the most seats free to move later.
 */
export async function sampleTables(narrow: Narrow, count: number, work: Work): Promise<Choice[]> {
  const { bits, classOf, target } = narrow
  const penalty = new PenaltyPricer(narrow, work)
  const greedy = new GreedyPricer(narrow, work)
  // Every class comes early, middling and late equally often, so that fewer tables give the same accuracy.
  const strata = narrow.layout.part.classes.map(() => {
    const order = Int32Array.from({ length: count }, (_, index) => index)
    work.shuffle(order)
    return order
  })
  const cost = new Float64Array(bits)
  const tables: Choice[] = []
  for (let index = 0; index < count && !work.exhausted; index++) {
    if (work.pauseDue) await work.pause()
    const places = strata.map((order) => (order[index] + work.random()) / count)
    for (let bit = 0; bit < bits; bit++) {
      // Pareto sampling: the cost is negative with exactly the bit's due probability.
      const place = places[classOf[bit]]
      const due = target[bit] / totalWeight
      cost[bit] = (place - due) / (place + due - 2 * place * due + Number.EPSILON)
    }
    let table: Choice | undefined
    for (let tried = 0; table === undefined && tried < triesForEachTable; tried++) {
      table = penalty.price(cost, 0.05 * (1 + tried)) ?? greedy.price(cost)
    }
    if (table !== undefined) tables.push(table)
    else if (index >= 3 + 4 * tables.length) break
  }
  return tables
}
