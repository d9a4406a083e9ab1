// The lottery of a balanced draw or rotation: tables from a walk, mixed by Wolfe's algorithm.

import { groupsIn } from '../balance/groups.js'
import type { Census } from '../census/check-census.js'
import type { Lottery } from '../methods/lottery/compact-form.js'
import { indexesAt, type Layout, listAt } from '../methods/lottery/layout.js'
import { toLottery } from './search.js'
import { allowedError } from './space/bits.js'
import { type SearchOptions, Work } from './space/work.js'
import { down, type Rule, up, Walk } from './walk.js'
import { Corral } from './wolfe.js'

export interface BalancedGoal {
  readonly census: Census
  readonly layout: Layout
  /** By cell. */
  readonly means: readonly number[]
  /** By link: the least overlap in any table. */
  readonly floors: readonly number[]
  /** In a rotation: for each assembly, the cells of those who sit there now, and the part that is renewed. */
  readonly rotation?: { readonly stayers: readonly number[][]; readonly part: number }
}

/** How many seats each sum may be from its mean rounded down or up. */
export interface Widths {
  values: number
  totals: number
  stayers?: number
}

const budgetSteps = 30_000_000_000
/** The walk leans by turns with these strengths towards the tables that the mixture lacks. */
const strengths = [1, 0.4, 3, 0.1]
const maxWalks = 60
/** The rules are loosened when this many times in a row no table lies beyond the goal. */
const maxMisses = 3

function rulesFor({ census, layout, means, floors, rotation }: BalancedGoal, widthsOf: readonly Widths[]): Rule[] {
  const { part, rowStart, upper, lower, pairsOfLink, pairsBelow } = layout
  const near = (plus: number[], width: number): Rule => {
    const mean = plus.reduce((sum, cell) => sum + means[cell], 0)
    return { plus, least: down(mean) - width, most: up(mean) + width }
  }
  const rules = part.assemblies.flatMap((_, position) => {
    const [groups, widths] = [groupsIn(census, part, position), widthsOf[position]]
    const ofGroups = (name: 'values' | 'totals'): Rule[] =>
      groups[name].map(({ columns }) =>
        near(
          columns.map((column) => rowStart[position] + column),
          widths[name],
        ),
      )
    return [
      near(indexesAt(rowStart, position), 0),
      ...ofGroups('values'),
      ...ofGroups('totals'),
      ...(rotation ? [near(rotation.stayers[position], widths.stayers ?? 0)] : []),
    ]
  })

  // Of the two cells of a pair, the one with the smaller mean never seats more. That gives every child its share.
  const inOrder = (pair: number): [smaller: number, larger: number] =>
    means[upper[pair]] <= means[lower[pair]] ? [upper[pair], lower[pair]] : [lower[pair], upper[pair]]
  for (const [link, least] of floors.entries()) {
    const pairs = Array.from(listAt(pairsOfLink, link), inOrder)
    for (const [smaller, larger] of pairs) {
      const couldCross = smaller !== larger && up(means[smaller]) > down(means[larger])
      if (couldCross) rules.push({ plus: [larger], minus: [smaller], least: 0, most: Infinity })
    }
    rules.push({ plus: pairs.map(([smaller]) => smaller), least, most: Infinity })
  }
  // A cell that is due more than any one child gives it must still be supplied by one of them.
  for (const [cell, mean] of means.entries()) {
    const sources = Array.from(listAt(pairsBelow, cell), (pair) => lower[pair])
    if (sources.length === 0 || sources.some((source) => means[source] >= mean)) continue
    const plus = sources.filter((source) => down(means[source]) === down(mean))
    rules.push({ plus, minus: [cell], least: Math.max(0, plus.length - 1) * down(mean), most: Infinity })
  }
  return rules
}

/** Moves each assembly that has much of the mixture's error on to its next widths. Says whether any had one left. */
function loosen(levels: number[], last: number, rowOf: readonly number[], error: Float64Array): boolean {
  const errors = levels.map(() => 0)
  for (const [bit, row] of rowOf.entries()) errors[row] += error[bit] * error[bit]
  const worst = Math.max(...errors)
  const open = [...levels.keys()].filter((row) => levels[row] < last)
  const faulty = open.filter((row) => errors[row] >= worst / 4)
  const chosen = faulty.length > 0 ? faulty : open
  for (const row of chosen) levels[row]++
  return chosen.length > 0
}

/**
 * Each assembly begins with the first of the `widths`, and goes on to the next only if the search is stuck there. The same
 * goal always gives the same lottery, which its caller must check.
 */
export async function searchBalanced(
  goal: BalancedGoal,
  widths: readonly Widths[],
  options: SearchOptions,
): Promise<Lottery | undefined> {
  const { layout, means, rotation } = goal
  const work = new Work(budgetSteps, options)
  work.begin('narrow', 1)
  const levels = layout.part.assemblies.map(() => 0)
  const walkNow = (): Walk =>
    new Walk(
      means,
      rulesFor(
        goal,
        levels.map((level) => widths[level]),
      ),
      work,
    )
  let walk = walkNow()
  const { cells, chances } = walk
  const rowOf = cells.map((cell) => layout.assemblyOf[cell])
  const scales = chances.map((chance) => 1 / Math.sqrt(Math.max(1e-3, chance * (1 - chance))))
  const allowed = scales.map((scale, bit) => scale * allowedError(means[cells[bit]]) * (rotation?.part ?? 1))
  const corral = new Corral<Uint8Array>(cells.length, work)

  /** The first table that lies beyond the goal, as seen from the mixture, or else the best of many. */
  const nextTable = (): { set: Uint8Array; point: Float64Array; gain: number } | undefined => {
    const pull = Math.sqrt(cells.length / corral.distanceSquared)
    let best: ReturnType<typeof nextTable>
    for (let tries = 0; tries < maxWalks && !(best && best.gain >= 1); tries++) {
      const strength = pull * strengths[tries % strengths.length]
      const set = walk.find(corral.nearest.map((error, bit) => -error * scales[bit] * strength))
      if (!set) continue
      const point = scales.map((scale, bit) => scale * (set[bit] - chances[bit]))
      const gain = corral.gain(point)
      if (!best || gain > best.gain) best = { set, point, gain }
    }
    return best
  }

  // Near the edge of what the rules allow, every table helps a little, and the mixture creeps on for ever.
  const patience = Math.ceil((40 + cells.length / 6) * (rotation ? 1 : 4))
  let halved = { distanceSquared: Infinity, tables: 0 }
  for (let misses = 0; !corral.isWithin(allowed); ) {
    if (work.pauseDue) await work.pause()
    if (work.exhausted) return undefined
    const table = nextTable()
    misses = table && corral.add(table.set, table.point) && table.gain >= 1 ? 0 : misses + 1
    const { distanceSquared } = corral
    if (distanceSquared < halved.distanceSquared / 2) halved = { distanceSquared, tables: 0 }
    if (misses < maxMisses && ++halved.tables < patience) continue
    if (!loosen(levels, widths.length - 1, rowOf, corral.nearest)) return undefined
    walk = walkNow()
    misses = 0
    halved = { distanceSquared, tables: 0 }
  }
  const { items, weights } = corral.rounded()
  const tables = items.map((set) => {
    const table = means.map(down)
    for (const [bit, cell] of cells.entries()) table[cell] += set[bit]
    return table
  })
  return toLottery(layout, weights, (table, cell) => tables[table][cell])
}
