// The organiser's private side of a sealed draw: the people behind the tickets. See protocol/sealed.md.
import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { examine, readTranscript } from '../audit/audit.js'
import { receiptFor } from '../audit/receipt.js'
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
} from '../audit/seal.js'
import { seedTextFrom } from '../audit/sealed/seed-text.js'
import type { Source } from '../audit/sealed/source.js'
import { latestDoubts } from '../audit/sealed/story.js'
import { hashRoundKey, ticketOf } from '../crypto/tickets.js'
import { ensure } from '../errors.js'
import { checkShape, hex32, isObject } from '../records/fields.js'
import type { Receipt } from '../roster/exports.js'
import type { Sheet } from '../roster/federation.js'
import { findOne } from '../roster/lookup.js'
import type { Person } from '../roster/model/person.js'
import { identifierOf } from '../roster/model/person.js'
import type { Census } from '../selection/census/check-census.js'
import type { Plan } from '../selection/plan-schema.js'
import { planFill } from '../selection/term/fill-plan.js'
import { clockWarnings } from './seed-source.js'

const format = 'federated-assemblies/sealed'
const words = z.optional(z.string())

function sealedFileSchema(version: 1 | 2): z.ZodMiniType<SealedFile> {
  return z.strictObject({
    format: z.literal(format),
    version: z.literal(version),
    key: hex32,
    people: z.array(z.strictObject({ id: z.string(), name: words, email: words, phone: words, shared: words })),
    seal: z.union(sealSchemas[version]),
    fingerprint: hex32,
    before: z.nullable(sealedSchemas[version]),
  })
}

export interface SealedFile {
  format: typeof format
  version: 1 | 2
  key: string
  people: Person[]
  seal: DrawSeal | FillSeal
  fingerprint: string
  /** For a fill: the draw that it follows. */
  before: SealedTranscript | null
}

function ticketsOf(key: string, people: Person[]): Map<Person, string> {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  return new Map(people.map((person) => [person, ticketOf(roundKey, identifierOf(scope, person))]))
}

function peopleByTicket({ key, people }: SealedFile): Map<string, Person> {
  return new Map([...ticketsOf(key, people)].map(([person, ticket]) => [ticket, person]))
}

export async function sealSheet(
  sheet: Sheet,
  plan: (census: Census) => Promise<Plan>,
  source: Source | null,
): Promise<SealedFile> {
  const key = bytesToHex(randomBytes(32))
  const people = [...new Set(sheet.rosters.flat())]
  const tickets = ticketsOf(key, people)
  const assemblies = sheet.assemblies.map(({ id, seats, children }, position) => ({
    ...{ name: id, seats, children },
    tickets: sheet.rosters[position].map((person) => tickets.get(person) as string).sort(),
  }))
  const seal = { assemblies, excluded: sheet.excluded, plan: await plan(sealedPopulation(assemblies).census), source }
  // A fingerprint must never be announced for something that an auditor would refuse.
  checkShape(sealSchemas[2][0], seal, 'The sealed draw')
  return { format, version: 2, key, people, seal, fingerprint: fingerprintOf(seal), before: null }
}

export function readSealedFile(value: unknown, name: string): SealedFile {
  ensure(
    isObject(value) && value.format === format,
    'file-unreadable',
    `${name} is not a sealed file. One is made by \`assembly seal\`.`,
  )
  ensure(
    value.version === 1 || value.version === 2,
    'version-newer',
    `${name} is of version ${value.version}, and this program reads up to version 2. Update it.`,
  )
  checkShape(sealedFileSchema(value.version), value, name)
  ensure(
    fingerprintOf(value.seal) === value.fingerprint,
    'fingerprint-mismatch',
    `${name} has been changed since it was sealed.`,
  )
  return value
}

/** Seals the refilling of some people's seats. `transcript` is the draw of `file`. */
export function sealFill(file: SealedFile, transcript: unknown, leaving: string[], source: Source | null): SealedFile {
  ensure(
    file.version > 1 || !source,
    'usage',
    'This draw was sealed in version 1, which cannot fix the form of a seed. Leave those options off, and announce exactly how the seed will be written.',
  )
  const { outcome, round } = examine(transcript)
  const before = readTranscript(transcript)
  ensure(
    before.kind === 'sealed' && round === file.fingerprint,
    'fingerprint-mismatch',
    'The transcript was not drawn from this sealed file. Give the latest of each.',
  )
  const seated = new Set(outcome.assemblies.flatMap((assembly) => assembly.seated))
  const sitting = [...peopleByTicket(file)].flatMap(([ticket, person]) =>
    seated.has(ticket) ? { ...person, ticket } : [],
  )
  const vacated = [...new Set(leaving.map((text) => findOne(sitting, text, 'with a seat').ticket))].sort()
  const seal = {
    after: bytesToHex(outcome.seed),
    vacated,
    plan: planFill(outcome.population, basisAfter(outcome, vacated)),
    ...(file.version > 1 && { source }),
  }
  return { ...file, seal, fingerprint: fingerprintOf(seal), before }
}

/** What the audit will doubt, told while there is still time to seal again. With `seedText`, it is being drawn. */
export function seedWarnings({ seal, fingerprint, before }: SealedFile, seedText?: string): string[] {
  const doubts = latestDoubts([...(before ? [before, ...before.fills] : []), { seal, fingerprint, seedText }])
  const isDrawing = seedText !== undefined
  return [
    ...doubts.flatMap(({ code, text }) => (isDrawing && code === 'seed-form-open' ? [] : text)),
    ...clockWarnings(seal.source, isDrawing),
  ]
}

export function drawSealedFile(
  file: SealedFile,
  typed: string,
): SealedDraw & { people: Map<string, Person>; seedText: string } {
  const { source } = file.seal
  const seedText = source === undefined ? typed : seedTextFrom(typed, source)
  ensure(
    seedTextSchema.safeParse(seedText).success,
    'usage',
    'The seed must be one line of text, of 1 to 1,000 characters.',
  )
  const before = file.before ? { transcript: file.before, outcome: examine(file.before).outcome } : undefined
  const drawn = drawSealed(file.seal, seedText, before)
  const people = peopleByTicket(file)
  const isWhole = drawn.outcome.population.members.every((tickets) => tickets.every((ticket) => people.has(ticket)))
  ensure(isWhole, 'fingerprint-mismatch', 'The people in the sealed file have been changed since it was sealed.')
  return { ...drawn, people, seedText }
}

export function sealedReceipts({ key, people }: SealedFile): Receipt[] {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  return people.map((person) => {
    const { id, name, email, phone } = person
    return { id, name, email, phone, receipt: receiptFor(roundKey, identifierOf(scope, person)) }
  })
}
