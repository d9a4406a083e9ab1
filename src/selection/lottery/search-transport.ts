import { Blend } from './blend.js'
import type { Narrow } from './narrow.js'
import { sampleTables } from './sample.js'
import type { Mixture } from './search-narrow.js'
import { RowTransport } from './transport.js'
import type { Work } from './work.js'

const maxSweeps = 60
/** Tables that one step of descent compares. */
const candidates = 6
const maxMisses = 1500
const overshoot = 4

/**
 * Starts from a sample of tables and corrects its errors row by row from the top. Each correction splits at most one
 * table, so time grows with the square of the cells and size in proportion to them, where Wolfe's algorithm takes the
 * cube and the square.
 */
export async function searchTransport(narrow: Narrow, samples: number, work: Work): Promise<Mixture | undefined> {
  const sampled = await sampleTables(narrow, samples, work)
  if (sampled.length === 0) return undefined
  const blend = new Blend(narrow, sampled, work)
  const maxTables = Math.min(samples + 4 * narrow.bits + 4000, 30000)
  await balance(blend, work)
  for (let sweep = 0; sweep < maxSweeps && blend.tables.length < maxTables && !work.exhausted; sweep++) {
    blend.exchange.friction = blend.largestError
    const blocked: ReadonlySet<number>[] = []
    for (let row = 0; row < narrow.rows; row++) {
      const transport = new RowTransport(blend, row, work)
      let settled = await transport.settle()
      // Where floors cross, a row may need two swaps at once, which is no path in the flow.
      for (let retries = 0; !settled && retries < 20 && release(blend, transport.stuck, row, 1, work); retries++) {
        settled = await transport.settle()
      }
      if (!settled) blocked.push(transport.stuck)
    }
    const stuck = blocked.length
    if (stuck === 0) return { tables: blend.tables, weights: blend.weights, complete: true }
    for (const bits of blocked) for (const bit of bits) blend.exchange.pressure[bit]++
    for (const bits of blocked) release(blend, bits, 0, overshoot, work)
  }
  return undefined
}

/** Changes whole tables while that lowers the squared error. It adds no table, and leaves less weight to move. */
async function balance(blend: Blend, work: Work): Promise<void> {
  const { exchange, surplus, tables, weights } = blend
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
          blend.keep(index, weights[index])
          kept++
        } else exchange.undo(table)
      }
    }
  }
}

/**
 * Takes `multiple` times their surplus out of some stuck bits, changing any row from `firstOpenRow` on. The errors that
 * this makes are left for the transport. Says whether it moved anything.
 */
function release(
  blend: Blend,
  stuck: ReadonlySet<number>,
  firstOpenRow: number,
  multiple: number,
  work: Work,
): boolean {
  const { exchange, surplus, tables, weights, narrow } = blend
  const bits = [...stuck]
  const wanted = multiple * bits.reduce((sum, bit) => sum + surplus[bit], 0)
  const row = narrow.rowOf[bits[0]]
  const outside: number[] = []
  for (let bit = narrow.rowStart[row]; bit < narrow.rowStart[row + 1]; bit++) if (!stuck.has(bit)) outside.push(bit)
  exchange.firstOpenRow = firstOpenRow
  let released = 0
  let best: { index: number; from: number; to: number; score: number; fall: number } | undefined
  let seen = 0
  for (let misses = 0; released < wanted && misses < maxMisses && outside.length > 0; ) {
    const index = work.below(tables.length)
    const table = tables[index]
    const held = bits.filter((bit) => table.set[bit] === 1)
    const from = held[work.below(held.length)]
    const to = outside[work.below(outside.length)]
    work.steps += 100 + 10 * bits.length
    misses++
    if (held.length > 0 && table.set[to] === 0 && exchange.attempt(table, from, to)) {
      const fall = exchange.changed.reduce((sum, bit) => sum + (stuck.has(bit) ? 1 - 2 * table.set[bit] : 0), 0)
      const above = exchange.changed.filter((bit) => narrow.rowOf[bit] < row).length
      const score =
        Math.min(weights[index], wanted - released) /
        (1 + above + 0.2 * exchange.changed.length) /
        (1 + Math.max(0, fall + exchange.pressureChange(table, 0)))
      if (fall > 0 && seen++ >= 0 && score > (best?.score ?? 0)) best = { index, from, to, score, fall }
      exchange.undo(table)
    }
    if (best === undefined || (seen < candidates && misses < maxMisses)) continue
    exchange.attempt(tables[best.index], best.from, best.to)
    released +=
      best.fall * blend.keep(best.index, Math.ceil(Math.min(wanted - released, wanted / multiple) / best.fall))
    best = undefined
    seen = 0
    misses = 0
  }
  return released > 0
}
