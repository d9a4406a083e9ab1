import type { Highs, Model } from 'highs'
import type { Work } from './work.js'

/** A sum of columns that must stay in a range. Each counts once, unless `factors` says otherwise. */
export interface Row {
  readonly columns: readonly number[]
  readonly factors?: readonly number[]
  readonly least: number
  readonly most: number
}

export interface Constraints {
  readonly lower: readonly number[]
  readonly upper: readonly number[]
  readonly rows: readonly Row[]
}

export interface Solved {
  readonly values: Float64Array
  readonly cost: number
  /** No solution costs less. It is `cost`, unless an integer program was cut short. */
  readonly bound: number
  readonly reducedCosts: Float64Array
  readonly rowPrices: Float64Array
}

/** An `unfinished` program reached its limit of iterations, and can go on. `unknown` is any other end without an answer. */
export type Outcome = Solved | 'infeasible' | 'unfinished' | 'unknown'

let loading: Promise<Highs> | undefined
let highs: Highs

/** Loads HiGHS, which must be done before a model is made. It is 3.5 MB of WebAssembly that few searches need. */
export async function loadSolver(): Promise<Highs> {
  loading ??= import('highs').then((module) => module.default())
  try {
    highs = await loading
    return highs
  } catch (error) {
    loading = undefined
    throw error
  }
}

/** A HiGHS model with no costs yet. `integrality` has 1 for each column that must be whole. */
export function createModel({ lower, upper, rows }: Constraints, integrality?: Int32Array): Model {
  const starts = [0]
  for (const { columns } of rows) starts.push(starts[starts.length - 1] + columns.length)
  const shape = { numCols: lower.length, numRows: rows.length }
  const model = highs.createModel({
    ...shape,
    colCost: new Float64Array(lower.length),
    colLower: lower,
    colUpper: upper,
    rowLower: rows.map((row) => row.least),
    rowUpper: rows.map((row) => row.most),
    ...(integrality && { integrality }),
    matrix: {
      ...shape,
      format: 'csr',
      starts,
      indices: rows.flatMap((row) => row.columns),
      values: rows.flatMap((row) => row.factors ?? row.columns.map(() => 1)),
    },
  })
  model.options.set({ output_flag: false })
  return model
}

const maxNodes = 5_000
const stepsPerIntegerCall = 5_000_000

/** A linear or integer program that starts each solve from its last. The caller must `dispose` of it. */
export class Program {
  readonly model: Model
  readonly #work: Work
  readonly #isInteger: boolean
  #size: number

  constructor(constraints: Constraints, work: Work, kind: 'linear' | 'integer' = 'linear') {
    const { lower, rows } = constraints
    this.#work = work
    this.#isInteger = kind === 'integer'
    this.#size = rows.reduce((size, { columns }) => size + columns.length, lower.length + rows.length)
    this.model = createModel(constraints, this.#isInteger ? new Int32Array(lower.length).fill(1) : undefined)
    if (this.#isInteger) this.model.options.set({ mip_max_nodes: maxNodes, mip_rel_gap: 0, mip_abs_gap: 1e-8 })
    else
      this.model.options.set({ presolve: 'off', primal_feasibility_tolerance: 1e-9, dual_feasibility_tolerance: 1e-9 })
  }

  addColumn(rows: readonly number[], factors: readonly number[]): void {
    this.model.addCol(0, 0, Infinity, { indices: rows, values: factors })
    this.#size += rows.length
  }

  /** Solves the program. Without costs, it uses those of the last call. */
  minimise(costs?: Float64Array): Outcome {
    const { model } = this
    const statuses = highs.constants.modelStatus
    if (costs) model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs)
    const modelStatus = this.#run() ?? this.#run()
    if (modelStatus === undefined) return 'unknown'
    const iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')))
    this.#work.steps += this.#isInteger
      ? stepsPerIntegerCall + (this.#size + 2000) * (2000 + 10 * iterations)
      : (this.#size + 2000) * (50 + 2 * iterations)
    if (modelStatus === statuses.infeasible) return 'infeasible'
    if (modelStatus === statuses.iterationLimit) return 'unfinished'
    const cost = model.getObjectiveValue()
    if (modelStatus !== statuses.optimal && !(this.#isInteger && Number.isFinite(cost))) return 'unknown'
    const { colValue, colDual, rowDual } = model.getSolution()
    return {
      values: this.#isInteger ? colValue.map(Math.round) : colValue,
      cost,
      bound: this.#isInteger ? Number(model.info.get('mip_dual_bound')) : cost,
      reducedCosts: colDual,
      rowPrices: rowDual,
    }
  }

  /** HiGHS throws if rounding errors have spoilt the basis that it starts from. The next run then starts afresh. */
  #run(): number | undefined {
    try {
      return this.model.run().modelStatus
    } catch {
      this.model.clearSolver()
      return undefined
    }
  }

  dispose(): void {
    this.model.dispose()
  }
}

export function sumOf({ columns, factors }: Row, values: ArrayLike<number>): number {
  let sum = 0
  for (let at = 0; at < columns.length; at++) sum += values[columns[at]] * (factors ? factors[at] : 1)
  return sum
}
