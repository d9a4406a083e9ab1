// How far an assembly has got in asking down its list, what closing a wave now would come to, and whom to ask next.

import { distance, type Kind, keyOfKind } from '../../core/selection/census/kinds.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { remoteness, type Waiting, WaitingList } from '../../core/selection/lists/waiting-list.js'
import { readRenewal } from '../../core/selection/rotation/form.js'
import { say } from '../../messages/message.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { answersInTerm, isInOpenWave, passesAnswered } from '../state/seats.js'
import { type Answer, hasAnswered, today } from '../store/outreach.js'
import { contactsOf, findSitting, type Result, resultOf, type SittingMember, sittingTerm } from './result.js'

/** Someone who was asked in a wave, and has not been passed over. */
export interface AskedPerson extends SittingMember {
  /** On the list, counted from the first person drawn, as on their receipt. */
  place: number
  isSitting: boolean
  /** The assemblies above in which they could come to sit. */
  couldSitIn: string[]
  kind?: Kind
}

export type Wave = ReturnType<typeof waveOf>

function ownList(core: Core): WaitingList {
  return listsFor(core, core.standing).seats.listOf(core.key)
}

/** The tickets of the first who have not been asked. Those who have accepted or are off the roster need no letter. */
export function nextToAsk(core: Core, count: number): string[] {
  const list = ownList(core)
  const contacts = contactsOf(core)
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
    const couldSitIn = isAdded ? [] : above
    people.push({ ...person, place, isSitting: members.has(ticket), couldSitIn, ...(kind && { kind }) })
  }
  return people
}

function openAmong(people: AskedPerson[]) {
  const answers = people.map(({ answer }) => answer).filter(({ askedUntil }) => askedUntil)
  if (answers.length === 0) return null
  const days = answers.map(({ askedUntil }) => askedUntil as string).sort()
  const silent = answers.filter((each) => !hasAnswered(each))
  const accepted = answers.filter(({ status }) => status === 'accepted').length
  return {
    until: days[days.length - 1],
    /** Someone who has not answered still has time to. */
    isEarly: silent.some(({ askedUntil = '' }) => askedUntil >= today()),
    asked: answers.length,
    accepted,
    declined: answers.length - accepted - silent.length,
    silent: silent.length,
  }
}

function byKind(list: WaitingList, toAsk: Waiting[], all: Kind[], willing: string[]) {
  const wanted = list.holders().map(({ seat }) => list.wantedBy(seat))
  const lists = [wanted, willing.map((ticket) => list.kindOf(ticket)), toAsk.map(({ kind }) => kind)]
  return all.flatMap((kind) => {
    const [seats, said, suggested] = lists.map(
      (kinds) => kinds.filter((each) => keyOfKind(each) === keyOfKind(kind)).length,
    )
    return seats + said + suggested > 0 ? { kind, seats, willing: said, suggested } : []
  })
}

