// All that a node holds about people: finding someone in it, showing it, and erasing it. Other assemblies learn of an
// erasure from our next letters.

import { reach } from '../../core/records/graph.js'
import { idOf } from '../../core/records/signing.js'
import { hasEntered } from '../../core/term/term.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { fold } from '../../roster/formats/text.js'
import { nameWords, phoneOf } from '../../roster/people/evidence.js'
import { findOne, findPeople, type Person } from '../../roster/people/person.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { headingsOf } from '../state/kinds.js'
import { namesOf } from '../state/names.js'
import { forgetPast, withMarker } from '../state/past-members.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
import { seatsHeld } from '../state/seats.js'
import type { Markers } from '../store/layout.js'
import type { Answer, HeldSeat, Outreach, SignedUp, SignUp } from '../store/outreach.js'
import { type RosterChange, replaceMembers } from './roster-edits.js'

/** `guest` is someone from another assembly's roster, whose details it has sent us. */
export type Standing = 'member' | 'former' | 'waiting' | 'guest'

export interface Found extends Person {
  standing: Standing
  /** Their row, if they are a present or former member. */
  member?: Person
  uid?: number
  /** A guest's, in each term. */
  tickets?: string[]
}

/** Other assemblies' people who sit or sat here, as far as we have their details. */
function guestsOf(core: Core): Found[] {
  const sitting = ownTerm(core)
  const contacts = sitting && new Contacts(core, sitting)
  const now = [...(sitting?.own.sitters ?? []), ...(sitting?.own.leavers ?? [])].flatMap(({ ticket }) =>
    contacts && contacts.holderOf(ticket).uid === undefined ? contacts.detailsOf(ticket) : [],
  )
  const past = core.outreach.seats.map(({ ticket, contact }) => ({ ...contact, ticket }))
  const guests = new Map<string, Found>()
  for (const { ticket, id, name, email, phone } of [...now, ...past]) {
    if (id === undefined) continue
    const key = [nameWords({ name }), email ?? phone ?? id].join('\n')
    const guest = guests.get(key) ?? { standing: 'guest', id: ticket.slice(0, 12), name, email, phone }
    guests.set(key, { ...guest, tickets: [...(guest.tickets ?? []), ticket] })
  }
  return [...guests.values()]
}

/** What a command can call a present or former member. A former member's id may be somebody else's by now. */
export function handleOf(uid: number): string {
  return `m${uid.toString(36)}`
}

/** Those who are not on the roster, and of whom something is held. Each has an id that no member has. */
export function othersHeld(core: Core): Found[] {
  const { people, former, uids = [] } = core.people.roster
  return [
    ...former.map((member, at): Found => {
      const uid = uids[people.length + at]
      return { ...member, id: handleOf(uid), standing: 'former', member, uid }
    }),
    // An entry's number is no member's id, and a typing error must not erase a stranger.
    ...core.outreach.waiting.map(
      ({ number, name, email, phone }): Found => ({ standing: 'waiting', id: `#${number}`, name, email, phone }),
    ),
    ...guestsOf(core),
  ]
}

/** Returns a function that gives the one person whom a text names, or throws. A member comes before anyone else. */
function heldFinder(core: Core): (text: string) => Found {
  const { people, uids = [] } = core.people.roster
  let others: Found[] | undefined
  return (text) => {
    if (findPeople(people, text).length > 0) {
      const member = findOne(people, text, say('membersOnRoster'))
      return { ...member, standing: 'member', member, uid: uids[people.indexOf(member)] }
    }
    others ??= othersHeld(core)
    const found = others.filter((each) => findPeople([each, each.member ?? each], text).length > 0)
    const first = found.filter(({ standing }) => standing === found[0].standing)
    return first.length === 1 ? first[0] : findOne(first, text, say('membersHeldHere'))
  }
}

/** Whether a search is for this person. Case, accents, punctuation and the order of words do not matter. */
export function searchFor(search: string): (person: Person) => boolean {
  const words = fold(search).split(' ')
  // A number may be written with its country's code in one place, and with a leading zero in the other.
  const digits = /^[\d\s+()./-]+$/.test(search) ? search.replace(/\D/g, '').replace(/^0+/, '') : ''
  const whole = digits.length >= 9 ? digits.slice(-9) : digits
  return ({ id, name = '', email = '', phone = '' }) => {
    if (whole.length >= 3 && phone.replace(/\D/g, '').includes(whole)) return true
    const text = fold(`${id} ${name} ${email}`)
    return words.every((word) => text.includes(word) || withoutStrokes(text).includes(withoutStrokes(word)))
  }
}

