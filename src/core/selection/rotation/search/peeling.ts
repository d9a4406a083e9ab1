import { range, sum } from '../../arithmetic/lists.js'
import { totalWeight } from '../../methods/lottery/compact-form.js'
import { indexesAt, listAt } from '../../methods/lottery/layout.js'
import { emptyTable, flip, type Mixture, type Narrow, type NarrowTable } from '../../search/narrow.js'
import { around, peel } from '../../search/peel.js'
import { type Constraints, loadSolver, Program, type Row } from '../../search/program.js'
import { searchTransport } from '../../search/transport.js'
import type { Work } from '../../search/work.js'

/** Up to this many bits, peeling is quick enough to place all the weight. */
const fewBits = 700
/** Above that, the part of the weight that each round leaves for the transport. */
const leftByRound = 0.2
const maxRounds = 4
const stride = 0.6

/**
 * Peels tables off the target, each from a linear program. That is slow, but copes where the target lies close to a floor
 * and the other searches stall. It also leaves a mean that lies further inside, which the transport can often finish.
 */
export async function searchPeeling(narrow: Narrow, work: Work): Promise<Mixture | undefined> {
  const loose = constraintsOf(narrow)
  const constraints = { ...loose, rows: around(loose, meansOf(narrow)).rows }
  await loadSolver()
  const program = new Program(constraints, work)
  program.model.options.set({ dual_simplex_cost_perturbation_multiplier: 0, simplex_dual_edge_weight_strategy: 1 })

  async function peelOff(goal: Narrow, enough: number, maxPoints: number) {
    work.begin('narrow', 1 / 2)
    const cheapest = (costs: Float64Array) => dive(program, costs)
    const { points, ...peeled } = await peel(constraints, meansOf(goal), cheapest, { stride, enough, maxPoints }, work)
    return { ...peeled, narrow: goal, tables: points.map((point) => tableOf(goal, point)) }
  }

  async function placeAll(): Promise<Mixture | undefined> {
    const mixture = await peelOff(narrow, Math.min(...narrow.tolerance) / totalWeight, 20 * narrow.bits + 1000)
    // The last few units of weight cannot be cut finely enough, so this uses most of the margin in the tolerance.
    return owed(mixture).every((weight, bit) => Math.abs(weight) < 1.9 * narrow.tolerance[bit]) ? mixture : undefined
  }

  async function placeInRounds(goal: Narrow, rounds: number): Promise<Mixture | undefined> {
    const placed = await peelOff(goal, leftByRound, goal.bits)
    if (placed.unplaced > leftByRound) return undefined
    const left = placed.unplaced * totalWeight
    placed.weights[0] -= left
    if (left === 0) return placed

    // The weight that is left is searched for as if it were the whole.
    const target = Float64Array.from(rescale(owed(placed), left, totalWeight))
    const remainder = { ...goal, target, tolerance: goal.tolerance.map((each) => (each * totalWeight) / left / 2) }
    work.begin('transport', 1 / 3, 1000 * goal.bits ** 2)
    let rest = await searchTransport(remainder, work)
    if (rounds > 1) rest ??= await placeInRounds(remainder, rounds - 1)
    if (rest === undefined) return undefined
    const weights = [...placed.weights, ...rescale(rest.weights, totalWeight, left)]
    return { narrow: goal, tables: [...placed.tables, ...rest.tables], weights }
  }

  try {
    return await (narrow.bits <= fewBits ? placeAll() : placeInRounds(narrow, maxRounds))
  } finally {
    program.dispose()
  }
}

function meansOf({ target }: Narrow): Float64Array {
  return target.map((weight) => weight / totalWeight)
}

function tableOf(narrow: Narrow, point: Int32Array): NarrowTable {
  const table = emptyTable(narrow)
  for (const [bit, isSet] of point.entries()) if (isSet) flip(narrow, table, bit)
  return table
}

/** For each bit, the weight that it still lacks. */
function owed({ narrow, tables, weights }: Mixture): number[] {
  return range(0, narrow.bits).map(
    (bit) => narrow.target[bit] - sum(tables.keys(), (at) => tables[at].set[bit] * weights[at]),
  )
}

/** Rounds the running total, so that any run of the amounts is within one unit of its due. */
function rescale(amounts: readonly number[], from: number, to: number): number[] {
  let [running, allotted] = [0n, 0n]
  return amounts.map((amount) => {
    running += BigInt(amount)
    const share = (running * BigInt(to)) / BigInt(from) - allotted
    allotted += share
    return Number(share)
  })
}

/** The narrow tables as a linear program over their bits. */
function constraintsOf({ bits, implies, need, members, trigger, picks, rowStart }: Narrow): Constraints {
  const rows = Array.from(
    picks,
    (count, row): Row => ({ columns: indexesAt(rowStart, row), least: count, most: count }),
  )
  for (let bit = 0; bit < bits; bit++) {
    for (const forced of listAt(implies, bit)) {
      rows.push({ columns: [forced, bit], factors: [1, -1], least: 0, most: Infinity })
    }
  }
  for (const [group, least] of need.entries()) {
    const inside = [...listAt(members, group)]
    const columns = trigger[group] < 0 ? inside : [...inside, trigger[group]]
    rows.push({ columns, factors: columns.map((_, at) => (at < inside.length ? 1 : -1)), least, most: Infinity })
  }
  return { lower: new Array<number>(bits).fill(0), upper: new Array<number>(bits).fill(1), rows }
}

/**
 * Solves the linear program, whose answer is usually whole, and otherwise fixes the bit that is nearest to 1 and solves
 * again. Slower than the other heuristics, but nearly exact.
 */
function dive(program: Program, costs: Float64Array): Int32Array | undefined {
  const fixed: number[] = []
  let solved = program.minimise(costs)
  while (typeof solved !== 'string') {
    let [bit, highest] = [-1, 1e-6]
    for (const [each, value] of solved.values.entries())
      if (value > highest && value < 1 - 1e-6) [bit, highest] = [each, value]
    if (bit < 0) break
    fixed.push(bit)
    for (const value of [1, 0]) {
      program.model.changeColBounds(bit, value, value)
      solved = program.minimise()
      if (typeof solved !== 'string') break
    }
  }
  for (const bit of fixed) program.model.changeColBounds(bit, 0, 1)
  return typeof solved === 'string' ? undefined : Int32Array.from(solved.values, Math.round)
}
