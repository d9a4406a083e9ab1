// Starts from a sample of narrow tables, and corrects its errors row by row from the top. Each correction splits at most
// one table, so time grows with the square of the bits, where Wolfe's algorithm takes the cube.

import { grouped, range, sum } from '../arithmetic/lists.js'
import { totalWeight } from '../methods/lottery/compact-form.js'
import { indexesAt, listAt } from '../methods/lottery/layout.js'
import { type Mixer, mixerOf } from './mixer.js'
import { type Mixture, type Narrow, type NarrowTable, restOfRow } from './narrow.js'
import { greedyPricer, penaltyPricer } from './pricers.js'
import type { Work } from './work.js'

const maxSweeps = 60
const maxTables = 30_000
const maxRetries = 20
/** Between sweeps, stuck bits give up this many times their surplus, because the rows above will push some back. */
const overshoot = 4

/** `patience` is how many sweeps in a row may fail to halve the error. */
export async function searchTransport(
  narrow: Narrow,
  work: Work,
  { samples, patience } = { samples: 64, patience: 6 },
): Promise<Mixture | undefined> {
  const tables = await sampleTables(narrow, samples, work)
  if (tables.length === 0) return undefined
  const mixer = mixerOf(narrow, tables, work)
  const largestError = (): number => mixer.surplus.reduce((largest, each) => Math.max(largest, Math.abs(each)), 0)
  const tableLimit = Math.min(samples + 4 * narrow.bits + 4000, maxTables)
  await balance(mixer)
  let lastHalving = { sweep: 0, error: Infinity }
  for (let sweep = 0; sweep < maxSweeps; sweep++) {
    mixer.settings.friction = largestError()
    const blocked: ReadonlySet<number>[] = []
    for (let row = 0; row < narrow.rows; row++) {
      if (tables.length > tableLimit || work.exhausted) return undefined
      const stuck = await settleRow(mixer, row)
      if (stuck) blocked.push(stuck)
    }
    if (blocked.length === 0) return { narrow, tables, weights: mixer.weights }
    const error = largestError()
    if (error < lastHalving.error / 2) lastHalving = { sweep, error }
    if (sweep - lastHalving.sweep >= patience) break
    for (const bits of blocked) for (const bit of bits) mixer.pressure[bit]++
    for (const bits of blocked) await release(mixer, bits, 0, overshoot)
  }
  return undefined
}

const triesForEachTable = 6

/**
 * Valid tables whose mean is already near the target. Each puts the classes in one random order, as `priority` does
 * with people, and bends it only as far as the floors demand. Rows that share an order agree with each other as much as
 * they can, which leaves each of them the most seats free to move later.
 */
async function sampleTables(narrow: Narrow, count: number, work: Work): Promise<NarrowTable[]> {
  const { classOf, target } = narrow
  const [penalty, greedy] = [penaltyPricer(narrow, work), greedyPricer(narrow, work)]
  // Every class comes early, middling and late equally often, so that fewer tables give the same accuracy.
  const strata = narrow.layout.part.classes.map(() => work.shuffle(range(0, count)))
  const tables: NarrowTable[] = []
  for (let index = 0; index < count && !work.exhausted; index++) {
    if (work.pauseDue) await work.pause()
    const places = strata.map((order) => (order[index] + work.random()) / count)
    // Pareto sampling: the cost is negative with exactly the bit's due probability.
    const cost = target.map((weight, bit) => {
      const place = places[classOf[bit]]
      const due = weight / totalWeight
      return (place - due) / (place + due - 2 * place * due + Number.EPSILON)
    })
    let table: NarrowTable | undefined
    for (let tried = 0; table === undefined && tried < triesForEachTable; tried++) {
      table = penalty(cost, 0.05 * (1 + tried)) ?? greedy(cost)
    }
    if (table !== undefined) tables.push(table)
    else if (index >= 3 + 4 * tables.length) break
  }
  return tables
}

/** Changes whole tables while that lowers the squared error. It adds no table, and leaves less weight to move. */
async function balance(mixer: Mixer): Promise<void> {
  const { surplus, tables, weights, work } = mixer
  const weight = weights[weights.length - 1]
  mixer.settings.friction = weight / 2
  for (let pass = 0, kept = 1; pass < 30 && kept > 0 && !work.exhausted; pass++) {
    kept = 0
    for (let bit = 0; bit < surplus.length; bit++) {
      if (work.pauseDue) await work.pause()
      const start = work.below(tables.length)
      let tried = 0
      for (let offset = 1; offset <= tables.length && tried < 8 && Math.abs(surplus[bit]) > 0.75 * weight; offset++) {
        const index = (start + offset) % tables.length
        const table = tables[index]
        if (table.set[bit] !== (surplus[bit] > 0 ? 1 : 0)) continue
        tried++
        if (!mixer.attempt(table, bit, -1)) continue
        if (2 * mixer.costChange(table, surplus) + mixer.changed.length * weights[index] < 0) {
          mixer.keep(index, weights[index])
          kept++
        } else mixer.undo(table)
      }
    }
  }
}

