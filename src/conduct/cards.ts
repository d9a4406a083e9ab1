// The contact details of seated people, sent only to where they sit. See "Contact cards" in protocol/round.md.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { closeBox, openBox } from '../crypto/box.js'
import { utf8 } from '../crypto/hash.js'
import { openingOf, ticketFromOpening } from '../crypto/tickets.js'
import { entryOf, nameIn } from '../records/charter.js'
import { hex32, list, parseJson } from '../records/fields.js'
import { reach } from '../records/graph.js'
import type { Signed } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import { signRecord } from '../records/signing.js'
import { drawnFrom, type RoundState } from '../round/state.js'
import { type Actor, roundKeyOf } from './actor.js'

const detail = z.optional(z.string())
const cardSchema = z.strictObject({
  opening: hex32,
  identifier: z.string(),
  id: detail,
  name: detail,
  email: detail,
  phone: detail,
})
export type Card = z.output<typeof cardSchema>
export type Contact = Omit<Card, 'opening'>

/** Boxes come in multiples of this, so that their length says little about the names in them. */
const paddingBytes = 512

/** The seated tickets that each assembly above `sender` needs a card from it for. */
function owedBy(round: RoundState, sender: string): Map<string, string[]> {
  const { charter, enrolments } = round
  const { handover } = drawnFrom(round)
  const ticketsOf = (key: string): string[] => enrolments.find(({ author }) => author === key)?.tickets ?? []
  const parentsOf = (key: string): string[] =>
    charter.assemblies.filter(({ children }) => children.includes(key)).map((parent) => parent.key)
  const ours = new Set(ticketsOf(sender))
  const [, ...above] = reach(sender, parentsOf)
  return new Map(
    above.map((key) => {
      const seated = handover.seatedIn(nameIn(charter, key)).seated.filter((ticket) => ours.has(ticket))
      return [key, seated.filter((ticket) => !ticketsOf(key).includes(ticket))]
    }),
  )
}

/** The cards that we have yet to send. `contactOf` gives nothing for someone whose details have been erased. */
export function sendCards(
  actor: Actor,
  round: RoundState,
  contactOf: (ticket: string) => Contact | undefined,
): Signed[] {
  const { identity, ledger } = actor
  const sent = new Set(ledger.records.inRound(round.charter, 'cards', identity.key).map(({ to }) => to))
  return [...owedBy(round, identity.key)].flatMap(([to, tickets]) => {
    const roundKey = tickets.length > 0 && !sent.has(to) && roundKeyOf(actor, round.charter)
    if (!roundKey) return []
    const cards = tickets.flatMap((ticket): Card[] => {
      const contact = contactOf(ticket)
      return contact ? [{ opening: bytesToHex(openingOf(roundKey, contact.identifier)), ...contact }] : []
    })
    const text = utf8(JSON.stringify(cards))
    const padded = new Uint8Array(Math.ceil(text.length / paddingBytes) * paddingBytes).fill(0x20)
    padded.set(text)
    const box = closeBox(identity, to, `cards/${round.id}/${identity.key}`, padded)
    return box ? [signRecord(identity, 'cards', { round: round.id, to, box })] : []
  })
}

/** The cards sent to us, by ticket. A card counts only if it opens a ticket that its sender enrolled. */
export function readCards(
  { identity, ledger }: Pick<Actor, 'identity' | 'ledger'>,
  round: RoundState,
): Map<string, Card> {
  const cards = new Map<string, Card>()
  for (const { author, tickets } of round.enrolments) {
    for (const { to, box } of ledger.records.inRound(round.charter, 'cards', author)) {
      const opened = to === identity.key ? openBox(identity, `cards/${round.id}/${author}`, box) : undefined
      for (const card of (opened && list(cardSchema, limits.maxSeats).safeParse(parseJson(opened)).data) ?? []) {
        const ticket = ticketFromOpening(hexToBytes(card.opening), card.identifier)
        if (tickets.includes(ticket)) cards.set(ticket, { ...card, ...cards.get(ticket) })
      }
    }
  }
  return cards
}

/** The assemblies below us that enrolled one of our sitting members, and have not yet sent us cards. */
export function awaitedCards({ ledger: { records, self } }: Pick<Actor, 'ledger'>, round: RoundState): string[] {
  const { charter, enrolments } = round
  const ours = enrolments.find(({ author }) => author === self)?.tickets ?? []
  const { seated } = drawnFrom(round).handover.seatedIn(nameIn(charter, self))
  const strangers = new Set(seated.filter((ticket) => !ours.includes(ticket)))
  const below = reach(self, (key) => entryOf(charter, key)?.children)
  return enrolments
    .filter(
      ({ author }) => below.has(author) && !records.inRound(charter, 'cards', author).some(({ to }) => to === self),
    )
    .filter(({ tickets }) => tickets.some((ticket) => strangers.has(ticket)))
    .map(({ author }) => author)
}