/** Unicode does not count these marks as accents. */
const strokes: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' }

function withoutStrokes(text: string): string {
  return text.replace(/[øłđħıßæœ]/g, (letter) => strokes[letter])
}

/** What is held about someone, apart from their row. The `tickets` are those of this term. */
function tracesOf(core: Core, found: Found) {
  const { id, uid, member } = found
  const own = ownTerm(core)?.own
  const entered = own && uid !== undefined ? [...enteredHere(core, own)] : []
  const tickets =
    found.tickets ??
    entered.flatMap(([ticket, each]) => (each.uid === uid && own && hasEntered(own, ticket) ? ticket : []))
  const earlier = core.people.roster.asEntered?.filter((each) => each.uid === uid) ?? []
  const contactsOf = (person: Partial<Person>): string[] =>
    [person.email, phoneOf(person)].flatMap((each) => (each ? `${nameWords(person)}\n${each}` : []))
  const contacts = new Set([found, ...earlier].flatMap(contactsOf))
  const isTheirs = (each: { uid?: number; ticket: string }): boolean =>
    (uid !== undefined && each.uid === uid) || tickets.includes(each.ticket)
  // An older release kept an answer under an identifier.
  const identifier = member && core.people.identifierOf(member)
  return {
    earlier,
    entries: core.outreach.waiting.filter(
      (entry) => id === `#${entry.number}` || contactsOf(entry).some((each) => contacts.has(each)),
    ),
    answers: core.outreach.answers.filter(
      (each) => isTheirs(each) || (identifier !== undefined && each.identifier === identifier),
    ),
    seats: seatsHeld(core).filter(isTheirs),
    tickets,
  }
}

/** All that is held about one person, as they may be told it. */
export interface Holdings {
  assembly: string
  standing: Standing
  person: Person
  excluded: boolean
  isAddedByHand: boolean
  signedUp?: Pick<SignedUp, 'date' | 'language'>
  /** The details under which a round entered them, where those have changed since. */
  earlier: Omit<Person, 'other'>[]
  entries: SignUp[]
  answers: Answer[]
  /** `from` is the term's first day, and `sentTo` are the assemblies that were sent their details. */
  seats: { from: string; reason?: HeldSeat['reason']; sentTo: string[] }[]
  /** What stands for them in this term's public record. */
  tickets: string[]
}

export async function holdingsOf(core: Core, text: string): Promise<Holdings> {
  const found = heldFinder(core)(text)
  const { standing, member, uid = -1, id, name, email, phone } = found
  const { earlier, entries, answers, seats, tickets } = tracesOf(core, found)
  const { excluded, signedUp, byHand = [] } = core.people.roster
  const identifier = member && core.people.identifierOf(member)
  const mark = signedUp?.find((each) => each.identifier === identifier)
  const firstDays = new Map(core.ledger.records.charters.map((charter) => [idOf(charter), charter.term.from]))
  const [{ shared, ...person }] = member
    ? await core.store.withColumns([member])
    : [{ id, name, email, phone } as Person]
  return {
    assembly: core.profile.name,
    standing,
    person: { ...person, ...(shared && !shared.startsWith('former:') && { shared }) },
    excluded: identifier !== undefined && excluded.includes(identifier),
    isAddedByHand: byHand.includes(uid),
    signedUp: mark && { date: mark.date, language: mark.language },
    earlier: earlier.map(({ id, name, email, phone, shared }) => ({ id, name, email, phone, shared })),
    entries,
    answers: answers.map(({ status, date, note, named, asked, notAbove }) => {
      const declinesAbove = notAbove?.length ? namesOf(core, notAbove) : undefined
      return { status, date, note, named, askedUntil: asked?.until, declinesAbove }
    }),
    seats: seats.map(({ term, reason, sentTo }) => {
      return { from: firstDays.get(term) ?? '', reason, sentTo: namesOf(core, sentTo) }
    }),
    tickets,
  }
}

/** The facts for the page that tells a data protection officer what this assembly holds. */
export interface Privacy extends Record<Standing, number> {
  assembly: string
  organiser: string
  /** The headings of the roster's other columns. */
  columns: string[]
  answers: number
  erased: number
  keepsPast: boolean
  /** The last day of the term. */
  until?: string
  /** The names of the assemblies that may be sent our people's details. */
  above: string[]
}

