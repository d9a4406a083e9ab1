// Where one assembly stands among the rounds that name it, and what their keepers have publicly bound themselves to. See
// "Attempts" and "Nobody gets a second roll" in protocol/conduct.md.

import { areRivals, commonKeepers, entryOf, isWitnessIn, majorityOf } from '../../core/records/charter.js'
import { type Charter, type Ending, isOld, type Reveal } from '../../core/records/kinds.js'
import { byRank, type RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { isFullyLocked, type RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { termOf } from '../../core/term/term.js'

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

/** Whether other rounds have seated a majority of its keepers, so that it can never finish. */
function isOutdrawn(records: RecordSet, charter: Charter): boolean {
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

/** The latest attempt, if it still holds the assembly and has not been given up. */
export function openAttemptOf({ attempts, binding }: Standing): RoundState | undefined {
  const latest = attempts.at(-1)
  return latest && binding.includes(latest) && !latest.abandoned ? latest : undefined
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

/** The keepers that must choose between two attempts, and would leave proof if they played both. */
export function sharedKeepers(first: Charter, second: Charter): string[] {
  return commonKeepers(first, second).filter((key) => areRivals(first, second, key))
}

export function hasEnded(records: RecordSet, charter: Charter, key: string, how: Ending['how']): boolean {
  return records.inRound(charter, 'ending', key).some((ending) => ending.how === how)
}

/** The endings in which a keeper says that it never locked this attempt. Any one of them means that it cannot finish. */
export function refusalsToLock(records: RecordSet, charter: Charter): Ending[] {
  return charter.keepers.flatMap((key) => records.inRound(charter, 'ending', key)).filter(({ locked }) => !locked)
}

/** The records that show that `later` will never have every lock, given the pledges in `attempt`. */
function releasesFrom(records: RecordSet, attempt: Charter, later: Charter, pledges: Reveal[]): (Reveal | Ending)[] {
  const shared = sharedKeepers(attempt, later)
  return [...refusalsToLock(records, later), ...pledges.filter(({ author }) => shared.includes(author))]
}

/**
 * The reveals that count as a keeper's word that it stays with this attempt. One that claims to have been released
 * from a later attempt counts only if what released it is there too, and counts.
 */
export function pledgesIn(records: RecordSet, charter: Charter): Reveal[] {
  const reveals = charter.keepers.flatMap((key) => records.inRound(charter, 'reveal', key))
  let pledges: Reveal[] = []
  const isBacked = ({ round, reveal }: Reveal['released'][number]): boolean => {
    const later = records.get(round, 'charter')
    return later !== undefined && releasesFrom(records, charter, later, pledges).some((each) => idOf(each) === reveal)
  }
  for (let known = -1; known < pledges.length; ) {
    known = pledges.length
    pledges = reveals.filter(({ released }) => released.every(isBacked))
  }
  return pledges
}

/** What frees a keeper that has locked `later` to reveal in `attempt` after all, if anything does. */
export function releaseFrom(records: RecordSet, attempt: Charter, later: Charter): Reveal | Ending | undefined {
  // Whoever overrides an attempt takes back its pledge, and may well lock the next one.
  const pledges = pledgesIn(records, attempt).filter(({ author }) => !hasEnded(records, attempt, author, 'overridden'))
  return releasesFrom(records, attempt, later, pledges)[0]
}
