import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { verbatim } from '../../../messages/message.js'
import type { Block } from './lottery.js'

const wholeSeats = z.int().check(z.gte(0))

const targetSchema = z.strictObject({
  value: z.string(),
  min: wholeSeats,
  max: wholeSeats,
  /** How far a change that is suggested may move `min` and `max`. Without them it may go any distance. */
  minFlex: z.optional(wholeSeats),
  maxFlex: z.optional(wholeSeats),
})

const featureSchema = z.strictObject({ name: z.string(), targets: z.array(targetSchema) })

const volunteerSchema = z.strictObject({
  /** For each feature, the position of this person's target. */
  values: z.array(wholeSeats),
  household: z.optional(z.string()),
  /** Someone who is `kept` has a seat already, and someone who is `out` cannot have one. */
  status: z.optional(z.enum(['kept', 'out'])),
})

/** `seats` is the size of the whole panel, with those who are kept. */
export const poolSchema = z.strictObject({
  seats: z.int(),
  features: z.array(featureSchema),
  people: z.array(volunteerSchema),
})

export type Target = z.infer<typeof targetSchema>
export type Feature = z.infer<typeof featureSchema>
export type Volunteer = z.infer<typeof volunteerSchema>
export type Pool = z.infer<typeof poolSchema>

export interface Grouping {
  readonly blocks: Block[]
  /** For each group, its members as positions in the pool. */
  readonly groups: number[][]
}

export function checkPool(pool: Pool): void {
  const { error } = poolSchema.safeParse(pool)
  ensure(
    !error,
    'usage',
    verbatim(`The pool is not in the agreed form, at ${error?.issues[0].path.join('.') || 'its top'}.`),
  )
  const { seats, features, people } = pool
  ensure(
    seats >= 1,
    'seats-invalid',
    verbatim(`A panel cannot have ${seats} seats. Give it a whole number, 1 or more.`),
  )
  const stray = people.findIndex(
    ({ values }) =>
      values.length !== features.length || values.some((value, feature) => value >= features[feature].targets.length),
  )
  ensure(
    stray < 0,
    'usage',
    verbatim(`The pool's person at position ${stray} does not have one target for each feature.`),
  )
}

/** Follows protocol/panels.md, "Groups". */
export function groupPeople({ people }: Pool): Grouping {
  const taken = new Set(people.filter(({ status }) => status === 'kept').map(({ household }) => household))
  const households = new Map<string | number, Map<string, number[]>>()
  for (const [person, { values, household, status }] of people.entries()) {
    if (status !== undefined || (household !== undefined && taken.has(household))) continue
    const home = entryOf(households, household ?? person, () => new Map<string, number[]>())
    entryOf(home, values.join(), () => []).push(person)
  }

  const alike = new Map<string, Map<string, number[]>[]>()
  for (const home of households.values()) {
    const makeUp = [...home].map(([values, members]) => `${members.length}x${values}`)
    entryOf(alike, makeUp.sort().join(' '), () => []).push(home)
  }
  const kinds = [...alike.values()]
  return {
    blocks: kinds.map((homes) => ({
      households: homes.length,
      members: [...homes[0].values()].map((members) => members.length),
    })),
    groups: kinds.flatMap((homes) =>
      [...homes[0].keys()].map((values) => homes.flatMap((home) => home.get(values) ?? [])),
    ),
  }
}

/** How many of these people have each target's value, by feature. */
export function countValues(pool: Pool, people: readonly number[]): number[][] {
  const counts = pool.features.map(({ targets }) => targets.map(() => 0))
  for (const person of people) {
    for (const [feature, value] of pool.people[person].values.entries()) counts[feature][value]++
  }
  return counts
}

export function keptPeople({ people }: Pool): number[] {
  return [...people.keys()].filter((person) => people[person].status === 'kept')
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = map.get(key) ?? make()
  map.set(key, value)
  return value
}
