// The seals of a draw to targets, and their checks. See "Draws to targets" in protocol/sealed.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { canonical, hashValue } from '../../crypto/hash.js'
import { randomSource } from '../../crypto/random.js'
import { count, hex32, isAscending, list, text } from '../../records/fields.js'
import { limits } from '../../records/limits.js'
import type { Seated } from '../../round/outcome.js'
import { type Fraction, fraction, zero } from '../../selection/arithmetic/fraction.js'
import { renewSchema } from '../../selection/rotation/form.js'
import { checkPanelLottery, drawPanel, groupSizes, panelLimits } from '../../selection/targets/lottery.js'
import { checkTargets, groupPeople, type Pool } from '../../selection/targets/pool.js'
import { type Source, sourceSchema } from './source.js'

const maxFeatures = 100
const maxValues = 10_000
const boundsSchema = list(list(z.strictObject({ min: count, max: count }), maxValues), maxFeatures)

/** What a seal of version 3 publishes of its pool: how many people have each value. */
const countsSchema = list(
  z.strictObject({ name: text(1000), values: list(z.strictObject({ value: text(1000), pool: count }), maxValues) }),
  maxFeatures,
)

/** The private half of the draw: the features behind its groups. */
export const openingSchema = z.strictObject({
  salt: hex32,
  features: list(z.strictObject({ name: text(1000), values: list(text(1000), maxValues) }), maxFeatures),
  people: list(
    z.strictObject({ ticket: hex32, values: list(count, maxFeatures), household: z.nullable(count) }),
    limits.maxRosterTickets,
  ),
  /** In version 2: every set of targets that the draw or a fill was sealed with. Version 3 publishes them. */
  targets: list(boundsSchema, limits.maxAttempts + 1),
})

export type Opening = z.output<typeof openingSchema>
export type Bounds = z.output<typeof boundsSchema>
type Counts = z.output<typeof countsSchema>

const tickets = list(hex32, limits.maxRosterTickets)

const inEverySeal = {
  groups: list(tickets, limits.maxRosterTickets),
  /** Those who live with someone who is kept. */
  barred: tickets,
  lottery: z.strictObject({
    seats: count,
    blocks: list(
      z.strictObject({ households: count, members: list(count, limits.maxRosterTickets) }),
      limits.maxRosterTickets,
    ),
    weights: list(count, panelLimits.panels),
    panels: list(list(count, limits.maxSeats), panelLimits.panels),
  }),
}

const inDraw = { pool: hex32, excluded: count, kept: list(hex32, limits.maxSeats), ...inEverySeal }
const inFill = { after: hex32, vacated: list(hex32, limits.maxSeats), ...inEverySeal }
const hidden = { targets: hex32, source: z.nullable(sourceSchema) }
const published = { targets: boundsSchema, source: sourceSchema }

/** By version: the first seal, and each later one. Version 2 had only a commitment to its targets. */
export const panelSealSchemas = {
  2: [z.strictObject({ ...inDraw, ...hidden }), z.strictObject({ ...inFill, ...hidden })],
  3: [
    z.strictObject({ ...inDraw, ...published, features: countsSchema, expected: renewSchema }),
    z.strictObject({ ...inFill, ...published }),
  ],
} as const

interface Targeted {
  targets: Bounds | string
  source: Source | null
}

export type PanelSeal = z.output<z.ZodMiniObject<typeof inDraw>> & Targeted & { features?: Counts; expected?: string }
export type PanelFillSeal = z.output<z.ZodMiniObject<typeof inFill>> & Targeted

export const panelName = 'Panel'

/** Who has a seat already, and who has given one up. */
export interface Standing {
  kept: string[]
  declined: string[]
}

export function poolCommitment({ salt, features, people }: Opening): string {
  return hashValue('panel-pool', { salt, features, people })
}

export function targetsCommitment({ salt }: Opening, bounds: Bounds): string {
  return hashValue('panel-targets', { salt, bounds })
}

export function countsIn({ features, people }: Opening): Counts {
  const counts = features.map(({ name, values }) => ({ name, values: values.map((value) => ({ value, pool: 0 })) }))
  for (const { values } of people) for (const [feature, value] of values.entries()) counts[feature].values[value].pool++
  return counts
}

export function poolOf({ features, people }: Opening, bounds: Bounds, seats: number, standing: Standing): Pool {
  const [kept, declined] = [new Set(standing.kept), new Set(standing.declined)]
  return {
    seats,
    features: features.map(({ name, values }, feature) => ({
      name,
      targets: values.map((value, position) => ({ value, ...bounds[feature][position] })),
    })),
    people: people.map(({ ticket, values, household }) => ({
      values,
      household: household === null ? undefined : String(household),
      status: kept.has(ticket) ? 'kept' : declined.has(ticket) ? 'out' : undefined,
    })),
  }
}

/** A stage whose seal has passed the public check. */
export interface PanelSetup extends Standing {
  first: PanelSeal
  seal: PanelSeal | PanelFillSeal
  seats: number
  /** Of everyone who was entered, in this stage: 1 for those who are kept. */
  chances: Map<string, Fraction>
}

export interface PanelOutcome extends PanelSetup {
  seed: Uint8Array
  seated: string[]
}

export function standingAfter({ seated, declined }: PanelOutcome, vacated: string[]): Standing {
  const leaving = new Set(vacated)
  const kept = seated.filter((ticket) => !leaving.has(ticket))
  ensure(kept.length + leaving.size === seated.length, 'enrolment-invalid', say('vacatedWithoutSeat'))
  return { kept, declined: [...declined, ...vacated] }
}

