import { say } from '../../messages/message.js'
import { checkSlack, slackOf } from './balance/check-balance.js'
import { analyseValid } from './census/analyse.js'
import { type Census, isObject, sameCensus, sameJson, validateCensus } from './census/check-census.js'
import { type Federation, outsideParts, type Part, splitIntoParts } from './census/federation.js'
import {
  checkClaim,
  type Guarantees,
  isObstacle,
  type Obstacle,
  type Ready,
  refusal,
  weakest,
} from './census/guarantees.js'
import { belowQuota, seatsTooFew } from './census/shortfall.js'
import { checkLottery } from './methods/lottery/check-lottery.js'
import { drawLottery } from './methods/lottery/tables.js'
import { balancedPlanSchema, type Plan, type PlanPart, partSchema, readPlan } from './methods/plan-schema.js'
import { preparePriority, prepareRepeated } from './methods/priority.js'
import { prepareSemiLaminar } from './methods/semi-laminar.js'

/** Enough for a node that compares a round with the one before it. */
const maxRemembered = 4

/**
 * Returns a copy of the plan if drawing it is certain to succeed and to give what it claims, and throws an
 * `AssemblyError` otherwise. The plan may come from anyone.
 */
export function checkPlan(census: Census, plan: unknown): Plan {
  return structuredClone(checked(census, plan).plan)
}

/**
 * Makes a check remember its last few plans, since one is often drawn many times. They are matched by their contents, and
 * the check must keep a private copy of the plan, so that a caller's later changes cannot reach it.
 */
export function remembering<Result extends { plan: unknown }>(
  check: (federation: Federation, plan: unknown) => Result,
): (census: Census, plan: unknown) => Result {
  const recent: { census: Census; result: Result }[] = []
  return (census, plan) => {
    const known = recent.find((entry) => sameJson(entry.result.plan, plan) && sameCensus(entry.census, census))
    if (known !== undefined) return known.result
    const copy = validateCensus(census)
    const result = check(analyseValid(copy), plan)
    recent.unshift({ census: copy, result })
    recent.splice(maxRemembered)
    return result
  }
}

export const checked = remembering(verify)

/** A plan that has passed every check against its federation. */
export interface Verified {
  readonly federation: Federation
  readonly plan: Plan
  readonly parts: readonly (Part & Ready)[]
  /** The positions that the laminar method draws. */
  readonly outside: readonly number[]
}

export const lotteryGuarantees: Guarantees = { chances: 'within-1e-9', floors: 'all' }

const preparers = { 'semi-laminar': prepareSemiLaminar, priority: preparePriority, repeated: prepareRepeated }

/** Tests whether a method can draw a part. A faulty lottery throws, since its faults have codes of their own. */
export function preparePart({ federation, top }: Part, entry: PlanPart): Ready | Obstacle {
  if (entry.method === 'lottery') {
    checkLottery(federation, entry.lottery)
    return {
      guarantees: lotteryGuarantees,
      draw: (random) => drawLottery(federation, entry.lottery, random),
    }
  }
  const ready = preparers[entry.method](federation)
  if (isObstacle(ready)) return ready
  return {
    guarantees: ready.guarantees,
    draw: (random) => ready.draw((purpose) => random(`${entry.method}/${purpose}/${top}`)),
  }
}

/** The slack that a balanced draw's lotteries need. It throws unless each unsplit class always has its due, rounded. */
export function slackNeeded({ balanced }: Federation, parts: readonly Part[], entries: readonly PlanPart[]): number {
  if (!balanced) return 0
  return entries.reduce((slack, entry, index) => {
    const { top, federation } = parts[index]
    if (entry.method !== 'lottery') throw refusal('plan-invalid', say('planLacksBalance', { top }))
    if (slackOf(balanced, federation, entry.lottery, 'totals') > 0) {
      throw refusal('plan-overclaims', say('planTotalsUneven', { top }))
    }
    return Math.max(slack, slackOf(balanced, federation, entry.lottery, 'values'))
  }, 0)
}

/** Follows protocol/selection.md, "Checking a plan". */
function verify(federation: Federation, input: unknown): Verified {
  if (isObject(input) && typeof input.version === 'number' && input.version !== 1) {
    throw refusal('plan-invalid', say('planVersion', { version: input.version }))
  }
  const plan = readPlan(input, { whole: balancedPlanSchema, part: partSchema }, federation.assemblies.length)
  const expected = splitIntoParts(federation, plan.parts.length > 0)
  const missing = expected.find(({ top }, index) => plan.parts[index]?.top !== top)
  if (missing !== undefined) throw refusal('plan-invalid', say('planLacksPart', { top: missing.top }))
  if (plan.parts.length > expected.length) throw refusal('plan-invalid', say('planExtraParts'))

  const outside = outsideParts(federation, expected)
  const shortfall = belowQuota(federation, outside)
  if (shortfall !== undefined) throw seatsTooFew(federation, expected, [], shortfall)

  const parts = expected.map((part, index) => {
    const entry = plan.parts[index]
    const ready = preparePart(part, entry)
    if (!isObstacle(ready)) return { ...part, ...ready }
    throw refusal('method-unsuitable', say('planMethodUnsuitable', { method: entry.method, top: part.top, ...ready }))
  })

  checkSlack(Boolean(federation.balanced), plan.slack, slackNeeded(federation, expected, plan.parts))
  checkClaim(weakest(parts.map(({ guarantees }) => guarantees)), plan.guarantees)
  return { federation, plan, parts, outside }
}
