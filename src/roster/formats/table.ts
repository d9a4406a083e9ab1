import { detectDelimiter, type Expectations, type Grid, gridOf, parseDelimiter, splitText } from './csv.js'
import { cardsResaved, decodeText, isZip, refuseBinaryFormats } from './decode.js'
import type { Finding } from './findings.js'
import { splitAddressList } from './recipients.js'
import { cardRows, isCardFile } from './vcard.js'
import { readWorkbook } from './workbook.js'
import type { FilledRow } from './workbooks/sheet.js'

/** A file of any accepted kind, as rows of text. */
export interface Table extends Grid {
  fileName: string
  encoding: string | null
  delimiter: string | null
  sheet: string | null
  /** The warnings so far. Every later step of the reading adds to them. */
  findings: Finding[]
  /** The rows of a workbook that are hidden, or have something struck through, coloured, bold or merged. */
  marked: FilledRow[]
  /** Recipients pasted from an email, which have no headings. */
  isRecipients?: boolean
}

const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i

/** Reads a workbook, a CSV file, contact cards, a plain list or pasted recipients. */
export async function openTable(
  bytes: Uint8Array,
  fileName: string,
  options: FileOptions,
  expected: Expectations,
): Promise<Table> {
  if (isZip(bytes)) {
    const sheet = await readWorkbook(bytes, fileName, options.sheet, expected.isHeader)
    if (/^BEGIN:VCARD/i.test(sheet.row(0)[0])) throw cardsResaved(fileName)
    return { ...sheet, fileName, encoding: null, delimiter: null }
  }
  refuseBinaryFormats(bytes, fileName)
  if (isCardFile(bytes)) {
    const { rows, findings } = cardRows(bytes, fileName, options.encoding)
    return { ...gridOf(rows, fileName), fileName, encoding: null, delimiter: null, sheet: null, findings, marked: [] }
  }
  const { text: whole, encoding, findings } = decodeText(bytes, fileName, options.encoding)
  const source = { fileName, encoding, sheet: null, findings, marked: [] }

  // Excel does not show this line, so it is not counted as a row.
  const declared = SEPARATOR_LINE.exec(whole)
  const text = whole.slice(declared?.[0].length ?? 0)
  const stated = options.delimiter === undefined ? declared?.[1] : parseDelimiter(options.delimiter)
  const recipients = stated === undefined ? splitAddressList(text, fileName, findings) : undefined
  if (recipients !== undefined) {
    const isRecipients = /@/.test(/\S[^\r\n]*/.exec(text)?.[0] ?? '')
    return { ...gridOf(recipients, fileName), ...source, delimiter: null, isRecipients }
  }
  const delimiter = stated === undefined ? detectDelimiter(text, expected) : stated
  return { ...splitText(text, delimiter, fileName), ...source, delimiter }
}

export interface FileOptions {
  encoding?: string | undefined
  /** One character, or `comma`, `semicolon`, `tab`, `pipe` or `none`. */
  delimiter?: string | undefined
  /** A sheet's name, or its number counted from 1. */
  sheet?: string | number | undefined
  /** Whether there is a row of headings. Left out, this is worked out. */
  header?: boolean | undefined
}
