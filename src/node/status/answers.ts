// What each of those who were drawn has answered, as far as the organiser has noted it.
import type { RoundState } from '../../core/round/state.js'
import type { Seat } from '../../core/selection/term/keep.js'
import type { Core } from '../state/core.js'
import type { Answer, StoredAnswer } from '../store/outreach.js'
import { identifiersIn } from './contacts.js'

/** With a `seat`, only an answer about that very seat counts. */
export function answersIn(
  core: Core,
  round: RoundState,
  tickets: string[],
): (ticket: string, seat?: Seat) => Answer | undefined {
  const { answers } = core.outreach
  if (answers.length === 0) return () => undefined
  const identifierAt = identifiersIn(core, round, tickets)
  const stored = new Map<string, StoredAnswer>()
  for (const each of answers) stored.set(each.ticket, each).set(each.identifier ?? each.ticket, each)
  return (ticket, seat) => {
    const found = stored.get(identifierAt(ticket) ?? ticket) ?? stored.get(ticket)
    if (!found || (seat && (found.since !== seat.since || found.step !== seat.step))) return undefined
    const { status, date, note, named } = found
    return { status, ...(date && { date }), ...(note && { note }), named }
  }
}
