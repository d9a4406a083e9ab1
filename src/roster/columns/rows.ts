// Goes through the rows of data, and applies the options that keep or skip rows.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { isTidyAddress, looksLikeAddress } from '../formats/address.js'
import { unclosedQuote } from '../formats/csv.js'
import { dateReader } from '../formats/dates.js'
import {
  ambiguous,
  atRow,
  list,
  listRows,
  option,
  quote,
  quoteRow,
  unreadable,
  warnOfRows,
} from '../formats/findings.js'
import { partition, range } from '../formats/groups.js'
import { describeRows, type Table } from '../formats/table.js'
import { cleanCell, filledCount, headingKey, nameKey } from '../formats/text.js'
import { type Column, columnsHeaded, describeColumns, labelSaid, requestedColumn } from './columns.js'
import type { Layout } from './header.js'
import { headingKind, isPlainHeading } from './headings.js'
import type { RosterOptions } from './options.js'
import { isBlank, isNote, isNoValue, isTidyCode, mayBeNote, shapeOf } from './shapes.js'

export interface RowTally {
  blankRows: number[]
  skippedRows: number[]
  filteredRows: number[]
}

/** Returns false for a row that turns out to be no data, which is then counted as skipped. */
type RowVisitor = (cells: string[], row: number, isLastRow: boolean) => boolean

const LINE_END = /\r\n|\r|\n/

/** Visits the rows of data with their cells as written, accounts for the rest, and stops at one that is broken. */
export function visitRows(
  table: Table,
  layout: Layout,
  visit: RowVisitor,
  choices?: RowChoices,
  filter?: RowFilter,
): RowTally {
  const tally: RowTally = { blankRows: [], skippedRows: [], filteredRows: [] }
  const lastSubheading = layout.subheadings.at(-1)?.number ?? 0
  const skipped = choices?.skip.size ? choices.skip : undefined
  const unevenRows: number[] = []
  const headings = new Set(layout.header?.cells.map((cell) => cell.toLowerCase()))
  const isPlainData = layout.sample[0]?.[0].includes('@') ? isTidyAddress : isTidyCode
  const hasDataAsHeading = [...headings].some(isPlainData)
  const mayBeOdd = (cell: string): boolean => {
    if (!hasDataAsHeading && isPlainData(cell)) return false
    const first = cleanCell(cell).toLowerCase()
    return first === '' || first === 'false' || headings.has(first) || isPlainHeading(first) || mayBeNote(first)
  }
  let lastRow = table.height
  while (lastRow > 0 && isBlank(table.cells(lastRow))) lastRow--

  for (let row = layout.firstDataRow; row <= table.height; row++) {
    if (skipped?.has(row) || (row <= lastSubheading && layout.subheadings.some(({ number }) => number === row))) {
      tally[skipped?.has(row) ? 'filteredRows' : 'skippedRows'].push(row)
      continue
    }
    const written = table.row(row - 1)
    // Most rows show by their first cell that they are ordinary, and are spared the closer look.
    if (written.length !== layout.width || mayBeOdd(written[0])) {
      const cells = written.map(cleanCell)
      if (choices?.keep.has(row) ? filledCount(cells) === 0 : isBlank(cells)) {
        tally.blankRows.push(row)
        continue
      }
      if (!choices?.keep.has(row) && (isNote(cells, row === lastRow) || repeatsHeader(table, layout, cells, row))) {
        tally.skippedRows.push(row)
        continue
      }
      if (isUneven(table, layout, cells, row)) unevenRows.push(row)
    }
    if (table.hasQuotes && written.some(hasLineEnd) && swallowsRows(table, layout, written))
      throw unclosedQuote(table.fileName, row)
    if (filter !== undefined && !filter.admits(written) && !choices?.keep.has(row)) tally.filteredRows.push(row)
    else if (!visit(written, row, row === lastRow)) tally.skippedRows.push(row)
  }

  warnOfRows(table.findings, 'rows-left-out', tally.skippedRows, (rows) =>
    say('rowsLeftOut', { rows: describeRows(table, rows), canKeep: Boolean(choices) }),
  )
  warnOfRows(table.findings, 'uneven-rows', unevenRows, (rows) =>
    say('unevenRows', { width: layout.width, rows: listRows(rows) }),
  )
  return tally
}

