// From a seed to people in versions 1 and 2, whose fills drew vacant seats.

import { withEnglish } from '../../../messages/english.js'
import { type Message, say } from '../../../messages/message.js'
import { caveatsSaid as caveatsOfDraw } from '../../round/caveats.js'
import * as live from '../../round/outcome.js'
import type { Population } from '../../selection/census/classes.js'
import { weakest } from '../../selection/census/guarantees.js'
import type { Rotation } from '../../selection/rotate.js'
import { checkFillPlan, fill } from '../filling/fill.js'
import { type Basis, barredFrom, keep } from '../filling/keep.js'

export interface Setup extends live.Setup {
  /** Only where sitting members are kept. */
  basis?: Basis
}

export type Outcome = live.Outcome & Setup

/** Checks a plan from anyone, exactly. */
export function setUp(population: Population, plan: unknown, basis?: Basis): Setup {
  const rotation = rotationOf(population, basis)
  if (!basis || rotation) return { ...live.setUp(population, plan, rotation), basis }
  return { population, basis, plan: checkFillPlan(population, basis, plan) }
}

function leftVacant(name: string, seats: number, basis: Basis | undefined): Message {
  if (basis?.earlier.get(name)?.isAbsent) return say('vacantWhileAbsent', { seats, name })
  return say('vacantForLack', { seats, name })
}

export function seat({ population, plan, basis }: Setup, seed: Uint8Array): Outcome {
  const setup = { population, plan, rotation: rotationOf(population, basis) }
  const outcome =
    basis && !setup.rotation ? live.outcomeWith(setup, seed, fill(population, basis, seed)) : live.seat(setup, seed)
  const assemblies = outcome.assemblies.map((assembly) => {
    const empty = assembly.filled - assembly.seated.length
    return empty > 0 ? { ...assembly, ...withEnglish('notes', [leftVacant(assembly.name, empty, basis)]) } : assembly
  })
  return { ...outcome, assemblies, basis }
}

/** The same outcome, after some of its seats have changed hands. */
export function reseat(outcome: Outcome, seatedIn: (name: string) => readonly string[]): Outcome {
  return { ...outcome, assemblies: live.withPeople(outcome.assemblies, seatedIn) }
}

/** What a plan gives up. */
export function caveatsSaid(setup: Setup): Message[] {
  const { plan, basis } = setup
  if (!basis || plan.version === 2) return caveatsOfDraw(setup)
  return [
    ...(plan.guarantees.chances === 'approximate' ? [say('fillChancesApproximate')] : []),
    ...(plan.guarantees.floors === 'all' ? [] : [say('fillFloorsUnsure')]),
  ]
}

/** Nothing, unless the basis is that of a rotation by lot. */
function rotationOf(population: Population, basis: Basis | undefined): Rotation | undefined {
  if (!basis?.byLot) return undefined
  const { renew, floors } = basis.byLot
  const { federation, seats } = keep(population, basis)
  return {
    renew,
    seats: new Map(federation.assemblies.map(({ id }, position) => [id, seats[position]])),
    barred: new Map(federation.assemblies.map(({ id }) => [id, barredFrom(basis, id)])),
    before: weakest([...basis.earlier.values()].map(({ chances }) => ({ chances, floors }))),
  }
}
