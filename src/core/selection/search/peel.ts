import { totalWeight } from '../methods/lottery/compact-form.js'
import { type Constraints, sumOf } from './program.js'
import type { Work } from './work.js'

/** Whole points, with whole weights that add up to the agreed total. */
interface Peeled {
  readonly points: Int32Array[]
  readonly weights: number[]
  /** The part of the weight that found no place, and went to the first point. */
  readonly unplaced: number
}

interface PeelOptions {
  /** The share of the longest possible step that is taken. */
  readonly stride: number
  /** It stops when this part of the weight is left. */
  readonly enough: number
  readonly maxPoints: number
  onProgress?(done: number): void
}

const tight = 1e-9
const shortestStep = 1e-9
/** Steps this much shorter than the best, this many in a row, show that no whole points mix to what is left. */
const stalling = 0.02
const patience = 12
const maxMisses = 4

/** The constraints for the points that may mix to `mean`: columns round it down or up, and tight rows stay tight. */
export function around({ rows }: Constraints, mean: Float64Array): Constraints {
  return {
    lower: Array.from(mean, (value) => Math.floor(value + tight)),
    upper: Array.from(mean, (value) => Math.ceil(value - tight) + 0),
    rows: rows.map((row) => {
      const sum = sumOf(row, mean)
      if (sum < row.least + tight) return { ...row, most: row.least }
      return sum > row.most - tight ? { ...row, least: row.most } : row
    }),
  }
}

/**
 * Finds whole points that average to `mean`. Each takes a share of the weight that is left, and so pushes the mean that
 * the rest must have away from itself. It is chosen to push that mean towards the middle of the constraints, by the slope
 * of their logarithmic barrier. The steps then stay long and the weight falls geometrically, so the number of points
 * depends on the least chance and the accuracy, not on the number of columns.
 */
export async function peel(
  { lower, upper, rows }: Constraints,
  mean: Float64Array,
  cheapest: (costs: Float64Array) => Int32Array | undefined,
  { stride, enough, maxPoints, onProgress }: PeelOptions,
  work: Work,
): Promise<Peeled> {
  const open = rows.filter(({ least, most }) => least < most)
  const columns = mean.length
  // Columns and open rows are treated alike, as values in ranges.
  const withSums = (values: ArrayLike<number>): Float64Array => {
    const all = new Float64Array(columns + open.length)
    all.set(values)
    for (let row = 0; row < open.length; row++) all[columns + row] = sumOf(open[row], values)
    return all
  }
  const least = Float64Array.from([...lower, ...open.map((row) => row.least)])
  const most = Float64Array.from([...upper, ...open.map((row) => row.most)])
  const rest = withSums(mean)
  const slope = (at: number): number =>
    least[at] === most[at] ? 0 : pull(rest[at] - least[at]) - pull(most[at] - rest[at])

  const found = new Map<string, { point: Int32Array; weight: number }>()
  let left = totalWeight
  let best = 0
  let shortSteps = 0
  let misses = 0
  while (left > enough * totalWeight && found.size < maxPoints && !work.exhausted) {
    onProgress?.(Math.log(left / totalWeight) / Math.log(enough))
    if (work.pauseDue) await work.pause()
    const costs = mean.map((_, column) => slope(column))
    for (const [row, { columns: members, factors }] of open.entries()) {
      const cost = slope(columns + row)
      for (let at = 0; at < members.length; at++) costs[members[at]] += cost * (factors ? factors[at] : 1)
    }
    const point = cheapest(misses === 0 ? costs : costs.map((cost) => cost * (1 + 0.05 * misses * work.random())))
    if (point === undefined && ++misses > maxMisses) break
    if (point === undefined) continue
    misses = 0
    const values = withSums(point)
    const longest = longestStep(rest, values, least, most)
    const weight = Math.floor(longest > 1 - tight ? left : stride * longest * left)
    best = Math.max(best, longest)
    shortSteps = longest < best * stalling ? shortSteps + 1 : 0
    if (longest < shortestStep || shortSteps > patience || weight === 0) break
    for (let at = 0; at < rest.length; at++) rest[at] += ((rest[at] - values[at]) * weight) / (left - weight)
    left -= weight
    const key = pointKey(point, lower)
    found.set(key, { point, weight: weight + (found.get(key)?.weight ?? 0) })
    work.steps += 50 * rest.length + 20_000
  }
  const entries = [...found.values()]
  return {
    points: entries.map(({ point }) => point),
    weights: entries.map(({ weight }, index) => (index === 0 ? weight + left : weight)),
    unplaced: left / totalWeight,
  }
}

/** The most weight that `values` can take, as a part of what is left, before the rest leaves its ranges. */
function longestStep(rest: Float64Array, values: Float64Array, least: Float64Array, most: Float64Array): number {
  let longest = 1
  for (let at = 0; at < rest.length; at++) {
    if (least[at] === most[at] || Math.abs(values[at] - rest[at]) < tight) continue
    const edge = values[at] > rest[at] ? least[at] : most[at]
    if (Number.isFinite(edge)) longest = Math.min(longest, (rest[at] - edge) / (values[at] - edge))
  }
  return longest
}

function pull(slack: number): number {
  return 1 / Math.max(slack, shortestStep)
}

function pointKey(point: Int32Array, lower: readonly number[]): string {
  const raised: number[] = []
  for (let column = 0; column < point.length; column++) {
    for (let above = point[column] - lower[column]; above > 0; above--) raised.push(column)
  }
  return raised.join()
}
