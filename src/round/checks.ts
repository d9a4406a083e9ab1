// Whether each record of a round is valid, given the records that it rests on. Each check throws, or gives what the
// next step needs. Nodes and auditors both reach these through `evaluate`.

import { isDealing, type TermKey } from '../crypto/coin.js'
import { type Escrow, findBadShare, isCommitment, isDecryption, type Keeper, openSecret } from '../crypto/escrow.js'
import { AssemblyError, ensure } from '../errors.js'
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
    ensure(ending && charter, 'record-missing', 'It cites an earlier attempt whose charter or ending is missing.')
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
    if (charter.version === 1) return
    const isWitness = isWitnessIn(charter, author)
    ensure(
      !isWitness || enrolment.tickets.length + enrolment.vacated.length + enrolment.excluded === 0,
      'enrolment-invalid',
      'A witness enters nobody.',
    )
    const isKept = charter.purpose === 'fill' && !isWitness && entryOf(charter, author)?.sitting
    ensure(
      isKept ? isAscending(dropped ?? []) : !dropped && !replacement && !unanswered,
      'enrolment-invalid',
      'It lists changes out of order, or to a sitting that this round does not keep.',
    )
    ensure(
      commitment
        ? dealing?.boxes.length === charter.keepers.length &&
            isDealing(enrolment.round, author, dealing, majorityOf(charter))
        : !dealing,
      'enrolment-invalid',
      'Every keeper, and no other assembly, must deal a part of the term key.',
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
    withinLimit(
      total,
      limits.maxRoundTickets,
      'The round has too many tickets',
      'Draw the federation in smaller pieces.',
    )
    return total
  }
  const checkSome = (total: number): void =>
    ensure(total > 0, 'roster-empty', 'No assembly has any members. Import a roster, then convene again.')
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
      enrolment.author === key && enrolment.round === record.round && enrolment.version === record.version,
      'plan-invalid',
      `It cites the wrong enrolment for ${name}.`,
    )
    check(enrolment)
    return enrolment
  })
  return proposalOnce(record, '', () => {
    const { population, rosters, basis } = groundsOf(charter, enrolments, past)
    ensure(
      (record.plan.version === 2) === Boolean(charter.renew),
      'plan-invalid',
      'Its plan is of another kind than the charter asks for.',
    )
    const { plan } = setUp(population, record.plan, basis)
    ensure(
      meetsGuarantees(plan.guarantees, charter.allow),
      'guarantee-unmet',
      'It guarantees less than the charter demands.',
    )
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
