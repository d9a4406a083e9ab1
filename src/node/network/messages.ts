// What nodes say to each other. See protocol/network.md.
import * as z from 'zod/mini'
import { count, hex32, list, text } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'

export const protocol = '/federated-assemblies/3'
/** Those of releases 0.2.0 and 0.1.0. They are negotiated only so that each end can say which program to update. */
export const outdatedProtocols = ['/federated-assemblies/2', '/federated-assemblies/1']

/** How many relays one assembly is reached through. */
export const maxRelays = 2
/** How many assemblies of a guest's own program a relay serves with it. */
export const maxHostedPerGuest = 16

/** Normative: see "Limits" in protocol/network.md. */
export const networkLimits = {
  maxHeaderBytes: 512 * 1024,
  maxBodyBytes: 512 * 1024,
  maxFrameBytes: 64 * 1024,
  maxListed: 512,
  maxFetched: 128,
  maxRollCalls: 8,
  maxStreams: 16,
  maxRequests: 32,
  maxStrangerAttemptsPerMinute: 120,
  exchangeTimeoutMs: 60_000,
} as const

/** Normative too. The totals count each box as `overheadBytes` more than its size. */
export const mailLimits = {
  maxBoxBytes: 32 * 2 ** 20,
  maxSenderBytes: 128 * 2 ** 20,
  maxHeldBytes: 256 * 2 ** 20,
  overheadBytes: 1024,
} as const

export function hex(digits: number): z.ZodMiniString<string> {
  return z.string().check(z.regex(new RegExp(`^[0-9a-f]{${digits}}$`)))
}

export const epoch = z.string().check(z.maxLength(32))
const signature = hex(128)

export const rollCallSchema = z.strictObject({
  key: hex32,
  number: count,
  answered: z.nullable(list(hex(16), limits.maxAssemblies)),
})

export const stepsSchema = list(z.unknown(), 2 * limits.maxSuccessions + 1)
const introduction = { profile: z.unknown(), steps: z.optional(stepsSchema) }

export const labelSchema = z.strictObject({
  from: hex32,
  signer: z.optional(hex32),
  to: hex32,
  about: z.optional(hex32),
  number: count,
  size: count.check(z.lte(mailLimits.maxBoxBytes)),
  hash: hex32,
  mark: hex32,
  secret: hex(160),
  signature,
})

export const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('list'), epoch, after: count, digest: z.nullable(hex32) }),
  z.strictObject({ type: z.literal('fetch'), ids: list(hex32, networkLimits.maxFetched), offset: count }),
  z.strictObject({ type: z.literal('roll'), calls: list(z.tuple([hex32, count]), networkLimits.maxRollCalls) }),
  z.strictObject({ type: z.literal('mail'), after: z.nullable(list(hex32, 3)) }),
  z.strictObject({ type: z.literal('box'), from: hex32, to: hex32, hash: hex32, offset: count }),
  z.strictObject({ type: z.literal('poke') }),
  z.strictObject({ type: z.literal('join'), token: z.nullable(hex(32)), ...introduction }),
  z.strictObject({ type: z.literal('keys'), steps: stepsSchema }),
  z.strictObject({ type: z.literal('profile'), profile: z.unknown() }),
  z.strictObject({ type: z.literal('pass'), by: hex32, tokenHash: hex32, signature }),
  z.strictObject({
    type: z.literal('vouch'),
    keys: list(hex32, limits.maxAssemblies),
    hosted: z.optional(list(hex32, maxHostedPerGuest)),
  }),
])

const nothing = z.strictObject({})

export const replySchemas = {
  list: z.strictObject({
    epoch,
    from: count,
    entries: list(z.tuple([hex32, hex32, count]), networkLimits.maxListed),
    more: z.boolean(),
    mail: z.optional(hex32),
  }),
  fetch: z.strictObject({ sizes: list(count, networkLimits.maxFetched) }),
  roll: z.strictObject({ calls: list(rollCallSchema, networkLimits.maxRollCalls) }),
  mail: z.strictObject({ labels: list(labelSchema, networkLimits.maxListed), more: z.boolean() }),
  box: nothing,
  poke: nothing,
  join: z.strictObject({ status: z.enum(['linked', 'pending', 'guest']), ...introduction }),
  keys: z.strictObject({ steps: stepsSchema, yours: stepsSchema }),
  profile: nothing,
  pass: nothing,
  vouch: nothing,
}

export const refusalSchema = z.strictObject({ error: z.strictObject({ code: text(40), message: text(2000) }) })

export type Request = z.output<typeof requestSchema>
export type RequestOf<Type extends Request['type']> = Extract<Request, { type: Type }>
export type Reply<Type extends Request['type']> = z.output<(typeof replySchemas)[Type]>

/** Sends one request to one peer. */
export type Ask = <Sent extends Request>(request: Sent) => Promise<Reply<Sent['type']> & { body: Uint8Array }>
