// What each of a file's columns is for.
import { headingKind } from '../cells/headings.js'
import type { Table } from '../formats/table.js'
import type { RosterOptions } from '../model/reading.js'
import type { AssemblyNames } from './assembly-names.js'
import { type Column, columnsHeaded, requestedColumns } from './columns.js'
import type { Layout } from './header.js'
import { chooseMembershipColumns, type MembershipColumns } from './membership-columns.js'
import { refuseSeveralLists } from './name-columns.js'
import { choosePersonColumns, columnsIn, type PersonColumns, requestedPersonColumns } from './person-columns.js'
import type { RowChoices } from './row-choices.js'

/** A file as far as its columns, before anyone is read from it. */
export interface Opened {
  table: Table
  layout: Layout
  columns: Column[]
  choices: RowChoices
  known: AssemblyNames | undefined
}

/** A file that `members list --csv` wrote. */
export function isOwnExport(columns: Column[]): boolean {
  return /^id,name,email,phone,(?:shared,)?excluded(?:,|$)/.test(columns.map(({ heading }) => heading).join())
}

export interface Chosen {
  personal: PersonColumns
  found: MembershipColumns
  /** All that are neither of those. */
  rest: Column[]
  /** Of the rest, those that the user has not waved aside. */
  compared: Column[]
  /** Of those, the ones that the caller will not read either. */
  unread: Column[]
}

export function chooseColumns({ table, layout, columns, known }: Opened, options: RosterOptions): Chosen {
  const { fileName } = table
  const requested = requestedPersonColumns(columns, options, fileName)
  if (requested.shared === undefined && isOwnExport(columns) && columns[4].heading === 'shared')
    requested.shared = columns[4]
  const claimed = Object.values(requested).flat()
  const ignored = (options.ignoreColumn ?? [])
    .flatMap((each) => requestedColumns(columns, each, '--ignore-column', fileName) ?? [])
    .filter((column) => !claimed.includes(column))
  const data = (options.dataColumns ?? []).flatMap((heading) => columnsHeaded(columns, heading))
  const isPlain = ({ heading }: Column): boolean =>
    ['id', 'name', 'first', 'last', 'email', 'phone'].includes(headingKind(heading) ?? '')
  const heeded = columns.filter(
    (column) => !ignored.includes(column) && (!data.includes(column) || isPlain(column) || claimed.includes(column)),
  )
  if (requested.name === undefined) refuseSeveralLists(heeded, fileName, options.header !== undefined, known)
  const found = chooseMembershipColumns(table, columns, [...claimed, ...ignored, ...data], options, known)
  const ofMemberships = [...found.named, ...found.ticks]
  const others = heeded.filter((column) => !ofMemberships.includes(column))
  const personal = choosePersonColumns(table, layout, others, requested, ofMemberships.length > 0)
  const used = [...columnsIn(personal), ...ofMemberships]
  const rest = columns.filter((column) => !used.includes(column))
  const compared = rest.filter((column) => !ignored.includes(column))
  return { personal, found, rest, compared, unread: compared.filter((column) => !data.includes(column)) }
}
