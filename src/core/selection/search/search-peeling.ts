import type { Highs } from 'highs'
import { totalWeight } from '../methods/lottery/compact-form.js'
import { indexesAt, listAt } from '../methods/lottery/layout.js'
import { around, type Mix, peel } from './peel.js'
import type { Mixture } from './search-narrow.js'
import { searchTransport } from './search-transport.js'
import { emptyTable, flip, type Narrow, type NarrowTable } from './space/narrow.js'
import { type Constraints, loadSolver, Program, type Row } from './space/program.js'
import type { Work } from './space/work.js'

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
  const pricer = new DivingPricer(await loadSolver(), constraints, work)
  try {
    const peeler = new Peeler(constraints, pricer, work)
    const found = await (narrow.bits <= fewBits ? peeler.placeAll(narrow) : peeler.placeInRounds(narrow, maxRounds))
    return found && { ...found, narrow, complete: true }
  } finally {
    pricer.dispose()
  }
}

type Tables = Pick<Mixture, 'tables' | 'weights'>

class Peeler {
  readonly #constraints: Constraints
  readonly #pricer: DivingPricer
  readonly #work: Work

  constructor(constraints: Constraints, pricer: DivingPricer, work: Work) {
    this.#constraints = constraints
    this.#pricer = pricer
    this.#work = work
  }

  async placeAll(narrow: Narrow): Promise<Tables | undefined> {
    const mix = await this.#peel(narrow, Math.min(...narrow.tolerance) / totalWeight, 20 * narrow.bits + 1000)
    // The last few units of weight cannot be cut finely enough, so this uses most of the margin in the tolerance.
    const isNear = narrow.tolerance.every((allowed, bit) => Math.abs(owed(narrow, mix, bit)) < 1.9 * allowed)
    return isNear ? { tables: mix.points.map((point) => tableOf(narrow, point)), weights: mix.weights } : undefined
  }

  async placeInRounds(narrow: Narrow, rounds: number): Promise<Tables | undefined> {
    const { points, weights, unplaced } = await this.#peel(narrow, leftByRound, narrow.bits)
    if (unplaced > leftByRound) return undefined
    const left = unplaced * totalWeight
    weights[0] -= left
    const tables = points.map((point) => tableOf(narrow, point))
    if (left === 0) return { tables, weights }

    const remainder = whatIsLeft(narrow, { points, weights }, left)
    this.#work.begin('transport', 1 / 3, 1000 * narrow.bits ** 2)
    const rest =
      (await searchTransport(remainder, { samples: 64, patience: 6 }, this.#work)) ??
      (rounds > 1 ? await this.placeInRounds(remainder, rounds - 1) : undefined)
    if (rest === undefined) return undefined
    const shares = rescale(rest.weights, totalWeight, left)
    const used = [...shares.keys()].filter((index) => shares[index] > 0)
    return {
      tables: [...tables, ...used.map((index) => rest.tables[index])],
      weights: [...weights, ...used.map((index) => shares[index])],
    }
  }

  #peel(narrow: Narrow, enough: number, maxPoints: number): ReturnType<typeof peel> {
    this.#work.begin('narrow', 1 / 2)
    const cheapest = (costs: Float64Array): Int32Array | undefined => this.#pricer.price(costs)
    return peel(this.#constraints, meansOf(narrow), cheapest, { stride, enough, maxPoints }, this.#work)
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

function owed({ target }: Narrow, { points, weights }: Mix, bit: number): number {
  return points.reduce((rest, point, index) => rest - point[bit] * weights[index], target[bit])
}

/** The targets for the weight that is `left`, as if that were the whole. */
function whatIsLeft(narrow: Narrow, placed: Mix, left: number): Narrow {
  const dues = Array.from(narrow.target, (_, bit) => owed(narrow, placed, bit))
  return {
    ...narrow,
    target: Float64Array.from(rescale(dues, left, totalWeight)),
    tolerance: narrow.tolerance.map((each) => (each * totalWeight) / left / 2),
  }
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
 * again. Slower than the other heuristics, but nearly exact. The caller must `dispose` of it.
 */
class DivingPricer {
  readonly #program: Program

  constructor(highs: Highs, constraints: Constraints, work: Work) {
    this.#program = new Program(highs, constraints, work)
    this.#program.model.options.set({
      dual_simplex_cost_perturbation_multiplier: 0,
      simplex_dual_edge_weight_strategy: 1,
    })
  }

  price(costs: Float64Array): Int32Array | undefined {
    const program = this.#program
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

  dispose(): void {
    this.#program.dispose()
  }
}
