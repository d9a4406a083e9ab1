// What passes between the spreadsheet's screens and their jobs.

import { fingerprintOfSealed } from '../../audit/audit.js'
import type { SealedTranscript } from '../../audit/seal.js'
import { encodeTranscript } from '../../audit/transcript.js'
import type { Saying } from '../../messages/saying.js'
import { parseJson } from '../../records/fields.js'
import type { Receipt } from '../../roster/exports.js'
import type { Person } from '../../roster/model/person.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import type { Seated } from '../../round/outcome.js'
import type { Guarantees } from '../../selection/methods/guarantees.js'
import { type AnySealedFile, seedWarnings } from '../../sheet/sealing.js'
import { announcementOf, type SourceOptions } from '../../sheet/seed-source.js'
import type { PanelReport } from '../../sheet/targets/report.js'
import { readInput } from './files.js'

export interface SheetFiles {
  members: File
  assemblies?: File
  seats?: number
  options: RosterOptions
}

export interface SealedSheet {
  fingerprint: string
  announcement: Saying
  contents: string
  /** 0 for the draw, and else the number of the fill. */
  stage: number
  plan?: PanelReport
  caveats: Saying[]
}

export interface SheetDraw {
  seed: string
  guarantees: Guarantees
  caveats: Saying[]
  assemblies: (Seated & { people: Person[] })[]
  /** `code` is the transcript's own short fingerprint. */
  sealed?: { fingerprint: string; code: string; transcript: string; receipts: Receipt[] }
}

export interface Seeding {
  seeding: SourceOptions
}

export interface Refill {
  file: File
  transcript: File
  targets?: File
  /** Ids. */
  leaving: string[]
  renew?: string
}

export type Sitter = Person & { row?: number | null }

export async function readJson(file: File): Promise<unknown> {
  return parseJson((await readInput(file)).bytes)
}

export function sealedSheet(file: AnySealedFile, caveats: Saying[]): SealedSheet {
  const { fingerprint, seal, before } = file
  return {
    fingerprint,
    announcement: announcementOf(fingerprint, seal.source),
    contents: JSON.stringify(file),
    stage: before ? before.fills.length + 1 : 0,
    caveats: [...seedWarnings(file), ...caveats],
  }
}

export function published(
  { fingerprint }: AnySealedFile,
  transcript: SealedTranscript<object, object>,
  receipts: Receipt[],
): SheetDraw['sealed'] {
  return { fingerprint, code: fingerprintOfSealed(transcript), transcript: encodeTranscript(transcript), receipts }
}
