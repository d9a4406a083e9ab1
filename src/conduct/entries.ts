// The people that an enrolment enters, and what it says about those of the sitting round.
import { ticketOf } from '../crypto/tickets.js'
import { invariant } from '../errors.js'
import type { Charter, Enrolment } from '../records/kinds.js'
import { drawnFrom, type RoundState } from '../round/state.js'
import { type Actor, roundKeyOf } from './actor.js'

type Entries = Pick<Enrolment, 'tickets' | 'excluded' | 'vacated' | 'carried'>

export function entriesFor(
  actor: Actor,
  sitting: RoundState | undefined,
  charter: Charter,
  roundKey: Uint8Array,
): Entries {
  const { identifiers, excluded } = actor.roster
  const { records, self } = actor.ledger
  if (charter.purpose === 'draw' || !sitting) {
    const tickets = identifiers.map((identifier) => ticketOf(roundKey, identifier)).sort()
    return { tickets, excluded: excluded.length, vacated: [], carried: null }
  }

  const earlierKey = roundKeyOf(actor, sitting.charter)
  invariant(earlierKey, 'an assembly has the key of a round that it enrolled in')
  // An exclusion keeps someone out of a draw. It does not take away a seat that they hold.
  const seated = new Set(drawnFrom(sitting).handover.outcome.assemblies.flatMap((assembly) => assembly.seated))
  const entered = [...identifiers, ...excluded.filter((identifier) => seated.has(ticketOf(earlierKey, identifier)))]
  const people = entered
    .map((identifier) => ({ identifier, ticket: ticketOf(roundKey, identifier) }))
    .sort((first, second) => (first.ticket < second.ticket ? -1 : 1))

  let carried: Entries['carried'] = null
  if (sitting.charter.keyHash !== charter.keyHash) {
    const places = new Map(people.map(({ identifier }, place) => [ticketOf(earlierKey, identifier), place]))
    const before = sitting.enrolments.find(({ author }) => author === self) as Enrolment
    carried = before.tickets.map((ticket) => places.get(ticket) ?? null)
  }
  return {
    tickets: people.map(({ ticket }) => ticket),
    excluded: identifiers.length + excluded.length - entered.length,
    vacated: records
      .inRound(sitting.charter, 'vacancy', self)
      .map(({ ticket }) => ticket)
      .sort(),
    carried,
  }
}
