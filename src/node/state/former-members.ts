// People who have left the roster, and whom a round may still need.

import { ticketOf } from '../../core/crypto/tickets.js'
import type { RoundState } from '../../core/round/state.js'
import type { Person } from '../../roster/people/person.js'
import { roundKeyOf } from '../rules/actor.js'
import { enteredBy } from '../rules/entries.js'
import type { Core } from './core.js'

/** Which of these people have one of some tickets in a round. */
export function holders(core: Core, round: RoundState, tickets: Iterable<string>, people: Person[]): Person[] {
  const roundKey = people.length > 0 && roundKeyOf(core, round.charter)
  const held = new Set(roundKey ? tickets : [])
  return roundKey ? people.filter((person) => held.has(ticketOf(roundKey, core.people.identifierOf(person)))) : []
}

/** Someone whom a round has entered may yet be seated by it, and is owed a receipt. */
export function formerToKeep(core: Core, former: Person[]): Person[] {
  const { sitting, binding } = core.standing
  const entered = [...(sitting ? [sitting] : []), ...binding].flatMap((round) =>
    former.length === 0 ? [] : holders(core, round, enteredBy(core.ledger.records, round, core.key), former),
  )
  return [...new Set(entered)]
}
