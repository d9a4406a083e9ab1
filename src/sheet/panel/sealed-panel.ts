// The organiser's private side of a sealed draw to targets. See "Draws to targets" in protocol/sealed.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { haveSameTargets, panelStagesIn } from '../../core/audit/panel-steps.js'
import { fingerprintOf, type PanelTranscript, sealedSeed, transcriptWith } from '../../core/audit/seal.js'
import {
  countsIn,
  type Opening,
  openingSchema,
  openPanel,
  type PanelFillSeal,
  type PanelOutcome,
  type PanelSeal,
  type PanelSetup,
  panelSealSchemas,
  panelSeats,
  poolCommitment,
  poolOf,
  type Standing,
  seatPanel,
  setUpPanel,
  standingAfter,
  targetsCommitment,
} from '../../core/audit/sealed/panel.js'
import type { Source } from '../../core/audit/sealed/source.js'
import { checkShape, count } from '../../core/records/fields.js'
import { Steps } from '../../core/report/report.js'
import { type Fraction, toNumber } from '../../core/selection/arithmetic/fraction.js'
import { type Feature, poolSchema, type Volunteer } from '../../core/selection/targets/pool.js'
import type { Shortfall } from '../../core/selection/targets/search/plan-panel.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { InputFile } from '../../roster/federation.js'
import { sortOut, stopFor } from '../../roster/formats/question.js'
import { eachReceipt, sittingIn, ticketsIn } from '../sealed/people.js'
import type { PanelReceipt } from '../sealed/receipts.js'
import {
  drawnFrom,
  format,
  inEveryFile,
  personFields,
  readSealedFile,
  type SealedFile,
  seedTextFor,
} from '../sealed/sealed-file.js'
import { expectedFrom, type Terms } from '../sealed/terms.js'
import type { HomeRule } from './households.js'
import { findEntrant } from './pool-file.js'
import { searchPanels, type Watching } from './quick-panel.js'
import { type Drawn, namedUnder, type Planned } from './report.js'
import { featureKey, readTargets, valueKey } from './targets-file.js'
import type { Entrant, PoolSheet } from './volunteers.js'

export interface PanelFile extends SealedFile<PanelSeal | PanelFillSeal, PanelTranscript, Entrant> {
  /** Its people are parallel to `people`. */
  opening: Opening
  /** The latest targets, with their flex. */
  features: Feature[]
  columns: string[]
  onePer: string[]
  homes?: HomeRule
  isAnonymous: boolean
  shortfall?: Shortfall
}

const panelFileSchema = (version: number) =>
  z.strictObject({
    ...inEveryFile,
    version: z.literal([2, 3]),
    people: z.array(z.strictObject({ ...personFields, row: z.nullable(count), cells: z.array(z.string()) })),
    seal: z.union(panelSealSchemas[version === 3 ? 3 : 2]),
    opening: openingSchema,
    features: poolSchema.shape.features,
    columns: z.array(z.string()),
    onePer: z.array(z.string()),
    homes: z.optional(z.strictObject({ main: count, readAs: z.array(z.tuple([z.string(), z.string()])) })),
    isAnonymous: z.boolean(),
    shortfall: z.optional(z.object({ settled: z.number(), people: z.number(), next: z.number(), ceiling: z.number() })),
  })

export function readPanelFile(value: unknown, name: string): PanelFile {
  const file = readSealedFile<PanelFile>(value, name, panelFileSchema)
  ensure(
    ticketsIn(file).join() === file.opening.people.map(({ ticket }) => ticket).join(),
    'fingerprint-mismatch',
    say('sealedPeopleChanged', { file: name }),
  )
  return file
}

/** The people as the opening lists them. Households are numbered, so that it holds no address. */
export function openedPeople(tickets: string[], volunteers: Volunteer[]): Opening['people'] {
  const homes = new Map<string, number>()
  return volunteers.map(({ values, household }, person) => {
    if (household !== undefined && !homes.has(household)) homes.set(household, homes.size)
    return {
      ticket: tickets[person],
      values,
      household: household === undefined ? null : (homes.get(household) as number),
    }
  })
}