/** Whether a row is the header again, as in lists pasted together. A header with other columns is refused. */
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
  const headerRow = layout.header.number
  throw ambiguous(say('secondTable', { file: table.fileName, row, cells: quoteRow(cells), headerRow }))
}

/** Whether a row lacks cells at its end. Throws if its cells have shifted into the wrong columns. */
function isUneven(table: Table, layout: Layout, cells: string[], row: number): boolean {
  const { width, header, sample } = layout
  const count = cells.length
  if (count === width) return false
  const [where, delimiter] = [atRow(table.fileName, row), JSON.stringify(table.delimiter ?? null)]
  const other = [',', ';', '\t'].find((mark) => table.row(row - 1)[0].split(mark).length === width)
  if (count === 1 && other !== undefined && other !== table.delimiter && !cells[0].includes(', '))
    throw unreadable(say('otherSeparator', { where, other: JSON.stringify(other), delimiter }))
  const overflows = filledCount(cells.slice(width)) > 0
  const address = cells.findIndex(looksLikeAddress)
  const fitting = sample.filter(({ length }) => length === width)
  const slipped =
    address >= 0 &&
    fitting.some((sampled) => sampled.some(looksLikeAddress)) &&
    !fitting.some((sampled) => looksLikeAddress(sampled[address] ?? ''))
  if (slipped || (overflows && header))
    throw unreadable(
      say('cellCountWrong', { where, count, width, cells: quoteRow(cells), isOver: count > width, delimiter }),
    )
  return overflows || count < (header?.cells.findLastIndex((cell) => cell !== '') ?? width - 1) + 1
}

function hasLineEnd(cell: string): boolean {
  return cell.includes('\n') || cell.includes('\r')
}

/** Whether a cell holds what look like whole rows. Two stray quotation marks make one valid cell of all between them. */
function swallowsRows(table: Table, layout: Layout, written: string[]): boolean {
  const { delimiter } = table
  const lines = written
    .join(delimiter ?? '')
    .split(LINE_END)
    .filter((line) => line.trim() !== '')
    .map((line) => (delimiter ? line.split(delimiter) : [line]))
  const firstShape = shapeOf(cleanCell(lines[0]?.[0]))
  const rows = lines.filter((line) => line.length === layout.width && shapeOf(cleanCell(line[0])) === firstShape)
  return rows.length > 1
}

/** The rows that `--skip-rows`, `--keep-rows` and `--split-rows` name. */
export interface RowChoices {
  skip: Set<number>
  keep: Set<number>
  split: Set<number>
  same: Set<number>[]
}

interface Condition {
  isOnly: boolean
  column: Column
  value: string
  /** A value such as `Deceased,Expired` stands for each of its parts too. */
  keys: string[]
  /** For `*`, and for `before` and a date. */
  test?: (cell: string) => boolean
  isMet: boolean
}

/** The rows that an option such as `4,9-12` names. */
export function rowsIn(table: Pick<Table, 'fileName' | 'height'>, text: string | undefined, flag: string): Set<number> {
  const parts = (text ?? '').split(/[\s,]+/).filter((part) => part !== '')
  return new Set(parts.flatMap((part) => (flag === '--skip-rows' && isMark(part) ? [] : rangeOf(table, part, flag))))
}

export function rowChoicesOf(table: Table, options: RosterOptions): RowChoices {
  const skip = rowsIn(table, options.skipRows, '--skip-rows')
  const keep = rowsIn(table, options.keepRows, '--keep-rows')
  const split = rowsIn(table, options.splitRows, '--split-rows')
  const same = (options.sameRows ?? []).map((text) => rowsIn(table, text, '--same-rows'))
  const both = [...keep, ...split].find((row) => skip.has(row))
  if (both !== undefined) throw new AssemblyError('usage', say('rowKeptAndSkipped', { row: both }))
  return { skip, keep, split, same }
}

