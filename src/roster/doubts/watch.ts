// All the checks on a roster's rows, joined so that the file is gone through only once.
import { usualShape } from '../cells/shapes.js'
import { isMark, type RowChoices, type RowFilter } from '../columns/choices.js'
import type { Column } from '../columns/columns.js'
import type { Layout } from '../columns/header.js'
import type { PersonColumns } from '../columns/person-columns.js'
import type { Table } from '../files/table.js'
import type { RosterOptions } from '../model/reading.js'
import type { Watchers } from '../people/entries.js'
import type { Register } from '../people/register.js'
import { reportDoubles } from './doubles.js'
import { Leavers } from './leavers.js'
import { markedRows, reportMarked } from './marked-rows.js'
import { OddRows } from './odd-rows.js'
import { UnreadPeople } from './unread-people.js'

export function watchRows(
  { table, layout, columns, choices }: { table: Table; layout: Layout; columns: Column[]; choices: RowChoices },
  personal: PersonColumns,
  unread: Column[],
  filter: RowFilter,
  options: RosterOptions,
): Watchers & { report(register: Register): void } {
  const marks = markedRows(table, personal)
  for (const mark of (options.skipRows ?? '').split(/[\s,]+/).filter(isMark)) {
    for (const row of marks[mark]) if (!choices.keep.has(row)) choices.skip.add(row)
  }
  const oddRows = new OddRows(table, layout, personal)
  const unreadPeople = new UnreadPeople(columns, unread)
  const leavers = new Leavers(columns, unread)
  const hasKept = choices.keep.size > 0
  return {
    choices,
    admits: (written, row) => filter.admits(written) || (hasKept && choices.keep.has(row)),
    isNoPerson: (person, written, row, isLastRow) => oddRows.isNoPerson(person, written, row, isLastRow),
    observe(written, row, person) {
      unreadPeople.observe(written, row, person)
      if (!(hasKept && choices.keep.has(row))) leavers.observe(written, row, person)
    },
    report(register) {
      oddRows.report()
      unreadPeople.report(table, register.people, options)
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
