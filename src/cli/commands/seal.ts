import type { Source } from '../../audit/sealed/source.js'
import { jsonPieces } from '../../crypto/json.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import { partDone } from '../../selection/progress.js'
import {
  type AnySealedFile,
  isPanelFile,
  readSealedFile,
  rotationNotes,
  type SealedFile,
  sealFill,
  sealSheet,
  seedWarnings,
  setupOf,
} from '../../sheet/sealing.js'
import { announcementOf, type SourceOptions, sourceFrom } from '../../sheet/seed-source.js'
import { panelReport } from '../../sheet/targets/report.js'
import { type PanelFile, plannedIn, readPanelFile, sealPanelFill, sealPool } from '../../sheet/targets/sealed-panel.js'
import { readJson, refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { withProgress } from '../terminal/progress.js'
import { choosesPeople, isPool, planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
import { planLines } from '../views/panel.js'
import { caveatLines } from '../views/seats.js'
import { inputFile, readPoolSheet, watched } from './panel.js'

interface Options extends SheetOptions, SourceOptions {
  out: string
  force?: boolean
  sealed?: string
  fill?: string
  vacate?: string[]
  rotate?: number
  byLot?: boolean
}

/** A sealed file, with what is to be shown of its plan. */
interface Made {
  file: AnySealedFile
  plan: object
  lines: string[]
}

function ofFederation(file: SealedFile): Made {
  const { guarantees } = file.seal.plan
  const caveats = caveatsOf(setupOf(file))
  return {
    file,
    plan: { guarantees, caveats },
    lines: [
      `In this plan ${describeGuarantees(guarantees)}.`,
      ...rotationNotes(file).map(inEnglish),
      ...caveatLines(caveats),
    ],
  }
}

function ofPanel(file: PanelFile): Made {
  const plan = panelReport(plannedIn(file))
  return { file, plan, lines: planLines(plan) }
}

async function sealDraw(path: string, options: Options, source: Source | null): Promise<Made> {
  if (isPool(options)) {
    const sheet = await readPoolSheet(path, options)
    return ofPanel(await watched((watching) => sealPool(sheet, source, watching)))
  }
  const sheet = await readSheet(path, options)
  return ofFederation(await sealSheet(sheet, (census) => planWithProgress(census, options.method), source))
}

async function make(path: string | undefined, options: Options): Promise<Made> {
  const { sealed, fill, vacate = [], rotate, byLot = false } = options
  const isRefill = vacate.length > 0 || rotate !== undefined
  const source = sourceFrom(options)
  ensure(
    rotate === undefined ? !byLot : byLot && rotate < 1,
    'usage',
    'A sealed draw rotates only by lot, and by a part of its seats. Give both, as in --rotate 1/3 --by-lot.',
  )
  if (path !== undefined && !sealed && !fill && !isRefill) return sealDraw(path, options, source)
  ensure(
    path === undefined && sealed && fill && isRefill,
    'usage',
    'Give a members file. Or, to fill vacancies, give all of --sealed FILE, --fill TRANSCRIPT and --vacate PERSON or --rotate PART.',
  )
  const [value, transcript] = [await readJson(sealed), await readJson(fill)]
  if (!isPanelFile(value)) {
    ensure(!isPool(options), 'usage', `${sealed} was not drawn to targets, so its vacancies cannot be filled to them.`)
    const earlier = readSealedFile(value, sealed)
    const refilling = { transcript, leaving: vacate, renew: rotate }
    return ofFederation(
      await withProgress('Planning', (show) =>
        sealFill(earlier, { ...refilling, onProgress: (each) => show(partDone(each)) }, source),
      ),
    )
  }
  ensure(
    !byLot,
    'usage',
    'A panel drawn to targets cannot rotate by lot, since its chances are not equal. Use --vacate.',
  )
  ensure(
    !choosesPeople(options),
    'usage',
    `${sealed} already fixes the people and the seats. A fill can change only --targets.`,
  )
  const vacancies = { transcript, leaving: vacate, targets: await inputFile(options.targets), warnings: [] }
  const file = await watched((watching) => sealPanelFill(readPanelFile(value, sealed), vacancies, source, watching))
  note(...warnings(vacancies.warnings))
  return ofPanel(file)
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { out } = options
  refuseToOverwrite(out, options.force)
  const { file, plan, lines } = await make(path, options)
  await writeOutput(out, jsonPieces(file), { isPrivate: true })
  const { fingerprint } = file
  const { source = null } = file.seal
  const cautions = seedWarnings(file).map(inEnglish)
  const announcement = inEnglish(announcementOf(fingerprint, source))
  note(...warnings(cautions))
  if (file.seal.source === null) note('To fix the form, seal with --dice or --numbers, --source and --at.')
  report(options, { fingerprint, out, ...plan, source, announcement, warnings: cautions }, () => [
    `Sealed. ${lines[0]}`,
    ...lines.slice(1),
    '',
    `Fingerprint: ${fingerprint}`,
    '',
    source
      ? `1. Announce this: ${announcement}`
      : '1. Announce the fingerprint, where the seed will come from, and exactly how it will be written.',
    `2. Once the seed is known: assembly draw --sealed ${out} --seed "THE SEED" --out transcript.json`,
    `Keep ${out} private: it holds the names.`,
  ])
}
