// How far an assembly has got in asking down its list.

import { type Kind, keyOfKind } from '../../core/selection/census/kinds.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import type { WaitingList } from '../../core/selection/lists/waiting-list.js'
import { say } from '../../messages/message.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { answersInTerm } from '../state/seats.js'
import { type Answer, hasAnswered, today } from '../store/outreach.js'
import { inOrder, type Outlook, outlookOf } from './outlook.js'
import { findSitting, type Result, resultOf, type SittingMember, sittingTerm } from './result.js'

/** Someone who was asked in a wave, and has not been passed over. */
export interface AskedPerson extends SittingMember {
  /** On the list, counted from the first person drawn, as on their receipt. */
  place: number
  isSitting: boolean
  /** The assemblies above in which they could come to sit. */
  couldSitIn: string[]
  kind?: Kind
}

export interface Wave {
  name: string
  seats: number
  /** The seats whose holders have accepted, here or in their own assembly. */
  settled: number
  /** The children that hold seats which are not settled. */
  awaited: string[]
  /** The seats that follow this assembly's own list and have a holder, and how many more must say yes to fill them. */
  ownSeats: number
  lacking: number
  /** Those who said yes beyond the seats, first to last. */
  reserves: AskedPerson[]
  /** Null unless a wave is open. `isEarly` while someone who has not answered still has time to. */
  open: { until: string; isEarly: boolean; asked: number; accepted: number; declined: number; silent: number } | null
  /** How many more to ask. It is 0 if no more are needed, or everyone has been asked. */
  suggested: number
  /** In a balanced draw: for each kind its seats here, how many of it have said yes, and how many more to ask. */
  kinds: { kind: Kind; seats: number; willing: number; suggested: number }[]
  /** How many of those seats go to another kind, if nobody else says yes. */
  otherKind: number
  expected: string
  organiser: string
  people: AskedPerson[]
}

function ownList(core: Core): WaitingList {
  return listsFor(core, core.standing).seats.listOf(core.key)
}

/** The tickets of the first who have not been asked. Those who have accepted or are off the roster need no letter. */
export function nextToAsk(core: Core, count: number): string[] {
  const list = ownList(core)
  const contacts = new Contacts(core, sittingTerm(core))
  const tickets: string[] = []
  for (const { ticket } of inOrder(list)) {
    if (tickets.length >= count) break
    const noted = contacts.notedFor(ticket)
    const hasAccepted = noted?.status === 'accepted' && list.turnOf(ticket)
    if (!noted?.asked && !hasAccepted && !contacts.isOffRoster(ticket)) tickets.push(ticket)
  }
  return tickets
}

/** In the list's order. */
export function askedOf(core: Core): AskedPerson[] {
  const sitting = sittingTerm(core)
  const { term, own } = sitting
  const asked = answersInTerm(core, own).filter((each) => each.asked)
  if (asked.length === 0) return []
  const list = ownList(core)
  const unfound = new Set(asked.flatMap(({ ticket }) => (list.turnOf(ticket)?.passed ? [] : ticket)))
  const contacts = new Contacts(core, sitting)
  const members = new Map(resultOf(core).members.map((member) => [member.ticket, member]))
  const above = ancestorsOf(term, core.key).map(({ name }) => name)
  const people: AskedPerson[] = []
  for (const { ticket, place, isAdded, kind } of inOrder(list)) {
    if (unfound.size === 0) break
    if (!unfound.delete(ticket)) continue
    const person = members.get(ticket) ?? {
      ...contacts.detailsOf(ticket),
      ...(contacts.isOffRoster(ticket) && { isOffRoster: true as const }),
      from: [],
      since: own.charter.number,
      isNew: false,
      answer: contacts.answerOf(ticket) as Answer,
    }
    people.push({
      ...person,
      place,
      isSitting: members.has(ticket),
      couldSitIn: isAdded ? [] : above,
      ...(kind && { kind }),
    })
  }
  return people
}

function openAmong(people: AskedPerson[]): Wave['open'] {
  const answers = people.map(({ answer }) => answer).filter(({ askedUntil }) => askedUntil)
  if (answers.length === 0) return null
  const days = answers.map(({ askedUntil }) => askedUntil as string).sort()
  const silent = answers.filter((each) => !hasAnswered(each))
  const accepted = answers.filter(({ status }) => status === 'accepted').length
  return {
    until: days[days.length - 1],
    isEarly: silent.some(({ askedUntil = '' }) => askedUntil >= today()),
    asked: answers.length,
    accepted,
    declined: answers.length - accepted - silent.length,
    silent: silent.length,
  }
}

function byKind(list: WaitingList, { toAsk }: Outlook, all: Kind[], willing: string[]): Wave['kinds'] {
  const wanted = list.holders().map(({ seat }) => list.wantedBy(seat))
  const lists = [wanted, willing.map((ticket) => list.kindOf(ticket)), toAsk.map(({ kind }) => kind)]
  return all.flatMap((kind) => {
    const [seats, said, suggested] = lists.map(
      (kinds) => kinds.filter((each) => keyOfKind(each) === keyOfKind(kind)).length,
    )
    return seats + said + suggested > 0 ? { kind, seats, willing: said, suggested } : []
  })
}

export function waveOf(core: Core): Wave {
  const [list, outlook] = [ownList(core), outlookOf(core)]
  const { name, members, empty, balance, expected = usualExpected } = resultOf(core)
  const people = askedOf(core)
  const open = openAmong(people)
  const hasAccepted = ({ answer }: SittingMember): boolean => answer.status === 'accepted'
  const settled = members.filter(hasAccepted)
  const willing = people.filter((each) => hasAccepted(each) && !each.isSitting && !each.isOffRoster)
  const ours = [...settled.filter(({ owner }) => !owner), ...willing].map(({ ticket }) => ticket)
  return {
    name,
    seats: empty.reduce((sum, { seats }) => sum + seats, members.length),
    settled: settled.length,
    awaited: [...new Set(members.flatMap((member) => (hasAccepted(member) ? [] : (member.owner ?? []))))].sort(),
    ownSeats: list.holders().length,
    lacking: outlook.lacking.length,
    reserves: willing.filter(({ ticket }) => !outlook.closed.turnOf(ticket)),
    open,
    suggested: outlook.toAsk.length,
    kinds: byKind(list, outlook, balance?.kinds.map(({ kind }) => kind) ?? [], ours),
    otherKind: outlook.otherKind,
    expected,
    organiser: core.outreach.form?.organiser ?? '',
    people,
  }
}

/** The sitting members, and then those who were only asked. */
export function withAsked(members: SittingMember[], asked: AskedPerson[]): SittingMember[] {
  return [...members, ...asked.filter(({ isSitting }) => !isSitting)]
}

/** For each text, the one person whom it names among those who sit or were asked. It throws if there is none. */
export function findAmong({ members, name }: Result, asked: AskedPerson[], texts: string[]): SittingMember[] {
  const all = withAsked(members, asked)
  const where = asked.length > 0 ? say('whoWasAskedIn', { name }) : undefined
  return texts.map((text) => findSitting({ members: all, name }, text, where))
}
