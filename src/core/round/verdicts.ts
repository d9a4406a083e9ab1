// Running the checks of records: each costly one only once, and noting those that fail.

import { AssemblyError } from '../../errors.js'
import type { RoundRecord, Signed } from '../records/kinds.js'
import { remembered } from '../selection/arithmetic/lists.js'

export interface Fault {
  record: RoundRecord
  error: AssemblyError
}

/** What a check gives, or why it fails. */
export function verdictOf<Result>(check: () => Result): { result: Result } | AssemblyError {
  try {
    return { result: check() }
  } catch (error) {
    if (error instanceof AssemblyError) return error
    throw error
  }
}

/**
 * Runs a costly check once for a record. The record pins down by hash whatever else the check reads, or else `scope`
 * does, so the verdict cannot change.
 */
export function once<Result>(): (record: Signed, scope: string, check: () => Result) => Result {
  const verdicts = new WeakMap<Signed, Map<string, { result: Result } | AssemblyError>>()
  return (record, scope, check) => {
    const known = remembered(verdicts, record, () => new Map())
    const verdict = remembered(known, scope, () => verdictOf(check))
    if (verdict instanceof AssemblyError) throw verdict
    return verdict.result
  }
}

/** The results of the candidates that pass. Those that fail are noted, and otherwise count for nothing. */
export function passing<Candidate extends RoundRecord, Result>(
  faults: Fault[],
  candidates: readonly Candidate[],
  check: (candidate: Candidate) => Result,
): { record: Candidate; result: Result }[] {
  return candidates.flatMap((record) => {
    const verdict = verdictOf(() => check(record))
    if (!(verdict instanceof AssemblyError)) return { record, ...verdict }
    faults.push({ record, error: verdict })
    return []
  })
}
