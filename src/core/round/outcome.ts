// From a seed to people. Nodes, auditors and the one-machine draw all get their result from here.

import { type Mirror, mirrorOf } from '../selection/balance/mirror.js'
import type { Population } from '../selection/census/classes.js'
import { type AssemblyReport, describe, type ShareReport } from '../selection/census/describe.js'
import { checkPlan } from '../selection/check-plan.js'
import { draw } from '../selection/draw.js'
import type { Plan } from '../selection/methods/plan-schema.js'
import { checkByLot, type Rotation } from '../selection/rotate.js'
import type { RotationPlan } from '../selection/rotation/form.js'

/** Everything that a seed is applied to. */
export interface Setup {
  population: Population
  plan: Plan | RotationPlan
  /** Only in a rotation by lot: who sits now. */
  rotation?: Rotation
}

export interface Seated extends Omit<AssemblyReport, 'id' | 'shares'> {
  name: string
  /** Tickets, or the ids of an unsealed draw, ascending. */
  seated: string[]
  /** `seats` counts the people who sit in both, so where children overlap these add up to more than are filled. */
  shares: (ShareReport & { seats: number })[]
  /** Only in a balanced draw. */
  balance?: Mirror
}

export interface Outcome extends Setup {
  seed: Uint8Array
  /** In the census's order. */
  assemblies: Seated[]
}

/** Checks a plan from anyone, exactly. */
export function setUp(population: Population, plan: unknown, rotation?: Rotation): Setup {
  const checked = rotation ? checkByLot(population, rotation, plan).plan : checkPlan(population.census, plan)
  return { population, rotation, plan: checked }
}

/** Who sits in each assembly, by its name. */
type People = Map<string, string[]>

function drawPeople({ population, plan, rotation }: Setup, seed: Uint8Array): People {
  if (rotation) return checkByLot(population, rotation, plan).draw(seed)
  const { census, members } = population
  const seats = Object.entries(draw(census, plan as Plan, seed))
  return new Map(seats.map(([name, people]) => [name, people.map(([held, member]) => members[held][member])]))
}

/** What an assembly is due, whoever sits in it. */
export type Due = Omit<Seated, 'seated' | 'shares'> & { shares: ShareReport[] }

/** In the census's order. */
export function duesIn({ census }: Pick<Population, 'census'>): Due[] {
  const reports = new Map(describe(census).map(({ id: name, ...report }) => [name, { name, ...report }]))
  return census.assemblies.map(({ id }) => reports.get(id) as Due)
}

export function withPeople(due: Due[], seatedIn: (name: string) => readonly string[]): Seated[] {
  const sitting = new Map(due.map(({ name }) => [name, new Set(seatedIn(name))]))
  const sitsIn = (name: string | null, person: string): boolean => name !== null && !!sitting.get(name)?.has(person)
  return due.map((assembly): Seated => {
    const { name, shares } = assembly
    const seated = seatedIn(name).toSorted()
    const counts = (child: string | null, person: string): boolean =>
      child === null ? !shares.some((share) => sitsIn(share.child, person)) : sitsIn(child, person)
    return {
      ...assembly,
      seated,
      shares: shares.map((share) => ({ ...share, seats: seated.filter((each) => counts(share.child, each)).length })),
    }
  })
}

/** `otherKind` is how many of its seats have gone to another kind. */
export function withMirror(assembly: Seated, population: Population, otherKind = 0): Seated {
  const mirror = mirrorOf(population, assembly.name, assembly.seated)
  return mirror ? { ...assembly, balance: { ...mirror, otherKind } } : assembly
}

export function outcomeWith({ population, plan, rotation }: Setup, seed: Uint8Array, people: People): Outcome {
  const assemblies = withPeople(duesIn(population), (name) => people.get(name) as string[])
  return { population, plan, rotation, seed, assemblies: assemblies.map((each) => withMirror(each, population)) }
}

export function seat(setup: Setup, seed: Uint8Array): Outcome {
  return outcomeWith(setup, seed, drawPeople(setup, seed))
}

/** What a transcript states as its result. */
export function seatsOf({ assemblies }: Pick<Outcome, 'assemblies'>): Pick<Seated, 'name' | 'population' | 'seated'>[] {
  return assemblies.map(({ name, population, seated }) => ({ name, population, seated }))
}
