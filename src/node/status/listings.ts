// Lists of people in the sitting term: who is next for a seat, who would lose one if we left, and everyone's receipt.

import { hexToBytes } from '@noble/hashes/utils.js'
import { receiptWith, withLinks } from '../../core/report/receipt.js'
import type { Kind } from '../../core/selection/census/kinds.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { hasEntered } from '../../core/term/term.js'
import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Receipt } from '../../roster/exports.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { enteredHere, openingsHere, ownTerm } from '../state/roster-index.js'
import { passesAnswered } from '../state/seats.js'
import { contactsOf, type Holder, labelFor, sittingRound, sittingTerm } from './result.js'

const maxNamed = 100

/** A parent that ends a link takes nobody's seat: that waits for the next draw. It loses their details. */
export function lossesOnLeaving(core: Core, other: string): Message[] {
  const sitting = ownTerm(core)
  const parent = sitting?.term.assemblies.get(other)
  if (sitting?.own.children.includes(other) && sitting.own.sitters.some(({ source }) => source === other))
    return [say('wouldLoseNames', { name: parent?.name ?? '' })]
  if (!sitting || !parent?.children.includes(core.key)) return []
  const contacts = new Contacts(core, sitting)
  const ticketsOf = (sitters: { ticket: string }[]): string[] => sitters.map(({ ticket }) => ticket)
  const lost = new Map([[other, ticketsOf(parent.sitters.filter(({ source }) => source === core.key))]])
  // An assembly that is reached by two ways comes after both only if it is looked at again.
  const above = ancestorsOf(sitting.term, other)
  for (const { key, sitters } of above.flatMap(() => above)) {
    const through = sitters.filter(({ source, ticket }) => lost.get(source ?? '')?.includes(ticket))
    lost.set(key, ticketsOf(through))
  }
  return [...lost].flatMap(([key, tickets]) => {
    if (tickets.length === 0) return []
    const people = tickets.map((ticket) => labelFor(contacts, ticket))
    people.sort((first, second) => (inEnglish(first) < inEnglish(second) ? -1 : 1))
    const name = sitting.term.assemblies.get(key)?.name as string
    return say('wouldLoseSeats', { count: tickets.length, name, people: listOf(people, maxNamed) })
  })
}

export interface WaitingPerson extends Holder {
  /** From 1, among those who wait for the same seats. */
  place: number
  /** The child whose seats they wait for. It is `null` for this assembly's own list. */
  through: string | null
  /** They have been taken off the roster or excluded, and will be passed over when their turn comes. */
  isOffRoster?: true
  /** They were added after the draw. */
  isAdded?: true
  /** Why they will be passed over, going by their answer to a wave. */
  willPass?: Pass['reason']
  /** In a balanced draw. A vacant seat goes to the first of its own kind. */
  kind?: Kind
}

export interface Waiting {
  name: string
  people: WaitingPerson[]
}

/** This assembly's list, without those who sit or were passed over. A parent's follows its children's sitting members. */
export async function waitingOf(core: Core, first = Number.POSITIVE_INFINITY): Promise<Waiting> {
  const sitting = sittingTerm(core)
  const { seats } = listsFor(core, core.standing)
  const { term, own } = sitting
  const contacts = new Contacts(core, sitting)
  const describe = (ticket: string, at: number, through: string | null, kind?: Kind): WaitingPerson => ({
    place: at + 1,
    ...contacts.detailsOf(ticket),
    through,
    ...(kind && { kind }),
    ...(contacts.isOffRoster(ticket) && { isOffRoster: true }),
  })
  const people: WaitingPerson[] = []
  const answered = passesAnswered(core)
  for (const { ticket, isAdded, kind } of seats.listOf(own.key).waiting()) {
    if (people.length >= first) break
    const willPass = answered(ticket).find(({ above }) => above === null)?.reason
    people.push({
      ...describe(ticket, people.length, null, kind),
      ...(isAdded && { isAdded }),
      ...(willPass && { willPass }),
    })
  }
  const seated = new Set(own.seated)
  const offered = own.children.flatMap((child) =>
    seats
      .offeredBy(child, own.key)
      .filter(({ ticket }) => !seated.has(ticket))
      .map(({ ticket, turn }, at) => describe(ticket, at, term.assemblies.get(child)?.name as string, turn.kind)),
  )
  const shown = [...people, ...offered].sort((one, other) => one.place - other.place).slice(0, first)
  await contacts.addColumns(shown)
  return { name: own.name, people: shown }
}

/** One receipt for each of our own members who is entered in the term. */
export async function receiptsOf(core: Core): Promise<{ round: string; receipts: Receipt[] }> {
  const { id: round, charter } = sittingRound(core)
  const own = ownTerm(core)?.own
  if (!own) return { round, receipts: [] }
  const openings = openingsHere(core, own)
  const listed = [...enteredHere(core, own)]
    .filter(([ticket]) => hasEntered(own, ticket))
    .map(([ticket, { identifier, person }]) => {
      const { id, name, email, phone } = person
      const receipt = receiptWith(openings.of(identifier), identifier, charter.version)
      return { ticket, id, name, email, phone, receipt }
    })
  await contactsOf(core).addColumns(listed)
  const receipts = listed.map(({ ticket: _, ...receipt }) => receipt)
  return { round, receipts: withLinks(receipts, core.local.notice?.url) }
}

/** Returns a function that gives a sitting member's receipt, unless their card has not come or they were erased. */
export function receiptFinder(core: Core) {
  const { version } = sittingRound(core).charter
  const contacts = contactsOf(core)
  return ({ ticket }: { ticket: string }): Pick<Receipt, 'receipt' | 'link'> | undefined => {
    const card = contacts.cardOf(ticket)
    if (!card) return undefined
    const receipt = receiptWith(hexToBytes(card.opening), card.identifier, version)
    return withLinks([{ receipt }], core.local.notice?.url)[0]
  }
}
