// Where one assembly stands among all the rounds that name it. See "Attempts" in protocol/round.md.
import { commonKeepers, entryOf, majorityOf } from './charter.js'
import { byRank, type RecordSet } from './record-set.js'
import type { Charter } from './records.js'
import { evaluate, isFullyLocked, type RoundState } from './state.js'

export interface Standing {
  /** The drawn round that seated this assembly. */
  sitting?: RoundState
  /** The rounds that it has enrolled in since, lowest rank first. */
  attempts: RoundState[]
  /** Those attempts whose rules still hold it: not overridden, and not replaced by a round that was drawn. */
  binding: RoundState[]
  /** The highest charter that it could still enrol in. */
  offer?: RoundState
}

export function hasOverridden(records: RecordSet, charter: Charter, key: string): boolean {
  return records.inRound(charter, 'ending', key).some(({ how }) => how === 'overridden')
}

/** Two charters are attempts at one round for an assembly when both start from the same sitting. */
export function areRivals(first: Charter, second: Charter, key: string): boolean {
  const entry = entryOf(first, key)
  return entry !== undefined && entry.sitting === entryOf(second, key)?.sitting
}

function laterThan(records: RecordSet, charter: Charter): Charter[] {
  return records.charters.filter((other) => byRank(other, charter) > 0)
}

/** The fully locked attempts that a majority of this one's keepers moved on to. */
export function replacementsOf(records: RecordSet, charter: Charter): RoundState[] {
  return laterThan(records, charter)
    .filter(
      (later) =>
        commonKeepers(charter, later).filter((key) => areRivals(charter, later, key)).length >= majorityOf(charter),
    )
    .map((later) => evaluate(records, later))
    .filter(isFullyLocked)
}

export function isReplaced(records: RecordSet, charter: Charter): boolean {
  return replacementsOf(records, charter).length > 0
}

export function sittingOf(records: RecordSet, key: string): RoundState | undefined {
  // An overridden round that finishes after all still stands, unless its successor got as far as every lock.
  const isOverruled = (charter: Charter): boolean =>
    hasOverridden(records, charter, key) &&
    laterThan(records, charter).some(
      (later) => areRivals(charter, later, key) && isFullyLocked(evaluate(records, later)),
    )
  const charter = records.charters.findLast(
    (each) => records.hasSigned(each, 'enrolment', key) && evaluate(records, each).seed && !isOverruled(each),
  )
  return charter && evaluate(records, charter)
}

export function standingOf(records: RecordSet, key: string): Standing {
  const sitting = sittingOf(records, key)
  const current = records.charters.filter((charter) => entryOf(charter, key)?.sitting === (sitting?.id ?? null))
  const attempts = current
    .filter((charter) => records.hasSigned(charter, 'enrolment', key))
    .map((charter) => evaluate(records, charter))
  const binding = attempts.filter(
    ({ charter }) =>
      !hasOverridden(records, charter, key) && !replacementsOf(records, charter).some(({ seed }) => seed),
  )
  // Enrolling only upwards in rank is what brings two charters at once down to one.
  const highest = records.charters.findLast((charter) => records.hasSigned(charter, 'enrolment', key))
  const offer = current.findLast(
    (charter) => (!highest || byRank(charter, highest) > 0) && !evaluate(records, charter).abandoned,
  )
  return { sitting, attempts, binding, offer: offer && evaluate(records, offer) }
}

/** The round that an assembly's operator should be looking at. */
export function currentRound(
  records: RecordSet,
  { sitting, attempts, binding, offer }: Standing,
): RoundState | undefined {
  const mustFinish = binding.findLast((attempt) => isFullyLocked(attempt) && !isReplaced(records, attempt.charter))
  return mustFinish ?? offer ?? attempts.at(-1) ?? sitting
}
