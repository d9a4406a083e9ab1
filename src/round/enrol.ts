import { commit } from '../crypto/escrow.js'
import { AssemblyError } from '../errors.js'
import { type Actor, entropyFor } from './actor.js'
import { commonKeepers, majorityOf, nameIn } from './charter.js'
import { mustFinishError, signEnding } from './ending.js'
import type { Charter, Ending, Signed } from './records.js'
import { idOf, signRecord } from './signing.js'
import { hasOverridden, type Standing } from './standing.js'
import { isFullyLocked, type RoundState } from './state.js'
import { entriesFor } from './term/entries.js'

/** Why the rules forbid us to move on to this charter, if they do. No consent gets past this. */
export function obstacleTo({ ledger }: Actor, { binding }: Standing, charter: Charter): AssemblyError | undefined {
  const { records, self } = ledger
  for (const attempt of binding) {
    if (isFullyLocked(attempt)) return mustFinishError(attempt)
    const earlier = attempt.charter
    // With no lock in sight, one keeper in common is enough: it knows whether it locked, and will apply this rule.
    const unlockedNeed = earlier.keepers.includes(self) || attempt.abandoned ? 0 : 1
    const needed = records.inRound(earlier, 'lock').length > 0 ? majorityOf(earlier) : unlockedNeed
    if (commonKeepers(earlier, charter).length < needed) {
      return new AssemblyError(
        'round-locked',
        `An earlier attempt could still finish, so its replacement needs at least ${needed} of its keepers ` +
          `(${earlier.keepers.map((key) => nameIn(earlier, key)).join(', ')}). Leave fewer out, or if they are lost ` +
          'for good, `assembly override` gives that attempt up, and the next audit says so.',
      )
    }
  }
  return undefined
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
