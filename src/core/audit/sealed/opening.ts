// The private half of a sealed draw to targets: the features behind its groups. See "The opening" in protocol/sealed.md.
import * as z from 'zod/mini'
import { hashValue } from '../../crypto/hash.js'
import { count, hex32, list, text } from '../../records/fields.js'
import { limits } from '../../records/limits.js'
import type { Pool } from '../../selection/targets/pool.js'

const maxFeatures = 100
const maxValues = 10_000
export const boundsSchema = list(list(z.strictObject({ min: count, max: count }), maxValues), maxFeatures)

/** What a seal of version 3 publishes of its pool: how many people have each value. */
export const countsSchema = list(
  z.strictObject({ name: text(1000), values: list(z.strictObject({ value: text(1000), pool: count }), maxValues) }),
  maxFeatures,
)

export const openingSchema = z.strictObject({
  salt: hex32,
  features: list(z.strictObject({ name: text(1000), values: list(text(1000), maxValues) }), maxFeatures),
  people: list(
    z.strictObject({ ticket: hex32, values: list(count, maxFeatures), household: z.nullable(count) }),
    limits.maxRosterTickets,
  ),
  /** In version 2: every set of targets that the draw or a fill was sealed with. Version 3 publishes them. */
  targets: list(boundsSchema, limits.maxAttempts + 1),
})

export type Opening = z.output<typeof openingSchema>
export type Bounds = z.output<typeof boundsSchema>
export type Counts = z.output<typeof countsSchema>

/** Who has a seat already, and who has given one up. */
export interface Standing {
  kept: string[]
  declined: string[]
}

export function poolCommitment({ salt, features, people }: Opening): string {
  return hashValue('panel-pool', { salt, features, people })
}

export function targetsCommitment({ salt }: Opening, bounds: Bounds): string {
  return hashValue('panel-targets', { salt, bounds })
}

export function countsIn({ features, people }: Opening): Counts {
  const counts = features.map(({ name, values }) => ({ name, values: values.map((value) => ({ value, pool: 0 })) }))
  for (const { values } of people) for (const [feature, value] of values.entries()) counts[feature].values[value].pool++
  return counts
}

export function poolOf({ features, people }: Opening, bounds: Bounds, seats: number, standing: Standing): Pool {
  const [kept, declined] = [new Set(standing.kept), new Set(standing.declined)]
  return {
    seats,
    features: features.map(({ name, values }, feature) => ({
      name,
      targets: values.map((value, position) => ({ value, ...bounds[feature][position] })),
    })),
    people: people.map(({ ticket, values, household }) => ({
      values,
      household: household === null ? undefined : String(household),
      status: kept.has(ticket) ? 'kept' : declined.has(ticket) ? 'out' : undefined,
    })),
  }
}
