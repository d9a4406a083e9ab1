import { totalWeight } from '../methods/lottery/compact-form.js'
import { release, TableMixer } from './mixer.js'
import { GreedyPricer } from './pricing/price-greedy.js'
import { PenaltyPricer } from './pricing/price-penalty.js'
import type { Mixture } from './search-narrow.js'
import type { Narrow, NarrowTable } from './space/narrow.js'
import type { Work } from './space/work.js'
import { RowTransport } from './transport.js'

const maxSweeps = 60
const maxTables = 30_000
const maxRetries = 20
/** Between sweeps, stuck bits give up this many times their surplus, because the rows above will push some back. */
const overshoot = 4

export interface Effort {
  readonly samples: number
  /** How many sweeps in a row may fail to halve the error. */
  readonly patience: number
}

/**
 * Starts from a sample of tables and corrects its errors row by row from the top. Each correction splits at most one
 * table, so time grows with the square of the cells and size in proportion to them, where Wolfe's algorithm takes the
 * cube and the square.
 */
export async function searchTransport(
  narrow: Narrow,
  { samples, patience }: Effort,
  work: Work,
): Promise<Mixture | undefined> {
  const sampled = await sampleTables(narrow, samples, work)
  if (sampled.length === 0) return undefined
  const mixer = new TableMixer(narrow, sampled, work)
  const tableLimit = Math.min(samples + 4 * narrow.bits + 4000, maxTables)
  await balance(mixer, work)
  let lastHalving = { sweep: 0, error: Infinity }
  for (let sweep = 0; sweep < maxSweeps; sweep++) {
    mixer.exchange.friction = mixer.largestError
    const blocked: ReadonlySet<number>[] = []
    for (let row = 0; row < narrow.rows; row++) {
      if (mixer.tables.length > tableLimit || work.exhausted) return undefined
      const stuck = await settleRow(mixer, row, work)
      if (stuck) blocked.push(stuck)
    }
    if (blocked.length === 0) return { narrow, tables: mixer.tables, weights: mixer.weights, complete: true }
    const error = mixer.largestError
    if (error < lastHalving.error / 2) lastHalving = { sweep, error }
    if (sweep - lastHalving.sweep >= patience) break
    for (const bits of blocked) for (const bit of bits) mixer.exchange.pressure[bit]++
    for (const bits of blocked) await release(mixer, bits, { firstOpenRow: 0, multiple: overshoot }, work)
  }
  return undefined
}

/** Gives the bits that are stuck with too much weight, or nothing if the row has reached its targets. */
async function settleRow(mixer: TableMixer, row: number, work: Work): Promise<ReadonlySet<number> | undefined> {
  const transport = new RowTransport(mixer, row, work)
  for (let retries = 0; !(await transport.settle()); retries++) {
    // Where floors cross, a row may need two swaps at once, which is no path in the flow.
    const moved =
      retries < maxRetries && (await release(mixer, transport.stuck, { firstOpenRow: row, multiple: 1 }, work))
    if (!moved) return transport.stuck
  }
  return undefined
}

/** Changes whole tables while that lowers the squared error. It adds no table, and leaves less weight to move. */
async function balance(mixer: TableMixer, work: Work): Promise<void> {
  const { exchange, surplus, tables, weights } = mixer
  const weight = weights[weights.length - 1]
  exchange.firstOpenRow = 0
  exchange.friction = weight / 2
  for (let pass = 0, kept = 1; pass < 30 && kept > 0 && !work.exhausted; pass++) {
    kept = 0
    for (let bit = 0; bit < surplus.length; bit++) {
      if (work.pauseDue) await work.pause()
      let index = work.below(tables.length)
      for (
        let left = tables.length, tried = 0;
        left > 0 && tried < 8 && Math.abs(surplus[bit]) > 0.75 * weight;
        left--
      ) {
        index = (index + 1) % tables.length
        const table = tables[index]
        if (table.set[bit] !== (surplus[bit] > 0 ? 1 : 0)) continue
        tried++
        if (!exchange.attempt(table, bit, -1)) continue
        if (2 * exchange.costChange(table) + exchange.changed.length * weights[index] < 0) {
          mixer.keep(index, weights[index])
          kept++
        } else exchange.undo(table)
      }
    }
  }
}

const triesForEachTable = 6

/**
 * Valid tables whose mean is already near the target. Each puts the classes in one random order, as `priority` does
 * with people, and bends it only as far as the floors demand. Rows that share an order agree with each other as much as
 * they can, which leaves each of them the most seats free to move later.
 */
export async function sampleTables(narrow: Narrow, count: number, work: Work): Promise<NarrowTable[]> {
  const { bits, classOf, target } = narrow
  const penalty = new PenaltyPricer(narrow, work)
  const greedy = new GreedyPricer(narrow, work)
  // Every class comes early, middling and late equally often, so that fewer tables give the same accuracy.
  const strata = narrow.layout.part.classes.map(() => {
    const order = Int32Array.from({ length: count }, (_, index) => index)
    work.shuffle(order)
    return order
  })
  const cost = new Float64Array(bits)
  const tables: NarrowTable[] = []
  for (let index = 0; index < count && !work.exhausted; index++) {
    if (work.pauseDue) await work.pause()
    const places = strata.map((order) => (order[index] + work.random()) / count)
    for (let bit = 0; bit < bits; bit++) {
      // Pareto sampling: the cost is negative with exactly the bit's due probability.
      const place = places[classOf[bit]]
      const due = target[bit] / totalWeight
      cost[bit] = (place - due) / (place + due - 2 * place * due + Number.EPSILON)
    }
    let table: NarrowTable | undefined
    for (let tried = 0; table === undefined && tried < triesForEachTable; tried++) {
      table = penalty.price(cost, 0.05 * (1 + tried)) ?? greedy.price(cost)
    }
    if (table !== undefined) tables.push(table)
    else if (index >= 3 + 4 * tables.length) break
  }
  return tables
}
