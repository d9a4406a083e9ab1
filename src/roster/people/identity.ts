// Decides which rows are the same person, and gives everyone an id.

import { AssemblyError } from '../../errors.js'
import { type Message, say, withAside } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { type Column, labelSaid } from '../columns/columns.js'
import { ambiguous, type FindingCode, list, listRows, quote } from '../formats/findings.js'
import { ascending, partition, sortedBy } from '../formats/groups.js'
import { looseHash, looseName } from '../formats/names.js'
import { type InternationalForm, lacksCountry } from '../formats/phones.js'
import { describeRows, type Table } from '../formats/table.js'
import { compareText, nameKey } from '../formats/text.js'
import type { Person } from './person.js'
import { isAlike, type Register } from './register.js'
import { type Repeats, repeatsIn } from './repeats.js'

interface Evidence extends Reading {
  register: Register
  repeats: Repeats
}

/** Makes one person of each set of rows, and of any other rows with their ids or addresses. */
export function mergeRows(register: Register, sets: Set<number>[]): void {
  if (sets.length === 0) return
  const { people, rows } = register
  const keyOf = (entry: number): string =>
    people[entry].id || (people[entry].email ? `${people[entry].email} ${looseName(people[entry].name)}` : `\n${entry}`)
  const same = new Map(partition([...people.keys()], keyOf).flatMap((some) => some.map((entry) => [entry, some])))
  const firstIn = new Map(rows.map((row, entry): [number, number] => [row, entry]).reverse())
  for (const set of sets) {
    const entries = [...set].flatMap((row) => same.get(firstIn.get(row) ?? -1) ?? [])
    register.merge(ascending(new Set(entries.map((entry) => register.mainEntry(entry)))))
  }
}

export interface Identified {
  /** The sets of entries that share an address. */
  households: number[][]
  /** Whether some people are told apart by nothing that is their own. */
  mayLackIds: boolean
}

/** Merges the entries that are one person, and gives everyone an id that does not depend on the order of the rows. */
export function identify(reading: Reading, register: Register, international?: InternationalForm): Identified {
  const evidence = { ...reading, register, repeats: repeatsIn(reading, register) }
  const { people } = register
  const { id, name, shared } = reading.personal
  const given = people.reduce((sum, person) => sum + Number(person.id !== ''), 0)
  if (given > 0) mergeByIds(evidence)
  for (const entries of shared ? register.sharing(agreedId) : [])
    throw repeated(evidence, entries, say('shareIdentifier', { identifier: quote(agreedId(people[entries[0]]) ?? '') }))
  const households = mergeByAddresses(evidence)
  const hasBare = people.some(isBare)
  // Ids that only count the rows would miss someone who is listed once for each assembly.
  const idsMayCountRows = id !== undefined && id.kind !== 'id' && name.length > 0
  if (hasBare || idsMayCountRows) settleNamesakes(evidence, idsMayCountRows, international)
  evidence.repeats.report()
  const found = { households, mayLackIds: (hasBare || id?.kind === 'number') && !namesakesDiffer(reading) }
  if (given === people.length) return found
  for (const person of people) person.id ||= person.email ?? labelOf(person)
  for (const entries of given === 0 && !hasBare ? [] : register.sharing((person) => person.id))
    throw repeated(evidence, entries, say('wouldShareId', { id: quote(people[entries[0]].id) }))
  return found
}

/** With `--id-column none`, the user has said that rows with one name are different people. */
function namesakesDiffer({ personal, options }: Reading): boolean {
  return personal.id === undefined && options.idColumn !== undefined && !options.isIdGuessed
}

/** With nothing to tell people apart, each row is one. They are numbered by their cells, and named for their rows. */
export function numberAnonymous({ table, rest }: Reading, { people, memberships, rows }: Register): void {
  const sortKey = (entry: number): string => `${memberships[entry].join('\n')}\0${cellsKey(table, rest, rows[entry])}`
  for (const [rank, entry] of sortedBy([...rows.keys()], sortKey).entries())
    people[entry] = { id: `unnamed-${rank + 1}`, name: `Row ${rows[entry]}` }
  table.warn('nobody-identified', say('nobodyIdentified'))
}

/** Some cells of a row, as one text that does not depend on the order of the columns. */
function cellsKey(table: Table, columns: Column[], row: number): string {
  const cells = table.cells(row, columns).flatMap((cell) => cell.toLowerCase() || [])
  return cells.sort(compareText).join('\n')
}

