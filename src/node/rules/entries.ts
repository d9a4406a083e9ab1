// The people that an enrolment enters, and what it says about the term before it.

import { ticketOf } from '../../core/crypto/tickets.js'
import { oldCitations } from '../../core/old-versions/index.js'
import { entryOf, isWitnessIn, programOf } from '../../core/records/charter.js'
import type { Charter, Fields } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import { upgradedBy } from '../../core/term/draw.js'
import { isUpgrade } from '../../core/term/members.js'
import { checkLineage } from '../../core/term/rules.js'
import { hasEntered, termOf } from '../../core/term/term.js'
import { invariant } from '../../errors.js'
import { type Actor, enteredIn, identifiersFor, sortedTicketsOf, ticketsOf } from './actor.js'
import { latestChanges, listsFor } from './changes.js'
import { countServed } from './served.js'
import type { Standing } from './standing.js'

type Entries = Pick<Fields<'enrolment'>, 'tickets' | 'excluded' | 'changes' | 'aliases' | 'kinds'>

const nobody: Entries = { tickets: [], excluded: 0, changes: [], aliases: null }

/** Whether we make tickets under a round's own key. No other assembly is sent it. */
export function needsRoundKey({ ledger: { records } }: Pick<Actor, 'ledger'>, charter: Charter, key: string): boolean {
  if (isWitnessIn(charter, key)) return false
  if (charter.purpose === 'draw' || !entryOf(charter, key)?.sitting) return true
  return checkLineage(records, charter)?.matching.has(key) === true
}

/** The tickets of those who have joined our roster since the draw. */
export function newcomers(actor: Actor, standing: Standing): string[] {
  const { own } = listsFor(actor, standing)
  const out = own.rounds[0].excludesServed && actor.sittingOut(own.rounds[0])
  const people = [...enteredIn(actor, own.keyRound)].filter(([, { identifier }]) => !out?.has(identifier))
  return sortedTexts(people.flatMap(([ticket, { isPresent }]) => (isPresent && !hasEntered(own, ticket) ? ticket : [])))
}

/** The kind of each of these tickets, in their order. */
function lettersOf(actor: Actor, charter: Charter, roundKey: Uint8Array, tickets: readonly string[]): string {
  const [{ letterOf }, identifiers] = [actor.kindsUnder(charter), identifiersFor(actor, charter)]
  const letters = new Map(ticketsOf(roundKey, identifiers).map((ticket, at) => [ticket, letterOf(identifiers[at])]))
  return tickets.map((ticket) => letters.get(ticket)).join('')
}

export function entriesFor(actor: Actor, standing: Standing, charter: Charter, roundKey?: Uint8Array): Entries {
  const { records, self } = actor.ledger
  if (isWitnessIn(charter, self)) return nobody
  if (isUpgrade(records, charter)) return { ...nobody, changes: oldCitations(records, upgradedBy(records, charter)) }
  const lists = standing.sitting && termOf(records, standing.sitting.charter).lists
  const changes = lists?.members.has(self) ? latestChanges(lists, self, charter).map(idOf).sort() : []
  if (charter.purpose === 'draw' || !lists) {
    invariant(roundKey, 'an assembly that enters its roster has the round key')
    const tickets = sortedTicketsOf(roundKey, identifiersFor(actor, charter))
    return {
      ...nobody,
      tickets,
      ...(charter.balance && { kinds: lettersOf(actor, charter, roundKey, tickets) }),
      excluded: actor.roster.excluded.length + countServed(actor, charter),
      changes: charter.renew ? changes : [],
    }
  }
  const roles = checkLineage(records, charter)
  const { own } = listsFor(actor, standing)
  const people = roundKey && enteredIn(actor, own.keyRound)
  const aliasOf = (ticket: string): string => {
    const identifier = people?.get(ticket)?.identifier
    // Someone who has been erased cannot be matched, and stays a person of their own.
    return roundKey && identifier ? ticketOf(roundKey, identifier) : ticket
  }
  return {
    // Only an operator's own fill adds their people, since a keeper takes part unasked.
    tickets: programOf(charter, self) === programOf(charter, charter.author) ? newcomers(actor, standing) : [],
    excluded: 0,
    changes: roles?.asked.has(self) ? changes : [],
    aliases: roles?.matching.has(self) ? own.entered[0].map(aliasOf) : null,
  }
}
