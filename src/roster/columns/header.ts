// Finds the row of headings, the titles above it, and where the data starts.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { looksLikeAddress } from '../formats/address.js'
import { ambiguous, quoteRow } from '../formats/findings.js'
import { commonest } from '../formats/groups.js'
import { hasGivenName } from '../formats/names.js'
import type { Table } from '../formats/table.js'
import { filledCount, headingKey } from '../formats/text.js'
import { headingKind, hintOf } from './headings.js'
import { distinctShare, isBlank, isNote, isTitle, type Shape, shapeOf, usualShape } from './shapes.js'

export interface Row {
  /** Counted from 1. */
  number: number
  cells: string[]
}

/** Where the data starts, and what it is like. */
export interface Layout {
  header: Row | undefined
  titleRows: number[]
  /** Further rows of headings below the header, such as survey tools write. */
  subheadings: Row[]
  firstDataRow: number
  /** The header's number of cells, or else the usual number. */
  width: number
  /** Cleaned rows, from the top and from all through the data, by which its columns are judged. */
  sample: string[][]
  weigh: HeadingWeight
}

/** 0 for no heading, 1 for a word that could also be data, such as "Member", and 2 for a sure heading. */
export type HeadingWeight = (cell: string) => 0 | 1 | 2

const SEARCH_ROWS = 40
const MAX_SUBHEADINGS = 4
const SAMPLE_ROWS = 300

/** Finds the header and the titles above it, and samples the data. `stated` is `--header` or `--no-header`. */
export function findLayout(
  table: Table,
  weigh: HeadingWeight,
  stated: boolean | undefined,
  kept = new Set<number>(),
): Layout {
  const hasHeader = stated ?? (table.isRecipients ? false : undefined)
  const top = filledRows(table, 0, 1)
  ensure(top.length > 0, 'roster-empty', say('fileEmpty', { file: table.fileName }))
  const header = hasHeader === false ? undefined : (namedHeader(top, weigh) ?? unnamedHeader(table, top, hasHeader))
  const titles = header === undefined ? titlesOfList(top, kept) : top.filter((row) => row.number < header.number)
  const firstDataRow = ((header ?? titles.at(-1))?.number ?? 0) + 1
  const below = top.filter((row) => row.number >= firstDataRow)
  const subheadings = header === undefined ? [] : subheadingsOf(header, below).filter(({ number }) => !kept.has(number))
  const body = below.filter((row) => !subheadings.includes(row))
  const step = Math.ceil((table.height - (top.at(-1)?.number ?? 0)) / SAMPLE_ROWS)
  const further = step > 0 ? filledRows(table, top.at(-1)?.number ?? 0, step) : []
  const sample = [...body, ...further]
    .map((row) => row.cells)
    .filter((cells) => !isNote(cells, false) && cells.join() !== header?.cells.join())

  checkTitles(table, titles, header, sample)
  if (header && hasHeader === undefined && !header.cells.some((cell) => weigh(cell) === 2 || isHinted(cell)))
    table.warn('header-guessed', say('headerGuessed', quoted(header)), { rows: [header.number] })
  const width = header?.cells.length ?? commonest(sample.map((cells) => cells.length)) ?? 1
  return { header, titleRows: titles.map((row) => row.number), subheadings, firstDataRow, width, sample, weigh }
}

export function columnOf(rows: readonly string[][], column: number): string[] {
  return rows.map((cells) => cells[column] ?? '')
}

function quoted({ number, cells }: Row): { row: number; cells: Message } {
  return { row: number, cells: quoteRow(cells) }
}

function filledRows(table: Table, from: number, step: number): Row[] {
  const rows: Row[] = []
  for (let index = from; index < table.height && rows.length < SAMPLE_ROWS; index += step) {
    const cells = table.cells(index + 1)
    if (!isBlank(cells)) rows.push({ number: index + 1, cells })
  }
  return rows
}

/** The row with the most known headings, unless it is more like the rows below it than those headings suggest. */
function namedHeader(top: Row[], weigh: HeadingWeight): Row | undefined {
  let best: { row: Row; score: number } | undefined
  for (const [index, row] of top.slice(0, SEARCH_ROWS).entries()) {
    if (row.cells.some(looksLikeAddress) || row.cells.every((cell) => weigh(cell) === 0)) continue
    const below = top.slice(index + 1).map(({ cells }) => cells)
    const others = below.filter((cells) => cells[0] !== row.cells[0])
    const isCategory = (cell: string, column: number): boolean => columnOf(others, column).includes(cell)
    const weight = row.cells.reduce((sum, cell, column) => sum + (isCategory(cell, column) ? 0 : weigh(cell)), 0)
    const peers = below.length > 0 ? below : top.slice(0, index).map(({ cells }) => cells)
    if (weight === 0 || (weight === 1 && index > 2) || weight <= 2 * likeness(row.cells, peers).same) continue
    // A title such as "Members" or "Group:,North" has a heading in it too, but is narrower than the real header.
    const score = weight + filledCount(row.cells) / 1000
    if (best === undefined || score > best.score) best = { row, score }
  }
  return best?.row
}