/** Failed exchanges between two bits before that pair is given up. */
const maxFailures = 12
/** How many of the neediest bits are tried for a quiet hop before any other kind. */
const quietCandidates = 8
/** Among `manyTables`, a hop is first looked for in a few random ones. */
const fewTables = 256
const manyTables = 1000

/** A quiet swap changes no other row. */
interface Swap {
  readonly from: number
  readonly to: number
  readonly quiet: boolean
}

/** A swap, and a table that is known to allow it. */
interface Hop extends Swap {
  readonly table: NarrowTable
}

/** Tables that could give a bit up, but only to a bit that is in all of the `tight` floors. */
interface Holders {
  readonly tight: readonly number[]
  readonly tables: NarrowTable[]
}

/**
 * Brings one row to its targets and leaves the rows above as they are. It is a flow problem: weight moves from a bit
 * with too much to one with too little, directly or through others, in any table that can take the exchange. After a
 * failure it gives the bits that have too much between them, and no way to pass it on.
 */
async function settleRow(mixer: Mixer, row: number): Promise<ReadonlySet<number> | undefined> {
  const { narrow, tables, surplus, work } = mixer
  const { implies, impliedBy, groupsOf, isFloor, tolerance } = narrow
  const bits = indexesAt(narrow.rowStart, row)
  const isSettled = (): boolean => bits.every((bit) => Math.abs(surplus[bit]) <= tolerance[bit])
  const stuck = new Set<number>()
  // The row adds to the pressure below it only if it must.
  let isCareful = true
  let wasHeldBack = false

  for (let retries = 0; ; retries++) {
    mixer.settings.firstOpenRow = row + 1
    wasHeldBack = false
    await augment(true)
    if (wasHeldBack) await augment(false)
    if (isSettled()) return undefined
    // Where floors cross, a row may need two swaps at once, which is no path in the flow.
    if (retries === maxRetries || !(await release(mixer, stuck, row, 1))) return stuck
  }

  async function augment(careful: boolean): Promise<void> {
    isCareful = careful
    stuck.clear()
    for (let paths = 0; paths < 6 * bits.length + 50 && !isSettled() && !work.exhausted; paths++) {
      let source = -1
      for (const bit of bits) if (surplus[bit] > (source < 0 ? 0 : surplus[source]) && !stuck.has(bit)) source = bit
      if (source < 0) return
      const path = await findPath(source)
      if (path === undefined) continue
      let amount = Math.min(surplus[source], -surplus[path[path.length - 1].to])
      for (const hop of path) amount = move(hop, amount)
    }
  }

  /** Searches breadth first for swaps that lead to a bit with too little. If none does, all that it reached are stuck. */
  async function findPath(source: number): Promise<Hop[] | undefined> {
    const short = bits.filter((bit) => surplus[bit] < 0).sort((first, second) => surplus[first] - surplus[second])
    const neediest = short.slice(0, quietCandidates)
    const paths = new Map<number, Hop[]>([[source, []]])
    work.steps += 100 * bits.length
    for (const [from, path] of paths) {
      if (work.pauseDue) await work.pause()
      if (work.exhausted) break
      if (tables.length > manyTables) {
        const few = Array.from({ length: fewTables }, () => tables[work.below(tables.length)])
        const hop = firstHop(from, neediest, neediest, holdersAmong(few, from))
        if (hop) return [...path, hop]
      }
      const holders = holdersAmong(tables, from)
      const last = firstHop(from, neediest, short, holders)
      if (last) return [...path, last]
      for (const to of bits) {
        if (surplus[to] < 0 || paths.has(to) || stuck.has(to)) continue
        const hop = findHop({ from, to, quiet: false }, holders)
        if (hop) paths.set(to, [...path, hop])
      }
    }
    for (const bit of paths.keys()) stuck.add(bit)
    return undefined
  }

  /** The tables that could give up a bit, shuffled and grouped by their tight floors. The least bound come first. */
  function holdersAmong(some: readonly NarrowTable[], bit: number): Holders[] {
    const able = work.shuffle(some.filter((table) => canGive(table, bit)))
    work.steps += 10 * some.length + 100 * able.length
    return [...grouped(able, (table) => tightFloors(table, bit).join()).values()]
      .map((alike) => ({ tight: tightFloors(alike[0], bit), tables: alike }))
      .sort((first, second) => first.tight.length - second.tight.length)
  }

  /** Whether the table sets the bit although no row above forces it to. */
  function canGive({ set }: NarrowTable, bit: number): boolean {
    if (set[bit] === 0) return false
    for (let index = impliedBy.start[bit]; index < impliedBy.start[bit + 1]; index++) {
      if (impliedBy.items[index] < bits[0] && set[impliedBy.items[index]] === 1) return false
    }
    return true
  }

  function canTake({ set }: NarrowTable, { to, quiet }: Swap): boolean {
    work.steps += 10
    if (set[to] === 1) return false
    for (let index = implies.start[to]; quiet && index < implies.start[to + 1]; index++) {
      if (set[implies.items[index]] === 0) return false
    }
    return true
  }

  function tightFloors({ slack }: NarrowTable, bit: number): number[] {
    const tight: number[] = []
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      const group = groupsOf.items[index]
      if (slack[group] === 0 && isFloor[group] === 1) tight.push(group)
    }
    return tight
  }

  function isInAll(bit: number, groups: readonly number[]): boolean {
    work.steps += 20
    return groups.every((group) => listAt(groupsOf, bit).includes(group))
  }

  /** A quiet hop to one of the first bits, or else any hop to one of the second. */
  function firstHop(from: number, quietly: number[], anyhow: number[], holders: Holders[]): Hop | undefined {
    for (const quiet of [true, false]) {
      for (const to of quiet ? quietly : anyhow) {
        const hop = findHop({ from, to, quiet }, holders)
        if (hop) return hop
      }
    }
    return undefined
  }

  function findHop(swap: Swap, holders: readonly Holders[]): Hop | undefined {
    let failures = 0
    for (const { tight, tables: alike } of holders) {
      if (!isInAll(swap.to, tight)) continue
      for (const table of alike) {
        if (!canTake(table, swap)) continue
        if (exchange(table, swap)) {
          mixer.undo(table)
          return { ...swap, table }
        }
        if (++failures === maxFailures) return undefined
      }
    }
    return undefined
  }

  /** Moves as much of `amount` as it can, through neighbouring tables, and returns how much that was. */
  function move(hop: Hop, amount: number): number {
    const suits = (table: NarrowTable): boolean =>
      canGive(table, hop.from) && canTake(table, hop) && isInAll(hop.to, tightFloors(table, hop.from))
    let index = tables.indexOf(hop.table)
    // Starting where the run of such tables starts leaves it in two pieces, not three.
    while (index > 0 && suits(tables[index - 1])) index--
    let moved = 0
    let failures = 0
    for (let left = tables.length; left > 0 && moved < amount; left--, index = (index + 1) % tables.length) {
      const table = tables[index]
      work.steps += 10
      if (!suits(table) || (failures >= 10 * maxFailures && table !== hop.table)) continue
      if (exchange(table, hop)) moved += mixer.keep(index, amount - moved)
      else failures++
    }
    return moved
  }

  function exchange(table: NarrowTable, { from, to }: Swap): boolean {
    if (!mixer.attempt(table, from, to)) return false
    if (!isCareful || mixer.costChange(table, mixer.pressure, row + 1) <= 0) return true
    mixer.undo(table)
    wasHeldBack = true
    return false
  }
}

