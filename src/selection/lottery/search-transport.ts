import { Blend } from './blend.js'
import type { Narrow } from './narrow.js'
import { sampleTables } from './sample.js'
import type { Mixture } from './search-narrow.js'
import { RowTransport } from './transport.js'
import type { Work } from './work.js'

const maxSweeps = 60
/** Tables that one step of descent compares. */
const candidates = 12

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
    let stuck = 0
    for (let row = 0; row < narrow.rows; row++) if (!(await new RowTransport(blend, row, work).settle())) stuck++
    if (stuck === 0) return { ...blend.merged(), complete: true }
    await descend(blend, work)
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
 * A row is stuck when the rows above leave it no way to its targets. This lets any row change, in whichever way most
 * lowers the squared error, and so hands part of the error up to rows that the next sweep can correct.
 */
async function descend(blend: Blend, work: Work): Promise<void> {
  const { exchange, surplus, tables, weights } = blend
  const largest = blend.largestError
  const worst = [...surplus.keys()].filter((bit) => Math.abs(surplus[bit]) > largest / 8)
  exchange.firstOpenRow = 0
  for (let pass = 0; pass < 6; pass++) {
    for (const bit of worst) {
      if (work.pauseDue) await work.pause()
      if (Math.abs(surplus[bit]) <= largest / 8 || work.exhausted) continue
      exchange.friction = Math.abs(surplus[bit]) / 4
      let best = { index: -1, amount: 0, benefit: 0 }
      for (let draws = 0, tried = 0; draws < 100 * candidates && tried < candidates; draws++) {
        const index = work.below(tables.length)
        const table = tables[index]
        if (table.set[bit] !== (surplus[bit] > 0 ? 1 : 0)) continue
        tried++
        if (!exchange.attempt(table, bit, -1)) continue
        const slope = -exchange.costChange(table)
        const amount = Math.min(weights[index], Math.floor(slope / exchange.changed.length))
        const benefit = amount * (2 * slope - amount * exchange.changed.length)
        if (amount > 0 && benefit > best.benefit) best = { index, amount, benefit }
        exchange.undo(table)
      }
      if (best.index >= 0 && exchange.attempt(tables[best.index], bit, -1)) blend.keep(best.index, best.amount)
    }
  }
}
