import * as z from 'zod/mini'
import { guaranteesSchema, slackShape } from './methods/guarantees.js'
import { lotterySchema } from './methods/lottery/compact-form.js'

/** Why a part has no lottery: another method was asked for, or how the search for one ended. */
export const reasons = ['requested', 'too-large', 'budget', 'impossible'] as const
export type Reason = (typeof reasons)[number]

export const partSchema = z.discriminatedUnion('method', [
  z.strictObject({ top: z.string(), method: z.literal('lottery'), lottery: lotterySchema }),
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
