// A draw from one spreadsheet, open or sealed, as `assembly draw` and `assembly seal` make it.

import { sourceSaid } from '../../audit/sealed/phrases.js'
import { ensure } from '../../errors.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import { readFederation, type Sheet } from '../../roster/federation.js'
import type { Person } from '../../roster/model/person.js'
import { caveatsSaid } from '../../round/caveats.js'
import type { Outcome } from '../../round/outcome.js'
import type { Census } from '../../selection/census/check-census.js'
import { type AssemblyReport, describe } from '../../selection/census/describe.js'
import type { Plan } from '../../selection/plan-schema.js'
import { plan } from '../../selection/planner.js'
import { partDone } from '../../selection/progress.js'
import { drawSheet, populationOf, seedFrom } from '../../sheet/open-draw.js'
import {
  drawSealedFile,
  isPanelFile,
  readSealedFile,
  rotationNotes,
  type SealedFile,
  sealedReceipts,
  sealFill,
  sealSheet,
  seedWarnings,
  setupOf,
  sittingIn,
} from '../../sheet/sealing.js'
import { sourceFrom } from '../../sheet/seed-source.js'
import type { PanelFile } from '../../sheet/targets/sealed-panel.js'
import type { OnProgress } from './calls.js'
import { readInput } from './files.js'
import type { PanelDraw } from './panel-jobs.js'
import {
  type Previewed,
  previewed,
  published,
  type Refill,
  readJson,
  type SealedSheet,
  type Seeding,
  type SheetDraw,
  type SheetFiles,
  type Sitter,
  sealedSheet,
} from './sheet-files.js'

export interface SheetPreview extends Previewed {
  assemblies: AssemblyReport[]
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
  return { seed, guarantees: outcome.plan.guarantees, caveats: caveatsSaid(outcome), assemblies }
}

export async function previewSheet(files: SheetFiles & { askedRows: number[] }): Promise<SheetPreview> {
  const sheet = await readSheet({ ...files, options: { ...files.options, rowOutcomes: true, asksLater: true } })
  // The screen says this in its own way, with buttons.
  const warnings = sheet.warnings.filter(({ code }) => code !== 'assembliesUnlinked')
  return { ...previewed({ ...sheet, warnings }, files.askedRows), assemblies: describe(populationOf(sheet).census) }
}

export async function drawOpenly(input: SheetFiles & { seed: string }, onProgress: OnProgress): Promise<SheetDraw> {
  seedFrom(input.seed)
  const { outcome, people, seedText } = await drawSheet(await readSheet(input), input.seed, planWith(onProgress))
  return drawOf(seedText, outcome, people)
}

export async function seal(input: SheetFiles & Seeding, onProgress: OnProgress): Promise<SealedSheet> {
  const source = sourceFrom(input.seeding)
  const file = await sealSheet(await readSheet(input), planWith(onProgress), source)
  return sealedSheet(file, caveatsSaid(setupOf(file)))
}

async function readSealed(file: File): Promise<SealedFile | PanelFile> {
  const value = await readJson(file)
  return (isPanelFile(value) ? (await import('../../sheet/targets/sealed-panel.js')).readPanelFile : readSealedFile)(
    value,
    file.name,
  )
}

export async function sitting({
  file,
  transcript,
}: Pick<Refill, 'file' | 'transcript'>): Promise<{ people: Sitter[]; version: number; isPanel: boolean }> {
  const sealed = await readSealed(file)
  const people: Sitter[] = [...sittingIn<Person>(sealed, await readJson(transcript)).keys()]
  people.sort((first, second) =>
    (first.name ?? first.id).localeCompare(second.name ?? second.id, undefined, { numeric: true }),
  )
  return { people, version: sealed.version, isPanel: 'opening' in sealed }
}

export async function refill(input: Refill & Seeding, onProgress: OnProgress): Promise<SealedSheet> {
  ensure(input.leaving.length > 0 || input.renew, 'usage', say('nobodyLeaves'))
  const sealed = await readSealed(input.file)
  if ('opening' in sealed) return (await import('./panel-jobs.js')).refillPanel(sealed, input, onProgress)
  const refilling = { transcript: await readJson(input.transcript), leaving: input.leaving, renew: input.renew }
  const file = await sealFill(
    sealed,
    { ...refilling, onProgress: (each) => onProgress(partDone(each)) },
    sourceFrom(input.seeding),
  )
  return sealedSheet(file, [...rotationNotes(file), ...caveatsSaid(setupOf(file))])
}

/** The seed that a sealed file calls for, if it says. */
export async function seedDue({ file }: { file: File }): Promise<{ due?: Saying }> {
  const { source } = (await readSealed(file)).seal
  return { due: source ? sourceSaid(source) : undefined }
}

export async function drawSealed({ file, seed }: { file: File; seed: string }): Promise<SheetDraw | PanelDraw> {
  const sealed = await readSealed(file)
  if ('opening' in sealed) return (await import('./panel-jobs.js')).drawSealedPanel(sealed, seed)
  const { outcome, people, transcript, seedText } = drawSealedFile(sealed, seed)
  return {
    ...drawOf(seedText, outcome, people),
    caveats: [...seedWarnings(sealed, seedText), ...caveatsSaid(outcome)],
    sealed: published(sealed, transcript, sealedReceipts(sealed)),
  }
}
