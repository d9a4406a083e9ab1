// A draw from one spreadsheet and a seed, with nothing sealed: anyone with the same files can repeat it.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { normalised, seedTextFrom } from '../core/audit/sealed/source.js'
import { seatsAfter } from '../core/audit/sealed/term.js'
import { hashBytes, utf8 } from '../core/crypto/hash.js'
import { type Random, randomSource } from '../core/crypto/random.js'
import { caveatsSaid } from '../core/round/caveats.js'
import { type Seated, seat } from '../core/round/outcome.js'
import { fraction } from '../core/selection/arithmetic/fraction.js'
import { roundRow } from '../core/selection/arithmetic/rounding.js'
import type { Census } from '../core/selection/census/check-census.js'
import { classify, type Population } from '../core/selection/census/classes.js'
import type { Assembly } from '../core/selection/census/federation.js'
import type { Guarantees } from '../core/selection/census/guarantees.js'
import { lookUp } from '../core/selection/census/lookup.js'
import { type Allotment, allot, rankIn } from '../core/selection/lists/allotment.js'
import type { Plan } from '../core/selection/methods/plan-schema.js'
import { ensure } from '../errors.js'
import { type Message, say, verbatim } from '../messages/message.js'
import { findOne } from '../roster/people/person.js'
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

/** The ids of those in each assembly, by its name. */
type Seating = Map<string, string[]>

const earlierSchema = z.object({
  seed: z.string(),
  declined: z.array(z.string()),
  assemblies: z.array(z.object({ name: z.string(), members: z.array(z.string()), balance: z.optional(z.unknown()) })),
})

/** Who sat in each assembly, by its name, and everyone who has given up a seat. */
function readEarlier(sheet: KindedSheet, { result, leaving }: Vacancies, seedText: string) {
  const { data } = earlierSchema.safeParse(result)
  ensure(data, 'file-unreadable', verbatim('--fill takes the output of an earlier `assembly draw --json`.'))
  ensure(!sheet.kinds && !data.assemblies.some(({ balance }) => balance), 'usage', say('quickFillUnbalanced'))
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

/** Those who have gone are seated too at first, so that each of their seats stays with the child that it came through. */
function seatsKept(
  all: readonly Assembly[],
  sat: Seating,
  seed: string,
  hasGone: (person: string) => boolean,
): Seating {
  const seated: Seating = new Map()
  for (const { id, children, direct, filled } of all) {
    const below = (among: Seating) => new Set(children.flatMap(({ assembly }) => among.get(all[assembly].id) ?? []))
    const [sitsBelow, satBelow] = [below(seated), below(sat)]
    const holders = (sat.get(id) ?? [])
      .filter((person) => sitsBelow.has(person) || (direct.population > 0 && !satBelow.has(person)))
      .map((person) => ({ person, isGone: hasGone(person), rank: rankIn({ seed, id }, `stays/${person}`) }))
    // If there are fewer seats now, those who have gone are dropped first, and then others by lot.
    holders.sort((one, other) => Number(one.isGone) - Number(other.isGone) || (one.rank < other.rank ? -1 : 1))
    const kept = holders.slice(0, filled).map(({ person }) => person)
    seated.set(id, kept)
  }
  return seated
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

/**
 * Fills vacant seats by the rules of a sealed draw. The files may have changed since, so no waiting list would hold: each
 * fill makes new lists from its own seed, and passes over those who have gone.
 */
export function fillSheet(sheet: KindedSheet, seedText: string, vacancies: Vacancies): QuickDraw {
  const { sat, declined } = readEarlier(sheet, vacancies, seedText)
  const population = populationOf(sheet)
  const { federation, classOf } = lookUp(population)
  const bytes = hashBytes('quick-fill', seedFrom(seedText))
  const seed = bytesToHex(bytes)
  const signedUp = (person: string): readonly string[] =>
    declined.has(person) ? [] : (population.census.classes[classOf(person)]?.in ?? [])

  const seated = seatsKept(federation.assemblies, sat, seed, (person) => signedUp(person).length === 0)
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
