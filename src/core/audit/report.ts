import { AssemblyError, type ErrorCode } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say, type Text } from '../../messages/message.js'
import type { Stage } from '../records/kinds.js'
import type { Outcome, Seated } from '../round/outcome.js'
import type { Guarantees } from '../selection/methods/guarantees.js'
import type { Doubt, Summary, Told } from './sealed/report-types.js'

export type { Doubt }

export interface AuditStep {
  number: number
  title: string
  titleSaid: Text
  ok: boolean
  /** What was checked, or what is wrong. */
  detail: string
  detailSaid: Text
}

export interface AuditFailure {
  step: number
  code: ErrorCode
  message: string
  saying: Message
  /** The record at fault, where there is one. */
  record?: { id?: string; kind: string; author: string; name: string }
}

export interface AuditedAssembly extends Seated {
  /** Absent in a sealed draw. */
  key?: string
  children: string[]
  /** The tickets that it entered itself, and the people that it excluded. */
  entered: number
  excluded?: number
  /** In the whole term: the seats that it declared vacant, and the replacements that it made. */
  vacancies?: number
  replacements?: number
}

export interface AuditedAttempt {
  round: string
  number: number
  convener: string
  reached: Stage
  awaited: string[]
  overriddenBy: string[]
  reason: string | null
}

/** What one member's receipt shows. */
export interface ReceiptFinding {
  identifier: string
  /** Whether the receipt had a check. Without one, a typo looks like not having been entered. */
  checked: boolean
  entered: boolean
  /** Of someone who is not entered: whether an earlier round of this term had them. */
  enteredEarlier?: boolean
  ticket?: string
  /** The assemblies in which they held a seat in this term, and no longer do. */
  served: string[]
  /** Every assembly whose population includes them. `replacement` is the number of the one that seated them there. */
  assemblies: {
    name: string
    signedUp: boolean
    odds: string
    oddsSaid: Message
    seated: boolean
    replacement?: number
  }[]
  declined: boolean
  /** In a draw to targets, their own chance before any fill, and the same as a fraction. */
  chance?: number
  exactChance?: string
}

export interface AuditReport extends Told {
  ok: boolean
  steps: AuditStep[]
  failure?: AuditFailure
  /** The limits of the method, and of what was checked. None of these is among the doubts. */
  warnings: string[]
  warningsSaid: Message[]
  /** They never change `ok`. */
  doubts: Doubt[]
  summary?: Summary
  /** The assemblies that each held a part of the seed. A sealed draw has none. */
  keepers: { name: string; key: string }[]
  kind?: 'round' | 'sealed'
  /** The round's id, or the fingerprint of the last seal. */
  round?: string
  /** Of the whole transcript. It differs for a copy that lacks a proof, a fill or a replacement. */
  fingerprint?: string
  seed?: string
  guarantees?: Guarantees
  /** Only in a draw to targets: whether they were checked, which takes the private file. */
  targetsChecked?: boolean
  attempts: AuditedAttempt[]
  assemblies: AuditedAssembly[]
  receipt?: ReceiptFinding
}

/** What a passed audit found. */
export interface Findings
  extends Pick<
    AuditReport,
    | 'kind'
    | 'round'
    | 'warnings'
    | 'warningsSaid'
    | 'doubts'
    | 'summary'
    | keyof Told
    | 'keepers'
    | 'attempts'
    | 'assemblies'
  > {
  outcome: Outcome
  fingerprint?: string
  /** Adds what only a round knows to what a receipt shows. */
  annotate?(finding: ReceiptFinding): ReceiptFinding
  /** Today's tickets for the holder of a ticket from any round of the chain. */
  follow(ticket: string): string[]
  /** What the whole term shows of the holder of these tickets. `satIn` has today's names, where there are any. */
  past(tickets: string[]): { wasEntered: boolean; satIn: string[] }
}

/** A fault in one record, which names it. */
export class RecordFault extends AssemblyError {
  readonly record: NonNullable<AuditFailure['record']>

  constructor(
    record: { id?: string; kind: string; author: string; name: Text },
    { code, saying }: Pick<AssemblyError, 'code' | 'saying'>,
  ) {
    const { kind, name, id } = record
    super(code, say('recordFault', { kind: say('recordKind', { kind }), name, id: id?.slice(0, 12), reason: saying }))
    this.record = { ...record, name: inEnglish(name) }
  }
}

/** Numbers the steps as they are taken. The first that throws ends the audit. */
export class Steps {
  readonly taken: AuditStep[] = []

  take<Result>(title: Text, check: () => Result, describe: (result: Result) => Text): Result {
    const number = this.taken.length + 1
    const step: AuditStep = { number, title: inEnglish(title), titleSaid: title, ok: false, detail: '', detailSaid: '' }
    this.taken.push(step)
    const result = check()
    step.detailSaid = describe(result)
    step.detail = inEnglish(step.detailSaid)
    step.ok = true
    return result
  }
}
