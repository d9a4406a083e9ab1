// The private file of a sealed draw. See protocol/sealed.md.

import * as z from 'zod/mini'
import { readTranscript } from '../../core/audit/audit.js'
import {
  fingerprintOf,
  isToTargets,
  lastStageOf,
  readSealedTranscript,
  type SealedTranscript,
  type Sourced,
  sealSchemas,
  seedTextSchema,
  stagesOf,
} from '../../core/audit/seal.js'
import { seedTextFrom } from '../../core/audit/sealed/source.js'
import { latestDoubts } from '../../core/audit/sealed/story.js'
import { checkShape, hex32, isObject, list, longList } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import type { Person } from '../../roster/people/person.js'
import { clockWarnings } from './terms.js'

export const format = 'federated-assemblies/sealed'
const words = z.optional(z.string())
export const personFields = { id: z.string(), name: words, email: words, phone: words, shared: words }

const person = z.union([z.string(), z.strictObject(personFields)])
const isPerson = (value: unknown): boolean => typeof value === 'string' || person.safeParse(value).success

type Version = SealedTranscript['version']

/** Each person's row, so that results can say who is meant. Its cells are joined by tabs to keep a large file quick. */
const rowsSchema = z.strictObject({
  numbers: longList(z.int(), limits.maxRoundTickets, (some) => some.every(Number.isSafeInteger)),
  headings: z.array(z.string()),
  lines: longList(z.string(), limits.maxRoundTickets, (some) => some.every((line) => typeof line === 'string')),
})

/** What the files of a federation and of a panel both have. `before` is checked as a transcript. */
export const inEveryFile = {
  format: z.literal(format),
  version: z.int(),
  key: hex32,
  title: words,
  fingerprint: hex32,
  before: z.nullable(z.looseObject({})),
}

function federationFileSchema(version: Version): z.ZodMiniType {
  return z.strictObject({
    ...inEveryFile,
    isStreamed: z.optional(z.boolean()),
    people: longList(person, limits.maxRoundTickets, (some) => some.every(isPerson)),
    rows: z.optional(rowsSchema),
    seal: z.union(sealSchemas[version]),
    leaving: z.optional(list(hex32, limits.maxPasses)),
  })
}

export interface SealedFile<Seal = Sourced, Before = SealedTranscript, Member = Person | string> {
  format: typeof format
  version: Version
  key: string
  /** Whether the openings go by the people's positions, and not by their identifiers. */
  isStreamed?: boolean
  people: Member[]
  rows?: z.output<typeof rowsSchema>
  /** Whose draw it is. */
  title?: string
  seal: Seal
  fingerprint: string
  /** For a later seal: the transcript that it follows. */
  before: Before | null
  /** The tickets of those who are to be passed over as soon as it is drawn. */
  leaving?: string[]
}

export function readSealedFile<File extends SealedFile>(
  value: unknown,
  name: string,
  schemaOf = federationFileSchema,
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
