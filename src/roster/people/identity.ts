// Decides which rows are the same person, and gives everyone an id.

import { AssemblyError } from '../../errors.js'
import { type Message, say, withAside } from '../../messages/message.js'
import type { ChosenColumns } from '../columns/choose.js'
import { type Column, labelSaid } from '../columns/columns.js'
import type { RosterOptions } from '../columns/options.js'
import { describeRows } from '../columns/rows.js'
import { ambiguous, type FindingCode, list, listRows, quote, warnOfRows } from '../formats/findings.js'
import { partition } from '../formats/groups.js'
import { looseHash, looseName } from '../formats/names.js'
import { type InternationalForm, lacksCountry } from '../formats/phones.js'
import type { Table } from '../formats/table.js'
import { cleanCell, compareText, nameKey } from '../formats/text.js'
import type { Person } from './person.js'
import { isAlike, type Register } from './register.js'
import type { Details, Repeats } from './repeats.js'

/** What it takes, besides the entries, to tell who is who. */
export interface Evidence {
  table: Table
  columns: ChosenColumns
  options: RosterOptions
  repeats: Repeats
  details: Details
  /** Rows that the user has confirmed as people, and so wants no warnings about. */
  kept: Set<number>
  /** Present if people are matched by their phone numbers. */
  international: InternationalForm | undefined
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
    register.merge([...new Set(entries.map((entry) => register.mainEntry(entry)))].sort((left, right) => left - right))
  }
}

/**
 * Merges the entries that are one person, and gives everyone an id that does not depend on the order of the rows.
 * Returns the sets of people who share an address, and whether some are told apart by nothing that is their own.
 */
export function identify(register: Register, evidence: Evidence): { households: number[][]; mayLackIds: boolean } {
  const { people } = register
  const { id, name, shared } = evidence.columns.personal
  const given = people.reduce((sum, person) => sum + Number(person.id !== ''), 0)
  if (given > 0) mergeByIds(register, evidence)
  if (shared !== undefined) refuseSharedAgreedIds(register, evidence)
  const households = mergeByAddresses(register, evidence)
  const hasBare = people.some(isBare)
  // Ids that only count the rows would miss someone who is listed once for each assembly.
  const idsMayCountRows = id !== undefined && id.kind !== 'id' && name.length > 0
  if (hasBare || idsMayCountRows) settleNamesakes(register, evidence, idsMayCountRows)
  evidence.repeats.report()
  const found = { households, mayLackIds: (hasBare || id?.kind === 'number') && !namesakesDiffer(evidence) }
  if (given === people.length) return found
  for (const person of people) person.id ||= person.email ?? labelOf(person)
  for (const entries of given === 0 && !hasBare ? [] : register.sharing((person) => person.id)) {
    throw repeated(register, evidence, entries, say('wouldShareId', { id: quote(people[entries[0]].id) }))
  }
  return found
}

/** With `--id-column none`, the user has said that rows with one name are different people. */
function namesakesDiffer({ columns, options }: Evidence): boolean {
  return columns.personal.id === undefined && options.idColumn !== undefined && !options.isIdGuessed
}

/** With nothing to tell people apart, each row is one. They are numbered by their cells, and named for their rows. */
export function numberAnonymous({ people, memberships, rows }: Register, { table, columns }: Evidence): void {
  const sortKey = (entry: number): string =>
    `${memberships[entry].join('\n')}\0${cellsKey(table, columns.rest, rows[entry])}`
  for (const [rank, entry] of sortedBy([...rows.keys()], sortKey).entries())
    people[entry] = { id: `unnamed-${rank + 1}`, name: `Row ${rows[entry]}` }
  table.findings.push({ code: 'nobody-identified', saying: say('nobodyIdentified') })
}

/** Some cells of a row, as one text that does not depend on the order of the columns. */
function cellsKey(table: Table, columns: Column[], row: number): string {
  const written = columns.length === 0 ? [] : table.row(row - 1)
  const cells = columns.map(({ index }) => cleanCell(written[index]).toLowerCase()).filter((cell) => cell !== '')
  return cells.sort(compareText).join('\n')
}

function sortedBy(entries: number[], keyOf: (entry: number) => string): number[] {
  const keyed = entries.map((entry) => ({ entry, key: keyOf(entry) }))
  return keyed.sort((left, right) => compareText(left.key, right.key)).map(({ entry }) => entry)
}

