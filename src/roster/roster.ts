import { AssemblyError, ensure } from '../errors.js'
import { say, sentences } from '../messages/message.js'
import { AssemblyNames } from './columns/assembly-names.js'
import { type Chosen, chooseColumns, isOwnExport, type Opened } from './columns/choose.js'
import { type Column, columnsOf, labelSaid } from './columns/columns.js'
import { findLayout, type HeadingWeight } from './columns/header.js'
import { headingKind, isOtherIdHeading } from './columns/headings.js'
import type { RosterOptions } from './columns/options.js'
import type { PersonColumns } from './columns/person-columns.js'
import { describeRows, RowFilter, rowChoicesOf } from './columns/rows.js'
import { reportSimilarAssemblies } from './doubts/doubles.js'
import { watchRows } from './doubts/watch.js'
import { looksLikeAddress } from './formats/address.js'
import { listRows, quote, quoteRow } from './formats/findings.js'
import { type InternationalForm, internationalForm } from './formats/phones.js'
import { openTable, type Table } from './formats/table.js'
import { cleanCell, compareText, filledCount, headingKey } from './formats/text.js'
import { accountFor, columnsUsed, type Roster, rowOutcomes } from './people/account.js'
import { hasIdentifyingColumn, readEntries } from './people/entries.js'
import { type Evidence, identify, matchByPhone, numberAnonymous, separateHouseholds } from './people/identity.js'
import { MembershipReader } from './people/memberships.js'
import { checkRoomFor, keepOtherColumns } from './people/other-columns.js'
import { Register } from './people/register.js'
import { Repeats } from './people/repeats.js'

/** The people in a file, whichever way it was saved. `fileName` is only for messages. */
export async function readRoster(bytes: Uint8Array, fileName: string, options: RosterOptions = {}): Promise<Roster> {
  return readOpened(await openRoster(bytes, fileName, options), options)
}

export async function openRoster(bytes: Uint8Array, fileName: string, options: RosterOptions): Promise<Opened> {
  const known = options.assemblies === undefined ? undefined : new AssemblyNames(options.assemblies)
  const weigh = headingWeight(options)
  const table = await openTable(bytes, fileName, options, {
    isHeading: (cell) => weigh(cell) > 0,
    isAssembly: (cell) => known?.find(cell) !== undefined,
    isHeader: (row) => row.some((cell) => weigh(cell) === 2 && headingKind(cell) !== 'assembly'),
  })
  const choices = rowChoicesOf(table, options)
  const layout = findLayout(table, weigh, options.header, choices.keep)
  if (layout.sample.length === 0) throw nobody(fileName)
  if (layout.header === undefined && options.header === undefined) refuseOneLine(layout.sample, fileName)
  return { table, layout, columns: columnsOf(layout), choices, known }
}

/** `usual` are conditions of `skip` that need not apply to any row. */
export async function readOpened(opened: Opened, options: RosterOptions, usual: string[] = []): Promise<Roster> {
  const { table, layout, columns, known } = opened
  const chosen = chooseColumns(opened, options)
  const { personal, found } = chosen
  const read = options.ignoreAssemblies ? { named: [], ticks: [] } : found
  if (options.keepOther) checkRoomFor(table, chosen.rest)
  const international = await phoneForm(table, personal, options)

  const reader = new MembershipReader(table, read, known)
  const filter = new RowFilter(table, columns, options)
  const doubts = watchRows(opened, chosen, filter, options)
  const { entries, tally } = readEntries(table, layout, personal, reader, doubts)
  filter.reportUnmet(usual)
  if (entries.rows.length === 0) throw tally.filteredRows.length > 0 ? nobodyLeft(table) : nobody(table.fileName)
  reader.unifySpellings()
  const register = new Register(entries, reader)
  const evidence = gatherEvidence(opened, register, chosen, options, international)
  if (hasIdentifyingColumn(personal)) identify(register, evidence)
  else numberAnonymous(register, evidence)
  if (international) matchByPhone(table, register, international, options.country !== undefined)
  if (international || personal.shared) separateHouseholds(table, register)
  if (read.named.length + read.ticks.length > 0) refuseUnplaced(register, table.fileName)
  doubts.report(register)
  if (known === undefined) reportSimilarAssemblies(table, register, reader.names)

  const { id, name, email, phone, shared } = personal
  const used = new Set([id, ...name, email, phone, shared, ...read.named, ...read.ticks])
  const unused = columns.filter(
    (column) => !used.has(column) && !(column.heading === 'excluded' && isOwnExport(columns)),
  )
  const otherColumns = options.keepOther ? keepOtherColumns(table, register, unused) : []
  const people = register.standing(register.people)
  const memberships = register.standing(register.memberships)
  const account = accountFor(table, layout, register, tally, people.length, columnsUsed(personal, read))
  const roster: Roster = { people, memberships, rows: register.standing(register.rows), otherColumns, account }
  if (options.rowOutcomes) roster.rowOutcomes = rowOutcomes(table, register, account)
  return roster
}

