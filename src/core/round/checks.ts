// Whether each record of a round is valid, given the records that it rests on. Each check throws, or gives what the
// next step needs. Nodes and auditors both reach these through `evaluate`.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { isDealing, type TermKey } from '../crypto/coin.js'
import { type Escrow, findBadShare, isCommitment, isDecryption, type Keeper, openSecret } from '../crypto/escrow.js'
import { commonKeepers, entryOf, graphOf, isWitnessIn, majorityOf, nameIn, rollOf } from '../records/charter.js'
import { isAscending } from '../records/fields.js'
import type { Charter, Ending, Enrolment, Lock, PlanRecord, Recovery, Reveal } from '../records/kinds.js'
import { limits, withinLimit } from '../records/limits.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { classify, type Population } from '../selection/census/classes.js'
import { meetsGuarantees } from '../selection/methods/guarantees.js'
import { basisOf, type Foundation, type Past } from './basis.js'
import { type Setup, setUp } from './outcome.js'
import { once } from './verdicts.js'

/** A valid plan record, with all that follows from it. */
export interface Proposal extends Setup {
  record: PlanRecord
  enrolments: Enrolment[]
  /** Each assembly's whole roster, by its key. */
  rosters: ReadonlyMap<string, readonly string[]>
  basis?: Foundation
  escrow: Escrow
  termKey?: TermKey
}

const checkOnce = once<void>()
const proposalOnce = once<Proposal>()
const pointOnce = once<string>()

/** The earlier attempts that an enrolment cites, each with how its author ended it. */
export function attemptsOf(records: RecordSet, enrolment: Enrolment): { charter: Charter; ending: Ending }[] {
  return enrolment.attempts.map((id) => {
    const ending = records.get(id, 'ending')
    const charter = ending && records.get(ending.round, 'charter')
    ensure(ending && charter, 'record-missing', say('citedAttemptMissing'))
    return { charter, ending }
  })
}

export function checkEnrolment(records: RecordSet, charter: Charter, enrolment: Enrolment): void {
  const { author, commitment, dealing, dropped, replacement, unanswered } = enrolment
  for (const earlier of attemptsOf(records, enrolment)) {
    ensure(
      earlier.ending.author === author &&
        earlier.ending.version === earlier.charter.version &&
        earlier.charter.version <= charter.version &&
        entryOf(earlier.charter, author) &&
        byRank(earlier.charter, charter) < 0,
      'attempt-invalid',
      say('citesOtherEnding'),
    )
    ensure(
      earlier.ending.how !== 'abandoned' ||
        !earlier.ending.locked ||
        commonKeepers(earlier.charter, charter).length >= majorityOf(earlier.charter),
      'attempt-invalid',
      say('replacesWithoutMajority'),
    )
  }
  checkOnce(enrolment, '', () => {
    ensure(isAscending(enrolment.attempts), 'attempt-invalid', say('attemptsUnordered'))
    ensure(isAscending(enrolment.tickets), 'enrolment-invalid', say('itsTicketsUnordered'))
    ensure(isAscending(enrolment.vacated), 'enrolment-invalid', say('itsVacanciesUnordered'))
    ensure(
      charter.purpose === 'fill' || (enrolment.vacated.length === 0 && enrolment.carried === null),
      'enrolment-invalid',
      say('carriesIntoFullDraw'),
    )
    ensure(
      charter.keepers.includes(author) ? commitment && isCommitment(commitment, majorityOf(charter)) : !commitment,
      'enrolment-invalid',
      say('commitmentWrong'),
    )
    if (charter.version === 1) return
    const isWitness = isWitnessIn(charter, author)
    ensure(
      !isWitness || enrolment.tickets.length + enrolment.vacated.length + enrolment.excluded === 0,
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
  })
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

/** What one enrolment from each assembly, in the charter's order, gives the planner to work on. */
export function groundsOf(
  charter: Charter,
  enrolments: Enrolment[],
  past: Past,
): Pick<Proposal, 'population' | 'rosters' | 'basis'> {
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
  return { population: populationOf(charter, inOrder, past), rosters, basis }
}

/** `check` is run on each enrolment that the record cites. */
export function checkPlanRecord(
  records: RecordSet,
  charter: Charter,
  record: PlanRecord,
  past: Past,
  check: (enrolment: Enrolment) => void,
): Proposal {
  ensure(record.author === charter.author, 'plan-invalid', say('planNotByConvener'))
  ensure(record.enrolments.length === charter.assemblies.length, 'plan-invalid', say('planCitesWrongCount'))
  const enrolments = charter.assemblies.map(({ key, name }, position) => {
    const enrolment = records.get(record.enrolments[position], 'enrolment')
    ensure(enrolment, 'record-missing', say('citedEnrolmentMissing', { name }))
    ensure(
      enrolment.author === key && enrolment.round === record.round && enrolment.version === record.version,
      'plan-invalid',
      say('citesWrongEnrolment', { name }),
    )
    check(enrolment)
    return enrolment
  })
  return proposalOnce(record, '', () => {
    const { population, rosters, basis } = groundsOf(charter, enrolments, past)
    ensure((record.plan.version === 2) === Boolean(charter.renew), 'plan-invalid', say('planOfOtherKind'))
    const { plan } = setUp(population, record.plan, basis)
    ensure(meetsGuarantees(plan.guarantees, charter.allow), 'guarantee-unmet', say('planBelowCharter'))
    const keepers = enrolments.flatMap(({ author, commitment }): Keeper[] =>
      commitment ? [{ key: author, commitment }] : [],
    )
    const { round } = record
    const dealers = enrolments.flatMap(({ author, dealing }) => (dealing ? [{ key: author, dealing }] : []))
    const termKey = charter.version === 2 ? { round, keepers: dealers } : undefined
    return { record, enrolments, population, rosters, basis, plan, escrow: { round, keepers }, termKey }
  })
}

/** For a lock that this node checked before it last stopped. */
export function assumeChecked(lock: Lock): void {
  checkOnce(lock, '', () => {})
}

export function checkLock(charter: Charter, { record, escrow }: Proposal, lock: Lock): void {
  ensure(lock.plan === idOf(record), 'lock-invalid', say('locksOtherPlan'))
  checkOnce(lock, '', () => {
    ensure(lock.shares.length === charter.keepers.length, 'lock-invalid', say('lockSharesMiscounted'))
    const bad = findBadShare(escrow, charter.keepers.indexOf(lock.author), lock.shares)
    if (bad === -1) return
    throw new AssemblyError('lock-invalid', say('lockShareWrong', { name: nameIn(charter, charter.keepers[bad]) }))
  })
}

/** Gives the point that enters the seed. */
export function checkReveal(charter: Charter, { record, escrow }: Proposal, reveal: Reveal): string {
  return pointOnce(reveal, idOf(record), () => {
    const point = openSecret(escrow.keepers[charter.keepers.indexOf(reveal.author)].commitment, reveal.secret)
    ensure(point, 'reveal-invalid', say('secretWrong'))
    return point
  })
}

/** `lock` is the dealer's. Every valid lock of one dealer holds the same encrypted shares, so any will do. */
export function checkRecovery(charter: Charter, { record, escrow }: Proposal, lock: Lock, recovery: Recovery): void {
  checkOnce(recovery, idOf(record), () => {
    const [dealer, recipient] = [recovery.dealer, recovery.author].map((key) => charter.keepers.indexOf(key))
    ensure(
      isDecryption(escrow, dealer, recipient, lock.shares[recipient], recovery.share),
      'recovery-invalid',
      say('recoveryWrong', { name: nameIn(charter, recovery.dealer) }),
    )
  })
}
