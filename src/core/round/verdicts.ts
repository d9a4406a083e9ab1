// Running the checks of records: each costly one only once, and noting those that fail.
import { AssemblyError } from '../../errors.js'
import type { RoundRecord, Signed } from '../records/kinds.js'

export interface Fault {
  record: RoundRecord
  error: AssemblyError
}

/**
 * Runs a costly check once for a record. The record pins down by hash whatever else the check reads, or else `scope`
 * does, so the verdict cannot change.
 */
export function once<Result>(): (record: Signed, scope: string, check: () => Result) => Result {
  const verdicts = new WeakMap<Signed, Map<string, { result: Result } | AssemblyError>>()
  return (record, scope, check) => {
    const known = verdicts.get(record) ?? new Map<string, { result: Result } | AssemblyError>()
    verdicts.set(record, known)
    let verdict = known.get(scope)
    if (!verdict) {
      try {
        verdict = { result: check() }
      } catch (error) {
        if (!(error instanceof AssemblyError)) throw error
        verdict = error
      }
      known.set(scope, verdict)
    }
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
    try {
      return [{ record, result: check(record) }]
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error
      faults.push({ record, error })
      return []
    }
  })
}