function mergeByIds(register: Register, evidence: Evidence): void {
  const { people } = register
  const { id, name } = evidence.columns.personal
  // If the names are the ids, they match whatever their case.
  const idsAreNames = id !== undefined && name.includes(id)
  const describe = (entries: number[]): Message => describeRows(evidence.table, register.rowsOf(entries))
  const caseOnly: number[][] = []
  const twoAddresses: number[][] = []
  for (const similar of register.sharing((person) => person.id.toLowerCase())) {
    if (similar.every((entry) => isAlike(people[entry], people[similar[0]]))) {
      evidence.repeats.settle(similar, 'id')
      continue
    }
    const parts = idsAreNames ? [similar] : partition(similar, (entry) => people[entry].id)
    if (parts.length > 1) caseOnly.push(parts.map(([entry]) => entry))
    for (const entries of parts) {
      const differing = (read: (person: Person) => string | undefined): number[] =>
        partition(entries, (entry) => read(people[entry]) ?? '')
          .map(([entry]) => entry)
          .filter((entry) => read(people[entry]) !== undefined)
      const refuse = (rivals: number[], what: Message): AssemblyError =>
        repeated(register, evidence, rivals, say('shareIdButDiffer', { id: quote(people[rivals[0]].id), what }))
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
      evidence.repeats.settle(entries, 'id')
    }
  }
  warn(register, evidence, caseOnly, 'similar-ids', (people) => say('similarIds', { people }))
  warn(register, evidence, twoAddresses, 'two-addresses', (people) => say('firstAddressKept', { people }))
}

function refuseSharedAgreedIds(register: Register, evidence: Evidence): void {
  for (const entries of register.sharing(agreedId)) {
    const value = agreedId(register.people[entries[0]]) ?? ''
    throw repeated(register, evidence, entries, say('shareIdentifier', { identifier: quote(value) }))
  }
}

/** An address is one person unless the names or the ids say otherwise, as they do for a couple with one mailbox. */
function mergeByAddresses(register: Register, evidence: Evidence): number[][] {
  const { people } = register
  const households: number[][] = []
  for (const entries of register.sharing((person) => person.email)) {
    const keyOf = (entry: number): string => looseName(people[entry].name)
    const names = new Set(entries.map(keyOf).filter((key) => key !== ''))
    for (const part of names.size > 1 ? partition(entries, keyOf) : [entries]) {
      const withId = part.filter((entry) => people[entry].id !== '').length
      if (withId === part.length) continue
      if (withId > 1 || (names.size > 1 && keyOf(part[0]) === '')) {
        throw ambiguous(
          say('addressSharedUnclear', {
            file: evidence.table.fileName,
            rows: listRows(register.rowsOf(entries)),
            email: people[entries[0]].email as string,
          }),
        )
      }
      evidence.repeats.settle(part, 'address')
    }
    const main = entries.filter((entry) => register.isMain(entry))
    if (main.length === 1) continue
    households.push(main)
    for (const entry of main) {
      const person = people[entry]
      person.id ||= `${person.name} <${person.email}>`
      // With the same identifier they would share a ticket, and so count as one person in a round.
      if (agreedId(person) === undefined) delete person.shared
    }
  }
  warn(register, evidence, households, 'shared-address', (people) => say('sharedAddress', { people }))
  return households
}

