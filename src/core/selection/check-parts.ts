import { AssemblyError } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { type Federation, inPersonOrder } from './census/federation.js'
import { outsideParts, type Part, splitIntoParts } from './census/parts.js'
import { belowQuota, seatsTooFew } from './census/shortfall.js'
import { type Guarantees, meetsGuarantees, weakest } from './methods/guarantees.js'
import { checkLottery } from './methods/lottery/check-lottery.js'
import { drawLottery } from './methods/lottery/tables.js'
import { isObstacle, type Obstacle, type Ready } from './methods/method.js'
import { preparePriority } from './methods/priority.js'
import { prepareRepeated } from './methods/repeated.js'
import { prepareSemiLaminar } from './methods/semi-laminar/draw.js'
import type { Plan, PlanPart } from './plan-schema.js'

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

/** Tests one method against one part. A faulty lottery throws, since its faults have codes of their own. */
export function preparePart({ federation, top }: Part, entry: PlanPart): Ready | Obstacle {
  if (entry.method === 'lottery') {
    checkLottery(federation, entry.lottery)
    return {
      guarantees: lotteryGuarantees,
      draw: (random) => drawLottery(federation, entry.lottery, random).map((people) => inPersonOrder([...people])),
    }
  }
  const ready = preparers[entry.method](federation)
  if (isObstacle(ready)) return ready
  return {
    guarantees: ready.guarantees,
    draw: (random) => ready.draw((purpose) => random(`${entry.method}/${purpose}/${top}`)),
  }
}

/** Follows protocol/selection.md, "Checking a plan", from the step after the plan's form. */
export function verify(federation: Federation, plan: Plan): Verified {
  const expected = splitIntoParts(federation, plan.parts.length > 0)
  const missing = expected.find(({ top }, index) => plan.parts[index]?.top !== top)
  if (missing !== undefined) {
    throw badPlan('plan-invalid', say('planLacksPart', { top: missing.top }))
  }
  if (plan.parts.length > expected.length) throw badPlan('plan-invalid', say('planExtraParts'))

  const outside = outsideParts(federation, expected)
  const shortfall = belowQuota(federation, outside)
  if (shortfall !== undefined) throw seatsTooFew(federation, expected, [], shortfall)

  const parts = expected.map((part, index) => {
    const entry = plan.parts[index]
    const ready = preparePart(part, entry)
    if (isObstacle(ready)) {
      throw badPlan(
        'method-unsuitable',
        say('planMethodUnsuitable', { method: entry.method, top: part.top, obstacle: ready.obstacle }),
      )
    }
    return { ...part, ...ready }
  })

  const given = weakest(parts.map(({ guarantees }) => guarantees))
  if (!meetsGuarantees(given, plan.guarantees)) {
    const [claimed, actual] = [plan.guarantees, given].map((each) => say('guaranteesSpelt', { ...each }))
    throw badPlan('plan-overclaims', say('planMethodsGiveLess', { claimed, actual }))
  }
  return { federation, plan, parts, outside }
}

export function badPlan(code: 'plan-invalid' | 'plan-overclaims' | 'method-unsuitable', fault: Message): AssemblyError {
  return new AssemblyError(code, say('planRefused', { fault }))
}
