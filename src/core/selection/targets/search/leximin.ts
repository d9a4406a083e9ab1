// Leximin chances, first as if panels could seat parts of people, and then over whole panels.

import { ascending, grouped, sum } from '../../arithmetic/lists.js'
import { Program, type Row, type Solved, sumOf } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import { pricerFor } from './pricer.js'
import { listed, type Problem, type Shares } from './problem.js'

/** Below this, a price is the solver's noise. */
const leastPrice = 1e-8

export interface Relaxed {
  /** Each group's mean seats. */
  readonly mean: Float64Array
  /** If not, the solver gave up after some levels, and only those are the best possible. */
  readonly isWhole: boolean
  /** For each target's row, how much the lowest chance depends on it. */
  readonly prices: Float64Array
}

/**
 * Solves for leximin as if panels could seat parts of people, which no lottery can beat. Each round raises the chance of
 * all who are not settled as far as it goes, and settles those who hold it back.
 */
export async function relaxedLeximin(problem: Problem, work: Work): Promise<Relaxed | undefined> {
  const { sizes, upper, rows } = problem
  const mean = new Float64Array(sizes.length)
  let last: Float64Array | undefined
  let prices: Float64Array | undefined
  let open = [...sizes.keys()].filter((column) => upper[column] > 0)
  while (open.length > 0) {
    const raised = await raiseRelaxedLevel(problem, open, { mean, last }, work)
    if (raised === undefined) break
    const { chance, reducedCosts, rowPrices, seats } = raised
    last = seats
    if (chance > leastPrice) prices ??= rowPrices.map(Math.abs)
    for (const column of open) mean[column] = chance * sizes[column]
    const settled = new Set(
      open.filter((column, at) => reducedCosts[at] > 1e-6 || mean[column] > upper[column] - 1e-10),
    )
    // The prices name one obstacle a round. Full rows are all plain at once, and there may be a household's worth each.
    for (const row of rows) {
      if (sumOf(row, mean) > row.most - 1e-10) for (const column of row.columns) settled.add(column)
    }
    const rest = open.filter((column) => !settled.has(column))
    if (rest.length === open.length) break
    open = rest
  }
  const isWhole = open.length === 0
  return last && { mean: isWhole ? mean : last, isWhole, prices: prices ?? new Float64Array(rows.length) }
}

/**
 * The columns are the seats that each open group has above the level, and then the level. That needs no row for a group.
 * The limits of groups and households seldom bind, so each becomes a row only once it is broken.
 */
async function raiseRelaxedLevel(
  { sizes, upper, rows, targetRows }: Problem,
  open: readonly number[],
  { mean, last }: { mean: Float64Array; last: Float64Array | undefined },
  work: Work,
): Promise<{ chance: number; reducedCosts: Float64Array; rowPrices: Float64Array; seats: Float64Array } | undefined> {
  const level = open.length
  const places = new Int32Array(sizes.length).fill(-1)
  for (const [at, column] of open.entries()) places[column] = at
  const people = sum(open, (column) => sizes[column])
  const restated = ({ columns, least, most }: Row): Row & { factors: number[] } => {
    const own = columns.filter((column) => places[column] >= 0)
    const taken = sum(columns, (column) => (places[column] < 0 ? mean[column] : 0))
    // The last level's answer stays within the limits, whatever its rounding.
    const held = last && sum(own, (column) => Math.min(upper[column], Math.max(mean[column], last[column])))
    return {
      columns: [...own.map((column) => places[column]), level],
      factors: [...own.map(() => 1), sum(own, (column) => sizes[column]) / people],
      least: Math.min(least - taken, held ?? Infinity),
      most: Math.max(most - taken, held ?? -Infinity),
    }
  }
  let waiting = [
    ...rows.slice(targetRows),
    ...open.map((column) => ({ columns: [column], least: 0, most: upper[column] })),
  ]
  const highest = open.reduce((least, column) => Math.min(least, upper[column] / sizes[column]), 1)
  const constraints = {
    lower: new Array<number>(level + 1).fill(0),
    upper: [...open.map((column) => Math.max(0, upper[column] - mean[column])), highest * people],
    rows: rows.slice(0, targetRows).map(restated),
  }
  const program = new Program(constraints, work)
  try {
    program.model.changeColCost(level, -1)
    program.model.options.set({ primal_feasibility_tolerance: 1e-10 })
    for (;;) {
      if (work.pauseDue) await work.pause()
      const solved = program.minimise()
      if (typeof solved === 'string') return undefined
      const chance = Math.max(0, solved.values[level] / people)
      const seats = mean.slice()
      for (const [at, column] of open.entries()) seats[column] = chance * sizes[column] + solved.values[at]
      const isBroken = (row: Row): boolean => sumOf(row, seats) > row.most + 1e-10
      const broken = waiting.filter(isBroken).map(restated)
      if (broken.length === 0) return { ...solved, chance, seats }
      waiting = waiting.filter((row) => !isBroken(row))
      for (const { columns, factors, most } of broken) {
        program.model.addRow(-Infinity, most, { indices: columns, values: factors })
      }
    }
  } finally {
    program.dispose()
  }
}

export interface Found extends Shares {
  /** How many people, counted from the least lucky, are known to have their leximin chance. */
  readonly settled: number
  /** No lottery that gives those their chances gives all the others more than this. */
  readonly ceiling: number
}

