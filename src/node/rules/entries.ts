// The people that an enrolment enters, and what it says about those of the sitting round.

import type { Charter, Enrolment } from '../../core/records/kinds.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import { replacementsIn } from '../../core/old-versions/round/replacements.js'
import { declaredBy, seatsNow } from '../../core/old-versions/round/seats-now.js'
import { drawnFrom, type RoundState } from '../../core/round/state.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import { placeIn } from '../../core/selection/census/lookup.js'
import { invariant } from '../../errors.js'
import { type Actor, roundKeyOf, sortedTicketsOf, ticketsOf } from './actor.js'
import { sittingIn } from './standing.js'

type Entries = Pick<
  Enrolment,
  'tickets' | 'excluded' | 'vacated' | 'carried' | 'dropped' | 'replacement' | 'unanswered'
>

const afresh = { vacated: [], carried: null, dropped: null, replacement: null, unanswered: null }

/** A witness has no round key, and enters nobody. */
export function entriesFor(
  actor: Actor,
  round: RoundState | undefined,
  charter: Charter,
  roundKey: Uint8Array | undefined,
): Entries {
  const { identifiers, excluded } = actor.roster
  const { records, self } = actor.ledger
  if (!roundKey) return { ...afresh, tickets: [], excluded: 0 }
  if (charter.purpose === 'draw' || !round) {
    return { ...afresh, tickets: sortedTicketsOf(roundKey, identifiers), excluded: excluded.length }
  }

  const earlierKey = roundKeyOf(actor, round.charter)
  invariant(earlierKey, 'an assembly has the key of a round that it enrolled in')
  const sitting = drawnFrom(round)
  // An exclusion keeps someone out of a draw. It does not take away a seat that they hold.
  const seated = new Set(seatsNow(records, sitting).outcome.assemblies.flatMap((assembly) => assembly.seated))
  const kept = excluded.filter((_, place) => seated.has(ticketsOf(earlierKey, excluded)[place]))
  const under = (key: Uint8Array): string[] => [...ticketsOf(key, identifiers), ...ticketsOf(key, kept)]
  const before = sitting.rosters.get(self) as readonly string[]
  const { last, awaited } = replacementsIn(records, sitting).lines.get(self) ?? {}
  const unsorted = under(roundKey)
  const tickets = sortedTexts(unsorted)
  const entries: Entries = {
    ...{ ...afresh, tickets, excluded: excluded.length - kept.length },
    vacated: declaredBy(records, sitting, self),
    replacement: last ? idOf(last.request) : null,
    unanswered: awaited ? idOf(awaited.request) : null,
  }
  if (round.charter.keyHash !== charter.keyHash) {
    const renamed = new Map(under(earlierKey).map((old, place) => [old, unsorted[place]]))
    return {
      ...entries,
      carried: before.map((old) => (renamed.has(old) ? placeIn(tickets, renamed.get(old) as string) : null)),
    }
  }
  const added = tickets.filter((ticket) => placeIn(before, ticket) === -1)
  const dropped = before.filter((ticket) => placeIn(tickets, ticket) === -1)
  return added.length + dropped.length > tickets.length ? entries : { ...entries, tickets: added, dropped }
}

/** Everyone whom an assembly has entered in a round, or in its attempt at one. It may name a few who have been dropped. */
export function enteredBy(records: RecordSet, round: RoundState, key: string): readonly string[] {
  const whole = round.proposal?.rosters.get(key)
  if (whole) return whole
  const [{ tickets, dropped }] = records.inRound(round.charter, 'enrolment', key)
  return dropped ? [...tickets, ...(sittingIn(records, round.charter, key)?.rosters.get(key) ?? [])] : tickets
}
