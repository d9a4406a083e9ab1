// Rows with one id, address or phone number are one person only if the cells that were not read agree too.

import { type Message, say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { type Column, kindOf, labelSaid } from '../columns/columns.js'
import { holdsNames } from '../columns/name-columns.js'
import { isNoValue } from '../columns/shapes.js'
import { list, listRows, quote } from '../formats/findings.js'
import { partition, sortedBy } from '../formats/groups.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, onePerson } from '../formats/question.js'
import { describeRows } from '../formats/table.js'
import { compareText, headingKey, nameKey, wordSet } from '../formats/text.js'
import type { Register } from './register.js'

type Match = 'id' | 'address' | 'phone number'

interface Conflict {
  match: Match
  /** Two that differ come first. */
  rows: number[]
  columns: Column[]
}

/** Headings of columns that may differ between two rows of the same person. */
const OF_THE_ROW =
  wordSet(`#, no, nr, timestamp, date, submitted, updated, joined, date joined, since, member since, role, position, notes,
  note, comments, rôle, fonction, remarques, horodateur, Rolle, Funktion, Eintritt, Bemerkung, Zeitstempel, rol, cargo,
  notas, marca temporal, ruolo, functie, opmerkingen`)

export interface Repeats {
  settle(entries: number[], match: Match): void
  report(): void
}

export function repeatsIn(
  { table, personal, compared, details, choices, options }: Reading,
  register: Register,
): Repeats {
  const { name, phone } = personal
  const hasWholeNames = name.length > 1 || !name.some((column) => ['first', 'last'].includes(kindOf(column) ?? ''))
  // Without names, two phone numbers may be all that shows two people.
  const unread = phone === undefined || (name.length > 0 && hasWholeNames) ? compared : [...compared, phone]
  /** Names and dates of birth, which differ only between two people. */
  const telling = new Set([...compared.filter((column) => holdsNames(column)), ...details.births])
  const merged: Conflict[] = []
  const asked: Conflict[] = []

  function cellsOf(entry: number, columns: Column[]): string[] {
    return table.cells(register.rows[entry], columns).map((cell, at) => {
      const key = nameKey(cell)
      if (isNoValue(key)) return ''
      return columns[at] === phone ? phoneKey(key) : key
    })
  }

  /** An empty cell agrees with anything. */
  function conflictIn(entries: number[], match: Match): Conflict | undefined {
    const cells = entries.map((entry) => cellsOf(entry, unread))
    let pair: number[] = []
    const columns = unread.filter((column, at) => {
      const first = cells.findIndex((each) => each[at] !== '')
      const other = cells.findIndex((each) => each[at] !== '' && each[at] !== cells[first][at])
      if (other >= 0 && (pair.length === 0 || telling.has(column))) pair = [entries[first], entries[other]]
      return other >= 0
    })
    if (columns.length === 0) return undefined
    columns.sort((left, right) => Number(telling.has(right)) - Number(telling.has(left)))
    return { match, rows: register.rowsOf([...new Set([...pair, ...entries])]), columns }
  }

  /** Makes one person of the entries, or several with ids of their own. */
  function settle(entries: number[], match: Match): void {
    const mayDiffer = entries.length > 1 && unread.length > 0 && options.repeats !== 'merge'
    const conflict = mayDiffer && conflictIn(entries, match)
    if (conflict) resolve(entries, conflict)
    else register.merge(entries)
  }

  function resolve(entries: number[], conflict: Conflict): void {
    const significant = conflict.columns.filter(({ heading }) => !OF_THE_ROW.has(headingKey(heading)))
    const isNamed = hasWholeNames && entries.every((entry) => register.people[entry].name !== undefined)
    const isKept = (entry: number): boolean => choices.keep.has(register.rows[entry])
    const isAnswered = entries.some(isKept) || (options.repeats === 'separate' && significant.length > 0)
    const isHarmless = significant.length === 0 || (isNamed && !significant.some((column) => telling.has(column)))
    if (!isAnswered && isHarmless) {
      if (significant.length > 0 || !isNamed || conflict.match !== 'id') merged.push(conflict)
      register.merge(entries)
      return
    }
    if (!isAnswered) asked.push(conflict)
    const keyOf = (entry: number): string =>
      `${cellsOf(entry, significant).sort(compareText).join('\n')}\0${isKept(entry) ? entry : ''}`
    for (const [rank, part] of sortedBy(partition(entries, keyOf), ([entry]) => keyOf(entry)).entries()) {
      register.merge(part)
      const person = register.people[part[0]]
      person.id = `${person.id || person.name || person.email || person.phone} (${rank + 1})`
      if (person.shared?.startsWith('id:')) delete person.shared
    }
  }

  function describe({ match, rows, columns }: Conflict): Message {
    const pair = rows.slice(0, 2)
    const differences = columns.slice(0, 3).map((column) => {
      const cells = pair.map((row) => quote(table.cells(row, [column])[0]))
      return say('differUnder', { column: quote(labelSaid(column)), cells })
    })
    return say('sameButDiffer', { rows: describeRows(table, pair), match, differences: list(differences) })
  }

  function report(): void {
    const columnOf = ({ columns: [first] }: Conflict): string => first.heading || String(first.index + 1)
    for (const conflict of asked) {
      const { rows, columns } = conflict
      const choices = [confirming(say('choiceDifferentPeople'), 'rows-differ', rows), onePerson(rows)]
      const key = `${rows.map((row) => columns.map(({ index }) => table.row(row - 1)[index])).sort()}`
      const saying = say('rowsDiffer', { example: describe(conflict) })
      table.warn('rows-differ', saying, { rows, column: columnOf(conflict), choices, key })
    }
    if (merged.length === 0) return
    const cases = merged.slice(0, 6).map(({ rows }) => listRows(rows))
    const saying = say('rowsMerged', { cases, more: merged.length - cases.length, example: describe(merged[0]) })
    table.warn('rows-merged', saying, { rows: merged.flatMap(({ rows }) => rows), column: columnOf(merged[0]) })
  }

  return { settle, report }
}
