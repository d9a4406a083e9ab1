// What an operator should be asked about before their assembly goes along with it. These are advice, not validity.
// See "When consent is asked" in protocol/conduct.md.

import { canonical } from '../crypto/hash.js'
import { ticketOf } from '../crypto/tickets.js'
import { inEnglish } from '../messages/english.js'
import { listOf, sentences } from '../messages/pieces.js'
import type { Saying } from '../messages/saying.js'
import { say } from '../messages/saying.js'
import {
  absentEntryOf,
  allGuarantees,
  type CharterEntry,
  emptyKeepers,
  entryOf,
  isWitnessIn,
  listingOf,
  nameIn,
  peopledIn,
  programOf,
} from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import type { RecordSet } from '../records/record-set.js'
import { attemptsOf } from '../round/checks.js'
import { overlapJump } from '../round/overlap.js'
import { holdingAfter } from '../round/sitting.js'
import { evaluate, type RoundState } from '../round/state.js'
import { follow } from '../round/succession.js'
import { meetsGuarantees } from '../selection/methods/guarantees.js'
import { readRenewal } from '../selection/rotation/form.js'
import { keep } from '../selection/term/keep.js'
import { type Actor, addDays, roundKeyOf } from './actor.js'
import { readCards } from './cards.js'
import { hasOverridden, type Standing, sittingIn } from './standing.js'
import { usualKeepers } from './usual-keepers.js'

export interface Concern {
  code:
    | 'cuts-term'
    | 'replaces-attempt'
    | 'weaker-guarantees'
    | 'roster-grown'
    | 'leaves-out'
    | 'graph-differs'
    | 'unusual-keepers'
    | 'short-term'
    | 'changes-term'
    | 'rotates'
    | 'overridden'
    | 'changes-keepers'
    | 'older-version'
    | 'postdated'
    | 'overlap-jumped'
    | 'request-dropped'
    | 'seat-moved'
  message: string
  saying: Saying
}

/** A term that is over at once would let the next charter redraw everyone without a question. */
const shortestUsualTermDays = 28

function growth(records: RecordSet, charter: Charter, key: string, size: number): Concern[] {
  const before = sittingIn(records, charter, key)?.rosters.get(key)?.length
  if (before === undefined || size <= before * 1.5) return []
  return [concern('roster-grown', say('rosterGrown', { name: nameIn(charter, key), before, now: size }))]
}

/** Whether `charter` only crossed in the post with `attempt`: its convener had not heard of it, so it cannot finish. */
function crossed(records: RecordSet, attempt: RoundState, charter: Charter): boolean {
  return (
    attempt.charter.number === charter.number &&
    entryOf(attempt.charter, charter.author) !== undefined &&
    !records.hasSigned(attempt.charter, 'enrolment', charter.author)
  )
}

/** Whether every attempt that we are in merely crossed with this charter. The bound stops an endless chase. */
function onlyCrossed(records: RecordSet, attempts: RoundState[], charter: Charter): boolean {
  return attempts.length < limits.maxKeepers && attempts.every((attempt) => crossed(records, attempt, charter))
}

/** Everything but who signed it, and the round key, which each convener picks for itself. */
function termsOf({ author: _, signature: __, keyHash: ___, ...terms }: Charter): string {
  return canonical(terms)
}

/** Consent to a charter covers an identical one that crossed with it, so two charters at once need no second asking. */
export function inheritsConsent({ ledger }: Actor, { attempts }: Standing, charter: Charter): boolean {
  const last = attempts.at(-1)
  const sameNumber = attempts.filter((attempt) => attempt.charter.number === charter.number)
  return (
    last !== undefined &&
    sameNumber.includes(last) &&
    onlyCrossed(ledger.records, sameNumber, charter) &&
    !ledger.records.hasSigned(last.charter, 'ending', ledger.self) &&
    termsOf(last.charter) === termsOf(charter)
  )
}

/** The assemblies that the charter describes differently from their own profiles, or fails to mention. */
function misdescribed({ ledger }: Actor, charter: Charter): string[] {
  const { graph } = ledger
  const absent = new Set(charter.leftOut.map(({ key }) => key))
  const omitted = [...graph.values()].filter(
    ({ key }) => !absent.has(key) && !entryOf(charter, key) && !ledger.isWitness(key),
  )
  const altered = charter.assemblies.filter(({ key, name, seats, children }) => {
    const known = graph.get(key)
    const linked = known?.children.filter((child) => listingOf(charter, child) && !isWitnessIn(charter, child))
    const isRunAsSaid =
      isWitnessIn(charter, key) === ledger.isWitness(key) &&
      (charter.version === 1 || programOf(charter, key) === (ledger.hostOf(key) ?? key))
    return !isRunAsSaid || known?.name !== name || known.profile.seats !== seats || linked?.join() !== children.join()
  })
  return [...omitted, ...altered].map(({ name }) => name)
}

