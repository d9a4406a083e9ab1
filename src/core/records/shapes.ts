// The members that each kind of record has had in every version, and the records of versions 1 and 2.

import * as z from 'zod/mini'
import { guaranteesSchema } from '../selection/census/guarantees.js'
import { renewSchema } from '../selection/rotation/form.js'
import { count, date, hex32, hexBytes, list, name, plan, rotationPlan, seats, text, tickets } from './fields.js'
import { limits } from './limits.js'

export const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const
export type Stage = (typeof stages)[number]

export const perAssembly = list(hex32, limits.maxAssemblies)
export const perKeeper = list(hex32, limits.maxKeepers)
const proof = z.strictObject({ nonce1: hex32, nonce2: hex32, response: hex32 })
const share = z.strictObject({ point: hex32, ...proof.shape })
export const hosts = list(z.strictObject({ key: hex32, host: hex32 }), limits.maxAssemblies)

const charterEntry = z.strictObject({
  key: hex32,
  name,
  seats,
  members: count,
  children: perAssembly,
  sitting: z.nullable(hex32),
})

export const shapes = {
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
  enrolment: {
    round: hex32,
    tickets,
    excluded: count,
    commitment: z.nullable(z.strictObject({ escrowKey: hex32, coefficients: perKeeper })),
    attempts: list(hex32, limits.maxAttempts),
  },
  plan: { round: hex32, enrolments: perAssembly },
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
}

/** Version 1 had no statements. */
export const statement = {
  number: count,
  identifiers: z.strictObject({ email: count, phone: count, id: count, none: count }),
  host: z.nullable(hex32),
  hosted: perAssembly,
  witness: z.boolean(),
}

const perSeat = list(hex32, limits.maxSeats)
const entry = z.extend(charterEntry, { rotate: count })

/** Versions 1 and 2 are read and never written. Their shapes must not change. */
export const version1 = {
  ...shapes,
  charter: { ...shapes.charter, assemblies: list(entry, limits.maxAssemblies) },
  enrolment: {
    ...shapes.enrolment,
    vacated: perSeat,
    carried: z.nullable(list(z.nullable(count), limits.maxRosterTickets)),
  },
  key: { round: hex32, boxes: list(hexBytes, limits.maxAssemblies) },
  plan: { ...shapes.plan, plan },
  cards: { round: hex32, to: hex32, box: hexBytes },
  vacancy: { round: hex32, ticket: hex32 },
}

const { profile: _, ...ofRounds } = version1

export const version2 = {
  ...ofRounds,
  charter: {
    ...version1.charter,
    era: count,
    witnesses: perKeeper,
    hosts,
    renew: z.nullable(renewSchema),
    absent: list(z.extend(entry, { sitting: hex32, replacement: z.nullable(hex32) }), limits.maxAssemblies),
  },
  enrolment: {
    ...version1.enrolment,
    dropped: z.nullable(tickets),
    dealing: z.nullable(z.strictObject({ coefficients: perKeeper, proof, boxes: list(hexBytes, limits.maxKeepers) })),
    replacement: z.nullable(hex32),
    unanswered: z.nullable(hex32),
  },
  plan: { ...shapes.plan, plan: z.discriminatedUnion('version', [plan, rotationPlan]) },
  ending: { ...shapes.ending, by: perKeeper },
  cards: { ...version1.cards, tickets: perSeat },
  statement,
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
