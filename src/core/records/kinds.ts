// Every kind of signed record. protocol/records.md gives the meaning of each field.
import * as z from 'zod/mini'
import { reasons } from '../selection/lists/waiting-list.js'
import { renewSchema } from '../selection/rotation/form.js'
import {
  balancedPlan,
  balancedRotationPlan,
  count,
  date,
  features,
  hex32,
  hexBytes,
  kindLetters,
  list,
  signature,
  tickets,
} from './fields.js'
import { limits } from './limits.js'
import { hosts, perAssembly, perKeeper, shapes, statement, version1, version2 } from './shapes.js'

export { type Stage, stages } from './shapes.js'

const flag = z.optional(z.literal(true))
const pass = z.strictObject({ ticket: hex32, reason: z.enum(reasons), above: z.nullable(hex32), sat: flag })

/** The steps between a charter and an enrolment. They are in no transcript. See protocol/matching.md. */
const matching = {
  consent: { round: hex32, key: z.nullable(hex32) },
  query: {
    round: hex32,
    under: hex32,
    number: count,
    size: count.check(z.gte(1), z.lte(limits.maxQuery)),
    hash: hex32,
  },
  grant: { round: hex32, query: hex32 },
  openings: { round: hex32, under: hex32, query: z.nullable(hex32), box: hexBytes },
  roster: { round: hex32, hash: hex32, keys: list(hex32, 2) },
}

export function isOfMatching({ kind }: { kind: string }): boolean {
  return Object.hasOwn(matching, kind)
}

const version3 = {
  ...shapes,
  ...matching,
  statement,
  charter: {
    ...shapes.charter,
    witnesses: perKeeper,
    hosts,
    renew: z.nullable(renewSchema),
    expected: renewSchema,
    rotations: list(date, limits.maxRotations),
    balance: features,
    excludesServed: flag,
    matchers: z.optional(list(hex32, 2)),
    unmatched: z.optional(perAssembly),
  },
  enrolment: {
    ...shapes.enrolment,
    changes: list(hex32, limits.maxCited),
    aliases: z.nullable(tickets),
    kinds: kindLetters,
  },
  plan: {
    ...shapes.plan,
    plan: z.nullable(z.discriminatedUnion('version', [balancedPlan, balancedRotationPlan])),
    planner: count,
  },
  lock: { ...shapes.lock, matched: z.boolean() },
  ending: { ...shapes.ending, by: perKeeper },
  change: {
    round: hex32,
    number: count,
    previous: z.nullable(hex32),
    rotation: count,
    passes: list(pass, limits.maxPasses),
    leaves: perAssembly,
    below: perAssembly,
  },
  commitment: { previous: z.nullable(hex32), recovery: hex32 },
  succession: { previous: hex32, proof: signature },
  acceptance: { accepts: list(hex32, limits.maxAccepted), unheard: perAssembly },
}

export type Version = 1 | 2 | 3
export const latestVersion = 3

/** The kinds that a node writes. */
export type LiveKind = keyof typeof version3
export type Kind = LiveKind | keyof typeof version2

function schemasOf(version: Version, kinds: Record<string, z.core.$ZodShape>): Partial<Record<Kind, z.ZodMiniType>> {
  const signing = { author: hex32, ...(version === 3 && { signer: z.optional(hex32) }) }
  return Object.fromEntries(
    Object.entries(kinds).map(([kind, shape]) => [
      kind,
      z.strictObject({ version: z.literal(version), kind: z.literal(kind), ...signing, ...shape, signature }),
    ]),
  )
}

export const recordSchemas = { 1: schemasOf(1, version1), 2: schemasOf(2, version2), 3: schemasOf(3, version3) }

type In<Kinds, Of> = Of extends keyof Kinds
  ? Kinds[Of] extends z.core.$ZodShape
    ? z.output<z.ZodMiniObject<Kinds[Of]>>
    : never
  : unknown

