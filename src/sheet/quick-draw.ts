// A draw from one spreadsheet and a seed, with nothing sealed: anyone with the same files can repeat it.

import * as z from 'zod/mini'
import { normalised, seedTextFrom } from '../core/audit/sealed/seed-text.js'
import { utf8 } from '../core/crypto/hash.js'
import { type Basis, type Outcome, planFill, type Seat, seat } from '../core/old-versions/sealed/index.js'
import type { Census } from '../core/selection/census/check-census.js'
import { classify, type Population } from '../core/selection/census/classes.js'
import type { Plan } from '../core/selection/plan-schema.js'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/message.js'
import type { Sheet } from '../roster/federation.js'
import { findOne, type Person } from '../roster/people/person.js'

/** People are known by their ids, which is why the order of the rows makes no difference. */
export function populationOf({ assemblies, rosters }: Sheet): Population {
  return classify(
    assemblies,
    rosters.map((people) => people.map(({ id }) => id)),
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

const earlierSchema = z.object({
  seed: z.string(),
  declined: z.array(z.string()),
  assemblies: z.array(
    z.object({
      name: z.string(),
      members: z.array(z.string()),
      shares: z.optional(z.array(z.object({ child: z.nullable(z.string()) }))),
      through: z.optional(z.array(z.array(z.nullable(z.string())))),
    }),
  ),
})

type Result = z.infer<typeof earlierSchema>['assemblies']

/** Where a result does not say where a seat came from, it came through the children in which its holder sits. */
function seatsIn(result: Result, { members, shares = [], through }: Result[number]): Seat[] {
  const children = result
    .filter(({ name }) => shares.some(({ child }) => child === name))
    .map(({ name, members: below }) => ({ name, seated: new Set(below) }))
  const seats = members.map((person, at): [string, Seat] => {
    const routes = children.filter(({ seated }) => seated.has(person)).map(({ name }) => name)
    return [person, { person, since: 0, turn: person, through: through?.[at] ?? (routes.length > 0 ? routes : [null]) }]
  })
  return [...new Map(seats).values()]
}

/**
 * The basis for filling the seats of an earlier result that `leaving` give up, or whose holders have left the files. The
 * files may have changed since, so no waiting list would hold, and the seats are drawn as version 2 drew them.
 */
function basisFrom(sheet: Sheet, { result, leaving }: Vacancies, seed: string): Basis {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', verbatim('--fill takes the output of an earlier `assembly draw --json`.'))
  checkFreshSeed(data.seed, seed)
  const names = new Set(sheet.assemblies.map(({ id }) => id))
  const unknown = data.assemblies.find(({ name }) => !names.has(name))
  ensure(!unknown, 'assembly-unknown', say('earlierAssemblyUnknown', { name: unknown?.name ?? '' }))
  const seated = new Set(data.assemblies.flatMap(({ members }) => members))
  const sitting = sheet.people.filter(({ id }) => seated.has(id))
  const vacated = leaving.map((text) => findOne(sitting, text, say('withASeat')).id)
  const declined = new Set([...data.declined, ...vacated])
  return {
    version: 2,
    number: 1,
    declined,
    earlier: new Map(
      data.assemblies.map((assembly) => [
        assembly.name,
        {
          seats: seatsIn(data.assemblies, assembly),
          ...{ leaving: vacated, barred: declined, rotate: 0, arrears: new Map(), chances: 'approximate' },
        },
      ]),
    ),
  }
}

/** Gives the outcome, by their ids the people whom it names, and the seed as it was hashed. */
export async function drawSheet(
  sheet: Sheet,
  typed: string,
  planFor: (census: Census) => Promise<Plan>,
  vacancies?: Vacancies,
): Promise<{ outcome: Outcome; people: Map<string, Person>; seedText: string }> {
  const seedText = quickSeedText(typed)
  const population = populationOf(sheet)
  const basis = vacancies && basisFrom(sheet, vacancies, seedText)
  const plan = basis ? planFill(population, basis) : await planFor(population.census)
  const outcome = seat({ population, plan, basis }, seedFrom(seedText))
  const wanted = new Set([...outcome.assemblies.flatMap(({ seated }) => seated), ...(basis?.declined ?? [])])
  const people = new Map(sheet.people.filter(({ id }) => wanted.has(id)).map((person) => [person.id, person]))
  return { outcome, people, seedText }
}
