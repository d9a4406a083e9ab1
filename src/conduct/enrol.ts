// Entering a round. See "Attempts" in protocol/conduct.md.
import { commit } from '../crypto/escrow.js'
import { AssemblyError } from '../errors.js'
import { commonKeepers, majorityOf, nameIn } from '../records/charter.js'
import type { Charter, Ending, Signed } from '../records/kinds.js'
import { idOf, signRecord } from '../records/signing.js'
import type { RoundState } from '../round/state.js'
import { type Actor, entropyFor } from './actor.js'
import { mustFinishError, signEnding } from './ending.js'
import { entriesFor } from './entries.js'
import { refusalsToLock, sharedKeepers } from './pledges.js'
import { hasOverridden, isPassedOver, type Standing } from './standing.js'

/** Whether `charter` has too few of an earlier attempt's keepers to make sure that only one of the two finishes. */
function leavesOpen({ ledger: { records, self } }: Actor, earlier: Charter, charter: Charter): boolean {
  const majority = majorityOf(earlier)
  if (records.inRound(earlier, 'lock').length > 0 && commonKeepers(earlier, charter).length < majority) return true
  // Only a keeper can know that an attempt has not been locked. To anyone else, the locks may be on their way.
  const isOursToStop = earlier.keepers.includes(self) && !records.hasSigned(earlier, 'lock', self)
  const isStopped = isOursToStop || refusalsToLock(records, earlier).length > 0
  return !isStopped && sharedKeepers(earlier, charter).length < majority && !isPassedOver(records, earlier)
}

/** Why the rules forbid us to move on to this charter, if they do. No consent gets past this. */
export function obstacleTo(actor: Actor, standing: Standing, charter: Charter): AssemblyError | undefined {
  if (standing.mustFinish) return mustFinishError(standing.mustFinish)
  const earlier = standing.binding.find((attempt) => leavesOpen(actor, attempt.charter, charter))?.charter
  if (!earlier) return undefined
  const isLocking = actor.ledger.records.inRound(earlier, 'lock').length > 0
  return new AssemblyError(
    'round-locked',
    `An earlier attempt could still finish, so its replacement needs at least ${majorityOf(earlier)} of its keepers ` +
      `(${earlier.keepers.map((key) => nameIn(earlier, key)).join(', ')}). Leave fewer out` +
      `${isLocking ? '' : ', or ask one of them to abandon it'}. If they are lost for good, \`assembly override\` ` +
      'gives that attempt up, and the next audit says so.',
  )
}

function endingOf(actor: Actor, standing: Standing, attempt: RoundState): Ending {
  const { records, self } = actor.ledger
  const released = hasOverridden(records, attempt.charter, self) ? 'overridden' : 'replaced'
  const how = standing.binding.includes(attempt) ? 'abandoned' : released
  const signed = records.inRound(attempt.charter, 'ending', self).find((ending) => ending.how === how)
  return signed ?? signEnding(actor, attempt, how)
}

/** Our enrolment, preceded by an ending for each earlier attempt that has none yet. */
export function enrol(actor: Actor, standing: Standing, charter: Charter, roundKey: Uint8Array): Signed[] {
  const obstacle = obstacleTo(actor, standing, charter)
  if (obstacle) throw obstacle
  const { identity, ledger } = actor
  const endings = standing.attempts.map((attempt) => endingOf(actor, standing, attempt))
  const isKeeper = charter.keepers.includes(identity.key)
  const enrolment = signRecord(identity, 'enrolment', {
    round: idOf(charter),
    ...entriesFor(actor, standing.sitting, charter, roundKey),
    commitment: isKeeper ? commit(entropyFor(identity, charter), majorityOf(charter)) : null,
    attempts: endings.map(idOf).sort(),
  })
  return [...endings.filter((ending) => !ledger.records.has(idOf(ending))), enrolment]
}