/** A panel that would raise the level by less than this is not worth having. */
const leastGain = 1e-7

/**
 * Leximin over whole panels by column generation, after Flanigan, Gölz, Gupta, Hennig and Procaccia (2021). A linear
 * program mixes the panels known so far, and its prices say which panel to look for next. It needs one panel to start.
 */
export async function exactLeximin(
  problem: Problem,
  { known, relaxed }: { known: Shares['panels']; relaxed: Float64Array | undefined },
  work: Work,
  onProgress: (done: number) => void,
): Promise<Found> {
  const { sizes, people } = problem
  // The columns are the level and then the panels. The rows are the groups' chances and then the sum of the weights.
  const floors = sizes.map(() => ({ columns: [0], factors: [-1], least: 0, most: Infinity }))
  const master = new Program(
    { lower: [0], upper: [Infinity], rows: [...floors, { columns: [], least: 1, most: 1 }] },
    work,
  )
  master.model.changeColCost(0, -1)
  // A new column leaves the last solution feasible, which only the primal simplex method can use.
  master.model.options.set({ simplex_strategy: 4, simplex_iteration_limit: 1000 })
  const pricer = pricerFor(problem, problem, work)
  const panels = new Map<string, readonly number[]>()
  let weights: Float64Array = Float64Array.of(1)
  let ceiling = 1

  /** Adds a panel as a column, and says whether it was new. */
  function add(panel: readonly number[]): boolean {
    if (panels.has(panel.join())) return false
    panels.set(panel.join(), panel)
    const seated = [...grouped(panel, (column) => column)]
    const chances = seated.map(([column, { length }]) => length / sizes[column])
    master.addColumn([...new Set(panel), sizes.length], [...chances, 1])
    return true
  }

  async function solveMaster(): Promise<Solved | undefined> {
    while (!work.exhausted) {
      if (work.pauseDue) await work.pause()
      const solved = master.minimise()
      // The basis is dense, which costs more than the size of the program suggests.
      work.steps += sizes.length ** 3 / 4
      if (solved === 'unfinished') continue
      if (typeof solved === 'string') break
      weights = solved.values.subarray(1)
      return solved
    }
    return undefined
  }

  /**
   * Adds panels that raise the lowest open chance, and lowers the ceiling as it learns. Gives a solution only if that chance
   * is proved to be the highest. It `isBlocked` if that is short of the ceiling that it began with.
   */
  async function raiseLevel(): Promise<(Solved & { isBlocked: boolean }) | undefined> {
    const firstCeiling = ceiling
    for (let solved = await solveMaster(); solved; solved = await solveMaster()) {
      const { values, rowPrices } = solved
      if (values[0] > firstCeiling - 1e-10) {
        ceiling = firstCeiling
        return { ...solved, isBlocked: false }
      }
      const costs = Float64Array.from(sizes, (size, column) => -rowPrices[column] / size)
      /** A panel that costs less than this would raise the level. */
      const breakEven = rowPrices[sizes.length]
      const gains = (panel: Int32Array | undefined): boolean =>
        panel !== undefined && sum(costs.keys(), (at) => costs[at] * panel[at]) < breakEven - 1e-9 && add(listed(panel))

      let { panel, bound } = pricer.guess(costs)
      let gained = gains(panel)
      for (let tries = 0; !gained && bound < breakEven - leastGain && tries < 6; tries++) {
        gained = gains(pricer.guess(costs.map((cost) => cost * (1 + 0.03 * tries * work.random()))).panel)
      }
      if (!gained && bound < breakEven - leastGain) {
        const exact = pricer.solve(costs)
        bound = exact.bound
        gained = gains(exact.panel)
      }
      ceiling = Math.min(ceiling, values[0] + breakEven - bound)
      if (!gained) return bound < breakEven - leastGain ? undefined : { ...solved, isBlocked: true }
    }
    return undefined
  }

  const open = new Set(sizes.keys())
  // The relaxed chances bound each level until the first one that falls short of them.
  let bounds = relaxed?.map((seats, column) => seats / sizes[column])
  let settled = 0
  try {
    for (const panel of known) add(panel.toSorted(ascending))
    while (open.size > 0) {
      onProgress(settled / people)
      ceiling = [...open].reduce((least, column) => Math.min(least, bounds?.[column] ?? 1), 1)
      const raised = await raiseLevel()
      if (raised === undefined) break
      const isAtCeiling = (column: number): boolean => (bounds?.[column] ?? 1) < ceiling + 1e-9
      const held = [...open].filter(raised.isBlocked ? (column) => raised.rowPrices[column] > leastPrice : isAtCeiling)
      if (held.length === 0) break
      if (raised.isBlocked) bounds = undefined
      for (const column of held) {
        open.delete(column)
        settled += sizes[column]
        master.model.changeCoefficient(column, 0, 0)
        master.model.changeRowBounds(column, raised.values[0], Infinity)
      }
    }
  } finally {
    master.dispose()
    pricer.dispose()
  }
  // Weights that are only noise are dropped, or a certain seat would be only nearly certain.
  const used = [...panels.values()].filter((_, index) => weights[index] > 1e-9)
  return { panels: used, weights: [...weights].filter((weight) => weight > 1e-9), settled, ceiling }
}