/** The households that the draw's own blocks show. */
function householdsIn({ groups, lottery }: PanelSeal): string[][] {
  let next = 0
  return lottery.blocks.flatMap(({ households, members }) => {
    const own = members.map(() => groups[next++])
    return Array.from({ length: households }, (_, home) =>
      members.flatMap((each, at) => own[at].slice(home * each, (home + 1) * each)),
    )
  })
}

/** Or else an organiser could slip someone into a fill, or drop their rivals from it. */
function checkSamePeople(
  { barred }: PanelFillSeal,
  { kept, declined }: Standing,
  listed: string[],
  before: PanelOutcome,
): void {
  ensure(
    listed.length === before.chances.size && listed.every((ticket) => before.chances.has(ticket)),
    'enrolment-invalid',
    say('fillOtherPeople'),
  )
  const [sitting, gone, waiting] = [new Set(kept), new Set(declined), new Set(barred)]
  const isRight = householdsIn(before.first).every((home) => {
    const isTaken = home.some((ticket) => sitting.has(ticket))
    return home.every((ticket) => sitting.has(ticket) || gone.has(ticket) || waiting.has(ticket) === isTaken)
  })
  ensure(isRight, 'enrolment-invalid', say('fillBarsOthers'))
}

function standingIn(seal: PanelSeal | PanelFillSeal, before?: PanelOutcome): Standing {
  if ('kept' in seal) return { kept: seal.kept, declined: [] }
  ensure(before && bytesToHex(before.seed) === seal.after, 'seed-mismatch', say('fillAfterOtherDraw'))
  ensure(isAscending(seal.vacated), 'enrolment-invalid', say('vacanciesUnordered'))
  return standingAfter(before, seal.vacated)
}

function checkPublished({ features }: PanelSeal, targets: Targeted['targets'], entered: number): void {
  if (!features || typeof targets === 'string') return
  const fits = ({ values }: Counts[number], feature: number): boolean =>
    values.length === targets[feature].length && values.reduce((sum, { pool }) => sum + pool, 0) === entered
  ensure(features.length === targets.length && features.every(fits), 'lottery-targets', say('sealTargetsWrong'))
}

/** The check that anyone can make. A fill needs the outcome that it follows. */
export function setUpPanel(seal: PanelSeal | PanelFillSeal, before?: PanelOutcome): PanelSetup {
  const standing = standingIn(seal, before)
  const { kept, declined } = standing
  const { groups, barred, lottery } = seal
  const listed = [kept, declined, barred, ...groups].flat()
  ensure(listed.length > 0, 'roster-empty', say('nobodyEntered'))
  ensure(
    isAscending(kept) && isAscending(barred) && new Set(listed).size === listed.length,
    'enrolment-invalid',
    say('sealTicketsUnordered'),
  )
  ensure(barred.length === 0 || kept.length > 0, 'enrolment-invalid', say('barredWithoutSitting'))
  if (before && 'after' in seal) checkSamePeople(seal, standing, listed, before)
  const checked = checkPanelLottery(lottery)
  ensure(
    groupSizes(lottery.blocks).join() === groups.map(({ length }) => length).join(),
    'plan-invalid',
    say('groupSizesWrong'),
  )
  const seats = kept.length + lottery.seats
  ensure(
    seats > 0 && seats <= limits.maxSeats && seats === (before?.seats ?? seats),
    'lottery-size',
    say('panelOfOtherSize', { seats, before: before?.seats }),
  )
  const first = before?.first ?? (seal as PanelSeal)
  checkPublished(first, seal.targets, listed.length)
  const chances = new Map(listed.map((ticket) => [ticket, zero]))
  for (const ticket of kept) chances.set(ticket, fraction(1))
  for (const [group, members] of groups.entries())
    for (const ticket of members) chances.set(ticket, checked.chances[group])
  return { ...standing, first, seal, seats, chances }
}

export function seatPanel(setup: PanelSetup, seed: Uint8Array): PanelOutcome {
  const { groups, lottery } = setup.seal
  const drawn = drawPanel(lottery, randomSource(seed)).map(([group, member]) => groups[group][member])
  return { ...setup, seed, seated: [...setup.kept, ...drawn].sort() }
}

export function panelSeats({ chances, seated }: PanelOutcome): Pick<Seated, 'name' | 'population' | 'seated'>[] {
  return [{ name: panelName, population: chances.size, seated }]
}

/** The monitor's check. Gives the pool that the stage was drawn from, in the order of the opening's people. */
export function openPanel(setup: PanelSetup, opening: Opening): Pool {
  const { first, seal, seats, chances } = setup
  const { features, people } = opening
  const { targets } = seal
  const bounds =
    typeof targets === 'string' ? opening.targets.find((each) => targetsCommitment(opening, each) === targets) : targets
  ensure(bounds && poolCommitment(opening) === first.pool, 'fingerprint-mismatch', say('privateFileOther'))
  const entered = people.map(({ ticket }) => ticket)
  const fits = (values: number[]): boolean =>
    values.length === features.length && values.every((value, at) => value < features[at].values.length)
  ensure(
    isAscending(entered) &&
      entered.length === chances.size &&
      people.every(({ ticket, values }) => chances.has(ticket) && fits(values)) &&
      bounds.map(({ length }) => length).join() === features.map(({ values }) => values.length).join(),
    'lottery-targets',
    say('openingIncomplete'),
  )
  const areCountsTrue = !first.features || canonical(first.features) === canonical(countsIn(opening))
  ensure(areCountsTrue, 'lottery-targets', say('sealTargetsWrong'))
  const pool = poolOf(opening, bounds, seats, setup)
  const groups = groupPeople(pool).groups.map((members) => members.map((person) => entered[person]))
  ensure(groups.join(' ') === seal.groups.join(' '), 'lottery-targets', say('sealGroupsWrong'))
  checkTargets(pool, seal.lottery)
  return pool
}
