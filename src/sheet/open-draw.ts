// A draw from one spreadsheet and a seed, with nothing sealed: anyone with the same files can repeat it.

import * as z from 'zod/mini'
import { utf8 } from '../crypto/hash.js'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/saying.js'
import type { Sheet } from '../roster/federation.js'
import { findOne } from '../roster/lookup.js'
import type { Person } from '../roster/model/person.js'
import { type Outcome, seat } from '../round/outcome.js'
import type { Census } from '../selection/census/check-census.js'
import { classify, type Population } from '../selection/census/classes.js'
import type { Plan } from '../selection/plan-schema.js'
import { planFill } from '../selection/term/fill-plan.js'
import type { Basis } from '../selection/term/keep.js'

/** People are known by their ids, which is why the order of the rows makes no difference. */
export function populationOf({ assemblies, rosters }: Sheet): Population {
  return classify(
    assemblies,
    rosters.map((people) => people.map(({ id }) => id)),
  )
}

export function seedFrom(text: string): Uint8Array {
  ensure(text.trim() !== '', 'usage', say('seedEmpty'))
  return utf8(text)
}

export interface Vacancies {
  /** The output of an earlier `assembly draw --json`. */
  result: unknown
  leaving: string[]
}

const earlierSchema = z.object({
  seed: z.string(),
  declined: z.array(z.string()),
  assemblies: z.array(z.object({ name: z.string(), members: z.array(z.string()) })),
})

/** The basis for filling the seats of an earlier result that `leaving` give up, or whose holders have left the files. */
function basisFrom(sheet: Sheet, { result, leaving }: Vacancies, seed: string): Basis {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', verbatim('--fill takes the output of an earlier `assembly draw --json`.'))
  ensure(data.seed !== seed, 'usage', say('fillNeedsFreshSeed'))
  const names = new Set(sheet.assemblies.map(({ id }) => id))
  const unknown = data.assemblies.find(({ name }) => !names.has(name))
  ensure(!unknown, 'assembly-unknown', say('earlierAssemblyUnknown', { name: unknown?.name ?? '' }))
  const seated = new Set(data.assemblies.flatMap(({ members }) => members))
  const sitting = sheet.people.filter(({ id }) => seated.has(id))
  const vacated = leaving.map((text) => findOne(sitting, text, say('withASeat')).id)
  return {
    number: 1,
    declined: new Set([...data.declined, ...vacated]),
    earlier: new Map(
      data.assemblies.map(({ name, members }) => [
        name,
        {
          seats: [...new Set(members)].map((person) => ({ person, since: 0, turn: person })),
          ...{ leaving: vacated, rotate: 0, arrears: new Map(), chances: 'approximate' },
        },
      ]),
    ),
  }
}

/** Gives the outcome, and by their ids the people whom it names. */
export async function drawSheet(
  sheet: Sheet,
  seedText: string,
  planFor: (census: Census) => Promise<Plan>,
  vacancies?: Vacancies,
): Promise<{ outcome: Outcome; people: Map<string, Person> }> {
  const population = populationOf(sheet)
  const basis = vacancies && basisFrom(sheet, vacancies, seedText)
  const plan = basis ? planFill(population, basis) : await planFor(population.census)
  const outcome = seat({ population, plan, basis }, seedFrom(seedText))
  const wanted = new Set([...outcome.assemblies.flatMap(({ seated }) => seated), ...(basis?.declined ?? [])])
  const people = new Map(sheet.people.filter(({ id }) => wanted.has(id)).map((person) => [person.id, person]))
  return { outcome, people }
}
