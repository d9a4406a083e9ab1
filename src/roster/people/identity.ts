import { AssemblyError } from '../../errors.js'
import { type Message, say, type Text, withAside } from '../../messages/message.js'
import { type Finding, type FindingCode, list, listRows, quote } from '../formats/findings.js'
import { type InternationalForm, lacksCountry } from '../formats/phones.js'
import type { Table } from '../formats/table.js'
import { compareText, nameKey } from '../formats/text.js'
import type { Person } from './person.js'
import { isAlike, partition, type Register } from './register.js'
import type { Repeats } from './repeats.js'

/** What it takes, besides the entries, to tell who is who. */
export interface Evidence {
  fileName: string
  findings: Finding[]
  repeats: Repeats
  /** Rows that the user has confirmed as people, and so wants to hear no more of. */
  kept: Set<number>
  /** The heading of the ids, if the user did not choose it. */
  guessedIds: Text | undefined
  /** The same for two ways to write one phone number. */
  digitsOf(phone: string): string
  /** The cells of a row that are not read, as one text that does not depend on the order of the columns. */
  unreadCells(row: number): string
  assemblyCells(row: number): string
  describeRows(rows: number[]): Message
  hasAgreedIds: boolean
  /** The user has said that one name is one person, so ids match whatever their case. */
  idsAreNames: boolean
  /** The ids may only count the rows, and so miss someone who is listed once for each assembly. */
  idsMayCountRows: boolean
  /** The user has said that rows with the same name are different people. */
  namesakesDiffer: boolean
}

/** Merges the entries that are one person, and gives everyone an id that does not depend on the order of the rows. */
export function identify(register: Register, evidence: Evidence): void {
  const { people } = register
  const given = people.reduce((sum, person) => sum + Number(person.id !== ''), 0)
  if (given > 0) mergeByIds(register, evidence)
  if (evidence.hasAgreedIds) refuseSharedAgreedIds(register, evidence)
  mergeByAddresses(register, evidence)
  const hasBare = people.some(isBare)
  if (hasBare || evidence.idsMayCountRows) settleNamesakes(register, evidence)
  evidence.repeats.report()
  if (given === people.length) return
  for (const person of people) person.id ||= person.email ?? labelOf(person)
  if (given === 0 && !hasBare) return
  for (const entries of register.sharing((person) => person.id)) {
    throw repeated(register, evidence, entries, say('wouldShareId', { id: quote(people[entries[0]].id) }))
  }
}

/** With nothing to tell people apart, each row is one. They are numbered by their cells, and named for their rows. */
export function numberAnonymous({ people, memberships, rows }: Register, evidence: Evidence): void {
  const keys = rows.map((row, entry) => `${memberships[entry].join('\n')}\0${evidence.unreadCells(row)}`)
  const ranked = [...keys.keys()].sort((left, right) => compareText(keys[left], keys[right]))
  for (const [rank, entry] of ranked.entries())
    people[entry] = { id: `unnamed-${rank + 1}`, name: `Row ${rows[entry]}` }
  evidence.findings.push({
    code: 'nobody-identified',
    saying: say('nobodyIdentified'),
  })
}

