// Sealed federations of versions 1 and 2, for the tests and vectors that go on from one.
import { bytesToHex } from '@noble/hashes/utils.js'
import { fingerprintOf, type Sourced, type Stage, sealedSeed } from '../../src/core/audit/seal.js'
import { sealedPopulation } from '../../src/core/audit/sealed/term.js'
import { drawOld, type OldDraw, versionOf } from '../../src/core/audit/sealed-steps.js'
import { ticketOf } from '../../src/core/crypto/tickets.js'
import { basisAfter, planFill } from '../../src/core/old-versions/sealed/index.js'
import type { Method } from '../../src/core/selection/census/guarantees.js'
import { plan } from '../../src/core/selection/planner.js'
import { type Group, secretFor } from './cast.js'

export function entriesOf(groups: Group[]) {
  return groups.map(({ name, seats, children, people }) => ({
    name,
    seats,
    children,
    tickets: people.map((person) => ticketOf(secretFor('round key'), person)).sort(),
  }))
}

/** Makes the fingerprint and the seed fit a changed seal. */
export function reseal(drawn: Stage<object>): void {
  drawn.fingerprint = fingerprintOf(drawn.seal)
  drawn.seed = bytesToHex(sealedSeed(drawn.fingerprint, drawn.seedText))
}

export async function sealed(
  groups: Group[],
  method?: Method,
  seedText = '4 1 6 6 2 3',
  more: Sourced = {},
): Promise<OldDraw> {
  const assemblies = entriesOf(groups)
  const planned = await plan(sealedPopulation(assemblies).census, { method })
  return drawOld({ assemblies, excluded: 0, plan: planned, ...more }, seedText)
}

/** The first `count` members of the last assembly leave. */
export function refilled(before: OldDraw, count: number, seedText = '5 5 2 1 3 6', more: Sourced = {}): OldDraw {
  const { outcome } = before
  const vacated = outcome.assemblies[outcome.assemblies.length - 1].seated.slice(0, count)
  const planned = planFill(outcome.population, basisAfter(outcome, vacated, versionOf(more)))
  return drawOld({ after: bytesToHex(outcome.seed), vacated, plan: planned, ...more }, seedText, before)
}
