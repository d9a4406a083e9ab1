import { sum } from '../arithmetic/lists.js'
import { totalWeight } from '../methods/lottery/compact-form.js'
import type { Mixture, Narrow, NarrowTable } from './narrow.js'
import { greedyPricer, penaltyPricer } from './pricers.js'
import type { Work } from './work.js'

/** A new point this close to the corral's affine hull, relative to its length squared, would ruin the factor. */
const leastPivot = 1e-13

/** A smaller gain than this may be rounding error. */
export const leastGain = 1e-6

/**
 * Wolfe's nearest-point algorithm (1976): the mixture of the points given so far that is nearest to the origin. The
 * points in use, the corral, stay affinely independent, so there is at most one more of them than there are dimensions.
 */
export class Corral<Item> {
  readonly items: Item[] = []
  weights: number[] = []
  /** The current mixture. */
  readonly nearest: Float64Array
  distanceSquared = Infinity
  readonly #work: Work
  readonly #points: Float64Array[] = []
  /** The rows of the lower Cholesky factor of the points' Gram matrix plus ones. */
  readonly #factor: Float64Array[] = []

  constructor(dimensions: number, work: Work) {
    this.nearest = new Float64Array(dimensions)
    this.#work = work
  }

  /** How far a point lies past the mixture, towards the origin. At 1 it is level with the origin. */
  gain(point: Float64Array): number {
    return this.items.length === 0 ? Infinity : 1 - dot(point, this.nearest, point.length) / this.distanceSquared
  }

  /** Adds a point and mixes again. Says whether the mixture came nearer. */
  add(item: Item, point: Float64Array): boolean {
    const before = this.distanceSquared
    if (!this.#append(point)) return false
    this.items.push(item)
    this.#points.push(point)
    this.weights.push(0)
    // Each pass but the last drops a point.
    while (!this.#moveTowards(this.#affineWeights())) this.#work.steps += this.items.length
    this.#mix()
    if (this.distanceSquared < 1e-10) this.#refine()
    return this.distanceSquared < before
  }

  isWithin(allowed: Float64Array): boolean {
    return this.items.length > 0 && this.nearest.every((error, index) => Math.abs(error) <= allowed[index])
  }

  /** Whole weights with the agreed total, without the items that round to nothing. */
  rounded(): { items: Item[]; weights: number[] } {
    const weights = this.weights.map((weight) => Math.round(weight * totalWeight))
    if (weights.length === 0) return { items: [], weights }
    const heaviest = weights.indexOf(Math.max(...weights))
    weights[heaviest] += totalWeight - sum(weights)
    return { items: this.items.filter((_, index) => weights[index] > 0), weights: weights.filter((each) => each > 0) }
  }

  #append(point: Float64Array): boolean {
    const count = this.#points.length
    const row = new Float64Array(count + 1)
    for (let index = 0; index < count; index++) row[index] = 1 + dot(point, this.#points[index], point.length)
    this.#solveLower(row)
    const lengthSquared = 1 + dot(point, point, point.length)
    const pivot = lengthSquared - dot(row, row, count)
    this.#work.steps += count * point.length
    if (pivot <= leastPivot * lengthSquared) return false
    row[count] = Math.sqrt(pivot)
    this.#factor.push(row)
    return true
  }

  /** The weights, adding up to 1 but of either sign, of the nearest point in the corral's affine hull. */
  #affineWeights(): Float64Array {
    const weights = this.#solve(new Float64Array(this.items.length).fill(1))
    const total = sum(weights)
    return weights.map((weight) => weight / total)
  }

  /** Goes as far as the weights stay positive, and says whether that was all the way. */
  #moveTowards(goal: Float64Array): boolean {
    let reach = 1
    let blocking = -1
    for (let index = 0; index < goal.length; index++) {
      if (goal[index] > 0) continue
      const weight = this.weights[index]
      const limit = weight === 0 ? 0 : weight / (weight - goal[index])
      if (limit <= reach) [reach, blocking] = [limit, index]
    }
    this.weights = this.weights.map((weight, index) => Math.max(0, weight + reach * (goal[index] - weight)))
    if (blocking >= 0) this.#drop(blocking)
    return blocking < 0
  }

