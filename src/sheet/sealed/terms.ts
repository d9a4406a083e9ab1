// An organiser's words for what a seal fixes: the term, and where the seed will come from.

import {
  checkSets,
  dayAfter,
  madeVisible,
  momentOf,
  type NumberSet,
  type Source,
  sourceLimits,
  sourceSaid,
  sourceSchema,
  timeSaid,
} from '../../core/audit/sealed/source.js'
import { type TermSeal, usualTermDays } from '../../core/audit/sealed/term.js'
import { date } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { partToRenew } from '../../core/selection/rotation/form.js'
import { ensure } from '../../errors.js'
import { type Message, say, sentences } from '../../messages/message.js'
import { cleanText } from '../../roster/formats/text.js'

export interface TermOptions {
  /** The part of those asked who are expected to serve. */
  expect?: string | number
  /** The days of the scheduled rotations. */
  rotateOn?: string[]
  termDays?: number
}

/** Where the seed will come from, and what the organiser asks of the term. */
export interface Terms extends TermOptions {
  source: Source
}

export function hasDates({ rotateOn = [], termDays }: TermOptions): boolean {
  return rotateOn.length > 0 || termDays !== undefined
}

export function expectedFrom({ expect }: TermOptions, usual = usualExpected): string {
  return expect === undefined ? usual : partToRenew(expect)
}

function isDay(text: string): boolean {
  return date.safeParse(text).success && new Date(text).toJSON()?.startsWith(text)
}

/** The term begins on the day of the source. `usual` is the expected part, unless the organiser gives another. */
export function termFrom(terms: Terms, usual?: string): Pick<TermSeal, 'source' | 'expected' | 'until' | 'rotations'> {
  const { source, rotateOn = [], termDays = usualTermDays } = terms
  const [from, until] = [dayAfter(source, 0), dayAfter(source, termDays)]
  const rotations = [...new Set(rotateOn)].sort()
  const wrong = rotations.find((day) => !isDay(day) || day <= from || day >= until)
  ensure(wrong === undefined, 'usage', say('rotationOutsideTerm', { day: wrong ?? '', from, until }))
  ensure(rotations.length <= limits.maxRotations, 'usage', say('tooManyRotations', { limit: limits.maxRotations }))
  return { source, expected: expectedFrom(terms, usual), until, rotations }
}

export interface SourceOptions {
  dice?: number
  /** Each such as "6 of 1-49". */
  numbers?: string[]
  inOrder?: boolean
  source?: string
  at?: string
}

function setFrom(text: string, inOrder: boolean): NumberSet {
  const form = /^(\d+) ?(?:of|from|\/|:) ?(?:(\d+) ?(?:\p{Pd}|to|\.\.) ?)?(\d+)$/iu.exec(cleanText(text))
  const [count, least, most] = [form?.[1], form?.[2] ?? 1, form?.[3]].map(Number)
  ensure(
    count >= 1 && most <= sourceLimits.highest,
    'usage',
    say('numberSetInvalid', { text, highest: sourceLimits.highest }),
  )
  return { count, least, most, inOrder }
}

function offsetAt(local: string): string {
  const minutes = -new Date(local).getTimezoneOffset()
  return `${minutes < 0 ? '-' : '+'}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`
}

/** A time with no zone is in this device's. */
function timeFrom(text: string): string {
  const form = /^(\d{4}-\d\d-\d\d)(?:T| at |,? )(\d\d?):(\d\d)(?::00(?:\.0+)?)? ?(Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i
  const [, day, hour = '', minute, utc, hours, minutes = '00'] = form.exec(cleanText(text)) ?? []
  const local = `${day}T${hour.padStart(2, '0')}:${minute}`
  const fault = say('timeInvalid', { text })
  const moment = new Date(`${local}Z`)
  ensure(day && moment.toJSON()?.startsWith(local), 'usage', fault)
  const time = local + (hours ? `${hours}:${minutes}` : utc ? '+00:00' : offsetAt(local))
  ensure(sourceSchema.shape.time.safeParse(time).success, 'usage', fault)
  return time
}

/** A seal proves nothing about a seed that is known already, so the time must be in the future. */
export function sourceFrom({ dice, numbers = [], inOrder = false, source, at }: SourceOptions): Source {
  const name = cleanText(source ?? '')
  ensure((dice !== undefined || numbers.length > 0) && name !== '' && at !== undefined, 'usage', say('sourceNeeded'))
  ensure(
    sourceSchema.shape.name.safeParse(name).success,
    'usage',
    say('sourceNameInvalid', { limit: sourceLimits.nameLength }),
  )
  const sets = numbers.map((text) => setFrom(text, inOrder))
  if (dice !== undefined) sets.unshift({ count: dice, least: 1, most: 6, inOrder: true })
  checkSets(sets, 'usage')
  const made = { name, time: timeFrom(at), sets }
  ensure(
    momentOf(made) > Date.now(),
    'usage',
    say('seedAlreadyPast', { name: madeVisible(name), time: timeSaid(made.time) }),
  )
  return made
}

/** What the organiser publishes before the seed is known. */
export function announcementOf(
  { fingerprint, title, people }: { fingerprint: string; title?: string; people: unknown[] },
  seatsOfEach: number[],
  source: Source,
): Message {
  return sentences(
    say('announcement', { fingerprint, title }),
    say('announcedSize', { people: people.length, assemblies: seatsOfEach.length, seats: seatsOfEach[0] }),
    say('seedWillBe', { source: sourceSaid(source) }),
  )
}

/** A draw may be rehearsed, so this only warns. */
export function clockWarnings(source: Source | null | undefined): Message[] {
  if (!source || momentOf(source) <= Date.now()) return []
  return [say('seedNotYetDue', { name: madeVisible(source.name), time: timeSaid(source.time) })]
}
