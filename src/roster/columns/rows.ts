import { AssemblyError } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { looksLikeAddress } from '../cells/address.js'
import { headingKey, headingKind, isPlainHeading } from '../cells/headings.js'
import { isBlank, isNote, mayBeNote } from '../cells/notes.js'
import { atRow, list, listRows, quoteRow } from '../cells/quoting.js'
import { isTidyCode, shapeOf } from '../cells/shapes.js'
import { unclosedQuote } from '../formats/split.js'
import { cleanCell, filledCount, type Table } from '../formats/table.js'
import type { Layout } from './header.js'
import type { RowChoices } from './row-choices.js'

export interface RowTally {
  blankRows: number[]
  skippedRows: number[]
  filteredRows: number[]
}

interface Gate extends RowChoices {
  admits(written: readonly string[], row: number): boolean
}

/** Returns false for a row that turns out to be no data, which is then counted as skipped. */
export type RowVisitor = (cells: string[], row: number, isLastRow: boolean) => boolean

const LINE_END = /\r\n|\r|\n/

/** Visits the rows of data with their cells as written, accounts for the rest, and stops at one that is broken. */
export function visitRows(table: Table, layout: Layout, visit: RowVisitor, gate?: Gate): RowTally {
  const tally: RowTally = { blankRows: [], skippedRows: [], filteredRows: [] }
  const lastSubheading = layout.subheadings.at(-1)?.number ?? 0
  const skipped = gate?.skip.size ? gate.skip : undefined
  const unevenRows: number[] = []
  const headings = new Set(layout.header?.cells.map((cell) => cell.toLowerCase()))
  const cleaned = (row: number): string[] => table.row(row - 1).map(cleanCell)
  const hasCodeHeading = [...headings].some(isTidyCode)
  const mayBeOdd = (cell: string): boolean => {
    if (!hasCodeHeading && isTidyCode(cell)) return false
    const first = cleanCell(cell).toLowerCase()
    return first === '' || first === 'false' || headings.has(first) || isPlainHeading(first) || mayBeNote(first)
  }
  let lastRow = table.height
  while (lastRow > 0 && isBlank(cleaned(lastRow))) lastRow--

  for (let row = layout.firstDataRow; row <= table.height; row++) {
    if (skipped?.has(row) || (row <= lastSubheading && layout.subheadings.some(({ number }) => number === row))) {
      tally[skipped?.has(row) ? 'filteredRows' : 'skippedRows'].push(row)
      continue
    }
    const written = table.row(row - 1)
    // Most rows show by their first cell that they are ordinary, and are spared the closer look.
    if (written.length !== layout.width || mayBeOdd(written[0])) {
      const cells = written.map(cleanCell)
      if (gate?.keep.has(row) ? filledCount(cells) === 0 : isBlank(cells)) {
        tally.blankRows.push(row)
        continue
      }
      if (!gate?.keep.has(row) && (isNote(cells, row === lastRow) || repeatsHeader(table, layout, cells, row))) {
        tally.skippedRows.push(row)
        continue
      }
      if (isUneven(table, layout, cells, row)) unevenRows.push(row)
    }
    if (table.hasQuotes && written.some(hasLineEnd) && swallowsRows(table, layout, written)) {
      throw unclosedQuote(table.fileName, row)
    }
    if (gate !== undefined && !gate.admits(written, row)) tally.filteredRows.push(row)
    else if (!visit(written, row, row === lastRow)) tally.skippedRows.push(row)
  }

  if (tally.skippedRows.length > 0) {
    table.findings.push({
      code: 'rows-left-out',
      saying: say('rowsLeftOut', { rows: describeRows(table, tally.skippedRows), canKeep: Boolean(gate) }),
      rows: tally.skippedRows,
    })
  }
  if (unevenRows.length > 0) {
    table.findings.push({
      code: 'uneven-rows',
      saying: say('unevenRows', { width: layout.width, rows: listRows(unevenRows) }),
      rows: unevenRows,
    })
  }
  return tally
}

export function describeRows(table: Table, rows: readonly number[]): Message {
  return list(rows, (row) => say('rowWithCells', { row, cells: quoteRow(table.row(row - 1).map(cleanCell)) }))
}

/** Lists pasted one below another bring their headers along. That is harmless only if the columns are the same. */
function repeatsHeader(table: Table, layout: Layout, cells: string[], row: number): boolean {
  const filled = cells.filter((cell) => cell !== '')
  const isHeadings =
    filled.filter((cell) => layout.weigh(cell) > 0).length > filled.length / 2 &&
    filled.some((cell) => layout.weigh(cell) === 2) &&
    filled.every((cell) => layout.weigh(cell) > 0 || shapeOf(cell) === 'text')
  if (layout.header === undefined) return isHeadings
  const meaning = (cell = ''): string => headingKind(cell)?.replace('attribute', '') || headingKey(cell)
  const expected = layout.header.cells
  const same = (cell: string, column: number): boolean => meaning(cell) === meaning(expected[column])
  if (cells.every(same) && filled.length === filledCount(expected)) return true
  if (filled.length < 2 || !isHeadings) return false
  throw new AssemblyError(
    'roster-ambiguous',
    say('secondTable', { file: table.fileName, row, cells: quoteRow(cells), headerRow: layout.header.number }),
  )
}

/** Stops where the cells have slipped out of their columns, and returns true where some are merely missing. */
function isUneven(table: Table, layout: Layout, cells: string[], row: number): boolean {
  if (cells.length === layout.width) return false
  const where = atRow(table.fileName, row)
  const other = [',', ';', '\t'].find((mark) => table.row(row - 1)[0].split(mark).length === layout.width)
  if (cells.length === 1 && other !== undefined && other !== table.delimiter && !cells[0].includes(', ')) {
    throw new AssemblyError(
      'roster-unreadable',
      say('otherSeparator', { where, other: JSON.stringify(other), delimiter: JSON.stringify(table.delimiter) }),
    )
  }
  const overflows = filledCount(cells.slice(layout.width)) > 0
  const address = cells.findIndex(looksLikeAddress)
  const fitting = layout.sample.filter((sampled) => sampled.length === layout.width)
  const slipped =
    address >= 0 &&
    fitting.some((sampled) => sampled.some(looksLikeAddress)) &&
    !fitting.some((sampled) => looksLikeAddress(sampled[address] ?? ''))
  if (slipped || (overflows && layout.header !== undefined)) {
    throw new AssemblyError(
      'roster-unreadable',
      say('cellCountWrong', {
        where,
        count: cells.length,
        width: layout.width,
        cells: quoteRow(cells),
        isOver: cells.length > layout.width,
        delimiter: JSON.stringify(table.delimiter),
      }),
    )
  }
  return overflows || cells.length < (layout.header?.cells.findLastIndex((cell) => cell !== '') ?? layout.width - 1) + 1
}

function hasLineEnd(cell: string): boolean {
  return cell.includes('\n') || cell.includes('\r')
}

/** Two stray quotation marks make valid CSV of everything between them, but each line still has a row's cells. */
function swallowsRows(table: Table, layout: Layout, written: string[]): boolean {
  const { delimiter } = table
  const lines = written
    .join(delimiter ?? '')
    .split(LINE_END)
    .filter((line) => line.trim() !== '')
    .map((line) => (delimiter === null ? [line] : line.split(delimiter)))
  const firstShape = shapeOf(cleanCell(lines[0]?.[0]))
  const rows = lines.filter((line) => line.length === layout.width && shapeOf(cleanCell(line[0])) === firstShape)
  return rows.length > 1
}
