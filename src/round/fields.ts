// The values that records, transcripts and messages are made of.
import * as z from 'zod/mini'
import { AssemblyError } from '../errors.js'
import { limits } from './limits.js'

export const hex32 = z.string().check(z.regex(/^[0-9a-f]{64}$/))
export const hexBytes = z.string().check(z.regex(/^[0-9a-f]*$/))
export const count = z.int().check(z.gte(0))
export const seats = z.int().check(z.gte(1), z.lte(limits.maxSeats))
export const date = z.string().check(z.regex(/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/))

/** One line: no control characters, and no half of a surrogate pair. */
export function text(maxLength: number): z.ZodMiniString<string> {
  return z.string().check(z.minLength(1), z.maxLength(maxLength), z.regex(/^[^\p{Cc}\p{Cs}]*$/u))
}

export const name = text(limits.maxNameLength)

/** The length is tested before the items, so that a huge list costs nothing. */
export function list<Item extends z.ZodMiniType>(item: Item, maxLength: number) {
  const short = z.unknown().check(z.refine((value) => !Array.isArray(value) || value.length <= maxLength, 'too-long'))
  return z.pipe(short, z.array(item).check(z.maxLength(maxLength)))
}

/** Strictly ascending, which also rules out repeats. */
export function isAscending(values: readonly string[]): boolean {
  return values.every((value, index) => index === 0 || values[index - 1] < value)
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Gives `undefined` for bytes that are not JSON in UTF-8. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch {
    return undefined
  }
}

/** Checks a value's shape. `subject` begins the message, as in "The charter". */
export function checkShape<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  subject: string,
): asserts value is z.output<Schema> {
  const result = schema.safeParse(value)
  if (result.success) return
  const [issue] = result.error.issues
  const place = issue.path.length === 0 ? 'its top level' : `"${issue.path.join('.').slice(0, 80)}"`
  if (issue.message === 'too-long') {
    throw new AssemblyError('limit-exceeded', `${subject} has a longer list at ${place} than the protocol allows.`)
  }
  const fault = issue.code === 'unrecognized_keys' ? 'an unknown field' : 'a missing or malformed value'
  throw new AssemblyError('record-malformed', `${subject} has ${fault} at ${place}.`)
}
