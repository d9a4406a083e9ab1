// The seal of a federation in version 3. It fixes a whole term, and after its seed the organiser can only pass people
// over. See "Terms" and "Changes" in protocol/sealed.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { withEnglish } from '../../../messages/english.js'
import { type Message, say } from '../../../messages/message.js'
import { hashValue } from '../../crypto/hash.js'
import {
  balancedPlan,
  balancedRotationPlan,
  count,
  date,
  features,
  hex32,
  isAscending,
  kindLetters,
  list,
  name,
  plan,
  seats,
  tickets,
} from '../../records/fields.js'
import { reach } from '../../records/graph.js'
import { limits, withinLimit } from '../../records/limits.js'
import { caveatsSaid } from '../../round/caveats.js'
import { duesIn, type Seated, type Setup, seat, setUp, withMirror, withPeople } from '../../round/outcome.js'
import { classify, type Population } from '../../selection/census/classes.js'
import type { Guarantees } from '../../selection/census/guarantees.js'
import { areKinds } from '../../selection/census/kinds.js'
import { type Allotment, allot } from '../../selection/lists/allotment.js'
import { Seats } from '../../selection/lists/seats.js'
import { type Change, reasons } from '../../selection/lists/waiting-list.js'
import type { Rotation } from '../../selection/rotate.js'
import { renewSchema } from '../../selection/rotation/form.js'
import { dayAfter, type Source, sourceSchema } from './source.js'

const entry = z.strictObject({ name, seats, children: list(name, limits.maxAssemblies), tickets })

/** What the first seal of a federation has had in every version. */
export const drawShape = {
  assemblies: list(entry, limits.maxAssemblies),
  excluded: count,
  plan,
}

const termShape = {
  source: sourceSchema,
  expected: renewSchema,
  until: date,
  rotations: list(date, limits.maxRotations),
}

export const drawSealSchema = z.strictObject({
  ...drawShape,
  assemblies: list(z.extend(entry, { kinds: kindLetters }), limits.maxAssemblies),
  plan: balancedPlan,
  balance: features,
  ...termShape,
})

/** With a plan it rotates by lot. With none it keeps the seats of an older version, and gives them lists. */
export const laterSealSchema = z.strictObject({ after: hex32, plan: z.nullable(balancedRotationPlan), ...termShape })

/** One that `rotates` makes the next scheduled rotation before its passes. */
export const changeSchema = z.strictObject({
  rotates: z.boolean(),
  passes: list(z.strictObject({ assembly: name, ticket: hex32, reason: z.enum(reasons) }), limits.maxPasses),
})

export type DrawSeal = z.output<typeof drawSealSchema>
export type LaterSeal = z.output<typeof laterSealSchema>
export type TermSeal = DrawSeal | LaterSeal
export type SealedChange = z.output<typeof changeSchema>

/** How long people sit, unless the organiser says otherwise. A term of an older version is taken to be as long. */
export const usualTermDays = 365

export function sealedPopulation(assemblies: DrawSeal['assemblies'], balance?: DrawSeal['balance']): Population {
  const rosters = assemblies.map(({ tickets }) => tickets)
  const total = rosters.reduce((sum, tickets) => sum + tickets.length, 0)
  withinLimit(total, limits.maxRoundTickets, say('drawTooManyTickets'), say('drawInPieces'))
  ensure(total > 0, 'roster-empty', say('nobodyToDraw'))
  ensure(rosters.every(isAscending), 'enrolment-invalid', say('ticketsUnordered'))
  const graph = assemblies.map(({ name: id, seats, children }) => ({ id, seats, children }))
  const haveKinds = assemblies.every(({ kinds, tickets }) => areKinds(balance, kinds, tickets.length))
  ensure(haveKinds, 'enrolment-invalid', say('kindsWrong'))
  return classify(graph, rosters, balance && { features: balance, kinds: assemblies.map(({ kinds = '' }) => kinds) })
}

/** Who sits, in any version, as a later seal builds on it. */
export interface Sitting {
  /** In hex. */
  seed: string
  changes: SealedChange[]
  population: Population
  /** In the census's order. */
  assemblies: Seated[]
  guarantees: Guarantees
  caveats: Message[]
  /** Only in an older version: those who gave up a seat, and the source of its draw. */
  old?: { declined: ReadonlySet<string>; source?: Source | null }
}

export interface TermSetup extends Pick<Sitting, 'population' | 'guarantees' | 'caveats'> {
  seal: TermSeal
  /** Those who gave up a seat under an older version. They are on no list. */
  barred: ReadonlySet<string>
  seatedBy(seed: Uint8Array): Seated[]
}

export interface SealedTerm extends TermSetup, Sitting {
  /** Children first. Their ids are their names. */
  allotments: Allotment[]
  seats: Seats
}

export function isTerm(sitting: Sitting): sitting is SealedTerm {
  return sitting.old === undefined
}

/** What a later seal states as `after`, so that no change can be added or dropped once its seed is known. */
export function digestOf({ seed, changes }: Sitting): string {
  return hashValue('sealed-after', [seed, changes])
}

/** The end of a term of an older version, which stated none. `source` is that of the seal that follows it. */
export function endOfOld({ old }: Sitting, source: Source): string {
  return dayAfter(old?.source ?? source, usualTermDays)
}

export function rotationAfter({ assemblies, changes, guarantees }: Sitting, renew: string): Rotation {
  return {
    renew,
    seats: new Map(assemblies.map(({ name, seated }) => [name, seated.map((person) => ({ person, since: 0 }))])),
    barred: new Map(),
    before: changes.length > 0 ? { chances: 'approximate', floors: 'none' } : guarantees,
  }
}

