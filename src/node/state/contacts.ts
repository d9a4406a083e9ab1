// The people behind the tickets of the sitting term, from our own roster and from the cards that we were sent.

import { reach } from '../../core/records/graph.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered } from '../../core/term/term.js'
import { nameWords } from '../../roster/people/evidence.js'
import type { Sourced } from '../../roster/people/person.js'
import { type Card, cardOf, cardsOwed, oldCardsFrom, readLetter } from '../rules/cards.js'
import { type Answer, hasAnswered, type StoredAnswer } from '../store/outreach.js'
import type { Core } from './core.js'
import { type EnteredPerson, enteredHere, type OwnTerm, openingsHere } from './roster-index.js'
import { answersInTerm, isInOpenWave } from './seats.js'

export interface ContactDetails extends Omit<Sourced, 'shared'> {
  /** Set if assemblies give different names for one ticket. It may be two people who share a mailbox. */
  names?: { name: string; from: string }[]
}

export function descendantsOf({ term, own }: OwnTerm): SittingAssembly[] {
  const [, ...below] = reach(own.key, (key) => term.assemblies.get(key)?.children)
  return below.map((key) => term.assemblies.get(key) as SittingAssembly)
}

/** By ticket, and then by the sender's name. A card counts only if it opens a ticket that its sender entered. */
function cardsSent(core: Core, sitting: OwnTerm): Map<string, Map<string, Card>> {
  const cards = new Map<string, Map<string, Card>>()
  const forgotten = new Set(core.outreach.forgotten)
  // An assembly that is no longer linked could not tell us of an erasure.
  for (const sender of descendantsOf(sitting).filter(({ key }) => core.ledger.graph.has(key))) {
    const box = core.mail.from(sender.key)
    const letter = readLetter(box)
    // An old card is a record, which nothing can erase. So it counts only until its sender has updated.
    const sent: [string, Card][] =
      box === undefined && core.ledger.isOld(sender.key)
        ? oldCardsFrom(core, sitting.own.keyRound, sender.key)
        : letter.cards.map((card, at) => [letter.tickets[at], card])
    for (const [ticket, card] of sent) {
      if (hasEntered(sender, ticket) && !forgotten.has(ticket))
        cards.set(ticket, (cards.get(ticket) ?? new Map()).set(sender.name, card))
    }
  }
  return cards
}

/**
 * The assemblies below us that owe us a card for one of our members. One that has sent its box owes none for the erased,
 * or for those who have yet to answer it.
 */
export function awaitedCards(core: Core, sitting: OwnTerm): SittingAssembly[] {
  const { own } = sitting
  const cards = cardsSent(core, sitting)
  return descendantsOf(sitting).filter((sender) => {
    if (!core.ledger.graph.has(sender.key)) return false
    const { unnamed, unanswered } = readLetter(core.mail.from(sender.key))
    const excused = new Set([...unnamed, ...unanswered, ...core.outreach.forgotten])
    return cardsOwed(sender, own).some(
      (ticket) => !cards.has(ticket) && !excused.has(ticket) && !hasEntered(own, ticket),
    )
  })
}

/** Another node can put anything in a card. */
const maxDetailLength = 500

function detailsOf({ id, name, email, phone }: Partial<Card>): ContactDetails {
  const cut = (text: string | undefined): string | undefined => text?.slice(0, maxDetailLength).toWellFormed()
  return { id: cut(id), name: cut(name), email: cut(email), phone: cut(phone) }
}

/** Who is behind each ticket, as far as this node can tell. */
export class Contacts {
  readonly #core: Core
  readonly #own: SittingAssembly
  readonly #term: OwnTerm['term']
  /** By ticket: the key of a member's own assembly, if that is another. */
  readonly #owners = new Map<string, string>()
  readonly #ours: ReadonlyMap<string, EnteredPerson>
  readonly #cards: Map<string, Map<string, Card>>
  readonly #answers = new Map<string | number, StoredAnswer>()

  constructor(core: Core, sitting: OwnTerm) {
    this.#core = core
    this.#own = sitting.own
    this.#ours = enteredHere(core, sitting.own)
    this.#cards = cardsSent(core, sitting)
    this.#term = sitting.term
    for (const { ticket, owner } of sitting.own.sitters)
      if (owner && owner !== core.key) this.#owners.set(ticket, owner)
    for (const each of answersInTerm(core, sitting.own)) {
      this.#answers.set(each.ticket, each).set(each.uid ?? each.identifier ?? each.ticket, each)
    }
  }

