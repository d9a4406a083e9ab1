import * as z from 'zod/mini'
import { say } from '../../../messages/message.js'
import { isObject, sameJson } from '../census/check-census.js'
import { guaranteesSchema, refusal, slackShape } from '../census/guarantees.js'
import { lotteryLimits, lotterySchema } from './lottery/compact-form.js'

/** Why a part has no lottery: another method was asked for, or how the search for one ended. */
export const reasons = ['requested', 'too-large', 'budget', 'impossible'] as const
export type Reason = (typeof reasons)[number]

export const lotteryPartSchema = z.strictObject({
  top: z.string(),
  method: z.literal('lottery'),
  lottery: lotterySchema,
})

export const partSchema = z.discriminatedUnion('method', [
  lotteryPartSchema,
  z.strictObject({
    top: z.string(),
    method: z.enum(['semi-laminar', 'priority', 'repeated']),
    reason: z.enum(reasons),
  }),
])

/** The form of a plan. Only `checkPlan` can say whether one fits a census. */
export const planSchema = z.strictObject({
  version: z.literal(1),
  guarantees: guaranteesSchema,
  parts: z.array(partSchema),
})

export const balancedPlanSchema = z.extend(planSchema, slackShape)

export type Plan = z.infer<typeof balancedPlanSchema>
export type PlanPart = z.infer<typeof partSchema>

/** Goes up whenever the planner may find another plan for the same census, so that keepers can tell that from rigging. */
export const plannerVersion = 1

/**
 * Copies an untrusted plan for so many assemblies. It reads one part at a time and measures lists first, since a schema
 * keeps a report on every faulty item of a list.
 */
export function readPlan<Whole extends { parts: unknown[] }>(
  input: unknown,
  schemas: { whole: z.ZodMiniType<Whole>; part: z.ZodMiniType<Whole['parts'][number]> },
  assemblies: number,
): Whole {
  const malformed = (...path: PropertyKey[]) => refusal('plan-invalid', say('planMalformed', { place: path.join('.') }))
  const isLonger = (list: unknown, limit: number): boolean => Array.isArray(list) && list.length > limit
  if (!isObject(input)) throw malformed()
  if (!Array.isArray(input.parts) || input.parts.length > assemblies) throw malformed('parts')
  if (isLonger(input.changes, assemblies)) throw malformed('changes')
  const outline = schemas.whole.safeParse({ ...input, parts: [] })
  if (!outline.success) throw malformed(...outline.error.issues[0].path)

  const parts = Array.from(input.parts, (entry: unknown, index) => {
    const lottery = isObject(entry) && isObject(entry.lottery) ? entry.lottery : {}
    if (isLonger(lottery.weights, lotteryLimits.tables) || isLonger(lottery.rows, assemblies)) {
      throw malformed('parts', index, 'lottery')
    }
    const part = schemas.part.safeParse(entry)
    if (!part.success) throw malformed('parts', index, ...part.error.issues[0].path)
    return part.data
  })
  const plan = { ...outline.data, parts }
  // A schema may pass over a member called __proto__, which this comparison finds.
  if (!sameJson(plan, input)) throw malformed()
  return plan
}
