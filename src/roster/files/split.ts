import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/saying.js'
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_DETAIL_LENGTH, tooLong, tooWide } from '../cells/bounds.js'
import { atRow } from '../cells/quoting.js'

/** Rows are split when asked for, so that a million of them cost little more memory than their text. */
export interface Grid {
  height: number
  /** False if no cell was quoted, and so none can have run on into the rows below it. */
  hasQuotes: boolean
  /** The cells exactly as written. Index 0 is the row that a spreadsheet calls 1. */
  row(index: number): string[]
}

interface Scanned {
  cells: string[]
  /** Where the next row starts, or -1 if a quotation mark is left open. */
  next: number
}

const QUOTE = 0x22
const SPACE = 0x20
const LINE_FEED = 0x0a
const RETURN = 0x0d

export function gridOf(rows: readonly string[][], fileName: string): Grid {
  for (const [index, cells] of rows.entries()) checkBounds(cells, fileName, index + 1)
  return { height: rows.length, hasQuotes: false, row: (index) => rows[index] }
}

/**
 * RFC 4180, with any line ends, spaces around quoted cells, and quotation marks inside a cell taken literally. With
 * no delimiter, each row is one cell. The tests check this against csv-parse, which is too slow for a large roster.
 *
 * Two faster libraries lose people without an error. udsv 0.7 takes every row to be as wide as the first, so a short
 * row swallows the next, and it drops all that follows an open quotation mark. papaparse 5.7 allows one kind of line
 * end in a file, so it joins rows in lists that were pasted together. Neither can go back to a row. On a million rows
 * of three cells, the best of three runs took 0.14 s of processor time with udsv, 0.22 s here and 0.61 s with papaparse.
 */
export function splitText(text: string, delimiter: string | null, fileName: string): Grid {
  const separator = delimiter?.charCodeAt(0) ?? -1
  let [starts, height] = [new Uint32Array(1024), 0]
  const nextQuote = finder(text, '"')
  const nextLineFeed = finder(text, '\n')
  const nextReturn = finder(text, '\r')
  for (let start = 0; start < text.length; ) {
    if (height + 1 === starts.length) starts = doubled(starts)
    starts[height++] = start
    const lineEnd = Math.min(nextLineFeed(start), nextReturn(start))
    const next = nextQuote(start) < lineEnd ? scanRow(text, start, separator).next : afterLineEnd(text, lineEnd)
    if (next < 0) throw unclosedQuote(fileName, height)
    if (next - start > MAX_COLUMNS) checkBounds(scanRow(text, start, separator).cells, fileName, height)
    start = next
  }
  starts[height] = text.length
  const hasQuotes = text.includes('"')
  return {
    height,
    hasQuotes,
    row(index) {
      const cells = hasQuotes
        ? scanRow(text, starts[index], separator).cells
        : splitPlainRow(text.slice(starts[index], starts[index + 1]), delimiter)
      if (cells.length > MAX_COLUMNS) cells.length = MAX_COLUMNS
      return cells
    },
  }
}

function doubled(numbers: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * numbers.length)
  larger.set(numbers)
  return larger
}

/** The first rows, as far as they can be read: for trying out a delimiter. */
export function splitOpening(text: string, delimiter: string | null, maxRows: number): string[][] {
  const rows: string[][] = []
  for (let start = 0; start >= 0 && start < text.length && rows.length < maxRows; ) {
    const { cells, next } = scanRow(text, start, delimiter?.charCodeAt(0) ?? -1)
    if (next >= 0) rows.push(cells.slice(0, MAX_COLUMNS).map((cell) => cell.slice(0, MAX_DETAIL_LENGTH)))
    start = next
  }
  return rows
}

function checkBounds(cells: string[], fileName: string, row: number): void {
  const long = cells.find(({ length }) => length > MAX_CELL_LENGTH)
  if (long !== undefined) throw tooLong(atRow(fileName, row), 'cell', long, MAX_CELL_LENGTH)
  // A spreadsheet that has been formatted to its edge saves thousands of empty cells on every row.
  const width = cells.findLastIndex((cell) => cell !== '') + 1
  if (width > MAX_COLUMNS) throw tooWide(atRow(fileName, row), width)
}

export function unclosedQuote(fileName: string, row: number): AssemblyError {
  return new AssemblyError('roster-unreadable', say('quoteUnclosed', { file: fileName, row }))
}

/** The next position of a character, or the text's length. It remembers, so that no stretch is searched twice. */
function finder(text: string, character: string): (from: number) => number {
  let found = -1
  return (from) => {
    if (found < from) found = text.indexOf(character, from)
    if (found < 0) found = text.length
    return found
  }
}

function splitPlainRow(line: string, delimiter: string | null): string[] {
  const cells: string[] = []
  let start = 0
  for (
    let end = delimiter === null ? -1 : line.indexOf(delimiter);
    end >= 0;
    end = line.indexOf(delimiter ?? '', start)
  ) {
    cells.push(line.slice(start, end))
    start = end + 1
  }
  let end = line.length
  if (line.charCodeAt(end - 1) === LINE_FEED) end--
  if (line.charCodeAt(end - 1) === RETURN) end--
  cells.push(line.slice(start, end))
  return cells
}

function scanRow(text: string, start: number, separator: number): Scanned {
  const cells: string[] = []
  for (let position = start; ; ) {
    const opening = skipSpaces(text, position, separator)
    let end: number
    if (text.charCodeAt(opening) === QUOTE) {
      const closing = closingQuote(text, opening)
      if (closing < 0) return { cells, next: -1 }
      const inside = text.slice(opening + 1, closing)
      end = cellEnd(text, closing + 1, separator)
      if (skipSpaces(text, closing + 1, separator) === end) {
        cells.push(inside.includes('"') ? inside.replaceAll('""', '"') : inside)
      } else if (/[\r\n]/.test(inside)) {
        // What seemed to close the cell is the opening mark of a cell some rows further down.
        return { cells, next: -1 }
      } else {
        cells.push(text.slice(position, end))
      }
    } else {
      end = cellEnd(text, opening, separator)
      cells.push(text.slice(position, end))
    }
    if (text.charCodeAt(end) !== separator) return { cells, next: afterLineEnd(text, end) }
    position = end + 1
  }
}

function skipSpaces(text: string, from: number, separator: number): number {
  let position = from
  while (separator !== SPACE && text.charCodeAt(position) === SPACE) position++
  return position
}

function closingQuote(text: string, opening: number): number {
  let position = text.indexOf('"', opening + 1)
  while (position >= 0 && text.charCodeAt(position + 1) === QUOTE) position = text.indexOf('"', position + 2)
  return position
}

function cellEnd(text: string, from: number, separator: number): number {
  let position = from
  for (; position < text.length; position++) {
    const code = text.charCodeAt(position)
    if (code === separator || code === LINE_FEED || code === RETURN) break
  }
  return position
}

function afterLineEnd(text: string, end: number): number {
  return end + (text.charCodeAt(end) === RETURN && text.charCodeAt(end + 1) === LINE_FEED ? 2 : 1)
}
