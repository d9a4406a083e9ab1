// Many draws to targets, set beside what the plan promised.
import { randomSource } from '../../core/crypto/random.js'
import { countValues } from '../../core/selection/targets/pool.js'
import { type PlannedPool, seatedBy } from './quick-panel.js'

export interface PanelSimulation {
  draws: number
  /** The draws that missed a target, or seated two from one household. */
  drawsOffTarget: number
  /** Whether everyone's rate is as near their chance as luck explains. */
  withinChance: boolean
  /** In the spreadsheet's order: the share of the draws in which each person sat. */
  rates: { row: number; chance: number; rate: number }[]
}

/** A fair lottery is called unfair, for anyone at all, at most this often. */
const falseAlarmRate = 0.001

/** Chernoff's bound: a rate this far from its chance has a probability below exp(-draws * divergence). */
function divergence(rate: number, chance: number): number {
  const term = (seen: number, due: number): number => (seen === 0 ? 0 : seen * Math.log(seen / due))
  return term(rate, chance) + term(1 - rate, 1 - chance)
}

export function simulatePanels(
  planned: PlannedPool,
  draws: number,
  seed: Uint8Array,
  onProgress: (done: number) => void,
): PanelSimulation {
  const { pool, people, chances } = planned
  const random = randomSource(seed)
  const sat = people.map(() => 0)
  let drawsOffTarget = 0
  for (let done = 1; done <= draws; done++) {
    const seated = seatedBy(planned, (label) => random(`simulation/${done}/${label}`))
    for (const person of seated) sat[person]++
    const counts = countValues(pool, seated)
    const isMet = pool.features.every(({ targets }, feature) =>
      targets.every(({ min, max }, at) => counts[feature][at] >= min && counts[feature][at] <= max),
    )
    const homes = new Set(seated.map((person) => pool.people[person].household ?? person))
    if (!isMet || homes.size !== pool.seats) drawsOffTarget++
    if (done % 100 === 0) onProgress(done / draws)
  }
  const rates = people
    .flatMap(({ row }, person) => (row === null ? [] : { row, chance: chances[person], rate: sat[person] / draws }))
    .sort((first, second) => first.row - second.row)
  const limit = Math.log((2 * rates.length) / falseAlarmRate) / draws
  return {
    draws,
    drawsOffTarget,
    withinChance: rates.every(({ rate, chance }) => divergence(rate, chance) <= limit),
    rates,
  }
}
