// The people behind the tickets of a sealed file: their tickets, their rows and their receipts.

import { chacha20 } from '@noble/ciphers/chacha.js'
import { hexToBytes } from '@noble/hashes/utils.js'
import { hasLists, lastStageOf } from '../../core/audit/seal.js'
import { derive } from '../../core/crypto/hash.js'
import { native } from '../../core/crypto/native.js'
import { hashRoundKey, openingOf, ticketFromOpening } from '../../core/crypto/tickets.js'
import { receiptsWith } from '../../core/report/receipt.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Receipt } from '../../roster/exports.js'
import type { Sheet } from '../../roster/federation.js'
import { MAX_ROSTER_CELLS } from '../../roster/formats/limits.js'
import { identifierOf, type Person, personOf, type Sourced, sourceOf, withName } from '../../roster/people/person.js'
import { drawnFrom, type SealedFile } from './sealed-file.js'

/** What decides the tickets of a sealed file. */
type Keyed = Pick<SealedFile, 'version' | 'key' | 'isStreamed' | 'before' | 'people'>

/**
 * A person as one line of tabbed fields, with `@` for a field that only repeats their address. That halves a large file,
 * and the time that it takes to write and read.
 */
export function lineOf({ id, name = '', email = '', phone = '', shared = '' }: Person): string {
  return [id, name, email === id ? '@' : email, phone, shared === `email:${email}` ? '@' : shared].join('\t')
}

/** A panel's file, and that of an earlier release, has objects in place of lines. */
function personIn(entry: Person | string): Person {
  if (typeof entry !== 'string') return entry
  const [id, name = '', address = '', phone = '', shared = ''] = entry.split('\t')
  const email = address === '@' ? id : address
  return personOf(id, name, email, phone, shared === '@' ? `email:${email}` : shared)
}

/** People keep their tickets, so only those who were first sealed in version 3 have their names in them. */
function identifiersIn({ version, key, before }: Keyed): (person: Person) => string {
  const scope = hashRoundKey(hexToBytes(key))
  const isNamed = before ? before.version === 3 && !(hasLists(before) && before.earlier) : version === 3
  return (person) => (isNamed ? withName(identifierOf(scope, person), person) : identifierOf(scope, person))
}

const openingLength = 32

/** An opening need only be secret. Cutting a million from one keystream is many times quicker than an HMAC for each. */
function openingsIn({ key, isStreamed, people }: Keyed): (identifier: string, position: number) => Uint8Array {
  const secret = hexToBytes(key)
  if (!isStreamed) return (identifier) => openingOf(secret, identifier)
  // The key is new for each draw and gives only this stream, so the nonce can be zero.
  const [streamKey, zeros] = [derive(secret, 'sealed-openings', ''), new Uint8Array(openingLength * people.length)]
  const { buffer, byteOffset } =
    native?.createCipheriv('chacha20', streamKey, new Uint8Array(16)).update(zeros) ??
    chacha20(streamKey, new Uint8Array(12), zeros)
  return (_, position) => new Uint8Array(buffer, byteOffset + openingLength * position, openingLength)
}

function ticketsUnder(file: Keyed): (entry: Person | string, position: number) => string {
  const [identifierFor, openingFor] = [identifiersIn(file), openingsIn(file)]
  return (entry, position) => {
    const identifier = identifierFor(personIn(entry))
    return ticketFromOpening(openingFor(identifier, position), identifier)
  }
}

/** Parallel to the file's people. */
export function ticketsIn(file: Keyed): string[] {
  return file.people.map(ticketsUnder(file))
}

export function peopleByTicket(file: Keyed): Map<string, Person> {
  return new Map(ticketsIn(file).map((ticket, at) => [ticket, personIn(file.people[at])]))
}

/** The whole file must fit in one string. */
const maxCharacters = 100_000_000

