import { type Message, say, sentences } from '../../messages/message.js'
import type { Census } from './census/check-census.js'
import { type Guarantees, isObstacle } from './census/guarantees.js'
import { checked } from './check-plan.js'
import type { Plan, Reason } from './methods/plan-schema.js'
import { prepareSemiLaminar } from './methods/semi-laminar.js'

export const noLotteryBecause: Record<Exclude<Reason, 'requested'>, Message> = {
  'too-large': say('lotteryTooTangled'),
  budget: say('lotteryOutOfSteps'),
  impossible: say('lotteryImpossible'),
}

/** Sentences on each part that gives less than all four guarantees: what is lost, and why. None if nothing is lost. */
export function explainPlan(census: Census, plan: Plan): Message[] {
  const verified = checked(census, plan)
  return verified.plan.parts.flatMap((entry, index) => {
    const { guarantees, federation, top } = verified.parts[index]
    const lost = losses(guarantees)
    if (entry.method === 'lottery' || lost.length === 0) return []

    const why = entry.reason === 'requested' ? say('methodRequested') : noLotteryBecause[entry.reason]
    const said = [say('drawnByMethod', { top, assemblies: federation.assemblies.length, method: entry.method, why })]
    const better = entry.method === 'priority' && entry.reason !== 'requested' && prepareSemiLaminar(federation)
    if (better && isObstacle(better)) said.push(say('semiLaminarUnsuitable', { obstacle: better.obstacle }))
    return [sentences(...said, ...lost)]
  })
}

function losses({ chances, floors }: Guarantees): Message[] {
  const said: Message[] = []
  if (floors === 'minus-one') said.push(say('floorsMinusOne'))
  if (floors === 'none') said.push(say('floorsUnsure'))
  if (chances === 'approximate') {
    said.push(say('chancesApproximate'))
  } else if (said.length > 0) {
    said.push(say('chancesStillEqual'))
  }
  return said
}
