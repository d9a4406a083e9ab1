// The contact details of seated people, sent only to where they sit. See "Contact cards" in protocol/round.md.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { closeBox, openBox } from '../../core/crypto/box.js'
import { utf8 } from '../../core/crypto/hash.js'
import type { Identity } from '../../core/crypto/signature.js'
import { openingOf, ticketFromOpening } from '../../core/crypto/tickets.js'
import { absentEntryOf, entryOf, listingOf, nameIn, rollOf } from '../../core/records/charter.js'
import { hex32, list, parseJson } from '../../core/records/fields.js'
import { reach } from '../../core/records/graph.js'
import type { Charter, RecordOf, Signed } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import { seatsNow } from '../../core/old-versions/round/seats-now.js'
import type { Sitting } from '../../core/old-versions/round/sitting.js'
import { drawnFrom, evaluate, type RoundState } from '../../core/round/state.js'
import { follow } from '../../core/old-versions/round/succession.js'
import { placeIn } from '../../core/selection/census/lookup.js'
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

function hasEntered({ rosters }: Sitting, key: string, ticket: string): boolean {
  return placeIn(rosters.get(key) ?? [], ticket) !== -1
}

/** In version 1 the cards are sent once, for the seats as they were drawn. */
function seatingOf(records: RecordSet, sitting: Sitting): (key: string, ticket: string) => boolean {
  const { assemblies } = sitting.charter.version === 1 ? sitting.handover.outcome : seatsNow(records, sitting).outcome
  const seated = new Map(rollOf(sitting.charter).map(({ key }, position) => [key, assemblies[position].seated]))
  return (key, ticket) => placeIn(seated.get(key) ?? [], ticket) !== -1
}

export function parentsIn(charter: Charter): (key: string) => string[] {
  const roll = rollOf(charter)
  return (key) => roll.filter(({ children }) => children.includes(key)).map((parent) => parent.key)
}

/** What `sender` has sent to `to` since the draw, or in version 1 in this round. Such a record covers every ticket. */
function coverage(records: RecordSet, charter: Charter, sender: string, to: string): (ticket: string) => boolean {
  const sentIn = (each: Charter): RecordOf<'cards'>[] =>
    records.inRound(each, 'cards', sender).filter((cards) => cards.to === to)
  if (charter.version === 1) return () => sentIn(charter).length > 0
  const covered = new Set(
    chainOf(records, charter).flatMap((each) => sentIn(each).flatMap(({ tickets = [] }) => tickets)),
  )
  return (ticket) => covered.has(ticket)
}

function signCards(identity: Identity, charter: Charter, to: string, tickets: string[], cards: Card[]): Signed[] {
  const text = utf8(JSON.stringify(cards))
  const padded = new Uint8Array(Math.ceil(text.length / paddingBytes) * paddingBytes).fill(0x20)
  padded.set(text)
  const box = closeBox(identity, to, `cards/${idOf(charter)}/${identity.key}`, padded)
  return box ? [signIn(identity, charter, 'cards', { to, box, tickets })] : []
}

/** The latest drawn fill that went on without an assembly, and kept its seats. */
export function missedFill(records: RecordSet, sitting: RoundState, key: string): RoundState | undefined {
  const charter = records.charters.findLast(
    (each) => absentEntryOf(each, key)?.sitting === sitting.id && evaluate(records, each).seed,
  )
  return charter && evaluate(records, charter)
}

/**
 * The cards that we have yet to send. They go only up an unbroken path of seats that starts with us, and only to
 * ancestors in the charter that we agreed to. `contactOf` gives nothing for someone whose details have been erased.
 * The cards for the tickets in `again` are sent even if an earlier record has covered them.
 */
