// What the commands for signing up, telling and answering accept.
import * as z from 'zod/mini'
import { answerStatuses } from '../../store/outreach.js'

const words = z.optional(z.string())
const flag = z.optional(z.boolean())
const status = z.optional(z.enum(answerStatuses))
const question = z.strictObject({ label: z.string(), choices: z.optional(z.array(z.string())), required: flag })

export const formInput = {
  ...{ open: flag, newLink: flag, intro: words, organiser: words, asksAddress: flag },
  questions: z.optional(z.array(question)),
}

export const entryInput = {
  ...{ code: z.string(), name: words, email: words, phone: words },
  language: z.optional(z.string().check(z.regex(/^[a-z-]{2,12}$/))),
  answers: z.optional(z.record(z.string(), z.string())),
}

export const chosenInput = { entries: z.optional(z.array(z.union([z.string(), z.int()]))), all: flag }

export const answerInput = { people: z.array(z.string()), status, note: words, named: flag }

export const templateInput = { subject: words, body: words, address: words }

export const recipientsInput = { people: z.optional(z.array(z.string())), status }