function mergeByIds(evidence: Evidence): void {
  const { table, register, repeats, personal } = evidence
  const { people } = register
  // If the names are the ids, they match whatever their case.
  const idsAreNames = personal.id !== undefined && personal.name.includes(personal.id)
  const describe = (entries: number[]): Message => describeRows(table, register.rowsOf(entries))
  const refuse = (rivals: number[], what: Message): AssemblyError =>
    repeated(evidence, rivals, say('shareIdButDiffer', { id: quote(people[rivals[0]].id), what }))
  const caseOnly: number[][] = []
  const twoAddresses: number[][] = []
  for (const similar of register.sharing((person) => person.id.toLowerCase())) {
    if (similar.every((entry) => isAlike(people[entry], people[similar[0]]))) {
      repeats.settle(similar, 'id')
      continue
    }
    const parts = idsAreNames ? [similar] : partition(similar, (entry) => people[entry].id)
    if (parts.length > 1) caseOnly.push(parts.map(([entry]) => entry))
    for (const entries of parts) {
      const differing = (read: (person: Person) => string | undefined): number[] =>
        partition(entries, (entry) => read(people[entry])).flatMap(([entry]) => (read(people[entry]) ? entry : []))
      const names = differing((person) => person.name && nameKey(person.name))
      if (names.length > 1)
        throw refuse(names, say('differentNames', { names: list(names, (entry) => quote(labelOf(people[entry]))) }))
      const agreed = differing(agreedId)
      if (agreed.length > 1) throw refuse(agreed, say('differentIdentifiers', { rows: describe(agreed) }))
      const addresses = differing((person) => person.email)
      const isNamed = !idsAreNames && entries.every((entry) => people[entry].name !== undefined)
      if (addresses.length > 1 && !isNamed)
        throw refuse(addresses, say('differentAddresses', { rows: describe(addresses) }))
      if (addresses.length > 1) twoAddresses.push(addresses)
      repeats.settle(entries, 'id')
    }
  }
  warnOfGroups(evidence, caseOnly, 'similar-ids', (people) => say('similarIds', { people }))
  warnOfGroups(evidence, twoAddresses, 'two-addresses', (people) => say('firstAddressKept', { people }))
}

/** An address is one person unless the names or the ids say otherwise, as they do for a couple with one mailbox. */
function mergeByAddresses(evidence: Evidence): number[][] {
  const { table, register, repeats } = evidence
  const { people } = register
  const keyOf = (entry: number): string => looseName(people[entry].name)
  const households: number[][] = []
  for (const entries of register.sharing((person) => person.email)) {
    const email = people[entries[0]].email as string
    const names = new Set(entries.map(keyOf).filter((key) => key !== ''))
    for (const part of names.size > 1 ? partition(entries, keyOf) : [entries]) {
      const withId = part.filter((entry) => people[entry].id !== '').length
      if (withId === part.length) continue
      if (withId > 1 || (names.size > 1 && keyOf(part[0]) === '')) {
        const rows = listRows(register.rowsOf(entries))
        throw ambiguous(say('addressSharedUnclear', { file: table.fileName, rows, email }))
      }
      repeats.settle(part, 'address')
    }
    const main = entries.filter((entry) => register.isMain(entry))
    if (main.length === 1) continue
    households.push(main)
    for (const person of main.map((entry) => people[entry])) {
      person.id ||= `${person.name} <${email}>`
      // With the same identifier they would share a ticket, and so count as one person in a round.
      if (agreedId(person) === undefined) delete person.shared
    }
  }
  warnOfGroups(evidence, households, 'shared-address', (people) => say('sharedAddress', { people }))
  return households
}

