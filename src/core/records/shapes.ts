// The members that each kind of record has had in every version.
import * as z from 'zod/mini'
import { guaranteesSchema } from '../selection/methods/guarantees.js'
import { count, date, hex32, list, name, seats, text, tickets } from './fields.js'
import { limits } from './limits.js'

export const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const
export type Stage = (typeof stages)[number]

export const perAssembly = list(hex32, limits.maxAssemblies)
export const perKeeper = list(hex32, limits.maxKeepers)
export const proof = z.strictObject({ nonce1: hex32, nonce2: hex32, response: hex32 })
export const share = z.strictObject({ point: hex32, ...proof.shape })
export const hosts = list(z.strictObject({ key: hex32, host: hex32 }), limits.maxAssemblies)

export const charterEntry = z.strictObject({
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