/** What the seal of a draw and that of a fill both hold. */
async function sealedLottery(
  opening: Opening,
  features: Feature[],
  seats: number,
  standing: Standing,
  watching: Watching,
) {
  const bounds = features.map(({ targets }) => targets.map(({ min, max }) => ({ min, max })))
  const pool = { ...poolOf(opening, bounds, seats, standing), features }
  const { lottery, groups, shortfall } = await searchPanels(pool, watching)
  const ticketOf = (person: number): string => opening.people[person].ticket
  const grouped = new Set(groups.flat())
  const barred = pool.people.flatMap(({ status }, person) => (status || grouped.has(person) ? [] : ticketOf(person)))
  return {
    shortfall,
    common: { lottery, barred, targets: bounds, groups: groups.map((members) => members.map(ticketOf)) },
  }
}

export async function sealPool(sheet: PoolSheet, terms: Terms, watching: Watching): Promise<PanelFile> {
  const { pool, columns, onePer, homes, isAnonymous } = sheet
  const { features } = pool
  const [key, salt] = [randomBytes(32), randomBytes(32)].map(bytesToHex)
  // Sorted by ticket, so that a position gives nothing away about a person.
  const entries = ticketsIn({ version: 3, key, before: null, people: sheet.people })
    .map((ticket, at) => ({ person: sheet.people[at], ticket, volunteer: pool.people[at] }))
    .sort((first, second) => (first.ticket < second.ticket ? -1 : 1))
  const tickets = entries.map(({ ticket }) => ticket)
  const volunteers = entries.map(({ volunteer }) => volunteer)
  const opening = {
    salt,
    features: features.map(({ name, targets }) => ({ name, values: targets.map(({ value }) => value) })),
    people: openedPeople(tickets, volunteers),
    targets: [],
  }
  checkShape(openingSchema, opening, say('thePool'))
  const kept = entries.flatMap(({ ticket, volunteer }) => (volunteer.status === 'kept' ? ticket : []))
  const { common, shortfall } = await sealedLottery(opening, features, pool.seats, { kept, declined: [] }, watching)
  const seal = {
    pool: poolCommitment(opening),
    features: countsIn(opening),
    excluded: sheet.excluded.length,
    kept,
    ...common,
    source: terms.source,
    expected: expectedFrom(terms),
  }
  // A fingerprint must never be announced for something that an auditor would refuse.
  checkShape(panelSealSchemas[3][0], seal, say('theSealedDraw'))
  const head = { format, version: 3, key, seal, fingerprint: fingerprintOf(seal), before: null } as const
  const people = entries.map(({ person: { other: _, ...person } }) => person)
  return { ...head, opening, features, columns, onePer, homes, isAnonymous, shortfall, people }
}

export function panelIn(file: PanelFile, transcript: unknown): (Entrant & { ticket: string })[] {
  return sittingIn(file, transcript) as (Entrant & { ticket: string })[]
}

function panelOutcomeOf(transcript: PanelTranscript): PanelOutcome {
  return panelStagesIn(new Steps(), transcript).at(-1) as PanelOutcome
}

/** New bounds, in the order of the features and values that were sealed. */
async function changedTargets(
  sealed: Feature[],
  file: InputFile,
  seats: number,
  { warnings, options = {} }: PanelVacancies,
): Promise<Feature[]> {
  const read = await readTargets(file, seats, options.encoding)
  const doubts = sortOut(read.doubts, options)
  stopFor(file.name, doubts.questions)
  warnings.push(...read.warnings, ...doubts.warnings.map(({ saying }) => saying))
  const entriesOf = (features: Feature[]) =>
    features.flatMap(({ name, targets }) =>
      targets.map((each) => [`${featureKey(name)}\n${valueKey(each.value)}`, each] as const),
    )
  const given = new Map(entriesOf(read.features))
  ensure(
    given.size === entriesOf(sealed).length && entriesOf(sealed).every(([key]) => given.has(key)),
    'targets-invalid',
    say('targetsOtherFeatures', { file: file.name }),
  )
  return sealed.map((feature) => ({
    name: feature.name,
    targets: entriesOf([feature]).map(([key, own]) => ({ ...(given.get(key) ?? own), value: own.value })),
  }))
}

