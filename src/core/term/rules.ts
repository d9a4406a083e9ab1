// What makes a round of version 3 valid. Nodes and auditors both reach every round, of any version, through `evaluate`.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { oldRules } from '../old-versions/index.js'
import { charterMust, isWitnessIn, peopledIn } from '../records/charter.js'
import { isAscending } from '../records/fields.js'
import { type Charter, type Enrolment, isOld } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { charterOf, followedBy, sittingNamed } from '../round/chain.js'
import { attemptsIn, checkReplaced } from '../round/checks.js'
import type { Setup } from '../round/outcome.js'
import { evaluateBy, type RoundState, type Rules } from '../round/state.js'
import { areKinds } from '../selection/census/kinds.js'
import { withCited } from './changes.js'
import { groundsOfDraw, groundsOfUpgrade, taskOf, upgradedBy } from './draw.js'
import { checkFill, groundsOfFill, type Roles } from './fill.js'
import {
  compose,
  isUpgrade,
  type Members,
  type Round,
  sittingsIn,
  type TermBefore,
  type TermGrounds,
  withAncestry,
} from './members.js'

export function evaluate(records: RecordSet, charter: Charter): RoundState {
  return evaluateBy(records, charter, (each) => (isOld(each) ? oldRules : rules))
}

/** For a charter of version 3. */
export function roundOf(records: RecordSet, charter: Charter): Round {
  return evaluate(records, charter) as Round
}

/** What these drawn rounds and those before them leave. Nothing, if they contradict each other. */
export function membersFrom(records: RecordSet, charters: Charter[]): Members | undefined {
  return compose(withAncestry(records, charters).map((each) => roundOf(records, each)))
}

function keepsSeats({ purpose, renew }: Charter): boolean {
  return purpose === 'fill' || Boolean(renew)
}

function ensureDrawn(records: RecordSet, charter: Charter): void {
  ensure(evaluate(records, charter).seed, 'record-missing', say('earlierRoundIncomplete'))
}

/** The term that a fill or a rotation builds on, as its enrolments cite it. */
function termBefore(records: RecordSet, charter: Charter, enrolments: Enrolment[]): TermBefore {
  const changes = withCited(records, [...new Set(enrolments.flatMap(({ changes = [] }) => changes))].sort())
  const rounds = [...sittingsIn(records, charter), ...new Set(changes.map(({ round }) => charterOf(records, round)))]
  const members = !rounds.some(isOld) && membersFrom(records, rounds)
  charterMust(members, say('sittingsClash'))
  return { members, changes }
}

/** Throws unless a charter fits the rounds before it. For a fill, it gives what is asked of whom. */
export function checkLineage(records: RecordSet, charter: Charter): Roles | undefined {
  const sittings = peopledIn(charter).flatMap(({ sitting }) => (sitting ? sittingNamed(records, charter, sitting) : []))
  followedBy(records, charter)
  if (!keepsSeats(charter)) return undefined
  for (const sitting of new Set(sittings)) ensureDrawn(records, sitting)
  if (isUpgrade(records, charter)) return void upgradedBy(records, charter)
  const { members } = termBefore(records, charter, [])
  return charter.purpose === 'fill' ? checkFill(charter, members) : undefined
}

/** What a planner needs, once every assembly has enrolled. A fill needs no plan. */
export function planningTask(records: RecordSet, { charter, enrolments }: RoundState): Omit<Setup, 'plan'> | undefined {
  if (charter.purpose === 'fill') return undefined
  return taskOf(charter, enrolments, charter.renew ? termBefore(records, charter, enrolments) : undefined)
}

/** Throws unless these enrolments and this plan, which is `null` in a fill, make a valid round. */
export function groundsOf(records: RecordSet, charter: Charter, enrolments: Enrolment[], plan: unknown): TermGrounds {
  const isFill = charter.purpose === 'fill'
  ensure(isFill === (plan === null), 'plan-invalid', say('planOfOtherKind'))
  if (isUpgrade(records, charter)) return groundsOfUpgrade(records, charter, enrolments)
  if (isFill) return groundsOfFill(charter, enrolments, termBefore(records, charter, enrolments))
  return groundsOfDraw(charter, enrolments, plan, charter.renew ? termBefore(records, charter, enrolments) : undefined)
}

/** The verdict on a plan is remembered, so all that it will read must be known to be here first. */
function checkCitations(records: RecordSet, charter: Charter, { changes = [] }: Enrolment): void {
  if (changes.length === 0) return
  ensure(keepsSeats(charter) && isAscending(changes), 'enrolment-invalid', say('citationsUnordered'))
  if (isUpgrade(records, charter)) {
    const areHeld = changes.every((id) => records.has(id))
    ensure(areHeld, 'record-missing', say('citedChangeMissing'))
    return
  }
  for (const id of new Set(withCited(records, changes).map(({ round }) => round))) {
    const earlier = charterOf(records, id)
    ensure(byRank(earlier, charter) < 0, 'enrolment-invalid', say('citedChangeInvalid'))
    ensureDrawn(records, earlier)
  }
}

const rules: Rules<TermGrounds> = {
  checkEnrolment(records, charter, enrolment) {
    const { author, tickets, excluded, aliases } = enrolment
    for (const attempt of attemptsIn(records, [enrolment])) {
      checkReplaced(records, charter, attempt, (earlier) => evaluate(records, earlier).seed !== undefined)
    }
    ensure(!isWitnessIn(charter, author) || tickets.length + excluded === 0, 'enrolment-invalid', say('witnessEnters'))
    const { kinds = charter.balance && '' } = enrolment
    ensure(areKinds(charter.balance, kinds, tickets.length), 'enrolment-invalid', say('kindsWrong'))
    const mayMatch = charter.purpose === 'fill' && !isUpgrade(records, charter)
    ensure(mayMatch || !aliases, 'enrolment-invalid', say('aliasesWrong', { name: say('anAssembly') }))
    checkCitations(records, charter, enrolment)
  },
  prepare(records, charter) {
    checkLineage(records, charter)
    return (enrolments, { plan }) => groundsOf(records, charter, enrolments, plan)
  },
}