function concern(code: Concern['code'], saying: Saying): Concern {
  return { code, message: inEnglish(saying), saying }
}

function raised(...candidates: [condition: boolean, code: Concern['code'], saying: Saying][]): Concern[] {
  return candidates.flatMap(([condition, code, saying]) => (condition ? concern(code, saying) : []))
}

function drawConcerns({ today }: Actor, { sitting }: Standing, { term, allow }: Charter): Concern[] {
  const until = sitting?.charter.term.until ?? today
  return raised(
    [today < until, 'cuts-term', say('cutsTerm', { until })],
    [!meetsGuarantees(allow, allGuarantees), 'weaker-guarantees', say('weakerGuarantees')],
    [term.until < addDays(today, shortestUsualTermDays), 'short-term', say('shortTerm', { until: term.until })],
  )
}

function expectedTurnover({ renew }: Charter, seats: number): number {
  const { fresh, whole } = readRenewal(renew ?? '1')
  return Math.ceil((seats * fresh) / whole)
}

/** Operators have agreed to a part of the seats. A plan may have had to widen that. */
function widerTurnover({ charter, proposal }: RoundState): Concern[] {
  if (proposal?.plan.version !== 2 || !proposal.basis) return []
  const { federation, seats } = keep(proposal.population, proposal.basis)
  const sitting = new Map(
    federation.assemblies.map(({ id, filled }, position) => [id, { filled, held: seats[position].length }]),
  )
  const wider = proposal.plan.changes.filter(({ assembly, most }) => {
    const { filled = 0, held = 0 } = sitting.get(assembly) ?? {}
    return most > filled - held + expectedTurnover(charter, held)
  })
  const ranges = listOf(wider.map(({ assembly, least, most }) => say('rangeIn', { least, most, name: assembly })))
  return raised([wider.length > 0, 'rotates', say('widerTurnover', { renew: charter.renew ?? '', ranges })])
}

function fillConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { rotate, seats, children } = entryOf(charter, ledger.self) as CharterEntry
  const until = sitting?.charter.term.until ?? charter.term.until
  const hosted = ledger.statementOf(ledger.self)?.hosted ?? []
  const renewedAtHome = charter.assemblies
    .filter((each) => each.rotate > 0 && hosted.includes(each.key))
    .map(({ name }) => name)
  return raised(
    [
      Boolean(charter.renew),
      'rotates',
      say('rotatesByLot', { renew: charter.renew ?? '', most: expectedTurnover(charter, seats), seats }),
    ],
    [renewedAtHome.length > 0, 'rotates', say('rotatesHosted', { names: listOf(renewedAtHome) })],
    [rotate > 0, 'rotates', say('rotatesLongest', { rotate, seats })],
    [until !== charter.term.until, 'changes-term', say('movesTermEnd', { from: until, to: charter.term.until })],
    [!sitting && children.length > 0, 'weaker-guarantees', say('drawnFromChildren')],
  )
}

/** In version 1 a fill keeps a parent's member only if they sit in a child that takes part, or are on its own roster. */
function absenceMessage({ ledger: { graph } }: Actor, charter: Charter): Saying {
  const namesOf = (list: { name: string }[]): string => list.map(({ name }) => name).join(', ')
  const isSeated = (key: string): boolean => Boolean(entryOf(charter, key)?.sitting)
  const children = charter.leftOut.filter(
    ({ key }) => !absentEntryOf(charter, key) && graph.get(key)?.parents.some(isSeated),
  )
  const absence = say('leavesOut', { names: namesOf(charter.leftOut) })
  if (charter.absent?.length) return sentences(absence, say('absentKeepSeats', { names: namesOf(charter.absent) }))
  if (charter.purpose !== 'fill' || children.length === 0) return absence
  return sentences(absence, say('absentLoseSeats', { names: namesOf(children) }))
}

function keeperConcerns({ ledger }: Actor, { sitting }: Standing, charter: Charter): Concern[] {
  const { records, self } = ledger
  const namesIn = (each: Charter, keys = each.keepers): Saying =>
    listOf(keys.map((key) => nameIn(each, key)).sort(), limits.maxKeepers)
  const isShared = (each: Charter): boolean =>
    peopledIn(each).some(({ key }) => (ledger.hostOf(key) ?? key) !== (ledger.hostOf(self) ?? self)) &&
    records.hasSigned(each, 'enrolment', self) &&
    evaluate(records, each).seed !== undefined
  // An assembly that has only ever drawn alone has trusted nobody yet.
  const agreed = sitting && records.charters.findLast(isShared) ? sitting.charter : undefined
  const isSame = (keepers: string[] | undefined): boolean => keepers?.join() === charter.keepers.join()
  if (isSame(agreed?.keepers)) return []
  // A convener could otherwise keep the others from being keepers, by saying that they have no members.
  const membersOf = (key: string): number => ledger.profileOf(key)?.members ?? 0
  const assemblies = charter.assemblies.map((entry) => ({ ...entry, members: membersOf(entry.key) }))
  const empty = emptyKeepers(charter, membersOf)
  return raised(
    [
      agreed !== undefined,
      'changes-keepers',
      say('changesKeepers', { before: namesIn(agreed ?? charter), now: namesIn(charter) }),
    ],
    [!isSame(usualKeepers(records, { ...charter, assemblies })), 'unusual-keepers', say('keepersPicked')],
    [empty.length > 0, 'unusual-keepers', say('keepersEmpty', { names: namesIn(charter, empty) })],
  )
}

