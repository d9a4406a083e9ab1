// When a list has passed over more people than an honest one would. See "Too many passes" in protocol/lists.md.

import { remembered } from '../arithmetic/lists.js'
import { type Kind, keyOfKind } from '../census/kinds.js'
import { readRenewal } from '../rotation/form.js'
import type { Allotment, Source } from './allotment.js'
import type { Passed, Seats } from './seats.js'

/** The part of those asked who are expected to serve, unless the convener says otherwise. */
export const usualExpected = '2/3'

export function isLower(first: string, second: string): boolean {
  const [one, other] = [first, second].map(readRenewal)
  return one.fresh * other.whole < other.fresh * one.whole
}

/** An honest list is in doubt less than once in this many terms. */
const falseAlarmOdds = 100

/**
 * Whether an honest list would pass over as many as this, before `seats` people had said yes, less than once in `odds`.
 * That is the tail of the negative binomial: fewer than `seats` say yes among the first `seats + passes - 1`.
 */
export function isTooMany(passes: number, seats: number, expected: string, odds = falseAlarmOdds): boolean {
  const { fresh, whole } = readRenewal(expected)
  if (passes * fresh <= seats * (whole - fresh)) return false
  if (fresh === whole) return true
  const [yes, no, asked] = [fresh, whole - fresh, seats + passes - 1].map(BigInt)
  let term = no ** asked
  let tail = 0n
  for (let serving = 0n; serving < seats; serving++) {
    tail += term
    term = (term * (asked - serving) * yes) / ((serving + 1n) * no)
  }
  return tail * BigInt(odds) < BigInt(whole) ** asked
}

export interface Excess {
  source: Source
  kind?: Kind
  seats: number
  passes: number
}

/**
 * The sources of an assembly's seats whose lists are in doubt. The seats that a source gained in a later round count as a
 * source of their own, and so do those of each kind. The one in a hundred is divided among them all.
 */
export function excessIn({ id, seats: all }: Allotment, seats: Seats, expected: string): Excess[] {
  type Line = Pick<Passed, 'source' | 'since' | 'wanted'>
  const keyOf = ({ source, since, wanted }: Line): string => `${source}/${since}/${keyOfKind(wanted)}`
  const lines = new Map<string, Line & { count: number; served: number; passes: number }>()
  for (const seat of all) {
    const line = { ...seat, wanted: seats.wantedBy(seat, id), count: 0, served: 0, passes: 0 }
    remembered(lines, keyOf(line), () => line).count++
  }
  for (const passed of seats.passedIn(id)) {
    const line = lines.get(keyOf(passed))
    if (line) line[passed.reason === 'served' ? 'served' : 'passes']++
  }
  return [...lines.values()].flatMap(({ source, wanted, count, served, passes }) =>
    // A seat rotates once. Others who have served below may have been ahead without ever sitting here.
    isTooMany(passes, count + Math.min(served, count), expected, falseAlarmOdds * lines.size)
      ? { source, kind: wanted, seats: count, passes }
      : [],
  )
}
