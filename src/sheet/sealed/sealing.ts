// The organiser's private side of a sealed draw: the people behind the tickets. See protocol/sealed.md.

import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { readTranscript } from '../../core/audit/audit.js'
import {
  basisAfter,
  type DrawSeal,
  drawSealed,
  type FillSeal,
  fingerprintOf,
  type SealedDraw,
  type SealedTranscript,
  sealedPopulation,
  sealedSchemas,
  sealSchemas,
  seedTextSchema,
  setUpSeal,
} from '../../core/audit/seal.js'
import { seedTextFrom } from '../../core/audit/sealed/seed-text.js'
import type { Source } from '../../core/audit/sealed/source.js'
import { latestDoubts } from '../../core/audit/sealed/story.js'
import { lastOutcomeIn } from '../../core/audit/sealed-steps.js'
import { hashRoundKey, ticketOf } from '../../core/crypto/tickets.js'
import { planFill } from '../../core/old-versions/filling/fill-plan.js'
import { rotationOf } from '../../core/old-versions/round/by-lot.js'
import type { Outcome, Setup } from '../../core/old-versions/round/outcome.js'
import { checkShape, hex32, isObject, longList } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { receiptsFor } from '../../core/report/receipt.js'
import { Steps } from '../../core/report/report.js'
import type { Census } from '../../core/selection/census/check-census.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import type { Plan } from '../../core/selection/plan-schema.js'
import { planByLot, type RotationOptions } from '../../core/selection/rotate.js'
import { partToRenew } from '../../core/selection/rotation/form.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import type { Receipt } from '../../roster/exports.js'
import type { Sheet } from '../../roster/federation.js'
import { findOne, identifierOf, type Person } from '../../roster/people/person.js'
import { Checklist } from './checklist.js'
import { clockWarnings } from './seed-source.js'

export const format = 'federated-assemblies/sealed'
const words = z.optional(z.string())
export const personFields = { id: z.string(), name: words, email: words, phone: words, shared: words }

/** What the schema asks of a person, without the copy that it makes of each. */
function isPerson(value: unknown): boolean {
  if (!isObject(value) || typeof value.id !== 'string') return false
  for (const key in value) {
    if (!Object.hasOwn(personFields, key) || (typeof value[key] !== 'string' && value[key] !== undefined)) return false
  }
  return true
}

function sealedFileSchema(version: 1 | 2): z.ZodMiniType<SealedFile> {
  return z.strictObject({
    format: z.literal(format),
    version: z.literal(version),
    key: hex32,
    people: longList(z.strictObject(personFields), limits.maxRoundTickets, (some) => some.every(isPerson)),
    seal: z.union(sealSchemas[version]),
    fingerprint: hex32,
    before: z.nullable(sealedSchemas[version]),
  })
}

export interface SealedFile<Draw = DrawSeal, Fill = FillSeal, Member = Person> {
  format: typeof format
  version: 1 | 2
  key: string
  people: Member[]
  seal: Draw | Fill
  fingerprint: string
  /** For a fill: the draw that it follows. */
  before: SealedTranscript<Draw, Fill> | null
}

/** Of a federation, or of a panel. */
export type AnySealedFile = SealedFile<{ source?: Source | null }, { source?: Source | null }>

const peopleAtOnce = 128

/** Each step over a million people is quicker when it is done for many of them before the next. */
function* inBatches(people: Person[]): Generator<Person[]> {
  for (let start = 0; start < people.length; start += peopleAtOnce) yield people.slice(start, start + peopleAtOnce)
}

function ticketsUnder(key: string): (person: Person) => string {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  return (person) => ticketOf(roundKey, identifierOf(scope, person))
}

export function ticketsOf<Member extends Person>(key: string, people: Member[]): Map<Member, string> {
  const ticketFor = ticketsUnder(key)
  return new Map(people.map((person) => [person, ticketFor(person)]))
}

