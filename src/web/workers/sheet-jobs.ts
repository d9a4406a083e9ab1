// A draw from one spreadsheet, open or sealed, as `assembly draw` and `assembly seal` make it.

import { setUpSeal } from '../../audit/seal.js'
import { describeSource } from '../../audit/sealed/source.js'
import { encodeTranscript } from '../../audit/transcript.js'
import { parseJson } from '../../records/fields.js'
import type { Receipt } from '../../roster/exports.js'
import { readFederation, type Sheet } from '../../roster/federation.js'
import type { Person } from '../../roster/model/person.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import { caveatsOf } from '../../round/caveats.js'
import type { Outcome, Seated } from '../../round/outcome.js'
import type { Census } from '../../selection/census/check-census.js'
import { type AssemblyReport, describe } from '../../selection/census/describe.js'
import type { Guarantees } from '../../selection/methods/guarantees.js'
import type { Plan } from '../../selection/plan-schema.js'
import { plan } from '../../selection/planner.js'
import { partDone } from '../../selection/progress.js'
import { drawSheet, populationOf, seedFrom } from '../../sheet/open-draw.js'
import {
  drawSealedFile,
  readSealedFile,
  type SealedFile,
  sealedReceipts,
  sealSheet,
  seedWarnings,
} from '../../sheet/sealing.js'
import { announcementOf, type SourceOptions, sourceFrom } from '../../sheet/seed-source.js'
import type { OnProgress } from './calls.js'
import { readInput } from './files.js'

export interface SheetFiles {
  members: File
  assemblies?: File
  seats?: number
  options: RosterOptions
}

export interface SheetPreview extends Pick<Sheet, 'summary' | 'warnings'> {
  assemblies: AssemblyReport[]
}

export interface SealedSheet {
  fingerprint: string
  announcement: string
  contents: string
  caveats: string[]
}

export interface SheetDraw {
  seed: string
  guarantees: Guarantees
  caveats: string[]
  assemblies: (Seated & { people: Person[] })[]
  sealed?: { fingerprint: string; transcript: string; receipts: Receipt[] }
}

async function readSheet({ members, assemblies, seats, options }: SheetFiles): Promise<Sheet> {
  return readFederation(await readInput(members), assemblies && (await readInput(assemblies)), { ...options, seats })
}

function planWith(onProgress: OnProgress): (census: Census) => Promise<Plan> {
  return (census) => plan(census, { onProgress: (progress) => onProgress(partDone(progress)) })
}

function drawOf(seed: string, outcome: Outcome, people: Map<string, Person>): SheetDraw {
  const assemblies = outcome.assemblies.map((assembly) => ({
    ...assembly,
    people: assembly.seated.map((id) => people.get(id) ?? { id }),
  }))
  return { seed, guarantees: outcome.plan.guarantees, caveats: caveatsOf(outcome), assemblies }
}

export async function previewSheet(files: SheetFiles): Promise<SheetPreview> {
  const sheet = await readSheet(files)
  return { summary: sheet.summary, warnings: sheet.warnings, assemblies: describe(populationOf(sheet).census) }
}

export async function drawOpenly(input: SheetFiles & { seed: string }, onProgress: OnProgress): Promise<SheetDraw> {
  seedFrom(input.seed)
  const { outcome, people } = await drawSheet(await readSheet(input), input.seed, planWith(onProgress))
  return drawOf(input.seed, outcome, people)
}

export async function seal(
  input: SheetFiles & { seeding: SourceOptions },
  onProgress: OnProgress,
): Promise<SealedSheet> {
  const source = sourceFrom(input.seeding)
  const file = await sealSheet(await readSheet(input), planWith(onProgress), source)
  return {
    fingerprint: file.fingerprint,
    announcement: announcementOf(file.fingerprint, source),
    contents: JSON.stringify(file),
    caveats: [...seedWarnings(file), ...caveatsOf(setUpSeal(file.seal))],
  }
}

async function readSealed(file: File): Promise<SealedFile> {
  return readSealedFile(parseJson((await readInput(file)).bytes), file.name)
}

/** The seed that a sealed file calls for, if it says. */
export async function seedDue({ file }: { file: File }): Promise<{ due?: string }> {
  const { source } = (await readSealed(file)).seal
  return { due: source ? describeSource(source) : undefined }
}

export async function drawSealed({ file, seed }: { file: File; seed: string }): Promise<SheetDraw> {
  const sealed = await readSealed(file)
  const { outcome, people, transcript, seedText } = drawSealedFile(sealed, seed)
  const { fingerprint } = sealed
  return {
    ...drawOf(seedText, outcome, people),
    caveats: [...seedWarnings(sealed, seedText), ...caveatsOf(outcome)],
    sealed: { fingerprint, transcript: encodeTranscript(transcript), receipts: sealedReceipts(sealed) },
  }
}
