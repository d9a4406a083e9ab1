import { Program, type Row, sumOf } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'

/** Below this, a price is the solver's noise. */
export const leastPrice = 1e-8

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
    const raised = await raiseLevel(problem, open, { mean, last }, work)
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
async function raiseLevel(
  { sizes, upper, rows, firstRow }: Problem,
  open: readonly number[],
  { mean, last }: { mean: Float64Array; last: Float64Array | undefined },
  work: Work,
): Promise<{ chance: number; reducedCosts: Float64Array; rowPrices: Float64Array; seats: Float64Array } | undefined> {
  const level = open.length
  const places = new Int32Array(sizes.length).fill(-1)
  for (const [at, column] of open.entries()) places[column] = at
  const people = open.reduce((sum, column) => sum + sizes[column], 0)
  const restated = ({ columns, least, most }: Row): Row & { factors: number[] } => {
    const own = columns.filter((column) => places[column] >= 0)
    const taken = columns.reduce((sum, column) => sum + (places[column] < 0 ? mean[column] : 0), 0)
    // The last level's answer stays within the limits, whatever its rounding.
    const held =
      last && own.reduce((sum, column) => sum + Math.min(upper[column], Math.max(mean[column], last[column])), 0)
    return {
      columns: [...own.map((column) => places[column]), level],
      factors: [...own.map(() => 1), own.reduce((sum, column) => sum + sizes[column], 0) / people],
      least: Math.min(least - taken, held ?? Infinity),
      most: Math.max(most - taken, held ?? -Infinity),
    }
  }
  const targetRows = firstRow[firstRow.length - 1]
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
