// The roster that a reading gives: its people, their other columns, and an account of every row.

import { inEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { isOwnExport, type Reading } from '../columns/choose.js'
import type { Column } from '../columns/columns.js'
import type { RowTally } from '../columns/rows.js'
import type { Tally } from '../columns/values.js'
import { type Finding, listRows, type WordedFinding, worstFirst } from '../formats/findings.js'
import { ascending } from '../formats/groups.js'
import { charactersOf, checkRosterSize, MAX_CELL_LENGTH, MAX_ROSTER_CELLS } from '../formats/limits.js'
import { type Question, sortOut } from '../formats/question.js'
import type { Table } from '../formats/table.js'
import { cleanCell, compareText } from '../formats/text.js'
import { cellsUnder, type Person, type SourceColumns } from './person.js'
import type { Register } from './register.js'

export interface Roster {
  people: Person[]
  /** Parallel to `people`: the assemblies named for each, sorted. People may share one list, so do not alter it. */
  memberships: string[][]
  /** Parallel to `people`: the first row of each, as a spreadsheet numbers it. */
  rows: number[]
  /** The keys of everyone's `other`, in the file's order. Empty unless `keepOther` was given. */
  otherColumns: string[]
  account: Account
  /** One for every row of the file, in order. Present only if asked for. */
  rowOutcomes?: RowOutcome[]
  source?: SourceColumns
}

export interface RowOutcome {
  row: number
  /** `person` is someone's first row; a later one is a `membership` if it adds an assembly, or else a `repeat`. */
  outcome: 'title' | 'header' | 'person' | 'membership' | 'repeat' | 'blank' | 'skipped' | 'filtered'
  /** For a person, a membership or a repeat: who it is, as a position in `people`. */
  person?: number
  /** For a row that was split: the people after the first. */
  others?: number[]
  cells: string[]
}

/** The headings of the columns that were used. */
type ColumnsUsed = Partial<
  Record<'id' | 'email' | 'phone' | 'shared', string> & Record<'name' | 'assembly' | 'ticks', string[]>
>

/** What became of every row. Rows are numbered from 1, as a spreadsheet shows them. */
export interface Account {
  /** The rows below the header: `people + furtherMemberships + repeatedRows + blankRows + skippedRows - splitOff`. */
  rows: number
  people: number
  /** Rows that put someone already listed in another assembly. */
  furtherMemberships: number
  repeatedRows: number[]
  blankRows: number[]
  /** Totals, notes, repeats of the header, and `filteredRows`. */
  skippedRows: number[]
  /** Left out because an option said so. */
  filteredRows: number[]
  /** How many more entries `splitRows` made. */
  splitOff: number
  /** Rows with text above the header. */
  titleRows: number[]
  headerRow: number | null
  /** Null in a workbook. */
  encoding: string | null
  /** Null in a workbook or a plain list. */
  delimiter: string | null
  sheet: string | null
  columns: ColumnsUsed
  summary: string
  summarySaid: Message
  /** The worst first. */
  warnings: string[]
  /** Parallel to `warnings`. */
  findings: WordedFinding[]
  /** The doubts that have no answer yet. While there are any, the people must not be used. */
  questions: Question[]
  /** The unread columns that have few values, or are mostly empty. */
  tallies: Tally[]
}

export function rosterOf(reading: Reading, register: Register, tally: RowTally, tallies: Tally[]): Roster {
  const { table, options } = reading
  const otherColumns = options.keepOther ? keepOtherColumns(reading, register) : []
  const people = register.onlyMain(register.people)
  const memberships = register.onlyMain(register.memberships)
  const account = { ...accountFor(reading, register, tally, people.length), tallies }
  const roster: Roster = { people, memberships, rows: register.onlyMain(register.rows), otherColumns, account }
  if (options.sourceColumns) roster.source = sourceColumns(reading)
  if (options.rowOutcomes) roster.rowOutcomes = rowOutcomes(table, register, account)
  return roster
}

/** Counts what became of the rows, and words the summary and the warnings. */
function accountFor(reading: Reading, register: Register, tally: RowTally, people: number): Omit<Account, 'tallies'> {
  const { table, layout, options } = reading
  const { blankRows, skippedRows, filteredRows } = tally
  const rows = table.height - layout.firstDataRow + 1
  const repeatedRows = ascending(register.rowsOf(register.repeats))
  const furtherMemberships = register.rows.length - people - repeatedRows.length
  const splitOff = register.rows.length - (rows - blankRows.length - skippedRows.length - filteredRows.length)
  const counted = (some: number[]) => ({ count: some.length, rows: listRows(some) })
  const parts = [say('countedPeople', { people, splitOff })]
  if (furtherMemberships > 0) parts.push(say('countedMemberships', { count: furtherMemberships }))
  if (repeatedRows.length > 0) parts.push(say('countedRepeats', counted(repeatedRows)))
  if (blankRows.length > 0) parts.push(say('countedBlank', { count: blankRows.length }))
  if (skippedRows.length > 0) parts.push(say('countedSkipped', counted(skippedRows)))
  if (filteredRows.length > 0) parts.push(say('countedLeftOut', counted(filteredRows)))
  const summary = say('rosterSummary', { rows, parts })
  const { warnings, questions } = sortOut(table.findings, options)
  // Namesakes who are asked about need no warning too.
  const asked = new Set(table.findings.flatMap(({ code, rows = [] }) => (code === 'likely-doubles' ? rows : [])))
  const isAsked = ({ code, rows = [] }: Finding): boolean =>
    (code === 'namesakes' || (code === 'shared-address' && questions.length > 0)) && rows.every((row) => asked.has(row))
  const findings = worstFirst(warnings.filter((finding) => !isAsked(finding)))
  return {
    rows,
    people,
    furtherMemberships,
    repeatedRows,
    blankRows,
    skippedRows: ascending([...skippedRows, ...filteredRows]),
    filteredRows,
    splitOff,
    titleRows: layout.titleRows,
    headerRow: layout.header?.number ?? null,
    encoding: table.encoding ?? null,
    delimiter: table.delimiter ?? null,
    sheet: table.sheet ?? null,
    columns: columnsUsed(reading),
    summary: inEnglish(summary),
    summarySaid: summary,
    warnings: findings.map(({ text }) => text),
    findings,
    questions,
  }
}

function columnsUsed({ personal: { id, email, phone, shared, name }, placing }: Reading): ColumnsUsed {
  const labels = (columns: Column[]) => (columns.length > 0 ? columns.map(({ label }) => label) : undefined)
  const single = { id: id?.label, email: email?.label, phone: phone?.label, shared: shared?.label }
  const all = { ...single, name: labels(name), assembly: labels(placing.named), ticks: labels(placing.ticks) }
  return Object.fromEntries(Object.entries(all).filter(([, used]) => used))
}

/** One outcome for every row of the file, from the first. */
function rowOutcomes(table: Table, register: Register, account: Account): RowOutcome[] {
  const outcomes = Array.from(
    { length: table.height },
    (_, index): RowOutcome => ({ row: index + 1, outcome: 'blank', cells: table.cells(index + 1) }),
  )
  let people = 0
  const positions: number[] = []
  for (const [entry, row] of register.rows.entries()) {
    const main = register.mainEntry(entry)
    const outcome = outcomes[row - 1]
    positions[entry] = main === entry ? people++ : positions[main]
    if (outcome.outcome !== 'person') outcome.outcome = main === entry ? 'person' : 'membership'
    if (outcome.person === undefined) outcome.person = positions[entry]
    else outcome.others = [...(outcome.others ?? []), positions[entry]]
  }
  for (const row of account.repeatedRows)
    if (outcomes[row - 1].outcome !== 'person') outcomes[row - 1].outcome = 'repeat'
  for (const row of account.skippedRows) outcomes[row - 1].outcome = 'skipped'
  for (const row of account.filteredRows) outcomes[row - 1].outcome = 'filtered'
  for (const row of account.titleRows) outcomes[row - 1].outcome = 'title'
  if (account.headerRow !== null) outcomes[account.headerRow - 1].outcome = 'header'
  return outcomes
}

/** Refuses a file that is too large to keep, before its people are read. */
export function checkRoomFor({ table, rest: columns }: Reading): void {
  if (table.height * columns.length <= MAX_ROSTER_CELLS) return
  // A spreadsheet may save a million empty rows, and a thousand empty columns.
  const filled = columns.filter(({ heading, cells }) => heading !== '' || cells.length > 0)
  for (let [index, rows] = [0, 0]; index < table.height; index++) {
    if (table.row(index).some((cell) => cell !== '')) checkRosterSize(rows++ * filled.length, 0)
  }
}

/** Gives each person their cells as `other`, and returns the headings. A column with nothing in it is dropped. */
function keepOtherColumns({ table, columns: all, personal, placing }: Reading, register: Register): string[] {
  const { id, name, email, phone, shared } = personal
  const used = new Set([id, ...name, email, phone, shared, ...placing.named, ...placing.ticks])
  const columns = all.filter((column) => !used.has(column) && !(column.heading === 'excluded' && isOwnExport(all)))
  const isFilled = columns.map(() => false)
  const cellsOf = new Map<number, string[]>()
  for (const [entry, row] of register.rows.entries()) {
    const written = table.row(row - 1)
    const earlier = cellsOf.get(register.mainEntry(entry))
    const cells = columns.map(({ index }, at) => {
      const cell = tidy(written[index])
      isFilled[at] ||= cell !== ''
      return earlier === undefined ? cell : joined(earlier[at], cell)
    })
    cellsOf.set(register.mainEntry(entry), cells)
  }
  const kept = distinctLabels(columns).flatMap((label, at) => (isFilled[at] ? { label, at } : []))
  if (kept.length === 0) return []
  const otherOf = cellsUnder(kept.map(({ label }) => label))
  let characters = 0
  for (const [entry, cells] of cellsOf) {
    const other = otherOf(kept.map(({ at }) => cells[at]))
    characters += charactersOf(other) + charactersOf(register.people[entry])
    checkRosterSize(0, characters)
    register.people[entry] = { ...register.people[entry], other }
  }
  return kept.map(({ label }) => label)
}

/** Reads a row's cells only when asked, since a draw shows few of a large file's rows. */
function sourceColumns({ table, columns: all, personal: { id, name, email, phone } }: Reading): SourceColumns {
  const own = [id, email, phone, ...(name.length === 1 ? name : [])]
  const columns = all.filter((column) => !own.includes(column) && (column.heading !== '' || column.cells.length > 0))
  const cellsAt = (row: number): string[] => {
    const written = columns.length === 0 ? [] : table.row(row - 1)
    return columns.map(({ index }) => tidy(written[index]))
  }
  return { headings: distinctLabels(columns), cellsAt }
}

/** A postal address keeps its lines. */
function tidy(cell = ''): string {
  if (!/[\r\n]/.test(cell)) return cleanCell(cell)
  const lines = cell.split(/[\r\n]+/).map(cleanCell)
  return lines.filter((line) => line !== '').join('\n')
}

/** What several rows say of one person, whatever their order. */
function joined(earlier: string, cell: string): string {
  if (earlier === '' || cell === '' || earlier === cell) return earlier || cell
  const parts = new Set([...earlier.split('; '), ...cell.split('; ')])
  return [...parts].sort(compareText).join('; ').slice(0, MAX_CELL_LENGTH)
}

export function distinctLabels(columns: Pick<Column, 'label' | 'index'>[]): string[] {
  // No object can be trusted to keep a key of this name.
  const taken = new Set(['__proto__'])
  return columns.map(({ label, index }) => {
    const distinct = taken.has(label) ? `${label} (column ${index + 1})` : label
    taken.add(distinct)
    return distinct
  })
}
