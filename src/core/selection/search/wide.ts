// Wolfe's algorithm over all valid tables, with an integer program to find the next one.

import { toNumber } from '../arithmetic/fraction.js'
import { sum } from '../arithmetic/lists.js'
import { type Step, stepsOf } from '../methods/lottery/compact-form.js'
import { type Goal, indexesAt, type Layout, listAt } from '../methods/lottery/layout.js'
import { allowedError } from './narrow.js'
import { type Constraints, createModel, loadSolver, type Row } from './program.js'
import { Corral, leastGain } from './wolfe.js'
import type { Work } from './work.js'

type Failure = 'impossible' | 'budget'

/** The checker allows a share to be 1e-6 short. */
const allowedShortfall = 5e-7
/** How far above the target's cost HiGHS must bound every table, with costs of at most 1, for that to be believed. */
const proofMargin = 1e-5
const maxMisses = 10
const maxNodes = 20_000
/** What a call and a simplex iteration count for, for each column of the model. */
const stepsPerCall = 20_000
const stepsPerIteration = 100

/**
 * Starts from the `known` tables, and also keeps some `sums` of cells in range. Right means no longer imply fair shares, so
 * a link whose share falls short gets a coordinate of its own, and the search starts again from the tables that it has.
 */
export async function searchWide(
  goal: Goal,
  sums: readonly Row[],
  known: readonly Int32Array[],
  work: Work,
): Promise<Step[] | Failure> {
  const { layout, floors, renewal } = goal
  const { cells, links, linkOf } = layout
  const leeway = renewal.fresh / renewal.whole
  const shares = goal.shares.map(toNumber)
  const pool = [...known]
  const watched: number[] = []

  const { callbackType, modelStatus } = (await loadSolver()).constants
  const constraints = validTables(goal, sums)
  const isWhole = Int32Array.from(constraints.upper, (_, column) =>
    Number(column < cells || column >= cells + linkOf.length),
  )
  const model = createModel(constraints, isWhole)
  model.options.set({ mip_max_nodes: maxNodes, mip_rel_gap: 0, mip_abs_gap: 1e-7 })

  /** Gives the tables met on the way to the cheapest, or to one that costs `enough`, and what no table costs less than. */
  function cheapest(cellCost: Float64Array, linkCost: Float64Array, enough: number) {
    const cost = new Float64Array(isWhole.length)
    cost.set(cellCost)
    for (const [pair, link] of linkOf.entries()) cost[cells + pair] = linkCost[link]
    model.clearSolver()
    model.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, cost)
    model.options.set({ objective_target: enough })

    const tables: Int32Array[] = []
    const collect = (values?: Float64Array): undefined => {
      if (values) tables.push(Int32Array.from(values.subarray(0, cells), Math.round))
    }
    const result = model.run({ [callbackType.mipImprovingSolution]: ({ data }) => collect(data.mip_solution) })
    const iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')))
    work.steps += cost.length * (stepsPerCall + stepsPerIteration * iterations)
    if (result.modelStatus === modelStatus.infeasible) return { tables: [], bound: Infinity }
    if (result.modelStatus !== modelStatus.optimal) return { tables, bound: -Infinity }
    collect(model.getSolution().colValue)
    return { tables, bound: Number(model.info.get('mip_dual_bound')) }
  }

  /**
   * One run of the algorithm. A share need only be reached, so a table may claim either its overlap or just the floor,
   * whichever the gradient prefers. The mixture then meets the share exactly, and the true mean is no less.
   */
  async function mix(): Promise<Corral<Int32Array> | Failure> {
    const target = Float64Array.from([...goal.means.map(toNumber), ...watched.map((link) => shares[link])])
    const scale = target.map((due) => 1 / Math.sqrt(Math.max(Math.min(due, 0.25), 1e-6)))
    const allowed = target.map((due, index) => allowedError(due) * leeway * scale[index])
    const corral = new Corral<Int32Array>(target.length, work)

    const place = (table: Int32Array): Float64Array => {
      const claims = watched.map((link, at) =>
        corral.nearest[cells + at] <= 0 ? overlap(layout, table, link) : floors[link],
      )
      return target.map((due, index) => ((index < cells ? table[index] : claims[index - cells]) - due) * scale[index])
    }

    const bestOf = (tables: readonly Int32Array[], least: number): Int32Array | undefined => {
      const gains = tables.map((table) => corral.gain(place(table)))
      const best = gains.reduce((most, gain) => Math.max(most, gain), least)
      work.steps += 5 * tables.length * target.length
      return best > least ? tables[gains.indexOf(best)] : undefined
    }

    /** Asks the solver for cheap tables. If all cost more than the target, so does every mixture, and none can equal it. */
    const price = (): Int32Array[] | 'impossible' => {
      // The solver's tolerances are absolute, so the gradient is scaled until its largest entry is 1.
      const gradient = corral.nearest.map((error, index) => error * scale[index])
      const largest = gradient.reduce((most, each) => Math.max(most, Math.abs(each)), 0) || 1
      const cost = gradient.map((each) => each / largest)
      const linkCost = new Float64Array(links.length)
      let targetCost = sum(cost.keys(), (index) => cost[index] * target[index])
      for (const [at, link] of watched.entries()) {
        linkCost[link] = Math.min(0, cost[cells + at])
        targetCost -= Math.max(0, cost[cells + at]) * floors[link]
      }
      const { tables, bound } = cheapest(cost.subarray(0, cells), linkCost, targetCost - 0.3)
      const tolerated = 2 * (1e-6 * watched.length + sum(target, (due) => 1e-9 * Math.max(due, 1e-4)))
      return bound > targetCost + proofMargin + tolerated ? 'impossible' : tables
    }

    for (let misses = 0; !corral.isWithin(allowed); ) {
      if (work.pauseDue) await work.pause()
      if (work.exhausted || misses === maxMisses) return 'budget'
      let table = bestOf(pool, misses === 0 ? 1e-3 : Infinity)
      if (table === undefined) {
        const found = price()
        if (found === 'impossible') return found
        pool.push(...found)
        table = bestOf(found, leastGain)
      }
      if (table === undefined) return 'budget'
      misses = corral.add(table, place(table)) ? 0 : misses + 1
    }
    return corral
  }

  try {
    for (;;) {
      const corral = await mix()
      if (typeof corral === 'string') return corral
      const short = [...links.keys()].filter((link) => {
        const mean = sum(corral.items.entries(), ([at, table]) => corral.weights[at] * overlap(layout, table, link))
        return !watched.includes(link) && mean < shares[link] - allowedShortfall * leeway
      })
      const { items, weights } = corral.rounded()
      if (short.length === 0) return stepsOf(weights, (index) => items[index])
      watched.push(...short)
    }
  } finally {
    model.dispose()
  }
}

