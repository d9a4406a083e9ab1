import { inEnglish } from '../../messages/english.js'
import { say } from '../../messages/message.js'
import { listRows } from '../cells/quoting.js'
import type { Layout } from '../columns/header.js'
import type { MembershipColumns } from '../columns/membership-columns.js'
import type { PersonColumns } from '../columns/person-columns.js'
import type { RowTally } from '../columns/rows.js'
import { cleanCell, type Table } from '../formats/table.js'
import { worstFirst } from '../model/findings.js'
import type { Account, ColumnsUsed, RowOutcome } from '../model/reading.js'
import type { Register } from './register.js'

export function accountFor(
  table: Table,
  layout: Layout,
  register: Register,
  { blankRows, skippedRows, filteredRows }: RowTally,
  people: number,
  columns: ColumnsUsed,
): Account {
  const rows = table.height - layout.firstDataRow + 1
  const repeatedRows = register.rowsOf(register.repeats).sort((left, right) => left - right)
  const furtherMemberships = register.rows.length - people - repeatedRows.length
  const splitOff = register.rows.length - (rows - blankRows.length - skippedRows.length - filteredRows.length)
  const parts = [say('countedPeople', { people, splitOff })]
  if (furtherMemberships > 0) parts.push(say('countedMemberships', { count: furtherMemberships }))
  if (repeatedRows.length > 0)
    parts.push(say('countedRepeats', { count: repeatedRows.length, rows: listRows(repeatedRows) }))
  if (blankRows.length > 0) parts.push(say('countedBlank', { count: blankRows.length }))
  if (skippedRows.length > 0)
    parts.push(say('countedSkipped', { count: skippedRows.length, rows: listRows(skippedRows) }))
  if (filteredRows.length > 0)
    parts.push(say('countedLeftOut', { count: filteredRows.length, rows: listRows(filteredRows) }))
  const summary = say('rosterSummary', { rows, parts })
  const findings = worstFirst(table.findings)
  return {
    rows,
    people,
    furtherMemberships,
    repeatedRows,
    blankRows,
    skippedRows: [...skippedRows, ...filteredRows].sort((left, right) => left - right),
    filteredRows,
    splitOff,
    titleRows: layout.titleRows,
    headerRow: layout.header?.number ?? null,
    encoding: table.encoding,
    delimiter: table.delimiter,
    sheet: table.sheet,
    columns,
    summary: inEnglish(summary),
    summarySaid: summary,
    warnings: findings.map(({ text }) => text),
    findings,
  }
}

export function columnsUsed(person: PersonColumns, { named, ticks }: MembershipColumns): ColumnsUsed {
  const used: ColumnsUsed = {}
  for (const role of ['id', 'email', 'phone', 'shared'] as const) {
    if (person[role] !== undefined) used[role] = person[role].label
  }
  if (person.name.length > 0) used.name = person.name.map(({ label }) => label)
  if (named.length > 0) used.assembly = named.map(({ label }) => label)
  if (ticks.length > 0) used.ticks = ticks.map(({ label }) => label)
  return used
}

/** One outcome for every row of the file, from the first. */
export function rowOutcomes(table: Table, register: Register, account: Account): RowOutcome[] {
  const outcomes = Array.from(
    { length: table.height },
    (_, index): RowOutcome => ({ row: index + 1, outcome: 'blank', cells: table.row(index).map(cleanCell) }),
  )
  let people = 0
  const positions: number[] = []
  for (const [entry, row] of register.rows.entries()) {
    const [standing, outcome] = [register.standingFor(entry), outcomes[row - 1]]
    positions[entry] = standing === entry ? people++ : positions[standing]
    if (outcome.outcome !== 'person') outcome.outcome = standing === entry ? 'person' : 'membership'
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
