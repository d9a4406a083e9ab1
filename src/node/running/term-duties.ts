// The duties that follow from who sits: keeping each box of mail up to date, and forgetting asks that are settled.

import { isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered } from '../../core/term/term.js'
import { ancestorsOf, cardOf, emptyLetter, type Letter, readLetter } from '../rules/cards.js'
import { awaitedCards, Contacts, descendantsOf } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { newsForChildren, ownExplanations } from '../state/news.js'
import { forgetPast } from '../state/past-members.js'
import { type EnteredPerson, enteredHere, type OwnTerm, openingsHere, ownTerm } from '../state/roster-index.js'
import { answersInTerm, askKey, asksOfUs, hasEnded, seatsHeld, sittingAbove } from '../state/seats.js'
import { type HeldSeat, type Outreach, type StoredAnswer, today } from '../store/outreach.js'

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

export const postLetters: Duty = whenChanged(({ local }) => [local], mailDue)

function mailDue(core: Core): Change | undefined {
  const letters = [...lettersDue(core)].map(([to, contents]) => ({ to, contents }))
  const mail = letters.filter(({ to, contents }) => core.ledger.graph.has(to) && !core.mail.hasSent(to, contents))
  return mail.length > 0 ? { mail } : undefined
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

export type Duty = (core: Core) => Change | undefined

/** All the tickets that any assembly has listed for us under this word. */
function saidByOthers(core: Core, word: 'held' | 'unnamed'): Set<string> {
  const senders = core.mail.labels.filter(({ to }) => to === core.key)
  return new Set(senders.flatMap(({ from }) => readLetter(core.mail.from(from))[word]))
}

/** Another assembly's member is kept only while that assembly still knows them, since only it can tell us of an erasure. */
function seatsToKeep(core: Core, sitting: OwnTerm): HeldSeat[] {
  const { keepsPast, forgotten } = core.outreach
  const contacts = keepsPast ? new Contacts(core, sitting) : undefined
  const held = saidByOthers(core, 'held')
  for (const ticket of forgotten) held.delete(ticket)
  return seatsHeld(core).map(({ contact, ...seat }) => {
    if (!contacts || seat.uid !== undefined || !held.has(seat.ticket)) return seat
    const { id, name, email, phone } = contacts.detailsOf(seat.ticket)
    return { ...seat, contact: id === undefined ? contact : { id, name, email, phone } }
  })
}

/** Drops what we noted about other assemblies' people whom those have erased, and once the term is over, about leavers. */
function answersToKeep(core: Core, sitting: OwnTerm): StoredAnswer[] {
  const { own } = sitting
  const seated = new Set(own.seated)
  const left = new Set(hasEnded(own) ? own.leavers.map(({ ticket }) => ticket) : [])
  const answers = core.outreach.answers.filter(({ ticket }) => seated.has(ticket) || !left.has(ticket))
  const ofOthers = answers.filter(({ uid, ticket }) => uid === undefined && !hasEntered(own, ticket))
  if (ofOthers.length === 0) return answers
  const [contacts, unnamed] = [new Contacts(core, sitting), saidByOthers(core, 'unnamed')]
  const hasEveryCard = awaitedCards(core, sitting).length === 0
  // An older release may have noted an answer under the ticket of another round.
  const known = new Set(
    [...own.sitters, ...own.leavers].flatMap(
      ({ ticket }) => (contacts.cardOf(ticket) && contacts.notedFor(ticket)) ?? [],
    ),
  )
  const isStale = (answer: StoredAnswer): boolean =>
    !known.has(answer) && (unnamed.has(answer.ticket) || (hasEveryCard && answer.identifier !== undefined))
  const stale = new Set(ofOthers.filter(isStale))
  return answers.filter((answer) => !stale.has(answer))
}

/** Once the term is over: the former members who hold no seat, and whom the organiser does not keep. */
function forgetEnded(core: Core, { own }: OwnTerm): Change | undefined {
  const { people, uids = [] } = core.people.roster
  if (uids.length === people.length || !hasEnded(own)) return undefined
  const { seats, keepsPast, answers } = core.outreach
  const gone = new Set(uids.slice(people.length))
  const term = idOf(own.charter)
  for (const seat of seats) if (keepsPast || (seat.term === term && !seat.reason)) gone.delete(seat.uid ?? -1)
  // An open round may still seat them.
  const change = gone.size > 0 && core.standing.binding.every(({ abandoned }) => abandoned) && forgetPast(core, gone)
  if (!change) return undefined
  return {
    ...change,
    ...keepingWarning(core, { answers: answers.filter(({ uid = -1 }) => !gone.has(uid)) }),
    erases: ['roster', 'outreach'],
  }
}

/** A change of ours that leaves a repair's warning of lost notes in place. Only the organiser's next change ends that. */
function keepingWarning({ outreach }: Core, changes: Partial<Outreach>): Change {
  return { outreach: { ...changes, revision: outreach.revision + 1 } }
}

/** The duties are asked every second. This skips one that had nothing to do, until one of its inputs has changed. */
function whenChanged(inputsOf: (core: Core) => unknown[], duty: Duty): Duty {
  const idleWith = new WeakMap<Core, unknown[]>()
  return (core) => {
    const inputs = [...inputsOf(core), core.people, core.ledger, core.ledger.records.size, core.mail.revision, today()]
    if (idleWith.get(core)?.every((each, at) => each === inputs[at])) return undefined
    const change = duty(core)
    if (!change) idleWith.set(core, inputs)
    return change
  }
}

export const keepHistory: Duty = whenChanged(({ outreach }) => [outreach], historyDue)

function historyDue(core: Core): Change | undefined {
  const { outreach } = core
  const sitting = ownTerm(core)
  if (!sitting) return undefined
  const [seats, answers] = [seatsToKeep(core, sitting), answersToKeep(core, sitting)]
  const detailsIn = (list: HeldSeat[]): string[] =>
    list.flatMap(({ contact }) => (contact ? JSON.stringify(contact) : []))
  const details = new Set(detailsIn(seats))
  const drops = answers.length < outreach.answers.length || detailsIn(outreach.seats).some((each) => !details.has(each))
  const textOf = (list: HeldSeat[]): string =>
    JSON.stringify(
      list.map(({ term, ticket, reason, uid, sentTo, contact }) => [term, ticket, reason, uid, sentTo, contact]),
    )
  if (drops) return { ...keepingWarning(core, { seats, answers }), erases: ['outreach'] }
  // This is worked out again if a repair loses it, so it does not count as a write that could be missed.
  if (textOf(seats) !== textOf(outreach.seats)) return { outreach: { seats, revision: outreach.revision } }
  return forgetEnded(core, sitting)
}

/** Once a new draw has seated us: drops the answers and notes of the term before, but for those whom a rotation kept on. */
export function endOfTerm(core: Core): Change {
  const past = forgetPast(core) ?? {}
  const sitting = ownTerm(core)
  const { charter } = core.standing.sitting ?? {}
  const { answers, forgotten } = core.outreach
  if (!sitting || !charter || answers.length + forgotten.length === 0) return past
  const { own } = sitting
  const [first] = chainOf(core.ledger.records, charter)
  const isRotation = idOf(charter) === idOf(own.charter) && !isOld(charter) && Boolean(charter.renew)
  const hasStayed = ({ ticket, uid }: StoredAnswer): boolean =>
    own.seated.includes(ticket) && (uid === undefined || enteredHere(core, own).get(ticket)?.uid === uid)
  const kept = {
    answers: answers.filter((answer) => answer.since >= first.number && (!isRotation || hasStayed(answer))),
    forgotten: charter.purpose === 'draw' ? forgotten.filter((ticket) => own.seated.includes(ticket)) : forgotten,
  }
  if (kept.answers.length + kept.forgotten.length === answers.length + forgotten.length) return past
  return { ...past, outreach: kept, erases: [...(past.erases ?? []), 'outreach'] }
}
