// How far a round has come, as a function of its records alone.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { rebuildSecret } from '../crypto/escrow.js'
import { hashValue } from '../crypto/hash.js'
import { majorityOf } from '../records/charter.js'
import type { Charter, Enrolment, Lock, PlanRecord, Recovery, Reveal, Stage } from '../records/kinds.js'
import { byRank, perSize, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { remembered } from '../selection/arithmetic/lists.js'
import { chainOf } from './chain.js'
import {
  checkEnrolment,
  checkLock,
  checkPlanRecord,
  checkRecovery,
  checkReveal,
  type Grounds,
  type Proposal,
} from './checks.js'
import { type Fault, passing } from './verdicts.js'

/** One keeper's part of the seed, and the records that show it. */
interface Secret {
  keeper: string
  point: string
  evidence: [Reveal] | Recovery[]
}

export interface RoundState<Found extends Grounds = Grounds> {
  charter: Charter
  id: string
  reached: Stage
  /** Given up before every lock was in. Only a late lock can bring it back. */
  abandoned: boolean
  awaited: string[]
  faults: Fault[]
  enrolments: Enrolment[]
  proposal?: Proposal<Found>
  /** The valid locks on `proposal`, in the keepers' order. */
  locks: Lock[]
  secrets: Secret[]
  seed?: string
}

export function isFullyLocked({ reached }: RoundState): boolean {
  return reached === 'revealing' || reached === 'drawn'
}

/** What differs between the versions of the protocol. The seed is made in the same way in all. */
export interface Rules<Found extends Grounds> {
  /** Throws unless the enrolment is valid, beyond what every version asks. */
  checkEnrolment(records: RecordSet, charter: Charter, enrolment: Enrolment): void
  /** Throws unless the rounds that the charter builds on are there. It gives the check of a plan. */
  prepare(records: RecordSet, charter: Charter): (enrolments: Enrolment[], record: PlanRecord) => Found
}

/** By the round's id. */
const statesOf = perSize(() => new Map<string, RoundState>())

/** How far a round has come. `rulesOf` gives the rules for it, and for each round that it builds on. */
export function evaluateBy(
  records: RecordSet,
  charter: Charter,
  rulesOf: (charter: Charter) => Rules<Grounds>,
): RoundState {
  const rounds = statesOf(records, records)
  // Oldest first, so that a long chain of fills needs no deep recursion.
  for (const each of rounds.has(idOf(charter)) ? [] : chainOf(records, charter)) {
    if (rounds.has(idOf(each)) || byRank(each, charter) > 0) continue
    const state = stateOf(records, each, rulesOf(each))
    state.abandoned = !isFullyLocked(state) && isAbandoned(records, each)
    rounds.set(state.id, state)
  }
  return rounds.get(idOf(charter)) as RoundState
}

/** Gives a round's records of one kind: those that count, or the disowned ones too. */
type RecordsOfKind = RecordSet['inRound']

/**
 * A keeper reveals only when it has every lock, and knows of none that is disowned. From then on the round stands, or any
 * assembly could undo a result that it has seen by disowning its own part. See "Disowned parts" in protocol/round.md.
 */
function stateOf(records: RecordSet, charter: Charter, rules: Rules<Grounds>): RoundState {
  const { keys } = records
  const state = progress(records, charter, rules, (...asked) => records.inRound(...asked))
  if (state.seed || !keys.hasAcceptances) return state
  const whole = progress(records, charter, rules, (...asked) => records.allInRound(...asked))
  const hasRevealed = whole.secrets.some(({ evidence: [first] }) => first.kind === 'reveal' && !keys.isDisowned(first))
  return hasRevealed ? whole : state
}

/** Whether a key that has since been replaced convened or entered a round. A thief may have chosen its terms or people. */
export function hasReplacedKey(records: RecordSet, charter: Charter): boolean {
  return [charter, ...records.inRound(charter, 'consent'), ...records.inRound(charter, 'enrolment')].some((record) =>
    records.keys.isReplaced(record),
  )
}

function isAbandoned(records: RecordSet, charter: Charter): boolean {
  if (hasReplacedKey(records, charter)) return true
  const leavers = charter.keepers.filter((key) => records.hasSigned(charter, 'ending', key))
  return records.inRound(charter, 'ending').some(({ locked }) => !locked) || leavers.length >= majorityOf(charter)
}

function progress(records: RecordSet, charter: Charter, rules: Rules<Grounds>, recordsOf: RecordsOfKind): RoundState {
  const faults: Fault[] = []
  const begun = { charter, id: idOf(charter), abandoned: false, faults, locks: [], secrets: [] }
  const check = (enrolment: Enrolment): void => {
    ensure(
      recordsOf(charter, 'enrolment', enrolment.author).includes(enrolment),
      'plan-invalid',
      say('enrolmentDisowned'),
    )
    checkEnrolment(records, charter, enrolment)
    rules.checkEnrolment(records, charter, enrolment)
  }
  const enrolments = charter.assemblies.flatMap(
    ({ key }) => passing(faults, recordsOf(charter, 'enrolment', key), check)[0]?.record ?? [],
  )
  if (enrolments.length < charter.assemblies.length) {
    const enrolled = new Set(enrolments.map(({ author }) => author))
    const unenrolled = charter.assemblies.map(({ key }) => key).filter((key) => !enrolled.has(key))
    // Nobody enrols while another has yet to consent, or to commit to its roster.
    const lacking = (kind: 'consent' | 'roster'): string[] =>
      unenrolled.filter((key) => !recordsOf(charter, kind, key)[0])
    const awaited = [lacking('consent'), lacking('roster')].find(({ length }) => length > 0) ?? unenrolled
    return { ...begun, enrolments, reached: 'enrolling', awaited }
  }

  // A convener that signs two plans splits the locks. Each honest keeper locks one, so at most one gets them all.
  const [best] = passing(faults, recordsOf(charter, 'plan'), (plan) => {
    const groundsOf = rules.prepare(records, charter)
    return checkPlanRecord(records, charter, plan, check, (enrolments) => groundsOf(enrolments, plan))
  })
    .map(({ result: proposal }) => ({ proposal, locks: locksOn(recordsOf, charter, proposal, faults) }))
    .sort((first, second) => second.locks.length - first.locks.length)
  if (!best) return { ...begun, enrolments, reached: 'planning', awaited: [charter.author] }

  const { proposal, locks } = best
  const planned = { ...begun, enrolments: proposal.enrolments, proposal, locks }
  const unlocked = charter.keepers.filter((key) => !locks.some(({ author }) => author === key))
  if (unlocked.length > 0) return { ...planned, reached: 'locking', awaited: unlocked }

  const secrets = locks.flatMap((lock) => secretBehind(recordsOf, charter, proposal, lock, faults) ?? [])
  const hidden = charter.keepers.filter((key) => !secrets.some(({ keeper }) => keeper === key))
  if (hidden.length > 0) return { ...planned, secrets, reached: 'revealing', awaited: hidden }

  const seed = hashValue('seed', [idOf(proposal.record), ...secrets.map(({ point }) => point)])
  return { ...planned, secrets, reached: 'drawn', awaited: [], seed }
}

function locksOn(recordsOf: RecordsOfKind, charter: Charter, proposal: Proposal, faults: Fault[]): Lock[] {
  return charter.keepers.flatMap((key) => {
    const valid = passing(faults, recordsOf(charter, 'lock', key), (lock) => checkLock(charter, proposal, lock))
    return valid.slice(0, 1).map(({ record }) => record)
  })
}

const rebuilt = new WeakMap<Lock, string>()

function secretBehind(
  recordsOf: RecordsOfKind,
  charter: Charter,
  proposal: Proposal,
  lock: Lock,
  faults: Fault[],
): Secret | undefined {
  const keeper = lock.author
  const reveals = recordsOf(charter, 'reveal', keeper)
  const [revealed] = passing(faults, reveals, (reveal) => checkReveal(charter, proposal, reveal))
  if (revealed) return { keeper, point: revealed.result, evidence: [revealed.record] }

  const evidence: Recovery[] = []
  for (const key of charter.keepers) {
    const offered = recordsOf(charter, 'recovery', key).filter(({ dealer }) => dealer === keeper)
    const [valid] = passing(faults, offered, (recovery) => checkRecovery(charter, proposal, lock, recovery))
    if (valid && evidence.push(valid.record) === majorityOf(charter)) {
      const shares = evidence.map(({ author, share }) => ({ recipient: charter.keepers.indexOf(author), ...share }))
      return { keeper, point: remembered(rebuilt, lock, () => rebuildSecret(shares)), evidence }
    }
  }
  return undefined
}
