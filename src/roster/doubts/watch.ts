// All the checks on a roster's rows, joined so that the file is gone through only once.
import { headingKind } from '../cells/headings.js'
import { usualShape } from '../cells/shapes.js'
import type { Chosen, Opened } from '../columns/choose.js'
import { isMark, type RowFilter } from '../columns/row-choices.js'
import type { RosterOptions } from '../model/reading.js'
import type { Watchers } from '../people/entries.js'
import type { Register } from '../people/register.js'
import { reportDoubles } from './doubles.js'
import { Leavers } from './leavers.js'
import { markedRows, reportMarked } from './marked-rows.js'
import { OddRows } from './odd-rows.js'
import { UnreadPeople } from './unread-people.js'

export function watchRows(
  { table, layout, columns, choices }: Opened,
  { personal, found, unread }: Chosen,
  filter: RowFilter,
  options: RosterOptions,
): Watchers & { report(register: Register): void } {
  const marks = markedRows(table, personal)
  for (const mark of (options.skipRows ?? '').split(/[\s,]+/).filter(isMark)) {
    for (const row of marks[mark]) if (!choices.keep.has(row)) choices.skip.add(row)
  }
  const oddRows = new OddRows(table, layout, personal, found.named)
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
      unreadPeople.report(
        table,
        register.people,
        personal.name.every(({ heading }) => headingKind(heading)),
        options,
      )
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
