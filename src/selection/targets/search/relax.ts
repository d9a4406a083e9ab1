import type { Highs } from 'highs'
import { Program } from '../../search/space/program.js'
import type { Work } from '../../search/space/work.js'
import type { Problem } from './problem.js'

/** Below this, a price is the solver's noise. */
export const leastPrice = 1e-8

/**
 * Each group's mean seats under leximin, if panels could seat parts of people. No lottery does better. Each round raises
 * the chance of all who are not settled as far as it goes, and settles those who hold it back.
 */
export async function relaxedLeximin(highs: Highs, problem: Problem, work: Work): Promise<Float64Array | undefined> {
  const { sizes, lower, upper, rows } = problem
  const level = sizes.length
  const floors = sizes.map((size, column) => ({
    columns: [column, level],
    factors: [1, -size],
    least: 0,
    most: Infinity,
  }))
  const program = new Program(highs, { lower: [...lower, 0], upper: [...upper, 1], rows: [...floors, ...rows] }, work)
  const mean = new Float64Array(sizes.length)
  const open = new Set(sizes.keys())
  try {
    program.model.changeColCost(level, -1)
    while (open.size > 0) {
      if (work.pauseDue) await work.pause()
      const solved = program.minimise()
      if (typeof solved === 'string') return undefined
      const chance = Math.max(0, solved.values[level])
      for (const column of open) mean[column] = chance * sizes[column]
      const settled = [...open].filter(
        (column) => solved.rowPrices[column] * sizes[column] > leastPrice || mean[column] > upper[column] - 1e-10,
      )
      // The prices name one obstacle a round. Full rows are all plain at once, and there may be a household's worth each.
      for (const { columns, most } of rows) {
        if (columns.reduce((sum, column) => sum + mean[column], 0) > most - 1e-10) settled.push(...columns)
      }
      const before = open.size
      for (const column of settled) {
        if (!open.delete(column)) continue
        program.model.changeRowBounds(column, -Infinity, Infinity)
        program.model.changeColBounds(column, mean[column], mean[column])
      }
      if (open.size === before) return undefined
    }
    return mean
  } finally {
    program.dispose()
  }
}
