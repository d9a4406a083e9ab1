// Whether each record of a round is valid, given the records that it rests on. Each check throws, or gives what the
// next step needs. Nodes and auditors both reach these through `evaluate`.
import { type Escrow, findBadShare, isCommitment, isDecryption, type Keeper, openSecret } from '../crypto/escrow.js'
import { AssemblyError, ensure } from '../errors.js'
import { commonKeepers, entryOf, graphOf, majorityOf, nameIn } from '../records/charter.js'
import { isAscending } from '../records/fields.js'
import type { Charter, Ending, Enrolment, Lock, PlanRecord, Recovery, Reveal, Signed } from '../records/kinds.js'
import { limits, withinLimit } from '../records/limits.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { classify, type Population } from '../selection/census/classes.js'
import { meetsGuarantees } from '../selection/methods/guarantees.js'
import { basisOf, type Foundation, type Sitting } from './basis.js'
import { type Setup, setUp } from './outcome.js'

/** A valid plan record, with all that follows from it. */
export interface Proposal extends Setup {
  record: PlanRecord
  enrolments: Enrolment[]
  basis?: Foundation
  escrow: Escrow
}

/**
 * Runs a costly check once for a record. The record pins down by hash whatever else the check reads, or else `scope`
 * does, so the verdict cannot change.
 */
function once<Result>(): (record: Signed, scope: string, check: () => Result) => Result {
  const verdicts = new WeakMap<Signed, Map<string, { result: Result } | AssemblyError>>()
  return (record, scope, check) => {
    const known = verdicts.get(record) ?? new Map<string, { result: Result } | AssemblyError>()
    verdicts.set(record, known)
    let verdict = known.get(scope)
    if (!verdict) {
      try {
        verdict = { result: check() }
      } catch (error) {
        if (!(error instanceof AssemblyError)) throw error
        verdict = error
      }
      known.set(scope, verdict)
    }
    if (verdict instanceof AssemblyError) throw verdict
    return verdict.result
  }
}

const checkOnce = once<void>()
const proposalOnce = once<Proposal>()
const pointOnce = once<string>()

/** The earlier attempts that an enrolment cites, each with how its author ended it. */
export function attemptsOf(records: RecordSet, enrolment: Enrolment): { charter: Charter; ending: Ending }[] {
  return enrolment.attempts.map((id) => {
    const ending = records.get(id, 'ending')
    const charter = ending && records.get(ending.round, 'charter')
    ensure(ending && charter, 'record-missing', 'It cites an earlier attempt whose charter or ending is missing.')
    return { charter, ending }
  })
}

export function checkEnrolment(records: RecordSet, charter: Charter, enrolment: Enrolment): void {
  const { author, commitment } = enrolment
  for (const earlier of attemptsOf(records, enrolment)) {
    ensure(
      earlier.ending.author === author && entryOf(earlier.charter, author) && byRank(earlier.charter, charter) < 0,
      'attempt-invalid',
      'It cites something that is not its own ending of an earlier attempt.',
    )
    ensure(
      earlier.ending.how !== 'abandoned' ||
        !earlier.ending.locked ||
        commonKeepers(earlier.charter, charter).length >= majorityOf(earlier.charter),
      'attempt-invalid',
      "It replaces an attempt that it had locked, without a majority of that attempt's keepers.",
    )
  }
  checkOnce(enrolment, '', () => {
    ensure(isAscending(enrolment.attempts), 'attempt-invalid', 'It repeats an attempt, or lists them out of order.')
    ensure(isAscending(enrolment.tickets), 'enrolment-invalid', 'Its tickets repeat, or are out of order.')
    ensure(isAscending(enrolment.vacated), 'enrolment-invalid', 'Its vacancies repeat, or are out of order.')
    ensure(
      charter.purpose === 'fill' || (enrolment.vacated.length === 0 && enrolment.carried === null),
      'enrolment-invalid',
      'It brings seats or tickets from an earlier round into a full draw.',
    )
    ensure(
      charter.keepers.includes(author) ? commitment && isCommitment(commitment, majorityOf(charter)) : !commitment,
      'enrolment-invalid',
      'Every keeper, and no other assembly, must commit to a secret that a majority can recover.',
    )
  })
}

