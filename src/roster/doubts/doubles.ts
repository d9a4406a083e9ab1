// Rows that were kept as different people, and may be one.

import { type Message, say } from '../../messages/message.js'
import type { ChosenColumns } from '../columns/choose.js'
import type { Column } from '../columns/columns.js'
import { describeRows } from '../columns/rows.js'
import { isNoValue } from '../columns/shapes.js'
import { isGmail, mailboxOf } from '../formats/address.js'
import { list, listRows, quote } from '../formats/findings.js'
import { partition } from '../formats/groups.js'
import { looseHash, looseName, mayBeOneAddress, mayBeOneName } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, type Doubt, leavingOut, rowsAsOption } from '../formats/question.js'
import type { Table } from '../formats/table.js'
import { cleanCell, fold, headingKey } from '../formats/text.js'
import type { Person } from '../people/person.js'
import type { Register } from '../people/register.js'
import type { Details } from '../people/repeats.js'

const DOT = 0x2e
/** Of more namesakes than this, only those with a detail in common are compared. */
const MAX_COMPARED = 12
/** Fewer equal cells, such as a ward and a gender, are common between namesakes. */
const MIN_CELLS_ALIKE = 3

export interface Listed {
  row: number
  person: Person
}

export class Doubles {
  readonly #table: Table
  readonly #register: Register
  readonly #columns: ChosenColumns
  readonly #details: Details
  readonly #bornAndHoused: Int32Array | undefined

  /** `bornAndHoused` has, by row, a hash of the date of birth and the address, if the file has both. */
  constructor(table: Table, register: Register, columns: ChosenColumns, details: Details, bornAndHoused?: Int32Array) {
    this.#bornAndHoused = bornAndHoused
    this.#table = table
    this.#register = register
    this.#columns = columns
    this.#details = details
  }

