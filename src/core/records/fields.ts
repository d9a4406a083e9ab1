// The values that records, transcripts and messages are made of.

import * as z from 'zod/mini'
import { AssemblyError, ensure } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import { utf8 } from '../crypto/hash.js'
import { isObject } from '../selection/census/check-census.js'
import { slackShape } from '../selection/census/guarantees.js'
import { balanceLimits } from '../selection/census/kinds.js'
import { lotteryLimits } from '../selection/methods/lottery/compact-form.js'
import { partSchema, planSchema } from '../selection/methods/plan-schema.js'
import { rotationPartSchema, rotationPlanSchema } from '../selection/rotation/form.js'
import { limits } from './limits.js'

export { isObject }

const hex32Pattern = /^[0-9a-f]{64}$/
export const hex32 = z.string().check(z.regex(hex32Pattern))
export const signature = z.string().check(z.regex(/^[0-9a-f]{128}$/))
export const hexBytes = z.string().check(z.regex(/^[0-9a-f]*$/))
export const count = z.int().check(z.gte(0))
export const seats = z.int().check(z.gte(1), z.lte(limits.maxSeats))
export const date = z.string().check(z.regex(/^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])$/))

/** One line: no control characters, and no half of a surrogate pair. */
export function text(maxLength: number): z.ZodMiniString<string> {
  return z.string().check(z.minLength(1), z.maxLength(maxLength, { abort: true }), z.regex(/^[^\p{Cc}\p{Cs}]*$/u))
}

export const name = text(limits.maxNameLength)

const tooLong = { error: 'too-long', abort: true }

function isLonger(value: unknown, maxLength: number): boolean {
  return Array.isArray(value) && value.length > maxLength
}

/** A schema keeps a report on every faulty item, so a list is measured first, and then read up to its first fault. */
export function list<Item extends z.ZodMiniType>(item: Item, maxLength: number) {
  const upToFault = (value: unknown): unknown => {
    // Nothing follows the last item, so it need not be read twice.
    const fault = Array.isArray(value) ? value.slice(0, -1).findIndex((each) => !item.safeParse(each).success) : -1
    return fault === -1 ? value : (value as unknown[]).slice(0, fault + 1)
  }
  const bounded = z.unknown().check(
    z.refine((value) => !isLonger(value, maxLength), tooLong),
    z.overwrite(upToFault),
  )
  return z.pipe(bounded, z.array(item).check(z.maxLength(maxLength)))
}

const itemsAtOnce = 1024

/** A list of up to millions, whose items are read once and not copied. `areItems` must agree with `item`. */
export function longList<Item extends z.ZodMiniType>(
  item: Item,
  maxLength: number,
  areItems = (values: unknown[]): boolean => values.every((value) => item.safeParse(value).success),
): z.ZodMiniType<z.output<Item>[]> {
  const faultIn = (values: unknown[]): number => {
    for (let start = 0; start < values.length; start += itemsAtOnce) {
      // A gap in the list becomes `undefined`, which `every` does not pass over.
      const some = [...values.slice(start, start + itemsAtOnce)]
      if (!areItems(some)) return start + some.findIndex((value) => !item.safeParse(value).success)
    }
    return -1
  }
  const checked = z.unknown().check(
    z.refine((value) => !isLonger(value, maxLength), tooLong),
    z.refine(Array.isArray, { abort: true }),
    z.check(({ value, issues }) => {
      const fault = faultIn(value as unknown[])
      if (fault === -1) return
      const [issue] = item.safeParse((value as unknown[])[fault]).error?.issues ?? []
      issues.push({ ...issue, input: value, path: [fault, ...issue.path] } as z.core.$ZodRawIssue)
    }),
    z.overwrite((value) => (Array.isArray(value) ? [...value] : value)),
  )
  return checked as z.ZodMiniType<z.output<Item>[]>
}

/** For any two bytes, whether both are hex digits. */
const hexPairs = new Uint8Array(2 ** 16)
const digits = utf8('0123456789abcdef')
for (const first of digits) for (const second of digits) hexPairs[(first << 8) | second] = 1

