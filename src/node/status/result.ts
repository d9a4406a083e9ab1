// What the sitting round means for this assembly, with names.

import { fingerprintOfRound, transcriptOf } from '../../core/audit/transcript.js'
import { oldReplacementsOf } from '../../core/old-versions/index.js'
import { isOld, type Signed } from '../../core/records/kinds.js'
import { perSize, type RecordSet } from '../../core/records/record-set.js'
import type { Leaver, Sitter, SittingAssembly } from '../../core/round/sitting.js'
import type { RoundState } from '../../core/round/state.js'
import { placeIn } from '../../core/selection/arithmetic/lists.js'
import type { Source } from '../../core/selection/lists/allotment.js'
import type { Reason } from '../../core/selection/lists/waiting-list.js'
import { listsAt } from '../../core/term/changes.js'
import type { Member } from '../../core/term/members.js'
import { roundOf } from '../../core/term/rules.js'
import { hasEntered, termOf } from '../../core/term/term.js'
import { AssemblyError, ensure } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import { listOf, type Message, say, type Text } from '../../messages/message.js'
import { findOne, findPeople, labelOf } from '../../roster/people/person.js'
import { ancestorsOf } from '../rules/cards.js'
import { sittingOf } from '../rules/standing.js'
import { awaitedCards, type ContactDetails, Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { parentsOf } from '../state/news.js'
import { type OwnTerm, ownTerm } from '../state/roster-index.js'
import { answersInTerm, asksByUs, isInOpenWave } from '../state/seats.js'
import type { Answer, StoredAnswer } from '../store/outreach.js'

/** The holder of a ticket. `id` is missing if their contact card has not arrived, or their details were erased. */
export type Holder = ContactDetails & { ticket: string }

export interface SittingMember extends Holder {
  /** The children that they sit in, or that they came through if they have left. Empty for a direct member. */
  from: string[]
  /** The number of the round that made their seat. */
  since: number
  /** The number of this assembly's change that seated them, if one did. */
  replacement?: number
  /** They took someone's place, or were seated by a fill or by a rotation by lot. */
  isNew: boolean
  /** The day of the scheduled rotation at which they leave. */
  until?: string
  /** Their own assembly, if it is another. Only it can give up their seat. */
  owner?: string
  /** The same, once we have asked it to. `isRefused` if its organiser has said no. */
  askedOf?: string
  isRefused?: true
  /** They have been taken off our roster or excluded, and still hold their seat. */
  isOffRoster?: true
  /** Their own assembly is asking down its list, and they have not accepted yet. Their card may come only then. */
  isUnanswered?: true
  answer: Answer
}

export interface Replaced {
  number: number
  left: Holder[]
  joined: Holder[]
  /** Those whose turn came when they had said no, had not answered or were no longer on the roster. */
  passedOver: (Holder & { reason?: Reason })[]
}

export interface EmptySeats {
  /** The child that they belong to, or `null` for the direct members. */
  child: string | null
  seats: number
  /** The child has left, so they stay empty until the next draw. */
  hasLeft: boolean
}

export type Result = ReturnType<typeof resultOf>

export function sittingRound(core: Core): RoundState {
  const { sitting } = core.standing
  if (sitting) return sitting
  throw new AssemblyError('round-none', say('resultNone'))
}

export function sittingTerm(core: Core): OwnTerm {
  sittingRound(core)
  const sitting = ownTerm(core)
  ensure(sitting, 'round-none', say('resultOfWitness'))
  return sitting
}

export function contactsOf(core: Core): Contacts {
  return new Contacts(core, sittingTerm(core))
}

/** Their name, or else the start of their ticket. */
export function labelFor(contacts: Contacts, ticket: string): Text {
  return labelOf(contacts.detailsOf(ticket)) || say('ticketHolder', { ticket: ticket.slice(0, 12) })
}

/** The answers of those who were asked in a wave that is still open, and have not been passed over. */
export function answersInOpenWave(core: Core, { term, own }: OwnTerm): StoredAnswer[] {
  return answersInTerm(core, own).filter(
    (each) => isInOpenWave(each) && !term.lists?.seats.listOf(own.key).turnOf(each.ticket)?.passed,
  )
}

/** The fingerprint of a round's transcript, cached until a record is added. */
export const fingerprintIn: (records: RecordSet, round: RoundState) => string = perSize(
  (records, round: RoundState) => {
    const transcript = transcriptOf(records, round)
    return fingerprintOfRound(transcript, transcript.records as Signed[], transcript.proofs as Signed[])
  },
)

function disagreements(members: SittingMember[]): Message[] {
  return members.flatMap(({ names }) =>
    names ? say('resultSeveralNames', { names: listOf(names.map((each) => say('resultNameFrom', each))) }) : [],
  )
}

function byName(first: Holder, second: Holder): number {
  const [one, other] = [first, second].map(({ name, id }) => name ?? id ?? '')
  return one.localeCompare(other) || (first.ticket < second.ticket ? -1 : 1)
}

/** The names of the sitting members who accepted and agreed to be named, but for any that is an email address. */
export function namedMembers(core: Core): string[] {
  return resultOf(core).members.flatMap(({ name, answer }) =>
    name && !name.includes('@') && answer.status === 'accepted' && answer.named ? name : [],
  )
}

/** The same as `resultOf`, with the other columns of our own people. */
export async function resultWithColumns(core: Core): Promise<Result> {
  const result = resultOf(core)
  const { members, vacated, left, above, replacements } = result
  const replaced = replacements.flatMap((each) => [...each.left, ...each.joined, ...each.passedOver])
  const seatedAbove = above.flatMap(({ people }) => people)
  await contactsOf(core).addColumns([...members, ...vacated, ...left, ...seatedAbove, ...replaced])
  return result
}

function replacementsIn({ ledger: { records } }: Core, { term, own }: OwnTerm, contacts: Contacts): Replaced[] {
  if (!term.lists) {
    const named = (tickets: string[]): Holder[] => tickets.map((ticket) => contacts.detailsOf(ticket))
    return oldReplacementsOf(records, own.charter, own.key).map(({ number, left, joined }) => {
      return { number, left: named(left), joined: named(joined), passedOver: [] }
    })
  }
  const changes = new Map<number, Replaced>()
  const changeAt = (number: number): Replaced => {
    if (!changes.has(number)) changes.set(number, { number, left: [], joined: [], passedOver: [] })
    return changes.get(number) as Replaced
  }
  for (const { ticket, from, passed } of term.lists.seats.listOf(own.key).turns) {
    // Someone who is passed over by the change that brings their turn has never sat.
    const hasSat = passed?.number !== from
    if (hasSat && from > 0) changeAt(from).joined.push(contacts.detailsOf(ticket))
    if (passed && hasSat) changeAt(passed.number).left.push(contacts.detailsOf(ticket))
    else if (passed) changeAt(from).passedOver.push({ ...contacts.detailsOf(ticket), reason: passed.reason })
  }
  return [...changes.values()].sort((first, second) => first.number - second.number)
}

/** For each source that has vacant seats, as many of those who left it last. */
function vacatedIn({ term, own }: OwnTerm): Leaver[] {
  const seats = term.lists?.members.get(own.key)?.allotment.seats.filter(({ first }) => first !== null)
  if (!seats) return own.leavers.slice(own.leavers.length - Math.max(0, own.filled - own.sitters.length))
  return [...new Set(seats.map(({ source }) => source))].flatMap((source) => {
    const [all, held, left] = [seats, own.sitters, own.leavers].map((list) =>
      list.filter((each) => each.source === source),
    )
    return (left as Leaver[]).slice(Math.max(0, left.length - Math.max(0, all.length - held.length)))
  })
}

function emptyIn({ term: { assemblies, lists }, own }: OwnTerm): EmptySeats[] {
  if (!lists) return []
  const { seats } = (lists.members.get(own.key) as Member).allotment
  const countOf = (list: { source: Source }[], child: string): number =>
    list.filter(({ source }) => source === child).length
  const ofChildren = own.children.map((key) => ({
    child: assemblies.get(key)?.name as string,
    seats: countOf(seats, key) - countOf(own.sitters, key),
    hasLeft: lists.seats.hasLeft(key, own.key),
  }))
  const direct = own.filled - own.sitters.length - ofChildren.reduce((sum, each) => sum + each.seats, 0)
  return [...ofChildren, { child: null, seats: direct, hasLeft: false }].filter((each) => each.seats > 0)
}

/** In a term that a rotation by lot began: the tickets that sat here just before it. */
function seatedBeforeRotation({ ledger: { records } }: Core, { own }: OwnTerm): Set<string> | undefined {
  const isRotation = !isOld(own.charter) && own.charter.renew
  const before = isRotation ? roundOf(records, own.charter).proposal?.before : undefined
  if (!before?.members.has(own.key)) return undefined
  const holders = listsAt(before.members, before.changes).seats.holdersIn(own.key)
  return new Set(holders.map(({ ticket }) => ticket))
}

/** Whether an assembly above has since been drawn afresh without us, which ended the seats that we know of. */
function hasNewTerm({ ledger: { records } }: Core, { key, charter }: SittingAssembly): boolean {
  const latest = sittingOf(records, key)?.charter
  const began = latest && termOf(records, latest).assemblies.get(key)?.charter
  return began !== undefined && began.purpose === 'draw' && began.number > charter.number
}

export function resultOf(core: Core) {
  const round = sittingRound(core)
  const sitting = sittingTerm(core)
  const { term, own } = sitting
  const { name, population, seats, odds, oddsSaid, shares, notes, notesSaid, charter } = own
  const contacts = new Contacts(core, sitting)
  const asked = new Map(asksByUs(core, sitting).map((ask) => [ask.ticket, ask]))
  const children = own.children.flatMap((key) => term.assemblies.get(key) ?? [])
  const satBefore = seatedBeforeRotation(core, sitting)
  const describe = (list: Sitter[], hasLeft = false): SittingMember[] =>
    list
      .map(({ ticket, source, owner = own.key, since, replacement, isReplacement, until }): SittingMember => {
        const [noted, ask] = [contacts.answerOf(ticket), asked.get(ticket)]
        // Someone who declined last term may have been drawn again.
        const answer = noted?.status === 'declined' && !hasLeft && !ask && !noted.askedUntil ? undefined : noted
        return {
          ...contacts.detailsOf(ticket),
          since,
          ...(replacement && { replacement }),
          ...(until && { until }),
          ...(owner !== own.key && { owner: term.assemblies.get(owner)?.name }),
          ...(ask && { askedOf: ask.name }),
          ...(ask?.isRefused && { isRefused: true }),
          ...(contacts.isOffRoster(ticket) && { isOffRoster: true }),
          ...(contacts.isSaidBelow(ticket, 'unanswered') && { isUnanswered: true }),
          from: children
            .filter(({ key, seated }) => key === source || placeIn(seated, ticket) !== -1)
            .map((child) => child.name)
            .sort(),
          isNew: isReplacement || since > charter.number || satBefore?.has(ticket) === false,
          answer: answer ?? { status: 'to-contact', named: false },
        }
      })
      .sort(byName)
  const members = describe(own.sitters)
  const inTerm = new Set([...own.sitters, ...own.leavers].map(({ ticket }) => ticket))
  const rotatedOut = [...(satBefore ?? [])].flatMap((ticket) =>
    inTerm.has(ticket) ? [] : { ticket, reason: 'served' as const },
  )
  const belongsHere = (ticket: string): boolean => placeIn(own.seated, ticket) !== -1 || hasEntered(own, ticket)
  const left = [...rotatedOut, ...own.leavers].map(
    ({ ticket, reason }): Holder & { reason?: Reason; answer?: Answer } => ({
      ...contacts.detailsOf(ticket),
      reason,
      answer: contacts.answerOf(ticket),
    }),
  )
  return {
    name,
    round: round.id,
    number: round.charter.number,
    version: round.charter.version as number,
    seed: round.seed as string,
    term: charter.term,
    /** The part of those asked who are expected to serve, and the days of the rotations. An older term has neither. */
    ...(charter.expected !== undefined && { expected: charter.expected }),
    rotations: charter.rotations ?? [],
    population,
    seats,
    odds,
    oddsSaid,
    shares,
    ...(own.balance && { balance: own.balance }),
    notes,
    notesSaid,
    members,
    /** The last to leave each seat that is now vacant. */
    vacated: describe(vacatedIn(sitting), true),
    /** The seats that nobody holds, by their source. */
    empty: emptyIn(sitting),
    /** Everyone who was passed over here, or lost a seat here. */
    left: left.sort(byName),
    /** For each assembly above, those of our own people who sit there. `isOurs` if only we can give up that seat. */
    above: ancestorsOf(term, own.key).map((above) => ({
      assembly: above.name,
      people: above.sitters
        .filter(({ ticket }) => belongsHere(ticket) && !hasNewTerm(core, above))
        .map(({ ticket, owner }) => ({ ...contacts.detailsOf(ticket), isOurs: owner === own.key }))
        .sort(byName),
    })),
    meeting: core.outreach.meeting ?? {},
    parents: parentsOf(core, sitting),
    /** The fingerprint of the transcript that this node would export now. */
    fingerprint: fingerprintIn(core.ledger.records, round),
    guarantees: term.guarantees,
    ...withEnglish('caveats', [...term.caveats, ...disagreements(members)]),
    /** The changes by which this assembly has replaced its own members, first to last. */
    replacements: replacementsIn(core, sitting, contacts),
    /** Whether a wave is open here. */
    isAsking: answersInOpenWave(core, sitting).length > 0,
    /** The assemblies that have yet to send the names of some members. */
    awaitingNames: awaitedCards(core, sitting).map((each) => each.name),
  }
}

/** Finds the holders with this id, address, name or start of a ticket. Two rosters may use the same id. */
export function matching<Each extends Holder>(holders: Each[], text: string): Each[] {
  const byTicket = holders.filter(({ ticket }) => text.length >= 8 && ticket.startsWith(text))
  const people = holders.map((holder) => ({ ...holder, id: holder.id ?? holder.ticket, holder }))
  return byTicket.length > 0 ? byTicket : (findPeople(people, text) as typeof people).map(({ holder }) => holder)
}

/** Finds the one sitting member whom `text` names, or throws. */
export function findSitting(
  { members, name }: { members: SittingMember[]; name: string },
  text: string,
  where: Message = say('whoSitsIn', { name }),
): SittingMember {
  const found = matching(members, text)
  // `findOne` throws for none or several, and lists the tickets to choose from.
  const choices = found.map(({ ticket }) => ({ id: ticket.slice(0, 12), name: text }))
  if (found.length !== 1) findOne(choices, text, where)
  return found[0]
}
