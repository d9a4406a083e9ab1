// All the checks on a roster's rows, joined so that the file is gone through only once.

import { say } from '../../messages/message.js'
import type { ChosenColumns, OpenedRoster } from '../columns/choose.js'
import type { RosterOptions } from '../columns/options.js'
import type { PersonColumns } from '../columns/person-columns.js'
import { describeRows, isMark } from '../columns/rows.js'
import { usualShape } from '../columns/shapes.js'
import { listRows, warnOfRows } from '../formats/findings.js'
import type { Table } from '../formats/table.js'
import type { RowChecks } from '../people/entries.js'
import type { Register } from '../people/register.js'
import { reportDoubles } from './doubles.js'
import { Leavers } from './leavers.js'
import { OddRows } from './odd-rows.js'
import { UnreadPeople } from './unread-people.js'

/** Sets up the checks. It also adds struck or hidden rows to `choices.skip`, if the options ask for that. */
export function watchRows(
  { table, layout, columns, choices }: OpenedRoster,
  { personal, found, unread }: ChosenColumns,
  options: RosterOptions,
): RowChecks & { report(register: Register): void } {
  const marks = markedRows(table, personal)
  for (const mark of (options.skipRows ?? '').split(/[\s,]+/).filter(isMark)) {
    for (const row of marks[mark]) if (!choices.keep.has(row)) choices.skip.add(row)
  }
  const oddRows = new OddRows(table, layout, personal, found.named)
  const unreadPeople = new UnreadPeople(columns, unread)
  const leavers = new Leavers(columns, unread)
  return {
    isNoPerson: (person, written, row, isLastRow) => oddRows.isNoPerson(person, written, row, isLastRow),
    observe(written, row, person) {
      unreadPeople.observe(written, row, person)
      if (!choices.keep.has(row)) leavers.observe(written, row, person)
    },
    report(register) {
      oddRows.report()
      const areNamesSure = personal.name.every(({ kind }) => kind !== undefined)
      unreadPeople.report(table, register.people, areNamesSure, options)
      leavers.report(table)
      reportMarked(table, marks, register.rows, choices.keep)
      const numbers =
        personal.phone || personal.name.length === 0
          ? undefined
          : unread.find(({ cells }) => usualShape(cells) === 'phone')
      reportDoubles(table, register, choices.keep, numbers)
    },
  }
}

type MarkedRows = Record<'struck' | 'hidden', Set<number>>

/** A line through an old address does not strike out the person, but one through the name does. */
function markedRows({ marked }: Table, { name, id, email, phone }: PersonColumns): MarkedRows {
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

function reportMarked(table: Table, marks: MarkedRows, entered: readonly number[], kept: Set<number>): void {
  const among = (marked: Set<number>): number[] =>
    marked.size === 0 ? [] : [...new Set(entered)].filter((row) => marked.has(row) && !kept.has(row))
  warnOfRows(table.findings, 'struck-rows', among(marks.struck), (rows) =>
    say('struckRows', { count: rows.length, rows: describeRows(table, rows) }),
  )
  warnOfRows(table.findings, 'hidden-rows', among(marks.hidden), (rows) => say('hiddenRows', { rows: listRows(rows) }))
}