function mergeByIds(register: Register, evidence: Evidence): void {
  const { people } = register
  const caseOnly: number[][] = []
  const twoAddresses: number[][] = []
  for (const similar of register.sharing((person) => person.id.toLowerCase())) {
    if (similar.every((entry) => isAlike(people[entry], people[similar[0]]))) {
      evidence.repeats.settle(similar, 'id')
      continue
    }
    const parts = evidence.idsAreNames ? [similar] : partition(similar, (entry) => people[entry].id)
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
      if (agreed.length > 1)
        throw refuse(agreed, say('differentIdentifiers', { rows: evidence.describeRows(register.rowsOf(agreed)) }))
      const addresses = differing((person) => person.email)
      const isNamed = !evidence.idsAreNames && entries.every((entry) => people[entry].name !== undefined)
      if (addresses.length > 1 && !isNamed)
        throw refuse(addresses, say('differentAddresses', { rows: evidence.describeRows(register.rowsOf(addresses)) }))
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
function mergeByAddresses(register: Register, evidence: Evidence): void {
  const { people } = register
  const households: number[][] = []
  for (const entries of register.sharing((person) => person.email)) {
    const keyOf = (entry: number): string => nameKey(people[entry].name ?? '')
    const names = new Set(entries.map(keyOf).filter((key) => key !== ''))
    for (const part of names.size > 1 ? partition(entries, keyOf) : [entries]) {
      const withId = part.filter((entry) => people[entry].id !== '').length
      if (withId === part.length) continue
      if (withId > 1 || (names.size > 1 && keyOf(part[0]) === '')) {
        throw new AssemblyError(
          'roster-ambiguous',
          say('addressSharedUnclear', {
            file: evidence.fileName,
            rows: listRows(register.rowsOf(entries)),
            email: people[entries[0]].email as string,
          }),
        )
      }
      evidence.repeats.settle(part, 'address')
    }
    const standing = entries.filter((entry) => register.isStanding(entry))
    if (standing.length === 1) continue
    households.push(standing)
    for (const entry of standing) {
      const person = people[entry]
      person.id ||= `${person.name} <${person.email}>`
      // One identifier gives one ticket, which would make them one person in a round after all.
      if (agreedId(person) === undefined) delete person.shared
    }
  }
  warn(register, evidence, households, 'shared-address', (people) => say('sharedAddress', { people }))
}

/** A name alone never makes two rows one person. A name and a phone number do. */
function settleNamesakes(register: Register, evidence: Evidence): void {
  const { people, memberships, rows } = register
  const namesakes: number[][] = []
  const keyOf = ({ name, phone = '' }: Person): string =>
    name === undefined ? evidence.digitsOf(phone) || phone : nameKey(name)
  for (const entries of register.sharing(keyOf)) {
    if (!evidence.idsMayCountRows && !entries.some((entry) => isBare(people[entry]))) continue
    const digitsOf = (entry: number): string => evidence.digitsOf(people[entry].phone ?? '')
    for (const part of partition(entries, digitsOf)) {
      const identified = part.filter((entry) => !isBare(people[entry]))
      if (digitsOf(part[0]) !== '' && identified.length <= 1) evidence.repeats.settle(part, 'phone number')
    }
    const standing = entries.filter((entry) => register.isStanding(entry))
    if (standing.length === 1) continue
    namesakes.push(standing)

    const bare = standing.filter((entry) => isBare(people[entry]))
    const theirEntries = entries.filter((entry) => isBare(people[register.standingFor(entry)]))
    const isSpread =
      bare.length > 1 && partition(theirEntries, (entry) => evidence.assemblyCells(rows[entry])).length > 1
    if (isSpread && !evidence.namesakesDiffer && bare.some((entry) => digitsOf(entry) === '')) {
      throw new AssemblyError(
        'roster-ambiguous',
        say('namesakesUnclear', {
          file: evidence.fileName,
          rows: listRows(register.rowsOf(bare)),
          name: quote(labelOf(people[bare[0]])),
        }),
      )
    }
    const ranked = bare
      .map((entry) => ({
        person: people[entry],
        key: [memberships[entry], people[entry].phone, people[entry].name, evidence.unreadCells(rows[entry])].join(
          '\0',
        ),
      }))
      .sort((left, right) => compareText(left.key, right.key))
    if (ranked.length > 1)
      for (const [rank, { person }] of ranked.entries()) person.id = `${labelOf(person)} (${rank + 1})`
  }
  warn(register, evidence, namesakes, 'namesakes', (people) => say('namesakes', { people }))
}

function isBare(person: Person): boolean {
  return person.id === '' && person.email === undefined
}

function labelOf(person: Person): string {
  return person.name ?? person.phone ?? ''
}

function agreedId(person: Person): string | undefined {
  return person.shared?.startsWith('id:') ? person.shared.slice('id:'.length) : undefined
}

function repeated(register: Register, evidence: Evidence, entries: number[], fault: Message): AssemblyError {
  const guessedIds = evidence.guessedIds && quote(evidence.guessedIds)
  return new AssemblyError(
    'person-repeated',
    say('personRepeated', {
      file: evidence.fileName,
      rows: listRows(register.rowsOf(entries)),
      fault,
      guessedIds,
    }),
  )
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
  evidence.findings.push({ code, saying: said(list(groups, describe)), rows: register.rowsOf(groups.flat()) })
}

/** An agreed id comes before the number. Someone with no number is still known by their address. */
export function matchByPhone(
  table: Table,
  register: Register,
  international: InternationalForm,
  hasCountry: boolean,
): void {
  const { people, rows } = register
  const unusable: number[] = []
  for (const [entry, person] of people.entries()) {
    if (!register.isStanding(entry) || person.phone === undefined || person.shared?.startsWith('id:')) continue
    const number = international(person.phone)
    if (number !== undefined) person.shared = `phone:${number}`
    else if (hasCountry || !lacksCountry(person.phone)) unusable.push(entry)
    else {
      throw new AssemblyError(
        'roster-ambiguous',
        say('phoneWithoutCountry', { file: table.fileName, row: rows[entry], phone: quote(person.phone) }),
      )
    }
  }
  if (unusable.length > 0) {
    table.findings.push({
      code: 'bad-phone',
      saying: say('badPhone', {
        rows: listRows(register.rowsOf(unusable)),
        phone: quote(people[unusable[0]].phone ?? ''),
      }),
      rows: register.rowsOf(unusable),
    })
  }
}

/** One identifier gives one ticket, which would make a household with one telephone one person. */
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
