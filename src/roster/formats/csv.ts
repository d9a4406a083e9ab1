// From a file's text to its rows and cells, and the choice of its delimiter.

import Papa from 'papaparse'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { looksLikeAddress } from './address.js'
import { atRow, unreadable } from './findings.js'
import { commonest } from './groups.js'
import { checkLength, MAX_CELL_LENGTH, MAX_COLUMNS, MAX_DETAIL_LENGTH, tooWide } from './limits.js'
import { cleanText } from './text.js'

/** Rows are split when asked for, so that a million of them cost little more memory than their text. */
export interface Grid {
  height: number
  /** False if no cell was quoted, and so none can have run on into the rows below it. */
  hasQuotes: boolean
  /** The cells as written. Index 0 is the row that a spreadsheet calls 1. */
  row(index: number): string[]
}

const maxRowsInBlock = 128
const openingLength = 2 ** 20
/** A plain list has one cell in a row, so it is split at a character that text does not hold. */
const noDelimiter = '\uffff'

export function gridOf(rows: readonly string[][], fileName: string): Grid {
  for (const [index, cells] of rows.entries()) checkBounds(cells, fileName, index + 1)
  return { height: rows.length, hasQuotes: false, row: (index) => rows[index] }
}

/**
 * Rewrites what people type and RFC 4180 forbids, which papaparse would take for a cell that runs on: line ends of
 * several kinds, spaces around a quoted cell, and a cell that only begins with a quotation, as in `"Bo" Reed`.
 */
function strictForm(written: string, delimiter: string): string {
  // papaparse drops a second byte-order mark, and its positions would then be off by one.
  const text = (written.includes('\r') ? written.replace(/\r\n?/g, '\n') : written).replace(/^\ufeff+/, '')
  if (!text.includes('"')) return text
  const cellEnds = `\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`
  const spaces = delimiter === ' ' ? '' : ' *'
  const closed = `([^"]*(?:""[^"]*)*)"(?!")([^${cellEnds}]*)`
  const quotedCell = new RegExp(`(?<![^${cellEnds}])${spaces}"(?:${closed}|[^]*)`, 'g')
  // `replace` would hold a copy of every quoted cell at once.
  let rewritten = ''
  let end = 0
  for (const { 0: cell, 1: inside, 2: after, index } of text.matchAll(quotedCell)) {
    if (after === '' && cell.startsWith('"')) continue
    rewritten += text.slice(end, index) + strictCell(cell, inside, after)
    end = index + cell.length
  }
  return rewritten + text.slice(end)
}

/** A quotation that is never closed, or is closed only by a cell in a later row, is left for papaparse to refuse. */
function strictCell(cell: string, inside: string | undefined, after: string): string {
  if (inside === undefined) return cell.trimStart()
  if (after.trim() === '') return `"${inside}"`
  return inside.includes('\n') ? cell.trimStart() : `"${cell.replaceAll('"', '""')}"`
}

/** A null delimiter gives one cell for each row. */
export function splitText(written: string, given: string | null, fileName: string): Grid {
  const delimiter = given ?? noDelimiter
  const text = strictForm(written, delimiter)
  return text.includes('"') ? splitQuoted(text, delimiter, fileName) : splitUnquoted(text, delimiter, fileName)
}

/** With no quotation marks, each line is a row. papaparse would double the time that a large roster takes. */
function splitUnquoted(text: string, delimiter: string, fileName: string): Grid {
  let starts = new Int32Array(1024)
  let height = 0
  const isDelimited = text.includes(delimiter)
  const cellsAt = (index: number): string[] => {
    const line = text.slice(starts[index], starts[index + 1] - 1)
    return isDelimited ? cellsOf(line, delimiter) : [line]
  }
  for (; starts[height] < text.length; height++) {
    if (height + 1 === starts.length) {
      const full = starts
      starts = new Int32Array(2 * full.length)
      starts.set(full)
    }
    starts[height + 1] = text.indexOf('\n', starts[height]) + 1 || text.length + 1
    if (starts[height + 1] - starts[height] > MAX_COLUMNS) checkBounds(cellsAt(height), fileName, height + 1)
  }
  return { height, hasQuotes: false, row: (index) => withinWidth(cellsAt(index)) }
}

/** As `split`, which is several times slower. */
function cellsOf(line: string, delimiter: string): string[] {
  const cells = []
  let start = 0
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end))
    start = end + 1
  }
  cells.push(line.slice(start))
  return cells
}

