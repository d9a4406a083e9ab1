// What the sitting round means for this assembly, with names.

import { isWitnessIn, nameIn } from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import type { Charter } from '../../core/records/kinds.js'
import { caveatsSaid } from '../../core/round/caveats.js'
import type { Seated } from '../../core/round/outcome.js'
import { lineUpTo, replacementsIn } from '../../core/old-versions/round/replacements.js'
import { seatsNow } from '../../core/old-versions/round/seats-now.js'
import { drawnFrom, type RoundState } from '../../core/round/state.js'
import type { Guarantees } from '../../core/selection/methods/guarantees.js'
import type { Seat } from '../../core/old-versions/filling/keep.js'
import { placeIn } from '../../core/selection/census/lookup.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Said, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { findOne, findPeople } from '../../roster/people/person.js'
import { awaitedCards, parentsIn } from '../rules/cards.js'
import type { Core } from '../state/core.js'
import type { Answer } from '../store/outreach.js'
import { addColumns, answersIn, type ContactDetails, contactsIn } from './contacts.js'
import { fingerprintIn } from './term.js'

/** `id` is missing if their contact card has not arrived, or their details were erased. */
export interface SittingMember extends ContactDetails {
  ticket: string
  /** The children that they sit in, or that they came through if they have left. Empty for a direct member. */
  from: string[]
  /** The number of the round that seated them, or that their replacement followed. */
  since: number
  /** The number of the replacement that seated them, if one did. */
  replacement?: number
  /** Seated by the latest fill, or by a replacement since the latest round. */
  isNew: boolean
  answer: Answer
}

export interface Replaced {
  number: number
  left: (ContactDetails & { ticket: string })[]
  joined: (ContactDetails & { ticket: string })[]
}

export interface Result
  extends Pick<Seated, 'name' | 'population' | 'seats' | 'odds' | 'oddsSaid' | 'shares' | 'notes' | 'notesSaid'>,
    Said<'caveats'> {
  round: string
  number: number
  version: number
  seed: string
  /** The fingerprint of the transcript that this node would export now. */
  fingerprint: string
  term: Charter['term']
  guarantees: Guarantees
  members: SittingMember[]
  /** Those who have left, and whose seats are still vacant. */
  vacated: SittingMember[]
  /** All who lost their seat at the latest fill, or have left since the latest round. */
  left: (ContactDetails & { ticket: string; answer?: Answer })[]
  /** For each assembly above, those of our own people who sit there. */
  above: { assembly: string; people: (ContactDetails & { ticket: string })[] }[]
  /** This assembly's replacements since the round, first to last. */
  replacements: Replaced[]
  /** The assemblies that have yet to send the names of some members. */
  awaitingNames: string[]
}

export function sittingRound(core: Core): RoundState {
  const { sitting } = core.standing
  if (sitting) return sitting
  throw new AssemblyError('round-none', say('resultNone'))
}

function disagreements(members: SittingMember[]): Message[] {
  return members.flatMap(({ names }) =>
    names ? say('resultSeveralNames', { names: listOf(names.map((each) => say('resultNameFrom', each))) }) : [],
  )
}

function byName(first: ContactDetails & { ticket: string }, second: ContactDetails & { ticket: string }): number {
  const [one, other] = [first, second].map(({ name, id }) => name ?? id ?? '')
  return one.localeCompare(other) || (first.ticket < second.ticket ? -1 : 1)
}

/**
 * The names of the sitting members who accepted and agreed to be named. A name that is an email address is left out.
 */
export function namedMembers(core: Core): string[] {
  return resultOf(core).members.flatMap(({ name, answer }) =>
    name && !name.includes('@') && answer.status === 'accepted' && answer.named ? name : [],
  )
}

/** The same as `resultOf`, with the other columns of our own people. */
export async function resultWithColumns(core: Core): Promise<Result> {
  const result = resultOf(core)
  const { members, vacated, left, above, replacements } = result
  const replaced = replacements.flatMap((each) => [...each.left, ...each.joined])
  await addColumns(core, [...members, ...vacated, ...left, ...above.flatMap(({ people }) => people), ...replaced])
  return result
}