/**
 * Takes `multiple` times their surplus out of some stuck bits of one row, changing any row from `firstOpenRow` on. The
 * errors that this makes are left for the flow. Says whether it moved anything.
 */
async function release(mixer: Mixer, stuck: ReadonlySet<number>, firstOpenRow: number, multiple: number) {
  const { surplus, tables, work } = mixer
  const excess = sum(stuck, (bit) => surplus[bit])
  mixer.settings.firstOpenRow = firstOpenRow
  let released = 0
  while (released < multiple * excess && !work.exhausted) {
    if (work.pauseDue) await work.pause()
    const wanted = multiple * excess - released
    const swap = chooseSwap(mixer, stuck, wanted)
    if (swap === undefined) break
    mixer.attempt(tables[swap.index], swap.from, swap.to)
    released += swap.fall * mixer.keep(swap.index, Math.ceil(Math.min(wanted, excess) / swap.fall))
  }
  return released > 0
}

/** How many possible swaps are compared before one is made. */
const candidates = 6
const maxDraws = 1500

/**
 * Picks the best of a few random swaps. It prefers a heavy table, few changes, above all in the settled rows, and no
 * new weight on bits under pressure. `fall` is how many of the stuck bits it clears, less those that it sets.
 */
function chooseSwap(mixer: Mixer, stuck: ReadonlySet<number>, wanted: number) {
  const { narrow, tables, weights, changed, work } = mixer
  const bits = [...stuck]
  const row = narrow.rowOf[bits[0]]
  const outside = restOfRow(narrow, row, stuck)
  let best: { index: number; from: number; to: number; fall: number; score: number } | undefined
  for (let draws = 0, seen = 0; draws < maxDraws && seen < candidates && outside.length > 0; draws++) {
    const index = work.below(tables.length)
    const table = tables[index]
    const held = bits.filter((bit) => table.set[bit] === 1)
    const from = held[work.below(held.length)]
    const to = outside[work.below(outside.length)]
    work.steps += 100 + 10 * bits.length
    if (held.length === 0 || table.set[to] === 1 || !mixer.attempt(table, from, to)) continue
    const fall = sum(changed, (bit) => (stuck.has(bit) ? 1 - 2 * table.set[bit] : 0))
    const disturbance = 1 + changed.filter((bit) => narrow.rowOf[bit] < row).length + 0.2 * changed.length
    const strain = 1 + Math.max(0, fall + mixer.costChange(table, mixer.pressure))
    mixer.undo(table)
    if (fall <= 0) continue
    seen++
    const score = Math.min(weights[index], wanted) / disturbance / strain
    if (score > (best?.score ?? 0)) best = { index, from, to, fall, score }
  }
  return best
}
