// Filling the vacant seats of every assembly, from the bottom up. See "Filling" in protocol/annex/fills.md.

import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { canonical } from '../../crypto/hash.js'
import { randomSource } from '../../crypto/random.js'
import { sum } from '../../selection/arithmetic/lists.js'
import { isObject } from '../../selection/census/check-census.js'
import type { Population } from '../../selection/census/classes.js'
import type { Assembly } from '../../selection/census/federation.js'
import { type Guarantees, weakest } from '../../selection/census/guarantees.js'
import { type Lookup, lookUp } from '../../selection/census/lookup.js'
import { belowQuota, seatsTooFew } from '../../selection/census/shortfall.js'
import type { Plan } from '../../selection/methods/plan-schema.js'
import { Filling } from './filling.js'
import { type Basis, barredFrom, type Kept, keep } from './keep.js'

/** Whether the laminar method applies as it stands: a first sitting, over children that share nobody. */
function isFreshStart(assembly: Assembly, basis: Basis): boolean {
  return !basis.earlier.has(assembly.id) && !assembly.tangled
}

/** Who sits in each assembly afterwards, by name. A seat that nobody can take stays empty. */
export function fill(population: Population, basis: Basis, seed: Uint8Array): Map<string, string[]> {
  const kept = keep(population, basis)
  const streams = randomSource(seed)
  const seating: string[][] = []
  for (const [position, assembly] of kept.federation.assemblies.entries()) {
    const earlier = basis.earlier.get(assembly.id)
    const filling = new Filling(lookUp(population), position, {
      staying: kept.seats[position].map(({ person }) => person),
      barred: barredFrom(basis, assembly.id),
      arrears: earlier?.arrears,
      seatedIn: (child) => seating[child],
    })
    seating.push(filling.seated)
    if (earlier?.isAbsent) continue
    const random = streams(`fill/${assembly.id}`)
    if (isFreshStart(assembly, basis)) filling.fillAtOnce(random)
    // A rotation settles the arrears instead.
    if (basis.version === 2 && earlier?.rotate === 0) filling.refill(kept.lost[position], random)
    filling.fillOneByOne(random, kept.resting[position])
  }
  return new Map(kept.federation.assemblies.map(({ id }, position) => [id, seating[position]]))
}

/** `declinedClasses` are the classes of those who have vacated a seat. */
function chancesIn(assembly: Assembly, basis: Basis, stayCount: number, declinedClasses: number[]) {
  const earlier = basis.earlier.get(assembly.id)
  if (earlier) return stayCount === assembly.filled ? earlier.chances : 'approximate'
  const isComplete = !declinedClasses.some((held) => assembly.classes.includes(held))
  return isFreshStart(assembly, basis) && isComplete ? 'exact' : 'approximate'
}

/** Whether the floors are met whatever the seed. `sure` is how many each lower assembly is certain to seat. */
function assess({ classOf }: Lookup, basis: Basis, kept: Kept, position: number, sure: number[]) {
  const { id, children, direct, tangled, filled: due } = kept.federation.assemblies[position]
  const filled = basis.earlier.get(id)?.isAbsent ? kept.seats[position].length : due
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
  const lacking = sum(sources, ({ floor, seats }) => Math.max(0, floor - seats))
  const combine = tangled ? Math.max : (sum: number, more: number) => sum + more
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
  const guarantees = say('guaranteesSpelt', { ...plan.guarantees })
  const isSame = isObject(offered) && canonical(offered) === canonical(plan)
  ensure(isSame, 'plan-invalid', say('fillPlanWrong', { guarantees }))
  return plan
}
