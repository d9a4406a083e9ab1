import { bytesToHex } from '@noble/hashes/utils.js'
import {
  basisAfter,
  type DrawSeal,
  drawSealed,
  type FillSeal,
  type SealedDraw,
  sealedPopulation,
  versionOf,
} from '../../src/core/audit/seal.js'
import { ticketOf } from '../../src/core/crypto/tickets.js'
import { planFill } from '../../src/core/old-versions/filling/fill-plan.js'
import type { Method } from '../../src/core/selection/methods/guarantees.js'
import { plan } from '../../src/core/selection/planner.js'
import { type Group, secretFor } from './cast.js'

export async function sealed(
  groups: Group[],
  method?: Method,
  seedText = '4 1 6 6 2 3',
  more: Partial<DrawSeal> = {},
): Promise<SealedDraw> {
  const assemblies = groups.map(({ name, seats, children, people }) => ({
    name,
    seats,
    children,
    tickets: people.map((person) => ticketOf(secretFor('round key'), person)).sort(),
  }))
  const planned = await plan(sealedPopulation(assemblies).census, { method })
  return drawSealed({ assemblies, excluded: 0, plan: planned, ...more }, seedText)
}

/** The first `count` members of the last assembly leave. */
export function refilled(
  before: SealedDraw,
  count: number,
  seedText = '5 5 2 1 3 6',
  more: Partial<FillSeal> = {},
): SealedDraw {
  const { outcome } = before
  const vacated = outcome.assemblies[outcome.assemblies.length - 1].seated.slice(0, count)
  const planned = planFill(outcome.population, basisAfter(outcome, vacated, versionOf(more)))
  return drawSealed({ after: bytesToHex(outcome.seed), vacated, plan: planned, ...more }, seedText, before)
}
