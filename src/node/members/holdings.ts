// Finding someone in all that a node holds about people, and gathering what it holds about them.

import { reach } from '../../core/records/graph.js'
import { idOf } from '../../core/records/signing.js'
import { hasEntered } from '../../core/term/term.js'
import { say } from '../../messages/message.js'
import { fold } from '../../roster/formats/text.js'
import { nameWords, phoneOf } from '../../roster/people/evidence.js'
import { findOne, findPeople, type Person } from '../../roster/people/person.js'
import { Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { forgetPast } from '../state/past-members.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
import { seatsHeld } from '../state/seats.js'
import type { AsEntered } from '../store/layout.js'
import type { Answer, HeldSeat, SignedUp, SignUp, StoredAnswer } from '../store/outreach.js'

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

/** Those who are not on the roster, and of whom something is held. Each has an id that no member has. */
export function othersHeld(core: Core): Found[] {
  const { people, former, uids = [] } = core.people.roster
  return [
    ...former.map((member, at): Found => {
      const uid = uids[people.length + at]
      return { ...member, id: `m${uid.toString(36)}`, standing: 'former', member, uid }
    }),
    // An entry's number is no member's id, and a slip must not erase a stranger.
    ...core.outreach.waiting.map(
      ({ number, name, email, phone }): Found => ({ standing: 'waiting', id: `#${number}`, name, email, phone }),
    ),
    ...guestsOf(core),
  ]
}

/** Returns a function that gives the one person whom a text names, or throws. A member comes before anyone else. */
export function heldFinder(core: Core): (text: string) => Found {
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

/** What is held about someone, apart from their row. */
export interface Traces {
  earlier: AsEntered[]
  entries: SignUp[]
  answers: StoredAnswer[]
  seats: HeldSeat[]
  /** Those of this term. */
  tickets: string[]
}

export function tracesOf(core: Core, found: Found): Traces {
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
  const namesOf = (keys: string[] = []): string[] => keys.flatMap((key) => core.ledger.profileOf(key)?.name ?? [])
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
      return {
        status,
        date,
        note,
        named,
        askedUntil: asked?.until,
        declinesAbove: notAbove?.length ? namesOf(notAbove) : undefined,
      }
    }),
    seats: seats.map(({ term, reason, sentTo }) => ({
      from: firstDays.get(term) ?? '',
      reason,
      sentTo: namesOf(sentTo),
    })),
    tickets,
  }
}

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
  const { people, columns, erased } = core.people.roster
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
    columns: columns?.headings.map(([heading]) => heading) ?? [],
    answers: answers.length,
    erased: erased?.markers.length ?? 0,
    keepsPast,
    until: ownTerm(core)?.own.charter.term.until,
    above: above.flatMap((key) => core.ledger.profileOf(key)?.name ?? []),
  }
}

/** Whatever was kept only because of this choice goes at once when it is taken back. */
export function setKeeping(core: Core, keepsPast: boolean): Promise<void> {
  return core.exclusive(async () => {
    const seats = core.outreach.seats.map((seat) => (keepsPast ? seat : { ...seat, contact: undefined }))
    const change: Change = { outreach: { keepsPast, seats }, erases: ['outreach'] }
    await core.commit(change)
    if (!keepsPast) await core.commit(forgetPast(core) ?? {})
  })
}
