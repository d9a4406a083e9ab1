import type { Census } from './census/check-census.js'
import { checked } from './check-plan.js'
import type { Guarantees } from './methods/guarantees.js'
import { isObstacle } from './methods/method.js'
import { prepareSemiLaminar } from './methods/semi-laminar/draw.js'
import type { Plan, Reason } from './plan-schema.js'

export const noLotteryBecause: Record<Exclude<Reason, 'requested'>, string> = {
  'too-large': 'its groups overlap in too many ways to search for a lottery that meets every floor',
  budget: 'the search for a lottery that meets every floor ran out of steps',
  impossible: 'an exhaustive search found no lottery that meets all four guarantees',
}

/** Sentences on each part that gives less than all four guarantees: what is lost, and why. None if nothing is lost. */
export function explainPlan(census: Census, plan: Plan): string[] {
  const verified = checked(census, plan)
  return verified.plan.parts.flatMap((entry, index) => {
    const { guarantees, federation, top } = verified.parts[index]
    const lost = losses(guarantees)
    if (entry.method === 'lottery' || lost.length === 0) return []

    const why = entry.reason === 'requested' ? 'that method was asked for' : noLotteryBecause[entry.reason]
    const drawn = federation.assemblies.length > 1 ? `${top} and the assemblies linked below it are` : `${top} is`
    const sentences = [`${drawn} drawn by the ${entry.method} method, because ${why}.`]
    const better = entry.method === 'priority' && entry.reason !== 'requested' && prepareSemiLaminar(federation)
    if (better && isObstacle(better)) sentences.push(`The semi-laminar method does not apply: ${better.obstacle}.`)
    return [[...sentences, ...lost].join(' ')]
  })
}

function losses({ chances, floors }: Guarantees): string[] {
  const sentences: string[] = []
  if (floors === 'minus-one') sentences.push('A group may get one seat fewer than its floor in a draw, but never two.')
  if (floors === 'none')
    sentences.push('Floors are not guaranteed: a group may get fewer seats than its floor in a draw.')
  if (chances === 'approximate') {
    sentences.push('Chances are only approximate: people with a rare combination of groups may sit less often.')
  } else if (sentences.length > 0) {
    sentences.push('Everyone still has an equal chance, and each group gets its share on average.')
  }
  return sentences
}
