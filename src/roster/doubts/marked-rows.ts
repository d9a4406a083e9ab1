// Rows that a workbook hides or strikes through.
import { say } from '../../messages/message.js'
import { listRows } from '../cells/quoting.js'
import type { PersonColumns } from '../columns/person-columns.js'
import { describeRows } from '../columns/rows.js'
import type { Table } from '../formats/table.js'

export type MarkedRows = Record<'struck' | 'hidden', Set<number>>

/** A line through an old address does not strike out the person, but one through the name does. */
export function markedRows({ marked }: Table, { name, id, email, phone }: PersonColumns): MarkedRows {
  const rows: MarkedRows = { struck: new Set(), hidden: new Set() }
  for (const { number, hidden, struck = [], columns } of marked) {
    const keys = [name, [id], [email], [phone]]
      .map((each) =>
        each.flatMap((column) => (column !== undefined && columns.includes(column.index) ? column.index : [])),
      )
      .find(({ length }) => length > 0)
    if (hidden) rows.hidden.add(number)
    if (keys === undefined ? struck.length === columns.length : keys.some((index) => struck.includes(index))) {
      rows.struck.add(number)
    }
  }
  return rows
}

export function reportMarked(table: Table, marks: MarkedRows, entered: readonly number[], kept: Set<number>): void {
  const among = (marked: Set<number>): number[] =>
    marked.size === 0 ? [] : [...new Set(entered)].filter((row) => marked.has(row) && !kept.has(row))
  const [struck, hidden] = [among(marks.struck), among(marks.hidden)]
  if (struck.length > 0) {
    table.findings.push({
      code: 'struck-rows',
      saying: say('struckRows', { count: struck.length, rows: describeRows(table, struck) }),
      rows: struck,
    })
  }
  if (hidden.length > 0) {
    table.findings.push({
      code: 'hidden-rows',
      saying: say('hiddenRows', { rows: listRows(hidden) }),
      rows: hidden,
    })
  }
}
