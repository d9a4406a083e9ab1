// A person: how one is made, found, named in a message, and known to other assemblies.

import { ensure } from '../../errors.js'
import { listOf, say, type Text } from '../../messages/message.js'
import { nameBesideAddress, parseAddress } from '../formats/address.js'
import { checkLength, MAX_DETAIL_LENGTH } from '../formats/limits.js'
import { cleanText, nameKey } from '../formats/text.js'

export interface Person {
  /** Unique in one roster, and private to it. */
  id: string
  name?: string
  /** Normalised, and present only if it is an address. */
  email?: string
  phone?: string
  /** What other assemblies know this person by: `email:`, `phone:` or `id:`, and an address or a number. */
  shared?: string
  /** The columns of their row that were not used, by heading. These never leave the device that read them. */
  other?: Record<string, string>
}

/** A person as messages show them: "Ada Quill (ada@example.org)". */
export function labelOf({ id, name, email }: Partial<Person>): string {
  const detail = email ?? (id === name ? undefined : id)
  return name && detail ? `${name} (${detail})` : (name ?? detail ?? '')
}

/** The one person whom `text` names, or else an error. `where` follows "Nobody", as in "on the roster". */
export function findOne<Found extends Person>(people: Found[], text: string, where: Text): Found {
  const found = findPeople(people, text) as Found[]
  ensure(found.length > 0, 'person-unknown', say('personUnknown', { where, text }))
  const choices = listOf(found.map(({ id, name }) => say('nameWithId', { name, id })))
  ensure(found.length === 1, 'person-repeated', say('personAmbiguous', { text, choices }))
  return found[0]
}

/** Returns a function that makes a row's `other` of its cells. Filling a copy is far quicker than adding each heading. */
export function cellsUnder(headings: string[]): (cells: string[]) => Record<string, string> {
  const blank = Object.fromEntries(headings.map((heading) => [heading, '']))
  return (cells) => {
    const other = { ...blank }
    for (let at = 0; at < headings.length; at++) other[headings[at]] = cells[at]
    return other
  }
}

export type PersonDetails = { [Field in Exclude<keyof Person, 'other'>]?: string | undefined }

/**
 * A person typed in by hand, normalised as a row of a file would be. `shared` is the value of the column that the
 * federation agreed on, without the `id:` that is put before it.
 */
export function makePerson(details: PersonDetails): Person {
  checkLengths(details)
  const typedAddress = cleanText(details.email ?? '')
  const email = parseAddress(typedAddress) ?? ''
  ensure(typedAddress === '' || email !== '', 'usage', say('addressInvalid', { address: typedAddress }))
  const name = cleanText(details.name ?? '') || nameBesideAddress(typedAddress)
  const agreed = normalIdentifier(cleanText(details.shared ?? ''))
  const id = normalIdentifier(cleanText(details.id ?? '')) || agreed || email || name
  ensure(id !== '', 'usage', say('memberUnidentified'))
  return personOf(id, name, email, cleanText(details.phone ?? ''), sharedIdentifier(agreed, email))
}

export function checkLengths({ id, name, email, phone, shared }: PersonDetails): void {
  const details = { name, address: email, 'phone number': phone, id, identifier: shared }
  for (const [what, text = ''] of Object.entries(details) as [keyof typeof details, string?][]) {
    // An id may be made of a name and an address.
    const limit = what === 'id' || what === 'identifier' ? 3 * MAX_DETAIL_LENGTH : MAX_DETAIL_LENGTH
    checkLength(text, what, undefined, limit)
  }
}

/** An id is kept as written, unless it is an address. */
export function normalIdentifier(cleaned: string): string {
  return parseAddress(cleaned) ?? cleaned
}

export function sharedIdentifier(agreed: string, email: string): string {
  return agreed === '' ? email && `email:${email}` : `id:${agreed}`
}

/** Builds a person from normalised fields, leaving out the empty ones. */
export function personOf(id: string, name: string, email: string, phone: string, shared: string): Person {
  // Fields added afterwards are stored apart from the object, which costs a large roster much memory.
  if (email !== '' && shared !== '') {
    if (name === '') return phone === '' ? { id, email, shared } : { id, email, phone, shared }
    return phone === '' ? { id, name, email, shared } : { id, name, email, phone, shared }
  }
  const person: Person = name === '' ? { id } : { id, name }
  if (email !== '') person.email = email
  if (phone !== '') person.phone = phone
  if (shared !== '') person.shared = shared
  return person
}

/** The person with this id; failing that, everyone with this address; failing that, everyone with this name. */
export function findPeople(people: readonly Person[], text: string): Person[] {
  const wanted = cleanText(text)
  if (wanted === '') return []
  const byId = people.filter((person) => person.id === wanted)
  if (byId.length > 0) return byId
  const address = parseAddress(wanted)
  const byAddress = address === undefined ? [] : people.filter((person) => person.email === address)
  if (byAddress.length > 0) return byAddress
  const key = nameKey(wanted)
  return people.filter((person) => person.name !== undefined && nameKey(person.name) === key)
}

/** What a person's ticket is made from. An id means nothing outside its own roster, so it is tied to `scope`. */
export function identifierOf(scope: string, { id, shared }: Person): string {
  return shared ?? `local:${scope.slice(0, 16)}:${id}`
}

/** A bare id could be handed to someone else after the draw, so a ticket for one also covers the name. */
export function withName(identifier: string, { name, id, shared }: Person): string {
  return shared === undefined && name !== undefined && name !== id ? `${identifier}:${name}` : identifier
}

/** A name does not say who is meant, so every result gives the row that someone came from too. */
export interface Sourced extends Partial<Person> {
  /** As a spreadsheet numbers it. */
  row?: number | null
}

/** The columns of a file, apart from those that are read into a person's own fields. */
export interface SourceColumns {
  headings: string[]
  /** Parallel to `headings`. No cell holds a tab. */
  cellsAt(row: number): string[]
}

export function sourceOf(row: number, headings: string[], cells: string[]): { row: number } & Pick<Person, 'other'> {
  if (headings.length === 0) return { row }
  return { row, other: Object.fromEntries(headings.map((heading, at) => [heading, cells[at] ?? ''])) }
}

/** Someone's filled columns, each as "Street: 1 Mill Lane", without those that only repeat their name or address. */
export function columnsShown({ other = {}, id, name, email, phone }: Sourced): string[] {
  return Object.entries(other)
    .filter(([, cell]) => !['', id, name, email, phone].includes(cell))
    .map(([heading, cell]) => `${heading}: ${cell.replaceAll('\n', ', ')}`)
}
