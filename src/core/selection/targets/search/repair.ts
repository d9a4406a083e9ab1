import { type Constraints, type Solved, sumOf } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'

/** How many of the groups that cost least to change may be swapped, and for how many swaps, in each try. */
const efforts = [
  { candidates: 200, swaps: 200 },
  { candidates: 500, swaps: 1000 },
] as const
const restingSwaps = 3
/** Most panels are mended by this many swaps, with no need to list the pairs. */
const swapsBeforePairs = 6

/** Rounds the linear program's answer to a whole panel, and swaps people until it meets the limits, if it can. */
export function repair(problem: Problem, limits: Constraints, solved: Solved, work: Work): Int32Array | undefined {
  const { values, reducedCosts } = solved
  const rounded = new Int32Array(values.length)
  const doubt = new Float64Array(values.length)
  const [seated, waiting, parts]: number[][] = [[], [], []]
  let missing = problem.seats
  for (let column = 0; column < values.length; column++) {
    rounded[column] = Math.floor(values[column] + 1e-7)
    doubt[column] = Math.abs(reducedCosts[column]) + 1e-9 * work.random()
    missing -= rounded[column]
    if (values[column] > rounded[column] + 1e-7) parts.push(column)
    if (limits.lower[column] === limits.upper[column]) continue
    if (rounded[column] > limits.lower[column]) seated.push(column)
    else waiting.push(column)
  }
  parts.sort((first, second) => values[second] - rounded[second] - values[first] + rounded[first])
  for (const column of parts.slice(0, missing)) rounded[column]++
  if (parts.length === 0) return rounded
  for (const list of [seated, waiting]) list.sort((first, second) => doubt[first] - doubt[second])
  work.steps += 200 * values.length

  for (const { candidates, swaps } of efforts) {
    // Far more are left out than seated, so each side gets places of its own.
    const chosen = [...seated.slice(0, candidates / 4), ...waiting.slice(0, candidates)]
    const mender = new Mender(problem, limits, solved, rounded.slice(), chosen, work)
    if (mender.mend(swaps)) return mender.panel
  }
  return undefined
}

/**
 * Swaps one person for another to mend a broken row. A row that stays broken weighs more and more, until it outweighs the
 * costs. People are given by their places among the candidates.
 */
class Mender {
  readonly panel: Int32Array
  readonly #problem: Problem
  readonly #limits: Constraints
  readonly #solved: Solved
  readonly #candidates: readonly number[]
  readonly #work: Work
  /** The rows of each candidate, end to end. */
  readonly #own: Int32Array
  readonly #counts: number[]
  readonly #unit: number
  readonly #penalties: Float64Array
  /** What one more would cost in each row, and one fewer. */
  readonly #more: Float64Array
  readonly #fewer: Float64Array
  readonly #broken = new Set<number>()
  readonly #restsUntil: Int32Array
  #pairs: { sums: PairSums; rowKeys: Int32Array; keys: Int32Array } | undefined

  constructor(
    problem: Problem,
    limits: Constraints,
    solved: Solved,
    panel: Int32Array,
    candidates: readonly number[],
    work: Work,
  ) {
    const { rows } = limits
    this.panel = panel
    this.#problem = problem
    this.#limits = limits
    this.#solved = solved
    this.#candidates = candidates
    this.#work = work
    this.#own = new Int32Array(candidates.length * problem.firstRow.length)
    for (const [at, column] of candidates.entries()) this.#own.set(problem.rowsOf[column], at * problem.firstRow.length)
    this.#counts = rows.map((row) => sumOf(row, panel))
    const doubts = Float64Array.from(candidates, (column) => Math.abs(solved.reducedCosts[column])).sort()
    this.#unit = Math.max(doubts[doubts.length >> 1] ?? 0, 1e-9)
    this.#penalties = new Float64Array(rows.length).fill(this.#unit)
    this.#more = new Float64Array(rows.length)
    this.#fewer = new Float64Array(rows.length)
    this.#restsUntil = new Int32Array(candidates.length)
    for (const row of rows.keys()) this.#review(row)
  }

