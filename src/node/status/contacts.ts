// The people behind the tickets of the sitting round, from our own roster and from the cards that we were sent.

import type { RoundState } from '../../core/round/state.js'
import { invariant } from '../../errors.js'
import type { Person } from '../../roster/people/person.js'
import { roundKeyOf } from '../rules/actor.js'
import { type Card, readCards } from '../rules/cards.js'
import type { Core } from '../state/core.js'

export interface Known extends Partial<Omit<Person, 'shared'>> {
  /** Where assemblies give different names for one ticket. It may be two people who share a mailbox. */
  names?: { name: string; from: string }[]
}

export function keyOf(core: Core, { charter }: RoundState): Uint8Array {
  const roundKey = roundKeyOf(core, charter)
  invariant(roundKey, 'an assembly has the key of a round that it enrolled in')
  return roundKey
}

/** Another node can put anything in a card. */
const maxDetailLength = 500

function detailsOf({ id, name, email, phone }: Partial<Card>): Known {
  const cut = (text: string | undefined): string | undefined => text?.slice(0, maxDetailLength).toWellFormed()
  return { id: cut(id), name: cut(name), email: cut(email), phone: cut(phone) }
}

/** Case, accents, punctuation and the order of a name's parts make no other person. */
function gistOf(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  return words.sort().join(' ')
}

export function contactsIn(core: Core, round: RoundState, tickets: string[]): (ticket: string) => Known {
  const own = core.people.byTicket(keyOf(core, round))
  const cards = readCards(core, round, new Set(tickets))
  return (ticket) => {
    const ours = own.get(ticket)
    const sent = [...(cards.get(ticket) ?? [])]
    const names = [...(ours ? [[core.profile.name, ours] as const] : []), ...sent].flatMap(([from, card]) => {
      const { name } = detailsOf(card)
      return name ? { name, from } : []
    })
    return {
      ...detailsOf(ours ?? Object.assign({}, ...sent.map(([, card]) => card).reverse())),
      ...(new Set(names.map(({ name }) => gistOf(name))).size > 1 && { names }),
    }
  }
}

/** Gives those who are on our own roster their other columns. */
export async function addColumns(core: Core, listed: (Known & { ticket: string })[]): Promise<void> {
  const { sitting } = core.standing
  if (!sitting || !core.people.roster.columns) return
  const own = core.people.byTicket(keyOf(core, sitting))
  const ours = listed.filter(({ ticket }) => own.has(ticket))
  const people = await core.store.withColumns(ours.map(({ ticket }) => own.get(ticket) as Person))
  for (const [place, { other }] of people.entries()) if (other) ours[place].other = other
}

/** Nothing for someone whose card has not come, or whose details were erased. */
export function identifiersIn(
  core: Core,
  round: RoundState,
  tickets: string[],
): (ticket: string) => string | undefined {
  const own = core.people.byTicket(keyOf(core, round))
  const cards = readCards(core, round, new Set(tickets))
  return (ticket) => {
    const [ours, card] = [own.get(ticket), cards.get(ticket)?.values().next().value]
    return ours ? core.people.identifierOf(ours) : card?.identifier
  }
}