/** Past the limits, only the rows' numbers are kept. */
export function rowsToSeal({ people: all, rows, source }: Sheet, people: Person[]): SealedFile['rows'] {
  if (!rows || !source) return undefined
  const rowOf = people === all ? undefined : new Map(all.map((person, at) => [person, rows[at]]))
  const numbers = rowOf ? people.map((person) => rowOf.get(person) as number) : rows
  const { headings, cellsAt } = source
  if (headings.length > 0 && headings.length * people.length <= MAX_ROSTER_CELLS) {
    const lines = numbers.map((row) => cellsAt(row).join('\t'))
    if (lines.reduce((sum, { length }) => sum + length, 0) <= maxCharacters) return { numbers, headings, lines }
  }
  return { numbers, headings: [], lines: [] }
}

/** Nothing for a panel, or for a file of an earlier release. */
function rowAt({ rows }: SealedFile, position: number): Sourced {
  return rows ? sourceOf(rows.numbers[position], rows.headings, rows.lines[position]?.split('\t') ?? []) : {}
}

/** Tickets are random, so two lists whose first digits have one sum differ only by a chance in 2^32. */
function addDigits(sum: number, ticket: string): number {
  return (sum + Number.parseInt(ticket.slice(0, 8), 16)) | 0
}

/** Sorts numbers made of each ticket's first digits and its position, which leaves `sort` next to nothing to do. */
export function inOrder(tickets: string[]): string[] {
  const positions = 2 ** 24
  const keys = new Float64Array(tickets.length)
  for (let at = 0; at < keys.length; at++) keys[at] = (addDigits(0, tickets[at]) >>> 3) * positions + at
  keys.sort()
  // `map` would look inside each ticket that it stores, and miss the processor's cache every time.
  const sorted = tickets.slice()
  for (let rank = 0; rank < keys.length; rank++) sorted[rank] = tickets[keys[rank] % positions]
  // The copies lie in memory in their new order, which makes each later pass over a million several times quicker.
  return structuredClone(sorted).sort()
}

/** The holders of these tickets, with their rows, and the sum of everyone's digits. */
function search(file: SealedFile, tickets: Iterable<string>) {
  const wanted = new Set(tickets)
  // A Set would hash the whole of each ticket, so it is asked only about those that begin like one of its own.
  const starts = new Set([...wanted].map((ticket) => addDigits(0, ticket)))
  const holders = new Map<string, Person>()
  const ticketFor = ticketsUnder(file)
  let sum = 0
  file.people.forEach((person, at) => {
    const ticket = ticketFor(person, at)
    const start = addDigits(0, ticket)
    sum = (sum + start) | 0
    if (starts.has(start) && wanted.has(ticket)) holders.set(ticket, { ...personIn(person), ...rowAt(file, at) })
  })
  return { holders, sum, isWhole: holders.size === wanted.size }
}

/** Those who hold the `named` tickets. It throws unless the file still has the people who were `sealed`, each once. */
export function peopleWith(file: SealedFile, sealed: string[][], named: Iterable<string>): Map<string, Person> {
  const { holders, sum, isWhole } = search(file, named)
  const due = sealed.reduce((total, tickets) => tickets.reduce(addDigits, total), 0)
  ensure(isWhole && sum === due, 'fingerprint-mismatch', say('sealedPeopleChanged', { file: say('theSealedFile') }))
  return holders
}

/** Those whom the file's transcript says are seated. */
export function sittingIn(file: SealedFile, transcript: unknown): (Person & { ticket: string })[] {
  const seated = lastStageOf(drawnFrom(file, transcript)).seats.flatMap((assembly) => assembly.seated)
  return [...search(file, seated).holders].map(([ticket, person]) => ({ ...person, ticket }))
}

const receiptsAtOnce = 128

/** They are made as they are asked for, since a million would fill the memory. */
export function* eachReceipt(file: SealedFile): Generator<Receipt> {
  const [identifierFor, openingFor] = [identifiersIn(file), openingsIn(file)]
  for (let start = 0; start < file.people.length; start += receiptsAtOnce) {
    const people = file.people.slice(start, start + receiptsAtOnce).map(personIn)
    const identifiers = people.map(identifierFor)
    const openings = identifiers.map((identifier, at) => openingFor(identifier, start + at))
    const receipts = receiptsWith(openings, identifiers, file.version)
    for (const [at, { id, name, email, phone }] of people.entries())
      yield { id, name, email, phone, receipt: receipts[at], ...rowAt(file, start + at) }
  }
}
