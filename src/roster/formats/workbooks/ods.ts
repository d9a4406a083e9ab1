// LibreOffice's workbooks (OpenDocument 1.3).

import {
  addCell,
  type CellStyle,
  codeOrNumber,
  emptyRow,
  numberAsText,
  Oversized,
  type ReadPart,
  rowAdder,
  type Sheet,
  timeAsText,
} from './sheet.js'
import { type Attribute, isTrue, readXml, type XmlReader } from './xml.js'

interface Style {
  parent: string
  isStruck?: boolean
  isHidden?: boolean
  isBold?: boolean
  ink?: string
  fill?: string
}

interface Cell {
  repeats: number
  /** Empty for text, which is only in the paragraphs. */
  value: string
  isNumber: boolean
  look: CellStyle
  paragraphs: string[]
  /** Of the cell, and then of each span that is open in it. */
  struck: boolean[]
  hasUnstruckText: boolean
}

const LAST_COLUMN = 2 ** 14
const NO_COLOUR = /^(?:transparent|#0{6}|#f{6})$/i
/** Comments, drawings and earlier versions have paragraphs too. */
const ASIDES = new Set(['annotation', 'frame', 'custom-shape', 'shapes', 'tracked-changes', 'dde-links'])

export function readOds(read: ReadPart): Sheet[] {
  const styles = new Map<string, Style>()
  const noteStyle = styleReader(styles)
  readXml(read('styles.xml'), { open: noteStyle })
  const sheets: Sheet[] = []
  const tables = tableReader(sheets, styles)
  let depthAside = 0
  readXml(read('content.xml'), {
    open(tag, attribute) {
      if (depthAside > 0 || ASIDES.has(tag)) depthAside++
      else if (sheets.length > 0 || tag === 'table') tables.open(tag, attribute)
      else noteStyle(tag, attribute)
    },
    close(tag) {
      if (depthAside > 0) depthAside--
      else tables.close(tag)
    },
    text(text) {
      if (depthAside === 0) tables.text(text)
    },
  })
  return sheets
}

function styleReader(styles: Map<string, Style>): Required<XmlReader>['open'] {
  let style: Style = { parent: '' }
  return (tag, attribute) => {
    if (tag.endsWith('style')) {
      style = { parent: attribute('parent-style-name') }
      if (tag === 'style') styles.set(attribute('name'), style)
    }
    const line =
      tag === 'text-properties' ? attribute('text-line-through-style') || attribute('text-line-through-type') : ''
    if (line !== '') style.isStruck = line !== 'none'
    if (tag === 'text-properties' && attribute('font-weight') !== '') style.isBold = attribute('font-weight') === 'bold'
    if (tag === 'text-properties' && attribute('color') !== '') style.ink = attribute('color')
    if (tag === 'table-cell-properties' && attribute('background-color') !== '')
      style.fill = attribute('background-color')
    if (tag === 'table-properties') style.isHidden = attribute('display') === 'false'
  }
}

function tableReader(sheets: Sheet[], styles: Map<string, Style>): Required<XmlReader> {
  const addRow = rowAdder()
  const inherited = <Key extends keyof Style>(name: string, key: Key): Style[Key] | undefined =>
    styles.get(name)?.[key] ?? styles.get(styles.get(name)?.parent ?? '')?.[key]
  const lookOf = (name = ''): CellStyle => {
    const [fill, ink] = [inherited(name, 'fill'), inherited(name, 'ink')].map((colour = '') =>
      colour.replace(NO_COLOUR, ''),
    )
    const colour = fill || ink ? `${fill}/${ink}` : ''
    return { isStruck: inherited(name, 'isStruck') ?? false, isBold: inherited(name, 'isBold') ?? false, colour }
  }
  let columnStyles: string[] = []
  let row = emptyRow(0, false)
  let rowRepeats = 1
  let rowStyle = ''
  let column = 0
  let cell: Cell | undefined
  let isInParagraph = false

  const write = (text: string): void => {
    if (cell === undefined || !isInParagraph) return
    cell.paragraphs[cell.paragraphs.length - 1] += text
    cell.hasUnstruckText ||= !cell.struck.at(-1) && text.trim() !== ''
  }
  const openInCell = ({ paragraphs, struck }: Cell, tag: string, attribute: Attribute): void => {
    if (tag === 'p') {
      paragraphs.push('')
      isInParagraph = true
    } else if (tag === 'span') struck.push(inherited(attribute('style-name'), 'isStruck') ?? struck[struck.length - 1])
    else if (tag === 's' || tag === 'tab') write(' ')
    else if (tag === 'line-break') write('\n')
  }
  const endCell = (ended: Cell): void => {
    const text = textOf(ended)
    if (text !== '' && column + ended.repeats > LAST_COLUMN) throw new Oversized()
    const isWhollyStruck = ended.paragraphs.length === 0 ? ended.struck[0] : !ended.hasUnstruckText
    const look = { ...ended.look, isStruck: isWhollyStruck }
    for (let at = 0; text !== '' && at < ended.repeats; at++) addCell(row, column + at, text, look)
    column += ended.repeats
    cell = undefined
  }

  return {
    open(tag, attribute) {
      if (cell !== undefined) openInCell(cell, tag, attribute)
      else if (tag.endsWith('table-cell')) {
        cell = startCell(attribute, lookOf(attribute('style-name') || rowStyle || columnStyles[column]))
        const [rows, columns] = ['rows', 'columns'].map((what) => Number(attribute(`number-${what}-spanned`)) || 1)
        if (rows * columns > 1) sheets[sheets.length - 1].merges.push({ row: row.number, column, rows, columns })
      } else if (tag === 'table-row') {
        row = emptyRow(row.number + rowRepeats, /collapse|filter/.test(attribute('visibility')))
        rowRepeats = repeatsOf(attribute, 'rows')
        rowStyle = attribute('default-cell-style-name')
        column = 0
      } else if (tag === 'table-column') {
        const end = Math.min(columnStyles.length + repeatsOf(attribute, 'columns'), LAST_COLUMN)
        const style = attribute('default-cell-style-name')
        while (columnStyles.length < end) columnStyles.push(style)
      } else if (tag === 'table') {
        const hidden = styles.get(attribute('style-name'))?.isHidden ?? false
        sheets.push({ name: attribute('name'), hidden, rows: [], uncomputedRows: [], merges: [] })
        columnStyles = []
        row = emptyRow(0, false)
        rowRepeats = 1
      }
    },
    close(tag) {
      if (tag === 'p') isInParagraph = false
      else if (tag === 'span') cell?.struck.pop()
      else if (cell !== undefined && tag.endsWith('table-cell')) endCell(cell)
      else if (tag === 'table-row' && row.texts.length > 0) {
        for (let at = 0; at < rowRepeats; at++) addRow(sheets[sheets.length - 1], { ...row, number: row.number + at })
      }
    },
    text: write,
  }
}

function startCell(attribute: Attribute, look: CellStyle): Cell {
  const number = attribute('value')
  const truth = attribute('boolean-value')
  const [, hours, minutes, seconds] = /^PT(\d+)H(\d+)M([\d.]+)S$/.exec(attribute('time-value'))?.map(Number) ?? []
  const time = hours === undefined ? '' : timeAsText(3600 * hours + 60 * minutes + seconds)
  const date = time || attribute('date-value').replace(/T00:00:00$/, '')
  const value = number !== '' ? numberAsText(number) : truth === '' ? date : isTrue(truth) ? 'TRUE' : 'FALSE'
  const repeats = repeatsOf(attribute, 'columns')
  return {
    repeats,
    value,
    isNumber: number !== '',
    look,
    paragraphs: [],
    struck: [look.isStruck],
    hasUnstruckText: false,
  }
}

function textOf({ value, isNumber, paragraphs }: Cell): string {
  const shown = paragraphs.join('\n')
  // A formula that failed may have the value 0.
  if (value === '' || /^(?:#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/.test(shown)) return shown
  return isNumber ? codeOrNumber(shown, value) : value
}

function repeatsOf(attribute: Attribute, what: 'rows' | 'columns'): number {
  return Math.max(1, Math.floor(Number(attribute(`number-${what}-repeated`))) || 1)
}