/** What one enrolment from each assembly, in the charter's order, gives the planner to work on. */
export function groundsOf(
  charter: Charter,
  enrolments: Enrolment[],
  sittings: Map<string, Sitting>,
): { population: Population; basis?: Foundation } {
  const rosters = enrolments.map(({ tickets }) => tickets)
  const total = rosters.reduce((sum, tickets) => sum + tickets.length, 0)
  withinLimit(total, limits.maxRoundTickets, 'The round has too many tickets', 'Draw the federation in smaller pieces.')
  ensure(total > 0, 'roster-empty', 'No assembly has any members. Import a roster, then convene again.')
  const population = classify(graphOf(charter.assemblies), rosters)
  return charter.purpose === 'fill' ? { population, basis: basisOf(charter, enrolments, sittings) } : { population }
}

export function checkPlanRecord(
  records: RecordSet,
  charter: Charter,
  record: PlanRecord,
  sittings: Map<string, Sitting>,
): Proposal {
  ensure(record.author === charter.author, 'plan-invalid', 'Only the convener can sign the plan.')
  ensure(
    record.enrolments.length === charter.assemblies.length,
    'plan-invalid',
    'It must cite one enrolment for each assembly.',
  )
  const enrolments = charter.assemblies.map(({ key, name }, position) => {
    const enrolment = records.get(record.enrolments[position], 'enrolment')
    ensure(enrolment, 'record-missing', `The enrolment of ${name} that it cites is missing.`)
    ensure(
      enrolment.author === key && enrolment.round === record.round,
      'plan-invalid',
      `It cites the wrong enrolment for ${name}.`,
    )
    checkEnrolment(records, charter, enrolment)
    return enrolment
  })
  return proposalOnce(record, '', () => {
    const { population, basis } = groundsOf(charter, enrolments, sittings)
    const { plan } = setUp(population, record.plan, basis)
    ensure(
      meetsGuarantees(plan.guarantees, charter.allow),
      'guarantee-unmet',
      'It guarantees less than the charter demands.',
    )
    const keepers = enrolments.flatMap(({ author, commitment }): Keeper[] =>
      commitment ? [{ key: author, commitment }] : [],
    )
    return { record, enrolments, population, basis, plan, escrow: { round: record.round, keepers } }
  })
}

/** For a lock that this node checked before it last stopped. */
export function assumeChecked(lock: Lock): void {
  checkOnce(lock, '', () => {})
}

export function checkLock(charter: Charter, { record, escrow }: Proposal, lock: Lock): void {
  ensure(lock.plan === idOf(record), 'lock-invalid', 'It locks another plan.')
  checkOnce(lock, '', () => {
    ensure(lock.shares.length === charter.keepers.length, 'lock-invalid', 'It must hold one share for each keeper.')
    const bad = findBadShare(escrow, charter.keepers.indexOf(lock.author), lock.shares)
    if (bad === -1) return
    throw new AssemblyError('lock-invalid', `Its share for ${nameIn(charter, charter.keepers[bad])} is wrong.`)
  })
}

/** Gives the point that enters the seed. */
export function checkReveal(charter: Charter, { record, escrow }: Proposal, reveal: Reveal): string {
  return pointOnce(reveal, idOf(record), () => {
    const point = openSecret(escrow.keepers[charter.keepers.indexOf(reveal.author)].commitment, reveal.secret)
    ensure(point, 'reveal-invalid', 'Its secret is not the one that its author committed to.')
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
      `It is not the share that ${nameIn(charter, recovery.dealer)} put in escrow.`,
    )
  })
}