export function charterConcerns(actor: Actor, standing: Standing, charter: Charter): Concern[] {
  const { ledger, roster } = actor
  const differing = misdescribed(actor, charter)
  return [
    ...(charter.purpose === 'draw' ? drawConcerns : fillConcerns)(actor, standing, charter),
    ...raised(
      [!onlyCrossed(ledger.records, standing.attempts, charter), 'replaces-attempt', say('replacesAttempt')],
      [charter.leftOut.length > 0, 'leaves-out', absenceMessage(actor, charter)],
      [differing.length > 0, 'graph-differs', say('graphDiffers', { names: differing })],
      // A day's grace, for time zones.
      [charter.term.from > addDays(actor.today, 1), 'postdated', say('postdated', { from: charter.term.from })],
      [
        [standing.sitting, ...standing.attempts].some((each) => each && each.charter.version > charter.version),
        'older-version',
        say('olderVersion'),
      ],
    ),
    ...keeperConcerns(actor, standing, charter),
    ...charter.assemblies.flatMap(({ key, members }) =>
      growth(ledger.records, charter, key, key === ledger.self ? roster.identifiers.length : members),
    ),
  ]
}

/** An override frees its author alone. Going on would let that one keeper decide it for us. */
function overrides({ ledger: { records, self } }: Actor, round: RoundState): Concern[] {
  const { charter } = round
  const overriders = round.enrolments
    .flatMap((enrolment) => attemptsOf(records, enrolment))
    .filter(({ charter: earlier, ending }) => ending.how === 'overridden' && earlier.keepers.includes(ending.author))
    .filter(
      (earlier) => records.hasSigned(earlier.charter, 'lock', self) && !hasOverridden(records, earlier.charter, self),
    )
    .map(({ ending }) => nameIn(charter, ending.author))
  return [...new Set(overriders)].map((name) => concern('overridden', say('overriddenBy', { name })))
}

/** Says so, if others now claim far more of an assembly's people than they did. */
export function claimedFrom(records: RecordSet, { charter, proposal }: RoundState, key: string): Saying | undefined {
  const before = proposal && sittingIn(records, charter, key)
  return before && overlapJump(charter, proposal.population.census, key, before)
}

/** Under a new key, whoever carries a ticket could hand its seat to someone else. We can tell, for those who sit here. */
function movedSeats(actor: Actor, { charter, proposal }: RoundState): Concern[] {
  const { records, self } = actor.ledger
  const before = sittingIn(records, charter, self)
  const earlier = proposal?.basis?.earlier.get(nameIn(charter, self))
  const roundKey = before && earlier && before.charter.keyHash !== charter.keyHash && roundKeyOf(actor, charter)
  if (!before || !earlier || !roundKey) return []
  const held = (proposal?.basis?.replacements.get(self) ?? holdingAfter(before, self)).seats.map(({ person }) => person)
  const cards = readCards(actor, evaluate(records, before.charter), new Set(held))
  const taken = (ticket: string): string[] =>
    follow([...(proposal?.basis?.successions.values() ?? [])], ticket).slice(1)
  const moved = [...cards].filter(([ticket, sent]) => {
    const due = ticketOf(roundKey, [...sent.values()][0].identifier)
    return taken(ticket).some((each) => each !== due && earlier.seats.some(({ person }) => person === each))
  })
  return raised([moved.length > 0, 'seat-moved', say('seatsMoved', { count: moved.length })])
}

/** What the charter did not announce shows only in the enrolments, so a keeper asks again before it locks. */
export function lockConcerns(actor: Actor, round: RoundState): Concern[] {
  const { records, self } = actor.ledger
  const { charter, proposal } = round
  const shown = charter.assemblies.flatMap(({ key, name, members }) => {
    const entered = proposal?.rosters.get(key)?.length ?? 0
    const claimed = claimedFrom(records, round, key)
    return [
      ...(key !== self && entered > members ? growth(records, charter, key, entered) : []),
      ...(claimed ? [concern('overlap-jumped', claimed)] : []),
      ...raised([
        key !== self && round.enrolments.some(({ author, unanswered }) => author === key && unanswered),
        'request-dropped',
        say('requestDropped', { name }),
      ]),
    ]
  })
  return [...shown, ...widerTurnover(round), ...movedSeats(actor, round), ...overrides(actor, round)]
}
