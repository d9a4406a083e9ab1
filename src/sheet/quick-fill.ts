// Filling the vacant seats of a quick draw by the rules of a sealed one. The files may have changed since, so no
// waiting list would hold: each fill makes new lists from its own seed, and passes over those who have gone.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { seatsAfter } from '../core/audit/sealed/term.js'
import { hashBytes } from '../core/crypto/hash.js'
import { type Random, randomSource } from '../core/crypto/random.js'
import { fraction } from '../core/selection/arithmetic/fraction.js'
import { roundRow } from '../core/selection/arithmetic/rounding.js'
import type { Assembly } from '../core/selection/census/federation.js'
import { lookUp } from '../core/selection/census/lookup.js'
import { type Allotment, allot, rankIn } from '../core/selection/lists/allotment.js'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/message.js'
import type { Sheet } from '../roster/federation.js'
import { findOne } from '../roster/people/person.js'
import { checkFreshSeed, populationOf, type QuickDraw, seedFrom, type Vacancies } from './quick-draw.js'

const earlierSchema = z.object({
  seed: z.string(),
  declined: z.array(z.string()),
  assemblies: z.array(z.object({ name: z.string(), members: z.array(z.string()) })),
})

/** Who sat in each assembly, by its name, and everyone who has given up a seat. */
function readEarlier(sheet: Sheet, { result, leaving }: Vacancies, seedText: string) {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', verbatim('--fill takes the output of an earlier `assembly draw --json`.'))
  checkFreshSeed(data.seed, seedText)
  const unknown = data.assemblies.find(({ name }) => !sheet.assemblies.some(({ id }) => id === name))
  ensure(!unknown, 'assembly-unknown', say('earlierAssemblyUnknown', { name: unknown?.name ?? '' }))
  const seated = new Set(data.assemblies.flatMap(({ members }) => members))
  const sitting = sheet.people.filter(({ id }) => seated.has(id))
  const vacated = leaving.map((text) => findOne(sitting, text, say('withASeat')).id)
  return {
    sat: new Map(data.assemblies.map(({ name, members }) => [name, [...new Set(members)]])),
    declined: new Set([...data.declined, ...vacated]),
  }
}

/**
 * Shares out the seats that nobody held, such as those of a new assembly, in proportion and rounded by lot. Going by what
 * is owed would favour a small child, which is owed something whenever it has no seat.
 */
function dealOpenSeats({ seats }: Allotment, assembly: Assembly, all: readonly Assembly[], random: Random): void {
  const { filled, children, direct } = assembly
  const open = seats.slice(0, filled).filter(({ first }) => first === null)
  if (open.length === 0) return
  const parts = [...children, direct].map(({ quota }) =>
    fraction(quota.numerator * BigInt(open.length), quota.denominator * BigInt(filled)),
  )
  const names = [...children.map((child) => all[child.assembly].id), null]
  const sources = roundRow(parts, random).flatMap((count, at) => Array<string | null>(count).fill(names[at]))
  for (const [at, seat] of open.entries()) seat.source = sources[at]
}

export function fillSheet(sheet: Sheet, seedText: string, vacancies: Vacancies): QuickDraw {
  const { sat, declined } = readEarlier(sheet, vacancies, seedText)
  const population = populationOf(sheet)
  const { federation, classOf } = lookUp(population)
  const bytes = hashBytes('quick-fill', seedFrom(seedText))
  const seed = bytesToHex(bytes)
  const signedUp = (person: string): readonly string[] =>
    declined.has(person) ? [] : (population.census.classes[classOf(person)]?.in ?? [])

  // Those who have gone are seated too at first, so that each of their seats stays with the child that it came through.
  const seated = new Map<string, string[]>()
  for (const { id, children, direct, filled } of federation.assemblies) {
    const below = (among: typeof sat): Set<string> =>
      new Set(children.flatMap(({ assembly }) => among.get(federation.assemblies[assembly].id) ?? []))
    const [sitting, satBelow] = [below(seated), below(sat)]
    const hasSource = (person: string): boolean =>
      sitting.has(person) || (direct.population > 0 && !satBelow.has(person))
    // If there are fewer seats now, those who have gone are dropped first, and then others by lot.
    const ranks = (sat.get(id) ?? []).filter(hasSource).map((person) => {
      return { person, rank: `${Number(signedUp(person).length === 0)}${rankIn({ seed, id }, `stays/${person}`)}` }
    })
    ranks.sort((first, second) => (first.rank < second.rank ? -1 : 1))
    seated.set(
      id,
      ranks.slice(0, filled).map(({ person }) => person),
    )
  }

  const barred = new Map(federation.assemblies.map(({ id }) => [id, declined]))
  const allotments = allot({ population, seated, seed, round: 0, rotations: 0, idOf: (name) => name, barred })
  const random = randomSource(bytes)
  for (const [at, allotment] of allotments.entries())
    dealOpenSeats(allotment, federation.assemblies[at], federation.assemblies, random(`open/${allotment.id}`))
  const passes = allotments.flatMap(({ id, seats }) =>
    seats
      .flatMap(({ source, first }) => (source === null && first !== null && !signedUp(first).includes(id) ? first : []))
      .map((ticket) => ({ assembly: id, ticket, reason: 'declined' as const })),
  )
  const { assemblies } = seatsAfter({ population, allotments }, [{ rotates: false, passes }], 0)
  const floorsHold = assemblies.every(({ shares }) => shares.every(({ seats, floor }) => seats >= floor))
  return {
    assemblies,
    guarantees: { chances: 'approximate', floors: floorsHold ? 'all' : 'none' },
    caveats: [say('fillChancesApproximate'), ...(floorsHold ? [] : [say('fillFloorsUnsure')])],
    declined: [...declined].sort(),
    before: [...sat].map(([name, people]) => ({ name, seated: people })),
  }
}
