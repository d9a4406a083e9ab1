// A public draw on one machine: first a fingerprint that fixes everything, then a seed that nobody could foresee.
// These are the forms of its transcript. See "The file" in protocol/sealed.md.

import * as z from 'zod/mini'
import { type Message, say, verbatim } from '../../messages/message.js'
import { hashBytes, hashValue, utf8 } from '../crypto/hash.js'
import { type OldFill, oldFillShapes } from '../old-versions/sealed/index.js'
import { checkShape, hex32, isObject, list, text } from '../records/fields.js'
import { limits } from '../records/limits.js'
import { type PanelFillSeal, type PanelSeal, panelSealSchemas } from './sealed/panel.js'
import { type Source, sourceSchema } from './sealed/source.js'
import {
  changeSchema,
  type DrawSeal,
  drawSealSchema,
  drawShape,
  type LaterSeal,
  laterSealSchema,
  type SealedChange,
  type TermSeal,
} from './sealed/term.js'
import { seatsSchema, shortFingerprint, transcriptFormat } from './transcript.js'

export const seedTextSchema = text(1000)
const result = { fingerprint: hex32, seedText: seedTextSchema, seed: hex32, seats: seatsSchema }
const changes = { changes: list(changeSchema, limits.maxChanges) }

/** `inStage` is what the draw and each of its fills have beside a seal and its result. */
function sealedForm(version: number, [draw, fill]: readonly [z.ZodMiniType, z.ZodMiniType], inStage = {}) {
  return z.strictObject({
    format: z.literal(transcriptFormat),
    version: z.literal(version),
    kind: z.literal('sealed'),
    seal: draw,
    ...result,
    ...inStage,
    fills: list(z.strictObject({ seal: fill, ...result, ...inStage }), limits.maxAttempts),
  })
}

const maybeSource = { source: z.nullable(sourceSchema) }

/** By version: the first seal of a federation, and each later one. */
export const sealSchemas = {
  1: [z.strictObject(drawShape), z.strictObject(oldFillShapes[1])],
  2: [z.strictObject({ ...drawShape, ...maybeSource }), z.strictObject({ ...oldFillShapes[2], ...maybeSource })],
  3: [drawSealSchema, laterSealSchema],
} as const

export const sealedSchemas = {
  1: sealedForm(1, sealSchemas[1]),
  2: sealedForm(2, sealSchemas[2]),
  3: sealedForm(3, sealSchemas[3], changes),
}

/** `earlier` is checked as a transcript of its own version. */
export const upgradedSchema = z.extend(sealedForm(3, [laterSealSchema, laterSealSchema], changes), {
  earlier: z.unknown(),
})

export const panelSchemas = { 2: sealedForm(2, panelSealSchemas[2]), 3: sealedForm(3, panelSealSchemas[3]) }

/** A seal of version 1 has no source, and one of version 2 may have `null`. */
export type Sourced = { source?: Source | null }

/** The draw, or one of its fills. */
export type Stage<Seal = Sourced> = { seal: Seal } & z.output<z.ZodMiniObject<typeof result>>
export type TermStage = Stage<TermSeal> & { changes: SealedChange[] }

export interface SealedTranscript<Draw = Sourced, Fill = Sourced> extends Stage<Draw> {
  format: typeof transcriptFormat
  version: 1 | 2 | 3
  kind: 'sealed'
  fills: Stage<Fill>[]
}

export type OldDrawSeal = Pick<DrawSeal, keyof typeof drawShape> & Sourced
export type OldFillSeal = OldFill & Sourced
export type OldTranscript = SealedTranscript<OldDrawSeal, OldFillSeal>
export type PanelTranscript = SealedTranscript<PanelSeal, PanelFillSeal>

export interface TermTranscript extends SealedTranscript<TermSeal, LaterSeal> {
  changes: SealedChange[]
  fills: (Stage<LaterSeal> & TermStage)[]
  /** The transcript of version 1 or 2 that it goes on from. */
  earlier?: OldTranscript
}

export function isToTargets(transcript: { seal?: unknown }): transcript is PanelTranscript {
  return isObject(transcript.seal) && 'groups' in transcript.seal
}

export function hasLists(transcript: SealedTranscript): transcript is TermTranscript {
  return 'changes' in transcript
}

/** Says what to audit instead, to someone who has given the result of a draw or its private file. */
export function whyNoTranscript(value: unknown): Message {
  if (!isObject(value)) return say('notATranscript')
  if (typeof value.transcript === 'string')
    return verbatim('Give the field `transcript` of this object, and not all of it.')
  if ('sealed' in value || ('key' in value && 'seal' in value)) return say('sealedFileNoTranscript')
  const isPairs = (seats: unknown): boolean => Array.isArray(seats) && seats.every((seat) => Array.isArray(seat))
  const isSeats = Object.keys(value).length > 0 && Object.values(value).every(isPairs)
  return isSeats || ('seed' in value && 'declined' in value) ? say('resultNoTranscript') : say('notATranscript')
}

/** Checks the form alone. */
export function readSealedTranscript(value: Record<string, unknown>): SealedTranscript {
  const check = (schema: z.ZodMiniType, given: unknown): void => checkShape(schema, given, say('theTranscript'))
  const { version, earlier, seal } = value
  if (version !== 2 && version !== 3) check(sealedSchemas[1], value)
  else if (isToTargets({ seal })) check(panelSchemas[version], value)
  else if (version === 2 || earlier === undefined) check(sealedSchemas[version], value)
  else {
    check(upgradedSchema, value)
    check(sealedSchemas[isObject(earlier) && earlier.version === 2 ? 2 : 1], earlier)
  }
  return value as unknown as SealedTranscript
}

/** First to last, with those of the older transcript that it goes on from. */
export function stagesOf(transcript: SealedTranscript): Stage[] {
  const earlier = hasLists(transcript) ? transcript.earlier : undefined
  return [...(earlier ? stagesOf(earlier) : []), transcript, ...transcript.fills]
}

export function lastStageOf(transcript: SealedTranscript): Stage {
  return transcript.fills.at(-1) ?? transcript
}

export function fingerprintOf(seal: object): string {
  return hashValue('seal', seal)
}

/** Short enough to read aloud, and different for a copy that lacks a fill or a change. */
export function fingerprintOfSealed(transcript: SealedTranscript): string {
  const stages: (Stage & Partial<TermStage>)[] = [transcript, ...transcript.fills] as TermStage[]
  return shortFingerprint(stages.map(({ seed, changes }) => (changes ? [seed, changes] : seed)))
}

export function sealedSeed(fingerprint: string, seedText: string): Uint8Array {
  return hashBytes('sealed-seed', utf8(fingerprint + seedText))
}

/** The transcript of a draw, or of `before` and then a fill. */
export function transcriptWith<Transcript extends SealedTranscript>(
  version: SealedTranscript['version'],
  stage: Stage<Transcript['seal'] | Transcript['fills'][number]['seal']>,
  before?: Transcript | null,
): Transcript {
  if (before) return { ...before, fills: [...before.fills, stage] }
  return { format: transcriptFormat, version, kind: 'sealed', ...stage, fills: [] } as unknown as Transcript
}