  /** Drops a point. Each later row of the factor then has an entry above the diagonal, which a Givens rotation removes. */
  #drop(dropped: number): void {
    for (const list of [this.items, this.weights, this.#points, this.#factor]) list.splice(dropped, 1)
    const count = this.#factor.length
    const cosines = new Float64Array(count)
    const sines = new Float64Array(count)
    for (let index = dropped; index < count; index++) {
      const row = this.#factor[index]
      let carried = row[dropped]
      for (let column = dropped; column < index; column++) {
        const next = row[column + 1]
        row[column] = cosines[column] * carried + sines[column] * next
        carried = cosines[column] * next - sines[column] * carried
      }
      const length = Math.sqrt(carried * carried + row[index + 1] * row[index + 1])
      cosines[index] = carried / length
      sines[index] = row[index + 1] / length
      row[index] = length
    }
    this.#work.steps += (count - dropped) * (count - dropped)
  }

  /** The Gram matrix squares the rounding error. One more solve, against the true residual, wins those digits back. */
  #refine(): void {
    const slopes = Float64Array.from(this.#points, (point) => dot(point, this.nearest, point.length))
    const correction = this.#solve(slopes)
    const affine = this.#affineWeights()
    const drift = sum(correction)
    this.weights = this.weights.map((weight, index) => Math.max(0, weight - correction[index] + drift * affine[index]))
    this.#mix()
  }

  #mix(): void {
    const { nearest } = this
    nearest.fill(0)
    for (let index = 0; index < this.#points.length; index++)
      addScaled(nearest, this.#points[index], this.weights[index], nearest.length)
    this.distanceSquared = dot(nearest, nearest, nearest.length)
    this.#work.steps += this.#points.length * nearest.length
  }

  #solveLower(values: Float64Array): void {
    for (let index = 0; index < this.#factor.length; index++) {
      const row = this.#factor[index]
      values[index] = (values[index] - dot(row, values, index)) / row[index]
    }
    this.#work.steps += this.#factor.length * this.#factor.length
  }

  #solve(values: Float64Array): Float64Array {
    this.#solveLower(values)
    for (let index = this.#factor.length - 1; index >= 0; index--) {
      values[index] /= this.#factor[index][index]
      addScaled(values, this.#factor[index], -values[index], index)
    }
    return values
  }
}

/** Four running sums let the processor overlap the additions. */
function dot(first: Float64Array, second: Float64Array, length: number): number {
  let [sum0, sum1, sum2, sum3] = [0, 0, 0, 0]
  let index = 0
  for (; index + 3 < length; index += 4) {
    sum0 += first[index] * second[index]
    sum1 += first[index + 1] * second[index + 1]
    sum2 += first[index + 2] * second[index + 2]
    sum3 += first[index + 3] * second[index + 3]
  }
  for (; index < length; index++) sum0 += first[index] * second[index]
  return sum0 + sum1 + sum2 + sum3
}

function addScaled(target: Float64Array, source: Float64Array, scale: number, length: number): void {
  let index = 0
  for (; index + 3 < length; index += 4) {
    target[index] += scale * source[index]
    target[index + 1] += scale * source[index + 1]
    target[index + 2] += scale * source[index + 2]
    target[index + 3] += scale * source[index + 3]
  }
  for (; index < length; index++) target[index] += scale * source[index]
}

/** If the target is within reach, some table has a gain of 1 or more. Near that, looking further is not worth it. */
const goodGain = 0.9
/** How many tries to spend on a table that helps at all, and on a better one when there is one already. */
const maxTries = 150
const triesForBetter = 4
/** Rounds in a row whose table did not bring the mixture nearer. */
const maxMisses = 10

/** Wolfe's algorithm mixes narrow tables, and its gradient prices the next one. Gives the nearest mixture that it finds. */
export async function searchNarrow(narrow: Narrow, work: Work): Promise<Mixture & { isLottery: boolean }> {
  const { bits } = narrow
  const target = narrow.target.map((weight) => weight / totalWeight)
  // A bit's error is measured in its own standard deviations, or rare bits would be the last to converge.
  const scale = target.map((mean) => 1 / Math.sqrt(Math.max(mean * (1 - mean), 1e-6)))
  const allowed = narrow.tolerance.map((weight, bit) => (weight / totalWeight) * scale[bit])
  const corral = new Corral<NarrowTable>(bits, work)
  const greedy = greedyPricer(narrow, work)
  const penalty = penaltyPricer(narrow, work)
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
      const table = pricer === 0 ? greedy(cost) : penalty(cost, tried < 2 ? 0.3 : 0.02 + 0.5 * work.random())
      if (table === undefined) continue
      const gain = corral.gain(place(table))
      if (gain > bestGain) [best, bestGain] = [table, gain]
      if (gain < goodGain) continue
      favourite = pricer
      break
    }
    return best
  }

  let isLottery = false
  for (let misses = 0; !isLottery && misses < maxMisses && !work.exhausted; ) {
    if (work.pauseDue) await work.pause()
    const table = nextTable()
    if (table === undefined) break
    misses = corral.add(table, place(table).slice()) ? 0 : misses + 1
    isLottery = corral.isWithin(allowed)
    for (let bit = 0; bit < bits; bit++) cost[bit] = corral.nearest[bit] * scale[bit]
  }
  const { items, weights } = corral.rounded()
  return { narrow, tables: items, weights, isLottery }
}
