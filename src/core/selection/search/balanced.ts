// The lottery of a balanced draw or rotation: tables from a walk, mixed by Wolfe's algorithm.

import { toNumber } from '../arithmetic/fraction.js'
import { sum } from '../arithmetic/lists.js'
import { groupsIn } from '../balance/check-balance.js'
import type { Census } from '../census/check-census.js'
import { encodeLottery, type Lottery, stepsOf } from '../methods/lottery/compact-form.js'
import { type Goal, indexesAt, listAt, sourcesOf } from '../methods/lottery/layout.js'
import { allowedError } from './narrow.js'
import { Corral } from './wolfe.js'
import { type SearchOptions, searchSteps, Work } from './work.js'

interface BalancedGoal extends Goal {
  readonly census: Census
  /** In a rotation: for each assembly, the cells of those who sit there now. */
  readonly sitting?: readonly number[][]
}

/** How many seats each sum may be from its mean rounded down or up. */
export interface Widths {
  values: number
  totals: number
  stayers?: number
}

/** The walk leans by turns with these strengths towards the tables that the mixture lacks. */
const strengths = [1, 0.4, 3, 0.1]
const maxWalks = 60
/** The rules are loosened when this many times in a row no table lies beyond the goal. */
const maxMisses = 3

function rulesFor(
  { census, layout, floors, sitting }: BalancedGoal,
  means: number[],
  widthsOf: readonly Widths[],
): Rule[] {
  const { part, rowStart, upper, lower, pairsOfLink } = layout
  const near = (plus: number[], width: number): Rule => {
    const mean = sum(plus, (cell) => means[cell])
    return { plus, least: down(mean) - width, most: up(mean) + width }
  }
  const rules = part.assemblies.flatMap((_, position) => {
    const [groups, widths] = [groupsIn(census, part, position), widthsOf[position]]
    const cellAt = (column: number): number => rowStart[position] + column
    const ofGroups = (name: 'values' | 'totals'): Rule[] =>
      groups[name].map((columns) => near(columns.map(cellAt), widths[name]))
    return [
      near(indexesAt(rowStart, position), 0),
      ...ofGroups('values'),
      ...ofGroups('totals'),
      ...(sitting ? [near(sitting[position], widths.stayers ?? 0)] : []),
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
    const sources = sourcesOf(layout, cell)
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
  const { layout, renewal, sitting } = goal
  const means = goal.means.map(toNumber)
  const work = new Work(searchSteps, options)
  work.begin('narrow', 1)
  const levels = layout.part.assemblies.map(() => 0)
  const cells = [...means.keys()].filter((cell) => down(means[cell]) < up(means[cell]))
  const chances = Float64Array.from(cells, (cell) => means[cell] - down(means[cell]))
  const walkNow = () => {
    const widthsOf = levels.map((level) => widths[level])
    return walkerFor(means, cells, rulesFor(goal, means, widthsOf), work)
  }
  let walk = walkNow()
  const rowOf = cells.map((cell) => layout.assemblyOf[cell])
  const scales = chances.map((chance) => 1 / Math.sqrt(Math.max(1e-3, chance * (1 - chance))))
  const allowed = scales.map((scale, bit) => scale * allowedError(means[cells[bit]]) * (renewal.fresh / renewal.whole))
  const corral = new Corral<Uint8Array>(cells.length, work)

  /** The first table that lies beyond the goal, as seen from the mixture, or else the best of many. */
  const nextTable = (): { set: Uint8Array; point: Float64Array; gain: number } | undefined => {
    const pull = Math.sqrt(cells.length / corral.distanceSquared)
    let best: ReturnType<typeof nextTable>
    for (let tries = 0; tries < maxWalks && !(best && best.gain >= 1); tries++) {
      const strength = pull * strengths[tries % strengths.length]
      const set = walk(corral.nearest.map((error, bit) => -error * scales[bit] * strength))
      if (!set) continue
      const point = scales.map((scale, bit) => scale * (set[bit] - chances[bit]))
      const gain = corral.gain(point)
      if (!best || gain > best.gain) best = { set, point, gain }
    }
    return best
  }

  // Near the edge of what the rules allow, every table helps a little, and the mixture creeps on for ever.
  const patience = Math.ceil((40 + cells.length / 6) * (sitting ? 1 : 4))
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
  return encodeLottery(
    layout,
    stepsOf(weights, (table) => tables[table]),
  )
}

/** The sum of the cells in `plus`, less that of the cells in `minus`, must stay in a range. */
interface Rule {
  readonly plus: readonly number[]
  readonly minus?: readonly number[]
  readonly least: number
  readonly most: number
}

/** Every true fraction of a seat is far larger than this, and every rounding error far smaller. */
const tiny = 1e-11

const down = (mean: number): number => Math.floor(mean + tiny)
const up = (mean: number): number => Math.ceil(mean - tiny)

/** Close to the logarithm. `Math.log` may differ between browsers, and a square root does not. */
function nearLog(value: number): number {
  const root = Math.sqrt(Math.sqrt(Math.sqrt(value)))
  return 4 * (root - 1 / root)
}

/** A cell that has just moved stays for this many steps, so that the walk does not undo its last move. */
const restSteps = 4

/**
 * Rounds a table of means by coins, and then mends one broken rule at a time. `cells` are those whose means are not whole,
 * and each is one bit. The walk says which are rounded up, or nothing if it gets nowhere. `lean` tilts each bit's odds.
 */
function walkerFor(means: readonly number[], cells: readonly number[], rules: readonly Rule[], work: Work) {
  const bitOf = new Map(cells.map((cell, bit) => [cell, bit]))
  // For each rule its bits, and for each bit its rules, as pairs of an index and a sign.
  const bitsOf: number[][] = rules.map(() => [])
  const rulesOf: number[][] = cells.map(() => [])
  const [lowest, highest]: number[][] = [[], []]
  for (const [rule, { plus, minus = [], least, most }] of rules.entries()) {
    const terms = [...plus.map((cell) => [cell, 1]), ...minus.map((cell) => [cell, -1])]
    for (const [cell, sign] of terms) {
      const bit = bitOf.get(cell)
      if (bit === undefined) continue
      rulesOf[bit].push(rule, sign)
      bitsOf[rule].push(bit, sign)
    }
    const base = sum(terms, ([cell, sign]) => sign * down(means[cell]))
    const mean = sum(terms, ([cell, sign]) => sign * means[cell])
    // A bound that the mean touches must be met in every table.
    lowest.push((mean > most - tiny ? most : least) - base)
    highest.push((mean < least + tiny ? least : most) - base)
  }
  const sums = new Int32Array(rules.length)
  /** A rule weighs more each time that it has to be mended. */
  const weights = new Float64Array(rules.length)

  function miss(rule: number, change = 0): number {
    const total = sums[rule] + change
    if (total < lowest[rule]) return lowest[rule] - total
    return total > highest[rule] ? total - highest[rule] : 0
  }

  /** How much further a move of one bit would take the table from its rules. */
  function harm(bit: number, way: number): number {
    const own = rulesOf[bit]
    let total = 0
    for (let at = 0; at < own.length; at += 2)
      total += weights[own[at]] * (miss(own[at], way * own[at + 1]) - miss(own[at]))
    work.steps += 4 * own.length
    return total
  }

  return (lean: Float64Array): Uint8Array | undefined => {
    const wishes = lean.map((tilt, bit) => {
      const chance = means[cells[bit]] - down(means[cells[bit]])
      const coin = work.random()
      return nearLog((chance * coin + tiny) / ((1 - chance) * (1 - coin))) + tilt
    })
    const set = Uint8Array.from(wishes, (wish) => Number(wish > 0))
    sums.fill(0)
    weights.fill(2)
    for (const [bit, own] of rulesOf.entries()) {
      for (let at = 0; at < own.length && set[bit] === 1; at += 2) sums[own[at]] += own[at + 1]
    }
    const broken = [...sums.keys()].filter((rule) => miss(rule) > 0)
    const moved = new Int32Array(set.length).fill(-restSteps)
    work.steps += 40 * (set.length + sums.length)

    for (let step = 0; step < 10 * set.length + 300; ) {
      if (broken.length === 0) return set
      const pick = work.below(broken.length)
      const rule = broken[pick]
      if (miss(rule) === 0) {
        broken[pick] = broken[broken.length - 1]
        broken.pop()
        continue
      }
      step++
      weights[rule]++
      const rise = sums[rule] < lowest[rule] ? 1 : -1
      let best = -1
      let leastCost = Infinity
      for (let at = 0, bits = bitsOf[rule]; at < bits.length; at += 2) {
        const bit = bits[at]
        const way = 1 - 2 * set[bit]
        if (way !== rise * bits[at + 1]) continue
        const cost = harm(bit, way) - way * wishes[bit] + (step - moved[bit] < restSteps ? 1000 : 0)
        if (cost >= leastCost) continue
        best = bit
        leastCost = cost
      }
      if (best < 0) return undefined
      const way = 1 - 2 * set[best]
      set[best] += way
      moved[best] = step
      for (let at = 0, own = rulesOf[best]; at < own.length; at += 2) {
        const wasKept = miss(own[at]) === 0
        sums[own[at]] += way * own[at + 1]
        if (wasKept && miss(own[at]) > 0) broken.push(own[at])
      }
    }
    return undefined
  }
}
