import { deflateRawSync } from 'node:zlib'

/** `{ padded: 7 }` is the number 7 in the format `000`. */
export type Cell = string | number | boolean | { padded: number } | { struck: string }

export interface SheetToWrite {
  name: string
  rows: Cell[][]
  hidden?: boolean
  hiddenRows?: number[]
  /** Further rows, as XML. */
  more?: string
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

export function writeWorkbook(sheets: SheetToWrite[], strings = ''): Uint8Array {
  const each = (write: (sheet: SheetToWrite, number: number) => string): string =>
    sheets.map((sheet, index) => write(sheet, index + 1)).join('')
  const listed = each(
    ({ name, hidden }, number) =>
      `<sheet name="${name}" sheetId="${number}" state="${hidden ? 'hidden' : 'visible'}" r:id="r${number}"/>`,
  )
  const related = each(
    (_, number) =>
      `<Relationship Id="r${number}" Type="${RELATION}/worksheet" Target="worksheets/sheet${number}.xml"/>`,
  )
  return zip({
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${listed}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${related}</Relationships>`,
    'xl/styles.xml':
      `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts>` +
      '<fonts><font><strike val="0"/></font><font><strike/></font></fonts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf fontId="1"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings}</sst>`,
    ...Object.fromEntries(sheets.map((sheet, index) => [`xl/worksheets/sheet${index + 1}.xml`, sheetXml(sheet)])),
  })
}

function sheetXml({ rows, hiddenRows = [], more = '' }: SheetToWrite): string {
  const written = rows.map((cells, index) => {
    const row = index + 1
    const content = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${row}`)).join('')
    return content === '' ? '' : `<row r="${row}" hidden="${Number(hiddenRows.includes(row))}">${content}</row>`
  })
  return `<worksheet ${MAIN}><sheetData>${written.join('')}${more}</sheetData></worksheet>`
}

function cellXml(cell: Cell, place: string): string {
  if (cell === '') return ''
  if (typeof cell === 'object' && 'struck' in cell) return cellXml(cell.struck, place).replace('<c ', '<c s="2" ')
  if (typeof cell === 'object') return `<c r="${place}" s="1"><v>${cell.padded}</v></c>`
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`
  return `<c r="${place}" t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`
}

/** `rows` is XML. The style `struck` has a line through it. */
export function writeOds(rows: string): Uint8Array {
  return zip({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml':
      '<office:document-content><office:automatic-styles><style:style style:name="struck">' +
      '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>' +
      `<office:body><office:spreadsheet><table:table table:name="People">${rows}</table:table>` +
      '</office:spreadsheet></office:body></office:document-content>',
  })
}

/** The checksums are left at zero, since nothing that reads these files looks at them. */
export function zip(files: Record<string, string | { packed: Buffer; size: number }>): Uint8Array {
  const bodies: Buffer[] = []
  const directory: Buffer[] = []
  const fields = (...values: [bytes: number, value: number][]): Buffer =>
    Buffer.from(values.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => (value / 256 ** at) & 255)))
  for (const [path, text] of Object.entries(files)) {
    const name = Buffer.from(path)
    const { packed, size } =
      typeof text === 'string' ? { packed: deflateRawSync(text), size: Buffer.byteLength(text) } : text
    const common = fields([2, 20], [2, 0], [2, 8], [8, 0], [4, packed.length], [4, size], [4, name.length])
    directory.push(fields([4, 0x02014b50], [2, 20]), common, fields([10, 0], [4, Buffer.concat(bodies).length]), name)
    bodies.push(fields([4, 0x04034b50]), common, name, packed)
  }
  const [body, listing, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(files).length]
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, listing.length], [4, body.length], [2, 0])
  return Buffer.concat([body, listing, end])
}