function overlap({ upper, lower, pairsOfLink }: Layout, table: Int32Array, link: number): number {
  return sum(listAt(pairsOfLink, link), (pair) => Math.min(table[upper[pair]], table[lower[pair]]))
}

type Term = readonly [column: number, factor: number]

/** The columns are the cells, then each pair's overlap, then switches that say which child supplies a cell. */
function validTables({ layout, means, sizes, floors }: Goal, sums: readonly Row[]): Constraints {
  const { part, cells, rowStart, assemblyOf, classOf, upper, lower, pairsOfLink, pairsBelow } = layout
  const most = Array.from(classOf, (held, cell) =>
    means[cell].numerator === 0n ? 0 : Math.min(part.classes[held].size, sizes[assemblyOf[cell]].most),
  )
  for (const [pair, cell] of upper.entries()) most.push(Math.min(most[cell], most[lower[pair]]))
  const rows: Row[] = [...sizes.map((size, position) => ({ ...size, columns: indexesAt(rowStart, position) })), ...sums]
  const atLeast = (least: number, ...terms: Term[]): void => {
    const [columns, factors] = [0, 1].map((side) => terms.map((term) => term[side]))
    rows.push({ columns, factors, least, most: Infinity })
  }
  const overlaps = (pairs: Int32Array): Term[] => Array.from(pairs, (pair) => [cells + pair, 1])

  for (const [pair, cell] of upper.entries()) {
    for (const end of new Set([cell, lower[pair]])) atLeast(0, [end, 1], [cells + pair, -1])
  }
  for (const [link, floor] of floors.entries()) if (floor > 0) atLeast(floor, ...overlaps(listAt(pairsOfLink, link)))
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
