// Cheap panels from the solver, and the swaps that make a whole panel of a linear program's answer.

import { type Constraints, type Outcome, Program, type Solved, sumOf } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'

interface Priced {
  readonly panel: Int32Array | undefined
  /** No panel costs less. It is infinite if there is no panel. */
  readonly bound: number
}

interface PanelPricer {
  /** Rounds the linear program. It takes milliseconds, but may miss the cheapest panel, or find none. */
  guess(costs: Float64Array): Priced
  /** Solves the integer program. It is a hundred times slower, and exact unless the solver reaches its limit. */
  solve(costs: Float64Array): Priced
  dispose(): void
}

/** Finds cheap panels within `limits`, which narrow the problem's own. The caller must `dispose` of it. */
export function pricerFor(problem: Problem, limits: Constraints, work: Work): PanelPricer {
  const linear = new Program(limits, work)
  linear.model.options.set({ dual_simplex_cost_perturbation_multiplier: 0 })
  let integer: Program | undefined
  return {
    guess(costs) {
      const solved = linear.minimise(costs)
      if (typeof solved === 'string') return nothing(solved)
      return { panel: repair(problem, limits, solved, work), bound: solved.bound }
    },
    solve(costs) {
      integer ??= new Program(limits, work, 'integer')
      integer.model.clearSolver()
      const solved = integer.minimise(costs)
      return typeof solved === 'string'
        ? nothing(solved)
        : { panel: Int32Array.from(solved.values), bound: solved.bound }
    },
    dispose() {
      linear.dispose()
      integer?.dispose()
    },
  }
}

function nothing(outcome: Outcome): Priced {
  return { panel: undefined, bound: outcome === 'infeasible' ? Infinity : -Infinity }
}

/** How many of the groups that cost least to change may be swapped, and for how many swaps, in each try. */
const efforts = [
  { candidates: 200, swaps: 200 },
  { candidates: 500, swaps: 1000 },
] as const
const restingSwaps = 3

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
    const panel = rounded.slice()
    if (mend(problem, limits, solved, { panel, candidates: chosen, swaps }, work)) return panel
  }
  return undefined
}

/**
 * Swaps one person for another to mend a broken row. A row that stays broken weighs more and more, until it outweighs the
 * costs. People are given by their places among the candidates.
 */
function mend(
  problem: Problem,
  limits: Constraints,
  { reducedCosts, rowPrices }: Solved,
  { panel, candidates, swaps }: { panel: Int32Array; candidates: readonly number[]; swaps: number },
  work: Work,
): boolean {
  const { firstRow, rowsOf } = problem
  const width = firstRow.length
  /** The rows of each candidate, end to end. */
  const own = new Int32Array(candidates.length * width)
  for (const [at, column] of candidates.entries()) own.set(rowsOf[column], at * width)
  const counts = limits.rows.map((row) => sumOf(row, panel))
  const doubts = Float64Array.from(candidates, (column) => Math.abs(reducedCosts[column])).sort()
  const unit = Math.max(doubts[doubts.length >> 1] ?? 0, 1e-9)
  const penalties = new Float64Array(counts.length).fill(unit)
  /** What one more would cost in each row, and one fewer. */
  const more = new Float64Array(counts.length)
  const fewer = new Float64Array(counts.length)
  const broken = new Set<number>()
  const restsUntil = new Int32Array(candidates.length)

  for (const row of counts.keys()) review(row)
  for (let swap = 0; swap < swaps && broken.size > 0; swap++) {
    const { cost, leaver, joiner } = bestSwap([...broken][work.below(broken.size)], swap)
    for (const row of cost >= 0 ? [...broken] : []) {
      penalties[row] += unit / 2 + penalties[row] / 50
      review(row)
    }
    if (leaver < 0 || (cost >= 0 && work.random() < 0.5)) continue
    move(leaver, -1)
    move(joiner, 1)
    for (const at of [leaver, joiner]) restsUntil[at] = swap + 2 + work.below(restingSwaps)
  }
  return broken.size === 0

  function bestSwap(row: number, swap: number): { cost: number; leaver: number; joiner: number } {
    const isOver = counts[row] > limits.rows[row].most
    const feature = firstRow.findLastIndex((first) => first <= row)
    const [leavers, joiners, costs]: number[][] = [[], [], []]
    for (let at = 0; at < candidates.length; at++) {
      const step = (own[at * width + feature] === row) === isOver ? -1 : 1
      const changes = step < 0 ? fewer : more
      let cost = step * reducedCosts[candidates[at]]
      for (let place = at * width; place < (at + 1) * width; place++) cost += changes[own[place]]
      costs.push(cost)
      if (restsUntil[at] <= swap && can(at, step)) (step < 0 ? leavers : joiners).push(at)
    }

    const best = { cost: Infinity, leaver: -1, joiner: -1 }
    // A row that the two share does not change, so what each would have cost there is taken back.
    const shared = new Float64Array(more.length)
    for (const leaver of leavers) {
      const left = rowsOf[candidates[leaver]]
      for (const each of left) shared[each] = more[each] + fewer[each]
      for (const joiner of joiners) {
        let cost = costs[leaver] + costs[joiner]
        for (let place = joiner * width; place < (joiner + 1) * width; place++) cost -= shared[own[place]]
        if (cost < best.cost) Object.assign(best, { cost, leaver, joiner })
      }
      for (const each of left) shared[each] = 0
    }
    work.steps += width * (leavers.length * joiners.length + 8 * costs.length)
    return best
  }

  function can(at: number, step: number): boolean {
    const column = candidates[at]
    return panel[column] !== (step < 0 ? limits.lower : limits.upper)[column]
  }

  function move(at: number, step: number): void {
    panel[candidates[at]] += step
    for (const row of rowsOf[candidates[at]]) {
      counts[row] += step
      review(row)
    }
  }

  function review(row: number): void {
    if (row === 0) return
    const { least, most } = limits.rows[row]
    const costAt = (count: number): number => {
      const allowed = Math.min(most, Math.max(least, count))
      return rowPrices[row] * allowed + penalties[row] * Math.abs(count - allowed)
    }
    const count = counts[row]
    more[row] = costAt(count + 1) - costAt(count)
    fewer[row] = costAt(count - 1) - costAt(count)
    if (count < least || count > most) broken.add(row)
    else broken.delete(row)
  }
}
