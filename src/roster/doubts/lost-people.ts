// Rows and sheets in which someone may have been lost: a couple in one cell, an error in place of a name.

import { say } from '../../messages/message.js'
import { confirming, type Doubt, leavingOut } from '../columns/asking.js'
import type { ChosenColumns } from '../columns/choose.js'
import { type Column, shareOf } from '../columns/columns.js'
import { describeRows } from '../columns/rows.js'
import { readTick, usualShape } from '../columns/shapes.js'
import { list, quote } from '../formats/findings.js'
import { hasGivenName, looksLikeFullName, looksLikeName, splitCouple } from '../formats/names.js'
import type { Table } from '../formats/table.js'
import { nameWords } from '../people/evidence.js'

/** As spreadsheets write them in any language: `#REF!`, `#BEZUG!`, `#N/A`, `Err:502`. */
const ERROR = /^(?:#[¡¿]?\p{Lu}[\p{Lu}/0. ]*[!?]?|Err:\d{3})$/u

export function isError(cell = ''): boolean {
  return (cell[0] === '#' || cell[3] === ':') && ERROR.test(cell)
}

export function askOfError(table: Table, row: number): Doubt {
  const saying = say('errorAsName', { rows: describeRows(table, [row]) })
  const choices = [leavingOut([row]), confirming(say('choiceAsRead'), 'error-cells', [row])]
  return { code: 'error-cells', saying, rows: [row], choices }
}

export function askOfCouple(table: Table, row: number, name: string): Doubt {
  const names = splitCouple(name)
  const splitting = names ? [{ label: say('choiceSplit'), options: { splitRows: `${row}` } }] : []
  return {
    code: 'two-people',
    saying: say('twoPeople', { rows: describeRows(table, [row]), names: names && list(names, quote) }),
    rows: [row],
    choices: [...splitting, confirming(say('choiceOnePerson'), 'two-people', [row]), leavingOut([row])],
    // A couple may be listed either way round.
    key: nameWords({ name }),
  }
}

/** In an attendance sheet the people are the headings, and the rows are days. */
export function askOfSideways({ personal, unread }: ChosenColumns, all: Column[]): Doubt[] {
  const areHeadingsNamed = unread.filter(({ heading }) => hasGivenName(heading)).length >= unread.length / 2
  const isPerson = areHeadingsNamed && personal.name.length === 1 ? looksLikeFullName : looksLikeName
  const hasPeople = personal.email || personal.phone || personal.name.some((each) => shareOf(each, isPerson) > 0.5)
  const isByDay = usualShape(all[0].cells) === 'date'
  const isTicked = (column: Column): boolean =>
    column.kind === undefined &&
    ((isByDay && new Set(column.cells).size <= 3) ||
      shareOf(column, (cell) => cell.length <= 2 || readTick(cell) !== undefined) > 0.75)
  const isName = isByDay ? looksLikeName : looksLikeFullName
  const headings = unread.filter((column) => isTicked(column) && isName(column.heading)).map(({ heading }) => heading)
  const hasIds = personal.id?.kind === 'id' || personal.shared !== undefined
  if (hasPeople || hasIds || headings.length < Math.max(2, (all.length - 1) * 0.7)) return []
  const saying = say('peopleAsHeadings', { headings: list(headings, quote), cell: quote(all[0].cells[0] ?? '') })
  const choices = [confirming(say('choiceAsRead'), 'people-as-headings')]
  return [{ code: 'people-as-headings', saying, rows: [], choices, key: '' }]
}
