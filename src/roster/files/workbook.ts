import { AssemblyError } from '../../errors.js'
import { list, listRows, quote } from '../cells/quoting.js'
import { cleanText, nameKey } from '../cells/spelling.js'
import { unreadable } from './file-kind.js'
import { readSheetViews } from './workbook-view.js'

export interface Sheet {
  name: string
  rows: string[][]
  hidden: boolean
  hiddenRows: number[]
}

/** Excel keeps 15 digits of a number, and turns the rest to zeros. */
const FIRST_INEXACT = 1e15
const HEADER_SEARCH_ROWS = 30

/** `isWanted` recognises the header of the table that is looked for, among several sheets. */
export async function readWorkbook(
  bytes: Uint8Array,
  fileName: string,
  requested: string | number | undefined,
  isWanted: (row: string[]) => boolean,
): Promise<{ sheet: Sheet; warnings: string[] }> {
  const sheets = await readSheets(bytes, fileName)
  const filled = sheets.filter((sheet) => sheet.rows.some(hasText))
  const sheet =
    requested === undefined ? chooseSheet(filled, fileName, isWanted) : findSheet(sheets, fileName, requested)
  const warnings: string[] = []
  const others = filled.filter((other) => other !== sheet)
  if (requested === undefined && others.length > 0) {
    warnings.push(`Only the sheet ${quote(sheet.name)} was read, not ${names(others)}. Choose another with --sheet.`)
  }
  const hiddenRows = sheet.hiddenRows.filter((row) => hasText(sheet.rows[row - 1] ?? []))
  if (hiddenRows.length > 0) {
    warnings.push(
      `Hidden or filtered rows were read like the others (${listRows(hiddenRows)}). To leave them out, delete them.`,
    )
  }
  return { sheet, warnings }
}

async function readSheets(bytes: Uint8Array, fileName: string): Promise<Sheet[]> {
  const { default: readExcelFile } = await import('read-excel-file/universal')
  try {
    const stored = await readExcelFile(new Blob([new Uint8Array(bytes)]), { trim: false, parseNumber: numberAsText })
    const views = await readSheetViews(bytes)
    return stored.map(({ sheet, data }, index) => {
      const rows = data.map((row) => row.map(cellAsText))
      const { hidden, hiddenRows, padded } = views[index]
      for (const { row, column, digits } of padded) {
        if (/^\d+$/.test(rows[row]?.[column] ?? '')) rows[row][column] = rows[row][column].padStart(digits, '0')
      }
      return { name: sheet, rows, hidden, hiddenRows }
    })
  } catch (cause) {
    throw unreadable(fileName, 'a damaged workbook, or another kind of file such as .ods, .numbers or .docx', cause)
  }
}

/** A number that has lost digits is written as Excel shows it, which is how the check on ids recognises it. */
function numberAsText(stored: string): string {
  const value = Number(stored)
  return Math.abs(value) >= FIRST_INEXACT ? value.toExponential().toUpperCase() : String(Number(value.toPrecision(15)))
}

function cellAsText(value: unknown): string {
  if (value instanceof Date) return (value.toJSON() ?? '').replace(/(?:T00:00:00)?\.\d+Z$/, '')
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  return String(value ?? '')
}

function findSheet(sheets: Sheet[], fileName: string, requested: string | number): Sheet {
  const sheet = sheets.find(({ name }) => nameKey(name) === nameKey(String(requested))) ?? sheets[Number(requested) - 1]
  if (sheet !== undefined) return sheet
  throw new AssemblyError('usage', `${fileName} has no sheet "${requested}". Give --sheet one of ${names(sheets)}.`)
}

function chooseSheet(filled: Sheet[], fileName: string, isWanted: (row: string[]) => boolean): Sheet {
  const shown = filled.filter((sheet) => !sheet.hidden)
  if (shown.length === 1) return shown[0]
  if (filled.length === 0) throw new AssemblyError('roster-empty', `${fileName} is empty. Check that it was saved.`)
  const wanted = shown.filter(({ rows }) =>
    rows.slice(0, HEADER_SEARCH_ROWS).some((row) => isWanted(row.map(cleanText))),
  )
  if (wanted.length === 1) return wanted[0]
  throw new AssemblyError(
    'roster-ambiguous',
    `${fileName} has the sheets ${names(filled)}. Choose one with --sheet, or copy their rows into a single sheet.`,
  )
}

function hasText(row: string[]): boolean {
  return row.some((cell) => cleanText(cell) !== '')
}

function names(sheets: Sheet[]): string {
  return list(sheets, (sheet) => quote(sheet.name))
}
