// From a seed to people. Nodes, auditors and the one-machine draw all get their result from here.

import { withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import type { Population } from '../selection/census/classes.js'
import { type AssemblyReport, describe, type ShareReport } from '../selection/census/describe.js'
import { checkPlan } from '../selection/check-plan.js'
import { draw } from '../selection/draw.js'
import type { Plan } from '../selection/plan-schema.js'
import { checkByLot } from '../selection/rotate.js'
import type { RotationPlan } from '../selection/rotation/form.js'
import { fill } from '../selection/term/fill.js'
import { checkFillPlan } from '../selection/term/fill-plan.js'
import type { Basis } from '../selection/term/keep.js'
import { rotationOf } from './by-lot.js'

/** Everything that a seed is applied to. */
export interface Setup {
  population: Population
  plan: Plan | RotationPlan
  /** Only where sitting members are kept. */
  basis?: Basis
}

export interface Seated extends Omit<AssemblyReport, 'id' | 'shares'> {
  name: string
  /** Tickets, or the ids of an unsealed draw, ascending. */
  seated: string[]
  /** `seats` counts the people who sit in both, so where children overlap these add up to more than are filled. */
  shares: (ShareReport & { seats: number })[]
}

export interface Outcome extends Setup {
  seed: Uint8Array
  /** In the census's order. */
  assemblies: Seated[]
}

/** Checks a plan from anyone, exactly. */
export function setUp(population: Population, plan: unknown, basis?: Basis): Setup {
  const rotation = rotationOf(population, basis)
  if (rotation) return { population, basis, plan: checkByLot(population, rotation, plan).plan }
  return {
    population,
    basis,
    plan: basis ? checkFillPlan(population, basis, plan) : checkPlan(population.census, plan),
  }
}

function drawPeople({ population, plan, basis }: Setup, seed: Uint8Array): Map<string, string[]> {
  const rotation = rotationOf(population, basis)
  if (rotation) return checkByLot(population, rotation, plan).draw(seed)
  if (basis) return fill(population, basis, seed)
  const { census, members } = population
  const seats = Object.entries(draw(census, plan as Plan, seed))
  return new Map(seats.map(([name, people]) => [name, people.map(([held, member]) => members[held][member])]))
}

/** Only a fill can run out of people. */
function leftVacant(name: string, seats: number, basis: Basis | undefined): Message {
  if (basis?.earlier.get(name)?.isAbsent) return say('vacantWhileAbsent', { seats, name })
  return say('vacantForLack', { seats, name })
}

type Due = Omit<Seated, 'seated' | 'shares'> & { shares: ShareReport[] }

function withPeople(due: Due[], seatedIn: (name: string) => readonly string[]): Seated[] {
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

export function seat({ population, plan, basis }: Setup, seed: Uint8Array): Outcome {
  const people = drawPeople({ population, plan, basis }, seed)
  const reports = new Map(describe(population.census).map((report) => [report.id, report]))
  const due = population.census.assemblies.map(({ id: name }): Due => {
    const { id: _, ...report } = reports.get(name) as AssemblyReport
    const empty = report.filled - (people.get(name) as string[]).length
    return { name, ...report, ...(empty > 0 && withEnglish('notes', [leftVacant(name, empty, basis)])) }
  })
  return { population, plan, basis, seed, assemblies: withPeople(due, (name) => people.get(name) as string[]) }
}

/** The same outcome, after some of its seats have changed hands. */
export function reseat(outcome: Outcome, seatedIn: (name: string) => readonly string[]): Outcome {
  return { ...outcome, assemblies: withPeople(outcome.assemblies, seatedIn) }
}

/** What a transcript states as its result. */
export function seatsOf({ assemblies }: Outcome): { name: string; population: number; seated: string[] }[] {
  return assemblies.map(({ name, population, seated }) => ({ name, population, seated }))
}
