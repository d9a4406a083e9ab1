import { base64urlnopad } from '@scure/base'
import * as z from 'zod/mini'
import { AssemblyError } from '../../../../errors.js'
import { type Message, say } from '../../../../messages/message.js'
import type { Layout } from './layout.js'

/** The weights of every lottery add up to this. It is exact in a double, and fine enough for any tolerance. */
export const totalWeight = 2 ** 52

/** What a checker must be ready for, as in protocol/lottery.md, "Limits". */
export const lotteryLimits = {
  tables: 100_000,
  cells: 200_000,
  pairs: 2_000_000,
  /** Of all the rows' `changes` together. */
  characters: 4_000_000,
  /** Over all changes, the number of pairs that the changed cell is in. */
  pairVisits: 100_000_000,
} as const

export const lotterySchema = z.strictObject({
  weights: z
    .array(z.int().check(z.gte(1), z.lte(totalWeight)))
    .check(z.minLength(1), z.maxLength(lotteryLimits.tables)),
  rows: z.array(
    z.strictObject({ assembly: z.string(), changes: z.string().check(z.maxLength(lotteryLimits.characters)) }),
  ),
})

/** One weight a table, and for each assembly how its row differs from each table to the next. */
export type Lottery = z.infer<typeof lotterySchema>

/** Enough for any gap within the limits, and few enough that the number stays exact. */
const longestNumberBytes = 6

/** A change to a cell's seats, in the tables that come after the first `at` of the weight. */
export interface Step {
  readonly at: number
  readonly cell: number
  readonly by: number
}

/** How each table differs from the one before it, in order. A table lists its cells as a `Layout` does. */
export function stepsOf(weights: readonly number[], tableAt: (index: number) => ArrayLike<number>): Step[] {
  const steps: Step[] = []
  const before = new Int32Array(tableAt(0).length)
  let at = 0
  for (const [index, weight] of weights.entries()) {
    const table = tableAt(index)
    for (let cell = 0; cell < before.length; cell++) {
      if (table[cell] !== before[cell]) steps.push({ at, cell, by: table[cell] - before[cell] })
    }
    before.set(table)
    at += weight
  }
  return steps
}

/** Encodes steps, in any order. Those that cancel make no new table, since the checker refuses one twice in a row. */
export function encodeLottery({ part, rowStart, assemblyOf }: Layout, steps: readonly Step[]): Lottery {
  const sorted = steps.toSorted((first, second) => first.at - second.at || first.cell - second.cell)
  const rows = part.assemblies.map(() => ({ bytes: [] as number[], position: 0 }))
  const starts = [0]
  let net = 0
  for (const [index, { at, cell, by }] of sorted.entries()) {
    net += by
    const next = sorted[index + 1]
    if (net === 0 || at === totalWeight || (next?.at === at && next.cell === cell)) continue
    if (at > starts[starts.length - 1]) starts.push(at)
    const assembly = assemblyOf[cell]
    const position = (starts.length - 1) * part.assemblies[assembly].classes.length + cell - rowStart[assembly]
    for (const row = rows[assembly]; net !== 0; net -= Math.sign(net)) {
      let value = 2 * (position - row.position) + (net < 0 ? 1 : 0)
      for (; value >= 128; value = Math.floor(value / 128)) row.bytes.push(128 + (value % 128))
      row.bytes.push(value)
      row.position = position
    }
  }
  return {
    weights: starts.map((start, table) => (starts[table + 1] ?? totalWeight) - start),
    rows: part.assemblies.map(({ id }, position) => ({
      assembly: id,
      changes: base64urlnopad.encode(Uint8Array.from(rows[position].bytes)),
    })),
  }
}

/**
 * Reads a row, and tells `onChange` of each cell that differs from the table before. A column is a class's place among the
 * assembly's classes. It refuses any encoding but the one that `encodeLottery` gives.
 */
export function decodeRow(
  row: Lottery['rows'][number],
  tables: number,
  columns: number,
  onChange: (table: number, column: number, by: number) => void,
): void {
  const unreadable = (fault: Message): AssemblyError =>
    new AssemblyError('plan-invalid', say('lotteryRowUnreadable', { name: row.assembly, fault }))
  let bytes: Uint8Array
  try {
    bytes = base64urlnopad.decode(row.changes)
  } catch {
    throw unreadable(say('rowNotBase64'))
  }
  let position = 0
  let by = 0
  const report = (): void => {
    if (by !== 0) onChange(Math.floor(position / columns), position % columns, by)
    by = 0
  }
  for (let offset = 0; offset < bytes.length; ) {
    let value = 0
    for (let length = 0, unit = 1; ; length++, unit *= 128) {
      if (offset === bytes.length) throw unreadable(say('rowCutShort'))
      const byte = bytes[offset++]
      if (length === longestNumberBytes || (byte === 0 && length > 0)) throw unreadable(say('rowNumberTooLong'))
      value += (byte & 127) * unit
      if (byte < 128) break
    }
    const step = value % 2 === 0 ? 1 : -1
    if (value > 1) report()
    position += Math.floor(value / 2)
    if (position >= tables * columns) throw unreadable(say('rowRunsOver'))
    if (step * by < 0) throw unreadable(say('rowGivesAndTakes'))
    by += step
  }
  report()
}