/** What a record of version 3 says. */
export type Fields<Of extends LiveKind> = In<typeof version3, Of>

/** What a record of any version says. A member that some version lacks is optional. */
type AnyFields<Of extends Kind> = Of extends keyof typeof shapes
  ? In<typeof shapes, Of> & Partial<In<typeof version3, Of> & Omit<In<typeof version2, Of>, 'assemblies' | 'plan'>>
  : Of extends 'cards'
    ? In<typeof version1, Of> & Partial<In<typeof version2, Of>>
    : In<typeof version2, Of> & In<typeof version3, Of>

export type RecordOf<Of extends Kind> = {
  version: Version
  kind: Of
  author: string
  /** The key that signed it, unless that is the author's first. */
  signer?: string
  signature: string
} & AnyFields<Of>
export type Signed = { [Of in Kind]: RecordOf<Of> }[Kind]

export type Profile = RecordOf<'profile'>
export type Charter = RecordOf<'charter'>
export type Enrolment = RecordOf<'enrolment'>
export type PlanRecord = RecordOf<'plan'>
export type Lock = RecordOf<'lock'>
export type Reveal = RecordOf<'reveal'>
export type Recovery = RecordOf<'recovery'>
export type Ending = RecordOf<'ending'>
export type Statement = RecordOf<'statement'>
export type ChangeRecord = RecordOf<'change'>
export type Commitment = RecordOf<'commitment'>
export type Succession = RecordOf<'succession'>
export type Acceptance = RecordOf<'acceptance'>
export type KeyStep = Commitment | Succession
export type Query = RecordOf<'query'>
export type Request = RecordOf<'request'>
export type Answer = RecordOf<'answer'>

/** The records that belong to a round, and name its charter. */
export type RoundRecord = Exclude<Signed, Profile | Statement | Charter | KeyStep | Acceptance>

export function isKeyStep(record: Signed): record is KeyStep {
  return record.kind === 'commitment' || record.kind === 'succession'
}

export function isOld({ version }: { version: number }): boolean {
  return version < latestVersion
}

/** An honest assembly signs at most one record for each slot. Each of its keys has slots of its own. */
export function slotOf(record: Signed): string {
  const { kind } = record
  const author = record.author + (record.signer ?? '')
  if (isKeyStep(record) || record.kind === 'acceptance') return `${author}/${kind}`
  if (!('round' in record)) return `${author}/${kind}/${record.version}/${record.number}`
  return `${author}/${kind}/${record.round}/${slotDetail(record)}`
}

function slotDetail(record: RoundRecord): string {
  switch (record.kind) {
    case 'recovery':
      return record.dealer
    case 'ending':
      return record.how
    case 'cards':
      return record.to + (record.tickets?.[0] ?? '')
    case 'change':
    case 'query':
    case 'request':
      return String(record.number)
    case 'grant':
    case 'openings':
      return record.query ?? ''
    case 'waiver':
    case 'answer':
      return record.request
    case 'vacancy':
      return record.ticket
    default:
      return ''
  }
}

/** The ids of the records that this one rests on, apart from its charter. */
export function citedBy(record: Signed): string[] {
  const given = (...ids: (string | null | undefined)[]): string[] => ids.flatMap((id) => id ?? [])
  switch (record.kind) {
    case 'enrolment':
      return [...record.attempts, ...(record.changes ?? []), ...given(record.replacement, record.unanswered)]
    case 'charter':
      return record.absent?.flatMap(({ replacement }) => replacement ?? []) ?? []
    case 'change':
      return [...given(record.previous), ...record.below]
    case 'request':
      return [...given(record.previous), ...record.children]
    case 'answer':
      return [record.request]
    case 'plan':
      return record.enrolments
    case 'lock':
      return [record.plan]
    case 'reveal':
      return [...record.locks, ...record.released.map(({ reveal }) => reveal)]
    default:
      return []
  }
}
