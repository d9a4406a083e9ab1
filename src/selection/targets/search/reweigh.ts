import type { Work } from '../../search/space/work.js'
import { lowestChance, meanSeats, type Problem, type Shares } from './problem.js'

/** For each power. */
const rounds = 400
const momentum = 0.95

/**
 * Raises the lowest chance by moving weight between the panels that are known. It descends on the sum of a high negative
 * power of the chances, by multiplicative steps with momentum, and doubles the power from 16 to 512.
 */
export async function reweigh(problem: Problem, shares: Shares, work: Work): Promise<Shares> {
  const { sizes, upper, seats } = problem
  const { panels } = shares
  const able = [...sizes.keys()].filter((column) => upper[column] > 0)
  const prices = new Float64Array(sizes.length)
  let best = { lowest: 0, shares }
  for (let squarings = 4; squarings <= 9; squarings++) {
    let { weights } = best.shares
    const speeds = new Float64Array(panels.length)
    let [pace, before] = [2 ** -squarings, Infinity]
    let scale = 0
    for (let round = 0; round < rounds && !work.exhausted; round++) {
      if (work.pauseDue) await work.pause()
      const total = weights.reduce((sum, weight) => sum + weight, 0)
      weights = weights.map((weight) => weight / total)
      const mean = meanSeats(problem, { panels, weights })
      const lowest = lowestChance(problem, mean)
      if (lowest > best.lowest) best = { lowest, shares: { panels, weights } }
      scale ||= lowest
      let cost = 0
      for (const column of able) {
        let term = (scale * sizes[column]) / mean[column]
        for (let each = 0; each < squarings; each++) term *= term
        prices[column] = term / mean[column]
        cost += term
      }
      if (!Number.isFinite(cost)) break
      if (cost > before) speeds.fill(0)
      pace *= cost > before ? 0.5 : 1.05
      before = cost
      weights = weights.map((weight, index) => {
        let worth = 0
        for (const column of panels[index]) worth += prices[column]
        const speed = momentum * speeds[index] + pace * (worth / cost - 1)
        speeds[index] = Math.max(-0.5, Math.min(0.5, speed))
        return (weight * (2 + speeds[index])) / (2 - speeds[index]) + 1e-14
      })
      work.steps += 2 * seats * panels.length + 20 * able.length
    }
  }
  return best.shares
}
