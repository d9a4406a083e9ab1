// Those who have signed up and wait for the organiser, who approves or rejects them.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { mailboxOf } from '../../roster/formats/address.js'
import { type InternationalForm, internationalForm, phoneKey } from '../../roster/formats/phones.js'
import { nameWords, returning } from '../../roster/people/evidence.js'
import { findOne, labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { readmitting } from '../state/markers.js'
import type { SignUp, SignUpForm } from '../store/outreach.js'
import { type RosterChange, replaceMembers } from './roster-edits.js'

export interface SignUps {
  assembly: string
  /** Null until sign-up has been set up. */
  form: SignUpForm | null
  /** Where the form can be opened. Only a laptop that serves its page for phones has any. */
  links: string[]
  waiting: (SignUp & { doubles: Double[] })[]
}

/** Each of `entries` is a number, an email address or a whole name. */
export interface Chosen {
  entries?: (string | number)[]
  all?: boolean
}

export function signUpsOf(core: Core): SignUps {
  const waiting = [...doublesIn(core)].map(([entry, doubles]) => ({ ...entry, doubles }))
  return { assembly: core.profile.name, form: core.outreach.form, links: [], waiting }
}

export function asPeople(waiting: SignUp[]): (SignUp & Person)[] {
  return waiting.map((entry) => ({ ...entry, id: `${entry.number}` }))
}

function named({ outreach: { waiting } }: Core, entries: Chosen['entries'] = []): SignUp[] {
  const people = asPeople(waiting)
  return entries.map((text) => waiting[people.indexOf(findOne(people, `${text}`, say('signupAmongWaiting')))])
}

/** A household may share a mailbox or a telephone, and whoever was first keeps it as their identifier. */
function peopleFrom(entries: SignUp[], roster: Person[], international?: InternationalForm): Person[] {
  const ids = new Set(roster.map(({ id }) => id))
  const holders = new Map(roster.map((person) => [person.shared, person]))
  return entries.map(({ number, name, email, phone, answers }) => {
    const dialled = phone && international?.(phone)
    const identifiers = [dialled && `phone:${dialled}`, email && `email:${email}`].flatMap((each) => each || [])
    const same = identifiers
      .map((each) => holders.get(each))
      .find((each) => each && nameWords(each) === nameWords({ name }))
    ensure(!same, 'person-repeated', say('signupRepeated', { member: labelOf(same ?? {}) }))
    const shared = identifiers.find((each) => !holders.has(each))
    const id = [shared && email, name].find((each) => each && !ids.has(each)) ?? `${name} (${number})`
    const person: Person = {
      id,
      name,
      ...(email && { email }),
      ...(phone && { phone }),
      ...(shared && { shared }),
      ...(Object.keys(answers).length > 0 && { other: answers }),
    }
    ids.add(id)
    holders.set(shared, person)
    return person
  })
}

/** Adds entries to the roster. `all` skips likely doubles, which have to be approved one by one. */
export async function approve(core: Core, { entries, all }: Chosen): Promise<RosterChange & { waiting: number }> {
  const { matchBy, country } = core.people.roster.reading?.options ?? {}
  const international = matchBy === 'phone' ? await internationalForm(country) : undefined
  const change = await replaceMembers(core, (roster) => {
    const { people, signedUp = [] } = roster
    const plain = all ? [...doublesIn(core)].flatMap(([entry, doubles]) => (doubles.length === 0 ? entry : [])) : []
    const chosen = new Set([...named(core, entries), ...plain])
    const added = peopleFrom([...chosen], people, international)
    const marks = [...chosen].map(({ date, language, answers }, index) => ({
      identifier: core.people.identifierOf(added[index]),
      date,
      language,
      columns: Object.keys(answers),
    }))
    return {
      ...readmitting(roster, added),
      people: [...people, ...added],
      replaces: returning(roster.former, added),
      signedUp: [...signedUp, ...marks],
      outreach: { waiting: core.outreach.waiting.filter((entry) => !chosen.has(entry)) },
    }
  })
  return { ...change, waiting: core.outreach.waiting.length }
}

export async function reject(core: Core, { entries, all }: Chosen): Promise<{ rejected: SignUp[]; waiting: number }> {
  let rejected = new Set<SignUp>()
  await core.change(() => {
    const { waiting } = core.outreach
    rejected = new Set(all ? waiting : named(core, entries))
    return { outreach: { waiting: waiting.filter((entry) => !rejected.has(entry)) }, erases: ['outreach'] }
  })
  return { rejected: [...rejected], waiting: core.outreach.waiting.length }
}

type Details = Pick<Person, 'name' | 'email' | 'phone'>

export interface Double extends Details {
  /** What the two have in common. The first of these that fits. */
  same: 'email' | 'phone' | 'name'
  /** Of a member. Another entry has its `number`. */
  id?: string
  number?: number
}

const maxShown = 3

const keys: [Double['same'], (details: Details) => string][] = [
  ['email', ({ email }) => (email ? mailboxOf(email) : '')],
  ['phone', ({ phone }) => (phone ? phoneKey(phone) : '')],
  ['name', nameWords],
]

function findDoubles(people: Person[], waiting: SignUp[]): Map<SignUp, Double[]> {
  const found = new Map(waiting.map((entry) => [entry, new Map<Details, Double>()]))
  for (const [same, keyOf] of waiting.length > 0 ? keys : []) {
    const byKey = new Map<string, SignUp[]>()
    for (const entry of waiting) byKey.set(keyOf(entry), [...(byKey.get(keyOf(entry)) ?? []), entry])
    byKey.delete('')
    for (const other of [...people, ...waiting]) {
      for (const entry of byKey.get(keyOf(other)) ?? []) {
        const doubles = found.get(entry) as Map<Details, Double>
        if (entry === other || doubles.size >= maxShown || doubles.has(other)) continue
        const { name, email, phone } = other
        const which = 'id' in other ? { id: other.id } : { number: other.number }
        doubles.set(other, { same, name, email, phone, ...which })
      }
    }
  }
  return new Map([...found].map(([entry, doubles]) => [entry, [...doubles.values()]]))
}

const known = new WeakMap<SignUp[], { people: Person[]; doubles: Map<SignUp, Double[]> }>()

/**
 * The members and entries that may be the same person as each entry. A former member counts, since the entry would get
 * their seat or place. Cached, since it reads the whole roster.
 */
export function doublesIn({ people: { roster }, outreach: { waiting } }: Core): Map<SignUp, Double[]> {
  const { people, former } = roster
  const earlier = known.get(waiting)
  const doubles = earlier?.people === people ? earlier.doubles : findDoubles([...people, ...former], waiting)
  known.set(waiting, { people, doubles })
  return doubles
}
