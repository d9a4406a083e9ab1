// What made a round of version 1 or 2 valid, and whom it seated.

import { hexToBytes } from '@noble/hashes/utils.js'
import { ensure, invariant } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import {
  absentEntryOf,
  type CharterEntry,
  charterMust,
  entryOf,
  graphOf,
  isWitnessIn,
  listingOf,
  majorityOf,
  peopledIn,
  rollOf,
} from '../../records/charter.js'
import { isAscending } from '../../records/fields.js'
import type { Charter, Enrolment, PlanRecord } from '../../records/kinds.js'
import { byRank, type RecordSet } from '../../records/record-set.js'
import { idOf } from '../../records/signing.js'
import { charterOf, followedBy, idsFrom, namedBy, sittingNamed, sittingsOf } from '../../round/chain.js'
import { attemptsIn, checkReplaced, checkTotal, type Grounds, type Proposal } from '../../round/checks.js'
import { type RoundState as AnyRound, evaluateBy, type Rules } from '../../round/state.js'
import { once } from '../../round/verdicts.js'
import { remembered } from '../../selection/arithmetic/lists.js'
import { sameJson } from '../../selection/census/check-census.js'
import { classify, type Population } from '../../selection/census/classes.js'
import { meetsGuarantees } from '../../selection/census/guarantees.js'
import { basisOf, type Foundation, type Past } from './basis.js'
import { isDealing, type TermKey } from './coin.js'
import { type Setup, seat, setUp } from './outcome.js'
import { replacementBy } from './replacements.js'
import { type Replacement, Seating, type Sitting } from './sitting.js'

interface OldGrounds extends Grounds, Setup {
  basis?: Foundation
  termKey?: TermKey
}

export type RoundState = AnyRound<OldGrounds>

export const rules: Rules<OldGrounds> = {
  checkEnrolment(records, charter, enrolment) {
    checkOnce(enrolment, '', () => checkMembers(charter, enrolment))
    if (charter.version === 1) return
    for (const attempt of attemptsIn(records, [enrolment])) {
      checkReplaced(records, charter, attempt, (earlier) => evaluate(records, earlier).seed !== undefined)
    }
    if (enrolment.replacement) replacementFor(records, charter, enrolment.author, enrolment.replacement)
    checkUnanswered(records, charter, enrolment)
  },
  prepare(records, charter) {
    const past = pastOf(records, charter)
    return (enrolments, record) => groundsOf(charter, enrolments, record, past)
  },
}

export function evaluate(records: RecordSet, charter: Charter): RoundState {
  return evaluateBy(records, charter, () => rules) as RoundState
}

const sittings = new WeakMap<Proposal, Sitting>()

/** The result of a drawn round. One proposal can have only one seed, since its enrolments commit to every secret. */
export function drawnFrom({ charter, proposal, seed }: RoundState): Sitting {
  invariant(proposal && seed, 'the round is drawn')
  return remembered(sittings, proposal, () => {
    const { rosters, termKey, basis: { absentees = new Map(), origins = new Map() } = {} } = proposal
    const seating = new Seating(seat(proposal, hexToBytes(seed)), charter.number)
    return { charter, rosters, termKey, absentees, origins, seating }
  })
}

export function drawnBy(records: RecordSet, charter: Charter): Sitting {
  return drawnFrom(evaluate(records, charter))
}

function sittingFor(records: RecordSet, charter: Charter, id: string): Sitting {
  const state = evaluate(records, sittingNamed(records, charter, id))
  ensure(state.seed, 'record-missing', say('earlierRoundIncomplete'))
  return drawnFrom(state)
}

function replacementFor(records: RecordSet, charter: Charter, key: string, id: string): Replacement {
  return replacementBy(records, sittingFor(records, charter, listingOf(charter, key)?.sitting as string), key, id)
}

/** The drawn rounds whose members this one keeps, and their replacements. Throws unless the charter fits them. */
function pastOf(records: RecordSet, charter: Charter): Past {
  checkLineage(records, charter)
  const past: Past = {
    sittings: new Map(sittingsOf(charter).map((id) => [id, sittingFor(records, charter, id)])),
    replacement: (key, id) => replacementFor(records, charter, key, id),
  }
  for (const { key, replacement } of charter.absent ?? []) if (replacement) past.replacement(key, replacement)
  return past
}

const checkOnce = once<void>()

function must(condition: boolean, fault: Message): void {
  ensure(condition, 'enrolment-invalid', fault)
}