export function resultOf(core: Core): Result {
  const round = sittingRound(core)
  const { charter } = round
  ensure(!isWitnessIn(charter, core.key), 'round-none', say('resultOfWitness'))
  const { records } = core.ledger
  const sitting = drawnFrom(round)
  const { outcome, changed } = seatsNow(records, sitting)
  const assemblies = new Map(outcome.assemblies.map((each) => [each.name, each]))
  const { name, population, seats, odds, oddsSaid, shares, notes, notesSaid } = assemblies.get(
    nameIn(charter, core.key),
  ) as Seated
  const { staying, lost } = changed.get(name) ?? { staying: sitting.handover.seatsIn(name), lost: [] }
  const line = lineUpTo(replacementsIn(records, sitting).lines.get(core.key)?.last)
  const seated = staying.map(({ person }) => person)
  const [leavers, above] = [leaversOf(core, round, seated), seatsAbove(core, round, seated)]
  const contactOf = contactsIn(core, round, [...seated, ...leavers])
  const answerOf = answersIn(core, round, [...seated, ...leavers])
  const withTicket = (ticket: string): ContactDetails & { ticket: string } => ({ ...contactOf(ticket), ticket })
  const sitsIn = (child: string, ticket: string): boolean => placeIn(assemblies.get(child)?.seated ?? [], ticket) !== -1
  const describe = (list: Seat[], hasLeft = false): SittingMember[] =>
    list
      .map((seat): SittingMember => {
        const { person, since, step, through } = seat
        return {
          ...withTicket(person),
          since,
          ...(step && { replacement: step }),
          from: shares.flatMap(({ child }) =>
            child !== null && (sitsIn(child, person) || (hasLeft && through?.includes(child))) ? child : [],
          ),
          isNew: since === charter.number && (charter.purpose !== 'draw' || Boolean(step)),
          answer: answerOf(person, seat) ?? { status: 'to-contact', named: false },
        }
      })
      .sort(byName)
  const members = describe(staying)
  const unnamed = members.filter(({ id }) => !id).map(({ ticket }) => ticket)
  return {
    name,
    round: round.id,
    number: charter.number,
    version: charter.version,
    seed: round.seed as string,
    term: charter.term,
    population,
    seats,
    odds,
    oddsSaid,
    shares,
    notes,
    notesSaid,
    members,
    vacated: describe(lost, true),
    left: leavers.map((ticket) => ({ ...withTicket(ticket), answer: answerOf(ticket) })).sort(byName),
    above: above.map(({ assembly, tickets }) => ({ assembly, people: tickets.map(withTicket).sort(byName) })),
    fingerprint: fingerprintIn(records, round),
    guarantees: outcome.plan.guarantees,
    ...withEnglish('caveats', [...caveatsSaid(outcome), ...disagreements(members)]),
    replacements: line.map(({ request, left, joined }) => ({
      number: request.number,
      left: left.map(withTicket),
      joined: joined.map(withTicket),
    })),
    awaitingNames: awaitedCards(core, round, unnamed).map((key) => nameIn(charter, key)),
  }
}

/** The tickets of those who sat here just before the latest fill, or at any time after the round, and no longer do. */
export function leaversOf({ ledger: { records }, key }: Core, round: RoundState, sitting: string[]): string[] {
  const drawn = drawnFrom(round)
  const name = nameIn(round.charter, key)
  const before = drawn.handover.outcome.basis?.earlier.get(name)?.seats ?? []
  const replacements = lineUpTo(replacementsIn(records, drawn).lines.get(key)?.last).flatMap(({ joined }) => joined)
  const ever = new Set([...[...before, ...drawn.handover.seatsIn(name)].map(({ person }) => person), ...replacements])
  for (const ticket of sitting) ever.delete(ticket)
  return [...ever]
}

/** For each assembly above us, nearest first: those who sit there, and who sit here or are on our roster. */
export function seatsAbove(
  { ledger: { records }, key }: Core,
  round: RoundState,
  sitting: string[],
): { assembly: string; tickets: string[] }[] {
  const drawn = drawnFrom(round)
  const seated = new Map(seatsNow(records, drawn).outcome.assemblies.map(({ name, seated }) => [name, seated]))
  const [here, entered] = [new Set(sitting), drawn.rosters.get(key) ?? []]
  const [, ...above] = reach(key, parentsIn(round.charter))
  return above.map((each) => {
    const assembly = nameIn(round.charter, each)
    const tickets = (seated.get(assembly) ?? []).filter((ticket) => here.has(ticket) || placeIn(entered, ticket) !== -1)
    return { assembly, tickets }
  })
}

/** Finds the holders with this id, address, name or start of a ticket. Two rosters may use the same id. */
export function matching<Holder extends ContactDetails & { ticket: string }>(
  holders: Holder[],
  text: string,
): Holder[] {
  const byTicket = holders.filter(({ ticket }) => text.length >= 8 && ticket.startsWith(text))
  const people = holders.map((holder) => ({ ...holder, id: holder.id ?? holder.ticket, holder }))
  return byTicket.length > 0 ? byTicket : (findPeople(people, text) as typeof people).map(({ holder }) => holder)
}

/** Finds the one sitting member whom `text` names, or throws. */
export function findSitting(
  { members, name }: { members: SittingMember[]; name: string },
  text: string,
): SittingMember {
  const found = matching(members, text)
  // `findOne` throws for none or several, and lists the tickets to choose from.
  const choices = found.map(({ ticket }) => ({ id: ticket.slice(0, 12), name: text }))
  if (found.length !== 1) findOne(choices, text, say('whoSitsIn', { name }))
  return found[0]
}
