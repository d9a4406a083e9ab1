// Where a sealed draw's seed will come from, in what form, and the one spelling of it that is hashed. See "The source"
// and "The seed text" in protocol/sealed.md.

import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import { list, text } from '../../records/fields.js'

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

function countOf(sets: NumberSet[]): number {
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

function setSaid({ count, least, most, inOrder }: NumberSet): Message {
  if (inOrder && least === 1 && most === 6) return say('sourceDice', { count })
  if (count === 1) return say('sourceNumber', { least, most })
  return inOrder ? say('sourceInOrder', { count, least, most }) : say('sourceBalls', { count, least, most })
}

export function setsSaid(sets: NumberSet[]): Message {
  return say('sourceSets', { sets: sets.map(setSaid) })
}

export function timeSaid(time: string): Message {
  const offset = time.slice(16).replace(/^.00:00$/, '')
  return say('sourceTime', { day: time.slice(0, 10), clock: time.slice(11, 16), offset })
}

export function sourceSaid({ name, time, sets }: Source): Message {
  return say('sourceWhole', { sets: setsSaid(sets), name, time: timeSaid(time) })
}

const invisible = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Default_Ignorable_Code_Point}\u2800]/u

/** An accent with no letter under it, or a Greek or Cyrillic letter that passes for one of its Latin neighbours. */
const deceptive =
  /(?<![\p{L}\p{M}])\p{M}|(?<=\p{sc=Latin})[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}](?=\p{sc=Latin})/gu

export function normalised(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{White_Space}+/gu, ' ')
    .replace(/^ | $/g, '')
}

function codeOf(character: string): string {
  return `[U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}]`
}

/** The same text, unless the eye could miss something in it. That is then spelled out, as in `4 1 6[U+200B]`. */
export function madeVisible(text: string): string {
  const isComposed = text.normalize('NFC') === text
  const isOdd = (character: string): boolean =>
    invisible.test(character) ||
    character.normalize('NFKC') !== character ||
    /\p{White_Space}/u.test(character) ||
    (!isComposed && /[\p{M}\p{sc=Hangul}]/u.test(character))
  return text
    .replace(deceptive, codeOf)
    .replace(/[^ -~]/gu, (character) => (isOdd(character) ? codeOf(character) : character))
    .replace(/^ | $|(?<= ) /g, codeOf)
}

function spelled(numbers: number[], sets: NumberSet[], code: 'usage' | 'seed-mismatch'): string {
  ensure(numbers.length === countOf(sets), code, say('seedMiscounted', { sets: setsSaid(sets), count: numbers.length }))
  const left = [...numbers]
  const parts = sets.map((set) => {
    const taken = left.splice(0, set.count)
    const outside = taken.find((number) => number < set.least || number > set.most)
    ensure(outside === undefined, code, say('seedOutOfRange', { set: setSaid(set), number: outside ?? 0 }))
    if (set.inOrder) return taken
    const twice = taken.find((number, position) => taken.indexOf(number) < position)
    ensure(twice === undefined, code, say('seedNumberTwice', { set: setSaid(set), number: twice ?? 0 }))
    return taken.sort((first, second) => first - second)
  })
  return parts.map((part) => part.join(' ')).join(' / ')
}

/** Every way of writing the same numbers gives one text. With no source, only its spaces and Unicode are tidied. */
export function seedTextFrom(typed: string, source: Source | null, code: 'usage' | 'seed-mismatch' = 'usage'): string {
  const text = normalised(typed)
  ensure(!invisible.test(text), code, say('seedInvisible', { text: madeVisible(text) }))
  if (!source) return text
  const stray = /[^0-9 ,;/+\p{Pd}]+/u.exec(text)
  ensure(!stray, code, say('seedStrayText', { sets: setsSaid(source.sets), text: stray?.[0] ?? '' }))
  const areDigits = source.sets.every(({ most }) => most < 10)
  return spelled((text.match(areDigits ? /[0-9]/g : /[0-9]+/g) ?? []).map(Number), source.sets, code)
}

export function checkSeedText(text: string, source: Source | null): void {
  const due = seedTextFrom(text, source, 'seed-mismatch')
  ensure(text === due, 'seed-mismatch', say('seedMisspelt', { text: madeVisible(text), due }))
}