/** Whether a part of `--skip-rows` is a word, and not a number or a range. */
export function isMark(part: string): part is 'struck' | 'hidden' {
  return part === 'struck' || part === 'hidden'
}

function rangeOf({ fileName, height }: Pick<Table, 'fileName' | 'height'>, part: string, flag: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? []
  const isRange = Number(from) >= 1 && Number(from) <= Number(to) && Number(to) <= height
  ensure(isRange, 'usage', say('notARow', { part: quote(part), file: fileName, height, option: option(flag) }))
  return range(Number(from), Number(to))
}

export interface RowFilter {
  admits(written: readonly string[]): boolean
  reportUnmet(expected: readonly string[]): void
}

/** `--only` and `--skip`. A row needs one of the values in each column of `--only`, and none of those of `--skip`. */
export function rowFilter(table: Table, columns: Column[], { only = [], skip = [] }: RosterOptions): RowFilter {
  const all = [
    ...only.map((text) => conditionOf(text, true, columns, table.fileName)),
    ...skip.map((text) => conditionOf(text, false, columns, table.fileName)),
  ]
  const byColumn = partition(all, ({ column }) => column)

  function admits(written: readonly string[]): boolean {
    let isAdmitted = true
    for (const conditions of byColumn) {
      const cell = cleanCell(written[conditions[0].column.index])
      const key = nameKey(cell)
      const met = conditions.filter(({ keys, test }) => keys.includes(key) || test?.(cell))
      for (const condition of met) condition.isMet = true
      const isWanted = met.length > 0 || !conditions.some(({ isOnly }) => isOnly)
      isAdmitted &&= isWanted && met.every(({ isOnly }) => isOnly)
    }
    return isAdmitted
  }

  /** Warns of each condition that no row met, since its value may be misspelt. */
  function reportUnmet(expected: readonly string[]): void {
    for (const { column, value, isMet } of byColumn.flat()) {
      if (isMet || expected.some((text) => text.endsWith(`=${value}`))) continue
      const cells = column.cells.length > 0 ? list([...new Set(column.cells)], quote) : ''
      const saying = say('filterUnmatched', { value: quote(value), column: quote(labelSaid(column)), cells })
      table.warn('filter-unmatched', saying, { column: column.label, values: [value] })
    }
  }

  return { admits, reportUnmet }
}

/** Splits `COLUMN=VALUE`. Headings and values may both have an equals sign in them. */
export function splitCondition(text: string, columns: readonly Column[]): [column: string, value: string] | undefined {
  const places = [...text.matchAll(/=/g)].map(({ index }) => index)
  const at = places.find((place) => columnsHeaded(columns, text.slice(0, place).trim()).length > 0) ?? places[0]
  return at === undefined ? undefined : [text.slice(0, at), text.slice(at + 1).trim()]
}

const BEFORE = /^before (\d{4}-\d\d-\d\d)$/

/** The condition that exactly this value meets, even if it would otherwise mean more. */
export function conditionFor(heading: string, value: string): string {
  return `${heading}=${/^=|^\*$|,(?! )/.test(value) || BEFORE.test(value) ? '=' : ''}${value}`
}

function matching(value: string, { cells }: Column): Pick<Condition, 'keys' | 'test'> {
  if (value.startsWith('=')) return { keys: [nameKey(value.slice(1))] }
  if (value === '*') return { keys: [], test: (cell) => !isNoValue(cell) }
  const [, day] = BEFORE.exec(value) ?? []
  if (day === undefined) return { keys: [value, ...value.split(/,(?! )/)].map(nameKey) }
  const read = dateReader(cells, true)
  return { keys: [], test: (cell) => (read(cell) ?? day) < day }
}

function conditionOf(text: string, isOnly: boolean, columns: Column[], fileName: string): Condition {
  const flag = isOnly ? '--only' : '--skip'
  const [heading, value = ''] = splitCondition(text, columns) ?? []
  const column = requestedColumn(columns, heading, flag, fileName)
  if (column) return { isOnly, column, value, ...matching(value, column), isMet: false }
  const details = { option: option(flag), text: quote(text), columns: describeColumns(columns) }
  throw new AssemblyError('usage', say('conditionInvalid', details))
}
