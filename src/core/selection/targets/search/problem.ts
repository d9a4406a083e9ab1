import { sum } from '../../arithmetic/lists.js'
import type { Constraints, Row } from '../../search/program.js'
import { groupBlocks, panelLimits } from '../lottery.js'
import { countValues, type Grouping, keptPeople, type Pool } from '../pool.js'

/**
 * A pool as an integer program with a column for each group. The rows are the seats, then each feature's targets, then
 * the blocks that have several groups. The columns are in an order that does not depend on the order of the people.
 */
export interface Problem extends Constraints {
  /** The seats that are to be drawn. */
  readonly seats: number
  readonly people: number
  readonly groupOf: readonly number[]
  readonly sizes: readonly number[]
  /** For each feature, the row of its first target, and then the first row after the targets. */
  readonly firstRow: readonly number[]
  /** The first row after the targets. */
  readonly targetRows: number
  /** For each column, its row in each feature, and then its block's row or else the row of the seats. */
  readonly rowsOf: readonly (readonly number[])[]
}

export function describeProblem(pool: Pool, { blocks, groups }: Grouping): Problem {
  const blockOf = groupBlocks(blocks)
  const valuesOf = (group: number): number[] => pool.people[groups[group][0]].values
  const makeUps = blocks.map((): string[] => [])
  for (const [group, block] of blockOf.entries()) makeUps[block].push(`${valuesOf(group)}x${groups[group].length}`)
  const blockKeys = makeUps.map((makeUp, block) => `${makeUp.sort().join(' ')}/${blocks[block].households}`)
  const keys = blockOf.map((block, group) => `${blockKeys[block]}/${valuesOf(group)}`)
  const groupOf = [...groups.keys()].sort((first, second) => (keys[first] < keys[second] ? -1 : 1))

  const kept = keptPeople(pool)
  const keptCounts = countValues(pool, kept)
  const seats = pool.seats - kept.length
  const rows: (Row & { columns: number[] })[] = [{ columns: [...groups.keys()], least: seats, most: seats }]
  const firstRow = [1]
  for (const [feature, { targets }] of pool.features.entries()) {
    for (const [value, { min, max }] of targets.entries()) {
      const seated = keptCounts[feature][value]
      rows.push({ columns: [], least: Math.max(0, min - seated), most: max - seated })
    }
    firstRow.push(rows.length)
  }
  const blockRows = new Map<number, number>()
  const rowsOf = groupOf.map((group, column) => {
    const block = blockOf[group]
    const { households, members } = blocks[block]
    if (members.length > 1 && !blockRows.has(block)) {
      blockRows.set(block, rows.push({ columns: [], least: 0, most: households }) - 1)
    }
    const own = [...valuesOf(group).map((value, feature) => firstRow[feature] + value), blockRows.get(block) ?? 0]
    for (const row of own) if (row > 0) rows[row].columns.push(column)
    return own
  })
  return {
    seats,
    people: sum(groups, ({ length }) => length),
    groupOf,
    sizes: groupOf.map((group) => groups[group].length),
    firstRow,
    targetRows: firstRow[firstRow.length - 1],
    rowsOf,
    lower: groupOf.map(() => 0),
    upper: groupOf.map((group) => blocks[blockOf[group]].households),
    rows,
  }
}

/** Panels that name a column for each seat, with weights in any unit. */
export interface Shares {
  readonly panels: (readonly number[])[]
  readonly weights: number[]
}

export function maxPanels({ seats }: Problem): number {
  return Math.min(panelLimits.panels, Math.floor(panelLimits.seatsInAllPanels / seats))
}

/** Turns a count of seats for each column into a list with a column for each seat. */
export function listed(counts: Int32Array): number[] {
  const panel: number[] = []
  for (let column = 0; column < counts.length; column++) {
    for (let left = counts[column]; left > 0; left--) panel.push(column)
  }
  return panel
}

/** Each column's seats on average. */
export function meanSeats({ sizes }: Problem, { panels, weights }: Shares): Float64Array {
  const total = sum(weights)
  const mean = new Float64Array(sizes.length)
  for (const [index, panel] of panels.entries()) {
    const share = weights[index] / total
    for (const column of panel) mean[column] += share
  }
  return mean
}

/** The lowest chance among those who can sit. */
export function lowestChance({ sizes, upper }: Problem, mean: Float64Array): number {
  return sizes.reduce((least, size, column) => (upper[column] > 0 ? Math.min(least, mean[column] / size) : least), 1)
}
