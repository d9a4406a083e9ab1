import { AssemblyError, ensure } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import { say } from '../../messages/message.js'
import { checkShape, isObject } from '../records/fields.js'
import { textOfFile } from '../records/file-text.js'
import { latestVersion } from '../records/kinds.js'
import { hasCheck, readReceipt } from '../report/receipt.js'
import { type AuditReport, doubt, type Findings, RecordFault, Steps, told } from '../report/report.js'
import { auditPanel, type PanelFindings, reportOnPanel } from './panel-steps.js'
import { repeatedMember } from './repeats.js'
import { auditRound } from './round-steps.js'
import {
  fingerprintOfSealed,
  hasLists,
  isToTargets,
  type OldTranscript,
  readSealedTranscript,
  type SealedTranscript,
} from './seal.js'
import { auditOldSealed, auditSealed } from './sealed-steps.js'
import { type RoundTranscript, roundTranscriptSchemas, transcriptFormat } from './transcript.js'

export type { AuditReport } from '../report/report.js'

export function readTranscript(value: unknown): RoundTranscript | SealedTranscript {
  ensure(
    isObject(value) && (value.format === transcriptFormat || 'records' in value || 'fills' in value),
    'transcript-unreadable',
    say('notATranscript'),
  )
  if (value.format === transcriptFormat && typeof value.version === 'number' && value.version > latestVersion) {
    throw new AssemblyError('version-newer', say('transcriptNewer', { version: value.version, latest: latestVersion }))
  }
  if (value.kind === 'sealed') return readSealedTranscript(value)
  checkShape(
    roundTranscriptSchemas[value.version === 2 || value.version === 3 ? value.version : 1],
    value,
    say('theTranscript'),
  )
  return value
}

/** Only a file's own text can show that it states a member twice. */
function parse(file: unknown): { value: unknown; repeated?: string } {
  if (typeof file !== 'string' && !(file instanceof Uint8Array)) return { value: file }
  try {
    const text = typeof file === 'string' ? file.replace(/^\uFEFF/, '') : (textOfFile(file) ?? '')
    return { value: JSON.parse(text), repeated: repeatedMember(text) }
  } catch {
    return { value: undefined }
  }
}

function dateToday(): string {
  return new Date().toISOString().slice(0, 10)
}

function examineSealed(
  steps: Steps,
  transcript: SealedTranscript,
  today: string,
  sealed: unknown,
): Findings | PanelFindings {
  if (hasLists(transcript)) return auditSealed(steps, transcript, today)
  if (isToTargets(transcript)) return auditPanel(steps, transcript, today, sealed)
  return auditOldSealed(steps, transcript as OldTranscript, today)
}

/** Throws at the first step that fails. */
export function examine(
  file: unknown,
  steps = new Steps(),
  sealed?: unknown,
  today = dateToday(),
): Findings | PanelFindings {
  const { value, repeated } = parse(file)
  const member = JSON.stringify(repeated?.slice(0, 40).replace(/[^ -~]/g, '?'))
  const transcript = steps.take(
    say('stepFile'),
    () => {
      const read = readTranscript(value)
      ensure(repeated === undefined || read.version === 1, 'record-malformed', say('memberTwice', { member }))
      return read
    },
    ({ kind, version }) => say('filePasses', { version, kind }),
  )
  const findings =
    transcript.kind === 'round' ? auditRound(steps, transcript, today) : examineSealed(steps, transcript, today, sealed)
  if (transcript.kind === 'sealed') findings.fingerprint = fingerprintOfSealed(transcript)
  if (repeated !== undefined) findings.doubts.unshift(doubt('member-repeated', say('doubtMemberRepeated', { member })))
  return findings
}

/**
 * Checks a transcript, given as the file's text or bytes, or as parsed JSON. A bad transcript gives `ok: false`. With a member's receipt, it also says
 * what became of them; only a mangled receipt makes it throw. With the `sealed` file of a draw to targets, it also
 * checks the targets. `today`, as YYYY-MM-DD, is the date against which rotations are early or overdue.
 */
export async function audit(
  transcript: unknown,
  { receipt, sealed, today }: { receipt?: string; sealed?: unknown; today?: string } = {},
): Promise<AuditReport> {
  const holder = receipt === undefined ? undefined : { ...readReceipt(receipt), checked: hasCheck(receipt) }
  const steps = new Steps()
  try {
    const findings = examine(transcript, steps, sealed, today)
    if ('stages' in findings) return { ok: true, steps: steps.taken, ...reportOnPanel(findings, receipt) }
    const { find, warningsSaid, ...found } = findings
    return {
      ok: true,
      steps: steps.taken,
      ...found,
      ...withEnglish('warnings', warningsSaid),
      ...(holder && { receipt: { identifier: holder.identifier, checked: holder.checked, ...find(holder.ticket) } }),
    }
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error
    const step = steps.taken[steps.taken.length - 1]
    Object.assign(step, { ok: false, detail: error.message, detailSaid: error.saying })
    const failure = {
      step: step.number,
      code: error.code,
      message: error.message,
      saying: error.saying,
      ...(error instanceof RecordFault && { record: error.record }),
    }
    return {
      ok: false,
      steps: steps.taken,
      failure,
      ...withEnglish('warnings', []),
      doubts: [],
      ...told([], []),
      keepers: [],
      attempts: [],
      assemblies: [],
    }
  }
}
