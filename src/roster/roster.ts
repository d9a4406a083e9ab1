// Reads a roster: from a file, through its columns, to people and warnings.

import { AssemblyError, ensure } from '../errors.js'
import { say, sentences } from '../messages/message.js'
import { AssemblyNames } from './columns/assembly-names.js'
import { chooseColumns, type OpenedRoster, type Reading } from './columns/choose.js'
import { columnsOf } from './columns/columns.js'
import { findLayout, type HeadingWeight } from './columns/header.js'
import { headingKind, isOtherIdHeading } from './columns/headings.js'
import type { RosterOptions } from './columns/options.js'
import { rowChoicesOf, rowFilter } from './columns/rows.js'
import { reportSimilarAssemblies } from './doubts/doubles.js'
import { watchRows } from './doubts/watch.js'
import { looksLikeAddress } from './formats/address.js'
import { ambiguous, listRows, quote, quoteRow } from './formats/findings.js'
import { type InternationalForm, internationalForm } from './formats/phones.js'
import { openTable, type Table } from './formats/table.js'
import { filledCount, headingKey } from './formats/text.js'
import { checkRoomFor, type Roster, rosterOf } from './people/account.js'
import { hasIdentifyingColumn, readEntries } from './people/entries.js'
import { identify, matchByPhone, mergeRows, numberAnonymous, separateHouseholds } from './people/identity.js'
import { membershipReader, type Register } from './people/register.js'

/** The people in a file, whichever way it was saved. `fileName` is only for messages. */
export async function readRoster(bytes: Uint8Array, fileName: string, options: RosterOptions = {}): Promise<Roster> {
  return readOpened(await openRoster(bytes, fileName, options))
}

/** The first half of `readRoster`: finds the file's header and columns. */
export async function openRoster(bytes: Uint8Array, fileName: string, options: RosterOptions): Promise<OpenedRoster> {
  const known = options.assemblies && new AssemblyNames(options.assemblies)
  const weigh = headingWeight(options)
  const table = await openTable(bytes, fileName, options, {
    isHeading: (cell) => weigh(cell) > 0,
    isAssembly: (cell) => known?.find(cell) !== undefined,
    isHeader: (row) => row.some((cell) => weigh(cell) === 2 && headingKind(cell) !== 'assembly'),
  })
  const choices = rowChoicesOf(table, options)
  const layout = findLayout(table, weigh, options.header, choices.keep)
  if (layout.sample.length === 0) throw nobody(table)
  if (layout.header === undefined && options.header === undefined) refuseOneLine(layout.sample, fileName)
  return { table, layout, columns: columnsOf(layout), choices, known, options }
}

/** The second half: reads the people. `usual` are remembered conditions of `skip`, which need not match any row. */
export async function readOpened(opened: OpenedRoster, usual: string[] = []): Promise<Roster> {
  const reading = chooseColumns(opened)
  const { table, personal, placing, choices, known, options } = reading
  if (options.keepOther) checkRoomFor(reading)
  const international = await phoneForm(reading)

  const memberships = membershipReader(reading)
  const filter = rowFilter(table, reading.columns, options)
  const watch = watchRows(reading)
  const { register, tally } = readEntries(reading, memberships, filter, watch)
  filter.reportUnmet(usual)
  if (register.rows.length === 0) throw nobody(table, tally.filteredRows.length > 0)
  if (!known) memberships.unifySpellings()

  mergeRows(register, [...watch.continuedRows.map((row) => new Set([row - 1, row])), ...choices.same])
  if (hasIdentifyingColumn(personal)) watch.askOfDoubles(register, tally, identify(reading, register, international))
  else numberAnonymous(reading, register)
  if (international) matchByPhone(reading, register, international)
  if (international || personal.shared) separateHouseholds(table, register)
  if (placing.named.length + placing.ticks.length > 0) refuseUnplaced(register, table.fileName)

  const tallies = watch.report(register, tally)
  if (!known) reportSimilarAssemblies(table, register, memberships.allNames())
  return rosterOf(reading, register, tally, tallies)
}

async function phoneForm({ table, personal, options }: Reading): Promise<InternationalForm | undefined> {
  ensure(options.matchBy !== undefined || options.country === undefined, 'usage', say('countryWithoutPhones'))
  ensure(options.matchBy !== 'none' || options.ignoreAssemblies, 'usage', say('noneNeedsNode'))
  if (options.matchBy !== 'phone') return undefined
  ensure(personal.phone, 'column-unknown', say('noPhoneColumn', { file: table.fileName }))
  return internationalForm(options.country)
}

/** Scores cells as headings. One that an option names counts as sure, whatever its language. */
function headingWeight(options: RosterOptions): HeadingWeight {
  const { idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const ofPeople = [idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn]
  const requested = [ofPeople, options.assemblyColumn, options.tickColumns, options.dataColumns].flat()
  const named = requested.flatMap((name = '') => [name, ...name.split(',')].map(headingKey))
  const keys = new Set(named.filter((key) => !/^(?:\d*|[a-z]|none)$/.test(key)))
  return (cell) => {
    if (keys.has(headingKey(cell))) return 2
    const kind = headingKind(cell)
    if (kind === undefined) return isOtherIdHeading(cell) ? 1 : 0
    return kind === 'member' || kind === 'attribute' || kind === 'number' ? 1 : 2
  }
}

/** Someone in no assembly would have no chance of a seat, and nobody would notice. */
function refuseUnplaced(register: Register, file: string): void {
  const unplaced: number[] = []
  register.memberships.forEach((names, entry) => {
    if (names.length === 0 && register.isMain(entry)) unplaced.push(entry)
  })
  if (unplaced.length === 0) return
  const { id, name = id } = register.people[unplaced[0]]
  const who = { rows: listRows(register.rowsOf(unplaced)), name: quote(name), count: unplaced.length }
  throw new AssemblyError('assembly-unknown', say('inNoAssembly', { file, ...who }))
}

/** "Ada, Bo, Cy" may be three people, and reading it as one would lose two. */
function refuseOneLine([cells, ...more]: string[][], file: string): void {
  if (more.length > 0 || filledCount(cells) < 2 || cells.filter(looksLikeAddress).length === 1) return
  throw ambiguous(say('onlyOneRow', { file, cells: quoteRow(cells) }))
}

function nobody({ fileName: file, findings }: Table, areAllLeftOut = false): AssemblyError {
  const unmet = findings.filter(({ code }) => code === 'filter-unmatched').map(({ saying }) => saying)
  const saying = areAllLeftOut ? sentences(say('everyRowLeftOut', { file }), ...unmet) : say('nobodyListed', { file })
  return new AssemblyError('roster-empty', saying)
}