function drawnBy(seal: TermSeal, setup: Setup): TermSetup {
  return {
    seal,
    population: setup.population,
    guarantees: setup.plan.guarantees,
    caveats: caveatsSaid(setup),
    barred: new Set(),
    seatedBy: (seed) => seat(setup, seed).assemblies,
  }
}

function upgradeOf(seal: LaterSeal, before: Sitting): TermSetup {
  const { population, guarantees, caveats, assemblies, old } = before
  ensure(old, 'plan-invalid', say('sealListsAgain'))
  const keepsDates = seal.until === endOfOld(before, seal.source) && seal.rotations.length === 0
  ensure(keepsDates, 'plan-invalid', say('sealDatesWrong'))
  return { seal, population, guarantees, caveats, barred: old.declined, seatedBy: () => assemblies }
}

/** Checks a seal. A later one needs the sitting that it follows. */
export function setUpTerm(seal: TermSeal, before?: Sitting): TermSetup {
  const [from, { rotations, until }] = [dayAfter(seal.source, 0), seal]
  const checkDates = (): void =>
    ensure(
      isAscending([from, ...rotations, until]) || (from === until && rotations.length === 0),
      'plan-invalid',
      say('sealDatesWrong'),
    )
  if ('assemblies' in seal) {
    checkDates()
    return drawnBy(seal, setUp(sealedPopulation(seal.assemblies, seal.balance), seal.plan))
  }
  ensure(before && digestOf(before) === seal.after, 'seed-mismatch', say('fillAfterOtherDraw'))
  if (!seal.plan) return upgradeOf(seal, before)
  checkDates()
  return drawnBy(seal, setUp(before.population, seal.plan, rotationAfter(before, seal.plan.renew)))
}

/**
 * The changes as each assembly would have signed them, numbered from 1. One organiser sees everything, so an assembly
 * fixes its members at the start, and again after each change below it.
 */
function changesByAssembly(allotments: Allotment[], changes: SealedChange[], scheduled: number): Map<string, Change[]> {
  const start = { number: 0, rotation: 0, passes: [], leaves: [], seen: { changes: new Map(), round: 0 } }
  const byAssembly = new Map(allotments.map(({ id }): [string, Change[]] => [id, [start]]))
  const parents = new Map(allotments.map(({ id }): [string, string[]] => [id, []]))
  for (const { id, children } of allotments) for (const child of children) parents.get(child)?.push(id)
  const latest = new Map<string, number>()
  let made = 0
  for (const [before, { rotates, passes }] of changes.entries()) {
    if (rotates) made++
    ensure(made <= scheduled, 'change-invalid', say('changeFault', { fault: say('rotationOutOfTurn') }))
    const own = new Map<string, Change['passes']>()
    for (const { assembly, ticket, reason } of passes) {
      ensure(parents.has(assembly), 'change-invalid', say('changeFault', { fault: say('passOutOfTurn') }))
      if (!own.has(assembly)) own.set(assembly, [])
      own.get(assembly)?.push({ ticket, reason, above: null })
    }
    const [, ...touched] = reach('', (id) => (id === '' ? [...(rotates ? parents : own).keys()] : parents.get(id)))
    const number = before + 1
    for (const id of touched) latest.set(id, number)
    const change = { number, rotation: rotates ? made : 0, leaves: [], seen: { changes: new Map(latest), round: 0 } }
    for (const id of touched) byAssembly.get(id)?.push({ ...change, passes: own.get(id) ?? [] })
  }
  return byAssembly
}

function withVacancies(assembly: Seated): Seated {
  const { name, filled, seated } = assembly
  const vacant = filled - seated.length
  return vacant > 0 ? { ...assembly, ...withEnglish('notes', [say('seatsWait', { seats: vacant, name })]) } : assembly
}

/** Who sits after these changes. It throws if one is not valid. `scheduled` is the number of rotations. */
export function seatsAfter(
  { population, allotments }: Pick<SealedTerm, 'population' | 'allotments'>,
  changes: SealedChange[],
  scheduled: number,
): Pick<SealedTerm, 'seats' | 'assemblies'> {
  const seats = new Seats(allotments, changesByAssembly(allotments, changes, scheduled))
  const assemblies = withPeople(duesIn(population), (name) => seats.holdersIn(name).map(({ ticket }) => ticket))
  const shown = assemblies.map((each) => withMirror(withVacancies(each), population, seats.otherKindIn(each.name)))
  return { seats, assemblies: shown }
}

/** The same term with these changes, and no others. */
export function withChanges(
  term: Omit<SealedTerm, 'seats' | 'assemblies' | 'changes'>,
  changes: SealedChange[],
): SealedTerm {
  return { ...term, changes, ...seatsAfter(term, changes, term.seal.rotations.length) }
}

export function seatTerm(setup: TermSetup, bytes: Uint8Array, changes: SealedChange[] = []): SealedTerm {
  const { population, seal, barred } = setup
  const seed = bytesToHex(bytes)
  const seated = new Map(setup.seatedBy(bytes).map(({ name, seated }) => [name, seated]))
  const allotments = allot({
    population,
    seated,
    seed,
    round: 0,
    rotations: seal.rotations.length,
    idOf: (name) => name,
    barred: new Map([...seated.keys()].map((name) => [name, barred])),
  })
  return withChanges({ ...setup, seed, allotments }, changes)
}

export function rotationsMade({ changes }: Sitting): number {
  return changes.filter(({ rotates }) => rotates).length
}
