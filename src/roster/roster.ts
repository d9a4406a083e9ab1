import { AssemblyError } from '../errors.js'
import { looksLikeAddress } from './cells/address.js'
import { headingKey, headingKind, isOtherIdHeading } from './cells/headings.js'
import { listRows, quote, quoteRow } from './cells/quoting.js'
import { compareText } from './cells/spelling.js'
import { AssemblyNames } from './columns/assembly-names.js'
import { type Column, columnsOf } from './columns/columns.js'
import { findLayout, type HeadingWeight } from './columns/header.js'
import { chooseMembershipColumns, type MembershipColumns } from './columns/membership-columns.js'
import { choosePersonColumns, type PersonColumns, requestedPersonColumns } from './columns/person-columns.js'
import { cleanCell, filledCount, openTable, type Table } from './files/table.js'
import type { Roster, RosterOptions } from './model/reading.js'
import { accountFor, columnsUsed, rowOutcomes } from './people/account.js'
import { hasIdentifyingColumn, readEntries } from './people/entries.js'
import { type Evidence, identify, numberAnonymous } from './people/identity.js'
import { MembershipReader } from './people/memberships.js'
import { keepOtherColumns } from './people/other-columns.js'
import { Register } from './people/register.js'

/** The people in a file, whichever way it was saved. `fileName` is only for messages. */
export async function readRoster(bytes: Uint8Array, fileName: string, options: RosterOptions = {}): Promise<Roster> {
  const known = options.assemblies === undefined ? undefined : new AssemblyNames(options.assemblies)
  const weigh = headingWeight(options)
  const table = await openTable(bytes, fileName, options, {
    isHeading: (cell) => weigh(cell) > 0,
    isAssembly: (cell) => known?.find(cell) !== undefined,
    isHeader: (row) => row.some((cell) => weigh(cell) === 2 && headingKind(cell) !== 'assembly'),
  })
  const layout = findLayout(table, weigh, options.header)
  if (layout.sample.length === 0) throw nobody(fileName)

  if (layout.header === undefined && options.header === undefined) refuseOneLine(layout.sample, fileName)

  const columns = columnsOf(layout)
  const requested = requestedPersonColumns(columns, options, fileName)
  const found = chooseMembershipColumns(table, columns, Object.values(requested), options, known)
  const ofMemberships = [...found.named, ...found.ticks]
  const others = columns.filter((column) => !ofMemberships.includes(column))
  const personal = choosePersonColumns(table, others, requested, ofMemberships.length > 0)
  const read = options.ignoreAssemblies ? { named: [], ticks: [] } : found

  const reader = new MembershipReader(table, read, known)
  const { entries, tally } = readEntries(table, layout, personal, reader)
  if (entries.rows.length === 0) throw nobody(fileName)
  reader.unifySpellings()
  const register = new Register(entries, reader)
  const evidence = gatherEvidence(table, others, personal, found, requested.id === null)
  if (hasIdentifyingColumn(personal)) identify(register, evidence)
  else numberAnonymous(register, evidence)
  if (read.named.length + read.ticks.length > 0) refuseUnplaced(register, fileName)

  const { id, name, email, phone, shared } = personal
  const used = new Set([id, ...name, email, phone, shared, ...read.named, ...read.ticks])
  const unused = columns.filter((column) => !used.has(column))
  const otherColumns = options.keepOther ? keepOtherColumns(table, register, unused) : []
  const people = register.standing(register.people)
  const memberships = register.standing(register.memberships)
  const account = accountFor(table, layout, register, tally, people.length, columnsUsed(personal, read))
  const roster: Roster = { people, memberships, rows: register.standing(register.rows), otherColumns, account }
  if (options.rowOutcomes) roster.rowOutcomes = rowOutcomes(table, register, account)
  return roster
}

/** A heading that an option names shows where the header is, in whatever language. */
function headingWeight(options: RosterOptions): HeadingWeight {
  const { idColumn, nameColumn, emailColumn, phoneColumn, assemblyColumn, sharedColumn, tickColumns = [] } = options
  const requested = [idColumn, nameColumn, emailColumn, phoneColumn, assemblyColumn, sharedColumn, ...tickColumns]
  const keys = new Set(
    requested.map((name) => headingKey(name ?? '')).filter((key) => !/^(?:\d*|[a-z]|none)$/.test(key)),
  )
  return (cell) => {
    if (keys.has(headingKey(cell))) return 2
    const kind = headingKind(cell)
    if (kind === undefined) return isOtherIdHeading(cell) ? 1 : 0
    return kind === 'member' || kind === 'attribute' || kind === 'number' ? 1 : 2
  }
}

function gatherEvidence(
  table: Table,
  columns: Column[],
  { id, name, email, phone, shared }: PersonColumns,
  { named }: MembershipColumns,
  namesakesDiffer: boolean,
): Evidence {
  const unread = columns.filter((column) => ![id, email, phone, shared, ...name].includes(column))
  const cellsOf = (wanted: Column[], row: number): string => {
    const written = wanted.length === 0 ? [] : table.row(row - 1)
    const cells = wanted.map(({ index }) => cleanCell(written[index]).toLowerCase())
    return cells
      .filter((cell) => cell !== '')
      .sort(compareText)
      .join('\n')
  }
  return {
    fileName: table.fileName,
    warnings: table.warnings,
    unreadCells: (row) => cellsOf(unread, row),
    assemblyCells: (row) => cellsOf(named, row),
    hasAgreedIds: shared !== undefined,
    idsAreNames: id !== undefined && name.includes(id),
    idsMayCountRows: id !== undefined && headingKind(id.heading) !== 'id' && name.length > 0,
    namesakesDiffer,
  }
}

/** Someone in no assembly would have no chance of a seat, and nobody would notice. */
function refuseUnplaced(register: Register, fileName: string): void {
  const unplaced: number[] = []
  register.memberships.forEach((names, entry) => {
    if (names.length === 0 && register.isStanding(entry)) unplaced.push(entry)
  })
  if (unplaced.length === 0) return
  const { id, name = id } = register.people[unplaced[0]]
  throw new AssemblyError(
    'assembly-unknown',
    `${fileName}, ${listRows(register.rowsOf(unplaced))}: ${quote(name)} ${unplaced.length > 1 ? 'and others are' : 'is'} ` +
      'in no assembly, and so could not be drawn. Fill in the assembly, or delete the row.',
  )
}

/** "Ada, Bo, Cy" may be three people, and reading it as one would lose two. */
function refuseOneLine([cells, ...more]: string[][], fileName: string): void {
  if (more.length > 0 || filledCount(cells) < 2 || cells.filter(looksLikeAddress).length === 1) return
  throw new AssemblyError(
    'roster-ambiguous',
    `${fileName} has one row, ${quoteRow(cells)}, which may be one person or several. Put each person on a row of ` +
      'their own, or use --no-header if it is one.',
  )
}

function nobody(fileName: string): AssemblyError {
  return new AssemblyError('roster-empty', `${fileName} lists nobody. Add a row for each person, below the headings.`)
}