/** A name alone never makes two rows one person. A name and a phone number do, and so do identical rows. */
function settleNamesakes(register: Register, evidence: Evidence, idsMayCountRows: boolean): void {
  const { people, memberships, rows } = register
  const { table, columns, details, international } = evidence
  const telling = [...details.births.filter(({ cells }) => cells[0].length > 4), ...details.homes, ...details.numbers]
  const numberOf = (phone = ''): string => international?.(phone) ?? phone.replace(/\D/g, '')
  const namesakes: number[][] = []
  const keyOf = ({ name, phone = '' }: Person): string =>
    name === undefined ? numberOf(phone) || phone : nameKey(name)
  const keyAt = (entry: number): string => keyOf(people[entry])
  for (const entries of register.sharingRarely(keyAt, (entry) => looseHash(people[entry].name ?? keyAt(entry)))) {
    if (!idsMayCountRows && !entries.some((entry) => isBare(people[entry]))) continue
    const digitsOf = (entry: number): string => numberOf(people[entry].phone)
    for (const part of partition(entries, digitsOf)) {
      const identified = part.filter((entry) => !isBare(people[entry]))
      if (digitsOf(part[0]) !== '' && identified.length <= 1) evidence.repeats.settle(part, 'phone number')
    }
    const isTold = (entry: number): boolean =>
      register.isMain(entry) && isBare(people[entry]) && cellsKey(table, telling, rows[entry]) !== ''
    const told = namesakesDiffer(evidence)
      ? []
      : entries.filter((entry) => isTold(entry) && !evidence.kept.has(rows[entry]))
    for (const part of partition(
      told,
      (entry) => `${digitsOf(entry)}\0${cellsKey(table, columns.compared, rows[entry])}`,
    ))
      register.merge(part)
    const main = entries.filter((entry) => register.isMain(entry))
    if (main.length === 1) continue
    namesakes.push(main)

    const bare = main.filter((entry) => isBare(people[entry]))
    const theirEntries = entries.filter((entry) => isBare(people[register.mainEntry(entry)]))
    const isSpread =
      bare.length > 1 &&
      partition(theirEntries, (entry) => cellsKey(table, columns.found.named, rows[entry])).length > 1
    if (isSpread && !namesakesDiffer(evidence) && bare.some((entry) => digitsOf(entry) === '')) {
      throw ambiguous(
        say('namesakesUnclear', {
          file: evidence.table.fileName,
          rows: listRows(register.rowsOf(bare)),
          name: quote(labelOf(people[bare[0]])),
        }),
      )
    }
    if (bare.length < 2) continue
    const sortKey = (entry: number): string =>
      [memberships[entry], people[entry].phone, people[entry].name, cellsKey(table, columns.rest, rows[entry])].join(
        '\0',
      )
    for (const [rank, entry] of sortedBy(bare, sortKey).entries())
      people[entry].id = `${labelOf(people[entry])} (${rank + 1})`
  }
  warn(register, evidence, namesakes, 'namesakes', (people) => say('namesakes', { people }))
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

function repeated(
  register: Register,
  { table, columns, options }: Evidence,
  entries: number[],
  fault: Message,
): AssemblyError {
  const { id } = columns.personal
  const guessedIds = options.idColumn === undefined ? id && quote(labelSaid(id)) : undefined
  const rows = listRows(register.rowsOf(entries))
  return new AssemblyError('person-repeated', say('personRepeated', { file: table.fileName, rows, fault, guessedIds }))
}

function warn(
  register: Register,
  evidence: Evidence,
  found: number[][],
  code: FindingCode,
  said: (people: Message) => Message,
): void {
  const isOpen = (entries: number[]): boolean =>
    register.rowsOf(entries).filter((row) => !evidence.kept.has(row)).length > 1
  const groups = found.filter(isOpen)
  if (groups.length === 0) return
  const describe = (entries: number[]): Message => {
    const person = register.people[entries[0]]
    return withAside(quote(person.email ?? (labelOf(person) || person.id)), listRows(register.rowsOf(entries)))
  }
  evidence.table.findings.push({ code, saying: said(list(groups, describe)), rows: register.rowsOf(groups.flat()) })
}

/** Makes each person's phone number their identifier, unless they have an agreed id or no usable number. */
export function matchByPhone(
  table: Table,
  register: Register,
  international: InternationalForm,
  hasCountry: boolean,
): void {
  const { people, rows } = register
  const unusable: number[] = []
  for (const [entry, person] of people.entries()) {
    if (!register.isMain(entry) || person.phone === undefined || person.shared?.startsWith('id:')) continue
    const number = international(person.phone)
    if (number !== undefined) person.shared = `phone:${number}`
    else if (hasCountry || !lacksCountry(person.phone)) unusable.push(entry)
    else {
      throw ambiguous(
        say('phoneWithoutCountry', { file: table.fileName, row: rows[entry], phone: quote(person.phone) }),
      )
    }
  }
  warnOfRows(table.findings, 'bad-phone', register.rowsOf(unusable), (rows) =>
    say('badPhone', { rows: listRows(rows), phone: quote(people[unusable[0]].phone ?? '') }),
  )
}

/** Stops people who share a telephone from sharing an identifier, which would give them one ticket between them. */
export function separateHouseholds(table: Table, register: Register): void {
  const { people } = register
  const households = [...register.sharing(({ shared }) => (shared?.startsWith('phone:') ? shared : ''))]
  if (households.length === 0) return
  const describe = (entries: number[]): Message =>
    withAside(quote(people[entries[0]].phone ?? ''), listRows(register.rowsOf(entries)))
  table.findings.push({
    code: 'shared-phone',
    saying: say('sharedPhone', { people: list(households, describe) }),
    rows: register.rowsOf(households.flat()),
  })
  const sharingAddresses = new Set([...register.sharing(({ email }) => email)].flat())
  for (const entry of households.flat()) {
    const person = people[entry]
    if (person.email === undefined || sharingAddresses.has(entry)) delete person.shared
    else person.shared = `email:${person.email}`
  }
}
