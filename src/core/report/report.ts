import { AssemblyError, type ErrorCode } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say, type Text, verbatim } from '../../messages/message.js'
import type { Signed, Stage } from '../records/kinds.js'
import type { RecordSet } from '../records/record-set.js'
import type { Seated } from '../round/outcome.js'
import type { RoundState } from '../round/state.js'
import type { Fault } from '../round/verdicts.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import type { Kind } from '../selection/census/kinds.js'
import type { Reason } from '../selection/lists/waiting-list.js'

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
  /** In the whole term: everyone who was passed over in it, and the changes by which it replaced its own members. */
  vacancies?: number
  replacements?: number
  /** From version 3: those people, by the reason that their own assembly gave. */
  passed?: Record<Reason, number>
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
  /** The assemblies in which they held a seat in this term, and no longer do. From version 3: rotated out, or resigned. */
  served: string[]
  /** Every assembly whose population includes them. `replacement` is the number of the one that seated them there. */
  assemblies: {
    name: string
    signedUp: boolean
    odds: string
    oddsSaid: Message
    seated: boolean
    replacement?: number
    isReplacement?: boolean
    /** From version 3: their place on this assembly's own list, from 1, and why they were passed over here. */
    place?: number
    passed?: Reason
    /** In a balanced draw: the kind that this assembly entered them as, and how many of it wait ahead of them. */
    kind?: Kind
    ahead?: number
  }[]
  declined: boolean
  /** Of someone who is not entered: the earlier term of this file that the receipt is for, and where they sat in it. */
  earlierTerm?: { from: string; until: string; satIn: string[] }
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
  /** What assemblies have said about the doubts. It is their word, and removes none. */
  explanations?: Explained[]
  /** In a file of every term: the reports on those before this one, oldest first. */
  earlierTerms?: AuditReport[]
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
  extends Told,
    Pick<
      AuditReport,
      'kind' | 'round' | 'warningsSaid' | 'doubts' | 'explanations' | 'summary' | 'keepers' | 'attempts' | 'assemblies'
    > {
  /** In hex. */
  seed: string
  /** A draw to targets has `targetsChecked` in its place. */
  guarantees?: Guarantees
  targetsChecked?: boolean
  fingerprint?: string
  /** What the transcript shows of the holder of a ticket. */
  find(ticket: string): Omit<ReceiptFinding, 'identifier' | 'checked'>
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

/** These are permanent, and later releases may add to them. The protocol says when each is raised. */
export type DoubtCode =
  | 'added-seated'
  | 'attempt-left'
  | 'attempt-locked'
  | 'chance-high'
  | 'chances-not-fairest'
  | 'change-forked'
  | 'child-left'
  | 'cheating'
  | 'features-differ'
  | 'keepers-changed'
  | 'keepers-empty'
  | 'key-changed'
  | 'key-contested'
  | 'key-disowned'
  | 'key-unheard'
  | 'left-out'
  | 'many-vacancies'
  | 'many-withdrawn'
  | 'member-repeated'
  | 'one-keeper'
  | 'overlap-jumped'
  | 'overridden'
  | 'plan-unmatched'
  | 'postdated'
  | 'proof-stranger'
  | 'rehearsal'
  | 'request-dropped'
  | 'roster-copied'
  | 'rotation-early'
  | 'rotation-overdue'
  | 'seats-given'
  | 'seats-redrawn'
  | 'seed-form-open'
  | 'seed-known'
  | 'seed-text-unusual'
  | 'seed-weak'
  | 'targets-changed'
  | 'term-cut'
  | 'term-unknown'
  | 'vacancy-elsewhere'

/** A reason to ask questions about a transcript that passes. */
export interface Doubt {
  code: DoubtCode
  text: string
  saying: Message
}

/** An assembly's signed word about the doubts that have this code. */
export interface Explained {
  code: string
  assembly: string
  key: string
  date: string
  text: string
}

export interface Told {
  /** In plain sentences: whose draw this was, when, who held the seed, and of how many people. */
  account: string[]
  accountSaid: Message[]
  /** Everything that happened in the term, in order, with a sentence for each. */
  events: string[]
  eventsSaid: Message[]
}

/** The few facts that a public notice leads with. */
export interface Summary {
  /** Everyone who was entered, each counted once. */
  people: number
  /** The day of the draw, and the end of its term, where the transcript states them. */
  from?: string
  until?: string
  /** In a round: how many keepers, together, could see a result early. */
  majority?: number
  /** In a sealed draw: the first seed, and what and where the seal said that it would be. */
  seed?: { text: string; sets?: Message; source?: string; time?: Message }
  /** In a sealed draw: the fingerprint of each seal, first to last. */
  seals?: string[]
  /** Set for a panel that had no targets, such as one drawn only with a rule for households. */
  isWithoutTargets?: true
  /** From version 3: the lowest part of those asked that was expected to serve, such as "2/3". */
  expected?: string
  /** Since the draw, for each assembly in which anything has changed: how many left a seat, and how many got one. */
  changes: { name: string; left: number; joined: number }[]
}

export function doubt(code: DoubtCode, text: Text): Doubt {
  return { code, text: inEnglish(text), saying: typeof text === 'string' ? verbatim(text) : text }
}

export function told(accountSaid: Message[], eventsSaid: Message[]): Told {
  return { account: accountSaid.map(inEnglish), accountSaid, events: eventsSaid.map(inEnglish), eventsSaid }
}

export type TermFindings = Omit<Findings, 'kind' | 'round' | 'seed' | 'keepers' | 'attempts'>

/** What a transcript and its audit need from one version of the protocol. Each takes a round that is drawn. */
export interface Edition {
  /** The first faulty record among those that followed the draw. Version 1 has no such step. */
  checkTerm(records: RecordSet, round: RoundState): { fault?: Fault; passed: Message } | undefined
  /** The seats that the transcript states. */
  seats(records: RecordSet, round: RoundState): Seated[]
  /** The rounds that it tells of, first to last. */
  rounds(records: RecordSet, round: RoundState): RoundState[]
  /** The records that it holds, in an order in which they could have been signed. */
  recordsBehind(records: RecordSet, round: RoundState): Signed[]
  /** `today` is the reader's date. */
  findings(records: RecordSet, round: RoundState, today: string): TermFindings
}
