// The rows of each spreadsheet that the command line and the screens save.

import { escapeCell } from './formats/text.js'
import type { Person } from './people/person.js'

export interface Receipt extends Omit<Person, 'shared' | 'other'> {
  receipt: string
  /** Opens the notice with this receipt. Only once it is known where the notice is published. */
  link?: string
}

type Rows = (string | undefined)[][]

const details = ['id', 'name', 'email', 'phone'] as const

function detailsOf(person: Partial<Person>): Rows[number] {
  return details.map((detail) => person[detail])
}

/** Adds the columns that people brought with them, after ours. */
export function withOther([headings, ...rows]: Rows, people: Pick<Person, 'other'>[]): Rows {
  const keys = new Set<string>()
  for (const { other = {} } of people) for (const key of Object.keys(other)) keys.add(key)
  const theirs = [...keys]
  const distinct = (key: string): string => (headings.includes(key) ? `${key} (roster)` : key)
  const cellsOf = ({ other = {} }: Partial<Person>): Rows[number] =>
    theirs.map((key) => (Object.hasOwn(other, key) ? other[key] : ''))
  return [[...headings, ...theirs.map(distinct)], ...rows.map((cells, at) => [...cells, ...cellsOf(people[at])])]
}

export function rosterRows(people: (Person & { excluded: boolean })[]): Rows {
  const more = people.some(({ shared }) => shared !== undefined) ? (['shared'] as const) : []
  const rows = [
    [...details, ...more, 'excluded'],
    ...people.map((each) => [...detailsOf(each), ...more.map((key) => each[key]), each.excluded ? 'yes' : '']),
  ]
  return withOther(rows, people)
}

export function receiptRows(people: (Partial<Person> & Pick<Receipt, 'receipt' | 'link'>)[]): Rows {
  const own = people[0]?.link ? (['receipt', 'link'] as const) : (['receipt'] as const)
  return [[...details, ...own], ...people.map((each) => [...detailsOf(each), ...own.map((key) => each[key])])]
}

/** Who sits in one assembly. */
export function resultRows(people: (Partial<Person> & { from: string[]; ticket: string })[]): Rows {
  const rows = [
    [...details, 'from', 'ticket'],
    ...people.map((each) => [...detailsOf(each), each.from.join('; '), each.ticket]),
  ]
  return withOther(rows, people)
}

/** Who sits in each assembly. */
export function drawRows(assemblies: { name: string; people: Partial<Person>[] }[]): Rows {
  return [
    ['assembly', ...details],
    ...assemblies.flatMap(({ name, people }) => people.map((each) => [name, ...detailsOf(each)])),
  ]
}

/** CSV that Excel opens as UTF-8, with an apostrophe before each cell that would otherwise not stay text. */
export function toCsv(rows: readonly (readonly string[])[]): string {
  return `\ufeff${csvLines(rows)}`
}

/** More rows for the same file. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map(writeCell).join(',')}\r\n`).join('')
}

function writeCell(cell: string): string {
  if (cell === '') return cell
  const text = escapeCell(cell)
  // Semicolons and tabs are quoted too: a spreadsheet that splits on them would start a new, unescaped cell there.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