export function sendCards(
  actor: Actor,
  round: RoundState,
  contactOf: (ticket: string) => Contact | undefined,
  again: ReadonlySet<string> = new Set(),
): Signed[] {
  const { records, self } = actor.ledger
  const own = drawnFrom(round)
  const agreed = reach(self, parentsIn(round.charter))
  const { assemblies } = round.charter.version === 1 ? own.handover.outcome : seatsNow(records, own).outcome
  const ours =
    assemblies
      .find(({ name }) => name === nameIn(round.charter, self))
      ?.seated.filter((each) => hasEntered(own, self, each)) ?? []
  const missed = missedFill(records, round, self)

  return [own, ...(missed ? [drawnFrom(missed)] : [])].flatMap((sitting) => {
    const { charter } = sitting
    const sits = seatingOf(records, sitting)
    const parents = new Map([...agreed].map((key) => [key, parentsIn(charter)(key).filter((each) => agreed.has(each))]))
    const owed = new Map<string, [ticket: string, first: string][]>()
    for (const first of ours) {
      for (const ticket of sitting.absentees.get(self)?.now(first) ?? [first]) {
        const [, ...above] = reach(self, (key) => parents.get(key)?.filter((parent) => sits(parent, ticket)))
        for (const to of above.filter(
          (key) => entryOf(charter, key) && (charter.version > 1 || !hasEntered(sitting, key, ticket)),
        )) {
          owed.set(to, [...(owed.get(to) ?? []), [ticket, first]])
        }
      }
    }
    return [...owed].flatMap(([to, all]) => {
      const isCovered = coverage(records, charter, self, to)
      const due = all.filter(([ticket, first]) => again.has(first) || !isCovered(ticket))
      const roundKey = due.length > 0 && roundKeyOf(actor, round.charter)
      if (!roundKey) return []
      const cards = due.flatMap(([, first]): Card[] => {
        const contact = contactOf(first)
        return contact ? [{ opening: bytesToHex(openingOf(roundKey, contact.identifier)), ...contact }] : []
      })
      return signCards(actor.identity, charter, to, due.map(([ticket]) => ticket).sort(), cards)
    })
  })
}

const read = new WeakMap<Signed, [ticket: string, card: Card][]>()

/** A card counts only if it opens a ticket that its sender enrolled. */
function open(identity: Identity, sitting: Sitting, record: RecordOf<'cards'>): [ticket: string, card: Card][] {
  const { author, round, box } = record
  let cards = read.get(record)
  if (!cards) {
    const opened = openBox(identity, `cards/${round}/${author}`, box)
    const absentee = sitting.absentees.get(author)
    cards = ((opened && list(cardSchema, limits.maxSeats).safeParse(parseJson(opened)).data) ?? []).flatMap((card) => {
      const ticket = ticketFromOpening(hexToBytes(card.opening), card.identifier)
      const tickets = hasEntered(absentee?.sitting ?? sitting, author, ticket)
        ? (absentee?.now(ticket) ?? [ticket])
        : []
      return tickets.map((each): [string, Card] => [each, card])
    })
    read.set(record, cards)
  }
  return cards
}

/** The cards that we have been sent in this term for some tickets: the latest from each sender, by its name. */
export function readCards(
  { identity, ledger: { records, self } }: Pick<Actor, 'identity' | 'ledger'>,
  round: RoundState,
  wanted: ReadonlySet<string>,
): Map<string, Map<string, Card>> {
  const chain = chainOf(records, round.charter).map((charter) => evaluate(records, charter))
  const successions = chain.flatMap(({ proposal }) => [...(proposal?.basis?.successions.values() ?? [])])
  const today = (ticket: string): string[] => follow(successions, ticket).filter((each) => wanted.has(each))
  const cards = new Map<string, Map<string, Card>>()
  for (const state of chain) {
    for (const record of records.inRound(state.charter, 'cards')) {
      if (record.to !== self || record.tickets?.every((ticket) => today(ticket).length === 0)) continue
      const sender = nameIn(listingOf(round.charter, record.author) ? round.charter : state.charter, record.author)
      for (const [sent, card] of open(identity, drawnFrom(state), record)) {
        for (const ticket of today(sent)) cards.set(ticket, (cards.get(ticket) ?? new Map()).set(sender, card))
      }
    }
  }
  return cards
}

/** The assemblies below us that owe us a card for one of these sitting members. */
export function awaitedCards(
  { ledger: { records, self } }: Pick<Actor, 'ledger'>,
  round: RoundState,
  unnamed: string[],
): string[] {
  const sitting = drawnFrom(round)
  const sits = seatingOf(records, sitting)
  const awaited = new Set<string>()
  for (const ticket of unnamed.filter((each) => !hasEntered(sitting, self, each))) {
    const [, ...below] = reach(self, (key) =>
      listingOf(round.charter, key)?.children.filter((child) => sits(child, ticket)),
    )
    for (const key of below.filter((each) => !awaited.has(each) && hasEntered(sitting, each, ticket))) {
      if (!coverage(records, round.charter, key, self)(ticket)) awaited.add(key)
    }
  }
  return [...awaited]
}
