// The operator's request for a round, and what the round is balanced by.

import * as z from 'zod/mini'
import { entryOf, peopledIn, programOf } from '../../core/records/charter.js'
import { date } from '../../core/records/fields.js'
import type { Signed } from '../../core/records/kinds.js'
import { floorLevels } from '../../core/selection/census/guarantees.js'
import type { Feature } from '../../core/selection/census/kinds.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { MAX_CELL_LENGTH } from '../../roster/formats/limits.js'
import {
  aloneIn,
  checkMappings,
  columnsNamed,
  type FeatureReading,
  featuresFrom,
  kindsError,
  type Mapping,
  nameIn,
  withMappings,
} from '../../roster/kinds.js'
import { type Terms as ConveneOptions, convene, draft } from '../rules/convening/convene.js'
import { consent } from '../rules/deciding/moves.js'
import { currentRound, sittingIn } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { columnsOf, headingsOf, loadColumns, ownKinds } from '../state/kinds.js'
import { nameOf, pick } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { consentersOf } from '../status/choices.js'
import { type Terms, termsOf } from '../status/consent-summary.js'
import { describeOpenRound, type Outline, outlineOf } from '../status/round-status.js'
import { unjoined } from '../status/term-steps.js'
import { flag, type InputOf } from './calls.js'

const text = z.string().check(z.maxLength(MAX_CELL_LENGTH))

/** Each is a column's name as `featuresFrom` takes it, or a whole feature. An empty list is no balance. */
const featuresInput = z.optional(z.array(z.union([text, z.strictObject({ name: text, values: z.array(text) })])))

export const conveneInput = {
  keepers: z.optional(z.array(z.string())),
  leaveOut: z.optional(z.array(z.string())),
  termDays: z.optional(z.int().check(z.gte(0), z.lte(36_500))),
  allowFloors: z.optional(z.enum(floorLevels)),
  /** Every rotation that `rotate` asks for is by lot. */
  byLot: flag,
  expect: z.optional(z.number().check(z.gt(0), z.lt(1))),
  rotations: z.optional(z.array(date)),
  /** A rotation by lot keeps the term's balance, unless this is given. */
  balance: featuresInput,
  excludeServed: flag,
  fill: flag,
  rotate: z.optional(z.number().check(z.refine((part) => part > 0 && (part < 1 || Number.isInteger(part))))),
}

type Given = InputOf<typeof conveneInput>
type Request = Omit<Given, 'balance'> & { balance?: Feature[] }

/** Settles the features' values, which takes reading the roster's columns. */
export async function withFeatures(core: Core, { balance, ...request }: Given): Promise<Request> {
  const wanted = balance ?? (request.rotate === undefined ? undefined : sittingFeatures(core))
  if (!wanted?.length) return request
  ensure(!request.fill || request.rotate !== undefined, 'usage', say('fillKeepsKinds'))
  return { ...request, balance: await chooseFeatures(core, wanted) }
}

/**
 * Consents to another operator's open round if it is the one that this request would open. Two operators often convene
 * within moments of each other.
 */
function joinOpenRound(core: Core, { fill, ...terms }: Request): Signed[] | undefined {
  const { standing } = core
  const round = currentRound(core.ledger.records, standing)
  const hasTerms = Object.values(terms).some((term) => term !== undefined && term !== false)
  if (!round || round.charter.author === core.key || round.charter.balance || hasTerms) return undefined
  const { purpose, concerns, actions, leftOut, obstacle } = describeOpenRound(core, standing, round)
  const isWhatWeWant =
    purpose === (fill ? 'fill' : 'draw') && leftOut.length === 0 && concerns.every(({ code }) => code === 'cuts-term')
  if (!isWhatWeWant || obstacle || !actions.includes('abandon') || actions.includes('override')) return undefined
  return round === standing.offer ? consent(core.actor) : []
}

/** A number of this assembly's seats, as a part that a charter can hold. */
function partOf(count: number, seats: number): string {
  const whole = Math.min(seats, 100)
  return `${Math.min(whole, Math.ceil((count * whole) / seats))}/${whole}`
}

function optionsOf(core: Core, request: Request): ConveneOptions {
  const { keepers, leaveOut = [], termDays, allowFloors, fill, rotate, expect, rotations } = request
  const known = [...core.ledger.graph.keys()].map((key) => nameOf(core, key))
  const keyOf = (name: string): string => pick(known, name, say('assembliesOfFederation')).key
  return {
    termDays,
    expect,
    rotations,
    excludeServed: request.excludeServed,
    balance: request.balance,
    rotate: rotate !== undefined && rotate >= 1 ? partOf(rotate, core.profile.seats) : rotate,
    fill: fill && rotate === undefined,
    keepers: keepers?.map(keyOf),
    leaveOut: leaveOut.map(keyOf),
    allow: allowFloors && { floors: allowFloors },
  }
}