function checkMembers(charter: Charter, enrolment: Enrolment): void {
  const { author, commitment, dealing, dropped, replacement, unanswered, vacated = [] } = enrolment
  const isFill = charter.purpose === 'fill'
  must(isAscending(vacated), say('itsVacanciesUnordered'))
  must(isFill || (vacated.length === 0 && enrolment.carried === null), say('carriesIntoFullDraw'))
  if (charter.version === 1) return
  const isWitness = isWitnessIn(charter, author)
  must(!isWitness || enrolment.tickets.length + vacated.length + enrolment.excluded === 0, say('witnessEnters'))
  const isKept = isFill && !isWitness && entryOf(charter, author)?.sitting
  must(isKept ? isAscending(dropped ?? []) : !dropped && !replacement && !unanswered, say('changesUnordered'))
  const isForAll = dealing?.boxes.length === charter.keepers.length
  const isSound = (): boolean => isForAll && isDealing(enrolment.round, author, dealing, majorityOf(charter))
  must(commitment ? isSound() : !dealing, say('dealingWrong'))
}

function checkUnanswered(records: RecordSet, charter: Charter, { author, unanswered, replacement }: Enrolment): void {
  if (!unanswered) return
  const request = records.get(unanswered, 'request')
  ensure(request, 'record-missing', say('waivedRequestMissing'))
  const isOwn = request.author === author && request.round === entryOf(charter, author)?.sitting
  must(isOwn && request.previous === replacement, say('waivesOtherRequest'))
}

/** A fill that changes nobody shares the population of the round before, which may be large. */
function populationOf(charter: Charter, rosters: (readonly string[])[], { sittings }: Past): Population {
  const graph = graphOf(rollOf(charter))
  const same = [...sittings.values()].find(
    (each) =>
      sameJson(graph, each.seating.outcome.population.census.assemblies) &&
      rollOf(each.charter).every(({ key }, position) => each.rosters.get(key) === rosters[position]),
  )
  return same?.seating.outcome.population ?? classify(graph, rosters)
}

function groundsOf(charter: Charter, enrolments: Enrolment[], record: PlanRecord, past: Past): OldGrounds {
  const checkSome = (total: number): void => ensure(total > 0, 'roster-empty', say('noMembersToConvene'))
  const listed = checkTotal(enrolments.map(({ tickets }) => tickets))
  if (charter.version === 1) checkSome(listed)
  const basis = charter.purpose === 'fill' ? basisOf(charter, enrolments, past) : undefined
  const rosters = basis?.rosters ?? new Map(enrolments.map(({ author, tickets }) => [author, tickets]))
  const inOrder = rollOf(charter).map(({ key }) => rosters.get(key) as readonly string[])
  checkSome(checkTotal(inOrder))
  const population = populationOf(charter, inOrder, past)
  ensure((record.plan?.version === 2) === Boolean(charter.renew), 'plan-invalid', say('planOfOtherKind'))
  const { plan } = setUp(population, record.plan, basis)
  ensure(meetsGuarantees(plan.guarantees, charter.allow), 'guarantee-unmet', say('planBelowCharter'))
  const keepers = enrolments.flatMap(({ author, dealing }) => (dealing ? [{ key: author, dealing }] : []))
  const termKey = charter.version === 2 ? { round: record.round, keepers } : undefined
  return { population, rosters, basis, plan, guarantees: plan.guarantees, termKey }
}

/** How an assembly last stood, among the rounds that those who take part build on. */
function lastListing(joined: Charter[], key: string): (CharterEntry & { sitting: string }) | undefined {
  const host = joined.toSorted(byRank).findLast((each) => listingOf(each, key) && !isWitnessIn(each, key))
  return host && (absentEntryOf(host, key) ?? { ...(entryOf(host, key) as CharterEntry), sitting: idOf(host) })
}

const checked = new WeakSet<Charter>()

/** What version 2 demands of a charter, given the charters before it. */
function checkLineage(records: RecordSet, charter: Charter): void {
  if (charter.version === 1) return
  const sittings = new Map(namedBy(charter).map((id) => [id, sittingNamed(records, charter, id)]))
  followedBy(records, charter)
  if (charter.purpose === 'draw' || checked.has(charter)) return
  const earlier = idsFrom(records, charter, sittingsOf).map((id) => charterOf(records, id))
  const own = peopledIn(charter).map(({ sitting }) => sittings.get(sitting ?? ''))
  for (const [position, { key, name }] of peopledIn(charter).entries()) {
    const named = own[position]
    const hasSatSince = earlier.some((each) => entryOf(each, key) && (!named || byRank(each, named) > 0))
    charterMust(!hasSatSince, say('charterPassesOver', { name }))
  }
  const keepsKey = own.every((each) => each?.keyHash === charter.keyHash)
  charterMust(keepsKey || earlier.every(({ keyHash }) => keyHash !== charter.keyHash), say('charterBadKey'))
  const joined = [...new Set(own)].filter((each) => each !== undefined)
  for (const { key, name, seats, children, sitting } of charter.absent ?? []) {
    const was = lastListing(joined, key)
    const hasNoNewChild = children.every((child) => was?.children.includes(child))
    charterMust(was?.sitting === sitting && was.seats === seats && hasNoNewChild, say('charterChangesAbsent', { name }))
  }
  for (const { key, name } of charter.leftOut) {
    charterMust(absentEntryOf(charter, key) || !lastListing(joined, key), say('charterUnseatsAbsent', { name }))
  }
  checked.add(charter)
}
