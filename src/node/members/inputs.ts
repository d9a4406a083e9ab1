// What the commands about members accept.

import * as z from 'zod/mini'
import { isObject } from '../../core/records/fields.js'
import { MAX_CELL_LENGTH, MAX_COLUMNS } from '../../roster/formats/limits.js'
import { answerStatuses } from '../store/outreach.js'

export type InputOf<Shape extends z.core.$ZodShape> = z.output<z.ZodMiniObject<Shape>>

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

/** Each of `entries` is a number, an email address or a whole name. */
export const chosenInput = { entries: z.optional(z.array(z.union([z.string(), z.int()]))), all: flag }

const answerRow = z.strictObject({
  ...{ row: z.int(), id: words, email: words, name: words },
  ...{ status: z.enum(['contacted', 'accepted', 'declined']), named: flag, above: flag, note: words },
})

export const answerInput = {
  people: z.optional(z.array(z.string())),
  rows: z.optional(z.array(answerRow)),
  ...{ status, note: words, named: flag, force: flag },
  declineAbove: z.optional(z.union([z.array(z.string()), z.boolean()])),
}

export const templateInput = { subject: words, body: words, address: words, asking: flag, leaving: flag }

export const recipientsInput = { people: z.optional(z.array(z.string())), status, left: flag }

const cell = z.string().check(z.maxLength(MAX_CELL_LENGTH))
const cells = z.array(cell).check(z.maxLength(MAX_COLUMNS))
const [option, options] = [z.optional(cell), z.optional(cells)]
const details = { name: words, email: words, phone: words, shared: words }
const matching = { matchBy: z.optional(z.enum(['email', 'phone', 'none'])), country: option }

const reading = z.strictObject({
  options: z.strictObject({
    ...{ idColumn: option, nameColumn: option, emailColumn: option, phoneColumn: option, sharedColumn: option },
    ...{ header: z.optional(z.boolean()), encoding: option, delimiter: option },
    ...{ sheet: z.optional(z.union([cell, z.int()])), repeats: z.optional(z.enum(['merge', 'separate'])) },
    ...{ ignoreColumn: options, only: options, skip: options, skipRows: option },
    ...matching,
  }),
  headings: cells,
  answers: z.optional(z.record(z.string(), z.string())),
  salt: words,
})

/** It is checked in place. A schema for a record would copy every cell of a roster, which doubles its memory. */
const other = z.custom<Record<string, string>>((cells) => {
  const fits = (heading: string, text: unknown): boolean =>
    heading.length <= 2 * MAX_CELL_LENGTH && typeof text === 'string' && text.length <= MAX_CELL_LENGTH
  return isObject(cells) && Object.keys(cells).every((heading) => fits(heading, cells[heading]))
})

export const importInput = {
  people: z.array(z.strictObject({ id: z.string().check(z.minLength(1)), ...details, other: z.optional(other) })),
  /** Parallel to `people`: their rows in the file. */
  rows: z.optional(z.array(z.int().check(z.gte(1)))),
  /** With none, what is remembered stays as it is. */
  reading: z.optional(reading),
  dryRun: flag,
  add: flag,
  dropSignedUp: flag,
  /** The file is the roster as this program saved it, so it does not show who is in the organiser's own list. */
  isOwnExport: flag,
  /** A conflict with no answer is between different people, so that nothing moves. */
  asRead: flag,
  /** The answers to conflicts: `ROW=MEMBER` and `ROW`, where a row goes by its id. */
  samePerson: z.optional(z.array(cell)),
  newPerson: z.optional(z.array(cell)),
  /** The ids of rows whose people were erased, and have asked to be on the roster again. */
  readmit: z.optional(z.array(cell)),
}

export const addInput = { id: words, ...details, ...matching }

export const editInput = { person: z.string(), id: words, ...details, other: z.optional(other) }
