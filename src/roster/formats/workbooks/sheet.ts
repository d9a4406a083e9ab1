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
}

export interface Sheet {
  name: string
  hidden: boolean
  rows: FilledRow[]
  /** Rows with a formula whose result was not saved. */
  uncomputedRows: number[]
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
  return { number, columns: [], texts: [], hidden }
}

export function addCell(row: FilledRow, column: number, text: string, isStruck: boolean): void {
  if (!(column > (row.columns.at(-1) ?? -1))) throw new Error('The cells are out of order.')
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
