// The rows of each spreadsheet that the command line and the screens save.

import { escapeCell } from './formats/text.js'
import type { Person, Sourced } from './people/person.js'

export interface Receipt extends Omit<Sourced, 'shared'> {
  id: string
  receipt: string
  /** Opens the notice with this receipt. Only once it is known where the notice is published. */
  link?: string
}

type Rows = (string | undefined)[][]

const details = ['id', 'name', 'email', 'phone'] as const

function detailsOf(person: Sourced): Rows[number] {
  return details.map((detail) => person[detail])
}

/** Adds the columns that people brought with them, after ours. */
function withOther([headings, ...rows]: Rows, people: Pick<Person, 'other'>[]): Rows {
  const keys = new Set<string>()
  for (const { other = {} } of people) for (const key of Object.keys(other)) keys.add(key)
  const theirs = [...keys]
  const distinct = (key: string): string => (headings.includes(key) ? `${key} (roster)` : key)
  const cellsOf = ({ other = {} }: Partial<Person>): Rows[number] =>
    theirs.map((key) => (Object.hasOwn(other, key) ? other[key] : ''))
  return [[...headings, ...theirs.map(distinct)], ...rows.map((cells, at) => [...cells, ...cellsOf(people[at])])]
}

/** Adds who is new and the number of each one's row, where any is known, and then their other columns. */
export function withSource([headings, ...rows]: Rows, people: (Sourced & { isNew?: boolean })[]): Rows {
  const added = Object.entries({
    new: people.map(({ isNew }) => (isNew ? 'yes' : '')),
    row: people.map(({ row }) => String(row ?? '')),
  }).filter(([heading, cells]) => cells.some(Boolean) && !headings.includes(heading))
  const longer = rows.map((row, at) => [...row, ...added.map(([, cells]) => cells[at])])
  return withOther([[...headings, ...added.map(([heading]) => heading)], ...longer], people)
}

export function rosterRows(people: (Person & { excluded: boolean })[]): Rows {
  const more = people.some(({ shared }) => shared !== undefined) ? (['shared'] as const) : []
  const rows = [
    [...details, ...more, 'excluded'],
    ...people.map((each) => [...detailsOf(each), ...more.map((key) => each[key]), each.excluded ? 'yes' : '']),
  ]
  return withOther(rows, people)
}

export function receiptRows(people: (Sourced & Pick<Receipt, 'receipt' | 'link'>)[]): Rows {
  const own = people[0]?.link ? (['receipt', 'link'] as const) : (['receipt'] as const)
  return [[...details, ...own], ...people.map((each) => [...detailsOf(each), ...own.map((key) => each[key])])]
}

/** Who sits in one assembly. */
export function resultRows(people: (Sourced & { from: string[]; ticket: string })[]): Rows {
  const rows = [
    [...details, 'from', 'ticket'],
    ...people.map((each) => [...detailsOf(each), each.from.join('; '), each.ticket]),
  ]
  return withSource(rows, people)
}

/** Who sits in each assembly. */
export function drawRows(assemblies: { name: string; people: Sourced[] }[]): Rows {
  const rows = assemblies.flatMap(({ name, people }) => people.map((each) => [name, ...detailsOf(each)]))
  return withSource(
    [['assembly', ...details], ...rows],
    assemblies.flatMap(({ people }) => people),
  )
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
