// A workbook of one sheet whose cells are all text (ECMA-376). Unlike CSV, Excel opens it alike in every language.
import { strToU8, Zip, ZipDeflate } from 'fflate'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { MAX_CELL_LENGTH } from './limits.js'
import { placeOf } from './workbooks/sheet.js'

type Row = readonly (string | undefined)[]

const MAX_EXCEL_ROWS = 2 ** 20
const CHARACTERS_AT_ONCE = 2 ** 18
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

function relationships(targets: Record<string, string>): string {
  const each = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`
}

const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${TYPES}.styles+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}.worksheet+xml"/></Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml':
    `<workbook ${MAIN} xmlns:r="${RELATIONS}">` +
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>',
  // The second style has the format 49, Text, so that a cell stays text when it is edited.
  'xl/styles.xml':
    `<styleSheet ${MAIN}><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
    '</fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>' +
    '<cellXfs count="2"><xf xfId="0"/><xf xfId="0" numFmtId="49" applyNumberFormat="1"/></cellXfs></styleSheet>',
}

/** A character that XML cannot hold is written as `_x000B_`, and so is the start of any text that looks like that. */
function escaped(text: string): string {
  return text.replace(/[&<>]|(?![\t\n])\p{Cc}|[\ufffe\uffff]|_(?=x[\dA-Fa-f]{4})/gu, (character) => {
    const code = character.charCodeAt(0)
    return '&<>'.includes(character) ? `&#${code};` : `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`
  })
}

function* sheetXml(rows: Iterable<Row>): Generator<string> {
  let xml = `<worksheet ${MAIN}><sheetFormatPr defaultColWidth="24" defaultRowHeight="15"/><sheetData>`
  let number = 0
  for (const row of rows) {
    const fits = ++number <= MAX_EXCEL_ROWS && row.every((cell = '') => cell.length <= MAX_CELL_LENGTH)
    if (!fits) throw new AssemblyError('limit-exceeded', say('tooMuchForExcel'))
    const cells = row.map((cell, column) =>
      cell
        ? `<c r="${placeOf(number, column)}" s="1" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`
        : '',
    )
    xml += `<row r="${number}">${cells.join('')}</row>`
    if (xml.length < CHARACTERS_AT_ONCE) continue
    yield xml
    xml = ''
  }
  yield `${xml}</sheetData></worksheet>`
}

/** The file's bytes, made as the rows come. */
export function* xlsxPieces(rows: Iterable<Row>): Generator<Uint8Array<ArrayBuffer>> {
  const ready: Uint8Array<ArrayBuffer>[] = []
  const archive = new Zip((error, piece) => {
    if (error) throw error
    ready.push(piece)
  })
  for (const [path, xml] of Object.entries({ ...FIXED_PARTS, 'xl/worksheets/sheet1.xml': sheetXml(rows) })) {
    const part = new ZipDeflate(path, { level: 3 })
    archive.add(part)
    part.push(strToU8('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'))
    for (const text of typeof xml === 'string' ? [xml] : xml) {
      part.push(strToU8(text))
      yield* ready.splice(0)
    }
    part.push(new Uint8Array(), true)
  }
  archive.end()
  yield* ready
}
