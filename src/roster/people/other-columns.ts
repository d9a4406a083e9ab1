// The columns that say nothing of who someone is, kept for the organiser's own use.

import type { Column } from '../columns/columns.js'
import type { PersonColumns } from '../columns/person-columns.js'
import { charactersOf, checkRosterSize, MAX_CELL_LENGTH, MAX_ROSTER_CELLS } from '../formats/limits.js'
import type { Table } from '../formats/table.js'
import { cleanCell, compareText } from '../formats/text.js'
import type { Register } from './register.js'
import type { SourceColumns } from './source-row.js'

/** Refuses a file that is too large to keep, before its people are read. */
export function checkRoomFor(table: Table, columns: Column[]): void {
  if (table.height * columns.length <= MAX_ROSTER_CELLS) return
  // A spreadsheet may save a million empty rows, and a thousand empty columns.
  const filled = columns.filter(({ heading, cells }) => heading !== '' || cells.length > 0)
  for (let [index, rows] = [0, 0]; index < table.height; index++) {
    if (table.row(index).some((cell) => cell !== '')) checkRosterSize(rows++ * filled.length, 0)
  }
}

/** Gives each person their cells as `other`, and returns the headings. A column with nothing in it is dropped. */
export function keepOtherColumns(table: Table, register: Register, columns: Column[]): string[] {
  const isFilled = columns.map(() => false)
  const cellsOf = new Map<number, string[]>()
  for (const [entry, row] of register.rows.entries()) {
    const written = table.row(row - 1)
    const earlier = cellsOf.get(register.mainEntry(entry))
    const cells = columns.map(({ index }, at) => {
      const cell = tidy(written[index])
      isFilled[at] ||= cell !== ''
      return earlier === undefined ? cell : joined(earlier[at], cell)
    })
    cellsOf.set(register.mainEntry(entry), cells)
  }
  const kept = distinctLabels(columns).flatMap((label, at) => (isFilled[at] ? { label, at } : []))
  if (kept.length === 0) return []
  let characters = 0
  for (const [entry, cells] of cellsOf) {
    const other = Object.fromEntries(kept.map(({ label, at }) => [label, cells[at]]))
    characters += charactersOf(other) + charactersOf(register.people[entry])
    checkRosterSize(0, characters)
    register.people[entry] = { ...register.people[entry], other }
  }
  return kept.map(({ label }) => label)
}

/** Reads a row's cells only when asked, since a draw shows few of a large file's rows. */
export function sourceColumns(table: Table, all: Column[], { id, name, email, phone }: PersonColumns): SourceColumns {
  const own = [id, email, phone, ...(name.length === 1 ? name : [])]
  const columns = all.filter((column) => !own.includes(column) && (column.heading !== '' || column.cells.length > 0))
  const cellsAt = (row: number): string[] => {
    const written = columns.length === 0 ? [] : table.row(row - 1)
    return columns.map(({ index }) => tidy(written[index]))
  }
  return { headings: distinctLabels(columns), cellsAt }
}

/** A postal address keeps its lines. */
function tidy(cell = ''): string {
  if (!/[\r\n]/.test(cell)) return cleanCell(cell)
  const lines = cell.split(/[\r\n]+/).map(cleanCell)
  return lines.filter((line) => line !== '').join('\n')
}

/** What several rows say of one person, whatever their order. */
function joined(earlier: string, cell: string): string {
  if (earlier === '' || cell === '' || earlier === cell) return earlier || cell
  return [...new Set([...earlier.split('; '), ...cell.split('; ')])]
    .sort(compareText)
    .join('; ')
    .slice(0, MAX_CELL_LENGTH)
}

export function distinctLabels(columns: Pick<Column, 'label' | 'index'>[]): string[] {
  // No object can be trusted to keep a key of this name.
  const taken = new Set(['__proto__'])
  return columns.map(({ label, index }) => {
    const distinct = taken.has(label) ? `${label} (column ${index + 1})` : label
    taken.add(distinct)
    return distinct
  })
}
