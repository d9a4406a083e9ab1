// Rotation by lot for rounds and sealed draws, where people are tickets. See protocol/rotation.md.

import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { randomSource } from '../crypto/random.js'
import { grouped } from './arithmetic/lists.js'
import { analyse } from './census/analyse.js'
import type { Population } from './census/classes.js'
import type { Person } from './census/federation.js'
import type { Guarantees } from './census/guarantees.js'
import { balanceLimits } from './census/kinds.js'
import type { PlanOptions } from './planner.js'
import type { Seat } from './rotation/cells.js'
import { drawRotation } from './rotation/draw-rotation.js'
import type { RotationPlan } from './rotation/form.js'
import { planWith, type Start, startOf, verifyRotation } from './rotation/verify.js'

/** Both maps are by assembly. A ticket that is not in the population is ignored. */
export interface Rotation {
  readonly renew: string
  readonly seats: ReadonlyMap<string, readonly { readonly person: string; readonly since: number }[]>
  readonly barred: ReadonlyMap<string, Iterable<string>>
  /** What the seats were drawn with. The chances are approximate if the federation has changed since. */
  readonly before: Guarantees
}

export type RotationOptions = Omit<PlanOptions, 'method'>

/** Searches for the plan of a rotation. The same start always gives the same plan. */
export async function planFrom(start: Start, options: RotationOptions): Promise<RotationPlan> {
  const { findLotteries } = await import('./rotation/search/search.js')
  const plan = planWith(start, await findLotteries(start, options))
  const { slack = 0, renew } = plan
  ensure(slack <= balanceLimits.slack, 'method-unsuitable', say('rotationKeepsImbalance', { renew, slack }))
  return plan
}

/** Plans a rotation of seats that are held by tickets. */
export async function planByLot(
  population: Population,
  rotation: Rotation,
  options: RotationOptions = {},
): Promise<RotationPlan> {
  return planFrom(startFor(population, rotation), options)
}

/** Throws unless drawing the plan, which may come from anyone, is certain to give what it claims. */
export function checkByLot(
  population: Population,
  rotation: Rotation,
  plan: unknown,
): { plan: RotationPlan; draw(seed: Uint8Array): Map<string, string[]> } {
  const verified = verifyRotation(startFor(population, rotation), plan)
  const { assemblies, classes } = verified.federation
  const ticketOf = ([held, member]: Person): string => population.members[classes[held].censusIndex][member]
  return {
    plan: verified.plan,
    draw: (seed) =>
      new Map(
        drawRotation(verified, randomSource(seed)).map((people, at) => [
          assemblies[at].id,
          people.map(ticketOf).sort(),
        ]),
      ),
  }
}

function startFor({ census, members }: Population, { renew, seats, barred, before }: Rotation): Start {
  const federation = analyse(census)
  const seated = federation.assemblies.map(({ id }) => seats.get(id) ?? [])
  const kept = federation.assemblies.map(({ id }) => [...(barred.get(id) ?? [])])
  const wanted = new Set([...seated.flat().map(({ person }) => person), ...kept.flat()])
  const found = new Map<string, Person>()
  for (const [held, { censusIndex }] of federation.classes.entries()) {
    for (const [member, ticket] of members[censusIndex].entries())
      if (wanted.has(ticket)) found.set(ticket, [held, member])
  }
  const find = (ticket: string): Person[] => (found.has(ticket) ? [found.get(ticket) as Person] : [])
  const sitting = {
    seats: seated.map((list) =>
      list.flatMap(({ person, since }) => find(person).map((each): Seat => [...each, since])),
    ),
    barred: kept.map((tickets) => tickets.flatMap(find)),
  }
  return startOf(federation, sitting, renew, before)
}

/** What a keeper should know before agreeing to a plan. */
export function explainRotation({
  renew,
  changes,
  guarantees,
}: RotationPlan): Record<'changes' | 'chances' | 'floors', Message[]> {
  const ranges = [...grouped(changes, ({ least, most }) => `${least}-${most}`).values()].map((alike) => {
    const [{ least, most }, names] = [alike[0], listOf(alike.map(({ assembly }) => assembly))]
    return say('seatsChangingIn', { isFixed: least === most, least, most, names })
  })
  return {
    changes: [say('rotationByLot', { renew }), say('rotationRanges', { ranges })],
    chances: [guarantees.chances === 'approximate' ? say('rotationChancesUnsure', { renew }) : say('chancesEqual')],
    floors: guarantees.floors === 'all' ? [] : [say('rotationFloorsUnsure')],
  }
}