export function peopleByTicket<Member extends Person>({
  key,
  people,
}: {
  key: string
  people: Member[]
}): Map<string, Member> {
  return new Map([...ticketsOf(key, people)].map(([person, ticket]) => [ticket, person]))
}

export async function sealSheet(
  sheet: Sheet,
  plan: (census: Census) => Promise<Plan>,
  source: Source | null,
): Promise<SealedFile> {
  const key = bytesToHex(randomBytes(32))
  const { rosters } = sheet
  // A roster repeats nobody, so with only one there is no need to keep track of who has been met.
  const people = rosters.length === 1 ? rosters[0] : [...new Set(rosters.flat())]
  const known = rosters.length === 1 ? undefined : ticketsOf(key, people)
  const ticketFor = known ? (person: Person): string => known.get(person) as string : ticketsUnder(key)
  const assemblies = sheet.assemblies.map(({ id, seats, children }, position) => ({
    ...{ name: id, seats, children },
    // The copies lie in memory in their new order, which makes each later pass over a million several times quicker.
    tickets: structuredClone(sortedTexts(rosters[position].map(ticketFor))),
  }))
  const seal = { assemblies, excluded: sheet.excluded, plan: await plan(sealedPopulation(assemblies).census), source }
  // A fingerprint must never be announced for something that an auditor would refuse.
  checkShape(sealSchemas[2][0], seal, say('theSealedDraw'))
  return { format, version: 2, key, people, seal, fingerprint: fingerprintOf(seal), before: null }
}

export function readSealedAs<File extends AnySealedFile>(
  schemaOf: (version: 1 | 2) => z.ZodMiniType<File>,
  value: unknown,
  name: string,
): File {
  ensure(isObject(value) && value.format === format, 'file-unreadable', say('notASealedFile', { file: name }))
  ensure(
    value.version === 1 || value.version === 2,
    'version-newer',
    say('fileVersionNewer', { file: name, version: String(value.version) }),
  )
  checkShape(schemaOf(value.version), value, name)
  ensure(
    fingerprintOf(value.seal) === value.fingerprint,
    'fingerprint-mismatch',
    say('sealedFileChanged', { file: name }),
  )
  return value
}

/** Whether it is of a draw to targets, which targets/sealed-panel.ts reads. */
export function isPanelFile(value: unknown): boolean {
  return isObject(value) && 'opening' in value
}

export function readSealedFile(value: unknown, name: string): SealedFile {
  return readSealedAs(sealedFileSchema, value, name)
}

/** The transcript, if its last stage is what `file` sealed. It has yet to be audited. */
export function drawnFrom<File extends AnySealedFile>(file: File, transcript: unknown): NonNullable<File['before']> {
  const read = readTranscript(transcript)
  ensure(
    read.kind === 'sealed' && (read.fills.at(-1) ?? read).fingerprint === file.fingerprint,
    'fingerprint-mismatch',
    say('transcriptOfOtherSeal'),
  )
  return read as NonNullable<File['before']>
}

/** Those whom the file's transcript says are seated, with their tickets. */
export function sittingIn<Member extends Person>(
  file: AnySealedFile & { people: Member[] },
  transcript: unknown,
): Map<Member, string> {
  const drawn = drawnFrom(file, transcript)
  const seated = new Set((drawn.fills.at(-1) ?? drawn).seats.flatMap((assembly) => assembly.seated))
  return new Map([...ticketsOf<Member>(file.key, file.people)].filter(([, ticket]) => seated.has(ticket)))
}

function outcomeOf(transcript: SealedTranscript): Outcome {
  return lastOutcomeIn(new Steps(), transcript)
}

export function setupOf({ seal, before }: SealedFile): Setup {
  return setUpSeal(seal, before ? outcomeOf(before) : undefined)
}

export interface Refilling extends RotationOptions {
  /** The draw of the sealed file. */
  transcript: unknown
  leaving: string[]
  /** The part of all the seats to draw again by lot. */
  renew?: string | number
}

