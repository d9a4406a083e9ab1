// Filling the vacant seats of a quick draw. The files may have changed since, so no waiting list would hold. The seats
// are drawn as release 0.2.0 drew them, so that a fill that it made can still be repeated.

import * as z from 'zod/mini'
import { type Basis, caveatsSaid, Handover, planFill, type Seat, seat } from '../core/old-versions/sealed/index.js'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/message.js'
import type { Sheet } from '../roster/federation.js'
import { findOne } from '../roster/people/person.js'
import { checkFreshSeed, populationOf, type QuickDraw, seedFrom, type Vacancies } from './quick-draw.js'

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

/** The seats to fill are those that `leaving` give up, and those whose holders have left the files. */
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

export function fillSheet(sheet: Sheet, seedText: string, vacancies: Vacancies): QuickDraw {
  const [population, basis] = [populationOf(sheet), basisFrom(sheet, vacancies, seedText)]
  const outcome = seat({ population, plan: planFill(population, basis), basis }, seedFrom(seedText))
  const handover = new Handover(outcome, 0)
  const assemblies = outcome.assemblies.map((assembly) => {
    const routes = new Map(handover.seatsIn(assembly.name).map(({ person, through }) => [person, through]))
    return { ...assembly, through: assembly.seated.map((id) => routes.get(id)) }
  })
  const before = [...basis.earlier].map(([name, { seats }]) => ({ name, seated: seats.map(({ person }) => person) }))
  const { guarantees } = outcome.plan
  return { assemblies, guarantees, caveats: caveatsSaid(outcome), declined: [...basis.declined].sort(), before }
}
