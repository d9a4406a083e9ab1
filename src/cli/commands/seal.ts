import { examine } from '../../audit/audit.js'
import { setUpSeal } from '../../audit/seal.js'
import { ensure } from '../../errors.js'
import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import { readSealedFile, type SealedFile, sealFill, sealSheet } from '../../sheet/sealing.js'
import { readJson, refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { report } from '../terminal/output.js'
import { planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
import { caveatLines } from '../views/seats.js'

interface Options extends SheetOptions {
  out: string
  force?: boolean
  sealed?: string
  fill?: string
  vacate?: string[]
}

async function make(path: string | undefined, options: Options): Promise<SealedFile> {
  const { sealed, fill, vacate, method } = options
  if (path !== undefined && !sealed && !fill && !vacate) {
    return sealSheet(await readSheet(path, options), (census) => planWithProgress(census, method))
  }
  ensure(
    path === undefined && sealed && fill && vacate,
    'usage',
    'Give a members file. Or, to fill vacancies, give all of --sealed FILE, --fill TRANSCRIPT and --vacate PERSON.',
  )
  return sealFill(readSealedFile(await readJson(sealed), sealed), await readJson(fill), vacate)
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { out } = options
  refuseToOverwrite(out, options.force)
  const file = await make(path, options)
  const { fingerprint, seal, before } = file
  const caveats = caveatsOf(setUpSeal(seal, before ? examine(before).outcome : undefined))
  await writeOutput(out, JSON.stringify(file), { isPrivate: true })
  report(options, { fingerprint, out, guarantees: seal.plan.guarantees, caveats }, () => [
    `Sealed. In this plan ${describeGuarantees(seal.plan.guarantees)}.`,
    `Fingerprint: ${fingerprint}`,
    '',
    '1. Announce the fingerprint, and where the seed will come from: dice in public, or a named lottery draw.',
    `2. Once the seed is known: assembly draw --sealed ${out} --seed "THE SEED" --out transcript.json`,
    `Keep ${out} private: it holds the names.`,
    ...caveatLines(caveats),
  ])
}
