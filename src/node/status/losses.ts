// Who would lose a seat if we left a parent. The operator sees this before signing.

import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { labelOf } from '../../roster/people/person.js'
import { ancestorsOf } from '../rules/cards.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'

const maxNamed = 100

/** A parent that ends a link takes nobody's seat: that waits for the next draw. It loses their details. */
export function lossesOnLeaving(core: Core, other: string): Message[] {
  const sitting = ownTerm(core)
  const parent = sitting?.term.assemblies.get(other)
  if (sitting?.own.children.includes(other) && sitting.own.sitters.some(({ source }) => source === other))
    return [say('wouldLoseNames', { name: parent?.name ?? '' })]
  if (!sitting || !parent?.children.includes(core.key)) return []
  const contacts = new Contacts(core, sitting)
  const lost = new Map([
    [other, parent.sitters.filter(({ source }) => source === core.key).map(({ ticket }) => ticket)],
  ])
  // An assembly that is reached by two ways comes after both only if it is looked at again.
  const above = ancestorsOf(sitting.term, other)
  for (const { key, sitters } of above.flatMap(() => above)) {
    lost.set(
      key,
      sitters.filter(({ source, ticket }) => lost.get(source ?? '')?.includes(ticket)).map(({ ticket }) => ticket),
    )
  }
  return [...lost].flatMap(([key, tickets]) => {
    const people = tickets.map(
      (ticket) => labelOf(contacts.detailsOf(ticket)) || say('ticketHolder', { ticket: ticket.slice(0, 12) }),
    )
    people.sort((first, second) => (inEnglish(first) < inEnglish(second) ? -1 : 1))
    const name = sitting.term.assemblies.get(key)?.name as string
    return tickets.length > 0
      ? say('wouldLoseSeats', { count: tickets.length, name, people: listOf(people, maxNamed) })
      : []
  })
}
