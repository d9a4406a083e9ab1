// The sheet of a workbook that holds the list.

import { AssemblyError } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { looksLikeAddress } from './address.js'
import type { Grid } from './csv.js'
import { notAList } from './decode.js'
import { ambiguous, atRow, type Finding, list, listRows, quote, unreadable, warnOfRows } from './findings.js'
import { ascending, partition } from './groups.js'
import { checkLength, MAX_CELL_LENGTH, MAX_COLUMNS, tooWide } from './limits.js'
import { foldedWords, hasGivenName, looksLikeFullName, namesPlaceOrBody } from './names.js'
import type { Choice } from './question.js'
import { cleanText, nameKey } from './text.js'
import { type FilledRow, MAX_UNPACKED_MB, Oversized, placeOf, type Sheet } from './workbooks/sheet.js'

const HEADER_SEARCH_ROWS = 30
const SAMPLED_ROWS = 2000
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
  findings: Finding[],
): Promise<Grid & { sheet: string; marked: FilledRow[] }> {
  const { readSheets } = await import('./workbooks/open.js')
  const sheets = await readSheets(bytes).catch((cause: unknown) => {
    throw cause instanceof Oversized ? tooLarge(fileName) : notAList(fileName, 'damaged', cause)
  })
  const filled = sheets.filter((sheet) => sheet.rows.some(hasText))
  const sheet =
    requested === undefined
      ? chooseSheet(filled, fileName, isWanted)
      : joined(findSheets(sheets, fileName, String(requested)), findings)
  const others = filled.filter((other) => other !== sheet)
  if (requested === undefined && others.length > 0) findings.push(aboutOthers(sheet, others, sheets))
  const unsaved = sheet.uncomputedRows
  warnOfRows(findings, 'formulas-unsaved', unsaved, () => say('formulasUnsaved', { rows: listRows(unsaved) }))
  const rows = withoutStrays(sheet.rows, findings)
  const merged = rows.flatMap(({ number, copied }) => (copied ? number : []))
  warnOfRows(findings, 'cells-merged', merged, () => say('cellsMerged', { rows: listRows(merged) }))
  const marked = rows.filter(
    (row) => (row.hidden || row.struck || row.colours || row.isBold || row.spans || row.copied) && hasText(row),
  )
  return { ...gridOfSheet(rows, fileName), sheet: sheet.name, marked }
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
    if (long !== undefined) checkLength(long, 'cell', atRow(fileName, row.number), MAX_CELL_LENGTH)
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
  const [lastRow, lastColumn] = [beforeGap(numbers, ROW_GAP), beforeGap(ascending(used), COLUMN_GAP)]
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

/** Sheets that are read together are one below the other, and their rows are numbered on. */
function joined([first, ...rest]: Sheet[], findings: Finding[]): Sheet {
  let all = first
  for (const { name, rows, uncomputedRows } of rest) {
    const above = all.rows.at(-1)?.number ?? 0
    findings.push({ code: 'sheets-joined', saying: say('sheetJoined', { sheet: quote(name), row: above + 1 }) })
    all = {
      ...all,
      name: `${all.name}, ${name}`,
      rows: [...all.rows, ...rows.map((row) => ({ ...row, number: row.number + above }))],
      uncomputedRows: [...all.uncomputedRows, ...uncomputedRows.map((row) => row + above)],
    }
  }
  return all
}

/** The sheets that were not read are a doubt if they list people who are not on the one that was. */
function aboutOthers(read: Sheet, others: Sheet[], all: Sheet[]): Finding {
  const saying = say('otherSheets', { sheet: quote(read.name), others: names(others) })
  const finding: Finding = { code: 'other-sheets', saying, values: others.map(({ name }) => name) }
  let known: Set<string> | undefined
  const isStranger = (cell: string): boolean => {
    known ??= new Set(read.rows.flatMap(({ texts }) => texts.flatMap(foldedWords)))
    return !foldedWords(cell).every((word) => known?.has(word))
  }
  const isPerson = (cell: string): boolean =>
    looksLikeAddress(cell) || hasGivenName(cell) || (looksLikeFullName(cell) && !namesPlaceOrBody(cell))
  const strangersIn = ({ rows }: Sheet): string[] => {
    const cells = rows
      .slice(0, SAMPLED_ROWS)
      .flatMap(({ columns, texts }) => texts.map((text, at) => ({ column: columns[at], text })))
    const columns = partition(cells, ({ column }) => column).map((some) => some.map(({ text }) => cleanText(text)))
    const ofPeople = columns.filter((texts) => new Set(texts.filter(isPerson)).size > texts.length / 2)
    return ofPeople.map((texts) => texts.filter(isPerson).filter(isStranger)).find(({ length }) => length > 1) ?? []
  }
  const lists = others.filter((sheet) => !sheet.hidden && strangersIn(sheet).length > 0)
  if (lists.length === 0) return finding
  const reading = (some: Sheet[]): Choice => ({
    label: say('choiceSheets', { sheets: names(some), count: some.length }),
    options: { sheet: some.map((each) => (each.name.includes(',') ? all.indexOf(each) + 1 : each.name)).join(',') },
  })
  const cells = list(strangersIn(lists[0]).slice(0, 3), quote)
  const doubt = say('peopleOnOtherSheets', { sheet: quote(read.name), others: names(lists), cells })
  const choices = [[read], ...lists.map((each) => [each]), [read, ...lists]].map(reading)
  return { ...finding, saying: doubt, rows: [], choices }
}

/** By name or number. Several have commas between them. */
function findSheets(sheets: Sheet[], fileName: string, requested: string): Sheet[] {
  const find = (text: string): Sheet | undefined =>
    sheets.find(({ name }) => nameKey(name) === nameKey(text)) ?? sheets[Number(text) - 1]
  const found = (find(requested) ? [requested] : requested.split(',')).map(find)
  if (found.every((sheet) => sheet !== undefined)) return [...new Set(found)]
  throw new AssemblyError('usage', say('sheetUnknown', { file: fileName, requested, sheets: names(sheets) }))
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
  return unreadable(say('workbookTooLarge', { file: fileName, megabytes: MAX_UNPACKED_MB }))
}

function hasText({ texts }: FilledRow): boolean {
  return texts.some((cell) => cleanText(cell) !== '')
}

function names(sheets: Sheet[]): Message {
  return list(sheets, (sheet) => quote(sheet.name))
}
