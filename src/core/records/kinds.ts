// Every kind of signed record. protocol/records.md gives the meaning of each field.
import * as z from 'zod/mini'
import { guaranteesSchema } from '../selection/methods/guarantees.js'
import { renewSchema } from '../selection/rotation/form.js'
import { count, date, hex32, hexBytes, list, name, plan, rotationPlan, seats, text, tickets } from './fields.js'
import { limits } from './limits.js'

export const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const
export type Stage = (typeof stages)[number]

const perAssembly = list(hex32, limits.maxAssemblies)
const perKeeper = list(hex32, limits.maxKeepers)
const perSeat = list(hex32, limits.maxSeats)
const proof = z.strictObject({ nonce1: hex32, nonce2: hex32, response: hex32 })
const share = z.strictObject({ point: hex32, ...proof.shape })

const charterEntry = z.strictObject({
  key: hex32,
  name,
  seats,
  members: count,
  children: perAssembly,
  sitting: z.nullable(hex32),
  rotate: count,
})

/** The members that a kind has in every version. */
const members = {
  profile: {
    number: count,
    name,
    seats,
    members: count,
    addresses: list(text(512), limits.maxAddresses),
    parents: perAssembly,
    children: perAssembly,
  },
  charter: {
    number: count,
    purpose: z.enum(['draw', 'fill']),
    assemblies: list(charterEntry, limits.maxAssemblies),
    keepers: perKeeper,
    leftOut: list(z.strictObject({ key: hex32, name }), limits.maxAssemblies),
    term: z.strictObject({ from: date, until: date }),
    allow: guaranteesSchema,
    keyHash: hex32,
  },
  key: { round: hex32, boxes: list(hexBytes, limits.maxAssemblies) },
  enrolment: {
    round: hex32,
    tickets,
    excluded: count,
    commitment: z.nullable(z.strictObject({ escrowKey: hex32, coefficients: perKeeper })),
    attempts: list(hex32, limits.maxAttempts),
    vacated: perSeat,
    carried: z.nullable(list(z.nullable(count), limits.maxRosterTickets)),
  },
  plan: { round: hex32, enrolments: perAssembly, plan: z.discriminatedUnion('version', [plan, rotationPlan]) },
  lock: { round: hex32, plan: hex32, shares: list(share, limits.maxKeepers) },
  reveal: {
    round: hex32,
    locks: perKeeper,
    secret: hex32,
    released: list(z.strictObject({ round: hex32, reveal: hex32 }), limits.maxAttempts),
  },
  recovery: { round: hex32, dealer: hex32, share },
  ending: {
    round: hex32,
    how: z.enum(['abandoned', 'replaced', 'overridden']),
    locked: z.boolean(),
    reached: z.enum(stages),
    awaited: perAssembly,
    reason: z.nullable(z.strictObject({ code: text(40), message: text(2000) })),
  },
  cards: { round: hex32, to: hex32, box: hexBytes },
  vacancy: { round: hex32, ticket: hex32 },
  statement: {
    number: count,
    identifiers: z.strictObject({ email: count, phone: count, id: count, none: count }),
    host: z.nullable(hex32),
    hosted: perAssembly,
    witness: z.boolean(),
  },
  request: {
    round: hex32,
    number: count,
    previous: z.nullable(hex32),
    vacated: perSeat,
    withdrawn: perSeat,
    children: perAssembly,
  },
  waiver: { round: hex32, request: hex32 },
  answer: { round: hex32, request: hex32, share },
}

/** What version 2 adds to them. */
const additions = {
  charter: {
    era: count,
    witnesses: perKeeper,
    hosts: list(z.strictObject({ key: hex32, host: hex32 }), limits.maxAssemblies),
    renew: z.nullable(renewSchema),
    absent: list(z.extend(charterEntry, { sitting: hex32, replacement: z.nullable(hex32) }), limits.maxAssemblies),
  },
  enrolment: {
    dropped: z.nullable(tickets),
    dealing: z.nullable(z.strictObject({ coefficients: perKeeper, proof, boxes: list(hexBytes, limits.maxKeepers) })),
    replacement: z.nullable(hex32),
    unanswered: z.nullable(hex32),
  },
  ending: { by: perKeeper },
  cards: { tickets: perSeat },
}

export type Version = 1 | 2
export type Kind = keyof typeof members

const newKinds: string[] = ['statement', 'request', 'waiver', 'answer'] satisfies Kind[]

function schemasOf(version: Version): Partial<Record<Kind, z.ZodMiniType>> {
  const signature = z.string().check(z.regex(/^[0-9a-f]{128}$/))
  // Only version 2 has rotations by lot.
  const added: Partial<Record<string, z.core.$ZodShape>> = version === 1 ? { plan: { plan } } : additions
  // A profile stays as it is, so that every node can read the graph.
  const exists = (kind: string): boolean => (version === 1 ? !newKinds.includes(kind) : kind !== 'profile')
  return Object.fromEntries(
    Object.entries(members)
      .filter(([kind]) => exists(kind))
      .map(([kind, shape]) => [
        kind,
        z.strictObject({
          version: z.literal(version),
          kind: z.literal(kind),
          author: hex32,
          ...shape,
          ...added[kind],
          signature,
        }),
      ]),
  )
}

export const recordSchemas = { 1: schemasOf(1), 2: schemasOf(2) }

type Values<Shape extends z.core.$ZodShape> = z.output<z.ZodMiniObject<Shape>>
type Added<Of> = Of extends keyof typeof additions ? Partial<Values<(typeof additions)[Of]>> : unknown

/** What a record says. A member that version 2 added is absent in version 1. */
export type Fields<Of extends Kind> = Values<(typeof members)[Of]> & Added<Of>
export type RecordOf<Of extends Kind> = { version: Version; kind: Of; author: string; signature: string } & Fields<Of>
export type Signed = { [Of in Kind]: RecordOf<Of> }[Kind]

export function membersAddedTo(kind: Kind): string[] {
  return Object.keys(additions[kind as keyof typeof additions] ?? {})
}

export type Profile = RecordOf<'profile'>
export type Charter = RecordOf<'charter'>
export type Enrolment = RecordOf<'enrolment'>
export type PlanRecord = RecordOf<'plan'>
export type Lock = RecordOf<'lock'>
export type Reveal = RecordOf<'reveal'>
export type Recovery = RecordOf<'recovery'>
export type Ending = RecordOf<'ending'>
export type Statement = RecordOf<'statement'>
export type Request = RecordOf<'request'>
export type Answer = RecordOf<'answer'>

/** The records that belong to a round, and name its charter. */
export type RoundRecord = Exclude<Signed, Profile | Statement | Charter>

/** An honest assembly signs at most one record for each slot. */
export function slotOf(record: Signed): string {
  const { author, kind } = record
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
    case 'request':
      return String(record.number)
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
  switch (record.kind) {
    case 'enrolment':
      return [...record.attempts, ...[record.replacement, record.unanswered].flatMap((id) => id ?? [])]
    case 'charter':
      return record.absent?.flatMap(({ replacement }) => replacement ?? []) ?? []
    case 'request':
      return [...(record.previous ? [record.previous] : []), ...record.children]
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
