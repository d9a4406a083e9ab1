// Where one assembly stands among all the rounds that name it. See "Attempts" in protocol/conduct.md.

import { areRivals, entryOf, isWitnessIn, majorityOf } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { byRank, type RecordSet } from '../../core/records/record-set.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { isFullyLocked, type RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { termOf } from '../../core/term/term.js'
import { hasEnded, releaseFrom, sharedKeepers } from './pledges.js'

export interface Standing {
  /** The drawn round that seated this assembly. */
  sitting?: RoundState
  /** The rounds that it has agreed to since, lowest rank first. */
  attempts: RoundState[]
  /** Those attempts whose rules still hold it: not overridden, and not replaced by a round that was drawn. */
  binding: RoundState[]
  /** The fully locked attempt that it may not move on from. */
  mustFinish?: RoundState
  /** The highest charter that it could still enrol in. */
  offer?: RoundState
}

export function hasOverridden(records: RecordSet, charter: Charter, key: string): boolean {
  return hasEnded(records, charter, key, 'overridden')
}

function laterThan(records: RecordSet, charter: Charter): Charter[] {
  return records.charters.filter((other) => byRank(other, charter) > 0)
}

export function isReplaced(records: RecordSet, charter: Charter): boolean {
  return laterThan(records, charter).some(
    (later) => sharedKeepers(charter, later).length >= majorityOf(charter) && isFullyLocked(evaluate(records, later)),
  )
}

/** Whether a round stands for the others, with an enrolment that this assembly has disowned. It has no part in that round. */
function isDisownedBy(records: RecordSet, charter: Charter, key: string): boolean {
  const { keys } = records
  return (
    keys.hasAcceptances &&
    evaluate(records, charter).enrolments.some((each) => each.author === key && keys.isDisowned(each))
  )
}

/** An overridden round that finishes after all still stands, unless its successor got as far as every lock. */
function seats(records: RecordSet, charter: Charter, key: string): boolean {
  const isSuccessor = (later: Charter): boolean =>
    areRivals(charter, later, key) && isFullyLocked(evaluate(records, later))
  return (
    evaluate(records, charter).seed !== undefined &&
    !isDisownedBy(records, charter, key) &&
    !(hasOverridden(records, charter, key) && laterThan(records, charter).some(isSuccessor))
  )
}

/** Rank plays no part: the assembly may have gone back to an earlier attempt, or never have heard of this one. */
export function seatingElsewhere(records: RecordSet, charter: Charter, key: string): Charter | undefined {
  return records.charters.find(
    (other) => other !== charter && areRivals(charter, other, key) && seats(records, other, key),
  )
}

export function isOutdrawn(records: RecordSet, charter: Charter): boolean {
  return charter.keepers.filter((key) => seatingElsewhere(records, charter, key)).length >= majorityOf(charter)
}

/**
 * A late lock does not bind those whom it cannot bring back. If it did, a keeper could stop a round for good by
 * locking one attempt late and the next one never.
 */
function isInescapable(records: RecordSet, key: string, attempt: RoundState, later: RoundState[]): boolean {
  const holdsBack = ({ charter }: RoundState): boolean =>
    records.inRound(charter, 'lock').length > 0 && !releaseFrom(records, attempt.charter, charter)
  return isFullyLocked(attempt) && (records.hasSigned(attempt.charter, 'reveal', key) || !later.some(holdsBack))
}

/** The highest drawn round that an assembly enrolled in. */
export function sittingOf(records: RecordSet, key: string): RoundState | undefined {
  const charter = records.charters.findLast(
    (each) => records.hasSigned(each, 'enrolment', key) && seats(records, each, key),
  )
  return charter && evaluate(records, charter)
}

export function standingOf(records: RecordSet, key: string): Standing {
  const sitting = sittingOf(records, key)
  const follows = (charter: Charter): boolean =>
    entryOf(charter, key)?.sitting === (sitting?.id ?? null) && !isDisownedBy(records, charter, key)
  const attempts = records.charters
    .filter(follows)
    .filter((charter) => records.hasAgreed(charter, key))
    .map((charter) => evaluate(records, charter))
  const binding = attempts.filter(
    // An attempt that was open at an upgrade stays on record, and holds nobody.
    ({ charter }) => !isOld(charter) && !hasOverridden(records, charter, key) && !isOutdrawn(records, charter),
  )
  const mustFinish = binding.findLast((each, index) => isInescapable(records, key, each, binding.slice(index + 1)))
  // Enrolling only upwards in rank is what brings two charters at once down to one.
  const highest = records.charters.findLast((charter) => records.hasAgreed(charter, key))
  const offer = records.charters
    .filter((charter) => follows(charter) && !isOld(charter) && (!highest || byRank(charter, highest) > 0))
    .findLast((charter) => !evaluate(records, charter).abandoned)
  return { sitting, attempts, binding, mustFinish, offer: offer && evaluate(records, offer) }
}

/** The round that an assembly's operator should be looking at. */
export function currentRound(
  records: RecordSet,
  { sitting, attempts, mustFinish, offer }: Standing,
): RoundState | undefined {
  if (mustFinish && !isReplaced(records, mustFinish.charter)) return mustFinish
  return offer ?? attempts.at(-1) ?? sitting
}

/** An assembly as it sits today under the round that a charter says it sits by. */
export function sittingIn(records: RecordSet, charter: Charter, key: string): SittingAssembly | undefined {
  const earlier = records.get(entryOf(charter, key)?.sitting ?? '', 'charter')
  if (!earlier || isWitnessIn(charter, key) || !evaluate(records, earlier).seed) return undefined
  return termOf(records, earlier).assemblies.get(key)
}
