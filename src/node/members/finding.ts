// Sitting members as the organiser refers to them.
import { say } from '../../messages/message.js'
import { findOne, findPeople } from '../../roster/people/person.js'
import type { Known } from '../status/contacts.js'
import type { SittingMember } from '../status/result.js'

/** `text` is an id, an address, a name or the start of a ticket. Ids from different rosters may coincide. */
export function matching<Holder extends Known & { ticket: string }>(holders: Holder[], text: string): Holder[] {
  const byTicket = holders.filter(({ ticket }) => text.length >= 8 && ticket.startsWith(text))
  const people = holders.map((holder) => ({ ...holder, id: holder.id ?? holder.ticket, holder }))
  return byTicket.length > 0 ? byTicket : (findPeople(people, text) as typeof people).map(({ holder }) => holder)
}

export function findSitting(
  { members, name }: { members: SittingMember[]; name: string },
  text: string,
): SittingMember {
  const found = matching(members, text)
  // With none or several this fails, and offers the choice by ticket.
  const choices = found.map(({ ticket }) => ({ id: ticket.slice(0, 12), name: text }))
  if (found.length !== 1) findOne(choices, text, say('whoSitsIn', { name }))
  return found[0]
}
