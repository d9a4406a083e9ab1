// A draw to targets, as `assembly plan`, `draw`, `seal` and `audit --sealed` make it.

import type { AuditReport } from '../../audit/report.js'
import { ensure } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import type { InputFile } from '../../roster/federation.js'
import { seedWarnings } from '../../sheet/sealing.js'
import { sourceFrom } from '../../sheet/seed-source.js'
import { monitor } from '../../sheet/targets/monitor.js'
import { drawPool, planPool } from '../../sheet/targets/open-panel.js'
import { readPool } from '../../sheet/targets/pool-file.js'
import { cellsIn, type PoolSheet } from '../../sheet/targets/pool-rows.js'
import { type PanelReport, type PanelResult, panelReport, panelResult, savedRows } from '../../sheet/targets/report.js'
import {
  drawPanelFile,
  type PanelFile,
  plannedIn,
  receiptsOf,
  sealPanelFill,
  sealPool,
} from '../../sheet/targets/sealed-panel.js'
import type { OnProgress } from './calls.js'
import { readInput } from './files.js'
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
  sealedSheet,
} from './sheet-files.js'

export interface PoolFiles extends SheetFiles {
  targets?: File
  accepted?: File
  onePer: string[]
}

export interface PanelDraw extends Pick<SheetDraw, 'sealed'> {
  result: PanelResult
  rows: ReturnType<typeof savedRows>
  /** Of a draw that is not sealed, for its replacements. */
  files?: PoolFiles
}

async function readIfGiven(file: File | undefined): Promise<InputFile | undefined> {
  return file && readInput(file)
}

async function read({ members, assemblies, targets, accepted, seats, onePer, options }: PoolFiles): Promise<PoolSheet> {
  const files = {
    members: await readInput(members),
    assemblies: await readIfGiven(assemblies),
    targets: await readIfGiven(targets),
    accepted: await readIfGiven(accepted),
  }
  return readPool(files, { ...options, seats, onePer })
}

/** The headings, from which those of a household are chosen. */
export async function poolColumns({ members, options }: Pick<SheetFiles, 'members' | 'options'>): Promise<string[]> {
  const { headings } = await cellsIn(await readInput(members), options)
  return [...new Set(headings.filter(Boolean))]
}

export async function previewPool(
  files: PoolFiles & { askedRows: number[] },
): Promise<Previewed & { features: string[] }> {
  const sheet = await read({ ...files, options: { ...files.options, asksLater: true } })
  return { ...previewed(sheet, files.askedRows), features: sheet.pool.features.map(({ name }) => name) }
}

export async function planPanel(files: PoolFiles, onProgress: OnProgress): Promise<PanelReport> {
  return panelReport(await planPool(await read(files), { onProgress }))
}

export async function drawPanel(
  { files, seed, earlier, leaving = [] }: { files: PoolFiles; seed: string; earlier?: PanelResult; leaving?: string[] },
  onProgress: OnProgress,
): Promise<PanelDraw> {
  ensure(!earlier || leaving.length > 0, 'usage', say('nobodyLeaves'))
  const { drawn, result } = await drawPool(
    await read(files),
    seed,
    { onProgress },
    earlier && { result: earlier, leaving },
  )
  return { result, files, rows: savedRows(drawn) }
}

function shown(file: PanelFile, warnings: Saying[] = []): SealedSheet {
  return { ...sealedSheet(file, warnings), plan: panelReport(plannedIn(file)) }
}

export async function sealPanel(input: PoolFiles & Seeding, onProgress: OnProgress): Promise<SealedSheet> {
  const source = sourceFrom(input.seeding)
  return shown(await sealPool(await read(input), source, { onProgress }))
}

export async function refillPanel(
  file: PanelFile,
  input: Refill & Seeding,
  onProgress: OnProgress,
): Promise<SealedSheet> {
  const [transcript, targets] = [await readJson(input.transcript), await readIfGiven(input.targets)]
  const vacancies = { transcript, targets, leaving: input.leaving, warnings: [] }
  return shown(await sealPanelFill(file, vacancies, sourceFrom(input.seeding), { onProgress }), vacancies.warnings)
}

export function drawSealedPanel(file: PanelFile, seed: string): PanelDraw {
  const drawn = drawPanelFile(file, seed)
  const result = panelResult(drawn)
  return {
    result: { ...result, ...withEnglish('caveats', [...seedWarnings(file, drawn.seed), ...result.caveatsSaid]) },
    rows: savedRows(drawn),
    sealed: published(file, drawn.transcript, receiptsOf(file)),
  }
}

export async function monitorPanel(
  { file, transcript }: { file: File; transcript: File },
  onProgress: OnProgress,
): Promise<AuditReport> {
  return monitor((await readInput(transcript)).bytes, { sealed: await readJson(file), name: file.name, onProgress })
}
