// A draw from one spreadsheet and a seed, with nothing sealed: anyone with the same files can repeat it.

import { normalised, seedTextFrom } from '../core/audit/sealed/seed-text.js'
import { utf8 } from '../core/crypto/hash.js'
import { caveatsSaid } from '../core/round/caveats.js'
import { type Seated, seat } from '../core/round/outcome.js'
import type { Census } from '../core/selection/census/check-census.js'
import { classify, type Population } from '../core/selection/census/classes.js'
import type { Guarantees } from '../core/selection/methods/guarantees.js'
import type { Plan } from '../core/selection/plan-schema.js'
import { ensure } from '../errors.js'
import { type Message, say } from '../messages/message.js'
import { balanceOf, type KindedSheet } from './balance.js'

/** People are known by their ids, which is why the order of the rows makes no difference. */
export function populationOf(sheet: KindedSheet): Population {
  const rosters = sheet.rosters.map((people) => people.map(({ id }) => id))
  return classify(
    sheet.assemblies,
    rosters,
    balanceOf(sheet, rosters, ({ id }) => id),
  )
}

/** The one spelling that is hashed and shown, as for a sealed draw that names no source. */
export function quickSeedText(typed: string): string {
  const text = seedTextFrom(typed, null)
  ensure(text !== '', 'usage', say('seedEmpty'))
  return text
}

export function seedFrom(typed: string): Uint8Array {
  return utf8(quickSeedText(typed))
}

/** An earlier result may hold its seed as it was typed. */
export function checkFreshSeed(earlier: string, seedText: string): void {
  ensure(normalised(earlier) !== seedText, 'usage', say('fillNeedsFreshSeed'))
}

export interface Vacancies {
  /** The output of an earlier `assembly draw --json`. */
  result: unknown
  leaving: string[]
}

/** People are given by their ids. */
export interface QuickDraw {
  assemblies: Seated[]
  guarantees: Guarantees
  caveats: Message[]
  declined: string[]
  /** Who sat until a fill. */
  before?: Pick<Seated, 'name' | 'seated'>[]
}

export async function drawSheet(
  sheet: KindedSheet,
  seedText: string,
  planFor: (census: Census) => Promise<Plan>,
): Promise<QuickDraw> {
  const population = populationOf(sheet)
  const outcome = seat({ population, plan: await planFor(population.census) }, seedFrom(seedText))
  return {
    assemblies: outcome.assemblies,
    guarantees: outcome.plan.guarantees,
    caveats: caveatsSaid(outcome),
    declined: [],
  }
}
