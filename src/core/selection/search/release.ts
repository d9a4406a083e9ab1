import type { TableMixer } from './mixer.js'
import { restOfRow } from './space/bits.js'
import type { Work } from './space/work.js'

/** How many possible moves are compared before one is made. */
const candidates = 6
const maxDraws = 1500

/** A swap in one table. `fall` is how many of the stuck bits it clears, less those that it sets. */
interface Move {
  readonly index: number
  readonly from: number
  readonly to: number
  readonly fall: number
}

/**
 * Takes `multiple` times their surplus out of some stuck bits of one row, changing any row from `firstOpenRow` on. The
 * errors that this makes are left for the transport. Says whether it moved anything.
 */
export async function release(
  mixer: TableMixer,
  stuck: ReadonlySet<number>,
  { firstOpenRow, multiple }: { firstOpenRow: number; multiple: number },
  work: Work,
): Promise<boolean> {
  const { exchange, surplus, tables } = mixer
  const excess = [...stuck].reduce((sum, bit) => sum + surplus[bit], 0)
  exchange.firstOpenRow = firstOpenRow
  let released = 0
  while (released < multiple * excess && !work.exhausted) {
    if (work.pauseDue) await work.pause()
    const wanted = multiple * excess - released
    const move = chooseMove(mixer, stuck, wanted, work)
    if (move === undefined) break
    exchange.attempt(tables[move.index], move.from, move.to)
    released += move.fall * mixer.keep(move.index, Math.ceil(Math.min(wanted, excess) / move.fall))
  }
  return released > 0
}

/** Picks the best of a few random swaps. It prefers a heavy table, few changes, above all in the settled rows, and no new weight on bits under pressure. */
function chooseMove(mixer: TableMixer, stuck: ReadonlySet<number>, wanted: number, work: Work): Move | undefined {
  const { exchange, tables, weights } = mixer
  const { rowOf } = mixer.narrow
  const bits = [...stuck]
  const row = rowOf[bits[0]]
  const outside = restOfRow(mixer.narrow, row, stuck)
  let best: Move | undefined
  let bestScore = 0
  for (let draws = 0, seen = 0; draws < maxDraws && seen < candidates && outside.length > 0; draws++) {
    const index = work.below(tables.length)
    const table = tables[index]
    const held = bits.filter((bit) => table.set[bit] === 1)
    const from = held[work.below(held.length)]
    const to = outside[work.below(outside.length)]
    work.steps += 100 + 10 * bits.length
    if (held.length === 0 || table.set[to] === 1 || !exchange.attempt(table, from, to)) continue
    const { changed } = exchange
    const fall = changed.reduce((sum, bit) => sum + (stuck.has(bit) ? 1 - 2 * table.set[bit] : 0), 0)
    const disturbance = 1 + changed.filter((bit) => rowOf[bit] < row).length + 0.2 * changed.length
    const strain = 1 + Math.max(0, fall + exchange.pressureChange(table, 0))
    exchange.undo(table)
    if (fall <= 0) continue
    seen++
    const score = Math.min(weights[index], wanted) / disturbance / strain
    if (score > bestScore) [best, bestScore] = [{ index, from, to, fall }, score]
  }
  return best
}
