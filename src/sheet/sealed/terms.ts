// An organiser's words for the term that a seal fixes.

import { dayAfter, type Source } from '../../core/audit/sealed/source.js'
import { type TermSeal, usualTermDays } from '../../core/audit/sealed/term.js'
import { date } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { partToRenew } from '../../core/selection/rotation/form.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'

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
