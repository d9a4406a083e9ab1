// Whether each record of a round is valid, given the records that it rests on. Each check throws, or gives what the
// next step needs. Nodes and auditors both reach these through `evaluate`.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Escrow, findBadShare, isCommitment, isDecryption, openSecret } from '../crypto/escrow.js'
import { areRivals, commonKeepers, entryOf, majorityOf, nameIn } from '../records/charter.js'
import { totalLength } from '../records/collections.js'
import { isAscending } from '../records/fields.js'
import {
  type Charter,
  type Ending,
  type Enrolment,
  isOld,
  type Lock,
  type PlanRecord,
  type Recovery,
  type Reveal,
} from '../records/kinds.js'
import { limits, withinLimit } from '../records/limits.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import type { Population } from '../selection/census/classes.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import { once } from './verdicts.js'

/** What a round's enrolments and plan come to, in any version. */
export interface Grounds {
  /** Those who are drawn from. */
  population: Population
  /** By each assembly's key. */
  rosters: ReadonlyMap<string, readonly string[]>
  guarantees: Guarantees
}

/** A valid plan record, with all that follows from it. */
export type Proposal<Found extends Grounds = Grounds> = Found & {
  record: PlanRecord
  enrolments: Enrolment[]
  escrow: Escrow
}

const checkOnce = once<void>()
const proposalOnce = once<Proposal>()
const pointOnce = once<string>()

/** An earlier attempt, with how one assembly ended it. */
interface Ended {
  charter: Charter
  ending: Ending
}

/** The earlier attempts that these enrolments cite. */
export function attemptsIn(records: RecordSet, enrolments: Enrolment[]): Ended[] {
  return enrolments
    .flatMap(({ attempts }) => attempts)
    .map((id) => {
      const ending = records.get(id, 'ending')
      const charter = ending && records.get(ending.round, 'charter')
      ensure(ending && charter, 'record-missing', say('citedAttemptMissing'))
      return { charter, ending }
    })
}

/** The ids of the rounds that are said to have replaced those attempts. */
export function replacersIn(records: RecordSet, enrolments: Enrolment[]): string[] {
  return attemptsIn(records, enrolments).flatMap(({ ending }) => ending.by ?? [])
}

/** Gives the number of tickets, unless they are too many for one round. */
export function checkTotal(rosters: Iterable<readonly string[]>): number {
  const total = totalLength(rosters)
  withinLimit(total, limits.maxRoundTickets, say('roundTooManyTickets'), say('drawInPieces'))
  return total
}

export function checkEnrolment(records: RecordSet, charter: Charter, enrolment: Enrolment): void {
  const { author, commitment } = enrolment
  for (const { charter: attempt, ending } of attemptsIn(records, [enrolment])) {
    const isOwn = ending.author === author && entryOf(attempt, author)
    const isOfItsVersion = ending.version === attempt.version || !isOld(ending)
    const isEarlier = attempt.version <= charter.version && byRank(attempt, charter) < 0
    ensure(isOwn && isOfItsVersion && isEarlier, 'attempt-invalid', say('citesOtherEnding'))
    const keepsMajority = commonKeepers(attempt, charter).length >= majorityOf(attempt)
    const mayFinish = ending.how === 'abandoned' && ending.locked
    ensure(!mayFinish || keepsMajority, 'attempt-invalid', say('replacesWithoutMajority'))
  }
  checkOnce(enrolment, '', () => {
    ensure(isAscending(enrolment.attempts), 'attempt-invalid', say('attemptsUnordered'))
    ensure(isAscending(enrolment.tickets), 'enrolment-invalid', say('itsTicketsUnordered'))
    const isKeeper = charter.keepers.includes(author)
    const isCommitted = isKeeper ? commitment && isCommitment(commitment, majorityOf(charter)) : !commitment
    ensure(isCommitted, 'enrolment-invalid', say('commitmentWrong'))
  })
}

/** Whether these drawn rounds, between them, have seated a majority of an attempt's keepers. */
export function outdraw(drawn: Charter[], attempt: Charter): boolean {
  const isSeated = (key: string): boolean => drawn.some((each) => each !== attempt && areRivals(attempt, each, key))
  return attempt.keepers.filter(isSeated).length >= majorityOf(attempt)
}

/** An attempt that was replaced needs no majority of its keepers in the next, so the claim must be seen to be true. */
export function checkReplaced(
  records: RecordSet,
  charter: Charter,
  { charter: attempt, ending: { how, by } }: Ended,
  isDrawn: (earlier: Charter) => boolean,
): void {
  if (!by) return
  const rounds = by.flatMap((id) => records.get(id, 'charter') ?? [])
  ensure(rounds.length === by.length, 'record-missing', say('replacerMissing'))
  const isShown = isAscending(by) && rounds.every((each) => byRank(each, charter) < 0) && outdraw(rounds, attempt)
  ensure(how === 'replaced' ? isShown : by.length === 0, 'attempt-invalid', say('replacerUncited'))
  ensure(rounds.every(isDrawn), 'record-missing', say('replacerIncomplete'))
}

/** `check` is run on each enrolment that the record cites. `groundsOf` checks the plan against them, once. */
export function checkPlanRecord<Found extends Grounds>(
  records: RecordSet,
  charter: Charter,
  record: PlanRecord,
  check: (enrolment: Enrolment) => void,
  groundsOf: (enrolments: Enrolment[]) => Found,
): Proposal<Found> {
  ensure(record.author === charter.author, 'plan-invalid', say('planNotByConvener'))
  ensure(record.enrolments.length === charter.assemblies.length, 'plan-invalid', say('planCitesWrongCount'))
  const enrolments = charter.assemblies.map(({ key, name }, position) => {
    const enrolment = records.get(record.enrolments[position], 'enrolment')
    ensure(enrolment, 'record-missing', say('citedEnrolmentMissing', { name }))
    const isOwn = enrolment.author === key && enrolment.round === record.round && enrolment.version === record.version
    ensure(isOwn, 'plan-invalid', say('citesWrongEnrolment', { name }))
    check(enrolment)
    return enrolment
  })
  return proposalOnce(record, '', () => {
    const keepers = enrolments.flatMap(({ author, commitment }) => (commitment ? { key: author, commitment } : []))
    return { ...groundsOf(enrolments), record, enrolments, escrow: { round: record.round, keepers } }
  }) as Proposal<Found>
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
    const isSound = isDecryption(escrow, dealer, recipient, lock.shares[recipient], recovery.share)
    ensure(isSound, 'recovery-invalid', say('recoveryWrong', { name: nameIn(charter, recovery.dealer) }))
  })
}