/** With no known heading, a header shows only by being text above a column of addresses, numbers or categories. */
function unnamedHeader(table: Table, top: Row[], hasHeader: boolean | undefined): Row | undefined {
  const usualCount = commonest(top.map((row) => filledCount(row.cells))) ?? 1
  const titled = titlesOfList(top).length
  const index = top.findIndex((row, at) => at >= titled && filledCount(row.cells) >= Math.min(usualCount, 2))
  const first = top[index]
  if (first === undefined || hasHeader) return first
  if (first.cells.some(looksLikeAddress)) return undefined
  const below = top.slice(index + 1).map((row) => row.cells)
  const { same, different } = likeness(first.cells, below)
  if (same === 0 && first.cells.filter(isHinted).length + Math.min(different, 1) > 1) return first
  const recurs = first.cells.some((cell, column) => cell !== '' && columnOf(below, column).includes(cell))
  if (different > 0 && (same > 0 || recurs || usualCount === 1))
    throw ambiguous(say('headingsOrPerson', { file: table.fileName, ...quoted(first) }))
  if (same > 0 || recurs) return undefined
  const isCategories = (column: number): boolean =>
    below.length >= 12 && filledCount(columnOf(below, column)) > 0 && distinctShare(columnOf(below, column)) <= 0.25
  if (different > 0 || first.cells.every((_, column) => isCategories(column))) return first
  table.warn('no-header', say('noHeader', quoted(first)), { rows: [first.number] })
  return undefined
}

/** Among the columns whose cells have one shape, such as dates, how many of a row's cells have it, and how many are plain text instead. */
function likeness(cells: string[], rows: string[][]): { same: number; different: number } {
  const tally = { same: 0, different: 0 }
  for (const [column, cell] of cells.entries()) {
    const usual: Shape = usualShape(columnOf(rows, column)) ?? 'text'
    if (usual === 'text') continue
    // `address1` above `address10` is a heading all the same, so a code must also begin like its neighbours.
    if (shapeOf(cell) === usual && (usual !== 'code' || /^\P{L}*\p{L}{0,6}\P{L}*\d/u.test(cell))) tally.same++
    else if (shapeOf(cell) === 'text' && !cell.includes('@')) tally.different++
  }
  return tally
}

function isHinted(cell: string): boolean {
  const hint = hintOf(cell)
  return hint?.kind !== undefined && hint.whose === 'own'
}

/** Rows that say again what the columns are, and have nothing in common with the people below them. */
function subheadingsOf(header: Row, rows: Row[]): Row[] {
  const isMarkup = ({ cells }: Row): boolean =>
    cells.filter((cell) => /^\{.*\}$/.test(cell)).length > filledCount(cells) / 2
  const isSubheading = (row: Row, at: number): boolean => {
    if (isMarkup(row)) return true
    const people = rows.slice(at + 1).flatMap((each) => (isMarkup(each) ? [] : [each.cells]))
    const { same, different } = likeness(row.cells, people)
    if (same > 0 || row.cells.some((cell) => looksLikeAddress(cell) || hasGivenName(cell))) return false
    const echoes = (cell: string, column: number): boolean =>
      cell !== '' &&
      (headingKey(cell) === headingKey(header.cells[column] ?? '') ||
        isHinted(cell) ||
        ['name', 'first', 'last', 'email', 'phone'].includes(headingKind(cell) ?? ''))
    const echoed = row.cells.filter(echoes).length
    return (echoed > 0 && different > 0) || different > 2 || (echoed > 1 && rows.slice(at + 1, at + 3).some(isMarkup))
  }
  const first = rows.slice(0, MAX_SUBHEADINGS + 1).findIndex((row, at) => !isSubheading(row, at))
  return rows.slice(0, Math.max(first, 0))
}

function titlesOfList(top: Row[], kept = new Set<number>()): Row[] {
  const first = top.findIndex((row) => kept.has(row.number) || !isTitle(row.cells))
  return top.slice(0, Math.max(first, 0))
}

/** Refuses or warns of titles that look like people. Sorting a sheet can move its header down among them. */
function checkTitles(table: Table, titles: Row[], header: Row | undefined, sample: string[][]): void {
  const usualCount = commonest(sample.map(filledCount)) ?? 1
  for (const title of titles) {
    const { cells } = title
    const { same, different } = likeness(cells, sample)
    const isFull = filledCount(cells) >= usualCount && different === 0
    const isLikePeople = (isFull && titles.length > 3) || (same > 0 && different === 0) || same > 1
    if (header !== undefined && !isTitle(cells) && isLikePeople) {
      if (cells[0].endsWith(':')) continue
      throw ambiguous(say('personAboveHeadings', { file: table.fileName, ...quoted(title), headerRow: header.number }))
    }
    if (header === undefined || (isFull && !isTitle(cells)))
      table.warn('title-left-out', say('titleLeftOut', quoted(title)), { rows: [title.number] })
  }
}