export function privacyOf(core: Core): Privacy {
  const { people, erased } = core.people.roster
  const { form, answers, keepsPast } = core.outreach
  const others = othersHeld(core)
  const count = (standing: Standing): number => others.filter((each) => each.standing === standing).length
  const [, ...above] = reach(core.key, (key) => core.ledger.graph.get(key)?.parents)
  return {
    assembly: core.profile.name,
    organiser: form?.organiser ?? '',
    member: people.length,
    former: count('former'),
    waiting: count('waiting'),
    guest: count('guest'),
    columns: headingsOf(core),
    answers: answers.length,
    erased: erased?.markers.length ?? 0,
    keepsPast,
    until: ownTerm(core)?.own.charter.term.until,
    above: namesOf(core, above),
  }
}

/** Whatever was kept only because of this choice goes at once when it is taken back. */
export function setKeeping(core: Core, keepsPast: boolean): Promise<void> {
  return core.exclusive(async () => {
    const seats = core.outreach.seats.map((seat) => (keepsPast ? seat : { ...seat, contact: undefined }))
    await core.commit({ outreach: { keepsPast, seats }, erases: ['outreach'] })
    if (!keepsPast) await core.commit(forgetPast(core) ?? {})
  })
}

/** `senders` are the names of the assemblies that have sent us their card. */
type Erased = Found & ReturnType<typeof tracesOf> & { senders: string[] }

function outreachWithout(core: Core, gone: Erased[]): Partial<Outreach> {
  const { waiting, answers, forgotten } = core.outreach
  const theirs = new Set<object>(gone.flatMap((each) => [...each.entries, ...each.answers]))
  const seats = new Set(gone.flatMap((each) => each.seats.map(({ term, ticket }) => term + ticket)))
  return {
    waiting: waiting.filter((each) => !theirs.has(each)),
    answers: answers.filter((each) => !theirs.has(each)),
    seats: seatsHeld(core).map((seat) =>
      seats.has(seat.term + seat.ticket) ? { term: seat.term, ticket: seat.ticket, reason: seat.reason } : seat,
    ),
    // Someone on our own roster may be on a child's too, which would go on sending their card.
    forgotten: [
      ...new Set([
        ...forgotten,
        ...gone.flatMap(({ tickets, member, senders }) => (member && senders.length === 0 ? [] : tickets)),
      ]),
    ],
  }
}

async function markersWith(core: Core, gone: Erased[]): Promise<Markers | undefined> {
  let erased = core.people.roster.erased
  for (const { member, uid, earlier } of gone) {
    if (!member || uid === undefined) continue
    const forms = [...(await core.store.withColumns([member])), ...earlier]
    const { salt, markers } = withMarker(erased, forms, { uid })
    // A row that was merged into theirs stays out with them.
    erased = { salt, markers: markers.map((each) => (each.mergedInto === uid ? { marks: each.marks, uid } : each)) }
  }
  return erased
}

/** Names the other assemblies that hold these people's details: those that we sent them, and those that sent them. */
function warningsOnOthers(core: Core, gone: Erased[]): Message[] {
  const above = namesOf(core, new Set(gone.flatMap(({ seats }) => seats.flatMap(({ sentTo = [] }) => sentTo))))
  const below = [...new Set(gone.flatMap(({ senders }) => senders))]
  return [
    ...(above.length > 0 ? [say('erasureGoesUp', { names: listOf(above) })] : []),
    ...(below.length > 0 ? [say('erasureGoesDown', { names: listOf(below) })] : []),
  ]
}

/** Erases people, whether they are on the roster, are former members, wait in the queue, or came from another assembly. */
export function removeMembers(core: Core, texts: string[]): Promise<RosterChange> {
  return core.exclusive(async () => {
    const { people, former } = core.people.roster
    const found = new Map(texts.map(heldFinder(core)).map((each) => [each.id, each]))
    const sitting = ownTerm(core)
    const contacts = sitting && new Contacts(core, sitting)
    const gone = [...found.values()].map((each): Erased => {
      const traces = tracesOf(core, each)
      return { ...each, ...traces, senders: traces.tickets.flatMap((ticket) => contacts?.sendersOf(ticket) ?? []) }
    })
    const rows = new Set(gone.map(({ member, id, name, email, phone }) => member ?? { id, name, email, phone }))
    const removed = await core.store.withColumns([...rows])
    const change = await replaceMembers(core, {
      erase: true,
      people: people.filter((person) => !rows.has(person)),
      former: former.filter((person) => !rows.has(person)),
      erased: await markersWith(core, gone),
      outreach: outreachWithout(core, gone),
      moreWarnings: warningsOnOthers(core, gone),
    })
    await core.store.dropDamagedCopies()
    if (core.local.damagedStores) await core.commit({ local: { damagedStores: undefined } })
    await core.dropRedundantStores()
    return { ...change, removed }
  })
}
