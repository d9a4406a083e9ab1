// Reads a person from each row.

import { type Message, say, withAside } from '../../messages/message.js'
import type { PersonColumns, Reading } from '../columns/choose.js'
import { type Column, holdsCodes } from '../columns/columns.js'
import type { Layout } from '../columns/header.js'
import { type RowFilter, type RowTally, visitRows } from '../columns/rows.js'
import { isNoValue, isTidyCode } from '../columns/shapes.js'
import { addressesIn, isTidyAddress, looksLikeAddress, nameBesideAddress, parseAddress } from '../formats/address.js'
import { ambiguous, atRow, list, listRows, quote, quoteRow, unreadable, warnOfRows } from '../formats/findings.js'
import { checkLength, MAX_DETAIL_LENGTH } from '../formats/limits.js'
import { isInAddress, looksLikeFullName, looseName, splitCouple } from '../formats/names.js'
import type { Table } from '../formats/table.js'
import { cleanCell, filledCount } from '../formats/text.js'
import { normalIdentifier, type Person, personOf, sharedIdentifier } from './person.js'
import { type Memberships, Register } from './register.js'

/** The checks that look at each row as it is read. */
export interface RowChecks {
  isNoPerson(person: Person, written: readonly string[], row: number, isLastRow: boolean): boolean
  observe(written: readonly string[], row: number, person: Person, isConfirmed: boolean): void
}

/** The rows with each kind of fault. */
type Faults = Record<'badAddress' | 'twoAddresses' | 'misplaced' | 'idless', number[]>

const ROUNDED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/i

export function hasIdentifyingColumn({ id, name, email, phone, shared }: PersonColumns): boolean {
  return [id, ...name, email, phone, shared].some((column) => column !== undefined && column.cells.length > 0)
}

/** Reads a person from each row of data, and warns of faulty cells. */
export function readEntries(
  { table, layout, choices, personal: columns, partners }: Reading,
  memberships: Memberships,
  filter: RowFilter,
  { isNoPerson, observe }: RowChecks,
): { register: Register; tally: RowTally } {
  // Lists that grow leave their old copies behind, so these start at full length and are cut down afterwards.
  const { height } = table
  const people = new Array<Person>(height)
  const assemblies = new Array<string[]>(height)
  const rows = new Array<number>(height)
  let length = 0
  const isIdentified = hasIdentifyingColumn(columns)
  const isStray = strayTest(layout, columns)
  const faults: Faults = { badAddress: [], twoAddresses: [], misplaced: [], idless: [] }
  const hasChoices = choices.keep.size + choices.split.size > 0
  const add = (person: Person, written: readonly string[], row: number): void => {
    people[length] = person
    assemblies[length] = memberships.read(written, row)
    rows[length++] = row
  }

  const visit = (written: string[], row: number, isLastRow: boolean): boolean => {
    const isConfirmed = hasChoices && (choices.keep.has(row) || choices.split.has(row))
    if (!isConfirmed && isStray(written, isLastRow)) return false
    const { person, typed, addresses } = readPerson(table, written, columns, row)
    if (!isConfirmed && isNoPerson(person, written, row, isLastRow)) return false
    const { id, name = '', email, phone } = person
    if (isIdentified && id === '' && email === undefined && name === '' && phone === undefined)
      throw ambiguous(say('rowUnidentified', { file: table.fileName, row, cells: quoteRow(table.cells(row)) }))
    if (typed !== '' && email === undefined) faults.badAddress.push(row)
    if (email === undefined && name !== typed && name.includes('@')) faults.misplaced.push(row)
    if (id === '' && columns.id !== undefined) faults.idless.push(row)
    if (isConfirmed && choices.split.has(row)) {
      for (const each of peopleIn(person, addresses, atRow(table.fileName, row))) add(each, written, row)
    } else {
      if (!isConfirmed && addresses.length > 1) faults.twoAddresses.push(row)
      add(person, written, row)
    }
    observe(written, row, person, isConfirmed)
    return true
  }
  const tally = visitRows(table, layout, visit, choices, filter)
  for (const values of [people, assemblies, rows]) values.length = length
  // A partner who has a row of their own is entered by that.
  const listed = new Set(partners.length > 0 ? people.map(({ name }) => looseName(name)) : [])
  for (const [entry, row] of partners.length > 0 ? [...rows.entries()] : []) {
    const [written, { id }] = [table.row(row - 1), people[entry]]
    for (const [at, parts] of row === rows[entry - 1] ? [] : partners.entries()) {
      const name = readName(written, parts).slice(0, MAX_DETAIL_LENGTH)
      if (name !== '' && !listed.has(looseName(name)))
        add(personOf(id && `${id}+${at + 1}`, name, '', '', ''), written, row)
    }
  }
  report(table, columns, faults)
  return { register: new Register(people, assemblies, rows, memberships), tally }
}

const NONE: string[] = []

interface RowRead {
  person: Person
  /** The cell where an address should be. */
  typed: string
  /** Empty unless it takes a search to find them. */
  addresses: string[]
}

