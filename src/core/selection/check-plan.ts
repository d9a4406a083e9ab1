import type { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { checkSlack, slackOf } from './balance/check-balance.js'
import { analyseValid } from './census/analyse.js'
import { type Census, isObject, sameCensus, sameJson, validateCensus } from './census/check-census.js'
import type { Federation } from './census/federation.js'
import { outsideParts, type Part, splitIntoParts } from './census/parts.js'
import { belowQuota, seatsTooFew } from './census/shortfall.js'
import {
  type Guarantees,
  isObstacle,
  meetsGuarantees,
  type Obstacle,
  type Ready,
  refusal,
  weakest,
} from './methods/guarantees.js'
import { checkLottery } from './methods/lottery/check-lottery.js'
import { lotteryLimits } from './methods/lottery/compact-form.js'
import { drawLottery } from './methods/lottery/tables.js'
import { preparePriority } from './methods/priority.js'
import { prepareRepeated } from './methods/repeated.js'
import { prepareSemiLaminar } from './methods/semi-laminar/draw.js'
import { balancedPlanSchema, type Plan, type PlanPart, partSchema } from './plan-schema.js'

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

/** Checks a plan, and remembers the last few. They are matched by their contents, since callers may change them. */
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
    throw refusal('plan-invalid', say('planVersion', { version: input.version }))
  }
  if (!Array.isArray(input.parts) || input.parts.length > assemblies) throw malformed(['parts'])
  const outline = balancedPlanSchema.safeParse({ ...input, parts: [] })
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
  return refusal('plan-invalid', say('planMalformed', { place }))
}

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

/** Follows protocol/selection.md, "Checking a plan", from the step after the plan's form. */
export function verify(federation: Federation, plan: Plan): Verified {
  const expected = splitIntoParts(federation, plan.parts.length > 0)
  const missing = expected.find(({ top }, index) => plan.parts[index]?.top !== top)
  if (missing !== undefined) {
    throw refusal('plan-invalid', say('planLacksPart', { top: missing.top }))
  }
  if (plan.parts.length > expected.length) throw refusal('plan-invalid', say('planExtraParts'))

  const outside = outsideParts(federation, expected)
  const shortfall = belowQuota(federation, outside)
  if (shortfall !== undefined) throw seatsTooFew(federation, expected, [], shortfall)

  const parts = expected.map((part, index) => {
    const entry = plan.parts[index]
    const ready = preparePart(part, entry)
    if (isObstacle(ready)) {
      throw refusal(
        'method-unsuitable',
        say('planMethodUnsuitable', { method: entry.method, top: part.top, obstacle: ready.obstacle }),
      )
    }
    return { ...part, ...ready }
  })

  checkSlack(Boolean(federation.balanced), plan.slack, slackNeeded(federation, expected, plan.parts))

  const given = weakest(parts.map(({ guarantees }) => guarantees))
  if (!meetsGuarantees(given, plan.guarantees)) {
    const [claimed, actual] = [plan.guarantees, given].map((each) => say('guaranteesSpelt', { ...each }))
    throw refusal('plan-overclaims', say('planMethodsGiveLess', { claimed, actual }))
  }
  return { federation, plan, parts, outside }
}
