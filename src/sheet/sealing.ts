// The organiser's private side of a sealed draw: the people behind the tickets. See "Sealed draws" in protocol/transcript.md.
import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { examine, readTranscript } from '../audit/audit.js'
import { receiptFor } from '../audit/receipt.js'
import {
  basisAfter,
  drawSealed,
  fingerprintOf,
  type SealedDraw,
  sealedPopulation,
  sealedTranscriptSchema,
  sealSchema,
  seedTextSchema,
} from '../audit/seal.js'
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

const format = 'federated-assemblies/sealed'
const words = z.optional(z.string())

const sealedFileSchema = z.strictObject({
  format: z.literal(format),
  version: z.literal(1),
  key: hex32,
  people: z.array(z.strictObject({ id: z.string(), name: words, email: words, phone: words, shared: words })),
  seal: sealSchema,
  fingerprint: hex32,
  /** For a fill: the draw that it follows. */
  before: z.nullable(sealedTranscriptSchema),
})

export type SealedFile = z.output<typeof sealedFileSchema>

function ticketsOf(key: string, people: Person[]): Map<Person, string> {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  return new Map(people.map((person) => [person, ticketOf(roundKey, identifierOf(scope, person))]))
}

function peopleByTicket({ key, people }: SealedFile): Map<string, Person> {
  return new Map([...ticketsOf(key, people)].map(([person, ticket]) => [ticket, person]))
}

export async function sealSheet(sheet: Sheet, plan: (census: Census) => Promise<Plan>): Promise<SealedFile> {
  const key = bytesToHex(randomBytes(32))
  const people = [...new Set(sheet.rosters.flat())]
  const tickets = ticketsOf(key, people)
  const assemblies = sheet.assemblies.map(({ id, seats, children }, position) => ({
    ...{ name: id, seats, children },
    tickets: sheet.rosters[position].map((person) => tickets.get(person) as string).sort(),
  }))
  const seal = { assemblies, excluded: sheet.excluded, plan: await plan(sealedPopulation(assemblies).census) }
  // A fingerprint must never be announced for something that an auditor would refuse.
  checkShape(sealedTranscriptSchema.shape.seal, seal, 'The sealed draw')
  return { format, version: 1, key, people, seal, fingerprint: fingerprintOf(seal), before: null }
}

export function readSealedFile(value: unknown, name: string): SealedFile {
  ensure(
    isObject(value) && value.format === format,
    'file-unreadable',
    `${name} is not a sealed file. One is made by \`assembly seal\`.`,
  )
  ensure(
    value.version === 1,
    'version-newer',
    `${name} is of version ${value.version}, and this program reads version 1. Update it.`,
  )
  checkShape(sealedFileSchema, value, name)
  ensure(
    fingerprintOf(value.seal) === value.fingerprint,
    'fingerprint-mismatch',
    `${name} has been changed since it was sealed.`,
  )
  return value
}

/** Seals the refilling of some people's seats. `transcript` is the draw of `file`. */
export function sealFill(file: SealedFile, transcript: unknown, leaving: string[]): SealedFile {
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
  }
  return { ...file, seal, fingerprint: fingerprintOf(seal), before }
}

export function drawSealedFile(file: SealedFile, seedText: string): SealedDraw & { people: Map<string, Person> } {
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
  return { ...drawn, people }
}

export function sealedReceipts({ key, people }: SealedFile): Receipt[] {
  const roundKey = hexToBytes(key)
  const scope = hashRoundKey(roundKey)
  return people.map((person) => {
    const { id, name, email, phone } = person
    return { id, name, email, phone, receipt: receiptFor(roundKey, identifierOf(scope, person)) }
  })
}
