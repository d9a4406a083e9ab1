// The organiser's private side of a sealed draw: the people behind the tickets. See protocol/sealed.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { readTranscript } from '../../core/audit/audit.js'
import {
  fingerprintOf,
  hasLists,
  isToTargets,
  lastStageOf,
  readSealedTranscript,
  type SealedTranscript,
  type Sourced,
  sealSchemas,
  seedTextSchema,
  stagesOf,
} from '../../core/audit/seal.js'
import { seedTextFrom } from '../../core/audit/sealed/seed-text.js'
import { latestDoubts } from '../../core/audit/sealed/story.js'
import { hashRoundKey, ticketOf } from '../../core/crypto/tickets.js'
import { checkShape, hex32, isObject, list, longList } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { receiptsFor } from '../../core/report/receipt.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import type { Receipt } from '../../roster/exports.js'
import { identifierOf, type Person, withName } from '../../roster/people/person.js'
import { Checklist } from './checklist.js'
import { rowsSchema, type SealedRows, sourceAt } from './rows.js'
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

type Version = SealedTranscript['version']

/** `before` is checked as a transcript. */
function sealedFileSchema(version: Version): z.ZodMiniType {
  return z.strictObject({
    format: z.literal(format),
    version: z.literal(version),
    key: hex32,
    people: longList(z.strictObject(personFields), limits.maxRoundTickets, (some) => some.every(isPerson)),
    rows: z.optional(rowsSchema),
    title: words,
    seal: z.union(sealSchemas[version]),
    fingerprint: hex32,
    before: z.nullable(z.looseObject({})),
    leaving: z.optional(list(hex32, limits.maxPasses)),
  })
}

export interface SealedFile<Seal = Sourced, Before = SealedTranscript, Member = Person> {
  format: typeof format
  version: Version
  key: string
  people: Member[]
  rows?: SealedRows
  /** Whose draw it is. */
  title?: string
  seal: Seal
  fingerprint: string
  /** For a later seal: the transcript that it follows. */
  before: Before | null
  /** The tickets of those who are to be passed over as soon as it is drawn. */
  leaving?: string[]
}

/** What decides the tickets of a sealed file. */
type Keyed = Pick<SealedFile, 'version' | 'key' | 'before'>

const peopleAtOnce = 128

/** Each step over a million people is quicker when it is done for many of them before the next. */
function* inBatches(people: Person[]): Generator<[some: Person[], start: number]> {
  for (let start = 0; start < people.length; start += peopleAtOnce)
    yield [people.slice(start, start + peopleAtOnce), start]
}

/** People keep their tickets, so only those who were first sealed in version 3 have their names in them. */
function identifiersUnder({ version, key, before }: Keyed): (person: Person) => string {
  const scope = hashRoundKey(hexToBytes(key))
  const isNamed = before ? before.version === 3 && !(hasLists(before) && before.earlier) : version === 3
  return (person) => (isNamed ? withName(identifierOf(scope, person), person) : identifierOf(scope, person))
}

export function ticketsUnder(file: Keyed): (person: Person) => string {
  const [roundKey, identifierFor] = [hexToBytes(file.key), identifiersUnder(file)]
  return (person) => ticketOf(roundKey, identifierFor(person))
}

export function ticketsOf<Member extends Person>(file: Keyed, people: Member[]): Map<Member, string> {
  const ticketFor = ticketsUnder(file)
  return new Map(people.map((person) => [person, ticketFor(person)]))
}

export function peopleByTicket<Member extends Person>(file: Keyed & { people: Member[] }): Map<string, Member> {
  const ticketFor = ticketsUnder(file)
  return new Map(file.people.map((person) => [ticketFor(person), person]))
}

export function readSealedAs<File extends SealedFile>(
  schemaOf: (version: Version) => z.ZodMiniType,
  value: unknown,
  name: string,
): File {
  ensure(isObject(value) && value.format === format, 'file-unreadable', say('notASealedFile', { file: name }))
  const { version } = value
  ensure(
    version === 1 || version === 2 || version === 3,
    'version-newer',
    say('fileVersionNewer', { file: name, version: String(version) }),
  )
  checkShape(schemaOf(version), value, name)
  const file = value as unknown as File
  const before = file.before && readSealedTranscript({ ...file.before })
  // Only a federation can go on from an older version to this one.
  const isPanel = isPanelFile(value)
  const fits =
    !before || (isToTargets(before) === isPanel && (before.version === version || (version === 3 && !isPanel)))
  ensure(
    fits && fingerprintOf(file.seal) === file.fingerprint,
    'fingerprint-mismatch',
    say('sealedFileChanged', { file: name }),
  )
  return file
}