export function readPerson(table: Table, written: readonly string[], columns: PersonColumns, row: number): RowRead {
  const identifier = readIdentifier(table, written, columns.shared, row)
  const id = readIdentifier(table, written, columns.id, row)
  const raw = columns.email === undefined ? '' : (written[columns.email.index] ?? '')
  const isTidy = raw !== '' && isTidyAddress(raw)
  const typed = isTidy ? raw : readValue(written, columns.email)
  let email = isTidy ? raw : parseAddress(typed)
  const addresses = email === undefined && typed !== '' ? addressesIn(typed) : NONE
  email ??= addresses[0]
  for (const spare of columns.spareEmails) email ??= addressesIn(readValue(written, spare))[0]
  let phone = readValue(written, columns.phone)
  for (const spare of columns.sparePhones) phone ||= readValue(written, spare)
  let name = readName(written, columns.name) || (isTidy || typed === '' ? '' : nameBesideAddress(typed))
  // In a list of addresses, someone who has none is put down by name.
  if (email === undefined && id === '' && name === '' && !looksLikeAddress(typed)) name = typed
  email ??= ''
  if (id.length + name.length + email.length + phone.length + identifier.length > MAX_DETAIL_LENGTH) {
    const details = { id, name, address: email, 'phone number': phone, identifier }
    for (const [what, text] of Object.entries(details))
      checkLength(text, what as keyof typeof details, atRow(table.fileName, row))
  }
  const isExported =
    identifier !== '' && columns.shared?.heading === 'shared' && /^(?:id|email|phone):./.test(identifier)
  const agreed = isExported ? (/^id:(.*)/.exec(identifier)?.[1] ?? '') : identifier
  const shared = isExported && identifier.startsWith('phone:') ? identifier : sharedIdentifier(agreed, email)
  return { person: personOf(id || agreed, name, email, phone, shared), typed, addresses }
}

/** Splits a row that names several people. The first keeps the agreed id, and each gets the address that has their name. */
function peopleIn(person: Person, addresses: string[], where: Message): Person[] {
  const { id, name = '', email = '', phone = '', shared = '' } = person
  const names = splitCouple(name) ?? (name === '' && addresses.length > 1 ? addresses.map(() => '') : undefined)
  if (names === undefined) throw ambiguous(say('rowCannotSplit', { where, name: quote(name || id || email) }))
  return names.map((each, at) => {
    const [given] = each.replace(/.*, /, '').split(' ')
    const chosen = each === '' ? addresses[at] : addresses.find((address) => isInAddress(given, address))
    const own = addresses.length < 2 ? email : (chosen ?? '')
    const agreed = at === 0 && shared.startsWith('id:') ? shared : sharedIdentifier('', own)
    return personOf(id === '' || at === 0 ? id : `${id} (${at + 1})`, each, own, phone, agreed)
  })
}

function report(table: Table, columns: PersonColumns, faults: Faults): void {
  const { findings } = table
  const inRow = (text: Message, row: number): Message => withAside(text, listRows([row]))
  const addressIn = (row: number): Message => quote(readValue(table.row(row - 1), columns.email))
  warnOfRows(findings, 'bad-address', faults.badAddress, (rows) =>
    say('badAddress', { rows: listRows(rows), address: addressIn(rows[0]) }),
  )
  warnOfRows(findings, 'two-addresses', faults.twoAddresses, (rows) =>
    say('twoAddresses', { addresses: list(rows, (row) => inRow(addressIn(row), row)) }),
  )
  warnOfRows(findings, 'address-in-name', faults.misplaced, (rows) => say('addressInName', { rows: listRows(rows) }))
  warnOfRows(findings, 'no-id', faults.idless, (rows) => say('noId', { rows: listRows(rows) }))
}

function readValue(written: readonly string[], column: Column | undefined): string {
  const cell = column === undefined ? '' : cleanCell(written[column.index])
  return isNoValue(cell) ? '' : cell
}

function readName(written: readonly string[], columns: readonly Column[]): string {
  if (columns.length === 0) return ''
  if (columns.length === 1) {
    const cell = written[columns[0].index] ?? ''
    const lines = cell.includes('\n') ? cell.trim().split(/\n+/).map(cleanCell) : NONE
    // A space in place of the line break would make one long name of two people.
    return lines.length > 1 && lines.every(looksLikeFullName) ? lines.join(' / ') : readValue(written, columns[0])
  }
  // Null and None are surnames, so beside another part of a name only punctuation counts as empty.
  const parts = columns
    .map(({ index }) => cleanCell(written[index]))
    .filter((part) => !/^(?:[-–—?.]*|n\/a)$/i.test(part))
  return parts.every(isNoValue) ? '' : parts.join(' ')
}

function readIdentifier(table: Table, written: readonly string[], column: Column | undefined, row: number): string {
  if (column === undefined) return ''
  if (isTidyCode(written[column.index] ?? '')) return written[column.index]
  const cell = readValue(written, column)
  // NA is how statistics programs write an empty cell.
  if (cell === '' || cell === 'NA') return ''
  if (!ROUNDED_NUMBER.test(cell)) return normalIdentifier(cell)
  throw unreadable(say('idRounded', { file: table.fileName, row, cell }))
}

/** Recognises a remark or a closing count that stands alone in its row, under a column of ids or addresses. */
function strayTest(layout: Layout, { id, email, name }: PersonColumns) {
  const hasCodes = holdsCodes(id)
  const key = id ?? name[0] ?? email
  const isNumber = (cell: string): boolean => /^\d+$/.test(cell)
  const hasNumbers = (key?.cells.filter(isNumber).length ?? 0) > 1
  return (written: string[], isLastRow: boolean): boolean => {
    if (key === undefined || layout.width === 1) return false
    if (!isLastRow && !(hasCodes && written[key.index]?.includes(' '))) return false
    const cells = written.map(cleanCell)
    const cell = cells[key.index] ?? ''
    if (filledCount(cells) !== 1) return false
    return (hasCodes && /\p{L}{3}.* /u.test(cell)) || (!hasNumbers && layout.sample.length > 2 && isNumber(cell))
  }
}
