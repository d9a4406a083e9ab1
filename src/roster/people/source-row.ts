// The row that someone came from. A name does not say who is meant, so every result gives the row too.

import type { Person } from './person.js'

export interface Sourced extends Partial<Omit<Person, 'row'>> {
  /** As a spreadsheet numbers it. */
  row?: number | null
}

/** The columns of a file, apart from those that are read into a person's own fields. */
export interface SourceColumns {
  headings: string[]
  /** Parallel to `headings`. No cell holds a tab. */
  cellsAt(row: number): string[]
}

export function sourceOf(row: number, headings: string[], cells: string[]): { row: number } & Pick<Person, 'other'> {
  if (headings.length === 0) return { row }
  return { row, other: Object.fromEntries(headings.map((heading, at) => [heading, cells[at] ?? ''])) }
}

/** Someone's filled columns, each as "Street: 1 Mill Lane", without those that only repeat their name or address. */
export function columnsShown({ other = {}, id, name, email, phone }: Sourced): string[] {
  return Object.entries(other)
    .filter(([, cell]) => !['', id, name, email, phone].includes(cell))
    .map(([heading, cell]) => `${heading}: ${cell.replaceAll('\n', ', ')}`)
}
