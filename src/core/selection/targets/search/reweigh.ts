import type { Work } from '../../search/work.js'
import { lowestChance, type Problem, type Shares } from './problem.js'

/** The chances are raised to the powers -16, -32 and so on. */
const squarings = [4, 5, 6, 7, 8, 9]
const maxRounds = 400
const momentum = 0.95

/**
 * Raises the lowest chance by moving weight between the panels that are known, and gives weights that add up to 1. It
 * descends on the sum of a high negative power of the chances, by multiplicative steps with momentum.
 */
export async function reweigh(problem: Problem, shares: Shares, work: Work, steps: number): Promise<Shares> {
  const { sizes, seats } = problem
  const { panels } = shares
  const columns = Int32Array.from(panels.flat())
  const [mean, prices] = [new Float64Array(sizes.length), new Float64Array(sizes.length)]
  const stepsInRound = 2 * columns.length + 20 * sizes.length
  const rounds = Math.min(maxRounds, Math.ceil(steps / stepsInRound / squarings.length))
  let best = { lowest: 0, weights: Float64Array.from(shares.weights) }
  for (const times of squarings) {
    const weights = best.weights.slice()
    const speeds = new Float64Array(panels.length)
    let pace = 1 / (1 << times)
    let before = Infinity
    let scale = 0
    for (let round = 0; round < rounds; round++) {
      if (work.pauseDue) await work.pause()
      work.steps += stepsInRound
      spread(weights, columns, seats, mean)
      const lowest = lowestChance(problem, mean)
      if (lowest > best.lowest) best = { lowest, weights: weights.slice() }
      scale ||= lowest
      const cost = price(sizes, mean, scale, times, prices)
      if (!Number.isFinite(cost)) break
      if (cost > before) speeds.fill(0)
      pace *= cost > before ? 0.5 : 1.05
      before = cost
      for (let index = 0; index < weights.length; index++) {
        let worth = 0
        for (let at = index * seats; at < (index + 1) * seats; at++) worth += prices[columns[at]]
        speeds[index] = Math.max(-0.5, Math.min(0.5, momentum * speeds[index] + pace * (worth / cost - 1)))
        weights[index] = (weights[index] * (2 + speeds[index])) / (2 - speeds[index]) + 1e-14
      }
    }
  }
  return { panels, weights: [...best.weights] }
}

/** Scales the weights to add up to 1, and writes each column's mean seats. */
function spread(weights: Float64Array, columns: Int32Array, seats: number, mean: Float64Array): void {
  const total = weights.reduce((sum, weight) => sum + weight, 0)
  mean.fill(0)
  for (let index = 0; index < weights.length; index++) {
    const weight = weights[index] / total
    weights[index] = weight
    for (let at = index * seats; at < (index + 1) * seats; at++) mean[columns[at]] += weight
  }
}

/** Writes what a seat for each column would gain, and gives the sum that is to be lowered. */
function price(
  sizes: readonly number[],
  mean: Float64Array,
  scale: number,
  times: number,
  prices: Float64Array,
): number {
  let cost = 0
  for (let column = 0; column < sizes.length; column++) {
    if (mean[column] === 0) continue
    let term = (scale * sizes[column]) / mean[column]
    for (let each = 0; each < times; each++) term = term < 1e-30 ? 0 : term * term
    prices[column] = term / mean[column]
    cost += term
  }
  return cost
}
