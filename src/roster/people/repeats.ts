// Rows with one id, address or phone number are one person only if the cells that were not read agree too.

import { type Message, say } from '../../messages/message.js'
import type { PersonColumns } from '../columns/choose.js'
import { type Column, labelSaid, shareOf } from '../columns/columns.js'
import { holdsNames } from '../columns/name-columns.js'
import type { RosterOptions } from '../columns/options.js'
import { describeRows } from '../columns/rows.js'
import { distinctShare, isNoValue, usualShape } from '../columns/shapes.js'
import { medianAge } from '../formats/dates.js'
import { list, listRows, quote } from '../formats/findings.js'
import { partition } from '../formats/groups.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, rowsAsOption } from '../formats/question.js'
import type { Table } from '../formats/table.js'
import { cleanCell, compareText, headingKey, nameKey, wordSet } from '../formats/text.js'
import type { Register } from './register.js'

export type Match = 'id' | 'address' | 'phone number'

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

export class Repeats {
  readonly #table: Table
  readonly #register: Register
  readonly #unread: readonly Column[]
  readonly #phone: Column | undefined
  /** Names and dates of birth, which differ only between two people. */
  readonly #telling: Set<Column>
  readonly #hasWholeNames: boolean
  readonly #kept: Set<number>
  readonly #options: RosterOptions
  readonly #merged: Conflict[] = []
  readonly #asked: Conflict[] = []

  constructor(
    table: Table,
    register: Register,
    { name, phone }: PersonColumns,
    unread: readonly Column[],
    kept: Set<number>,
    options: RosterOptions,
    { births }: Details,
  ) {
    this.#table = table
    this.#register = register
    const isPart = ({ kind, hint }: Column): boolean => ['first', 'last'].includes(kind ?? hint?.kind ?? '')
    this.#hasWholeNames = name.length > 1 || !name.some(isPart)
    // Without names, two phone numbers may be all that shows two people.
    this.#unread = phone === undefined || (name.length > 0 && this.#hasWholeNames) ? unread : [...unread, phone]
    this.#phone = phone
    this.#telling = new Set([...unread.filter((column) => holdsNames(column)), ...births])
    this.#kept = kept
    this.#options = options
  }

