// Reads a roster: from a file, through its columns, to people and warnings.

import { AssemblyError, ensure } from '../errors.js'
import { say, sentences } from '../messages/message.js'
import { AssemblyNames } from './columns/assembly-names.js'
import { chooseColumns, isOwnExport, type OpenedRoster, type PersonColumns } from './columns/choose.js'
import { columnsOf } from './columns/columns.js'
import { findLayout, type HeadingWeight } from './columns/header.js'
import { headingKind, isOtherIdHeading } from './columns/headings.js'
import type { RosterOptions } from './columns/options.js'
import { RowFilter, rowChoicesOf } from './columns/rows.js'
import { Doubles, reportSimilarAssemblies } from './doubts/doubles.js'
import { watchRows } from './doubts/watch.js'
import { looksLikeAddress } from './formats/address.js'
import { ambiguous, listRows, quote, quoteRow } from './formats/findings.js'
import { type InternationalForm, internationalForm } from './formats/phones.js'
import { openTable, type Table } from './formats/table.js'
import { filledCount, headingKey } from './formats/text.js'
import {
  accountFor,
  checkRoomFor,
  columnsUsed,
  keepOtherColumns,
  type Roster,
  rowOutcomes,
  sourceColumns,
} from './people/account.js'
import { hasIdentifyingColumn, readEntries, readPerson } from './people/entries.js'
import { identify, matchByPhone, mergeRows, numberAnonymous, separateHouseholds } from './people/identity.js'
import { MembershipReader, type Register } from './people/register.js'
import { Repeats } from './people/repeats.js'

/** The people in a file, whichever way it was saved. `fileName` is only for messages. */
export async function readRoster(bytes: Uint8Array, fileName: string, options: RosterOptions = {}): Promise<Roster> {
  return readOpened(await openRoster(bytes, fileName, options), options)
}

/** The first half of `readRoster`: finds the file's header and columns. */
export async function openRoster(bytes: Uint8Array, fileName: string, options: RosterOptions): Promise<OpenedRoster> {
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

/** The second half: reads the people. `usual` are remembered conditions of `skip`, which need not match any row. */
export async function readOpened(opened: OpenedRoster, options: RosterOptions, usual: string[] = []): Promise<Roster> {
  const { table, layout, columns, choices, known } = opened
  const chosen = chooseColumns(opened, options)
  const { personal, found } = chosen
  const read = options.ignoreAssemblies ? { named: [], ticks: [] } : found
  if (options.keepOther) checkRoomFor(table, chosen.rest)
  const international = await phoneForm(table, personal, options)

  const reader = new MembershipReader(table, read, known)
  const filter = new RowFilter(table, columns, options)
  const doubts = watchRows(opened, chosen, options)
  const { register, tally } = readEntries(opened, chosen, reader, filter, doubts)
  filter.reportUnmet(usual)
  if (register.rows.length === 0) throw tally.filteredRows.length > 0 ? nobodyLeft(table) : nobody(table.fileName)
  reader.unifySpellings()
  const continued = [...doubts.marks.continued].map((row) => new Set([row - 1, row]))
  mergeRows(register, [...continued, ...choices.same])
  const { details, bornAndHoused } = doubts
  const repeats = new Repeats(table, register, personal, chosen.compared, choices.keep, options, details)
  const evidence = { table, columns: chosen, options, repeats, details, kept: choices.keep, international }
  if (hasIdentifyingColumn(personal)) {
    const { households, mayLackIds } = identify(register, evidence)
    const doubles = new Doubles(table, register, chosen, details, bornAndHoused)
    const leftOut = (options.skip?.length && !options.only?.length ? tally.filteredRows : [])
      .filter((row) => !choices.skip.has(row))
      .map((row) => ({ row, person: readPerson(table, table.row(row - 1), personal, row).person }))
    for (const doubt of [...doubles.ask(households, choices.keep, mayLackIds), ...doubles.askOfTwins(leftOut)])
      table.findings.push(doubt)
  } else numberAnonymous(register, evidence)
  if (international) matchByPhone(table, register, international, options.country !== undefined)
  if (international || personal.shared) separateHouseholds(table, register)
  if (read.named.length + read.ticks.length > 0) refuseUnplaced(register, table.fileName)
  const tallies = doubts.report(register, tally)
  if (known === undefined) reportSimilarAssemblies(table, register, reader.names)

  const { id, name, email, phone, shared } = personal
  const used = new Set([id, ...name, email, phone, shared, ...read.named, ...read.ticks])
  const unused = columns.filter(
    (column) => !used.has(column) && !(column.heading === 'excluded' && isOwnExport(columns)),
  )
  const otherColumns = options.keepOther ? keepOtherColumns(table, register, unused) : []
  const people = register.onlyMain(register.people)
  const memberships = register.onlyMain(register.memberships)
  const counts = accountFor(table, layout, register, tally, people.length, columnsUsed(personal, read), options)
  const account = { ...counts, tallies }
  const roster: Roster = { people, memberships, rows: register.onlyMain(register.rows), otherColumns, account }
  if (options.sourceColumns) roster.source = sourceColumns(table, columns, personal)
  if (options.rowOutcomes) roster.rowOutcomes = rowOutcomes(table, register, account)
  return roster
}

async function phoneForm(
  table: Table,
  { phone }: PersonColumns,
  options: RosterOptions,
): Promise<InternationalForm | undefined> {
  ensure(options.matchBy !== undefined || options.country === undefined, 'usage', say('countryWithoutPhones'))
  ensure(options.matchBy !== 'none' || options.ignoreAssemblies, 'usage', say('noneNeedsNode'))
  if (options.matchBy !== 'phone') return undefined
  ensure(phone, 'column-unknown', say('noPhoneColumn', { file: table.fileName }))
  return internationalForm(options.country)
}

/** Scores cells as headings. One that an option names counts as sure, whatever its language. */
function headingWeight(options: RosterOptions): HeadingWeight {
  const { idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const { assemblyColumn, tickColumns, dataColumns } = options
  const ofPeople = [idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn]
  const requested = [ofPeople, assemblyColumn, tickColumns, dataColumns].flat()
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

/** Someone in no assembly would have no chance of a seat, and nobody would notice. */
function refuseUnplaced(register: Register, fileName: string): void {
  const unplaced: number[] = []
  register.memberships.forEach((names, entry) => {
    if (names.length === 0 && register.isMain(entry)) unplaced.push(entry)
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
  throw ambiguous(say('onlyOneRow', { file: fileName, cells: quoteRow(cells) }))
}

function nobody(fileName: string): AssemblyError {
  return new AssemblyError('roster-empty', say('nobodyListed', { file: fileName }))
}

function nobodyLeft({ fileName, findings }: Table): AssemblyError {
  const unmet = findings.filter(({ code }) => code === 'filter-unmatched').map(({ saying }) => saying)
  return new AssemblyError('roster-empty', sentences(say('everyRowLeftOut', { file: fileName }), ...unmet))
}
