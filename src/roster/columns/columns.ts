import { AssemblyError } from '../../errors.js'
import { headingKey } from '../cells/headings.js'
import { list, quote } from '../cells/quoting.js'
import { cleanText } from '../cells/spelling.js'
import { columnOf, type Layout } from './header.js'

export interface Column {
  /** Counted from 0. */
  index: number
  /** Empty if it has none. */
  heading: string
  /** Its heading, or else "column 3". */
  label: string
  /** The column's cells in the layout's sample, without the empty ones. */
  cells: string[]
}

export function columnsOf(layout: Layout): Column[] {
  const width = layout.sample.reduce((widest, cells) => Math.max(widest, cells.length), layout.width)
  return Array.from({ length: width }, (_, index) => {
    const heading = layout.header?.cells[index] ?? ''
    const cells = columnOf(layout.sample, index).filter((cell) => cell !== '')
    return { index, heading, label: heading || `column ${index + 1}`, cells }
  })
}

/** The column that an option names. Null is for `none`, and undefined for an option that was not given. */
export function requestedColumn(
  columns: readonly Column[],
  requested: string | undefined,
  flag: string,
  fileName: string,
): Column | null | undefined {
  if (requested === undefined) return undefined
  const wanted = cleanText(requested)
  const named = columnsHeaded(columns, wanted)
  if (named.length > 1) throw severalColumns(fileName, named, `be the one that ${flag} means`, flag)
  const column = named[0] ?? (wanted.toLowerCase() === 'none' ? null : columns[positionOf(wanted) - 1])
  if (column !== undefined) return column
  throw new AssemblyError(
    'column-unknown',
    `${fileName} has no column ${quote(wanted)}. Give ${flag} the heading or the number of one of these: ` +
      `${describeColumns(columns)}.`,
  )
}

export function columnsHeaded(columns: readonly Column[], heading: string): Column[] {
  const exact = columns.filter((column) => heading !== '' && column.heading === heading)
  const key = headingKey(heading)
  return exact.length > 0 ? exact : columns.filter((column) => key !== '' && headingKey(column.heading) === key)
}

export function severalColumns(fileName: string, rivals: readonly Column[], role: string, flag: string): AssemblyError {
  return new AssemblyError(
    'roster-ambiguous',
    `${fileName} has several columns that could ${role}: ${describeColumns(rivals)}. Choose with ${flag} and its number.`,
  )
}

export function describeColumns(columns: readonly Column[]): string {
  return list(columns, ({ index, heading, cells }) => `${index + 1} (${quote(heading || (cells[0] ?? ''))})`)
}

/** The part of a column's sampled cells that pass a test, or 0 if it has none. */
export function shareOf({ cells }: Column, test: (cell: string) => boolean): number {
  return cells.filter(test).length / Math.max(cells.length, 1)
}

/** From `3` or `C`. Two letters are not accepted, or a mistyped heading such as `id` could pass for a position. */
function positionOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  return /^[a-z]$/i.test(text) ? text.toUpperCase().charCodeAt(0) - 64 : 0
}