  /** Makes one person of the entries, or several with ids of their own. */
  settle(entries: number[], match: Match): void {
    if (entries.length === 1) return
    const register = this.#register
    const { repeats } = this.#options
    const conflict = this.#unread.length === 0 || repeats === 'merge' ? undefined : this.#conflictIn(entries, match)
    if (conflict === undefined) {
      register.merge(entries)
      return
    }
    const significant = conflict.columns.filter(({ heading }) => !OF_THE_ROW.has(headingKey(heading)))
    const isNamed = this.#hasWholeNames && entries.every((entry) => register.people[entry].name !== undefined)
    const isKept = (entry: number): boolean => this.#kept.has(register.rows[entry])
    const isAnswered = entries.some(isKept) || (repeats === 'separate' && significant.length > 0)
    if (
      !isAnswered &&
      (significant.length === 0 || (isNamed && !significant.some((column) => this.#telling.has(column))))
    ) {
      if (significant.length > 0 || !isNamed || match !== 'id') this.#merged.push(conflict)
      register.merge(entries)
      return
    }
    if (!isAnswered) this.#asked.push(conflict)
    const keyOf = (entry: number): string =>
      `${this.#cellsOf(entry, significant).sort(compareText).join('\n')}\0${isKept(entry) ? entry : ''}`
    const parts = partition(entries, keyOf).sort((left, right) => compareText(keyOf(left[0]), keyOf(right[0])))
    for (const [rank, part] of parts.entries()) {
      register.merge(part)
      const person = register.people[part[0]]
      person.id = `${person.id || person.name || person.email || person.phone} (${rank + 1})`
      if (person.shared?.startsWith('id:')) delete person.shared
    }
  }

  report(): void {
    const { findings } = this.#table
    const rowsOf = (conflicts: Conflict[]): number[] => conflicts.flatMap(({ rows }) => rows)
    const column = ([{ columns }]: Conflict[]): string => columns[0].heading || String(columns[0].index + 1)
    for (const conflict of this.#asked) {
      const { rows, columns } = conflict
      const choices = [
        confirming(say('choiceDifferentPeople'), 'rows-differ', rows),
        { label: say('choiceOnePerson'), options: { sameRows: [rowsAsOption(rows)] } },
      ]
      const key = `${rows.map((row) => columns.map(({ index }) => this.#table.row(row - 1)[index])).sort()}`
      const saying = say('rowsDiffer', { example: this.#describe(conflict) })
      findings.push({ code: 'rows-differ', saying, rows, column: column([conflict]), choices, key })
    }
    if (this.#merged.length === 0) return
    const cases = this.#merged.slice(0, 6).map(({ rows }) => listRows(rows))
    const more = this.#merged.length - cases.length
    findings.push({
      code: 'rows-merged',
      saying: say('rowsMerged', { cases, more, example: this.#describe(this.#merged[0]) }),
      rows: rowsOf(this.#merged),
      column: column(this.#merged),
    })
  }

  /** An empty cell agrees with anything. */
  #conflictIn(entries: number[], match: Match): Conflict | undefined {
    const cells = entries.map((entry) => this.#cellsOf(entry, this.#unread))
    let pair: number[] = []
    const columns = this.#unread.filter((column, at) => {
      const first = cells.findIndex((each) => each[at] !== '')
      const other = cells.findIndex((each) => each[at] !== '' && each[at] !== cells[first][at])
      if (other >= 0 && (pair.length === 0 || this.#telling.has(column))) pair = [entries[first], entries[other]]
      return other >= 0
    })
    if (columns.length === 0) return undefined
    columns.sort((left, right) => Number(this.#telling.has(right)) - Number(this.#telling.has(left)))
    return { match, rows: this.#register.rowsOf([...new Set([...pair, ...entries])]), columns }
  }

  #cellsOf(entry: number, columns: readonly Column[]): string[] {
    const written = this.#table.row(this.#register.rows[entry] - 1)
    return columns.map((column) => {
      const cell = nameKey(cleanCell(written[column.index]))
      return isNoValue(cell) ? '' : column === this.#phone ? phoneKey(cell) : cell
    })
  }

  #describe({ match, rows, columns }: Conflict): Message {
    const pair = rows.slice(0, 2)
    const differences = columns.slice(0, 3).map((column) => {
      const cells = pair.map((row) => quote(cleanCell(this.#table.row(row - 1)[column.index])))
      return say('differUnder', { column: quote(labelSaid(column)), cells })
    })
    return say('sameButDiffer', { rows: describeRows(this.#table, pair), match, differences: list(differences) })
  }
}

export interface Details {
  /** Dates or years of birth, and ages. */
  births: Column[]
  /** All whose cells mostly differ, but for dates and email addresses. */
  varied: Column[]
  /** Postal addresses. */
  homes: Column[]
  /** Phone numbers, and long numbers such as a state gives. */
  numbers: Column[]
}

/** Dates of joining are more recent than this, on the whole. */
const YEARS_SINCE_BIRTH = 18

export function detailsAmong(columns: Column[]): Details {
  const isAges = (column: Column): boolean =>
    column.kind === 'attribute' && shareOf(column, (cell) => /^[1-9]\d$/.test(cell)) > 0.75
  const births = columns.filter((column) => (medianAge(column.cells) ?? 0) >= YEARS_SINCE_BIRTH || isAges(column))
  const varied = columns.filter(
    ({ cells }) => distinctShare(cells) >= 0.5 && medianAge(cells) === undefined && usualShape(cells) !== 'address',
  )
  const isHome = (cell: string): boolean =>
    /\d/.test(cell) && /\p{L}{2}/u.test(cell) && /[^\w-]/.test(cell) && cell.length > 5
  return {
    births,
    varied: varied.filter(({ cells }) => new Set(cells).size > 2),
    homes: varied.filter((column) => shareOf(column, isHome) > 0.5),
    numbers: varied.filter((column) => shareOf(column, (cell) => /^[+(]?\d[\d ()./-]{7,}\w?$/.test(cell)) > 0.75),
  }
}
