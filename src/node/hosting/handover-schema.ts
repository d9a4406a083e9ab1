// What goes with a joint assembly to its new host, besides its records. It comes from another program, and so is checked.
import * as z from 'zod/mini'
import { count, hex32 } from '../../core/records/fields.js'
import { importInput } from '../members/inputs.js'
import type { Core } from '../state/core.js'
import { answerStatuses } from '../store/outreach.js'

const text = z.string()
const words = z.optional(text)
const { people } = importInput
const signedUp = z.object({ identifier: text, date: text, language: words, columns: z.array(text) })
const entry = z.object({
  ...{ number: count, date: text, language: words },
  ...{ name: text, email: words, phone: words, answers: z.record(text, text) },
})
const answer = z.object({
  ...{ ticket: text, identifier: words, since: count, step: z.optional(count) },
  ...{ status: z.enum(answerStatuses), date: words, note: words, named: z.boolean() },
})

/** The sign-up form stays behind, since its link leads to the old host. */
export const handoverSchema = z.object({
  identity: hex32,
  from: hex32,
  roster: z.object({ people, excluded: z.array(text), former: people, signedUp: z.optional(z.array(signedUp)) }),
  outreach: z.object({
    waiting: z.array(entry),
    lastNumber: count,
    answers: z.array(answer),
    template: z.object({ subject: words, body: words, address: words }),
  }),
})

export async function handoverOf({ store, outreach }: Core, from: string): Promise<z.output<typeof handoverSchema>> {
  const { identity, roster } = await store.contents()
  return handoverSchema.parse({ identity, from, roster, outreach })
}
