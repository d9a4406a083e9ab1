import { AssemblyError } from '../../errors.js'
import { looksLikeAddress, nameBesideAddress, parseAddress } from '../cells/address.js'
import { listRows, quote, quoteRow } from '../cells/quoting.js'
import { isNoValue, shapeOf } from '../cells/shapes.js'
import { type Column, shareOf } from '../columns/columns.js'
import type { Layout } from '../columns/header.js'
import type { PersonColumns } from '../columns/person-columns.js'
import { type RowTally, visitRows } from '../columns/rows.js'
import { cleanCell, filledCount, type Table } from '../files/table.js'
import { normalIdentifier, type Person, personOf, sharedIdentifier } from '../model/person.js'
import type { MembershipReader } from './memberships.js'

/** One entry for each row of data, in parallel lists. A person's id is empty until it is known who they are. */
export interface Entries {
  people: Person[]
  memberships: string[][]
  rows: number[]
}

const ROUNDED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/i

export function hasIdentifyingColumn({ id, name, email, phone, shared }: PersonColumns): boolean {
  return [id, ...name, email, phone, shared].some((column) => column !== undefined && column.cells.length > 0)
}

export function readEntries(
  table: Table,
  layout: Layout,
  columns: PersonColumns,
  memberships: MembershipReader,
): { entries: Entries; tally: RowTally } {
  // Lists that grow leave their old copies behind, so these start at full length and are cut down afterwards.
  const { height } = table
  const entries: Entries = { people: new Array(height), memberships: new Array(height), rows: new Array(height) }
  let length = 0
  const isIdentified = hasIdentifyingColumn(columns)
  const isStray = strayTest(layout, columns)
  const badAddressRows: number[] = []
  const misplacedRows: number[] = []
  const idlessRows: number[] = []

  const tally = visitRows(table, layout, (written, row, isLastRow) => {
    if (isStray(written, isLastRow)) return false
    const agreed = readIdentifier(table, written, columns.shared, row)
    const id = readIdentifier(table, written, columns.id, row)
    const typed = readValue(written, columns.email)
    const email = parseAddress(typed) ?? ''
    const phone = readValue(written, columns.phone)
    let name = readName(written, columns.name) || nameBesideAddress(typed)
    if (typed !== '' && email === '') {
      badAddressRows.push(row)
      // In a list of addresses, someone who has none is put down by name.
      if (id === '' && name === '' && !looksLikeAddress(typed)) name = typed
    }
    if (email === '' && name !== typed && name.includes('@')) misplacedRows.push(row)
    if (id === '' && columns.id !== undefined) idlessRows.push(row)
    if (isIdentified && id === '' && agreed === '' && email === '' && name === '' && phone === '') {
      throw new AssemblyError(
        'roster-ambiguous',
        `${table.fileName}, row ${row}: ${quoteRow(written.map(cleanCell))} has no id, name or email address, so it ` +
          'is not clear who it is. Fill one in, or delete the row.',
      )
    }
    entries.people[length] = personOf(id || agreed, name, email, phone, sharedIdentifier(agreed, email))
    entries.memberships[length] = memberships.read(written, row)
    entries.rows[length++] = row
    return true
  })
  for (const values of Object.values(entries)) values.length = length

  if (badAddressRows.length > 0) {
    const example = readValue(table.row(badAddressRows[0] - 1), columns.email)
    table.warnings.push(
      `There is no usable email address in ${listRows(badAddressRows)} (such as ${quote(example)}). ` +
        'Those people are kept, without one.',
    )
  }
  if (misplacedRows.length > 0) {
    table.warnings.push(
      `An email address in the name was not read as one (${listRows(misplacedRows)}). Give it a column of its own.`,
    )
  }
  if (idlessRows.length > 0) {
    table.warnings.push(`There is no id in ${listRows(idlessRows)}, so an address or a name stands in for it.`)
  }
  return { entries, tally }
}

function readValue(written: readonly string[], column: Column | undefined): string {
  const cell = column === undefined ? '' : cleanCell(written[column.index])
  return isNoValue(cell) ? '' : cell
}

function readName(written: readonly string[], columns: readonly Column[]): string {
  if (columns.length <= 1) return readValue(written, columns[0])
  // Null and None are surnames, so beside another part of a name only punctuation counts as empty.
  const parts = columns
    .map(({ index }) => cleanCell(written[index]))
    .filter((part) => !/^(?:[-–—?.]*|n\/a)$/i.test(part))
  return parts.every(isNoValue) ? '' : parts.join(' ')
}

function readIdentifier(table: Table, written: readonly string[], column: Column | undefined, row: number): string {
  const cell = readValue(written, column)
  // NA is how statistics programs write an empty cell.
  if (cell === '' || cell === 'NA') return ''
  if (!ROUNDED_NUMBER.test(cell)) return normalIdentifier(cell)
  throw new AssemblyError(
    'roster-unreadable',
    `${table.fileName}, row ${row}: a spreadsheet has rounded the id to ${cell}, so different people may now share ` +
      'it. Format the column as text, and fill it again from the original list.',
  )
}

/** Recognises a remark or a closing count that stands alone in its row, under a column of ids or addresses. */
function strayTest(
  layout: Layout,
  { id, email, name }: PersonColumns,
): (written: string[], isLast: boolean) => boolean {
  const hasCodes = id !== undefined && shareOf(id, (cell) => shapeOf(cell) === 'code') > 0.5
  const key = id ?? name[0] ?? email
  const isNumber = (cell: string): boolean => /^\d+$/.test(cell)
  const hasNumbers = (key?.cells.filter(isNumber).length ?? 0) > 1
  return (written, isLastRow) => {
    if (key === undefined || layout.width === 1) return false
    if (!isLastRow && !(hasCodes && written[key.index]?.includes(' '))) return false
    const cells = written.map(cleanCell)
    const cell = cells[key.index] ?? ''
    if (filledCount(cells) !== 1) return false
    return (hasCodes && /\p{L}{3}.* /u.test(cell)) || (!hasNumbers && layout.sample.length > 2 && isNumber(cell))
  }
}