/** A name alone never makes two rows one person. A name and a phone number do, and so do identical rows. */
function settleNamesakes(evidence: Evidence, idsMayCountRows: boolean, international?: InternationalForm): void {
  const { table, register, repeats, details, choices, compared, found, rest } = evidence
  const { people, memberships, rows } = register
  const telling = [...details.births.filter(({ cells }) => cells[0].length > 4), ...details.homes, ...details.numbers]
  const cellsAt = (entry: number, columns: Column[]): string => cellsKey(table, columns, rows[entry])
  const isBareAt = (entry: number): boolean => isBare(people[entry])
  const phoneAt = (entry: number): string => {
    const { phone = '' } = people[entry]
    return international?.(phone) ?? phone.replace(/\D/g, '')
  }
  const keyAt = (entry: number): string => {
    const { name, phone = '' } = people[entry]
    return name === undefined ? phoneAt(entry) || phone : nameKey(name)
  }
  const isTold = (entry: number): boolean =>
    register.isMain(entry) && isBareAt(entry) && cellsAt(entry, telling) !== '' && !choices.keep.has(rows[entry])
  const sortKey = (entry: number): string =>
    [memberships[entry], people[entry].phone, people[entry].name, cellsAt(entry, rest)].join('\0')

  const namesakes: number[][] = []
  for (const entries of register.sharingRarely(keyAt, (entry) => looseHash(people[entry].name ?? keyAt(entry)))) {
    if (!idsMayCountRows && !entries.some(isBareAt)) continue
    for (const part of partition(entries, phoneAt)) {
      const identified = part.filter((entry) => !isBareAt(entry))
      if (phoneAt(part[0]) !== '' && identified.length <= 1) repeats.settle(part, 'phone number')
    }
    const told = namesakesDiffer(evidence) ? [] : entries.filter(isTold)
    for (const part of partition(told, (entry) => `${phoneAt(entry)}\0${cellsAt(entry, compared)}`))
      register.merge(part)
    const main = entries.filter((entry) => register.isMain(entry))
    if (main.length > 1) namesakes.push(main)

    const bare = main.filter(isBareAt)
    if (bare.length < 2) continue
    const theirEntries = entries.filter((entry) => isBareAt(register.mainEntry(entry)))
    const isSpread = partition(theirEntries, (entry) => cellsAt(entry, found.named)).length > 1
    if (isSpread && !namesakesDiffer(evidence) && bare.some((entry) => phoneAt(entry) === '')) {
      const name = quote(labelOf(people[bare[0]]))
      throw ambiguous(say('namesakesUnclear', { file: table.fileName, rows: listRows(register.rowsOf(bare)), name }))
    }
    for (const [rank, entry] of sortedBy(bare, sortKey).entries())
      people[entry].id = `${labelOf(people[entry])} (${rank + 1})`
  }
  warnOfGroups(evidence, namesakes, 'namesakes', (people) => say('namesakes', { people }))
}

/** Whether someone has neither an id nor an address. */
function isBare(person: Person): boolean {
  return person.id === '' && person.email === undefined
}

function labelOf(person: Person): string {
  return person.name ?? person.phone ?? ''
}

function agreedId(person: Person): string | undefined {
  return person.shared?.startsWith('id:') ? person.shared.slice('id:'.length) : undefined
}

function repeated({ table, register, personal, options }: Evidence, entries: number[], fault: Message): AssemblyError {
  const guessedIds = options.idColumn === undefined ? personal.id && quote(labelSaid(personal.id)) : undefined
  const rows = listRows(register.rowsOf(entries))
  return new AssemblyError('person-repeated', say('personRepeated', { file: table.fileName, rows, fault, guessedIds }))
}

/** Rows that the user has confirmed as people get no warning. */
function warnOfGroups(
  { table, register, choices }: Evidence,
  all: number[][],
  code: FindingCode,
  said: (people: Message) => Message,
): void {
  const groups = all.filter((entries) => register.rowsOf(entries).filter((row) => !choices.keep.has(row)).length > 1)
  if (groups.length === 0) return
  const people = list(groups, (entries) => {
    const person = register.people[entries[0]]
    return withAside(quote(person.email ?? (labelOf(person) || person.id)), listRows(register.rowsOf(entries)))
  })
  table.warn(code, said(people), { rows: register.rowsOf(groups.flat()) })
}

/** Makes each person's phone number their identifier, unless they have an agreed id or no usable number. */
export function matchByPhone({ table, options }: Reading, register: Register, international: InternationalForm): void {
  const { people } = register
  const unusable: number[] = []
  for (const [entry, person] of people.entries()) {
    const { phone } = person
    if (!register.isMain(entry) || phone === undefined || agreedId(person) !== undefined) continue
    const number = international(phone)
    if (number !== undefined) person.shared = `phone:${number}`
    else if (options.country !== undefined || !lacksCountry(phone)) unusable.push(entry)
    else
      throw ambiguous(
        say('phoneWithoutCountry', { file: table.fileName, row: register.rows[entry], phone: quote(phone) }),
      )
  }
  if (unusable.length === 0) return
  const [rows, phone] = [register.rowsOf(unusable), quote(people[unusable[0]].phone ?? '')]
  table.warn('bad-phone', say('badPhone', { rows: listRows(rows), phone }), { rows })
}

/** Stops people who share a telephone from sharing an identifier, which would give them one ticket between them. */
export function separateHouseholds(table: Table, register: Register): void {
  const { people } = register
  const households = [...register.sharing(({ shared }) => (shared?.startsWith('phone:') ? shared : ''))]
  if (households.length === 0) return
  const describe = (entries: number[]): Message =>
    withAside(quote(people[entries[0]].phone ?? ''), listRows(register.rowsOf(entries)))
  const rows = register.rowsOf(households.flat())
  table.warn('shared-phone', say('sharedPhone', { people: list(households, describe) }), { rows })
  const sharingAddresses = new Set([...register.sharing(({ email }) => email)].flat())
  for (const entry of households.flat()) {
    const person = people[entry]
    if (person.email === undefined || sharingAddresses.has(entry)) delete person.shared
    else person.shared = `email:${person.email}`
  }
}
