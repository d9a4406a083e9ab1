// Where a sealed draw's seed will come from, and in what form. See "The source" in protocol/sealed.md.

import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { list, text } from '../../records/fields.js'
import { setSaid } from './phrases.js'

export const sourceLimits = { sets: 4, numbers: 100, highest: 999_999, nameLength: 200 } as const

const number = z.int().check(z.gte(0), z.lte(sourceLimits.highest))
const clock = '([01][0-9]|2[0-3]):[0-5][0-9]'

export const sourceSchema = z.strictObject({
  name: text(sourceLimits.nameLength),
  time: z
    .string()
    .check(z.regex(new RegExp(`^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T${clock}[+-]${clock}$`))),
  sets: list(
    z.strictObject({
      count: z.int().check(z.gte(1), z.lte(sourceLimits.numbers)),
      least: number,
      most: number,
      /** Like dice, which may repeat. Otherwise like a lottery's balls, which differ and are sorted. */
      inOrder: z.boolean(),
    }),
    sourceLimits.sets,
  ),
})

export type Source = z.output<typeof sourceSchema>
export type NumberSet = Source['sets'][number]

/** With fewer, an organiser could try seals in private until most of the possible seeds suit them. */
export const enoughOutcomes = 1_000_000n

export function countOf(sets: NumberSet[]): number {
  return sets.reduce((sum, { count }) => sum + count, 0)
}

export function checkSets(sets: NumberSet[], code: 'usage' | 'plan-invalid'): void {
  ensure(
    sets.length > 0 && sets.length <= sourceLimits.sets && countOf(sets) <= sourceLimits.numbers,
    code,
    say('seedTooLong', { numbers: sourceLimits.numbers, sets: sourceLimits.sets }),
  )
  for (const set of sets) {
    const { count, least, most, inOrder } = set
    ensure(least < most && (inOrder || count <= most - least), code, say('nothingLeftToChance', { set: setSaid(set) }))
  }
}

/** How many seeds the sets can give. */
export function outcomesOf(sets: NumberSet[]): bigint {
  let outcomes = 1n
  for (const { count, least, most, inOrder } of sets) {
    const choices = BigInt(most - least + 1)
    for (let taken = 0n; taken < count; taken++) {
      outcomes = inOrder ? outcomes * choices : (outcomes * (choices - taken)) / (taken + 1n)
    }
  }
  return outcomes
}

export const dayMs = 86_400_000

/** In milliseconds. A day past the end of its month runs on into the next. */
export function momentOf({ time }: Source): number {
  return Date.parse(`${time.slice(0, 8)}01${time.slice(10)}`) + (Number(time.slice(8, 10)) - 1) * dayMs
}

/** The date so many days after that of the source, in its own zone. */
export function dayAfter(source: Source, days: number): string {
  const midnight = momentOf({ ...source, time: `${source.time.slice(0, 10)}T00:00Z` })
  return new Date(midnight + days * dayMs).toISOString().slice(0, 10)
}
