import { ensure } from '../../errors.js'
import { drawRows } from '../../roster/exports.js'
import type { Person } from '../../roster/model/person.js'
import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import type { Outcome } from '../../round/outcome.js'
import { drawSheet, seedFrom } from '../../sheet/open-draw.js'
import { readJson, writeCsv, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
import { caveatLines, seatedLines } from '../views/seats.js'

interface Options extends SheetOptions {
  seed: string
  sealed?: string
  out?: string
  csv?: boolean
  fill?: string
  vacate?: string[]
}

interface Drawn {
  outcome: Outcome
  /** By ticket or by id, as the outcome knows them. */
  people: Map<string, Person>
  excluded: number
  /** As it was hashed. */
  seedText: string
  fingerprint?: string
}

async function drawOpenly(path: string, options: Options): Promise<Drawn> {
  const { fill, vacate = [], method } = options
  ensure(
    options.out === undefined,
    'usage',
    'Only a sealed draw has a transcript. Run `assembly seal` first, or leave --out off.',
  )
  ensure(
    fill !== undefined || vacate.length === 0,
    'usage',
    '--vacate needs --fill, with the --json output of the earlier draw.',
  )
  // An empty seed is refused before a long file is read.
  seedFrom(options.seed)
  const sheet = await readSheet(path, options)
  const vacancies = fill === undefined ? undefined : { result: await readJson(fill), leaving: vacate }
  const drawn = await drawSheet(sheet, options.seed, (census) => planWithProgress(census, method), vacancies)
  return { ...drawn, excluded: sheet.excluded, seedText: options.seed }
}

async function drawSealed(path: string, { seed, out, method, ...options }: Options): Promise<Drawn> {
  const { drawSealedFile, readSealedFile, seedWarnings } = await import('../../sheet/sealing.js')
  const { encodeTranscript } = await import('../../audit/transcript.js')
  const isFixed = [options.assembliesFile, options.seats, options.exclude, options.fill, options.vacate, method].every(
    (each) => each === undefined,
  )
  ensure(
    isFixed,
    'usage',
    'A sealed file already fixes the people, the seats and the method. Give those options to `assembly seal`.',
  )
  ensure(out !== path, 'usage', 'The transcript would replace the sealed file. Give --out another name.')
  const file = readSealedFile(await readJson(path), path)
  const { outcome, people, transcript, seedText } = drawSealedFile(file, seed)
  note(...warnings(seedWarnings(file, seedText)))
  if (out !== undefined) await writeOutput(out, encodeTranscript(transcript))
  note(
    out === undefined
      ? 'Add --out FILE for a transcript that others can audit.'
      : `Wrote ${out}. It holds no names, so it can be published.`,
  )
  return { outcome, people, seedText, excluded: transcript.seal.excluded, fingerprint: file.fingerprint }
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { sealed } = options
  ensure((path === undefined) !== (sealed === undefined), 'usage', 'Give either a members file or --sealed FILE.')
  const { outcome, people, excluded, seedText, fingerprint } = await (path === undefined
    ? drawSealed(sealed as string, options)
    : drawOpenly(path, options))
  const membersOf = (seated: Iterable<string>): Person[] =>
    [...seated].map((each) => people.get(each) ?? { id: each }).sort((first, second) => (first.id < second.id ? -1 : 1))
  const idsOf = (seated: Iterable<string>): string[] => membersOf(seated).map(({ id }) => id)
  const { guarantees } = outcome.plan
  const caveats = caveatsOf(outcome)
  if (options.json || options.csv) note(...caveatLines(caveats))
  if (options.csv) {
    return writeCsv(drawRows(outcome.assemblies.map(({ name, seated }) => ({ name, people: membersOf(seated) }))))
  }
  const assemblies = outcome.assemblies.map(({ name, population, seats, odds, shares, seated }) => ({
    ...{ name, population, seats, odds, shares },
    members: idsOf(seated),
  }))
  const declined = idsOf(outcome.basis?.declined ?? [])
  report(options, { seed: seedText, fingerprint, guarantees, caveats, excluded, declined, assemblies }, () => [
    `Drawn with the seed "${seedText}". In this draw ${describeGuarantees(guarantees)}.`,
    ...outcome.assemblies.flatMap((each) => seatedLines(each, membersOf(each.seated))),
    ...caveatLines(caveats),
  ])
}
