import * as z from 'zod/mini'
import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { guaranteesSchema, slackShape } from '../census/guarantees.js'
import type { Renewal } from '../methods/lottery/layout.js'
import { lotteryPartSchema } from '../methods/plan-schema.js'

const maxWhole = 100

export const renewSchema = z.string().check(
  z.regex(/^[1-9][0-9]{0,2}\/[1-9][0-9]{0,2}$/),
  z.refine((text) => inLowestTerms(text) === text),
)

const seatCount = z.int().check(z.gte(0))

export const rotationPartSchema = lotteryPartSchema

/** The form of a rotation's plan. Only `verifyRotation` can say whether one fits the sitting assemblies. */
export const rotationPlanSchema = z.strictObject({
  version: z.literal(2),
  guarantees: guaranteesSchema,
  renew: renewSchema,
  changes: z.array(z.strictObject({ assembly: z.string(), least: seatCount, most: seatCount })),
  parts: z.array(rotationPartSchema),
})

export const balancedRotationSchema = z.extend(rotationPlanSchema, slackShape)

export type RotationPlan = z.infer<typeof balancedRotationSchema>

/** Normalises the part to renew, such as '2/6' or 0.5, to a fraction in lowest terms. */
export function partToRenew(part: string | number): string {
  const spelt = inLowestTerms(part)
  if (spelt !== undefined) return spelt
  throw new AssemblyError('usage', say('renewInvalid', { part: String(part), limit: maxWhole }))
}

export function readRenewal(part: string): Renewal {
  const [fresh, whole] = partToRenew(part).split('/').map(Number)
  return { fresh, whole }
}

function inLowestTerms(part: string | number): string | undefined {
  const [, above, below = 1] = /^\s*([\d.]+)\s*(?:\/\s*(\d+)\s*)?$/.exec(String(part)) ?? []
  const value = Number(above) / Number(below)
  for (let whole = 1; whole <= maxWhole; whole++) {
    const fresh = Math.round(value * whole)
    if (fresh >= 1 && fresh <= whole && Math.abs(value * whole - fresh) < 1e-9) return `${fresh}/${whole}`
  }
  return undefined
}