  mend(swaps: number): boolean {
    const work = this.#work
    for (let swap = 0; swap < swaps && this.#broken.size > 0; swap++) {
      if (swap >= swapsBeforePairs && this.#swapPairs()) continue
      const { cost, leaver, joiner } = this.#bestSwap([...this.#broken][work.below(this.#broken.size)], swap)
      for (const row of cost >= 0 ? [...this.#broken] : []) {
        this.#penalties[row] += this.#unit / 2 + this.#penalties[row] / 50
        this.#review(row)
      }
      if (leaver < 0 || (cost >= 0 && work.random() < 0.5)) continue
      this.#move(leaver, -1)
      this.#move(joiner, 1)
      for (const at of [leaver, joiner]) this.#restsUntil[at] = swap + 2 + work.below(restingSwaps)
    }
    return this.#broken.size === 0
  }

  #bestSwap(row: number, swap: number): { cost: number; leaver: number; joiner: number } {
    const own = this.#own
    const more = this.#more
    const fewer = this.#fewer
    const { firstRow } = this.#problem
    const width = firstRow.length
    const isOver = this.#counts[row] > this.#limits.rows[row].most
    const feature = firstRow.findLastIndex((first) => first <= row)
    const [leavers, joiners, costs]: number[][] = [[], [], []]
    for (let at = 0; at < this.#candidates.length; at++) {
      const step = (own[at * width + feature] === row) === isOver ? -1 : 1
      const changes = step < 0 ? fewer : more
      let cost = step * this.#solved.reducedCosts[this.#candidates[at]]
      for (let place = at * width; place < (at + 1) * width; place++) cost += changes[own[place]]
      costs.push(cost)
      if (this.#restsUntil[at] <= swap && this.#can(at, step)) (step < 0 ? leavers : joiners).push(at)
    }

    const best = { cost: Infinity, leaver: -1, joiner: -1 }
    // A row that the two share does not change, so what each would have cost there is taken back.
    const shared = new Float64Array(more.length)
    for (const leaver of leavers) {
      const rows = this.#problem.rowsOf[this.#candidates[leaver]]
      for (const each of rows) shared[each] = more[each] + fewer[each]
      for (const joiner of joiners) {
        let cost = costs[leaver] + costs[joiner]
        for (let place = joiner * width; place < (joiner + 1) * width; place++) cost -= shared[own[place]]
        if (cost < best.cost) Object.assign(best, { cost, leaver, joiner })
      }
      for (const each of rows) shared[each] = 0
    }
    this.#work.steps += width * (leavers.length * joiners.length + 8 * costs.length)
    return best
  }

  /**
   * With many features, no one swap may mend every row. Each target has a random key, and each person the sum of theirs.
   * So two who would mend everything in place of two others are found by the sum of their keys.
   */
  #swapPairs(): boolean {
    const candidates = this.#candidates
    const { reducedCosts } = this.#solved
    const { sums, rowKeys, keys } = this.#listPairs()
    let wanted = 0
    let best = { cost: 0, moves: [] as number[] }
    for (const row of this.#broken) {
      const { least, most } = this.#limits.rows[row]
      const lack = Math.min(most, Math.max(least, this.#counts[row])) - this.#counts[row]
      if (rowKeys[row] === 0) return false
      wanted += lack * rowKeys[row]
      best.cost += Math.abs(lack) * this.#penalties[row]
    }
    const leavers = [...candidates.keys()].filter((at) => this.#can(at, -1))
    let [one, other] = [0, 0]
    const consider = (first: number, second: number): void => {
      const gained = reducedCosts[candidates[first]] + reducedCosts[candidates[second]]
      const cost = gained - reducedCosts[candidates[one]] - reducedCosts[candidates[other]]
      if (cost < best.cost && this.#can(first, 1) && this.#can(second, 1)) {
        best = { cost, moves: [one, other, first, second] }
      }
    }
    for (let first = 0; first < leavers.length; first++) {
      for (let second = first + 1; second < leavers.length; second++) {
        one = leavers[first]
        other = leavers[second]
        sums.each((keys[one] + keys[other] + wanted) | 0, consider)
      }
    }
    this.#work.steps += 10 * leavers.length * leavers.length
    for (const [index, at] of best.moves.entries()) this.#move(at, index < 2 ? -1 : 1)
    return best.moves.length > 0
  }

  #listPairs(): { sums: PairSums; rowKeys: Int32Array; keys: Int32Array } {
    if (this.#pairs) return this.#pairs
    const { rowsOf, firstRow } = this.#problem
    // The rows of households have no key. They are seldom broken, and single swaps mend them.
    const rowKeys = new Int32Array(this.#counts.length)
    for (let row = 1; row < firstRow[firstRow.length - 1]; row++) rowKeys[row] = this.#work.below(2 ** 32)
    const keys = Int32Array.from(this.#candidates, (column) =>
      rowsOf[column].reduce((sum, row) => sum + rowKeys[row], 0),
    )
    this.#pairs = { sums: new PairSums(keys, this.#work), rowKeys, keys }
    return this.#pairs
  }

  #can(at: number, step: number): boolean {
    const column = this.#candidates[at]
    return this.panel[column] !== (step < 0 ? this.#limits.lower : this.#limits.upper)[column]
  }

  #move(at: number, step: number): void {
    this.panel[this.#candidates[at]] += step
    for (const row of this.#problem.rowsOf[this.#candidates[at]]) {
      this.#counts[row] += step
      this.#review(row)
    }
  }

  #review(row: number): void {
    if (row === 0) return
    const { least, most } = this.#limits.rows[row]
    const costAt = (count: number): number => {
      const allowed = Math.min(most, Math.max(least, count))
      return this.#solved.rowPrices[row] * allowed + this.#penalties[row] * Math.abs(count - allowed)
    }
    const count = this.#counts[row]
    this.#more[row] = costAt(count + 1) - costAt(count)
    this.#fewer[row] = costAt(count - 1) - costAt(count)
    if (count < least || count > most) this.#broken.add(row)
    else this.#broken.delete(row)
  }
}

/** Where many pairs have one sum, any few of them will do. */
const longestChain = 20

/** Every pair of some keys, looked up by their sum modulo 2^32. */
export class PairSums {
  readonly #keys: Int32Array
  readonly #heads: Int32Array
  readonly #next: Int32Array

  constructor(keys: Int32Array, work: Work) {
    const count = keys.length
    const heads = new Int32Array(1 << (32 - Math.clz32(count * count))).fill(-1)
    const next = new Int32Array(count * count)
    for (let first = count - 1; first >= 0; first--) {
      for (let second = count - 1; second > first; second--) {
        const slot = (keys[first] + keys[second]) & (heads.length - 1)
        next[first * count + second] = heads[slot]
        heads[slot] = first * count + second
      }
    }
    this.#keys = keys
    this.#heads = heads
    this.#next = next
    work.steps += 5 * count * count
  }

  /** Visits the positions of pairs with this sum, the earliest first. */
  each(sum: number, visit: (first: number, second: number) => void): void {
    const keys = this.#keys
    let pair = this.#heads[sum & (this.#heads.length - 1)]
    for (let left = longestChain; pair >= 0 && left > 0; left--, pair = this.#next[pair]) {
      const second = pair % keys.length
      const first = (pair - second) / keys.length
      if (((keys[first] + keys[second] - sum) | 0) === 0) visit(first, second)
    }
  }
}
