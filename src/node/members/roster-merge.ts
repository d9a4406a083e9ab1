// Merges an imported file with the roster: with all of it, or with those who signed up.
import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { foldedWords } from '../../roster/formats/names.js'
import { phoneKey } from '../../roster/formats/phones.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import type { People } from '../state/roster-index.js'
import type { StoredRoster } from '../store/layout.js'

export interface Merged extends Pick<StoredRoster, 'people' | 'signedUp'> {
  /** Those who signed up and are not in the file. */
  kept: Person[]
  warnings: Message[]
}

/** A name's words in order, so that "Quill, Ada" and "Ada Quill" give the same. */
export function nameWords({ name = '' }: Partial<Person>): string {
  return foldedWords(name).sort().join(' ')
}

/** A name may be shortened or changed, but two with no word in common are two people's. */
function areStrangers(first: Person, second: Person): boolean {
  const [one, other] = [first, second].map(({ name = '' }) => foldedWords(name))
  return one.length > 0 && other.length > 0 && !one.some((word) => other.includes(word))
}

function nameAndPhone(person: Person): string {
  const phone = person.name && phoneKey(person.phone ?? '')
  return phone ? `${nameWords(person)}\n${phone}` : ''
}

/** For each of `known`, their row in the file. The file may know them by another kind of identifier. */
function rowsOf(roster: People, known: Person[], file: Person[]): Map<Person, Person> {
  const rows = new Map<Person, Person>()
  const taken = new Set<Person>()
  const keys = [(person: Person) => roster.identifierOf(person), ({ email = '' }: Person) => email, nameAndPhone]
  for (const [rank, keyOf] of keys.entries()) {
    const open = new Map(known.filter((each) => !rows.has(each)).map((each) => [keyOf(each), each]))
    open.delete('')
    for (const row of open.size > 0 ? file : []) {
      const person = taken.has(row) ? undefined : open.get(keyOf(row))
      if (!person || rows.has(person) || (rank > 0 && areStrangers(person, row))) continue
      rows.set(person, row)
      taken.add(row)
    }
  }
  return rows
}

async function storedColumns(store: Core['store'], people: Person[]): Promise<Map<Person, Person['other']>> {
  const whole = await store.withColumns(people)
  return new Map(people.map((person, place) => [person, whole[place].other]))
}

function namesakeWarnings(these: Person[], those: Person[]): Message[] {
  const names = new Set(these.length > 0 ? those.map(nameWords) : [])
  const doubled = these.filter((each) => each.name && names.has(nameWords(each)))
  return doubled.length > 0 ? [say('mergeNamesakes', { names: listOf(doubled.map(labelOf)) })] : []
}

/**
 * Adds a file to the roster. Someone who is in both keeps their id and identifier, since a round may have entered them
 * by those.
 */
export async function addedTo({ people: roster, store }: Core, file: Person[]): Promise<Merged> {
  const { people, signedUp } = roster.roster
  const rows = rowsOf(roster, people, file)
  const stored = await storedColumns(store, [...rows.keys()])
  const updated = people.map((person) => {
    const row = rows.get(person)
    if (!row) return person
    ensure(
      !areStrangers(person, row),
      'person-repeated',
      say('mergeClash', { row: labelOf(row), member: labelOf(person) }),
    )
    const { name = person.name, email = person.email, phone = person.phone } = row
    const filled = Object.entries(row.other ?? {}).filter(([, cell]) => cell !== '')
    const other = filled.length > 0 ? { ...stored.get(person), ...Object.fromEntries(filled) } : stored.get(person)
    return {
      ...person,
      ...(name && { name }),
      ...(email && { email }),
      ...(phone && { phone }),
      ...(other && { other }),
    }
  })
  const found = new Set(rows.values())
  const added = file.filter((row) => !found.has(row))
  return { people: [...updated, ...added], signedUp, kept: [], warnings: namesakeWarnings(added, people) }
}

/** The file replaces the roster, apart from those who signed up, and what they answered. */
export async function keepingSignUps({ people: roster, store }: Core, file: Person[], drop: boolean): Promise<Merged> {
  const marks = new Map(roster.roster.signedUp?.map((mark) => [mark.identifier, mark]))
  if (marks.size === 0) return { people: file, kept: [], warnings: [] }
  const known = roster.roster.people.filter((person) => marks.has(roster.identifierOf(person)))
  const rows = rowsOf(roster, known, file)
  const stored = await storedColumns(store, [...rows.keys()])
  const completed = new Map<Person, Person>()
  const signedUp = known.flatMap((person) => {
    const [mark, row] = [marks.get(roster.identifierOf(person)), rows.get(person)]
    if (!mark || !row || areStrangers(person, row)) return mark && !row ? mark : []
    const answers = Object.entries(stored.get(person) ?? {}).filter(([key]) => mark.columns.includes(key))
    const missing = answers.filter(([key]) => !Object.hasOwn(row.other ?? {}, key) || row.other?.[key] === '')
    completed.set(row, {
      ...(person.email && { email: person.email }),
      ...(person.phone && { phone: person.phone }),
      ...row,
      ...(missing.length > 0 && { other: { ...row.other, ...Object.fromEntries(missing) } }),
    })
    return { ...mark, identifier: roster.identifierOf(row) }
  })
  const kept = drop ? [] : known.filter((person) => !rows.has(person))
  const replaced = [...rows].filter(([person, row]) => areStrangers(person, row))
  return {
    people: [...file.map((row) => completed.get(row) ?? row), ...kept],
    signedUp,
    kept,
    warnings: [
      ...replaced.map(([person, row]) => say('mergeReplaced', { row: labelOf(row), member: labelOf(person) })),
      ...namesakeWarnings(kept, file),
    ],
  }
}