/** Letters and digits come at random, which makes the branches of a regular expression many times slower than this. */
function areDigits(pairs: Uint16Array): boolean {
  let all = 1
  for (let at = 0; at < pairs.length; at++) all &= hexPairs[pairs[at]]
  return all === 1
}

function areHex32(values: unknown[]): boolean {
  if (!values.every((value) => typeof value === 'string' && value.length === 64)) return false
  const bytes = utf8(values.join(''))
  return areDigits(new Uint16Array(bytes.buffer, bytes.byteOffset, 32 * values.length))
}

/** As `list(hex32, limits.maxRosterTickets)`, in the JSON schemas too. */
export const tickets = longList(hex32, limits.maxRosterTickets, areHex32).register(z.globalRegistry, {
  maxItems: limits.maxRosterTickets,
  type: 'array',
  items: { type: 'string', pattern: hex32Pattern.source },
})

function hasShortLists(part: unknown): boolean {
  const { weights, rows } = isObject(part) && isObject(part.lottery) ? part.lottery : { weights: [], rows: [] }
  return !isLonger(weights, lotteryLimits.tables) && !isLonger(rows, limits.maxAssemblies)
}

/** Half of a surrogate pair has no canonical encoding, and so no hash. */
function canBeHashed(part: z.output<typeof partSchema>): boolean {
  const rows = part.method === 'lottery' ? part.lottery.rows : []
  return [part.top, ...rows.flatMap(({ assembly, changes }) => [assembly, changes])].every((each) =>
    each.isWellFormed(),
  )
}

/** The parts of a plan. Each is measured before it is read. */
function partsOf<Part extends z.output<typeof partSchema>>(part: z.ZodMiniType<Part>) {
  const measured = z.unknown().check(z.refine(hasShortLists, tooLong))
  return list(z.pipe(measured, part.check(z.refine(canBeHashed))), limits.maxAssemblies)
}

/** A plan as a record or a seal carries it. Unlike the planner's own schema, it is safe to run on hostile input. */
export const plan = z.extend(planSchema, { parts: partsOf(partSchema) })

const wellFormed = z.string().check(z.refine((each) => each.isWellFormed()))

/** The same for a rotation by lot. */
export const rotationPlan = z.extend(rotationPlanSchema, {
  changes: list(z.strictObject({ assembly: wellFormed, least: count, most: count }), limits.maxAssemblies),
  parts: partsOf(rotationPartSchema),
})

/** From version 3, a draw may be balanced. Its plans then state a slack, and each ticket has a letter for its kind. */
export const balancedPlan = z.extend(plan, slackShape)
export const balancedRotationPlan = z.extend(rotationPlan, slackShape)
export const kindLetters = z.optional(z.string().check(z.maxLength(limits.maxRosterTickets)))

const label = text(balanceLimits.nameLength)
export const features = z.optional(
  list(z.strictObject({ name: label, values: list(label, balanceLimits.kinds) }), balanceLimits.features),
)

/** Strictly ascending, which also rules out repeats. */
export function isAscending(values: readonly string[]): boolean {
  return values.every((value, index) => index === 0 || values[index - 1] < value)
}

/** Gives `undefined` for bytes that are not UTF-8. */
export function textIn(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** Gives `undefined` for anything but JSON, as text or in UTF-8. */
export function parseJson(json: Uint8Array | string | undefined): unknown {
  try {
    return JSON.parse((typeof json === 'object' ? textIn(json) : json) ?? '')
  } catch {
    return undefined
  }
}

/** Checks a value's shape. `subject` begins the message, as in "The charter". */
export function checkShape<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  subject: Text,
): asserts value is z.output<Schema> {
  readShape(schema, value, subject)
}

/** As `checkShape`, but gives a copy that later changes to `value` cannot reach. */
export function readShape<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  subject: Text,
): z.output<Schema> {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const [issue] = result.error.issues
  const place = issue.path.length === 0 ? say('topLevel') : say('quoted', { text: issue.path.join('.').slice(0, 80) })
  ensure(issue.message !== tooLong.error, 'limit-exceeded', say('listTooLong', { subject, place }))
  const isUnknown = issue.code === 'unrecognized_keys'
  throw new AssemblyError('record-malformed', say('shapeWrong', { subject, isUnknown, place }))
}
