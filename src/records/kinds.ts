// Every kind of signed record. protocol/records.md gives the meaning of each field.
import * as z from 'zod/mini'
import { guaranteesSchema } from '../selection/plan-schema.js'
import { count, date, hex32, hexBytes, list, name, plan, seats, text } from './fields.js'
import { limits } from './limits.js'

export const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const
export type Stage = (typeof stages)[number]

const perAssembly = list(hex32, limits.maxAssemblies)
const perKeeper = list(hex32, limits.maxKeepers)
const share = z.strictObject({ point: hex32, nonce1: hex32, nonce2: hex32, response: hex32 })

const charterEntry = z.strictObject({
  key: hex32,
  name,
  seats,
  members: count,
  children: perAssembly,
  sitting: z.nullable(hex32),
  rotate: count,
})

function record<Kind extends string, Shape extends z.core.$ZodShape>(kind: Kind, shape: Shape) {
  const signature = z.string().check(z.regex(/^[0-9a-f]{128}$/))
  return z.strictObject({ version: z.literal(1), kind: z.literal(kind), author: hex32, ...shape, signature })
}

export const recordSchemas = {
  profile: record('profile', {
    number: count,
    name,
    seats,
    members: count,
    addresses: list(text(512), limits.maxAddresses),
    parents: perAssembly,
    children: perAssembly,
  }),
  charter: record('charter', {
    number: count,
    purpose: z.enum(['draw', 'fill']),
    assemblies: list(charterEntry, limits.maxAssemblies),
    keepers: perKeeper,
    leftOut: list(z.strictObject({ key: hex32, name }), limits.maxAssemblies),
    term: z.strictObject({ from: date, until: date }),
    allow: guaranteesSchema,
    keyHash: hex32,
  }),
  key: record('key', { round: hex32, boxes: list(hexBytes, limits.maxAssemblies) }),
  enrolment: record('enrolment', {
    round: hex32,
    tickets: list(hex32, limits.maxRosterTickets),
    excluded: count,
    commitment: z.nullable(z.strictObject({ escrowKey: hex32, coefficients: perKeeper })),
    attempts: list(hex32, limits.maxAttempts),
    vacated: list(hex32, limits.maxSeats),
    carried: z.nullable(list(z.nullable(count), limits.maxRosterTickets)),
  }),
  plan: record('plan', { round: hex32, enrolments: perAssembly, plan }),
  lock: record('lock', { round: hex32, plan: hex32, shares: list(share, limits.maxKeepers) }),
  reveal: record('reveal', {
    round: hex32,
    locks: perKeeper,
    secret: hex32,
    released: list(z.strictObject({ round: hex32, reveal: hex32 }), limits.maxAttempts),
  }),
  recovery: record('recovery', { round: hex32, dealer: hex32, share }),
  ending: record('ending', {
    round: hex32,
    how: z.enum(['abandoned', 'replaced', 'overridden']),
    locked: z.boolean(),
    reached: z.enum(stages),
    awaited: perAssembly,
    reason: z.nullable(z.strictObject({ code: text(40), message: text(2000) })),
  }),
  cards: record('cards', { round: hex32, to: hex32, box: hexBytes }),
  vacancy: record('vacancy', { round: hex32, ticket: hex32 }),
}

export type Kind = keyof typeof recordSchemas
export type RecordOf<Of extends Kind> = z.output<(typeof recordSchemas)[Of]>
export type Signed = { [Of in Kind]: RecordOf<Of> }[Kind]

export type Profile = RecordOf<'profile'>
export type Charter = RecordOf<'charter'>
export type Enrolment = RecordOf<'enrolment'>
export type PlanRecord = RecordOf<'plan'>
export type Lock = RecordOf<'lock'>
export type Reveal = RecordOf<'reveal'>
export type Recovery = RecordOf<'recovery'>
export type Ending = RecordOf<'ending'>

/** The records that belong to a round, and name its charter. */
export type RoundRecord = Exclude<Signed, Profile | Charter>

/** An honest assembly signs at most one record for each slot. */
export function slotOf(record: Signed): string {
  const { author, kind } = record
  if (kind === 'profile' || kind === 'charter') return `${author}/${kind}/${record.number}`
  return `${author}/${kind}/${record.round}/${slotDetail(record)}`
}

function slotDetail(record: RoundRecord): string {
  switch (record.kind) {
    case 'recovery':
      return record.dealer
    case 'ending':
      return record.how
    case 'cards':
      return record.to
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
      return record.attempts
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
