// The people behind the tickets of the sitting round, from our own roster and from the cards that we were sent.

import type { RoundState } from '../../core/round/state.js'
import type { Seat } from '../../core/old-versions/filling/keep.js'
import { invariant } from '../../errors.js'
import type { Person } from '../../roster/people/person.js'
import { roundKeyOf } from '../rules/actor.js'
import { type Card, readCards } from '../rules/cards.js'
import type { Core } from '../state/core.js'
import type { Answer, StoredAnswer } from '../store/outreach.js'

export interface ContactDetails extends Partial<Omit<Person, 'shared'>> {
  /** Set if assemblies give different names for one ticket. It may be two people who share a mailbox. */
  names?: { name: string; from: string }[]
}

/** The round key of a round that this assembly enrolled in. */
export function requireRoundKey(core: Core, { charter }: RoundState): Uint8Array {
  const roundKey = roundKeyOf(core, charter)
  invariant(roundKey, 'an assembly has the key of a round that it enrolled in')
  return roundKey
}

/** Another node can put anything in a card. */
const maxDetailLength = 500

function detailsOf({ id, name, email, phone }: Partial<Card>): ContactDetails {
  const cut = (text: string | undefined): string | undefined => text?.slice(0, maxDetailLength).toWellFormed()
  return { id: cut(id), name: cut(name), email: cut(email), phone: cut(phone) }
}

/** Normalises a name, so that case, accents, punctuation and the order of its words do not matter. */
function normalName(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  return words.sort().join(' ')
}

/** Returns a function that gives the contact details for each of these tickets. */
export function contactsIn(core: Core, round: RoundState, tickets: string[]): (ticket: string) => ContactDetails {
  const own = core.people.byTicket(requireRoundKey(core, round))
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
      ...(new Set(names.map(({ name }) => normalName(name))).size > 1 && { names }),
    }
  }
}

/** Gives those who are on our own roster their other columns. */
export async function addColumns(core: Core, listed: (ContactDetails & { ticket: string })[]): Promise<void> {
  const { sitting } = core.standing
  if (!sitting || !core.people.roster.columns) return
  const own = core.people.byTicket(requireRoundKey(core, sitting))
  const ours = listed.filter(({ ticket }) => own.has(ticket))
  const people = await core.store.withColumns(ours.map(({ ticket }) => own.get(ticket) as Person))
  for (const [place, { other }] of people.entries()) if (other) ours[place].other = other
}

/** Returns a function that gives a ticket's identifier, unless the card has not come or the details were erased. */
export function identifiersIn(
  core: Core,
  round: RoundState,
  tickets: string[],
): (ticket: string) => string | undefined {
  const own = core.people.byTicket(requireRoundKey(core, round))
  const cards = readCards(core, round, new Set(tickets))
  return (ticket) => {
    const [ours, card] = [own.get(ticket), cards.get(ticket)?.values().next().value]
    return ours ? core.people.identifierOf(ours) : card?.identifier
  }
}

/**
 * Returns a function that gives the answer noted for a ticket. With a `seat`, only an answer about that seat counts.
 */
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
