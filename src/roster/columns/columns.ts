// A file's columns, and how options and messages name them.

import { AssemblyError } from '../../errors.js'
import { type Message, say, sentences, type Text, withAside } from '../../messages/message.js'
import { ambiguous, list, option, quote } from '../formats/findings.js'
import { cleanText, headingKey } from '../formats/text.js'
import { columnOf, type Layout } from './header.js'
import { type HeadingKind, type Hint, headingKind, headingRank, hintOf } from './headings.js'
import { shapeOf } from './shapes.js'

export interface Column {
  /** Counted from 0. */
  index: number
  /** Empty if it has none. */
  heading: string
  /** What the heading means, if it is a known one. */
  kind: HeadingKind | undefined
  /** Its heading, or else "column 3". */
  label: string
  /** The column's cells in the layout's sample, without the empty ones. */
  cells: string[]
  /** For a heading that is not known, what its words or those of a heading below it suggest. */
  hint: Hint | undefined
}

export function columnsOf(layout: Layout): Column[] {
  const width = layout.sample.reduce((widest, cells) => Math.max(widest, cells.length), layout.width)
  return Array.from({ length: width }, (_, index) => {
    const heading = layout.header?.cells[index] ?? ''
    const cells = columnOf(layout.sample, index).filter((cell) => cell !== '')
    const kind = headingKind(heading)
    const below = kind === undefined ? layout.subheadings.map((row) => row.cells[index] ?? '') : []
    const hint = hintOf(heading) ?? below.map(hintFromBelow).find((each) => each !== undefined)
    return { index, heading, kind, label: heading || `column ${index + 1}`, cells, hint }
  })
}

/** What the heading means, or else what it suggests. */
export function kindOf({ kind, hint }: Column): HeadingKind | undefined {
  return kind ?? hint?.kind
}

export function holdsCodes(column: Column | undefined): boolean {
  return column !== undefined && shareOf(column, (cell) => shapeOf(cell) === 'code') > 0.5
}

function hintFromBelow(heading: string): Hint | undefined {
  const kind = headingKind(heading)
  if (heading.startsWith('{')) return undefined
  return kind ? { kind, whose: 'own' } : hintOf(heading)
}

/** The columns with one kind of heading: filled ones before empty ones, and then by the rank of the heading. */
export function ofKind(columns: Column[], kind: HeadingKind): Column[] {
  const isEmpty = ({ cells }: Column): number => Number(cells.length === 0)
  return columns
    .filter((column) => column.kind === kind)
    .sort((left, right) => isEmpty(left) - isEmpty(right) || headingRank(left.heading) - headingRank(right.heading))
}

/** The first of the candidates. Throws if another has as good a heading, and different cells. */
export function preferred(candidates: Column[], role: 'id' | 'name' | 'email', fileName: string): Column | undefined {
  const [first] = candidates
  const rivals = candidates.filter(
    (column) => column.cells.length > 0 && headingRank(column.heading) === headingRank(first.heading),
  )
  if (rivals.every((column) => column.cells.join() === first.cells.join())) return first
  const { saying } = severalColumns(fileName, rivals, say('couldHold', { role }), `--${role}-column`)
  const caution = role !== 'id' && say('columnsMayHoldOthers')
  throw ambiguous(sentences(saying, caution))
}

export function hintedAs(columns: Column[], kind: HeadingKind, whose: Hint['whose']): Column[] {
  return columns.filter(({ hint, cells }) => hint?.kind === kind && hint.whose === whose && cells.length > 0)
}

/** What to give an option so that it means this column: its heading, if no other has it. */
export function optionFor(column: Column, columns: readonly Column[]): string {
  const isClear = columnsHeaded(columns, column.heading).length === 1 && !column.heading.includes(',')
  return isClear ? column.heading : String(column.index + 1)
}

/** For an option that may name several, with commas between them. `none` gives an empty list. */
export function requestedColumns(
  columns: readonly Column[],
  requested: string | undefined,
  flag: string,
  fileName: string,
): Column[] | undefined {
  if (requested === undefined) return undefined
  const isHeading = (text: string): boolean => columnsHeaded(columns, cleanText(text)).length > 0
  const isOne =
    columns.some(({ heading }) => heading === requested) ||
    (isHeading(requested) && !requested.split(',').every(isHeading))
  const names = isOne ? [requested] : requested.split(',')
  return names.flatMap((name) => requestedColumn(columns, name, flag, fileName) ?? [])
}

/** The column that an option names. Null is for `none`, and undefined for an option that was not given. */
export function requestedColumn(
  columns: readonly Column[],
  requested: string | undefined,
  flag: string,
  fileName: string,
): Column | null | undefined {
  if (requested === undefined) return undefined
  const wanted = cleanText(requested)
  const named = columnsHeaded(columns, wanted)
  if (named.length > 1) throw severalColumns(fileName, named, say('couldBeMeant', { option: option(flag) }), flag)
  const column = named[0] ?? (wanted.toLowerCase() === 'none' ? null : columns[positionOf(wanted) - 1])
  if (column !== undefined) return column
  const details = { file: fileName, wanted: quote(wanted), option: option(flag), columns: describeColumns(columns) }
  throw new AssemblyError('column-unknown', say('columnUnknown', details))
}

/** The columns with exactly this heading, or else with the same apart from case and punctuation. */
export function columnsHeaded(columns: readonly Column[], heading: string): Column[] {
  const exact = columns.filter((column) => heading !== '' && column.heading === heading)
  const key = headingKey(heading)
  return exact.length > 0 ? exact : columns.filter((column) => key !== '' && headingKey(column.heading) === key)
}

export function severalColumns(file: string, rivals: readonly Column[], role: Message, flag: string): AssemblyError {
  return ambiguous(say('severalColumns', { file, role, columns: describeColumns(rivals), option: option(flag) }))
}

export function describeColumns(columns: readonly Column[]): Message {
  return list(columns, ({ index, heading, cells }) => withAside(String(index + 1), quote(heading || (cells[0] ?? ''))))
}

/** A column's label, for a message. */
export function labelSaid({ heading, index }: Column): Text {
  return heading || say('columnNumber', { number: index + 1 })
}

/** The part of a column's sampled cells that pass a test, or 0 if it has none. */
export function shareOf({ cells }: Pick<Column, 'cells'>, test: (cell: string) => boolean): number {
  return cells.filter(test).length / Math.max(cells.length, 1)
}

/** From `3` or `C`. Two letters are not accepted, or a mistyped heading such as `id` could pass for a position. */
function positionOf(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  return /^[a-z]$/i.test(text) ? text.toUpperCase().charCodeAt(0) - 64 : 0
}