async function phoneForm(
  table: Table,
  { phone }: PersonColumns,
  options: RosterOptions,
): Promise<InternationalForm | undefined> {
  ensure(
    options.matchBy === 'phone' || options.country === undefined || options.matchBy === 'email',
    'usage',
    say('countryWithoutPhones'),
  )
  if (options.matchBy !== 'phone') return undefined
  ensure(phone, 'column-unknown', say('noPhoneColumn', { file: table.fileName }))
  return internationalForm(options.country)
}

/** A heading that an option names shows where the header is, in whatever language. */
function headingWeight(options: RosterOptions): HeadingWeight {
  const { idColumn, nameColumn, emailColumn, phoneColumn, assemblyColumn, sharedColumn, tickColumns = [] } = options
  const requested = [
    idColumn,
    nameColumn,
    emailColumn,
    phoneColumn,
    assemblyColumn,
    sharedColumn,
    ...tickColumns,
    ...(options.dataColumns ?? []),
  ]
  const keys = new Set(
    requested
      .flatMap((name = '') => [name, ...name.split(',')].map(headingKey))
      .filter((key) => !/^(?:\d*|[a-z]|none)$/.test(key)),
  )
  return (cell) => {
    if (keys.has(headingKey(cell))) return 2
    const kind = headingKind(cell)
    if (kind === undefined) return isOtherIdHeading(cell) ? 1 : 0
    return kind === 'member' || kind === 'attribute' || kind === 'number' ? 1 : 2
  }
}

function gatherEvidence(
  { table, choices }: Opened,
  register: Register,
  { personal, found: { named }, rest, compared }: Chosen,
  options: RosterOptions,
  international: InternationalForm | undefined,
): Evidence {
  const { id, name, shared } = personal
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
    findings: table.findings,
    repeats: new Repeats(table, register, personal, compared, choices.keep, options),
    kept: choices.keep,
    guessedIds: options.idColumn === undefined ? id && labelSaid(id) : undefined,
    digitsOf: (phone) => international?.(phone) ?? phone.replace(/\D/g, ''),
    unreadCells: (row) => cellsOf(rest, row),
    describeRows: (rows) => describeRows(table, rows),
    assemblyCells: (row) => cellsOf(named, row),
    hasAgreedIds: shared !== undefined,
    idsAreNames: id !== undefined && name.includes(id),
    idsMayCountRows: id !== undefined && headingKind(id.heading) !== 'id' && name.length > 0,
    namesakesDiffer: id === undefined && options.idColumn !== undefined,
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
    say('inNoAssembly', {
      file: fileName,
      rows: listRows(register.rowsOf(unplaced)),
      name: quote(name),
      count: unplaced.length,
    }),
  )
}

/** "Ada, Bo, Cy" may be three people, and reading it as one would lose two. */
function refuseOneLine([cells, ...more]: string[][], fileName: string): void {
  if (more.length > 0 || filledCount(cells) < 2 || cells.filter(looksLikeAddress).length === 1) return
  throw new AssemblyError('roster-ambiguous', say('onlyOneRow', { file: fileName, cells: quoteRow(cells) }))
}

function nobody(fileName: string): AssemblyError {
  return new AssemblyError('roster-empty', say('nobodyListed', { file: fileName }))
}

function nobodyLeft({ fileName, findings }: Table): AssemblyError {
  const unmet = findings.filter(({ code }) => code === 'filter-unmatched').map(({ saying }) => saying)
  return new AssemblyError('roster-empty', sentences(say('everyRowLeftOut', { file: fileName }), ...unmet))
}
