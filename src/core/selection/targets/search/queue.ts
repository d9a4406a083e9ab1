// A lottery for a pool that is too large to solve: panels from a fair queue, and then better weights for them.

import { ascending, countPassing, range } from '../../arithmetic/lists.js'
import { sumOf } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import type { Cover } from './cover.js'
import type { Relaxed } from './leximin.js'
import { lowestChance, type Problem, type Shares } from './problem.js'
import { seaterFor } from './seater.js'

/** A panel's weight, as a part of what the smallest group is still due. */
const stride = 0.5
/** The most of the weight that is left that one panel takes. */
const maxRate = 0.02
/** It stops when this part of the weight is left, or sooner if the steps run out. */
const enough = 1e-4
/** The steps are shared out so that they last until this part is left. */
const planned = 0.05
/** A row may be ahead of its due, or behind, by this many seats in one panel before it is held. */
const leeway = 2

export const laterShare = 0.4

interface QueueOptions {
  readonly work: Work
  readonly steps: number
  /** The most panels that may be made. */
  readonly room: number
  /** The mean seats of a lottery that these panels are to even out. They then get only `laterShare` of the weight. */
  readonly earlier: Float64Array | undefined
  onProgress(done: number): void
}

/**
 * Makes panels whose mean follows the relaxed seats, by weighted fair queueing: those who have had the least part of their
 * due are seated first. The weights fall geometrically, so that later panels even out what earlier ones left. Wherever it
 * stops, everyone has had nearly the same part of their due.
 */
export async function queuePanels(
  problem: Problem,
  { mean, prices }: Relaxed,
  cover: Cover,
  { work, steps, room, earlier, onProgress }: QueueOptions,
): Promise<Shares> {
  const { sizes, rows, rowsOf, firstRow } = problem
  const end = work.steps + steps
  const seater = seaterFor(problem, work)
  const queue = Int32Array.from(sizes.keys()).filter((column) => cover[column] !== undefined)
  const smallest = queue.reduce((least, column) => Math.min(least, mean[column]), 1)
  const affordable = steps / Math.max(400_000, 25 * queue.length, 200 * problem.seats * firstRow.length)
  const whole = earlier ? laterShare : 1
  // Many light panels leave more to gain by weighing them again, so a later pass makes as many as it can afford.
  const wanted = Math.min(maxRate, (stride * smallest) / whole, earlier ? 3 / affordable : 1)
  const rate = Math.max(wanted, 1 / (room + 1))
  const served = earlier?.map((seats) => seats * (1 - whole)) ?? new Float64Array(sizes.length)
  /** When each column is next due a seat, as a part of the whole weight. */
  const turns = mean.map((due, column) => (served[column] + rate * whole * work.random()) / due)
  const byTurn = (first: number, second: number): number => turns[first] - turns[second] || first - second
  queue.sort(byTurn)

  const targets = range(1, problem.targetRows)
  const [least, most] = [seater.least.slice(), seater.most.slice()]
  const dues = [0, ...targets.map((row) => sumOf(rows[row], mean))]
  for (const row of targets) seater.shares[row] = dues[row] / problem.seats + 1e-9
  /** How far each row is ahead of its due. */
  const ahead = new Float64Array(rows.length)
  const widen = (row: number): void => {
    seater.least[row] = least[row]
    seater.most[row] = most[row]
  }

  /** What a panel gets at least, since recent ones were not found with less. */
  let needed = 0
  const shares: Shares = { panels: [], weights: [] }
  for (let left = 1; left > enough && work.steps < end && shares.panels.length < room; left *= 1 - rate) {
    onProgress(Math.max(Math.log(left) / Math.log(enough), 1 - (end - work.steps) / steps))
    if (work.pauseDue) await work.pause()
    const weight = rate * left * whole
    // A row that has strayed from its due is held to the other side of it.
    for (const row of targets) {
      const [floor, ceiling] = [Math.floor(dues[row] + 1e-6), Math.ceil(dues[row] - 1e-6)]
      if (ahead[row] > leeway * weight) seater.most[row] = floor
      if (ahead[row] < -leeway * weight) seater.least[row] = ceiling
    }
    const first = neediest(queue, served, sizes)
    for (const row of rowsOf[first]) seater.most[row] ||= 1
    // If no panel is found, the rows that matter least to the lowest chance are let go first.
    const worth = [0, ...targets.map((row) => (prices[row] + 1e-9) * (0.5 + work.random()))]
    const held = targets
      .filter((row) => seater.least[row] > least[row] || seater.most[row] < most[row])
      .sort((first, second) => worth[first] - worth[second])
    const panelsLeft = Math.max(Math.log(left / planned), 1) / rate
    const allowed = Math.max(needed, 15 * queue.length, (end - work.steps) / panelsLeft)
    const now = turns[queue[Math.floor(queue.length / 10)]]
    // A claim grows with the seats by which a column is behind those near the front.
    const claim = (column: number, seats: number): number => {
      const behind = ((now - turns[column]) * mean[column]) / weight - seats
      const root = behind > 0 ? 1 + behind : 1 / (1 - behind)
      return root * root
    }
    const line = { columns: queue, claim }
    let found = seater.start(first, line, allowed / 2)
    while (typeof found !== 'object' && held.length > 0) {
      for (const row of held.splice(0, 2 + (held.length >> 2))) widen(row)
      found = found ? seater.start(first, line, allowed / 8) : seater.resume(line, allowed / 8)
    }
    found ??= seater.resume(line, allowed)
    needed = found ? 0.95 * needed : Math.min(steps / 100, 1.5 * allowed)
    found ??= seater.start(first, line, 4 * allowed)
    const panel = typeof found === 'object' ? found : (cover[first] as readonly number[])
    shares.panels.push(panel)
    shares.weights.push(weight)

    for (const row of targets) {
      widen(row)
      ahead[row] -= weight * dues[row]
    }
    for (const column of panel) {
      served[column] += weight
      turns[column] = (served[column] + weight / 2) / mean[column]
      for (const row of rowsOf[column]) ahead[row] += weight
    }
    requeue(queue, [...new Set(panel)].sort(byTurn), byTurn)
    work.steps += 6 * queue.length + 1000 * (panel.length + targets.length)
  }
  return shares
}

/** The column with the lowest chance so far. */
function neediest(queue: Int32Array, served: Float64Array, sizes: readonly number[]): number {
  let [best, lowest] = [0, Infinity]
  for (let at = 0; at < queue.length; at++) {
    const column = queue[at]
    if (served[column] >= lowest * sizes[column]) continue
    best = column
    lowest = served[column] / sizes[column]
  }
  return best
}

/** Puts columns whose turns have changed, and which are in order, in their places among the rest. */
function requeue(queue: Int32Array, moved: number[], compare: (first: number, second: number) => number): void {
  const places = moved.map((column) => queue.indexOf(column)).sort(ascending)
  for (const [index, place] of places.entries()) queue.copyWithin(place - index, place + 1, places[index + 1])
  let end = queue.length - moved.length
  for (let index = moved.length - 1; index >= 0; index--) {
    const low = countPassing(end, (at) => compare(queue[at], moved[index]) < 0)
    queue.copyWithin(low + index + 1, low, end)
    queue[low + index] = moved[index]
    end = low
  }
}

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
  const total = weights.reduce((all, weight) => all + weight, 0)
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