function splitQuoted(text: string, delimiter: string, fileName: string): Grid {
  const format = { delimiter, newline: '\n' } as const
  const starts: number[] = []
  let start = 0
  Papa.parse<string[]>(text, {
    ...format,
    step: ({ data, errors, meta }) => {
      // A last line end is followed by no row.
      if (start >= text.length) return
      starts.push(start)
      if (errors.length > 0) throw unclosedQuote(fileName, starts.length)
      if (meta.cursor - start > MAX_COLUMNS) checkBounds(data, fileName, starts.length)
      start = meta.cursor
    },
  })

  let block = { first: 0, size: 0, rows: [] as string[][] }
  const row = (index: number): string[] => {
    if (index < block.first || index >= block.first + block.size) {
      // Blocks grow while rows are read in order. After a jump, only the one row is split.
      const size = index === block.first + block.size ? Math.min(2 * block.size + 1, maxRowsInBlock) : 1
      const rows = Papa.parse<string[]>(text.slice(starts[index], starts[index + size]), format).data
      block = { first: index, size, rows }
    }
    return withinWidth(block.rows[index - block.first] ?? [''])
  }
  return { height: starts.length, hasQuotes: true, row }
}

function withinWidth(cells: string[]): string[] {
  return cells.length > MAX_COLUMNS ? cells.slice(0, MAX_COLUMNS) : cells
}

function checkBounds(cells: string[], fileName: string, row: number): void {
  for (const cell of cells)
    if (cell.length > MAX_CELL_LENGTH) checkLength(cell, 'cell', atRow(fileName, row), MAX_CELL_LENGTH)
  // A spreadsheet that has been formatted to its edge saves thousands of empty cells on every row.
  const width = cells.findLastIndex((cell) => cell !== '') + 1
  if (width > MAX_COLUMNS) throw tooWide(atRow(fileName, row), width)
}

export function unclosedQuote(fileName: string, row: number): AssemblyError {
  return unreadable(say('quoteUnclosed', { file: fileName, row }))
}

/** What a reader expects to find in its kind of file. */
export interface Expectations {
  isHeading(cell: string): boolean
  isAssembly?(cell: string): boolean
  /** Picks out the right sheet of a workbook. */
  isHeader(row: string[]): boolean
}

// In a tie the rarer character wins, since commas also occur inside names.
const CANDIDATES = ['\t', ';', ',', '|']
const NAMED = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', pipe: '|', space: ' ', none: null }),
)
const TRIAL_ROWS = 200
const SURNAME_FIRST = /^[^\d@,]+, [^\d@,]+$/

export function parseDelimiter(requested: string): string | null {
  const named = NAMED.get(requested.toLowerCase())
  if (named !== undefined) return named
  if (requested.length === 1 && !/["\r\n]/.test(requested)) return requested
  throw new AssemblyError('usage', say('delimiterInvalid', { requested }))
}

/** Null means a plain list, with one entry on each line. */
export function detectDelimiter(text: string, expected: Expectations): string | null {
  const lines = filledRows(text, null)
  const plain = tryDelimiter(lines, null, expected)
  const [best] = CANDIDATES.map((delimiter) => ({ delimiter, rows: filledRows(text, delimiter) }))
    .filter(({ rows }) => rows.some((row) => row.length > 1))
    .map(({ delimiter, rows }) => tryDelimiter(rows, delimiter, expected))
    .sort(
      (left, right) =>
        right.headings - left.headings ||
        right.regularity - left.regularity ||
        left.unsplit - right.unsplit ||
        right.recognised - left.recognised,
    )
  if (best === undefined) return null
  if (best.headings > 0 || best.recognised > plain.recognised) return best.delimiter
  // Under a lone heading, or in "Byron, Ada", the comma is part of the name.
  if (best.delimiter === ',' && lines.every(([line]) => SURNAME_FIRST.test(line) || !line.includes(','))) return null
  return best.regularity > 0 || best.delimiter === '\t' ? best.delimiter : null
}

/** The first rows that hold something, as far as they can be read. */
function filledRows(written: string, given: string | null): string[][] {
  const delimiter = given ?? noDelimiter
  const text = strictForm(written.slice(0, openingLength), delimiter)
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: TRIAL_ROWS })
  return data
    .slice(0, errors[0]?.row)
    .map((cells) => withinWidth(cells).map((cell) => cleanText(cell.slice(0, MAX_DETAIL_LENGTH))))
    .filter((row) => row.some((cell) => cell !== ''))
}

function tryDelimiter(rows: string[][], delimiter: string | null, expected: Expectations) {
  const width = commonest(rows.map((row) => row.length)) ?? 1
  const cells = rows.flat()
  const whole = (cell: string): boolean => !/[,;|]/.test(cell)
  const headingsIn = (row: string[]): number => row.filter((cell) => whole(cell) && expected.isHeading(cell)).length
  return {
    delimiter,
    /** The most headings in one row. */
    headings: Math.max(0, ...rows.filter((row) => row.length > 1).map(headingsIn)),
    /** Cells that are an address or an assembly, and nothing more. */
    recognised: cells.filter((cell) => (whole(cell) && looksLikeAddress(cell)) || expected.isAssembly?.(cell)).length,
    /** The share of rows that have the commonest number of cells, if that is more than one. */
    regularity: width > 1 ? rows.filter((row) => row.length === width).length / rows.length : 0,
    /** Cells that still hold something like `a,b`. */
    unsplit: cells.filter((cell) => /,\S/.test(cell)).length,
  }
}
