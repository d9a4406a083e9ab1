// Who would lose a seat through a fill or an ended link. The operator sees this before signing.

import { listingOf, peopledIn } from '../../core/records/charter.js'
import type { Charter } from '../../core/records/kinds.js'
import { seatsLostWith, seatsNow } from '../../core/old-versions/round/seats-now.js'
import { drawnFrom } from '../../core/round/state.js'
import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { labelOf } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { contactsIn } from './contacts.js'

const maxNamed = 100

function describe(
  core: Core,
  childrenOf: (key: string, earlier: readonly string[]) => readonly string[] | undefined,
): Message[] {
  const { sitting: round } = core.standing
  if (!round) return []
  const sitting = drawnFrom(round)
  const lost = seatsLostWith(core.ledger.records, sitting, (key) =>
    childrenOf(key, listingOf(round.charter, key)?.children ?? []),
  )
  const contactOf = lost.size > 0 ? contactsIn(core, round, [...lost.values()].flat()) : undefined
  return [...lost].map(([name, tickets]) => {
    const people = tickets.map(
      (ticket) => labelOf(contactOf?.(ticket) ?? {}) || say('ticketHolder', { ticket: ticket.slice(0, 12) }),
    )
    return say('wouldLoseSeats', {
      count: tickets.length,
      name,
      people: listOf(
        people.sort((first, second) => (inEnglish(first) < inEnglish(second) ? -1 : 1)),
        maxNamed,
      ),
    })
  })
}

/** Names those who would lose their seats in this fill, because it lacks a link of the sitting round. */
export function lossesIn(core: Core, charter: Charter): Message[] {
  const before = core.standing.sitting?.charter
  const keepsAll = before?.assemblies.every(({ key, children }) =>
    children.every((child) => listingOf(charter, key)?.children.includes(child)),
  )
  return charter.purpose === 'fill' && (!keepsAll || before?.absent?.length)
    ? describe(core, (key) => listingOf(charter, key)?.children)
    : []
}

/** Names those who would lose their seats at the next fill if our link with `other` ended. */
export function lossesOnLeaving(core: Core, other: string): Message[] {
  const isCut = (parent: string, child: string): boolean =>
    [parent, child].includes(core.key) && [parent, child].includes(other)
  return describe(core, (key, earlier) => earlier.filter((child) => !isCut(key, child)))
}

/** Whether a fill would leave every seat as it is, as far as the profiles show. */
export function changesNothing(core: Core, charter: Charter): boolean {
  const { sitting } = core.standing
  if (!sitting || charter.purpose !== 'fill' || charter.renew) return false
  const isFull = seatsNow(core.ledger.records, drawnFrom(sitting)).outcome.assemblies.every(
    ({ seated, filled }) => seated.length === filled,
  )
  return (
    isFull &&
    peopledIn(charter).every(({ key, seats, rotate, members, sitting: own }) => {
      const was = listingOf(sitting.charter, key)
      return (
        own === sitting.id && rotate === 0 && was?.seats === seats && (was.members === members || was.members >= seats)
      )
    })
  )
}
