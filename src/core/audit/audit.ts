import { AssemblyError, ensure } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { checkShape, isObject } from '../records/fields.js'
import { textOfFile } from '../records/file-text.js'
import { latestVersion } from '../records/kinds.js'
import { hasCheck, readReceipt } from '../report/receipt.js'
import {
  type AuditReport,
  doubt,
  type Findings,
  type ReceiptFinding,
  RecordFault,
  Steps,
  told,
} from '../report/report.js'
import { type Checked, checkChain, type History, historySchema } from './history.js'
import { outOfNotice } from './notice-slot.js'
import { auditPanel } from './panel-steps.js'
import { repeatedMember } from './repeats.js'
import { auditRound } from './round-steps.js'
import {
  hasLists,
  isToTargets,
  type OldTranscript,
  readSealedTranscript,
  type SealedTranscript,
  whyNoTranscript,
} from './seal.js'
import { auditOldSealed, auditSealed } from './sealed-steps.js'
import { type RoundTranscript, roundTranscriptSchemas, transcriptFormat } from './transcript.js'

export type { AuditReport } from '../report/report.js'

export function readTranscript(value: unknown): RoundTranscript | SealedTranscript | History {
  ensure(
    isObject(value) && (value.format === transcriptFormat || 'records' in value || 'fills' in value),
    'transcript-unreadable',
    whyNoTranscript(value),
  )
  if (value.format === transcriptFormat && typeof value.version === 'number' && value.version > latestVersion) {
    throw new AssemblyError('version-newer', say('transcriptNewer', { version: value.version, latest: latestVersion }))
  }
  if (value.kind === 'sealed') return readSealedTranscript(value)
  if (value.kind === 'history') {
    checkShape(historySchema, value, say('theTranscript'))
    ensure(value.terms.length > 0, 'transcript-unreadable', say('notATranscript'))
    return value
  }
  const version = value.version === 2 || value.version === 3 ? value.version : 1
  checkShape(roundTranscriptSchemas[version], value, say('theTranscript'))
  return value
}

/** Only a file's own text can show that it states a member twice. */
export function parseTranscript(file: unknown): { value: unknown; repeated?: string } {
  if (typeof file !== 'string' && !(file instanceof Uint8Array)) return { value: file }
  try {
    const text = outOfNotice(typeof file === 'string' ? file.replace(/^\uFEFF/, '') : (textOfFile(file) ?? ''))
    return { value: JSON.parse(text), repeated: repeatedMember(text) }
  } catch {
    return { value: undefined }
  }
}

function dateToday(): string {
  return new Date().toISOString().slice(0, 10)
}

function examineSealed(steps: Steps, transcript: SealedTranscript, today: string, sealed: unknown): Findings {
  if (hasLists(transcript)) return auditSealed(steps, transcript, today)
  if (isToTargets(transcript)) return auditPanel(steps, transcript, today, sealed)
  return auditOldSealed(steps, transcript as OldTranscript, today)
}

type Examined = Findings & { checked?: Checked; earlier?: { steps: Steps; findings: Examined }[] }

function termIn(value: unknown, number: number): RoundTranscript {
  const transcript = readTranscript(value)
  ensure(transcript.kind === 'round', 'chain-broken', say('chainStranger', { number }))
  return transcript
}

/** Each earlier term is one step. Its doubts are those of the day on which the next term began. */
function examineHistory(steps: Steps, { assembly, terms }: History, today: string): Examined {
  const all = terms.length
  const within = <Result>(number: number, check: () => Result, passed: (result: Result) => Message): Result =>
    steps.take(say('stepTerm', { number, all }), check, passed)
  const readLatest = (): RoundTranscript => termIn(terms[all - 1], all)
  const transcript = within(all, readLatest, () => say('latestTermFollows'))
  const latest = auditRound(steps, transcript, today)
  const earlier: { steps: Steps; findings: typeof latest }[] = []
  for (let number = all - 1; number > 0; number--) {
    const [own, ended] = [new Steps(), (earlier[0]?.findings ?? latest).summary?.from ?? today]
    const findings = within(
      number,
      () => auditRound(own, termIn(terms[number - 1], number), ended < today ? ended : today),
      ({ summary, doubts }) => say('termPasses', { day: summary?.from ?? '', count: doubts.length }),
    )
    earlier.unshift({ steps: own, findings })
  }
  const checked = [...earlier.map(({ findings }) => findings.checked), latest.checked]
  steps.take(
    say('stepChain'),
    () => checkChain(checked, assembly),
    (name) => say('chainPasses', { name, count: all }),
  )
  return { ...latest, earlier }
}

/** Throws at the first step that fails. */
function examine(file: unknown, steps = new Steps(), sealed?: unknown, today = dateToday()): Examined {
  const { value, repeated } = parseTranscript(file)
  const member = JSON.stringify(repeated?.slice(0, 40).replace(/[^ -~]/g, '?'))
  const transcript = steps.take(
    say('stepFile'),
    () => {
      const read = readTranscript(value)
      ensure(repeated === undefined || read.version === 1, 'record-malformed', say('memberTwice', { member }))
      return read
    },
    ({ kind, version }) => (kind === 'history' ? say('historyFilePasses') : say('filePasses', { version, kind })),
  )
  if (transcript.kind === 'history') return examineHistory(steps, transcript, today)
  const findings =
    transcript.kind === 'round' ? auditRound(steps, transcript, today) : examineSealed(steps, transcript, today, sealed)
  if (repeated !== undefined) findings.doubts.unshift(doubt('member-repeated', say('doubtMemberRepeated', { member })))
  return findings
}

type Holder = ReturnType<typeof readReceipt> & { checked: boolean }

/** The latest of the earlier terms that entered the holder of a receipt. */
function earlierTermOf(reports: AuditReport[] = []): Pick<ReceiptFinding, 'earlierTerm'> {
  const { summary, receipt } = reports.findLast((each) => each.receipt?.entered) ?? {}
  if (!receipt) return {}
  const satIn = [...receipt.assemblies.flatMap(({ name, seated }) => (seated ? name : [])), ...receipt.served]
  return { earlierTerm: { from: summary?.from ?? '', until: summary?.until ?? '', satIn } }
}

function reportOn(steps: Steps, findings: Examined, holder: Holder | undefined): AuditReport {
  const { find, warningsSaid, checked: _, earlier, ...found } = findings
  const earlierTerms = earlier?.map((each) => reportOn(each.steps, each.findings, holder))
  const receipt = holder && { identifier: holder.identifier, checked: holder.checked, ...find(holder.ticket) }
  return {
    ok: true,
    steps: steps.taken,
    ...found,
    ...withEnglish('warnings', warningsSaid),
    ...(earlierTerms && { earlierTerms }),
    ...(receipt && { receipt: { ...receipt, ...(!receipt.entered && earlierTermOf(earlierTerms)) } }),
  }
}

/**
 * Checks a transcript, given as the text or bytes of its file or its notice, or as parsed JSON. A bad transcript gives
 * `ok: false`. With a member's receipt, it also says what became of them; only a mangled receipt makes it throw.
 * With the `sealed` file of a draw to targets, it also checks the targets.
 * `today`, as YYYY-MM-DD, is the date against which rotations are early or overdue.
 */
export async function audit(
  transcript: unknown,
  { receipt, sealed, today }: { receipt?: string; sealed?: unknown; today?: string } = {},
): Promise<AuditReport> {
  const holder = receipt === undefined ? undefined : { ...readReceipt(receipt), checked: hasCheck(receipt) }
  const steps = new Steps()
  try {
    return reportOn(steps, examine(transcript, steps, sealed, today), holder)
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
