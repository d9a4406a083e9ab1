import { examine } from '../../audit/audit.js'
import { setUpSeal } from '../../audit/seal.js'
import { ensure } from '../../errors.js'
import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import { readSealedFile, type SealedFile, sealFill, sealSheet, seedWarnings } from '../../sheet/sealing.js'
import { announcementOf, type SourceOptions, sourceFrom } from '../../sheet/seed-source.js'
import { readJson, refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
import { caveatLines } from '../views/seats.js'

interface Options extends SheetOptions, SourceOptions {
  out: string
  force?: boolean
  sealed?: string
  fill?: string
  vacate?: string[]
}

async function make(path: string | undefined, options: Options): Promise<SealedFile> {
  const { sealed, fill, vacate, method } = options
  const source = sourceFrom(options)
  if (path !== undefined && !sealed && !fill && !vacate) {
    return sealSheet(await readSheet(path, options), (census) => planWithProgress(census, method), source)
  }
  ensure(
    path === undefined && sealed && fill && vacate,
    'usage',
    'Give a members file. Or, to fill vacancies, give all of --sealed FILE, --fill TRANSCRIPT and --vacate PERSON.',
  )
  return sealFill(readSealedFile(await readJson(sealed), sealed), await readJson(fill), vacate, source)
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { out } = options
  refuseToOverwrite(out, options.force)
  const file = await make(path, options)
  const { fingerprint, seal, before } = file
  const caveats = caveatsOf(setUpSeal(seal, before ? examine(before).outcome : undefined))
  await writeOutput(out, JSON.stringify(file), { isPrivate: true })
  const { source = null } = seal
  const cautions = seedWarnings(file)
  const announcement = announcementOf(fingerprint, source)
  note(...warnings(cautions))
  if (seal.source === null) note('To fix the form, seal with --dice or --numbers, --source and --at.')
  report(
    options,
    { fingerprint, out, guarantees: seal.plan.guarantees, caveats, source, announcement, warnings: cautions },
    () => [
      `Sealed. In this plan ${describeGuarantees(seal.plan.guarantees)}.`,
      `Fingerprint: ${fingerprint}`,
      '',
      source
        ? `1. Announce this: ${announcement}`
        : '1. Announce the fingerprint, where the seed will come from, and exactly how it will be written.',
      `2. Once the seed is known: assembly draw --sealed ${out} --seed "THE SEED" --out transcript.json`,
      `Keep ${out} private: it holds the names.`,
      ...caveatLines(caveats),
    ],
  )
}
