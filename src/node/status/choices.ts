// Where one assembly stands in a round: whom it waits for, how it ended, and what its operator can do.

import { type Charter, type Ending, isOld, type Stage } from '../../core/records/kinds.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { hasReplacedKey, isFullyLocked, type RoundState } from '../../core/round/state.js'
import type { AssemblyError } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import type { Actor } from '../rules/actor.js'
import { grantConcerns } from '../rules/deciding/charter-concerns.js'
import type { Concern } from '../rules/deciding/concern.js'
import { lockConcerns } from '../rules/deciding/lock-concerns.js'
import { entering, haveAllAgreed, obstacleTo, rosterFault } from '../rules/enrol.js'
import { lockable } from '../rules/keeper.js'
import { awaitedMatchers, type Boxes } from '../rules/matching/tasks.js'
import { hasOverridden, isReplaced, type Standing } from '../rules/standing.js'
import { publishedKeys } from '../rules/tickets/keys.js'

/** As much of a node as this takes. */
export interface View {
  actor: Actor
  standing: Standing
  mail: Boxes
}

export type Phase = Stage | 'abandoned' | 'replaced' | 'overridden'
export type Action = 'consent' | 'abandon' | 'leave-out' | 'override' | 'convene'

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

interface End {
  /** Keys. `declinedBy` are those among them that said no without ever having consented. */
  endedBy: string[]
  declinedBy: string[]
  reason: Ending['reason']
  reasonSaid: Message | null
}

export function endOf(records: RecordSet, { charter, seed, abandoned }: RoundState): End {
  const endings = seed ? [] : records.inRound(charter, 'ending')
  const endedBy = [...new Set(endings.map(({ author }) => author))]
  const stated = endings.find(({ reason }) => reason)?.reason ?? null
  const ofKey = !stated && abandoned && hasReplacedKey(records, charter) ? say('roundOfReplacedKey') : null
  return {
    endedBy,
    declinedBy: endedBy.filter((key) => !records.hasAgreed(charter, key)),
    reason: ofKey ? { code: 'key-replaced', message: inEnglish(ofKey) } : stated,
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

interface Choices {
  phase: Phase
  /** Why the operator is asked again, after having consented. */
  asked: Concern[]
  obstacle: AssemblyError | undefined
  actions: Action[]
}

export function choicesIn(view: View, state: RoundState): Choices {
  const { actor, standing } = view
  const phase = phaseOf(actor.ledger, state)
  const asked = state === lockable(actor, standing) ? lockConcerns(actor, state) : grantConcerns(actor, standing, state)
  const obstacle =
    state === standing.offer
      ? obstacleTo(actor, standing, state.charter)
      : state === entering(actor, standing)
        ? rosterFault(actor, state.charter)
        : undefined
  const actions: Action[] = asked.length > 0 ? ['consent', 'abandon'] : actionsIn(view, state, phase)
  if (!obstacle) return { phase, asked, obstacle, actions }
  // A roster whose kinds cannot be read needs mending, and no override helps.
  const canOverride = obstacle.code !== 'roster-ambiguous' && standing.binding.length > 0
  return { phase, asked, obstacle, actions: canOverride ? ['abandon', 'override'] : ['abandon'] }
}
