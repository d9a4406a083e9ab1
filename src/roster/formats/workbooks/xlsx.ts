// Excel's workbooks (ECMA-376). The libraries that run in a browser fill in the whole rectangle up to the farthest cell,
// and report neither hidden rows nor struck-through text.

import { format as formatNumber } from 'numfmt'
import {
  addCell,
  type CellStyle,
  codeOrNumber,
  emptyRow,
  type Merge,
  numberAsText,
  type ReadPart,
  rowAdder,
  type Sheet,
  timeAsText,
} from './sheet.js'
import { type Attribute, isTrue, readXml, type XmlReader } from './xml.js'

interface Style extends CellStyle {
  isDate: boolean
  /** Empty for Excel's built-in formats of numbers, none of which makes a code. */
  format: string
}

interface RichText {
  text: string
  /** Undefined where the cell's style decides. */
  isStruck?: boolean
}

interface Book {
  strings: RichText[]
  styles: Style[]
  /** The number that stands for 1 January 1970. */
  epoch: number
  addRow: ReturnType<typeof rowAdder>
}

const PLAIN: Style = { isDate: false, format: '', isStruck: false, isBold: false, colour: '' }
const BUILT_IN_DATES = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/
const BUILT_IN_DURATION = '46'
/** Black, white and the automatic colours, as RGB or by their index. */
const NO_COLOUR = /^(?:(?:..)?(?:0{6}|F{6})|[0189]|6[45]|)$/i
const DAY_MS = 86_400_000

/** Where a part's relationships lead, by their ids, and by their types as in `/styles`. */
function relationsOf(read: ReadPart, part: string): Map<string, string> {
  const paths = new Map<string, string>()
  readXml(read(part.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(tag, attribute) {
      if (tag !== 'Relationship' || attribute('TargetMode') === 'External') return
      const path = decodeURI(new URL(attribute('Target'), `file:///${part}`).pathname).slice(1)
      paths.set(attribute('Id'), path).set(attribute('Type').replace(/.*\//, '/'), path)
    },
  })
  return paths
}

export function readXlsx(read: ReadPart): Sheet[] {
  const workbook = relationsOf(read, '').get('/officeDocument') ?? 'xl/workbook.xml'
  const paths = relationsOf(read, workbook)
  const book: Book = {
    strings: readStrings(read(paths.get('/sharedStrings') ?? 'xl/sharedStrings.xml')),
    styles: readStyles(read(paths.get('/styles') ?? 'xl/styles.xml')),
    epoch: 25_569,
    addRow: rowAdder(),
  }
  const sheets = new Map<Sheet, string>()
  readXml(read(workbook), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && isTrue(attribute('date1904'))) book.epoch = 24_107
      if (tag !== 'sheet') return
      const hidden = /hidden/i.test(attribute('state'))
      const sheet = { name: attribute('name'), hidden, rows: [], uncomputedRows: [], merges: [] }
      sheets.set(sheet, paths.get(attribute('id')) ?? '')
    },
  })
  for (const [sheet, path] of sheets) {
    const xml = read(path)
    if (xml.length === 0) throw new Error('A sheet is missing.')
    readCells(xml, sheet, book)
  }
  return [...sheets.keys()]
}

/** Gathers the runs of one string, without the reading aids that Japanese text has above it. */
function richTextReader(): Required<XmlReader> & { take(): RichText } {
  let found: RichText = { text: '' }
  let isInText = false
  let isAid = false
  let isRunStruck: boolean | undefined
  return {
    open(tag, attribute) {
      if (tag === 't') isInText = true
      else if (tag === 'rPh') isAid = true
      else if (tag === 'rPr') isRunStruck = false
      else if (tag === 'strike') isRunStruck = isOn(attribute)
    },
    close(tag) {
      if (tag === 't') isInText = false
      else if (tag === 'rPh') isAid = false
      else if (tag === 'r') isRunStruck = undefined
    },
    text(text) {
      if (!isInText || isAid) return
      if (found.text === '') found.isStruck = isRunStruck
      else if (text.trim() !== '' && isRunStruck !== found.isStruck) found.isStruck = isRunStruck && undefined
      found.text += text
    },
    take() {
      const taken = { text: unescaped(found.text), isStruck: found.isStruck }
      found = { text: '' }
      return taken
    },
  }
}

function readStrings(xml: Uint8Array): RichText[] {
  const strings: RichText[] = []
  const rich = richTextReader()
  readXml(xml, { ...rich, close: (tag) => (tag === 'si' ? strings.push(rich.take()) : rich.close(tag)) })
  return strings
}

