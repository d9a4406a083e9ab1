// Rows that were kept as different people, and assemblies with different names, which may be one.

import { type Message, say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import type { Column } from '../columns/columns.js'
import type { RowTally } from '../columns/rows.js'
import { isNoValue } from '../columns/shapes.js'
import { isGmail, mailboxOf } from '../formats/address.js'
import { list, listRows, quote } from '../formats/findings.js'
import { hashOf, partition } from '../formats/groups.js'
import { looseHash, looseName, mayBeOneAddress, mayBeOneName } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, leavingOut, onePerson } from '../formats/question.js'
import { describeRows, type Table } from '../formats/table.js'
import { fold, headingKey } from '../formats/text.js'
import { readPerson } from '../people/entries.js'
import type { Identified } from '../people/identity.js'
import type { Person } from '../people/person.js'
import type { Register } from '../people/register.js'

const DOT = 0x2e
/** Of more namesakes than this, only those with a detail in common are compared. */
const MAX_COMPARED = 12
/** Fewer equal cells, such as a ward and a gender, are common between namesakes. */
const MIN_CELLS_ALIKE = 3

interface Listed {
  row: number
  person: Person
}

export interface Doubles {
  observe(written: readonly string[], row: number): void
  ask(register: Register, tally: RowTally, identified: Identified): void
}