/** Whether it is of a draw to targets, which panel/sealed-panel.ts reads. */
export function isPanelFile(value: unknown): boolean {
  return isObject(value) && 'opening' in value
}

export function readSealedFile<File extends SealedFile>(value: unknown, name: string): File {
  return readSealedAs(sealedFileSchema, value, name)
}

/** The transcript, if its last stage is what `file` sealed. It has yet to be audited. */
export function drawnFrom<File extends SealedFile>(file: File, transcript: unknown): NonNullable<File['before']> {
  const read = readTranscript(transcript)
  ensure(
    read.kind === 'sealed' && lastStageOf(read).fingerprint === file.fingerprint,
    'fingerprint-mismatch',
    say('transcriptOfOtherSeal'),
  )
  return read as NonNullable<File['before']>
}

/** Those whom the file's transcript says are seated, with their tickets. */
export function sittingIn<Member extends Person>(
  file: SealedFile & { people: Member[] },
  transcript: unknown,
): Map<Member, string> {
  const drawn = drawnFrom(file, transcript)
  const seated = new Set(lastStageOf(drawn).seats.flatMap((assembly) => assembly.seated))
  const all = [...ticketsOf<Member>(file, file.people)]
  return new Map(
    all.flatMap(([person, ticket], at) =>
      seated.has(ticket) ? [[{ ...person, ...sourceAt(file.rows, at) }, ticket]] : [],
    ),
  )
}

/** What the audit will doubt, told while there is still time to seal again. With `seedText`, it is being drawn. */
export function seedWarnings({ seal, fingerprint, before }: SealedFile, seedText?: string): Message[] {
  const doubts = latestDoubts([...(before ? stagesOf(before) : []), { seal, fingerprint, seedText }])
  const isDrawing = seedText !== undefined
  return [
    ...doubts.flatMap(({ code, saying }) => (isDrawing && code === 'seed-form-open' ? [] : saying)),
    ...(isDrawing ? clockWarnings(seal.source) : []),
  ]
}

export function seedTextFor({ seal: { source } }: SealedFile, typed: string): string {
  const seedText = source === undefined ? typed : seedTextFrom(typed, source)
  ensure(seedTextSchema.safeParse(seedText).success, 'usage', say('seedNotOneLine'))
  return seedText
}

/** Those who hold the `named` tickets. It throws unless the file still has everyone who was `sealed`. */
export function peopleWith(file: SealedFile, sealed: string[][], named: ReadonlySet<string>): Map<string, Person> {
  const entered = new Checklist(sealed)
  const people = new Map<string, Person>()
  const ticketFor = ticketsUnder(file)
  for (const [some, start] of inBatches(file.people)) {
    const tickets = some.map(ticketFor)
    entered.tick(tickets)
    for (const [place, ticket] of tickets.entries())
      if (named.has(ticket)) people.set(ticket, { ...some[place], ...sourceAt(file.rows, start + place) })
  }
  ensure(entered.isDone, 'fingerprint-mismatch', say('sealedPeopleChanged', { file: say('theSealedFile') }))
  return people
}

export function* eachReceipt(file: SealedFile): Generator<Receipt> {
  const { key, people, version } = file
  const [roundKey, identifierFor] = [hexToBytes(key), identifiersUnder(file)]
  for (const [some, start] of inBatches(people)) {
    const identifiers = some.map(identifierFor)
    const receipts = receiptsFor(roundKey, identifiers, version)
    yield* some.map(({ id, name, email, phone }, place) => ({
      id,
      name,
      email,
      phone,
      receipt: receipts[place],
      ...sourceAt(file.rows, start + place),
    }))
  }
}

export function sealedReceipts(file: SealedFile): Receipt[] {
  return [...eachReceipt(file)]
}
