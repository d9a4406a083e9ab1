// Those who have signed up and wait for the organiser, who approves or rejects them.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { mailboxOf } from '../../roster/formats/address.js'
import { type InternationalForm, internationalForm, phoneKey } from '../../roster/formats/phones.js'
import { nameWords, returning } from '../../roster/people/evidence.js'
import { findOne, labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { readmitting } from '../state/past-members.js'
import type { SignUp, SignUpForm } from '../store/outreach.js'
import type { chosenInput, InputOf } from './inputs.js'
import { type RosterChange, replaceMembers } from './roster-edits.js'

export interface SignUps {
  assembly: string
  /** Null until sign-up has been set up. */
  form: SignUpForm | null
  /** Where the form can be opened. Only a laptop that serves its page for phones has any. */
  links: string[]
  waiting: (SignUp & { doubles: Double[] })[]
}

type Chosen = InputOf<typeof chosenInput>

export function signUpsOf(core: Core): SignUps {
  const waiting = [...doublesIn(core)].map(([entry, doubles]) => ({ ...entry, doubles }))
  return { assembly: core.profile.name, form: core.outreach.form, links: [], waiting }
}

function named({ outreach: { waiting } }: Core, entries: Chosen['entries'] = []): SignUp[] {
  const people = waiting.map((entry) => ({ ...entry, id: `${entry.number}` }))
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
export function approve(core: Core, { entries, all }: Chosen): Promise<RosterChange & { waiting: number }> {
  return core.exclusive(async () => {
    const { roster } = core.people
    const { matchBy, country } = roster.reading?.options ?? {}
    const plain = all ? [...doublesIn(core)].flatMap(([entry, doubles]) => (doubles.length === 0 ? entry : [])) : []
    const chosen = new Set([...named(core, entries), ...plain])
    const international = matchBy === 'phone' ? await internationalForm(country) : undefined
    const added = peopleFrom([...chosen], roster.people, international)
    const marks = [...chosen].map(({ date, language, answers }, at) => {
      return { identifier: core.people.identifierOf(added[at]), date, language, columns: Object.keys(answers) }
    })
    const waiting = core.outreach.waiting.filter((entry) => !chosen.has(entry))
    const change = await replaceMembers(core, {
      ...readmitting(roster, added),
      people: [...roster.people, ...added],
      replaces: returning(roster.former, added),
      signedUp: [...(roster.signedUp ?? []), ...marks],
      outreach: { waiting },
    })
    return { ...change, waiting: waiting.length }
  })
}

export function reject(core: Core, { entries, all }: Chosen): Promise<{ rejected: SignUp[]; waiting: number }> {
  return core.exclusive(async () => {
    const rejected = new Set(all ? core.outreach.waiting : named(core, entries))
    const waiting = core.outreach.waiting.filter((entry) => !rejected.has(entry))
    await core.commit({ outreach: { waiting }, erases: ['outreach'] })
    return { rejected: [...rejected], waiting: waiting.length }
  })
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

/**
 * The members and entries that may be the same person as each entry. A former member counts, since the entry would get
 * their seat or place.
 */
function doublesIn({ people, outreach: { waiting } }: Core): Map<SignUp, Double[]> {
  const { roster } = people
  return people.cached('doubles', [waiting], () => findDoubles([...roster.people, ...roster.former], waiting))
}