export function openRound(core: Core, request: Request): Signed[] {
  const options = optionsOf(core, request)
  return joinOpenRound(core, request) ?? convene(core.actor, options)
}

export interface Preview extends Outline, Terms {
  /** True for a fill that has no new link to seat, and nobody to add from this roster. */
  changesNothing: boolean
  /** Those that it goes on without, with the assemblies that they host. */
  leftOut: string[]
  /** How many other programs' operators it asks. */
  othersAsked: number
  /** The assemblies of this program that it would seat before anyone else has joined them. */
  unjoined: string[]
  /** The last day of the longest running term that it would end early. */
  cutsTermUntil: string | null
}

/** Describes the round that this request would open. The draft charter is signed, but never stored or sent. */
export function previewRound(core: Core, request: Request): Preview {
  const charter = draft(core.actor, optionsOf(core, request))
  const fault = charter.balance && core.actor.kindsUnder(charter).fault
  if (fault) throw kindsError(fault)
  const terms = termsOf(core, { charter, enrolments: [] }, true)
  const changesNothing = charter.purpose === 'fill' && terms.changes.length === 0
  const { records } = core.ledger
  const programs = new Set([...consentersOf(core, charter)].map((key) => programOf(charter, key)))
  programs.delete(programOf(charter, core.key))
  const ends = (charter.purpose === 'draw' ? peopledIn(charter) : [])
    .flatMap(({ key }) => sittingIn(records, charter, key)?.charter.term.until ?? [])
    .filter((until) => until >= core.actor.today)
  return {
    ...outlineOf(core, charter),
    ...terms,
    changesNothing,
    leftOut: charter.leftOut.map(({ name }) => name).sort(),
    othersAsked: programs.size,
    unjoined: unjoined(core).flatMap(({ key, name }) => (entryOf(charter, key) ? name : [])),
    cutsTermUntil: ends.sort().at(-1) ?? null,
  }
}

export const balanceInput = {
  balance: featuresInput,
  mappings: z.optional(z.array(z.strictObject({ feature: text, cell: z.optional(text), to: z.nullable(text) }))),
  forget: flag,
}

type BalanceRequest = InputOf<typeof balanceInput>

export interface Balancing {
  features: FeatureReading[]
  /** The roster's columns. */
  headings: string[]
  /** How many of our people have a kind that nobody else on our roster has. */
  alone: number
  /** Why a round with these features could not enter our roster. */
  fault: Message | null
}

type Wanted = (string | Feature)[]

const maxMappings = 1000

/** The features of the term that we sit under. */
function sittingFeatures(core: Core): Feature[] | undefined {
  return ownTerm(core)?.own.charter.balance
}

/** Settles the values of these features, and remembers any column that was named in place of the usual one. */
function chooseFeatures(core: Core, wanted: Wanted, given: Mapping[] = [], forget = false): Promise<Feature[]> {
  return core.exclusive(async () => {
    const [headings, stored = []] = [headingsOf(core), core.local.mappings]
    const kept = forget ? [] : stored
    const mappings = withMappings(kept, [...columnsNamed(wanted, headings, kept), ...given])
    ensure(mappings.length <= maxMappings, 'limit-exceeded', say('balanceTooManyMappings', { limit: maxMappings }))
    await loadColumns(core, wanted.map(nameIn), mappings)
    const features = featuresFrom(wanted, columnsOf(core), mappings)
    checkMappings(given, features, headings)
    if (JSON.stringify(mappings) !== JSON.stringify(stored)) await core.commit({ local: { mappings } })
    return features
  })
}

/** With no `balance`, it is about the round on offer, or else the sitting term, or else gender and age. */
export async function balanceOf(core: Core, { balance, mappings, forget }: BalanceRequest): Promise<Balancing> {
  const offered = balance ? undefined : core.standing.offer?.charter
  const wanted = balance ?? offered?.balance ?? sittingFeatures(core) ?? ['gender', 'age']
  const chosen = await chooseFeatures(core, wanted, mappings, forget)
  const { features, letters, fault = null } = ownKinds(core, chosen, offered?.term.from ?? core.actor.today)
  return { features, headings: headingsOf(core), alone: aloneIn(letters), fault }
}
