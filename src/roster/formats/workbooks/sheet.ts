// A sheet as only the cells that hold something, so that its cost does not depend on how far apart they are.

export interface FilledRow {
  /** Counted from 1. */
  number: number
  /** Counted from 0, and ascending. */
  columns: number[]
  /** Parallel to `columns`. */
  texts: string[]
  /** The columns whose whole text is struck through. */
  struck?: number[]
  hidden: boolean
  /** Whether every cell is bold. */
  isBold: boolean
  /** Parallel to `columns`, if any cell is coloured. Cells that look alike have the same key, and plain ones none. */
  colours?: string[]
  /** How many columns its widest merged cell covers. */
  spans?: number
  /** The columns that are covered by a merged cell from a row above, and repeat its text. */
  copied?: number[]
}

export interface CellStyle {
  isStruck: boolean
  isBold: boolean
  colour: string
}

/** A merged cell: its first row and column, and how many of each it covers. */
export interface Merge {
  row: number
  column: number
  rows: number
  columns: number
}

export interface Sheet {
  name: string
  hidden: boolean
  rows: FilledRow[]
  /** Rows with a formula whose result was not saved. */
  uncomputedRows: number[]
  merges: Merge[]
}

/** A workbook that unpacks to more than any list of people would. */
export class Oversized extends Error {}

/** Over all the parts of its archive. A few kilobytes can unpack to gigabytes. */
export const MAX_UNPACKED_MB = 400
const MAX_CELLS = 30_000_000
/** A text is stored once, however many cells show it. */
const MAX_CHARACTERS = 200_000_000
/** Twice what Excel has. */
const MAX_ROWS = 2 ** 21
/** Excel keeps 15 digits of a number, and turns the rest to zeros. */
const FIRST_INEXACT = 1e15

export function emptyRow(number: number, hidden: boolean): FilledRow {
  return { number, columns: [], texts: [], hidden, isBold: true }
}

export function addCell(row: FilledRow, column: number, text: string, { isStruck, isBold, colour }: CellStyle): void {
  if (!(column > (row.columns.at(-1) ?? -1))) throw new Error('The cells are out of order.')
  if (colour !== '') row.colours ??= row.columns.map(() => '')
  row.colours?.push(colour)
  row.isBold &&= isBold
  row.columns.push(column)
  row.texts.push(text)
  if (!isStruck) return
  row.struck ??= []
  row.struck.push(column)
}

/** Adds rows to the sheets of one workbook, for as long as they stay within bounds. */
export function rowAdder(): (sheet: Sheet, row: FilledRow) => void {
  let cells = 0
  let rows = 0
  let characters = 0
  return (sheet, row) => {
    if (!(row.number > (sheet.rows.at(-1)?.number ?? 0))) throw new Error('The rows are out of order.')
    cells += row.texts.length
    for (const { length } of row.texts) characters += length
    if (cells > MAX_CELLS || characters > MAX_CHARACTERS || row.number > MAX_ROWS || ++rows > MAX_ROWS)
      throw new Oversized()
    sheet.rows.push(row)
  }
}

/** Repeats each merged cell in the rows that it covers. A row that holds nothing else stays empty. */
export function spreadMerges(sheets: Sheet[]): void {
  let work = 0
  for (const { rows, merges } of sheets) {
    const indexOf = new Map(merges.length === 0 ? [] : rows.map(({ number }, index) => [number, index]))
    for (const { row, column, rows: height, columns: width } of merges) {
      const first = indexOf.get(row) ?? -1
      const at = rows[first]?.columns.indexOf(column) ?? -1
      if (at < 0) continue
      const source = rows[first]
      if (width > 1) source.spans = Math.max(source.spans ?? 1, width)
      for (let index = first + 1; rows[index]?.number < row + height; index++) {
        work += source.texts[at].length + rows[index].columns.length
        if (work > MAX_CHARACTERS) throw new Oversized()
        copyCell(source, at, rows[index])
      }
    }
  }
}

function copyCell(source: FilledRow, at: number, row: FilledRow): void {
  const column = source.columns[at]
  const place = row.columns.findLastIndex((other) => other < column) + 1
  // LibreOffice can keep, unseen, what a covered cell held before.
  const replaced = Number(row.columns[place] === column)
  if (source.colours?.[at]) row.colours ??= row.columns.map(() => '')
  row.colours?.splice(place, replaced, source.colours?.[at] ?? '')
  row.columns.splice(place, replaced, column)
  row.texts.splice(place, replaced, source.texts[at])
  if (source.struck?.includes(column)) row.struck = [...(row.struck ?? []), column]
  row.copied ??= []
  row.copied.push(column)
}

/** Digits with what stands between them in a phone number, a postcode or a membership number. */
const CODE = /^[\p{L}+( -]{0,8}\d(?:[\d ()./-]*\d)?$/u
const THOUSANDS = /^[1-9]\d{0,2}(?:[ .]\d{3})+$/

/** A whole number as it is shown, where its format makes a code of it, such as `06 12 34 56 70`. Else the number. */
export function codeOrNumber(shown: string, number: string): string {
  const code = shown.trim()
  const isCode = CODE.test(code) && !THOUSANDS.test(code) && code.replace(/\D/g, '').endsWith(number)
  return isCode && (number !== '0' || !code.includes('.')) ? code : number
}

/** A time of day or a duration, such as `18:30` or `18:30:15`. */
export function timeAsText(seconds: number): string {
  const whole = Math.round(seconds)
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, ...(whole % 60 === 0 ? [] : [whole % 60])]
  return parts.map((part) => String(part).padStart(2, '0')).join(':')
}

/** A number that has lost digits is written as Excel shows it, which is how the check on ids recognises it. */
export function numberAsText(stored: string): string {
  const value = Number(stored)
  if (Number.isNaN(value)) return stored
  return Math.abs(value) >= FIRST_INEXACT ? value.toExponential().toUpperCase() : String(Number(value.toPrecision(15)))
}

/** As a spreadsheet names a cell: `AB12`. */
export function placeOf(rowNumber: number, column: number): string {
  let letters = ''
  for (let rest = column + 1; rest > 0 && letters.length < 4; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters
  }
  return letters + rowNumber
}

/** A file that is not there reads as empty. */
export type ReadPart = (path: string) => Uint8Array