function readStyles(xml: Uint8Array): Style[] {
  const formats = new Map([[BUILT_IN_DURATION, '[h]:mm:ss']])
  const fonts: CellStyle[] = []
  const fills: string[] = []
  const styles: Style[] = []
  let list = ''
  const readFont = (tag: string, attribute: Attribute): void => {
    if (tag === 'font') fonts.push({ ...PLAIN })
    else if (tag === 'strike') fonts[fonts.length - 1].isStruck = isOn(attribute)
    else if (tag === 'b') fonts[fonts.length - 1].isBold = isOn(attribute)
    else if (tag === 'color') fonts[fonts.length - 1].colour = colourIn(attribute)
  }
  readXml(xml, {
    open(tag, attribute) {
      if (['numFmts', 'fonts', 'fills', 'cellXfs'].includes(tag)) list = tag
      else if (list === 'numFmts') formats.set(attribute('numFmtId'), attribute('formatCode').slice(0, 255))
      else if (list === 'fonts') readFont(tag, attribute)
      else if (list === 'fills' && tag === 'fill') fills.push('')
      else if (list === 'fills' && tag === 'fgColor') fills[fills.length - 1] = colourIn(attribute)
      else if (list === 'cellXfs' && tag === 'xf') {
        const format = formats.get(attribute('numFmtId'))
        const { isStruck, isBold, colour } = fonts[Number(attribute('fontId'))] ?? PLAIN
        const fill = fills[Number(attribute('fillId'))] ?? ''
        styles.push({
          isDate: format === undefined ? BUILT_IN_DATES.test(attribute('numFmtId')) : isDateFormat(format),
          format: /^general$/i.test(format ?? '') ? '' : (format ?? ''),
          isStruck,
          isBold,
          colour: fill || colour ? `${fill}/${colour}` : '',
        })
      }
    },
    close(tag) {
      if (tag === list) list = ''
    },
  })
  return styles
}

function colourIn(attribute: Attribute): string {
  const colour = attribute('rgb') || attribute('theme') || attribute('indexed')
  const isPlain = attribute('theme') === '' ? NO_COLOUR.test(colour) : Number(colour) < 2
  return isPlain && Number(attribute('tint')) === 0 ? '' : colour + attribute('tint')
}

function readCells(xml: Uint8Array, sheet: Sheet, book: Book): void {
  const rich = richTextReader()
  let row = emptyRow(0, false)
  let cell = { column: -1, type: '', style: PLAIN, value: '', hasFormula: false }
  let isInValue = false
  const endCell = (): void => {
    const { column, type, style, value, hasFormula } = cell
    const { text, isStruck = style.isStruck } = type === 'inlineStr' ? rich.take() : contentOf(value, type, style, book)
    if (text !== '') addCell(row, column, text, isStruck === style.isStruck ? style : { ...style, isStruck })
    else if (hasFormula && (type === '' || type === 'n') && sheet.uncomputedRows.at(-1) !== row.number) {
      sheet.uncomputedRows.push(row.number)
    }
  }
  readXml(xml, {
    open(tag, attribute) {
      if (tag === 'c') {
        const style = book.styles[Number(attribute('s'))] ?? PLAIN
        const column = columnIn(attribute('r')) ?? cell.column + 1
        cell = { column, type: attribute('t'), style, value: '', hasFormula: false }
      } else if (tag === 'v') isInValue = true
      else if (tag === 'f') cell.hasFormula = true
      else if (tag === 'mergeCell') sheet.merges.push(mergeOf(attribute('ref')))
      else if (tag === 'row') {
        row = emptyRow(Math.floor(Number(attribute('r'))) || row.number + 1, isTrue(attribute('hidden')))
        cell.column = -1
      } else rich.open(tag, attribute)
    },
    close(tag) {
      if (tag === 'c') endCell()
      else if (tag === 'v') isInValue = false
      else if (tag === 'row' && row.texts.length > 0) book.addRow(sheet, row)
      else rich.close(tag)
    },
    text(text) {
      if (isInValue) cell.value += text
      else if (cell.type === 'inlineStr') rich.text(text)
    },
  })
}

function contentOf(value: string, type: string, { isDate, format }: Style, { strings, epoch }: Book): RichText {
  if (value === '' || type === 'e') return { text: value }
  if (type === 's') {
    if (Number(value) in strings) return strings[Number(value)]
    throw new Error('A string is missing.')
  }
  if (type === 'str') return { text: unescaped(value) }
  if (type === 'b') return { text: isTrue(value) ? 'TRUE' : 'FALSE' }
  const isTime = isDate && Number(value) >= 0 && (Number(value) < 1 || /\[(?:h+|m+|s+)\]/i.test(format))
  if (isTime) return { text: timeAsText((Number(value) * DAY_MS) / 1000) }
  if (type === 'd' || isDate) {
    const date = type === 'd' ? value : new Date(Math.round((Number(value) - epoch) * DAY_MS)).toJSON()
    if (date !== null) return { text: date.replace(/(?:T00:00:00)?(?:\.\d+)?Z?$/, '') }
  }
  const text = numberAsText(value)
  if (format === '' || !/^\d+$/.test(text)) return { text }
  return { text: codeOrNumber(formatNumber(format, Number(text), { nbsp: false, throws: false }), text) }
}

function mergeOf(range: string): Merge {
  const [first, last = first] = range.split(':').map((place) => ({
    row: Number(place.replace(/\D/g, '')),
    column: columnIn(place) ?? 0,
  }))
  return { ...first, rows: last.row - first.row + 1, columns: last.column - first.column + 1 }
}

function columnIn(place: string): number | undefined {
  let column = 0
  for (let at = 0; place.charCodeAt(at) >= 65; at++) column = column * 26 + (place.charCodeAt(at) & 31)
  return column === 0 ? undefined : column - 1
}

function isDateFormat(format: string): boolean {
  return /[dmyhs]/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, ''))
}

function isOn(attribute: Attribute): boolean {
  return attribute('val') === '' || isTrue(attribute('val'))
}

/** Characters that XML cannot hold are written as `_x000D_`. */
function unescaped(text: string): string {
  if (!text.includes('_x')) return text
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
}
