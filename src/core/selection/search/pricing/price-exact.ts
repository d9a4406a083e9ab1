import type { Highs, Model } from 'highs'
import { indexesAt, type Layout, listAt } from '../../methods/lottery/layout.js'
import { type Constraints, createModel, type Row } from '../space/program.js'
import type { Work } from '../space/work.js'

/** What a lottery must give, beside the quotas and floors of its layout. */
export interface Goal {
  /** The seats of each cell, on average. */
  readonly means: readonly number[]
  /** For each assembly, the seats that a table may fill. */
  readonly sizes: readonly { readonly least: number; readonly most: number }[]
  /** Other sums of cells that every table keeps in range. */
  readonly sums: readonly Row[]
  /** The part of the usual tolerances that is allowed. */
  readonly leeway: number
}

export interface ExactPrice {
  /** Valid tables met on the way, the cheapest last. */
  readonly tables: readonly Int32Array[]
  /** No valid table costs less. Infinite when there is no valid table. */
  readonly bound: number
}

const maxNodes = 20_000
/** What a call and a simplex iteration count for, for each column of the model. */
const stepsPerCall = 20_000
const stepsPerIteration = 100

/** Finds the cheapest of all valid tables, as an integer program. The caller must `dispose` of it. */
export class ExactPricer {
  readonly #highs: Highs
  readonly #model: Model
  readonly #layout: Layout
  readonly #work: Work
  readonly #columns: number

  constructor(highs: Highs, layout: Layout, goal: Goal, work: Work) {
    const constraints = validTables(layout, goal)
    const isOverlap = (column: number): boolean => column >= layout.cells && column < layout.cells + layout.upper.length
    const integrality = Int32Array.from(constraints.upper, (_, column) => (isOverlap(column) ? 0 : 1))
    this.#highs = highs
    this.#layout = layout
    this.#work = work
    this.#columns = integrality.length
    this.#model = createModel(highs, constraints, integrality)
    this.#model.options.set({ output_flag: false, mip_max_nodes: maxNodes, mip_rel_gap: 0, mip_abs_gap: 1e-7 })
  }

  /**
   * Finds the cheapest table. A link's cost is for each seat of its overlap, and is not positive. Stops at a table that
   * costs `enough`.
   */
  price(cellCost: Float64Array, linkCost: Float64Array, enough: number): ExactPrice {
    const { cells, linkOf } = this.#layout
    const { callbackType, modelStatus } = this.#highs.constants
    const cost = new Float64Array(this.#columns)
    cost.set(cellCost)
    for (const [pair, link] of linkOf.entries()) cost[cells + pair] = linkCost[link]
    this.#model.clearSolver()
    this.#model.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, cost)
    this.#model.options.set({ objective_target: enough })

    const tables: Int32Array[] = []
    const collect = (values: Float64Array): void => {
      tables.push(Int32Array.from(values.subarray(0, cells), Math.round))
    }
    const result = this.#model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) collect(data.mip_solution)
      },
    })
    const iterations = Math.max(0, Number(this.#model.info.get('simplex_iteration_count')))
    this.#work.steps += this.#columns * (stepsPerCall + stepsPerIteration * iterations)
    if (result.modelStatus === modelStatus.infeasible) return { tables: [], bound: Infinity }
    if (result.modelStatus !== modelStatus.optimal) return { tables, bound: -Infinity }
    collect(this.#model.getSolution().colValue)
    return { tables, bound: Number(this.#model.info.get('mip_dual_bound')) }
  }

  dispose(): void {
    this.#model.dispose()
  }
}

type Term = readonly [column: number, factor: number]

/** The columns are the cells, then each pair's overlap, then switches that say which child supplies a cell. */
function validTables(layout: Layout, { means, sizes, sums }: Goal): Constraints {
  const { part, cells, rowStart, assemblyOf, classOf, links, upper, lower, pairsOfLink, pairsBelow } = layout
  const most = Array.from(classOf, (each, cell) =>
    means[cell] === 0 ? 0 : Math.min(part.classes[each].size, sizes[assemblyOf[cell]].most),
  )
  for (const [pair, cell] of upper.entries()) most.push(Math.min(most[cell], most[lower[pair]]))
  const rows: Row[] = [...sizes.map((size, position) => ({ ...size, columns: indexesAt(rowStart, position) })), ...sums]
  const atLeast = (least: number, ...terms: Term[]): void => {
    rows.push({
      columns: terms.map(([column]) => column),
      factors: terms.map(([, factor]) => factor),
      least,
      most: Infinity,
    })
  }
  const overlaps = (pairs: Int32Array): Term[] => Array.from(pairs, (pair) => [cells + pair, 1])

  for (const [pair, cell] of upper.entries()) {
    for (const end of new Set([cell, lower[pair]])) atLeast(0, [end, 1], [cells + pair, -1])
  }
  for (const [link, { floor }] of links.entries()) {
    if (floor > 0) atLeast(floor, ...overlaps(listAt(pairsOfLink, link)))
  }
  for (let cell = 0; cell < cells; cell++) {
    const pairs = listAt(pairsBelow, cell)
    if (pairs.length === 0) continue
    // This is all of inheritance for one child or one seat. Otherwise it only tightens the relaxation.
    atLeast(0, [cell, -1], ...overlaps(pairs))
    if (pairs.length === 1 || most[cell] === 1) continue
    const switches = Array.from(pairs, () => most.push(1) - 1)
    atLeast(1, ...switches.map((column): Term => [column, 1]))
    for (const [index, pair] of pairs.entries()) {
      atLeast(-most[cell], [cells + pair, 1], [cell, -1], [switches[index], -most[cell]])
    }
  }
  return { lower: most.map(() => 0), upper: most, rows }
}