export function waveOf(core: Core) {
  const [list, outlook] = [ownList(core), outlookOf(core)]
  const { name, members, empty, balance, expected = usualExpected } = resultOf(core)
  const people = askedOf(core)
  const hasAccepted = ({ answer }: SittingMember): boolean => answer.status === 'accepted'
  const settled = members.filter(hasAccepted)
  const willing = people.filter((each) => hasAccepted(each) && !each.isSitting && !each.isOffRoster)
  const ours = [...settled.filter(({ owner }) => !owner), ...willing].map(({ ticket }) => ticket)
  return {
    name,
    seats: empty.reduce((sum, { seats }) => sum + seats, members.length),
    /** The seats whose holders have accepted, here or in their own assembly. */
    settled: settled.length,
    /** The children that hold seats which are not settled. */
    awaited: [...new Set(members.flatMap((member) => (hasAccepted(member) ? [] : (member.owner ?? []))))].sort(),
    /** The seats that follow this assembly's own list and have a holder, and how many more must say yes to fill them. */
    ownSeats: list.holders().length,
    lacking: outlook.lacking.length,
    /** Those who said yes beyond the seats, first to last. */
    reserves: willing.filter(({ ticket }) => !outlook.closed.turnOf(ticket)),
    /** Null unless a wave is open. */
    open: openAmong(people),
    /** How many more to ask. It is 0 if no more are needed, or everyone has been asked. */
    suggested: outlook.toAsk.length,
    /** In a balanced draw: for each kind its seats here, how many of it have said yes, and how many more to ask. */
    kinds: byKind(list, outlook.toAsk, balance?.kinds.map(({ kind }) => kind) ?? [], ours),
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

/** A wave of the suggested size falls short about once in this many. */
const shortfallOdds = 20

/** The fewest to ask, so that `wanted` of them are all but sure to say yes if each does with the chance `expected`. */
export function enoughToAsk(wanted: number, expected: string, odds = shortfallOdds): number {
  const { fresh, whole } = readRenewal(expected)
  const chance = fresh / whole
  if (wanted === 0 || chance === 1) return wanted
  // The chance that the last yes needed comes from exactly the last one asked, as a logarithm, since it starts tiny.
  let logChance = wanted * Math.log(chance)
  let asked = wanted
  for (let sum = Math.exp(logChance); sum < 1 - 1 / odds; asked++) {
    logChance += Math.log(((1 - chance) * asked) / (asked - wanted + 1))
    sum += Math.exp(logChance)
  }
  return asked
}

/** Everyone on a list who has not been passed over: those who hold its seats, and then the others. */
function* inOrder(list: WaitingList): Generator<Waiting> {
  yield* list.turns.filter(({ passed }) => !passed)
  yield* list.waiting()
}

/**
 * Gives each kind of seat as many people as it needs, in the order in which it would reach them: first every kind its
 * own, and then those that have too few the nearest that are left.
 */
function claim(
  list: WaitingList,
  needs: Map<Kind | undefined, number>,
  isOpen: (ticket: string) => boolean,
): Waiting[] {
  const claimed = new Map<string, Waiting>()
  for (const furthest of [0, 1, 2, 3]) {
    for (const each of needs.size > 0 ? inOrder(list) : []) {
      const [wanted, count = 0] = [...needs].find(([kind]) => remoteness(kind, each) <= furthest) ?? []
      if (count === 0 || claimed.has(each.ticket) || !isOpen(each.ticket)) continue
      claimed.set(each.ticket, each)
      if (count > 1) needs.set(wanted, count - 1)
      else needs.delete(wanted)
      if (needs.size === 0) break
    }
  }
  return [...claimed.values()].sort((first, second) => first.place - second.place)
}

/** What closing the wave now would come to, and whom to ask for the seats that it would leave unsettled. */
export function outlookOf(core: Core) {
  const { own, seats, changes } = listsFor(core, core.standing)
  const list = seats.listOf(own.key)
  const contacts = contactsOf(core)
  const hasAccepted = (ticket: string): boolean => {
    const { status, asked } = contacts.notedFor(ticket) ?? {}
    return status === 'accepted' && Boolean(list.turnOf(ticket) || (asked && !contacts.isOffRoster(ticket)))
  }

  const closed = new WaitingList(own.allotment)
  for (const change of changes.get(own.key) ?? []) closed.apply(change)
  const answered = passesAnswered(core, { isClosing: true })
  // Each pass brings the next turn, so the list grows as it is walked.
  for (const { ticket, passed } of closed.turns) {
    if (passed || hasAccepted(ticket) || (answered(ticket).length === 0 && !contacts.isOffRoster(ticket))) continue
    closed.apply({ number: Infinity, rotation: 0, leaves: [], passes: [{ ticket, reason: 'silent', above: null }] })
  }
  const settled = closed.holders().filter(({ ticket }) => hasAccepted(ticket))
  const settledSeats = new Set(settled.map(({ seat }) => seat))
  const lacking = list.holders().flatMap(({ seat }) => (settledSeats.has(seat) ? [] : [list.wantedBy(seat)]))

  const kinds = [...new Set(lacking)]
  const { expected = usualExpected } = own.rounds[0]
  const needOf = (kind: Kind | undefined): number =>
    enoughToAsk(lacking.filter((each) => each === kind).length, expected, shortfallOdds * kinds.length)
  // Someone who still has time to answer is as good as someone who has yet to be asked.
  const isOpen = (ticket: string): boolean => {
    const noted = contacts.notedFor(ticket)
    if (contacts.isOffRoster(ticket) || hasAccepted(ticket)) return false
    return !noted?.asked || (isInOpenWave(noted) && !hasAnswered(noted) && noted.asked.until >= today())
  }
  const claimed = claim(list, new Map(kinds.map((kind) => [kind, needOf(kind)])), isOpen)
  return {
    /** Our own list, as closing would leave it. */
    closed,
    /** For each seat that would have nobody who has said yes, the kind that it wants. */
    lacking,
    /** How many seats would go to someone of another kind who has said yes. */
    otherKind: settled.filter(({ seat, kind }) => distance(list.wantedBy(seat), kind) > 0).length,
    /** In the list's order. */
    toAsk: claimed.filter(({ ticket }) => !contacts.notedFor(ticket)?.asked),
  }
}
