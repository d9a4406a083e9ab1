// What a plan gives and gives up, in the words that the audit, the status and the screens share.

import { inEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { isWitnessIn, majorityOf, nameIn } from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import { explainPlan } from '../selection/explain.js'
import { explainRotation } from '../selection/rotate.js'
import type { Setup } from './outcome.js'

export function guaranteesSaid({ chances, floors }: Guarantees): Message {
  return say('guarantees', { chances, floors })
}

export function describeGuarantees(guarantees: Guarantees): string {
  return inEnglish(guaranteesSaid(guarantees))
}

/** What a plan gives up. */
export function caveatsSaid({ population, plan }: Setup): Message[] {
  const loose = plan.slack ? [say('balanceSlack', { slack: plan.slack, isRotation: plan.version === 2 })] : []
  if (plan.version === 2) {
    const { chances, floors } = explainRotation(plan)
    return plan.guarantees.chances === 'approximate' ? [...chances, ...floors, ...loose] : [...floors, ...loose]
  }
  return [...explainPlan(population.census, plan), ...loose]
}

/** Who keeps the seed, and which of them together could see a result early. */
export function trustIn(charter: Charter): Message {
  const names = charter.keepers
    .map((key) => (isWitnessIn(charter, key) ? say('aWitness', { name: nameIn(charter, key) }) : nameIn(charter, key)))
    .sort((first, second) => (inEnglish(first) < inEnglish(second) ? -1 : 1))
  if (names.length === 1) return say('soleKeeper', { name: names[0] })
  return say('seedKeptBy', {
    names: listOf(names, limits.maxKeepers),
    count: names.length,
    majority: majorityOf(charter),
  })
}
