import { jsonPieces } from '../../core/crypto/json.js'
import { describeGuarantees } from '../../core/round/caveats.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { RefillRequest, SheetRequest } from '../../sheet/commands/requests.js'
import { type SheetCommands, sheetCommands } from '../../sheet/commands/table.js'
import type { SourceOptions } from '../../sheet/sealed/seed-source.js'
import { refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { choosesPeople, fileAt, requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { planLines } from '../views/panel.js'
import { caveatLines } from '../views/seats.js'

interface Options extends SheetOptions, SourceOptions {
  out: string
  force?: boolean
  sealed?: string
  fill?: string
  vacate?: string[]
  rotate?: number
  byLot?: boolean
}

function whatToSeal(path: string | undefined, options: Options): SheetRequest | RefillRequest {
  const { sealed, fill, vacate = [], rotate, byLot = false, targets, encoding } = options
  const isRefill = vacate.length > 0 || rotate !== undefined
  ensure(
    rotate === undefined ? !byLot : byLot && rotate < 1,
    'usage',
    'A sealed draw rotates only by lot, and by a part of its seats. Give both, as in --rotate 1/3 --by-lot.',
  )
  if (path !== undefined && !sealed && !fill && !isRefill) return requestOf(path, options)
  ensure(
    path === undefined && sealed && fill && isRefill,
    'usage',
    'Give a members file. Or, to fill vacancies, give all of --sealed FILE, --fill TRANSCRIPT and --vacate PERSON or --rotate PART.',
  )
  ensure(
    !choosesPeople(options),
    'usage',
    `${sealed} already fixes the people and the seats. A fill can change only --targets.`,
  )
  return {
    sealed: fileAt(sealed),
    transcript: fileAt(fill),
    targets: targets === undefined ? undefined : fileAt(targets),
    leaving: vacate,
    renew: rotate,
    options: { encoding },
  }
}

function shown(plan: Awaited<ReturnType<SheetCommands['seal']>>['plan']): { fields: object; lines: string[] } {
  if (plan.kind === 'panel') return { fields: plan.report, lines: planLines(plan.report) }
  const { guarantees, notes } = plan
  const caveats = plan.caveats.map(inEnglish)
  return {
    fields: { guarantees, caveats },
    lines: [`In this plan ${describeGuarantees(guarantees)}.`, ...notes.map(inEnglish), ...caveatLines(caveats)],
  }
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { out } = options
  refuseToOverwrite(out, options.force)
  const request = { ...whatToSeal(path, options), seeding: options }
  const { file, fingerprint, plan, ...made } = await watched(path ?? out, (watch) => sheetCommands.seal(request, watch))
  await writeOutput(out, jsonPieces(file), { isPrivate: true })
  const { source = null } = file.seal
  const { fields, lines } = shown(plan)
  const cautions = made.warnings.map(inEnglish)
  const announcement = inEnglish(made.announcement)
  note(...warnings(cautions))
  if (file.seal.source === null) note('To fix the form, seal with --dice or --numbers, --source and --at.')
  report(options, { fingerprint, out, ...fields, source, announcement, warnings: cautions }, () => [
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
