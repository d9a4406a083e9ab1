// What a plan gives and gives up, in the words that the audit, the status and the screens share.

import { listed } from '../phrases.js'
import { isWitnessIn, majorityOf, nameIn } from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import { explainPlan } from '../selection/explain.js'
import type { Guarantees } from '../selection/methods/guarantees.js'
import { explainRotation } from '../selection/rotate.js'
import type { Setup } from './outcome.js'

const chances: Record<Guarantees['chances'], string> = {
  exact: 'everyone has exactly the same chance',
  'within-1e-9': 'everyone has the same chance, to one part in a billion',
  approximate: 'chances are only about equal',
}

const floors: Record<Guarantees['floors'], string> = {
  all: 'every child gets at least its floor',
  'minus-one': 'a child may get one seat less than its floor',
  none: 'floors are not guaranteed',
}

export function describeGuarantees(guarantees: Guarantees): string {
  return `${chances[guarantees.chances]}, and ${floors[guarantees.floors]}`
}

/** What a plan gives up, and why. Empty when all four guarantees hold. */
export function caveatsOf({ population, plan, basis }: Setup): string[] {
  if (plan.version === 2)
    return explainRotation(plan)
      .slice(2)
      .filter((_, line) => line > 0 || plan.guarantees.chances === 'approximate')
  if (!basis) return explainPlan(population.census, plan)
  const caveats: string[] = []
  if (plan.guarantees.chances === 'approximate') {
    caveats.push('This round keeps sitting members and fills the seats around them, so chances are only about equal.')
  }
  if (plan.guarantees.floors !== 'all') {
    caveats.push('Floors are not guaranteed: the vacant seats may be too few to give every group its floor.')
  }
  return caveats
}

/** Who keeps the seed, and which of them together could see a result early. */
export function trustIn(charter: Charter): string {
  const names = charter.keepers
    .map((key) => `${nameIn(charter, key)}${isWitnessIn(charter, key) ? ' (a witness)' : ''}`)
    .sort()
  if (names.length === 1) return `${names[0]} alone keeps the seed, and so could choose the result.`
  const together = names.length === 2 ? 'The two of them' : `Any ${majorityOf(charter)} of them`
  return `The seed is kept by ${listed(names, limits.maxKeepers)}. ${together}, acting together, could see a result early and call it off.`
}
