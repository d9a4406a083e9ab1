// The duties that keep the history of seats, and drop the details that this assembly may no longer hold.

import { isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import { hasEntered } from '../../core/term/term.js'
import { readLetter } from '../rules/cards.js'
import { awaitedCards, Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { forgetPast } from '../state/past-members.js'
import { enteredHere, type OwnTerm, ownTerm } from '../state/roster-index.js'
import { hasEnded, seatsHeld } from '../state/seats.js'
import { type HeldSeat, type Outreach, type StoredAnswer, today } from '../store/outreach.js'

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
    ...quietly(core, { answers: answers.filter(({ uid = -1 }) => !gone.has(uid)) }),
    erases: ['roster', 'outreach'],
  }
}

/** If a repair has lost something, only the organiser's own next change ends the warning. */
function quietly({ outreach }: Core, changes: Partial<Outreach>): Change {
  return { outreach: { ...changes, revision: outreach.revision + 1 } }
}

/** What the duty last depended on, when nothing was due. The duties are asked every second. */
const upToDate = new WeakMap<Core, unknown[]>()

export function keepHistory(core: Core): Change | undefined {
  const { outreach, people, ledger, mail } = core
  const inputs = [people, outreach, ledger, ledger.records.size, mail.revision, today()]
  const sitting = !upToDate.get(core)?.every((each, at) => each === inputs[at]) && ownTerm(core)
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
  if (drops) return { ...quietly(core, { seats, answers }), erases: ['outreach'] }
  // This is worked out again if a repair loses it, so it does not count as a write that could be missed.
  if (textOf(seats) !== textOf(outreach.seats)) return { outreach: { seats, revision: outreach.revision } }
  const ended = forgetEnded(core, sitting)
  if (!ended) upToDate.set(core, inputs)
  return ended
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
