// Giving up a round: by abandoning it within the rules, or by overriding them. See protocol/conduct.md.

import { nameIn } from '../../core/records/charter.js'
import { type Charter, type Ending, isOld, type Signed } from '../../core/records/kinds.js'
import { byRank } from '../../core/records/record-set.js'
import { idOf, signIn } from '../../core/records/signing.js'
import { isFullyLocked, type RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Actor } from './actor.js'
import { currentRound, refusalsToLock, type Standing, seatingElsewhere, standingOf } from './standing.js'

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

/** Abandons a round that cannot go on, and tells the others why. */
export function stopRound(actor: Actor, round: RoundState, error: AssemblyError): Ending[] {
  return [signEnding(actor, round, 'abandoned', { error })]
}

export function mustFinishError({ charter, awaited }: RoundState): AssemblyError {
  const names = awaited.map((key) => nameIn(charter, key))
  return new AssemblyError('round-locked', say('roundMustFinish', { awaited: names }))
}

/** An attempt of an older version cannot be finished. If we had locked it, the audit must say that we gave it up. */
export function endingOfOld(actor: Actor, attempt: RoundState): Ending {
  const { records, self } = actor.ledger
  const signed = records.inRound(attempt.charter, 'ending', self)
  const how = records.hasSigned(attempt.charter, 'lock', self) ? 'overridden' : 'abandoned'
  const error = new AssemblyError('version-older', say('attemptOfOlderVersion'))
  return signed.find((ending) => ending.how === how) ?? signEnding(actor, attempt, how, { error })
}

/** Once another round has seated us, we will never lock our other attempts. Those still in them need to hear it. */
export function endLeftovers(actor: Actor, { attempts }: Standing): Ending[] {
  const { records, self } = actor.ledger
  const old = attempts.filter(({ charter }) => isOld(charter)).map((attempt) => endingOfOld(actor, attempt))
  const unsent = old.filter((ending) => !records.has(idOf(ending)))
  if (unsent.length > 0) return unsent
  return records.charters
    .filter((charter) => !isOld(charter) && charter.keepers.includes(self) && records.hasAgreed(charter, self))
    .filter((charter) => !records.hasSigned(charter, 'lock', self) && !records.hasSigned(charter, 'ending', self))
    .filter((charter) => !attempts.some((attempt) => attempt.charter === charter))
    .map((charter) => signEnding(actor, evaluate(records, charter), 'abandoned'))
}

/**
 * Signs an ending for each attempt that names us as a keeper, but that we skipped for a later round and will never enter.
 * Without it, the assemblies in that attempt that are not keepers would wait for our lock for ever.
 */
export function endPassedOver(actor: Actor): Ending[] {
  const { records, self } = actor.ledger
  const highest = records.charters.findLast((charter) => records.hasAgreed(charter, self))
  if (!highest) return []
  const holdsOthers = (charter: Charter): boolean =>
    records.inRound(charter, 'lock').length === 0 &&
    refusalsToLock(records, charter).length === 0 &&
    charter.assemblies.some(({ key }) => !charter.keepers.includes(key) && records.hasAgreed(charter, key))
  return records.charters
    .filter((charter) => !isOld(charter) && charter.keepers.includes(self) && !records.hasAgreed(charter, self))
    .filter((charter) => !records.hasSigned(charter, 'ending', self) && holdsOthers(charter))
    .filter((charter) => byRank(charter, highest) < 0 || seatingElsewhere(records, charter, self))
    .map((charter) => signEnding(actor, evaluate(records, charter), 'abandoned'))
}

/** Declines the charter on offer, or leaves the open attempt. */
export function abandon(actor: Actor): Ending[] {
  const { records, self } = actor.ledger
  const standing = standingOf(records, self)
  const round = currentRound(records, standing)
  ensure(round && (round === standing.offer || standing.binding.includes(round)), 'round-none', say('nothingToAbandon'))
  if (isFullyLocked(round)) throw mustFinishError(round)
  if (records.hasSigned(round.charter, 'ending', self)) return []
  const isLocking = records.inRound(round.charter, 'lock').length > 0
  ensure(!isLocking || round.charter.keepers.includes(self), 'round-locked', say('onlyKeepersAbandon'))
  return [signEnding(actor, round, 'abandoned')]
}

/** The way out of any stuck round. It frees this assembly alone, and goes on the record of its next round. */
export function override(actor: Actor): Signed[] {
  const { records, self } = actor.ledger
  const { binding } = standingOf(records, self)
  ensure(binding.length > 0, 'round-none', say('nothingToOverride'))
  return binding.map((attempt) => signEnding(actor, attempt, 'overridden'))
}
