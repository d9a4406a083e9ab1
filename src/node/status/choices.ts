// Where one assembly stands in a round: whom it asks and waits for, how it ended, and what its operator can do.

import { type CharterEntry, nameIn, peopledIn, programOf } from '../../core/records/charter.js'
import { type Charter, type Ending, isOld, type Stage } from '../../core/records/kinds.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { hasReplacedKey, isFullyLocked, type RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import type { AssemblyError } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { say } from '../../messages/message.js'
import type { Actor } from '../rules/actor.js'
import { grantConcerns, rolesOf, withStakeIn } from '../rules/deciding/charter-concerns.js'
import { lockConcerns } from '../rules/deciding/lock-concerns.js'
import { entering, haveAllAgreed, obstacleTo, rosterFault } from '../rules/enrol.js'
import { lockable } from '../rules/keeper.js'
import { awaitedMatchers, type Boxes } from '../rules/matching/tasks.js'
import { hasOverridden, isReplaced, type Standing, standingOf } from '../rules/standing.js'
import { publishedKeys } from '../rules/tickets/keys.js'

/** As much of a node as this takes. */
export interface View {
  actor: Actor
  standing: Standing
  mail: Boxes
}

export type Phase = Stage | 'abandoned' | 'replaced' | 'overridden'
export type Action = 'consent' | 'abandon' | 'leave-out' | 'override' | 'convene'

export function sortedNames(charter: Charter, keys: Iterable<string> = []): string[] {
  return [...keys].map((key) => nameIn(charter, key)).sort()
}

export function phaseOf({ records, self }: Actor['ledger'], { charter, reached, abandoned }: RoundState): Phase {
  if (reached === 'drawn') return reached
  if (hasOverridden(records, charter, self)) return 'overridden'
  if (abandoned || isOld(charter)) return 'abandoned'
  return isReplaced(records, charter) ? 'replaced' : reached
}

/** Whoever has refused a round has answered, and is not absent. */
export function withoutEnders(records: RecordSet, charter: Charter, keys: string[]): string[] {
  return keys.filter((key) => !records.hasSigned(charter, 'ending', key))
}

/** Those whom a round waits for. We may look late ourselves, when it is a matcher that has yet to answer us. */
export function awaitedIn({ actor, standing, mail }: View, round: RoundState): string[] {
  const { records, self } = actor.ledger
  const { charter, awaited, reached, abandoned } = round
  const isOurs = reached === 'enrolling' && awaited.includes(self) && standing.attempts.at(-1)?.charter === charter
  const matchers = isOurs ? awaitedMatchers(actor, standing, mail) : []
  if (matchers.length > 0) return matchers
  // A matcher's consent holds its key, which we need even if its enrolment has come first.
  const isMatching = isOurs && !abandoned && haveAllAgreed(records, charter)
  const keyless = (isMatching && charter.matchers?.filter((_, at) => !publishedKeys(records, charter)[at][0])) || []
  if (keyless.length > 0) return keyless
  return abandoned ? withoutEnders(records, charter, awaited) : awaited
}

/** `endedBy` are keys. `declinedBy` are those among them that said no without ever having consented. */
export function endOf(records: RecordSet, { charter, seed, abandoned }: RoundState) {
  const endings = seed ? [] : records.inRound(charter, 'ending')
  const endedBy = [...new Set(endings.map(({ author }) => author))]
  const stated = endings.find(({ reason }) => reason)?.reason ?? null
  const ofKey = !stated && abandoned && hasReplacedKey(records, charter) ? say('roundOfReplacedKey') : null
  const reason: Ending['reason'] = ofKey ? { code: 'key-replaced', message: inEnglish(ofKey) } : stated
  return {
    endedBy,
    declinedBy: endedBy.filter((key) => !records.hasAgreed(charter, key)),
    reason,
    reasonSaid: ofKey ?? (stated && say('theirReason', stated)),
  }
}

function actionsIn({ actor, standing }: View, state: RoundState, phase: Phase): Action[] {
  const { records, self } = actor.ledger
  const { charter } = state
  if (state === standing.offer) return ['consent', 'abandon']
  if (phase === 'drawn' || phase === 'abandoned' || !standing.binding.includes(state)) return ['convene']
  if (isFullyLocked(state)) return ['override']
  if (records.hasSigned(charter, 'ending', self)) return ['convene', 'override']
  const hasLocks = records.inRound(charter, 'lock').length > 0
  if (hasLocks && !charter.keepers.includes(self)) return ['override']
  return ['abandon', ...(state.awaited.includes(self) ? [] : ['leave-out' as const])]
}

function obstacleIn({ actor, standing }: View, state: RoundState): AssemblyError | undefined {
  if (state === standing.offer) return obstacleTo(actor, standing, state.charter)
  return state === entering(actor, standing) ? rosterFault(actor, state.charter) : undefined
}

/** `asked` is why the operator is asked again, after having consented. */
export function choicesIn(view: View, state: RoundState) {
  const { actor, standing } = view
  const phase = phaseOf(actor.ledger, state)
  const asked = state === lockable(actor, standing) ? lockConcerns(actor, state) : grantConcerns(actor, standing, state)
  const obstacle = obstacleIn(view, state)
  const offering = (...actions: Action[]) => ({ phase, asked, obstacle, actions })
  if (!obstacle) return asked.length > 0 ? offering('consent', 'abandon') : offering(...actionsIn(view, state, phase))
  // A roster whose kinds cannot be read needs mending, and no override helps.
  const canOverride = obstacle.code !== 'roster-ambiguous' && standing.binding.length > 0
  return canOverride ? offering('abandon', 'override') : offering('abandon')
}

/** An assembly with no stake is still asked if the fill leaves someone out, replaces an attempt, or changes the keepers. */
function hasConcern(records: RecordSet, charter: Charter, { key, sitting }: CharterEntry): boolean {
  const agreed = records.get(sitting ?? '', 'charter')
  const isShared = (each: Charter): boolean =>
    records.hasSigned(each, 'enrolment', key) &&
    new Set(peopledIn(each).map((entry) => programOf(each, entry.key))).size > 1 &&
    evaluate(records, each).seed !== undefined
  return (
    charter.leftOut.length > 0 ||
    (agreed !== undefined && agreed.keepers.join() !== charter.keepers.join() && records.charters.some(isShared)) ||
    standingOf(records, key).attempts.some((attempt) => attempt.charter !== charter)
  )
}

/** The keys of the assemblies whose operators a charter asks. */
export function consentersOf(actor: Pick<Actor, 'ledger'>, charter: Charter): Set<string> {
  const roles = charter.purpose === 'fill' && rolesOf(actor, charter)
  const withStake = roles && [charter.author, ...withStakeIn(charter, roles)]
  const asked = withStake && new Set(withStake.flatMap((key) => [key, programOf(charter, key)]))
  return new Set(
    peopledIn(charter)
      .filter((entry) => !asked || asked.has(entry.key) || hasConcern(actor.ledger.records, charter, entry))
      .map(({ key }) => key),
  )
}
