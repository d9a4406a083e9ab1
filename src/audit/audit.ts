import { bytesToHex } from '@noble/hashes/utils.js'
import { AssemblyError, ensure } from '../errors.js'
import { checkShape, isObject } from '../records/fields.js'
import { caveatsOf } from '../round/caveats.js'
import { findReceipt, readReceipt } from './receipt.js'
import { type AuditReport, type Findings, RecordFault, Steps } from './report.js'
import { auditRound } from './round-steps.js'
import type { SealedTranscript } from './seal.js'
import { auditSealed, readSealedTranscript } from './sealed-steps.js'
import { type RoundTranscript, roundTranscriptSchema, transcriptFormat } from './transcript.js'

export type { AuditReport } from './report.js'

export function readTranscript(value: unknown): RoundTranscript | SealedTranscript {
  ensure(
    isObject(value) && (value.format === transcriptFormat || 'records' in value || 'fills' in value),
    'transcript-unreadable',
    'This is not a transcript. One is made by `assembly export`, or by `assembly draw --sealed` with --out.',
  )
  const latest = value.kind === 'sealed' ? 2 : 1
  if (value.format === transcriptFormat && typeof value.version === 'number' && value.version > latest) {
    throw new AssemblyError(
      'version-newer',
      `The transcript is of version ${value.version}, and this program reads up to version ${latest}. Update it.`,
    )
  }
  if (value.kind === 'sealed') return readSealedTranscript(value)
  checkShape(roundTranscriptSchema, value, 'The transcript')
  return value
}

/** Throws at the first step that fails. */
export function examine(value: unknown, steps = new Steps()): Findings {
  const transcript = steps.take(
    'File',
    () => readTranscript(value),
    ({ kind, version }) => `A version ${version} transcript of ${kind === 'round' ? 'a round' : 'a sealed draw'}.`,
  )
  return transcript.kind === 'round' ? auditRound(steps, transcript) : auditSealed(steps, transcript)
}

/**
 * Checks a transcript, given as parsed JSON. A bad transcript gives `ok: false`. With a member's receipt, it also says
 * what became of them; only a mangled receipt makes it throw.
 */
export async function audit(transcript: unknown, { receipt }: { receipt?: string } = {}): Promise<AuditReport> {
  if (receipt !== undefined) readReceipt(receipt)
  const steps = new Steps()
  try {
    const findings = examine(transcript, steps)
    const { kind, round, outcome, attempts, assemblies, warnings, doubts, account, events, keepers } = findings
    return {
      ok: true,
      steps: steps.taken,
      kind,
      round,
      seed: bytesToHex(outcome.seed),
      guarantees: outcome.plan.guarantees,
      warnings: [...warnings, ...caveatsOf(outcome)],
      ...{ doubts, account, events, keepers },
      attempts,
      assemblies,
      ...(receipt !== undefined && { receipt: findReceipt(findings, receipt) }),
    }
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error
    const step = steps.taken[steps.taken.length - 1]
    Object.assign(step, { ok: false, detail: error.message })
    const failure = {
      step: step.number,
      code: error.code,
      message: error.message,
      ...(error instanceof RecordFault && { record: error.record }),
    }
    return {
      ok: false,
      steps: steps.taken,
      failure,
      warnings: [],
      doubts: [],
      account: [],
      events: [],
      keepers: [],
      attempts: [],
      assemblies: [],
    }
  }
}
