// What a workbook shows by the look of a row: struck through, hidden, coloured, bold or merged.

import { say } from '../../messages/message.js'
import { confirming, type Doubt, leavingOut } from '../columns/asking.js'
import type { Column } from '../columns/columns.js'
import type { PersonColumns } from '../columns/person-columns.js'
import { describeRows } from '../columns/rows.js'
import type { Finding } from '../formats/findings.js'
import { partition } from '../formats/partition.js'
import type { Table } from '../formats/table.js'

export interface Marks {
  struck: Set<number>
  hidden: Set<number>
  /** Bold or merged across, as a heading is. */
  prominent: Set<number>
  /** Rows whose name is in a cell that is merged with the one above, and which have no id of their own. */
  continued: Set<number>
  /** The colour of each row's name, where it has one. */
  colours: Map<number, string>
}

/** More than this in one colour are the stripes of a table. */
const MAX_COLOURED_SHARE = 0.4
/** Such as "Red = has left". */
const KEY = /\p{L} ?(?:[=＝:：]| \p{Pd} ) ?\p{L}/u

/** A line through an old address does not strike out the person, but one through the name does. */
export function marksIn({ marked, height }: Table, { name, id, email, phone }: PersonColumns): Marks {
  const marks: Marks = {
    struck: new Set(),
    hidden: new Set(),
    prominent: new Set(),
    continued: new Set(),
    colours: new Map(),
  }
  const isBoldRare = marked.filter(({ isBold }) => isBold).length <= height / 2
  for (const { number, hidden, struck = [], copied = [], columns, colours, isBold, spans } of marked) {
    const filled = (some: (Column | undefined)[]): number[] =>
      some.flatMap((column) => (column && columns.includes(column.index) ? column.index : []))
    const keys = [name, [id], [email], [phone]].map(filled).find(({ length }) => length > 0) ?? []
    if (hidden) marks.hidden.add(number)
    if (keys.length === 0 ? struck.length === columns.length : keys.some((index) => struck.includes(index)))
      marks.struck.add(number)
    if ((isBold && isBoldRare) || spans !== undefined) marks.prominent.add(number)
    if (keys.length > 0 && [...keys, ...filled([id])].every((index) => copied.includes(index)))
      marks.continued.add(number)
    const colour = colours?.[columns.indexOf(keys[0])]
    if (colour) marks.colours.set(number, colour)
  }
  return marks
}

/** `entered` gives the name in each row that is a person. Colours are a doubt only if one of the `remarks` is their key. */
export function askOfMarks(table: Table, marks: Marks, entered: Map<number, string>, remarks: number[]): Finding[] {
  const among = (rows: Iterable<number>): number[] => [...rows].filter((row) => entered.has(row))
  const keyOf = (rows: number[]): string => `${rows.map((row) => entered.get(row)).sort()}`
  const doubts = (['struck', 'hidden'] as const).flatMap((mark): Doubt[] => {
    const rows = among(marks[mark])
    const details = { count: rows.length, rows: describeRows(table, rows) }
    const saying = mark === 'struck' ? say('struckRows', details) : say('hiddenRows', details)
    const leaving = { label: say('choiceLeaveOut'), options: { skipRows: mark } }
    const choices = [leaving, confirming(say('choiceKeep'), `${mark}-rows`)]
    return rows.length === 0 ? [] : [{ code: `${mark}-rows`, saying, rows, choices, key: keyOf(rows) }]
  })
  const remarked = new Set(remarks)
  const inColour = among(marks.colours.keys()).filter((row) => !remarked.has(row))
  const used = new Set(inColour.map((row) => marks.colours.get(row)))
  const inThoseColours = new Set(
    table.marked.flatMap(({ number, colours }) => (colours?.some((each) => used.has(each)) ? number : [])),
  )
  const notes = remarks.filter((row) => {
    const cells = table.row(row - 1).filter((cell) => cell !== '')
    return cells.length <= 2 && (inThoseColours.has(row) || KEY.test(cells.join(' ')))
  })
  const coloured = partition(inColour, (row) => marks.colours.get(row) ?? '')
    .filter(({ length }) => length <= entered.size * MAX_COLOURED_SHARE)
    .map((rows): Finding => {
      const note = notes.length > 0 ? describeRows(table, notes) : undefined
      const saying = say('colouredRows', { rows: describeRows(table, rows), note })
      const choices = note && [leavingOut(rows), confirming(say('choiceKeep'), 'coloured-rows', rows)]
      return { code: 'coloured-rows', saying, rows, choices, key: keyOf(rows) }
    })
  return [...doubts, ...coloured]
}