interface PanelVacancies {
  /** The draw of the sealed file. */
  transcript: unknown
  leaving: string[]
  /** In place of the sealed ones, for when those can no longer be met. */
  targets?: InputFile
  options?: RosterOptions
  warnings: Message[]
}

export async function sealPanelFill(
  file: PanelFile,
  vacancies: PanelVacancies,
  source: Source,
  watching: Watching,
): Promise<PanelFile> {
  const { transcript, leaving, targets, warnings } = vacancies
  const before = drawnFrom(file, transcript)
  const outcome = panelOutcomeOf(before)
  const sitting = panelIn(file, before)
  const vacated = [...new Set(leaving.map((text) => findEntrant(sitting, text, say('withASeat')).ticket))].sort()
  const features = targets ? await changedTargets(file.features, targets, outcome.seats, vacancies) : file.features
  const standing = standingAfter(outcome, vacated)
  const { common, shortfall } = await sealedLottery(file.opening, features, outcome.seats, standing, watching)
  // A panel of version 2 goes on in that version, whose seals hold only a commitment to their targets.
  const isHidden = file.version === 2
  const stated = isHidden ? targetsCommitment(file.opening, common.targets) : common.targets
  const seal = { after: bytesToHex(outcome.seed), vacated, ...common, targets: stated, source }
  const isChanged = !haveSameTargets(seal, file.seal)
  if (isChanged) warnings.push(say('targetsChangeAnnounced'))
  const opening = {
    ...file.opening,
    targets: [...file.opening.targets, ...(isChanged && isHidden ? [common.targets] : [])],
  }
  return { ...file, opening, features, shortfall, seal, fingerprint: fingerprintOf(seal), before }
}

/** The pool and the chances in a sealed file. Throws if the seal or its opening fails the audit. */
export function plannedIn(file: PanelFile): Planned & { setup: PanelSetup } {
  const { seal, before, opening, people, columns, isAnonymous, shortfall } = file
  const setup = setUpPanel(seal, before ? panelOutcomeOf(before) : undefined)
  const chances = opening.people.map(({ ticket }) => toNumber(setup.chances.get(ticket) as Fraction))
  return { setup, pool: openPanel(setup, opening), people, columns, isAnonymous, shortfall, chances, excluded: [] }
}

export function drawPanelFile(file: PanelFile, typed: string): Drawn & { transcript: PanelTranscript } {
  const { version, seal, fingerprint, before, opening } = file
  const seedText = seedTextFor(file, typed)
  const planned = plannedIn(file)
  const outcome = seatPanel(planned.setup, sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: bytesToHex(outcome.seed), seats: panelSeats(outcome) }
  const seated = new Set(outcome.seated)
  return {
    ...planned,
    seed: seedText,
    seated: opening.people.flatMap(({ ticket }, person) => (seated.has(ticket) ? person : [])),
    transcript: transcriptWith<PanelTranscript>(version, stage, before),
  }
}

/** Everyone's receipt, with their row and their chance before any fill. */
export function receiptsOf(file: PanelFile): PanelReceipt[] {
  const [receipts, whole] = [[...eachReceipt(file)], namedUnder(file.columns)]
  const { chances } = setUpPanel(file.before?.seal ?? file.seal)
  return file.opening.people
    .map(({ ticket }, at) => ({
      ...receipts[at],
      ...whole(file.people[at]),
      chance: toNumber(chances.get(ticket) as Fraction),
    }))
    .sort((first, second) => (first.row ?? 0) - (second.row ?? 0))
}
