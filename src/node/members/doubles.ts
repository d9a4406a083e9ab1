// Entries that are likely someone who is on the roster already, or waiting twice. Such a person would have two chances.
import { mailboxOf } from '../../roster/doubts/doubles.js'
import { phoneKey } from '../../roster/formats/phones.js'
import type { Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import type { SignUp } from '../store/outreach.js'
import { nameWords } from './roster-merge.js'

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

function find(people: Person[], waiting: SignUp[]): Map<SignUp, Double[]> {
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
        doubles.set(other, {
          same,
          name,
          email,
          phone,
          ...('id' in other ? { id: other.id } : { number: other.number }),
        })
      }
    }
  }
  return new Map([...found].map(([entry, doubles]) => [entry, [...doubles.values()]]))
}

const known = new WeakMap<SignUp[], { people: Person[]; doubles: Map<SignUp, Double[]> }>()

/** It reads the whole roster, so the answer is kept until either list changes. */
export function doublesIn({ people: { roster }, outreach: { waiting } }: Core): Map<SignUp, Double[]> {
  const earlier = known.get(waiting)
  const doubles = earlier?.people === roster.people ? earlier.doubles : find(roster.people, waiting)
  known.set(waiting, { people: roster.people, doubles })
  return doubles
}