  /** `households` are the entries that share an address. No `kept` row is asked about. */
  ask(households: number[][], kept: Set<number>, mayLackIds: boolean): Doubt[] {
    const { people, rows } = this.#register
    const listed = (entries: number[]): Listed[] =>
      entries.filter((entry) => !kept.has(rows[entry])).map((entry) => ({ row: rows[entry], person: people[entry] }))
    const found = [...households, ...sharingMailboxes(this.#register)].flatMap((entries) =>
      clustersOf(listed(entries), (left, right) => this.#shareMailbox(left, right)),
    )
    const { births, homes, varied } = this.#details
    if (mayLackIds || this.#columns.personal.phone || births.length + homes.length + varied.length > 0) {
      const hashAt = (entry: number): number => looseHash(people[entry].name)
      for (const entries of this.#register.sharingRarely(() => '', hashAt)) {
        for (const some of this.#candidates(listed(entries), mayLackIds))
          found.push(...clustersOf(some, (left, right) => this.#mayBeOne(left, right)))
      }
    }
    // With one date of birth and one address, it is enough that the names are nearly the same. Twins' are not.
    const [hashes, both] = [this.#bornAndHoused, [births[0], homes[0]]]
    const keyAt = (entry: number): string => `${this.#cellsOf({ row: rows[entry], person: people[entry] }, both)}`
    for (const entries of hashes ? this.#register.sharingRarely(keyAt, (entry) => hashes[rows[entry]]) : []) {
      const named = listed(entries).filter(({ person }) => person.name !== undefined)
      found.push(...clustersOf(named, (left, right) => mayBeOneName(left.person.name, right.person.name)))
    }
    const asked = new Set<number>()
    return found.flatMap((some): Doubt[] => {
      const rows = some.map(({ row }) => row)
      if (rows.every((row) => asked.has(row))) return []
      for (const row of rows) asked.add(row)
      const choices = [
        { label: say('choiceOnePerson'), options: { sameRows: [rowsAsOption(rows)] } },
        confirming(say('choiceDifferentPeople'), 'likely-doubles', rows),
      ]
      const key = some.map(({ person }) => looseName(person.name ?? person.email)).sort()
      const saying = say('likelyDoubles', { rows: describeRows(this.#table, rows) })
      return [{ code: 'likely-doubles', saying, rows, choices, key: key.join() }]
    })
  }

  /** Asks about those who are entered by one row, though another row of theirs was left out. */
  askOfTwins(leftOut: Listed[]): Doubt[] {
    const { people, rows } = this.#register
    const hashOf = ({ name }: Person): string => `${looseHash(name)}`
    const named = leftOut.filter(({ person }) => person.name !== undefined)
    const byName = new Map(
      partition(named, ({ person }) => hashOf(person)).map((some) => [hashOf(some[0].person), some]),
    )
    if (byName.size === 0) return []
    return people.flatMap((person, entry): Doubt[] => {
      const own = { row: rows[entry], person }
      // Rows with one id or address are memberships, and one of those may have ended while another goes on.
      const isOwn = (other: Person): boolean => (other.id || other.email) === person.id
      const namesakes = this.#register.isMain(entry) ? byName.get(hashOf(person))?.slice(0, MAX_COMPARED) : undefined
      const twin = namesakes?.find((other) => !isOwn(other.person) && this.#mayBeOne(own, other))
      if (twin === undefined) return []
      const saying = say('twinLeftOut', { row: describeRows(this.#table, [own.row]), other: listRows([twin.row]) })
      const choices = [leavingOut([own.row]), confirming(say('choiceKeep'), 'likely-doubles', [own.row])]
      return [{ code: 'likely-doubles', saying, rows: [own.row], choices, key: looseName(person.name) }]
    })
  }

  #candidates(namesakes: Listed[], mayLackIds: boolean): Listed[][] {
    if (namesakes.length <= MAX_COMPARED) return [namesakes]
    const { births, homes, numbers } = this.#details
    const groups = [...births.map((each) => [each]), ...numbers.map((each) => [each]), homes]
    const keys = groups
      .filter(({ length }) => length > 0)
      .map((columns) => (each: Listed) => headingKey(this.#cellsOf(each, columns).join('')))
    keys.push(({ person }) => (person.phone ? phoneKey(person.phone) : ''))
    if (mayLackIds) keys.push((each) => (each.person.email ? '' : `${this.#cellsOf(each, this.#columns.compared)} `))
    return keys.flatMap((keyOf) =>
      partition(namesakes, keyOf).filter((some) => some.length > 1 && keyOf(some[0]) !== ''),
    )
  }

  #shareMailbox(left: Listed, right: Listed): boolean {
    const emails = [left.person.email, right.person.email]
    // A couple may share a mailbox, or have a tag each. Nobody gives a partner the same address with other dots.
    const differInDots = emails[0] !== emails[1] && !emails.join().includes('+')
    return differInDots || (mayBeOneName(left.person.name, right.person.name) && !this.#wereBornApart(left, right))
  }

  /** Namesakes are ordinary. They are in doubt if they share a detail of their own, or if nothing tells them apart. */
  #mayBeOne(left: Listed, right: Listed): boolean {
    const [one, other] = [left.person, right.person]
    if (looseName(one.name) !== looseName(other.name) || this.#wereBornApart(left, right)) return false
    const { births, homes, numbers } = this.#details
    const pairs = (columns: Column[]): string[][] => this.#pairs(left, right, columns)
    const isSame = ([first, second]: string[]): boolean => headingKey(first) === headingKey(second)
    const phones = [[one.phone ?? '', other.phone ?? ''], ...pairs(numbers)].map((pair) => pair.map(phoneKey))
    if (phones.some((pair) => pair[0] !== '' && isSame(pair)) || (one.email && one.email === other.email)) return true
    if (pairs(births).some((pair) => pair[0].length > 4 && isSame(pair))) return true
    const all = pairs(this.#columns.compared)
    if (
      all.length >= MIN_CELLS_ALIKE &&
      all.every(isSame) &&
      pairs(this.#details.varied).some(([cell]) => /\d/.test(cell))
    )
      return true
    // Two numbers a generation apart are ages, whatever their heading.
    if (
      all.some(
        (pair) => pair.every((cell) => /^[1-9]\d$/.test(cell)) && Math.abs(Number(pair[0]) - Number(pair[1])) > 17,
      )
    )
      return false
    const places = pairs(homes)
    if (places.length > 0) return places.every((pair) => isSame(pair) || mayBeOneAddress(pair[0], pair[1]))
    const { id, email, phone, shared } = this.#columns.personal
    // A number for each row, and the time at which a form was sent, differ for one person too.
    const telling = [id?.kind === 'number' ? undefined : id, email, phone, shared].filter((each) => each !== undefined)
    const others = this.#columns.compared.filter(({ kind }) => kind !== 'number')
    return pairs([...telling, ...others, ...this.#columns.found.named]).every(
      (pair) => isSame(pair) || /\d:\d\d/.test(pair[0]),
    )
  }

  #wereBornApart(left: Listed, right: Listed): boolean {
    const yearIn = (cell: string): string => /\d{4}|\d+$/.exec(cell)?.[0] ?? ''
    const numbersIn = (cell: string): string => `${cell.match(/\d+/g)?.map(Number).sort()}`
    return this.#pairs(left, right, this.#details.births).some(([first, second]) =>
      first.length <= 4
        ? Math.abs(Number(yearIn(first)) - Number(yearIn(second))) > 1
        : numbersIn(first) !== numbersIn(second),
    )
  }

  /** The two rows' cells, in each of the columns where both have one. */
  #pairs(left: Listed, right: Listed, columns: Column[]): string[][] {
    const theirs = this.#cellsOf(right, columns)
    return this.#cellsOf(left, columns)
      .map((cell, at) => [cell, theirs[at]])
      .filter((pair) => !pair.some(isNoValue))
  }

  #cellsOf({ row }: Listed, columns: Column[]): string[] {
    const written = columns.length === 0 ? [] : this.#table.row(row - 1)
    return columns.map(({ index }) => cleanCell(written[index]))
  }
}

/** The sets of two or more that are each like the first of their set. */
function clustersOf(listed: Listed[], areAlike: (left: Listed, right: Listed) => boolean): Listed[][] {
  const clusters: Listed[][] = []
  for (const each of listed) {
    const own = clusters.slice(-MAX_COMPARED).find(([first]) => areAlike(first, each))
    if (!own?.push(each)) clusters.push([each])
  }
  return clusters.filter(({ length }) => length > 1)
}

/** Gmail ignores dots, and most servers ignore what follows a plus. */
function sharingMailboxes(register: Register): number[][] {
  const { people } = register
  const hasTags = people.some(({ email }) => email?.includes('+'))
  const hashOf = ({ email }: Person): number =>
    email !== undefined && (hasTags || isGmail(email)) ? mailboxHash(email) : 0
  return [
    ...register.sharingRarely(
      (entry) => mailboxOf(people[entry].email ?? ''),
      (entry) => hashOf(people[entry]),
    ),
  ]
}

function mailboxHash(email: string): number {
  const at = email.indexOf('@')
  const plus = email.indexOf('+')
  const end = isGmail(email) ? at : email.length
  let hash = 0
  for (let index = 0; index < end; index++) {
    const code = email.charCodeAt(index)
    if (code !== DOT && (plus < 0 || index < plus || index >= at)) hash = Math.imul(hash ^ code, 0x01000193)
  }
  return hash ^ (hash >>> 15) || 1
}

const MAX_ASSEMBLIES_COMPARED = 300

/** Warns of assemblies with nearly the same name. With no assemblies file, a typo would make a new assembly. */
export function reportSimilarAssemblies(table: Table, register: Register, names: string[]): void {
  const keyOf = (name: string): string => fold(name).replace(/(?<!\d) | (?!\d)/g, '') || name
  const groups = partition(names, keyOf).filter((group) => group.length > 1)
  const keys = names.length > MAX_ASSEMBLIES_COMPARED ? [] : names.map(fold)
  const typos = keys.flatMap((left, at) =>
    keys.slice(0, at).flatMap((right, other) => (isOneTypoApart(left, right) ? [[names[other], names[at]]] : [])),
  )
  if (groups.length + typos.length === 0) return
  const rowsIn = new Map([...groups, ...typos].flat().map((name): [string, number[]] => [name, []]))
  register.memberships.forEach((theirs, entry) => {
    for (const name of theirs) rowsIn.get(name)?.push(register.rows[entry])
  })
  const sizeOf = (name: string): number => rowsIn.get(name)?.length ?? 0
  const bySize = (group: string[]): string[] => group.toSorted((left, right) => sizeOf(left) - sizeOf(right))
  // Norton and Morton may both be real. A typo is rare beside the right spelling.
  const likely = typos.map(bySize).filter(([rare, usual]) => sizeOf(rare) <= 2 && sizeOf(usual) >= 2 * sizeOf(rare))
  const similar = [...groups.map(bySize), ...likely.filter(([rare, usual]) => keyOf(rare) !== keyOf(usual))]
  if (similar.length === 0) return
  const describe = ([rare, ...others]: string[]): Message =>
    say('assemblyBeside', { name: quote(rare), rows: listRows(rowsIn.get(rare) ?? []), others: list(others, quote) })
  table.findings.push({
    code: 'similar-assemblies',
    saying: say('similarAssemblies', { names: list(similar, describe) }),
    rows: similar.flatMap(([rare]) => rowsIn.get(rare) ?? []),
    values: similar.flat(),
  })
}

/** One letter added, changed or swapped with the next, in a word of five or more. "Ward A" and "Ward B" are not. */
function isOneTypoApart(left: string, right: string): boolean {
  const lefts = left.split(' ')
  const rights = right.split(' ')
  const differing = lefts.flatMap((word, at) => (word === rights[at] ? [] : [[word, rights[at] ?? '']]))
  if (lefts.length !== rights.length || differing.length !== 1) return false
  const [short, long] = differing[0].sort((first, second) => first.length - second.length)
  if (long.length < 5 || /\d/.test(short + long)) return false
  const at = [...long].findIndex((letter, index) => letter !== short[index])
  const swapped = long.slice(0, at) + long[at + 1] + long[at] + long.slice(at + 2)
  return short === swapped || [at, at + 1].some((from) => short.slice(from) === long.slice(at + 1))
}