export function doublesIn({ table, personal, compared, found, details, choices, options }: Reading): Doubles {
  const { births, homes, numbers, varied } = details
  const [[born], [home]] = [births, homes]
  /** By row, a hash of the date of birth and the address, if the file has both. */
  const bornAndHoused = born && home ? new Int32Array(table.height + 1) : undefined

  function observe(written: readonly string[], row: number): void {
    if (bornAndHoused && written[born.index]?.length > 4 && written[home.index])
      bornAndHoused[row] = hashOf(written[born.index]) ^ hashOf(written[home.index])
  }

  function ask(register: Register, tally: RowTally, { households, mayLackIds }: Identified): void {
    const { people, rows } = register
    const listed = (entries: number[]): Listed[] =>
      entries.map((entry) => ({ row: rows[entry], person: people[entry] })).filter(({ row }) => !choices.keep.has(row))
    const clusters = [...households, ...sharingMailboxes(register)].flatMap((each) =>
      clustersOf(listed(each), shareMailbox),
    )
    if (mayLackIds || personal.phone || births.length + homes.length + varied.length > 0) {
      const hashAt = (entry: number): number => looseHash(people[entry].name)
      for (const entries of register.sharingRarely(() => '', hashAt))
        for (const some of candidatesAmong(listed(entries), mayLackIds)) clusters.push(...clustersOf(some, mayBeOne))
    }
    // With one date of birth and one address, it is enough that the names are nearly the same. Twins' are not.
    const keyAt = (entry: number): string => table.cells(rows[entry], [born, home]).join()
    for (const entries of bornAndHoused ? register.sharingRarely(keyAt, (entry) => bornAndHoused[rows[entry]]) : []) {
      const named = listed(entries).filter(({ person }) => person.name !== undefined)
      clusters.push(...clustersOf(named, (left, right) => mayBeOneName(left.person.name, right.person.name)))
    }
    const asked = new Set<number>()
    for (const some of clusters) {
      const rows = some.map(({ row }) => row)
      if (rows.every((row) => asked.has(row))) continue
      for (const row of rows) asked.add(row)
      const choices = [onePerson(rows), confirming(say('choiceDifferentPeople'), 'likely-doubles', rows)]
      const key = `${some.map(({ person }) => looseName(person.name ?? person.email)).sort()}`
      table.warn('likely-doubles', say('likelyDoubles', { rows: describeRows(table, rows) }), { rows, choices, key })
    }
    if (options.skip?.length && !options.only?.length) askOfTwins(register, tally)
  }

  /** Asks about those who are entered by one row, though `--skip` has left out another row of theirs. */
  function askOfTwins(register: Register, { filteredRows }: RowTally): void {
    const leftOut = filteredRows
      .filter((row) => !choices.skip.has(row))
      .map((row) => ({ row, person: readPerson(table, table.row(row - 1), personal, row).person }))
      .filter(({ person }) => person.name !== undefined)
    const keyOf = ({ person }: Listed): number => looseHash(person.name)
    const byName = new Map(partition(leftOut, keyOf).map((some) => [keyOf(some[0]), some.slice(0, MAX_COMPARED)]))
    for (const [entry, person] of byName.size > 0 ? register.people.entries() : []) {
      const own = { row: register.rows[entry], person }
      // Rows with one id or address are memberships, and one of those may have ended while another goes on.
      const isTwin = (other: Listed): boolean =>
        (other.person.id || other.person.email) !== person.id && mayBeOne(own, other)
      const twin = register.isMain(entry) && byName.get(keyOf(own))?.find(isTwin)
      if (!twin) continue
      const rows = [own.row]
      const saying = say('twinLeftOut', { row: describeRows(table, rows), other: listRows([twin.row]) })
      const choices = [leavingOut(rows), confirming(say('choiceKeep'), 'likely-doubles', rows)]
      table.warn('likely-doubles', saying, { rows, choices, key: looseName(person.name) })
    }
  }

  function candidatesAmong(namesakes: Listed[], mayLackIds: boolean): Listed[][] {
    if (namesakes.length <= MAX_COMPARED) return [namesakes]
    const groups = [...[...births, ...numbers].map((each) => [each]), homes]
    const keys = groups.map((columns) => (each: Listed) => headingKey(table.cells(each.row, columns).join('')))
    keys.push(({ person }) => phoneKey(person.phone ?? ''))
    if (mayLackIds) keys.push(({ person, row }) => (person.email ? '' : `${table.cells(row, compared)} `))
    return keys.flatMap((keyOf) => partition(namesakes, keyOf).filter((some) => some.length > 1 && keyOf(some[0])))
  }

  function shareMailbox(left: Listed, right: Listed): boolean {
    const emails = [left.person.email, right.person.email]
    // A couple may share a mailbox, or have a tag each. Nobody gives a partner the same address with other dots.
    const differInDots = emails[0] !== emails[1] && !emails.join().includes('+')
    return differInDots || (mayBeOneName(left.person.name, right.person.name) && !wereBornApart(left, right))
  }

  /** Namesakes are ordinary. They are in doubt if they share a detail of their own, or if nothing tells them apart. */
  function mayBeOne(left: Listed, right: Listed): boolean {
    const [one, other] = [left.person, right.person]
    if (looseName(one.name) !== looseName(other.name) || wereBornApart(left, right)) return false
    const pairs = (columns: Column[]): string[][] => pairsOf(left, right, columns)
    const isSame = ([first, second]: string[]): boolean => headingKey(first) === headingKey(second)
    const phones = [[one.phone ?? '', other.phone ?? ''], ...pairs(numbers)].map((pair) => pair.map(phoneKey))
    if (phones.some((pair) => pair[0] !== '' && isSame(pair)) || (one.email && one.email === other.email)) return true
    if (pairs(births).some((pair) => pair[0].length > 4 && isSame(pair))) return true
    const all = pairs(compared)
    if (all.length >= MIN_CELLS_ALIKE && all.every(isSame) && pairs(varied).some(([cell]) => /\d/.test(cell)))
      return true
    // Two numbers a generation apart are ages, whatever their heading.
    const ages = all.filter((pair) => pair.every((cell) => /^[1-9]\d$/.test(cell)))
    if (ages.some(([first, second]) => Math.abs(Number(first) - Number(second)) > 17)) return false
    const places = pairs(homes)
    if (places.length > 0) return places.every((pair) => isSame(pair) || mayBeOneAddress(pair[0], pair[1]))
    const { id, email, phone, shared } = personal
    // A number for each row, and the time at which a form was sent, differ for one person too.
    const own = [id?.kind === 'number' ? undefined : id, email, phone, shared].filter((each) => each !== undefined)
    const others = compared.filter(({ kind }) => kind !== 'number')
    return pairs([...own, ...others, ...found.named]).every((pair) => isSame(pair) || /\d:\d\d/.test(pair[0]))
  }

  function wereBornApart(left: Listed, right: Listed): boolean {
    const yearIn = (cell: string): number => Number(/\d{4}|\d+$/.exec(cell)?.[0] ?? '')
    const numbersIn = (cell: string): string => `${cell.match(/\d+/g)?.map(Number).sort()}`
    return pairsOf(left, right, births).some(([first, second]) =>
      first.length <= 4 ? Math.abs(yearIn(first) - yearIn(second)) > 1 : numbersIn(first) !== numbersIn(second),
    )
  }

  /** The two rows' cells, in each of the columns where both have one. */
  function pairsOf(left: Listed, right: Listed, columns: Column[]): string[][] {
    const [ours, theirs] = [table.cells(left.row, columns), table.cells(right.row, columns)]
    return ours.map((cell, at) => [cell, theirs[at]]).filter((pair) => !pair.some(isNoValue))
  }

  return { observe, ask }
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
  const hashAt = (entry: number): number => {
    const { email } = people[entry]
    return email !== undefined && (hasTags || isGmail(email)) ? mailboxHash(email) : 0
  }
  return [...register.sharingRarely((entry) => mailboxOf(people[entry].email ?? ''), hashAt)]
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
  const about = { rows: similar.flatMap(([rare]) => rowsIn.get(rare) ?? []), values: similar.flat() }
  table.warn('similar-assemblies', say('similarAssemblies', { names: list(similar, describe) }), about)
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
