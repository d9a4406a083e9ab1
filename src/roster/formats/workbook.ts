// The sheet of a workbook that holds the list.

import { AssemblyError } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import type { Grid } from './csv.js'
import { unreadable } from './decode.js'
import { ambiguous, atRow, type Finding, list, listRows, quote, warnOfRows } from './findings.js'
import { MAX_CELL_LENGTH, MAX_COLUMNS, tooLong, tooWide } from './limits.js'
import { cleanText, nameKey } from './text.js'
import { type FilledRow, MAX_UNPACKED_MB, Oversized, placeOf, type Sheet } from './workbooks/sheet.js'

interface SheetTable extends Grid {
  sheet: string
  findings: Finding[]
  /** The rows that are hidden, or have something struck through. */
  marked: FilledRow[]
}

const HEADER_SEARCH_ROWS = 30
/** A few cells beyond this many empty rows or columns are no part of the list. */
const ROW_GAP = 5000
const COLUMN_GAP = 100
const MAX_STRAYS = 8
const MAX_AREA = 100_000_000

/** `isWanted` recognises the header of the table that is looked for, among several sheets. */
export async function readWorkbook(
  bytes: Uint8Array,
  fileName: string,
  requested: string | number | undefined,
  isWanted: (row: string[]) => boolean,
): Promise<SheetTable> {
  const { readSheets } = await import('./workbooks/open.js')
  const sheets = await readSheets(bytes).catch((cause: unknown) => {
    throw cause instanceof Oversized ? tooLarge(fileName) : unreadable(fileName, 'damaged', cause)
  })
  const filled = sheets.filter((sheet) => sheet.rows.some(hasText))
  const sheet =
    requested === undefined ? chooseSheet(filled, fileName, isWanted) : findSheet(sheets, fileName, requested)
  const findings: Finding[] = []
  const others = filled.filter((other) => other !== sheet)
  if (requested === undefined && others.length > 0) {
    findings.push({
      code: 'other-sheets',
      saying: say('otherSheets', { sheet: quote(sheet.name), others: names(others) }),
      values: others.map(({ name }) => name),
    })
  }
  warnOfRows(findings, 'formulas-unsaved', sheet.uncomputedRows, (rows) =>
    say('formulasUnsaved', { rows: listRows(rows) }),
  )
  const rows = withoutStrays(sheet.rows, findings)
  const marked = rows.filter((row) => (row.hidden || row.struck !== undefined) && hasText(row))
  return { ...gridOfSheet(rows, fileName), sheet: sheet.name, findings, marked }
}

function gridOfSheet(rows: FilledRow[], fileName: string): Grid {
  const height = rows.at(-1)?.number ?? 0
  const byIndex = new Array<FilledRow | undefined>(height)
  let width = 0
  for (const row of rows) {
    const last = row.columns[row.columns.length - 1]
    if (last >= MAX_COLUMNS)
      throw tooWide(say('fileWithCell', { file: fileName, cell: placeOf(row.number, last) }), last + 1)
    const long = row.texts.find((text) => text.length > MAX_CELL_LENGTH)
    if (long !== undefined) throw tooLong(atRow(fileName, row.number), 'cell', long, MAX_CELL_LENGTH)
    width = Math.max(width, last + 1)
    byIndex[row.number - 1] = row
  }
  if (rows.length * width > MAX_AREA) throw tooLarge(fileName)
  const row = (index: number): string[] => {
    const filled = byIndex[index]
    if (filled === undefined) return ['']
    const cells = new Array<string>(width).fill('')
    for (const [at, column] of filled.columns.entries()) cells[column] = filled.texts[at]
    return cells
  }
  return { height, hasQuotes: false, row }
}

/** Drops a few cells that lie far from all the others, with a warning. A mistaken key can put one at the sheet's edge. */
function withoutStrays(rows: FilledRow[], findings: Finding[]): FilledRow[] {
  const beforeGap = (places: number[], gap: number): number =>
    places.find((place, at) => places[at + 1] - place > gap) ?? Number.POSITIVE_INFINITY
  const used = new Set<number>()
  for (const { columns } of rows) for (const column of columns) used.add(column)
  const numbers = rows.map(({ number }) => number)
  const columns = [...used].sort((left, right) => left - right)
  const lastRow = beforeGap(numbers, ROW_GAP)
  const lastColumn = beforeGap(columns, COLUMN_GAP)
  const strays: Message[] = []
  const kept: FilledRow[] = []
  for (const row of rows) {
    const end = row.number > lastRow ? 0 : row.columns.findLastIndex((column) => column <= lastColumn) + 1
    for (let at = end; at < row.columns.length; at++) {
      const text = quote(cleanText(row.texts[at].slice(0, 100)))
      strays.push(say('textInCell', { text, cell: placeOf(row.number, row.columns[at]) }))
    }
    if (strays.length > MAX_STRAYS) return rows
    if (end === row.columns.length) kept.push(row)
    else if (end > 0) kept.push({ ...row, columns: row.columns.slice(0, end), texts: row.texts.slice(0, end) })
  }
  if (strays.length > 0) {
    const saying = say('strayCells', { cells: list(strays) })
    findings.push({ code: 'stray-cells', saying, values: strays.map(inEnglish) })
  }
  return kept
}

function findSheet(sheets: Sheet[], fileName: string, requested: string | number): Sheet {
  const sheet = sheets.find(({ name }) => nameKey(name) === nameKey(String(requested))) ?? sheets[Number(requested) - 1]
  if (sheet !== undefined) return sheet
  throw new AssemblyError(
    'usage',
    say('sheetUnknown', { file: fileName, requested: String(requested), sheets: names(sheets) }),
  )
}

function chooseSheet(filled: Sheet[], fileName: string, isWanted: (row: string[]) => boolean): Sheet {
  const shown = filled.filter((sheet) => !sheet.hidden)
  if (shown.length === 1) return shown[0]
  if (filled.length === 0) throw new AssemblyError('roster-empty', say('workbookEmpty', { file: fileName }))
  const wanted = shown.filter(({ rows }) =>
    rows.slice(0, HEADER_SEARCH_ROWS).some(({ texts }) => isWanted(texts.map(cleanText))),
  )
  if (wanted.length === 1) return wanted[0]
  throw ambiguous(say('severalSheets', { file: fileName, sheets: names(filled) }))
}

function tooLarge(fileName: string): AssemblyError {
  return new AssemblyError('roster-unreadable', say('workbookTooLarge', { file: fileName, megabytes: MAX_UNPACKED_MB }))
}

function hasText({ texts }: FilledRow): boolean {
  return texts.some((cell) => cleanText(cell) !== '')
}

function names(sheets: Sheet[]): Message {
  return list(sheets, (sheet) => quote(sheet.name))
}
