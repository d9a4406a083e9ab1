// Entering a round. See "Attempts" in protocol/conduct.md.

import { commit } from '../../core/crypto/escrow.js'
import { commonKeepers, isWitnessIn, majorityOf, nameIn } from '../../core/records/charter.js'
import { type Charter, type Ending, isOld, type Signed } from '../../core/records/kinds.js'
import { byRank, type RecordSet } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { outdraw } from '../../core/round/checks.js'
import type { RoundState } from '../../core/round/state.js'
import { checkLineage } from '../../core/term/rules.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Actor, entropyFor } from './actor.js'
import { endingOfOld, mustFinishError, signEnding } from './ending.js'
import { entriesFor } from './entries.js'
import { refusalsToLock, sharedKeepers } from './pledges.js'
import { roundTooLarge } from './size.js'
import { hasOverridden, isPassedOver, type Standing, seatingElsewhere } from './standing.js'

/** Whether `charter` has too few of an earlier attempt's keepers to make sure that only one of the two finishes. */
function leavesOpen({ ledger: { records, self } }: Actor, earlier: Charter, charter: Charter): boolean {
  const majority = majorityOf(earlier)
  if (records.inRound(earlier, 'lock').length > 0 && commonKeepers(earlier, charter).length < majority) return true
  // Only a keeper can know that an attempt has not been locked. To anyone else, the locks may be on their way.
  const isOursToStop = earlier.keepers.includes(self) && !records.hasSigned(earlier, 'lock', self)
  const isStopped = isOursToStop || refusalsToLock(records, earlier).length > 0
  return !isStopped && sharedKeepers(earlier, charter).length < majority && !isPassedOver(records, earlier)
}

/** The drawn rounds, ranking below `charter`, that have seated the keepers of an attempt. */
function replacersOf(records: RecordSet, attempt: Charter, charter: Charter): Charter[] {
  const found = attempt.keepers.flatMap((key) => seatingElsewhere(records, attempt, key) ?? [])
  return [...new Set(found)].filter((each) => byRank(each, charter) < 0)
}

/** What would make the round, or our enrolment in it, worthless. */
function flawIn(actor: Actor, { attempts, binding }: Standing, charter: Charter): AssemblyError | undefined {
  const { ledger } = actor
  const { records, self } = ledger
  try {
    checkLineage(records, charter)
  } catch (error) {
    if (error instanceof AssemblyError) return error
    throw error
  }
  const isUncitable = ({ charter: attempt }: RoundState): boolean =>
    !isOld(attempt) &&
    !hasOverridden(records, attempt, self) &&
    !outdraw(replacersOf(records, attempt, charter), attempt)
  if (attempts.some((attempt) => !binding.includes(attempt) && isUncitable(attempt))) {
    return new AssemblyError('charter-invalid', say('laterRoundDrawn'))
  }
  const { fault } = charter.balance && !isWitnessIn(charter, self) ? actor.kindsUnder(charter) : {}
  return roundTooLarge(ledger, charter) ?? (fault && new AssemblyError('roster-ambiguous', fault))
}

/** Why the rules forbid us to move on to this charter, if they do. No consent gets past this. */
export function obstacleTo(actor: Actor, standing: Standing, charter: Charter): AssemblyError | undefined {
  if (standing.mustFinish) return mustFinishError(standing.mustFinish)
  const earlier = standing.binding.find((attempt) => leavesOpen(actor, attempt.charter, charter))?.charter
  if (!earlier) return flawIn(actor, standing, charter)
  const isLocking = actor.ledger.records.inRound(earlier, 'lock').length > 0
  return new AssemblyError(
    'round-locked',
    say('earlierAttemptLive', {
      majority: majorityOf(earlier),
      keepers: earlier.keepers.map((key) => nameIn(earlier, key)),
      isLocking,
    }),
  )
}

function endingOf(actor: Actor, standing: Standing, attempt: RoundState, charter: Charter): Ending {
  const { records, self } = actor.ledger
  if (isOld(attempt.charter)) return endingOfOld(actor, attempt)
  const released = hasOverridden(records, attempt.charter, self) ? 'overridden' : 'replaced'
  const how = standing.binding.includes(attempt) ? 'abandoned' : released
  const signed = records.inRound(attempt.charter, 'ending', self).find((ending) => ending.how === how)
  const by = how === 'replaced' ? replacersOf(records, attempt.charter, charter).map(idOf).sort() : []
  return signed ?? signEnding(actor, attempt, how, { by })
}

/** Our enrolment, preceded by an ending for each earlier attempt that has none yet. */
export function enrol(actor: Actor, standing: Standing, charter: Charter, roundKey?: Uint8Array): Signed[] {
  const obstacle = obstacleTo(actor, standing, charter)
  if (obstacle) throw obstacle
  const { identity, ledger } = actor
  const endings = standing.attempts.map((attempt) => endingOf(actor, standing, attempt, charter))
  const isKeeper = charter.keepers.includes(identity.key)
  const enrolment = signIn(identity, charter, 'enrolment', {
    ...entriesFor(actor, standing, charter, roundKey),
    commitment: isKeeper ? commit(entropyFor(identity, charter), majorityOf(charter)) : null,
    attempts: endings.map(idOf).sort(),
  })
  return [...endings.filter((ending) => !ledger.records.has(idOf(ending))), enrolment]
}
