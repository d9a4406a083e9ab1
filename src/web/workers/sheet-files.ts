// What passes between the spreadsheet's screens and their jobs.

import { fingerprintOfSealed } from '../../audit/audit.js'
import type { SealedTranscript } from '../../audit/seal.js'
import { encodeTranscript } from '../../audit/transcript.js'
import type { Saying } from '../../messages/saying.js'
import { parseJson } from '../../records/fields.js'
import { textOfFile } from '../../records/file-text.js'
import type { Receipt } from '../../roster/exports.js'
import type { Sheet } from '../../roster/federation.js'
import type { Person } from '../../roster/model/person.js'
import type { Account, RosterOptions, RowOutcome } from '../../roster/model/reading.js'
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

export interface Previewed {
  summary: Saying
  findings: Account['findings']
  /** Those that are not among the findings. */
  warnings: Saying[]
  /** By row, counted from 0. Only the rows in question are there. */
  outcomes: RowOutcome[]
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
  /** `code` is the transcript's own short fingerprint. `file` is the sealed one, which a replacement will need. */
  sealed?: { fingerprint: string; code: string; transcript: string; receipts: Receipt[]; file?: File }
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
  return parseJson(textOfFile((await readInput(file)).bytes))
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

/** `askedRows` were in question before, and stay in view once they are answered for. */
export function previewed(
  {
    summary,
    warnings,
    findings = [],
    rowOutcomes = [],
  }: Pick<Sheet, 'summary' | 'warnings' | 'findings' | 'rowOutcomes'>,
  askedRows: number[],
): Previewed {
  const outcomes: RowOutcome[] = []
  for (const row of [...askedRows, ...findings.flatMap(({ rows = [] }) => rows)])
    outcomes[row - 1] = rowOutcomes[row - 1]
  const asked = new Set(findings.map(({ saying }) => saying))
  return { summary, findings, outcomes, warnings: warnings.filter((warning) => !asked.has(warning)) }
}