/** Seals the refilling of some people's seats, or a rotation. */
export async function sealFill(
  file: SealedFile,
  { transcript, leaving, renew, ...watching }: Refilling,
  source: Source | null,
): Promise<SealedFile> {
  ensure(file.version > 1 || !source, 'usage', say('oldSealFixesNoSeed'))
  ensure(file.version > 1 || renew === undefined, 'usage', say('oldSealCannotRotate'))
  const before = drawnFrom(file, transcript)
  const outcome = outcomeOf(before)
  const sitting = [...sittingIn(file, before)].map(([person, ticket]) => ({ ...person, ticket }))
  const vacated = [...new Set(leaving.map((text) => findOne(sitting, text, say('withASeat')).ticket))].sort()
  const basis = basisAfter(outcome, vacated, file.version, renew === undefined ? undefined : partToRenew(renew))
  const rotation = rotationOf(outcome.population, basis)
  const seal = {
    after: bytesToHex(outcome.seed),
    vacated,
    plan: rotation ? await planByLot(outcome.population, rotation, watching) : planFill(outcome.population, basis),
    ...(file.version > 1 && { source }),
  }
  checkShape(sealSchemas[file.version][1], seal as unknown, say('theSealedFill'))
  return { ...file, seal, fingerprint: fingerprintOf(seal), before }
}

/** What the audit will doubt, told while there is still time to seal again. With `seedText`, it is being drawn. */
export function seedWarnings({ seal, fingerprint, before }: AnySealedFile, seedText?: string): Message[] {
  const doubts = latestDoubts([...(before ? [before, ...before.fills] : []), { seal, fingerprint, seedText }])
  const isDrawing = seedText !== undefined
  return [
    ...doubts.flatMap(({ code, saying }) => (isDrawing && code === 'seed-form-open' ? [] : saying)),
    ...clockWarnings(seal.source, isDrawing),
  ]
}

export function seedTextFor({ seal: { source } }: AnySealedFile, typed: string): string {
  const seedText = source === undefined ? typed : seedTextFrom(typed, source)
  ensure(seedTextSchema.safeParse(seedText).success, 'usage', say('seedNotOneLine'))
  return seedText
}

/** `people` has those whom the outcome names, by their tickets. */
export function drawSealedFile(
  file: SealedFile,
  typed: string,
): SealedDraw & { people: Map<string, Person>; seedText: string } {
  const seedText = seedTextFor(file, typed)
  const before = file.before ? { transcript: file.before, outcome: outcomeOf(file.before) } : undefined
  const drawn = drawSealed(file.seal, seedText, before)
  const { population, assemblies, basis } = drawn.outcome
  const named = new Set([...assemblies.flatMap(({ seated }) => seated), ...(basis?.declined ?? [])])
  const entered = new Checklist(population.members)
  const people = new Map<string, Person>()
  const ticketFor = ticketsUnder(file.key)
  for (const some of inBatches(file.people)) {
    const tickets = some.map(ticketFor)
    entered.tick(tickets)
    for (const [place, ticket] of tickets.entries()) if (named.has(ticket)) people.set(ticket, some[place])
  }
  ensure(entered.isDone, 'fingerprint-mismatch', say('sealedPeopleChanged', { file: say('theSealedFile') }))
  return { ...drawn, people, seedText }
}

export function* eachReceipt({ key, people, version }: AnySealedFile): Generator<Receipt> {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  for (const some of inBatches(people)) {
    const identifiers = some.map((person) => identifierOf(scope, person))
    const receipts = receiptsFor(roundKey, identifiers, version)
    yield* some.map(({ id, name, email, phone }, place) => ({ id, name, email, phone, receipt: receipts[place] }))
  }
}

export function sealedReceipts(file: AnySealedFile): Receipt[] {
  return [...eachReceipt(file)]
}
