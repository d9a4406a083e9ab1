// Any accepted kind of file, opened as rows of text.

import { type Message, say } from '../../messages/message.js'
import { detectDelimiter, type Expectations, type Grid, gridOf, parseDelimiter, splitText } from './csv.js'
import { cardsResaved, decodeText, isZip, refuseBinaryFormats } from './decode.js'
import { type Finding, type FindingCode, list, quoteRow } from './findings.js'
import { splitAddressList } from './recipients.js'
import { cleanCell } from './text.js'
import { cardRows, isCardFile } from './vcard.js'
import { readWorkbook } from './workbook.js'
import type { FilledRow } from './workbooks/sheet.js'

export interface FileOptions {
  encoding?: string
  /** One character, or `comma`, `semicolon`, `tab`, `pipe` or `none`. */
  delimiter?: string
  /** A sheet's name, or its number counted from 1. */
  sheet?: string | number
  /** Whether there is a row of headings. Left out, this is worked out. */
  header?: boolean
}

/** What depends on the kind of file. */
interface Source extends Grid {
  encoding?: string
  delimiter?: string | null
  sheet?: string
  /** The rows of a workbook that are hidden, or have something struck through, coloured, bold or merged. */
  marked?: FilledRow[]
  /** Recipients pasted from an email, which have no headings. */
  isRecipients?: boolean
}

export interface Table extends Source {
  fileName: string
  marked: FilledRow[]
  /** The warnings and doubts so far. Every step of the reading adds to them. */
  findings: Finding[]
  warn(code: FindingCode, saying: Message, about?: Partial<Finding>): void
  /** The cleaned cells of a row, as a spreadsheet numbers it: all, or those in some columns. */
  cells(row: number, columns?: readonly { index: number }[]): string[]
}

const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i

/** Reads a workbook, a CSV file, contact cards, a plain list or pasted recipients. */
export async function openTable(
  bytes: Uint8Array,
  fileName: string,
  options: FileOptions,
  expected: Expectations,
): Promise<Table> {
  const findings: Finding[] = []
  const source: Source = isZip(bytes)
    ? await readWorkbook(bytes, fileName, options.sheet, expected.isHeader, findings)
    : readText(bytes, fileName, options, expected, findings)
  if (source.sheet !== undefined && /^BEGIN:VCARD/i.test(source.row(0)[0])) throw cardsResaved(fileName)
  const warn: Table['warn'] = (code, saying, about) => findings.push({ code, saying, ...about })
  const cells: Table['cells'] = (row, columns) => {
    const written = columns?.length === 0 ? [] : source.row(row - 1)
    return (columns?.map(({ index }) => written[index]) ?? written).map(cleanCell)
  }
  return { marked: [], ...source, fileName, findings, warn, cells }
}

function readText(
  bytes: Uint8Array,
  fileName: string,
  options: FileOptions,
  expected: Expectations,
  findings: Finding[],
): Source {
  refuseBinaryFormats(bytes, fileName)
  if (isCardFile(bytes)) return gridOf(cardRows(bytes, fileName, findings, options.encoding), fileName)
  const { text: whole, encoding } = decodeText(bytes, fileName, findings, options.encoding)

  // Excel does not show this line, so it is not counted as a row.
  const declared = SEPARATOR_LINE.exec(whole)
  const text = whole.slice(declared?.[0].length ?? 0)
  const stated = options.delimiter === undefined ? declared?.[1] : parseDelimiter(options.delimiter)
  const recipients = stated === undefined ? splitAddressList(text, fileName, findings) : undefined
  if (recipients)
    return { ...gridOf(recipients, fileName), encoding, isRecipients: /^[^\r\n]*@/.test(text.trimStart()) }
  const delimiter = stated === undefined ? detectDelimiter(text, expected) : stated
  return { ...splitText(text, delimiter, fileName), encoding, delimiter }
}

/** Quotes each row beside its number. */
export function describeRows(table: Table, rows: readonly number[]): Message {
  return list(rows, (row) => say('rowWithCells', { row, cells: quoteRow(table.cells(row)) }))
}
