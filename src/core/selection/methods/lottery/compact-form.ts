import { base64urlnopad } from '@scure/base'
import * as z from 'zod/mini'
import { AssemblyError } from '../../../../errors.js'
import { type Message, say } from '../../../../messages/message.js'
import type { Federation } from '../../census/federation.js'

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

/** A row's changes in order. Each gives one seat to a class or takes one away. */
export interface Changes {
  readonly table: Int32Array
  /** The class's place among the assembly's classes. */
  readonly column: Int32Array
  readonly step: Int8Array
}

/** Enough for any gap within the limits, and few enough that the number stays exact. */
const longestNumberBytes = 6

/** Encodes tables as a lottery. `seats` is called for one assembly at a time, table by table. */
export function encodeLottery(
  part: Federation,
  weights: readonly number[],
  seats: (table: number, assembly: number, column: number) => number,
): Lottery {
  const rows = part.assemblies.map(({ id, classes }, assembly) => {
    const bytes: number[] = []
    const current = new Int32Array(classes.length)
    let previous = 0
    for (let table = 0; table < weights.length; table++) {
      for (let column = 0; column < classes.length; column++) {
        const wanted = seats(table, assembly, column)
        while (current[column] !== wanted) {
          const position = table * classes.length + column
          const falls = wanted < current[column]
          let value = 2 * (position - previous) + (falls ? 1 : 0)
          for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128))
          bytes.push(value)
          previous = position
          current[column] += falls ? -1 : 1
        }
      }
    }
    return { assembly: id, changes: base64urlnopad.encode(Uint8Array.from(bytes)) }
  })
  return { weights: [...weights], rows }
}

/** Reads a row's changes. It refuses any encoding but the one that `encodeLottery` gives. */
export function decodeRow(row: Lottery['rows'][number], tables: number, columns: number): Changes {
  let bytes: Uint8Array
  try {
    bytes = base64urlnopad.decode(row.changes)
  } catch {
    throw unreadableRow(row.assembly, say('rowNotBase64'))
  }
  const table = new Int32Array(bytes.length)
  const column = new Int32Array(bytes.length)
  const step = new Int8Array(bytes.length)
  let count = 0
  let position = 0
  for (let offset = 0; offset < bytes.length; count++) {
    let value = 0
    for (let length = 0, unit = 1; ; length++, unit *= 128) {
      if (offset === bytes.length) throw unreadableRow(row.assembly, say('rowCutShort'))
      const byte = bytes[offset++]
      if (length === longestNumberBytes || (byte === 0 && length > 0)) {
        throw unreadableRow(row.assembly, say('rowNumberTooLong'))
      }
      value += (byte & 127) * unit
      if (byte < 128) break
    }
    const falls = value % 2
    const gap = (value - falls) / 2
    position += gap
    if (position >= tables * columns) throw unreadableRow(row.assembly, say('rowRunsOver'))
    column[count] = position % columns
    table[count] = (position - column[count]) / columns
    step[count] = 1 - 2 * falls
    if (gap === 0 && count > 0 && step[count] !== step[count - 1]) {
      throw unreadableRow(row.assembly, say('rowGivesAndTakes'))
    }
  }
  return { table: table.subarray(0, count), column: column.subarray(0, count), step: step.subarray(0, count) }
}

export function unreadableRow(assembly: string, fault: Message): AssemblyError {
  return new AssemblyError('plan-invalid', say('lotteryRowUnreadable', { name: assembly, fault }))
}
