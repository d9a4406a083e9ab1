// What made a round of version 1 or 2 valid, and whom it seated.

import { hexToBytes } from '@noble/hashes/utils.js'
import { ensure, invariant } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { entryOf, graphOf, isWitnessIn, listingOf, majorityOf, rollOf } from '../../records/charter.js'
import { isAscending } from '../../records/fields.js'
import type { Charter, Enrolment, PlanRecord } from '../../records/kinds.js'
import { limits, withinLimit } from '../../records/limits.js'
import type { RecordSet } from '../../records/record-set.js'
import { sittingNamed, sittingsOf } from '../../round/chain.js'
import { attemptsOf, checkReplaced, type Grounds, type Proposal } from '../../round/checks.js'
import { type RoundState as AnyRound, evaluateBy, type Rules } from '../../round/state.js'
import { once } from '../../round/verdicts.js'
import { classify, type Population } from '../../selection/census/classes.js'
import { meetsGuarantees } from '../../selection/methods/guarantees.js'
import { basisOf, type Foundation, type Past } from './basis.js'
import { isDealing, type TermKey } from './coin.js'
import { Handover } from './handover.js'
import { checkLineage } from './lineage.js'
import { type Setup, seat, setUp } from './outcome.js'
import { replacementBy } from './replacements.js'
import type { Replacement, Sitting } from './sitting.js'

interface OldGrounds extends Grounds, Setup {
  basis?: Foundation
  termKey?: TermKey
}

export type RoundState = AnyRound<OldGrounds>

export const rules: Rules<OldGrounds> = {
  checkEnrolment(records, charter, enrolment) {
    checkOnce(enrolment, '', () => checkMembers(charter, enrolment))
    if (charter.version === 1) return
    for (const attempt of attemptsOf(records, enrolment)) {
      checkReplaced(records, charter, attempt, (earlier) => evaluate(records, earlier).seed !== undefined)
    }
    if (enrolment.replacement) replacementFor(records, charter, enrolment.author, enrolment.replacement)
    checkUnanswered(records, entryOf(charter, enrolment.author)?.sitting, enrolment)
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
  const { rosters, termKey, basis } = proposal
  const sitting = sittings.get(proposal) ?? {
    charter,
    rosters,
    termKey,
    absentees: basis?.absentees ?? new Map(),
    origins: basis?.origins ?? new Map(),
    handover: new Handover(seat(proposal, hexToBytes(seed)), charter.number),
  }
  sittings.set(proposal, sitting)
  return sitting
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

function checkMembers(charter: Charter, enrolment: Enrolment): void {
  const { author, commitment, dealing, dropped, replacement, unanswered, vacated = [] } = enrolment
  ensure(isAscending(vacated), 'enrolment-invalid', say('itsVacanciesUnordered'))
  ensure(
    charter.purpose === 'fill' || (vacated.length === 0 && enrolment.carried === null),
    'enrolment-invalid',
    say('carriesIntoFullDraw'),
  )
  if (charter.version === 1) return
  const isWitness = isWitnessIn(charter, author)
  ensure(
    !isWitness || enrolment.tickets.length + vacated.length + enrolment.excluded === 0,
    'enrolment-invalid',
    say('witnessEnters'),
  )
  const isKept = charter.purpose === 'fill' && !isWitness && entryOf(charter, author)?.sitting
  ensure(
    isKept ? isAscending(dropped ?? []) : !dropped && !replacement && !unanswered,
    'enrolment-invalid',
    say('changesUnordered'),
  )
  ensure(
    commitment
      ? dealing?.boxes.length === charter.keepers.length &&
          isDealing(enrolment.round, author, dealing, majorityOf(charter))
      : !dealing,
    'enrolment-invalid',
    say('dealingWrong'),
  )
}

function checkUnanswered(records: RecordSet, sitting: string | null | undefined, enrolment: Enrolment): void {
  if (!enrolment.unanswered) return
  const request = records.get(enrolment.unanswered, 'request')
  ensure(request, 'record-missing', say('waivedRequestMissing'))
  ensure(
    request.author === enrolment.author && request.round === sitting && request.previous === enrolment.replacement,
    'enrolment-invalid',
    say('waivesOtherRequest'),
  )
}

/** A fill that changes nobody shares the population of the round before, which may be large. */
function populationOf(charter: Charter, rosters: (readonly string[])[], { sittings }: Past): Population {
  const graph = graphOf(rollOf(charter))
  const same = [...sittings.values()].find(
    (each) =>
      JSON.stringify(each.handover.outcome.population.census.assemblies) === JSON.stringify(graph) &&
      rollOf(each.charter).every(({ key }, position) => each.rosters.get(key) === rosters[position]),
  )
  return same?.handover.outcome.population ?? classify(graph, rosters)
}

function groundsOf(charter: Charter, enrolments: Enrolment[], record: PlanRecord, past: Past): OldGrounds {
  const checkTotal = (lists: (readonly string[])[]): number => {
    const total = lists.reduce((sum, tickets) => sum + tickets.length, 0)
    withinLimit(total, limits.maxRoundTickets, say('roundTooManyTickets'), say('drawInPieces'))
    return total
  }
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
