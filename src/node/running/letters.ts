// The duties that follow from who sits: keeping each box of mail up to date, and forgetting asks that are settled.

import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered } from '../../core/term/term.js'
import { ancestorsOf, cardOf, emptyLetter, type Letter, readLetter } from '../rules/cards.js'
import { descendantsOf } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { ownExplanations } from '../state/explanations.js'
import { newsForChildren } from '../state/news.js'
import { type EnteredPerson, enteredHere, type OwnTerm, openingsHere, ownTerm } from '../state/roster-index.js'
import { answersInTerm, askKey, asksOfUs, hasEnded, seatsHeld, sittingAbove } from '../state/seats.js'
import { type HeldSeat, today } from '../store/outreach.js'

/** The tickets of the people whom we still know, and whose details went to this assembly, unless it has erased them. */
function heldBy(core: Core, seats: HeldSeat[], key: string): string[] {
  const unwanted = new Set(readLetter(core.mail.from(key)).forget)
  const sent = seats.filter((seat) => seat.sentTo?.includes(key) && !unwanted.has(seat.ticket))
  const uids = new Set(sent.map(({ uid }) => uid))
  const known = new Set(sent.length > 0 ? core.people.roster.uids?.filter((uid) => uids.has(uid)) : [])
  return [...new Set(sent.flatMap(({ uid = -1, ticket }) => (known.has(uid) ? ticket : [])))]
}

function letterUp(core: Core, sitting: OwnTerm, above: SittingAssembly, seats: HeldSeat[]): Letter {
  const { own } = sitting
  const { due, accepted, unanswered } = sittingAbove(core, sitting, above)
  const left = above.leavers.flatMap(({ ticket }) => (hasEntered(own, ticket) ? ticket : []))
  if (due.length + unanswered.length + left.length === 0) return emptyLetter
  const people = enteredHere(core, own)
  const unwanted = new Set(readLetter(core.mail.from(above.key)).forget)
  const isKnown = (ticket: string): boolean => people.has(ticket) && !unwanted.has(ticket)
  // Someone who leaves stays known to an assembly that knew them, until the term is over.
  const wereSent = new Set(hasEnded(own) ? [] : heldBy(core, seats, above.key))
  const sent = [...new Set([...due, ...left.filter((ticket) => wereSent.has(ticket))])].filter(isKnown)
  const openings = openingsHere(core, own)
  const cards = sent.map((ticket) => {
    const { identifier, person } = people.get(ticket) as EnteredPerson
    const { id, name, email, phone } = person
    return cardOf(openings.of(identifier), { identifier, id, name, email, phone })
  })
  const named = new Set(answersInTerm(core, own).flatMap(({ ticket, named }) => (named ? ticket : [])))
  return {
    ...emptyLetter,
    cards,
    unnamed: [...new Set([...due, ...unanswered, ...left])].filter((ticket) => !isKnown(ticket)),
    kept: above.seated.filter((ticket) => core.local.keptSeats.includes(askKey(above.key, ticket))),
    accepted: accepted.filter(isKnown),
    named: accepted.filter((ticket) => isKnown(ticket) && named.has(ticket)),
    unanswered,
  }
}

/** By recipient: all that we have to tell it now. */
function lettersDue(core: Core): Map<string, Letter> {
  if (!core.standing.sitting) return new Map()
  // A box that has nothing more to tell is emptied, so that its recipient keeps no old card.
  const letters = new Map(core.mail.recipients().map((key) => [key, emptyLetter]))
  const sitting = ownTerm(core)
  if (!sitting) return letters
  const { term, own } = sitting
  const seats = seatsHeld(core)
  for (const above of ancestorsOf(term, core.key)) {
    const letter = letterUp(core, sitting, above, seats)
    if (Object.values(letter).some(({ length }) => length > 0)) letters.set(above.key, letter)
  }
  for (const { ticket, owner = core.key } of own.sitters.filter(({ ticket }) => core.local.asks.includes(ticket))) {
    letters.set(owner, { ...emptyLetter, asks: [...(letters.get(owner)?.asks ?? []), ticket] })
  }
  const add = (to: string, more: object): unknown => letters.set(to, { ...(letters.get(to) ?? emptyLetter), ...more })
  for (const key of new Set(seats.flatMap(({ sentTo = [] }) => sentTo))) add(key, { held: heldBy(core, seats, key) })
  for (const below of core.outreach.forgotten.length > 0 ? descendantsOf(sitting) : []) {
    const forget = core.outreach.forgotten.filter((ticket) => hasEntered(below, ticket))
    if (forget.length > 0) add(below.key, { forget })
  }
  for (const [child, news] of newsForChildren(core, sitting)) add(child, { news })
  const explanations = ownExplanations(core)
  for (const key of explanations.length > 0 ? core.ledger.graph.keys() : []) {
    if (key !== core.key) add(key, { explanations })
  }
  return letters
}

/** What the letters last depended on, when none was due. The duties are asked every second. */
const upToDate = new WeakMap<Core, unknown[]>()

export function postLetters(core: Core): Change | undefined {
  const inputs = [core.people, core.local, core.ledger, core.ledger.records.size, core.mail.revision, today()]
  if (upToDate.get(core)?.every((each, at) => each === inputs[at])) return undefined
  const due = [...lettersDue(core)].filter(
    ([to, letter]) => core.ledger.graph.has(to) && !core.mail.hasSent(to, letter),
  )
  if (due.length > 0) return { mail: due.map(([to, contents]) => ({ to, contents })) }
  upToDate.set(core, inputs)
  return undefined
}

/** Forgets an ask once its seat is given up, and a refusal once it is no longer asked for. */
export function forgetAsks(core: Core): Change | undefined {
  const { asks, keptSeats } = core.local
  if (asks.length + keptSeats.length === 0) return undefined
  const seated = ownTerm(core)?.own.seated ?? []
  const standing = asksOfUs(core, true).map(({ key, ticket }) => askKey(key, ticket))
  const local = {
    asks: asks.filter((ticket) => seated.includes(ticket)),
    keptSeats: keptSeats.filter((each) => standing.includes(each)),
  }
  return local.asks.length + local.keptSeats.length < asks.length + keptSeats.length ? { local } : undefined
}
