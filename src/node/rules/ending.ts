// Giving up a round: by abandoning it within the rules, or by overriding them. See protocol/conduct.md.

import { nameIn } from '../../core/records/charter.js'
import type { Ending, Signed } from '../../core/records/kinds.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { evaluate, isFullyLocked, type RoundState } from '../../core/round/state.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Actor } from './actor.js'
import { holdingUp } from './replacing.js'
import { currentRound, type Standing, standingOf } from './standing.js'

export function signEnding(
  { identity, ledger }: Actor,
  { charter, reached, awaited }: RoundState,
  how: Ending['how'],
  { error, by = [] }: { error?: AssemblyError; by?: string[] } = {},
): Ending {
  const locked = ledger.records.hasSigned(charter, 'lock', identity.key)
  const message = error?.message
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, 2000)
    .toWellFormed()
  const reason = error && message ? { code: error.code, message } : null
  return signIn(identity, charter, 'ending', { how, locked, reached, awaited, reason, by })
}

export function mustFinishError({ charter, awaited }: RoundState): AssemblyError {
  return new AssemblyError(
    'round-locked',
    say('roundMustFinish', { awaited: awaited.map((key) => nameIn(charter, key)) }),
  )
}

/** Once another round has seated us, we will never lock our other attempts. Those still in them need to hear it. */
export function endLeftovers(actor: Actor, { attempts }: Standing): Ending[] {
  const { records, self } = actor.ledger
  return records.charters
    .filter((charter) => charter.keepers.includes(self) && records.hasSigned(charter, 'enrolment', self))
    .filter((charter) => !records.hasSigned(charter, 'lock', self) && !records.hasSigned(charter, 'ending', self))
    .filter((charter) => !attempts.some((attempt) => attempt.charter === charter))
    .map((charter) => signEnding(actor, evaluate(records, charter), 'abandoned'))
}

/** Declines the charter on offer, or leaves the open attempt. */
export function abandon(actor: Actor): Ending[] {
  const { records, self } = actor.ledger
  const standing = standingOf(records, self)
  const round = currentRound(records, standing)
  if (!round || (round !== standing.offer && !standing.binding.includes(round))) {
    throw new AssemblyError('round-none', say('nothingToAbandon'))
  }
  if (isFullyLocked(round)) throw mustFinishError(round)
  if (records.hasSigned(round.charter, 'ending', self)) return []
  if (records.inRound(round.charter, 'lock').length > 0 && !round.charter.keepers.includes(self)) {
    throw new AssemblyError('round-locked', say('onlyKeepersAbandon'))
  }
  return [signEnding(actor, round, 'abandoned')]
}

/** The way out of any stuck round or replacement. It frees this assembly alone, and goes on the record of its next round. */
export function override(actor: Actor): Signed[] {
  const { records, self } = actor.ledger
  const { binding, sitting } = standingOf(records, self)
  const unanswered = holdingUp(records, sitting, self)
  if (sitting && unanswered)
    return [signIn(actor.identity, sitting.charter, 'waiver', { request: idOf(unanswered.request) })]
  if (binding.length === 0) {
    throw new AssemblyError('round-none', say('nothingToOverride'))
  }
  return binding.map((attempt) => signEnding(actor, attempt, 'overridden'))
}
