// What assemblies send each other by mail: the contact details of those who sit above, and a parent's wish that a seat
// be given up. See "Cards" in protocol/conduct.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { openBox } from '../../core/crypto/box.js'
import { openingOf, ticketFromOpening, ticketOf } from '../../core/crypto/tickets.js'
import { hex32, list, parseJson } from '../../core/records/fields.js'
import { reach } from '../../core/records/graph.js'
import type { Charter, RecordOf } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { chainOf, charterOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered, parentsIn, type Term } from '../../core/term/term.js'
import type { Actor } from './actor.js'
import { oldKeyOf } from './tickets/keys.js'

const detail = z.optional(z.string())
const cardSchema = z.strictObject({
  opening: hex32,
  identifier: z.string(),
  id: detail,
  name: detail,
  email: detail,
  phone: detail,
})
const cardsSchema = list(cardSchema, limits.maxRosterTickets)
const perPerson = list(hex32, limits.maxRosterTickets)
const perSeat = list(hex32, limits.maxSeats)

const letterSchema = z.object({
  /** To an assembly above: our people who sit there, or did in this term. */
  cards: cardsSchema,
  /** The tickets of those among them whose details have been erased. */
  unnamed: perPerson,
  /** To an assembly above: the tickets, of any term, of all whose card it was sent and whom we still know. */
  held: z._default(perPerson, []),
  /** To an assembly below: its people whom we have erased, and whose cards it is not to send. */
  forget: z._default(perPerson, []),
  /** To an assembly below: its people whose seats with us we would have it give up. */
  asks: perSeat,
  /** To an assembly above: those of its asks that our organiser has turned down. */
  kept: perSeat,
  /** To an assembly above: those with a card who have accepted their seat there, and those of them who may be named. */
  accepted: z._default(perSeat, []),
  named: z._default(perSeat, []),
  /** To an assembly above: those who sit there, and whose answer we still wait for. They may have no card yet. */
  unanswered: z._default(perSeat, []),
})

export type Card = z.output<typeof cardSchema>
export type Letter = z.output<typeof letterSchema>

export const emptyLetter: Letter = letterSchema.parse({ cards: [], unnamed: [], asks: [], kept: [] })

const letters = new WeakMap<object, Letter & { tickets: string[] }>()

/** What another assembly's box holds, with the ticket that each card opens. Anything malformed counts as empty. */
export function readLetter(contents: unknown): Letter & { tickets: string[] } {
  if (typeof contents !== 'object' || contents === null) return { ...emptyLetter, tickets: [] }
  if (!letters.has(contents)) {
    const letter = letterSchema.safeParse(contents).data ?? emptyLetter
    letters.set(contents, { ...letter, tickets: letter.cards.map(ticketOfCard) })
  }
  return letters.get(contents) as Letter & { tickets: string[] }
}

function ticketOfCard({ opening, identifier }: Card): string {
  return ticketFromOpening(hexToBytes(opening), identifier)
}

/** The assemblies above one, nearest first. */
export function ancestorsOf(term: Term, key: string): SittingAssembly[] {
  const [, ...above] = reach(key, (each) => parentsIn(term, each))
  return above.map((each) => term.assemblies.get(each) as SittingAssembly)
}

/** Of the members of `above`, those whose cards `own` is to send: they are on its roster, and sit in it too. */
export function cardsOwed(own: SittingAssembly, above: SittingAssembly): string[] {
  const sitting = new Set(own.seated)
  return above.seated.filter((ticket) => sitting.has(ticket) && hasEntered(own, ticket))
}

export function cardOf(opening: Uint8Array, contact: Omit<Card, 'opening'>): Card {
  return { ...contact, opening: bytesToHex(opening) }
}

const opened = new WeakMap<RecordOf<'cards'>, Card[]>()

/** In versions 1 and 2, cards were records. Gives those that `sender` sent us in the term of an old round, by ticket. */
export function oldCardsFrom(
  actor: Pick<Actor, 'identity' | 'ledger'>,
  keyRound: string,
  sender: string,
): [string, Card][] {
  const { records, self } = actor.ledger
  const charter: Charter = charterOf(records, keyRound)
  const oldKey = oldKeyOf(actor, charter)
  if (!oldKey) return []
  const sent = chainOf(records, charter).flatMap((each) => records.inRound(each, 'cards', sender))
  return sent
    .filter(({ to }) => to === self)
    .flatMap((record) => {
      if (!opened.has(record)) {
        const contents = openBox(actor.identity, `cards/${record.round}/${sender}`, record.box)
        opened.set(record, (contents && cardsSchema.safeParse(parseJson(contents)).data) ?? [])
      }
      // A later fill may have had another key, under which the same person has another ticket.
      return (opened.get(record) as Card[]).flatMap((card): [string, Card][] => [
        [ticketOfCard(card), card],
        [ticketOf(oldKey, card.identifier), cardOf(openingOf(oldKey, card.identifier), card)],
      ])
    })
}
