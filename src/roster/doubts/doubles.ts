// Rows that were kept as two people, or two assemblies, and are likely one.

import { commas, type Message, say, withAside } from '../../messages/message.js'
import type { Column } from '../columns/columns.js'
import { list, listRows, quote, warnOfRows } from '../formats/findings.js'
import { foldedWords } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import type { Table } from '../formats/table.js'
import { fold } from '../formats/text.js'
import type { Person } from '../people/person.js'
import { partition, type Register } from '../people/register.js'

const DOT = 0x2e
const MAX_COMPARED = 300

/**
 * Warns of rows that reach one mailbox, or have the same name and phone number. `numbers` is an unread column that
 * looks like phone numbers, for a file that has no other.
 */
export function reportDoubles(table: Table, register: Register, kept: Set<number>, numbers?: Column): void {
  const { people, rows: rowOf } = register
  const phoneAt = (entry: number): string =>
    (numbers ? table.row(rowOf[entry] - 1)[numbers.index] : people[entry].phone) ?? ''
  const byPhone = [
    ...register.sharingRarely(
      (entry) => phoneKey(phoneAt(entry)),
      (entry) => phoneHash(phoneAt(entry)),
    ),
  ]
    .filter(([first]) => phoneKey(phoneAt(first)) !== '')
    .flatMap((entries) => partition(entries, (entry) => wordsOf(people[entry])))
    .filter((entries) => entries.length > 1)
  const told = new Set(
    table.findings.flatMap(({ code, rows }) => (code === 'namesakes' || code === 'shared-address' ? (rows ?? []) : [])),
  )
  const report = (groups: number[][], what: Message, detailOf: (person: Person) => string | undefined): void => {
    const fresh = groups.filter((entries) => {
      const rows = register.rowsOf(entries)
      return !rows.every((row) => told.has(row)) && rows.filter((row) => !kept.has(row)).length > 1
    })
    const describe = (entries: number[]): Message => {
      const details = entries.flatMap((entry) => [people[entry].name ?? [], detailOf(people[entry]) ?? []].flat())
      return withAside(listRows(register.rowsOf(entries)), commas([...new Set(details)].slice(0, 6).map(quote)))
    }
    const rows = register.rowsOf(fresh.flat())
    for (const row of rows) told.add(row)
    warnOfRows(table.findings, 'likely-doubles', rows, () =>
      say('likelyDoubles', { what, people: list(fresh, describe) }),
    )
  }
  report(sharingMailboxes(register), say('reachOneMailbox'), ({ email }) => email)
  report(byPhone, say('haveSameNameAndPhone'), ({ email, phone }) => email ?? phone)
}

/** Gmail ignores dots, and most servers ignore what follows a plus. A couple may use that, so the names must agree. */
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
  ].flatMap((entries) => {
    const isTagged = entries.some((entry) => people[entry].email?.includes('+'))
    const parts = isTagged ? partition(entries, (entry) => wordsOf(people[entry])) : [entries]
    return parts.filter((part) => new Set(part.map((entry) => people[entry].email)).size > 1)
  })
}

function isGmail(email: string): boolean {
  return email.endsWith('mail.com') && (email.endsWith('@gmail.com') || email.endsWith('@googlemail.com'))
}

/** The same for all addresses that reach one mailbox: without a `+tag`, and at Gmail without dots. */
export function mailboxOf(email: string): string {
  const plain = email.replace(/\+[^@]*/, '')
  return isGmail(email) ? plain.replace(/\.|@.*/g, '') : plain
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

/** The last eight digits, which are the same with or without the country's code, spread over all the bits. */
function phoneHash(phone: string): number {
  let number = 0
  let digits = 0
  for (let index = phone.length - 1; index >= 0 && digits < 8; index--) {
    const digit = phone.charCodeAt(index) - 0x30
    if (digit >= 0 && digit <= 9) {
      number = number * 10 + digit
      digits++
    }
  }
  const hash = Math.imul(number, 0x9e3779b1)
  return digits < 6 ? 0 : hash ^ (hash >>> 15)
}

/** The words of a name, sorted, so that "Quill, Ada" matches "Ada Quill". */
function wordsOf({ name = '' }: Person): string {
  return foldedWords(name).sort().join(' ')
}

/** Warns of assemblies with nearly the same name. With no assemblies file, a typo would make a new assembly. */
export function reportSimilarAssemblies(table: Table, register: Register, names: string[]): void {
  const keyOf = (name: string): string => fold(name).replace(/(?<!\d) | (?!\d)/g, '') || name
  const groups = partition(names, keyOf).filter((group) => group.length > 1)
  const keys = names.length > MAX_COMPARED ? [] : names.map(fold)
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
