// What goes to a joint assembly's new host besides the records. See "Handing over" in protocol/files.md.

import * as z from 'zod/mini'
import { explanationSchema } from '../../core/audit/explanations.js'
import { count, hex32 } from '../../core/records/fields.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import { importInput } from '../members/inputs.js'
import type { Core } from '../state/core.js'
import type { StoredRoster } from '../store/layout.js'
import { answerStatuses, type Outreach } from '../store/outreach.js'

/** A schema for each member of what is stored, so that no new one can be left behind unnoticed. */
type Whole<Stored, Staying extends keyof Stored> = Record<Exclude<keyof Stored, Staying>, z.core.$ZodType>

const text = z.string()
const words = z.optional(text)
const counts = z.array(count)
const contact = { name: words, email: words, phone: words }
const letter = { subject: words, body: words }
const marker = z.object({ marks: z.array(text), uid: count, mergedInto: z.optional(count) })
const signedUp = z.object({ identifier: text, date: text, language: words, columns: z.array(text) })

const roster = {
  people: importInput.people,
  excluded: z.array(text),
  former: importInput.people,
  uids: counts,
  fileRows: z.optional(counts),
  byHand: z.optional(counts),
  keepsAll: z.optional(z.literal(true)),
  reading: importInput.reading,
  asEntered: z.optional(z.array(z.object({ uid: count, round: words, id: text, shared: words, ...contact }))),
  signedUp: z.optional(z.array(signedUp)),
  erased: z.optional(z.object({ salt: text, markers: z.array(marker) })),
  voided: z.optional(z.array(z.object({ round: text, ticket: text, uid: count }))),
} satisfies Whole<StoredRoster, 'peopleSum' | 'columns'>

const entry = z.object({
  ...{ number: count, date: text, language: words },
  ...{ ...contact, name: text, answers: z.record(text, text) },
})
const answer = z.object({
  ...{ ticket: text, uid: z.optional(count), identifier: words, since: count, step: z.optional(count) },
  ...{ status: z.enum(answerStatuses), date: words, note: words, named: z.boolean() },
  asked: z.optional(z.object({ term: text, until: text, code: text, isClosed: z.optional(z.boolean()) })),
  notAbove: z.optional(z.array(text)),
})
const seat = z.object({
  ...{ term: text, ticket: text, reason: z.optional(z.enum(reasons)), uid: z.optional(count) },
  sentTo: z.optional(z.array(text)),
  contact: z.optional(z.object({ id: words, ...contact })),
})

/** The sign-up form stays, since its link leads to the old host. */
const outreach = {
  waiting: z.array(entry),
  lastNumber: count,
  answers: z.array(answer),
  template: z.object({
    ...letter,
    address: words,
    asking: z.optional(z.object(letter)),
    leaving: z.optional(z.object(letter)),
  }),
  seats: z.array(seat),
  keepsPast: z.boolean(),
  forgotten: z.array(text),
  meeting: z.optional(z.object({ when: words, where: words })),
  explanations: z.optional(z.array(z.omit(explanationSchema, { author: true, signature: true }))),
} satisfies Whole<Outreach, 'revision' | 'form'>

export const handoverSchema = z.object({
  identity: hex32,
  laterKeys: z.optional(z.array(hex32)),
  /** With this the new host signs the succession to a key of its own. */
  recovery: z.optional(hex32),
  from: hex32,
  roster: z
    .object(roster)
    .check(z.refine(({ people, former, uids }) => new Set(uids).size === people.length + former.length)),
  outreach: z.object(outreach),
  local: z.object({
    asks: z.array(text),
    keptSeats: z.array(text),
    served: z.optional(z.record(text, counts)),
    mappings: z.optional(z.array(z.object({ feature: text, cell: words, to: z.nullable(text) }))),
  }),
})

export async function handoverOf(core: Core, from: string): Promise<z.output<typeof handoverSchema>> {
  const { identity, roster, local } = await core.store.contents()
  const { laterKeys, handedRecovery: recovery } = local
  return handoverSchema.parse({ identity, laterKeys, recovery, from, roster, outreach: core.outreach, local })
}
