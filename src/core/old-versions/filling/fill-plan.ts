// What a fill can promise before its seed exists. See "The plan of a fill" in protocol/annex/fills.md.

import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { canonical } from '../../crypto/hash.js'
import { isObject } from '../../selection/census/check-census.js'
import type { Population } from '../../selection/census/classes.js'
import type { Assembly } from '../../selection/census/federation.js'
import { type Lookup, lookUp } from '../../selection/census/lookup.js'
import { belowQuota, seatsTooFew } from '../../selection/census/shortfall.js'
import { type Guarantees, weakest } from '../../selection/methods/guarantees.js'
import type { Plan } from '../../selection/plan-schema.js'
import { isFreshStart } from './fill.js'
import { type Basis, barredFrom, type Kept, keep } from './keep.js'

function chancesIn(
  assembly: Assembly,
  basis: Basis,
  stayCount: number,
  declinedClasses: number[],
): Guarantees['chances'] {
  const earlier = basis.earlier.get(assembly.id)
  if (earlier) return stayCount === assembly.filled ? earlier.chances : 'approximate'
  const isComplete = !declinedClasses.some((held) => assembly.classes.includes(held))
  return isFreshStart(assembly, basis) && isComplete ? 'exact' : 'approximate'
}

/** Whether the floors are met whatever the seed. `sure` is how many each lower assembly is certain to seat. */
function assess(
  { classOf }: Lookup,
  basis: Basis,
  kept: Kept,
  position: number,
  sure: number[],
): { floorsHold: boolean; sure: number } {
  const { id, children, direct } = kept.federation.assemblies[position]
  const filled = basis.earlier.get(id)?.isAbsent
    ? kept.seats[position].length
    : kept.federation.assemblies[position].filled
  const barred = barredFrom(basis, id)
  const staying = new Set(kept.seats[position].map(({ person }) => person))
  const isBarred = (person: string): boolean => barred.has(person) && !staying.has(person)
  const ownClasses = new Set(direct.classes)
  const isDirect = (person: string): boolean => ownClasses.has(classOf(person))

  const fromChildren = children.map(({ assembly, floor }) => {
    const people = kept.seats[assembly].map(({ person }) => person)
    const seats = people.filter((person) => staying.has(person)).length
    return { floor, seats, supply: sure[assembly] - people.filter(isBarred).length }
  })
  const fromDirect = {
    floor: direct.floor,
    seats: [...staying].filter(isDirect).length,
    supply: direct.population - [...barred].filter((person) => isDirect(person) && isBarred(person)).length,
  }
  const sources = children.length === 0 ? [] : [...fromChildren, fromDirect]
  const lacking = sources.reduce((sum, { floor, seats }) => sum + Math.max(0, floor - seats), 0)
  const combine = kept.federation.assemblies[position].tangled ? Math.max : (sum: number, more: number) => sum + more
  const supply = fromChildren.reduce((total, child) => combine(total, child.supply), 0) + fromDirect.supply
  return {
    floorsHold: lacking <= filled - staying.size && sources.every((source) => source.supply >= source.floor),
    sure: Math.max(staying.size, Math.min(filled, supply)),
  }
}

export function planFill(population: Population, basis: Basis): Plan {
  const kept = keep(population, basis)
  const { federation } = kept
  const fresh = federation.assemblies.flatMap(({ id }, position) => (basis.earlier.has(id) ? [] : position))
  const shortfall = belowQuota(federation, fresh)
  if (shortfall) throw seatsTooFew(federation, [], [], shortfall)

  const declinedClasses = [...basis.declined].map(lookUp(population).classOf)
  const sure: number[] = []
  const promises = federation.assemblies.map((assembly, position): Guarantees => {
    const assessed = assess(lookUp(population), basis, kept, position, sure)
    sure.push(assessed.sure)
    const chances = chancesIn(assembly, basis, kept.seats[position].length, declinedClasses)
    return { chances, floors: assessed.floorsHold ? 'all' : 'none' }
  })
  return { version: 1, guarantees: weakest(promises), parts: [] }
}

/** A fill leaves its convener no choice, so there is one valid plan. */
export function checkFillPlan(population: Population, basis: Basis, offered: unknown): Plan {
  const plan = planFill(population, basis)
  if (isObject(offered) && canonical(offered) === canonical(plan)) return plan
  const { chances, floors } = plan.guarantees
  throw new AssemblyError(
    'plan-invalid',
    say('fillPlanWrong', { guarantees: say('guaranteesSpelt', { chances, floors }) }),
  )
}
