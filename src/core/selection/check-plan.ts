import type { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { analyseValid } from './census/analyse.js'
import { type Census, isObject, validateCensus } from './census/check-census.js'
import { sameCensus, sameJson } from './census/same.js'
import { badPlan, type Verified, verify } from './check-parts.js'
import { lotteryLimits } from './methods/lottery/check-lottery.js'
import { type Plan, partSchema, planSchema } from './plan-schema.js'

/** Enough for a node that compares a round with the one before it. */
const maxRemembered = 4

/** Newest first. The census and the plan are private copies, so a caller's later changes cannot reach them. */
const remembered: { census: Census; verified: Verified }[] = []

/**
 * Returns a copy of the plan if drawing it is certain to succeed and to give what it claims, and throws an
 * `AssemblyError` otherwise. The plan may come from anyone.
 */
export function checkPlan(census: Census, plan: unknown): Plan {
  return structuredClone(checked(census, plan).plan)
}

/** Recognises a census and a plan by their whole contents, never by identity: both are mutable JSON. */
export function checked(census: Census, plan: unknown): Verified {
  const known = remembered.find((entry) => sameJson(entry.verified.plan, plan) && sameCensus(entry.census, census))
  if (known !== undefined) return known.verified

  const copy = validateCensus(census)
  const verified = verify(analyseValid(copy), readPlan(plan, copy.assemblies.length))
  remembered.unshift({ census: copy, verified })
  remembered.splice(maxRemembered)
  return verified
}

/** Reads one part at a time and measures lists first, since a schema keeps a report on every faulty item of a list. */
function readPlan(input: unknown, assemblies: number): Plan {
  if (!isObject(input)) throw malformed([])
  if (typeof input.version === 'number' && input.version !== 1) {
    throw badPlan('plan-invalid', say('planVersion', { version: input.version }))
  }
  if (!Array.isArray(input.parts) || input.parts.length > assemblies) throw malformed(['parts'])
  const outline = planSchema.safeParse({ ...input, parts: [] })
  if (!outline.success) throw malformed(outline.error.issues[0].path)

  const parts = Array.from(input.parts, (entry: unknown, index) => {
    const lottery = isObject(entry) && isObject(entry.lottery) ? entry.lottery : {}
    if (longerThan(lottery.weights, lotteryLimits.tables) || longerThan(lottery.rows, assemblies)) {
      throw malformed(['parts', index, 'lottery'])
    }
    const part = partSchema.safeParse(entry)
    if (!part.success) throw malformed(['parts', index, ...part.error.issues[0].path])
    return part.data
  })
  const plan = { ...outline.data, parts }
  // A schema may pass over a member called __proto__, which this comparison finds.
  if (!sameJson(plan, input)) throw malformed([])
  return plan
}

function longerThan(list: unknown, limit: number): boolean {
  return Array.isArray(list) && list.length > limit
}

function malformed(path: readonly PropertyKey[]): AssemblyError {
  const place = path.join('.')
  return badPlan('plan-invalid', say('planMalformed', { place }))
}