  detailsOf(ticket: string): ContactDetails & { ticket: string } {
    const ours = this.#ours.get(ticket)?.person
    const sent = [...(this.#cards.get(ticket) ?? [])]
    const names = [...(ours ? [[this.#core.profile.name, ours] as const] : []), ...sent].flatMap(([from, card]) => {
      const { name } = detailsOf(card)
      return name ? { name, from } : []
    })
    return {
      ...detailsOf(ours ?? Object.assign({}, ...sent.map(([, card]) => card).reverse())),
      ...(new Set(names.map(nameWords)).size > 1 && { names }),
      ticket,
    }
  }

  /** Nothing, if their card has not come or their details were erased. */
  cardOf(ticket: string): Card | undefined {
    const ours = this.#ours.get(ticket)
    if (!ours) return this.#cards.get(ticket)?.values().next().value
    return cardOf(openingsHere(this.#core, this.#own).of(ours.identifier), { identifier: ours.identifier })
  }

  /** The names of the assemblies that have sent us their card. */
  sendersOf(ticket: string): string[] {
    return [...(this.#cards.get(ticket)?.keys() ?? [])]
  }

  /** What their answer is kept under besides their ticket, so that it goes when they are erased. */
  holderOf(ticket: string): Pick<StoredAnswer, 'uid' | 'identifier'> {
    const uid = this.#ours.get(ticket)?.uid
    return uid === undefined ? { identifier: this.identifierOf(ticket) } : { uid }
  }

  /** On our roster today, or else on their card. */
  identifierOf(ticket: string): string | undefined {
    const row = this.#ours.get(ticket)?.row
    return row ? this.#core.people.identifierOf(row) : this.cardOf(ticket)?.identifier
  }

  /** Whether they are one of ours, and have been taken off the roster or excluded since the draw. */
  isOffRoster(ticket: string): boolean {
    return hasEntered(this.#own, ticket) && !this.#ours.get(ticket)?.isPresent
  }

  /** What was noted on this node. */
  notedFor(ticket: string): StoredAnswer | undefined {
    if (this.#answers.size === 0) return undefined
    return (
      this.#answers.get(this.#ours.get(ticket)?.uid ?? ticket) ??
      this.#answers.get(ticket) ??
      this.#answers.get(this.identifierOf(ticket) ?? ticket)
    )
  }

  /** Whether a member's own assembly has sent us this word about them. */
  isSaidBelow(ticket: string, word: 'accepted' | 'named' | 'unanswered'): boolean {
    const owner = this.#owners.get(ticket)
    return owner !== undefined && readLetter(this.#core.mail.from(owner))[word].includes(ticket)
  }

  /** An answer that was given here comes before an acceptance that came with their card. */
  answerOf(ticket: string): Answer | undefined {
    const found = this.notedFor(ticket)
    if (!(found && hasAnswered(found)) && this.isSaidBelow(ticket, 'accepted')) {
      return { status: 'accepted', ...(found?.note && { note: found.note }), named: this.isSaidBelow(ticket, 'named') }
    }
    if (!found) return undefined
    const { status, date, note, named, asked, notAbove = [] } = found
    const declinesAbove = notAbove.flatMap((key) => this.#term.assemblies.get(key)?.name ?? [])
    return {
      status,
      ...(date && { date }),
      ...(note && { note }),
      named,
      ...(isInOpenWave(found) && { askedUntil: asked?.until }),
      ...(declinesAbove.length > 0 && { declinesAbove }),
    }
  }

  /** Gives those who are on our own roster the number of their row, and its other columns. */
  async addColumns(listed: (ContactDetails & { ticket: string })[]): Promise<void> {
    const { people: present, columns, fileRows } = this.#core.people.roster
    const ours = listed.flatMap((each) => {
      const entered = this.#ours.get(each.ticket)
      return entered ? { each, row: entered.row } : []
    })
    const numbers = new Map(ours.map(({ row }) => [row, 0]))
    fileRows?.forEach((number, at) => {
      if (numbers.has(present[at])) numbers.set(present[at], number)
    })
    for (const { each, row } of ours) if (numbers.get(row)) each.row = numbers.get(row)
    if (!columns) return
    const people = await this.#core.store.withColumns(ours.map(({ row }) => row))
    for (const [place, { other }] of people.entries()) if (other) ours[place].each.other = other
  }
}
