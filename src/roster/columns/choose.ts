// What each of a file's columns is for.

import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { list, quote } from '../formats/findings.js'
import type { Table } from '../formats/table.js'
import type { AssemblyNames } from './assembly-names.js'
import {
  type Column,
  columnsHeaded,
  describeColumns,
  labelSaid,
  requestedColumn,
  requestedColumns,
  severalColumns,
  shareOf,
} from './columns.js'
import type { Layout } from './header.js'
import { type HeadingKind, headingKind } from './headings.js'
import { refuseSeveralLists } from './name-columns.js'
import type { RosterOptions } from './options.js'
import { choosePersonColumns, columnsIn, type PersonColumns, requestedPersonColumns } from './person-columns.js'
import type { RowChoices } from './rows.js'
import { readTick } from './shapes.js'

/** A file as far as its columns, before anyone is read from it. */
export interface OpenedRoster {
  table: Table
  layout: Layout
  columns: Column[]
  choices: RowChoices
  known: AssemblyNames | undefined
}

/** Whether `members list --csv` wrote this file. */
export function isOwnExport(columns: Column[]): boolean {
  return /^id,name,email,phone,(?:shared,)?excluded(?:,|$)/.test(columns.map(({ heading }) => heading).join())
}

export interface ChosenColumns {
  personal: PersonColumns
  /** For each further person that a row may name, the parts of their name. */
  partners: Column[][]
  found: MembershipColumns
  /** All that are neither of those. */
  rest: Column[]
  /** Of the rest, those that `--ignore-column` does not name. */
  compared: Column[]
  /** Of those, the ones that the caller will not read either. */
  unread: Column[]
}

export function chooseColumns({ table, layout, columns, known }: OpenedRoster, options: RosterOptions): ChosenColumns {
  const { fileName } = table
  const requested = requestedPersonColumns(columns, options, fileName)
  if (requested.shared === undefined && isOwnExport(columns) && columns[4].heading === 'shared')
    requested.shared = columns[4]
  const claimed = Object.values(requested).flat()
  const partners = (options.partnerColumn ?? []).map(
    (each) => requestedColumns(columns, each, '--partner-column', fileName) ?? [],
  )
  const ignored = (options.ignoreColumn ?? [])
    .flatMap((each) => requestedColumns(columns, each, '--ignore-column', fileName) ?? [])
    .concat(partners.flat())
    .filter((column) => !claimed.includes(column))
  const data = (options.dataColumns ?? []).flatMap((heading) => columnsHeaded(columns, heading))
  const isPlain = ({ kind }: Column): boolean => ['id', 'name', 'first', 'last', 'email', 'phone'].includes(kind ?? '')
  const considered = columns.filter(
    (column) => !ignored.includes(column) && (!data.includes(column) || isPlain(column) || claimed.includes(column)),
  )
  if (requested.name === undefined) refuseSeveralLists(considered, fileName, options.header !== undefined, known)
  const found = chooseMembershipColumns(table, columns, [...claimed, ...ignored, ...data], options, known)
  const ofMemberships = [...found.named, ...found.ticks]
  const others = considered.filter((column) => !ofMemberships.includes(column))
  const personal = choosePersonColumns(table, layout, others, requested, ofMemberships.length > 0)
  const used = [...columnsIn(personal), ...ofMemberships]
  const rest = columns.filter((column) => !used.includes(column))
  const compared = rest.filter((column) => !ignored.includes(column))
  return { personal, partners, found, rest, compared, unread: compared.filter((column) => !data.includes(column)) }
}

export interface MembershipColumns {
  /** Their cells name one assembly or several. */
  named: Column[]
  /** Their headings name an assembly, and their cells say yes or no. */
  ticks: Column[]
}

function chooseMembershipColumns(
  table: Table,
  columns: Column[],
  claimed: readonly unknown[],
  options: RosterOptions,
  known: AssemblyNames | undefined,
): MembershipColumns {
  const { fileName } = table
  const free = columns.filter((column) => !claimed.includes(column))
  const requested = (names: string[], flag: string): Column[] =>
    names.flatMap((name) => requestedColumn(columns, name, flag, fileName) ?? [])

  const { assemblyColumn, tickColumns } = options
  const isKnownTicks = (column: Column): boolean =>
    known?.find(column.heading) !== undefined && shareOf(column, (cell) => readTick(cell) === undefined) <= 0.5
  const ticks = tickColumns === undefined ? free.filter(isKnownTicks) : requested(tickColumns, '--tick-columns')
  const untitled = ticks.find((column) => column.heading === '')
  if (untitled !== undefined) {
    throw new AssemblyError(
      'column-unknown',
      say('ticksWithoutHeading', { file: fileName, column: labelSaid(untitled) }),
    )
  }
  const others = free.filter((column) => !ticks.includes(column))
  const named =
    requestedColumns(columns, assemblyColumn, '--assembly-column', fileName) ??
    findNamed(table, others, known, ticks.length > 0, options.ignoreAssemblies ?? false)
  if (options.ignoreAssemblies) return { named, ticks }

  const unread = others.filter((column) => !named.includes(column) && looksLikeTicks(column))
  if (tickColumns === undefined && named.length === 0 && unread.length + ticks.length > 1 && unread.length > 0) {
    table.findings.push({
      code: 'ticks-unread',
      saying: say('ticksUnread', { headings: list(unread, ({ heading }) => quote(heading)) }),
      values: unread.map(({ heading }) => heading),
    })
  }
  if (named.length + ticks.length === 0 && assemblyColumn === undefined && (known?.all.length ?? 0) > 1) {
    throw new AssemblyError(
      'column-unknown',
      say('noAssemblyColumn', { file: fileName, columns: describeColumns(columns) }),
    )
  }
  return { named, ticks }
}

function findNamed(
  table: Table,
  columns: Column[],
  known: AssemblyNames | undefined,
  hasTicks: boolean,
  isIgnored: boolean,
): Column[] {
  // "Group 1" and "Group 2" are read together.
  const headed = (kind: HeadingKind): Column[] => {
    const found = columns.filter(({ heading }) => headingKind(heading.replace(/[\s_.#-]{0,9}\d{1,9}$/, '')) === kind)
    return found.some((column) => column.cells.length > 0) ? found : []
  }
  const sure = headed('assembly')
  if (sure.length > 0) return sure
  const groups = headed('group')
  if (known === undefined) {
    if (hasTicks) return []
    if (groups.length > 0 && !isIgnored) {
      table.findings.push({
        code: 'assemblies-guessed',
        saying: say('assembliesGuessed', { heading: quote(groups[0].heading) }),
        column: groups[0].heading,
      })
    }
    return groups
  }

  const namesAssembly = (cell: string): boolean => known.read(cell).found.length > 0
  if (groups.some((column) => column.cells.some(namesAssembly))) return groups
  if (hasTicks) return []
  const mayName = ({ kind }: Column): boolean => kind === undefined || kind === 'attribute'
  const matching = columns.filter((column) => mayName(column) && shareOf(column, namesAssembly) > 0.5)
  if (matching.length > 1 && matching.some((column) => column.heading !== '') && !isIgnored) {
    throw severalColumns(table.fileName, matching, say('couldHold', { role: 'assembly' }), '--assembly-column')
  }
  // A "Group" column with no known name in it is still read if nothing else will do, so that the error quotes a cell.
  return matching.length > 0 || known.all.length === 1 ? matching : groups
}

function looksLikeTicks(column: Column): boolean {
  const isTicks = column.cells.every((cell) => readTick(cell) !== undefined) && column.cells.some(readTick)
  return isTicks && column.heading !== '' && column.kind === undefined
}
