import { resolve } from 'node:path'
import type { SealedTranscript } from '../../audit/seal.js'
import { ensure } from '../../errors.js'
import { drawRows } from '../../roster/exports.js'
import type { Person } from '../../roster/model/person.js'
import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import { Handover } from '../../round/handover.js'
import type { Outcome } from '../../round/outcome.js'
import { drawSheet, seedFrom } from '../../sheet/open-draw.js'
import { readJson, writeCsv, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { choosesPeople, isPool, planWithProgress, readSheet } from '../terminal/spreadsheet.js'
import { caveatLines, seatedLines } from '../views/seats.js'
import type { SavingOptions } from './panel.js'

interface Options extends SavingOptions {
  seed: string
  sealed?: string
  out?: string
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

/** Gives the commands for a panel, if that is what is drawn. */
async function panelCommands(
  isPanel: boolean,
  path: string,
  options: Options,
): Promise<typeof import('./panel.js') | undefined> {
  ensure(
    isPanel || [options.remaining, options.features].every((each) => each === undefined),
    'usage',
    '--remaining and --features are for a draw with --targets or --one-per. Use --selected or --csv for this one.',
  )
  const commands = isPanel || options.selected ? await import('./panel.js') : undefined
  commands?.refuseToReplace(options, [path, options.out, options.fill])
  return isPanel ? commands : undefined
}

async function drawOpenly(path: string, options: Options): Promise<void> {
  const { fill, vacate = [], method } = options
  ensure(
    options.out === undefined && options.features === undefined,
    'usage',
    'Only a sealed draw has a transcript. Run `assembly seal` first, or leave --out and --features off.',
  )
  ensure(
    fill !== undefined || vacate.length === 0,
    'usage',
    '--vacate needs --fill, with the --json output of the earlier draw.',
  )
  // An empty seed is refused before a long file is read.
  seedFrom(options.seed)
  const vacancies = fill === undefined ? undefined : { result: await readJson(fill), leaving: vacate }
  const panel = await panelCommands(isPool(options), path, options)
  if (panel) return panel.draw(path, options, vacancies)
  const sheet = await readSheet(path, options)
  const drawn = await drawSheet(sheet, options.seed, (census) => planWithProgress(census, method), vacancies)
  await show({ ...drawn, excluded: sheet.excluded }, options)
}

async function publish(transcript: SealedTranscript<object, object>, out: string | undefined): Promise<void> {
  const { fingerprintOfSealed } = await import('../../audit/audit.js')
  const { canonicalFile } = await import('../../crypto/json.js')
  if (out === undefined) return note('Add --out FILE for a transcript that others can audit.')
  await writeOutput(out, canonicalFile(transcript))
  note(
    `Wrote ${out}. It holds no names, so it can be published. Its fingerprint is ${fingerprintOfSealed(transcript)}.`,
  )
}

async function drawSealed(path: string, options: Options): Promise<void> {
  const { drawSealedFile, isPanelFile, readSealedFile, seedWarnings } = await import('../../sheet/sealing.js')
  const { seed, out, fill, vacate } = options
  ensure(
    !choosesPeople(options) && [options.targets, fill, vacate].every((each) => each === undefined),
    'usage',
    'A sealed file already fixes the people, the seats and the method. Give those options to `assembly seal`.',
  )
  ensure(
    out === undefined || resolve(out) !== resolve(path),
    'usage',
    'The transcript would replace the sealed file. Give --out another name.',
  )
  const value = await readJson(path)
  const panel = await panelCommands(isPanelFile(value), path, options)
  if (panel) {
    const { drawPanelFile, readPanelFile } = await import('../../sheet/targets/sealed-panel.js')
    const file = readPanelFile(value, path)
    const drawn = drawPanelFile(file, seed)
    const { panelResult } = await import('../../sheet/targets/report.js')
    const result = { fingerprint: file.fingerprint, ...panelResult(drawn) }
    note(...warnings(seedWarnings(file, drawn.seed)))
    await publish(drawn.transcript, out)
    if (options.features !== undefined) {
      await writeOutput(options.features, JSON.stringify({ opening: file.opening }), { isPrivate: true })
      note(`Wrote ${options.features}. It holds no names, but rare features can identify people.`)
    }
    return panel.show(drawn, result, options)
  }
  const file = readSealedFile(value, path)
  const { transcript, ...drawn } = drawSealedFile(file, seed)
  note(...warnings(seedWarnings(file, drawn.seedText)))
  await publish(transcript, out)
  await show({ ...drawn, excluded: transcript.seal.excluded, fingerprint: file.fingerprint }, options)
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { sealed } = options
  ensure((path === undefined) !== (sealed === undefined), 'usage', 'Give either a members file or --sealed FILE.')
  await (path === undefined ? drawSealed(sealed as string, options) : drawOpenly(path, options))
}

async function show({ outcome, people, excluded, seedText, fingerprint }: Drawn, options: Options): Promise<void> {
  const membersOf = (seated: Iterable<string>): Person[] =>
    [...seated].map((each) => people.get(each) ?? { id: each }).sort((first, second) => (first.id < second.id ? -1 : 1))
  const idsOf = (seated: Iterable<string>): string[] => membersOf(seated).map(({ id }) => id)
  const { guarantees } = outcome.plan
  const caveats = caveatsOf(outcome)
  if (options.json || options.csv) note(...caveatLines(caveats))
  const rows = () => drawRows(outcome.assemblies.map(({ name, seated }) => ({ name, people: membersOf(seated) })))
  if (options.selected) await writeCsv(rows(), options.selected)
  if (options.csv) return writeCsv(rows())
  const handover = new Handover(outcome, 0)
  const assemblies = outcome.assemblies.map(({ name, population, seats, odds, shares, seated }) => {
    const members = idsOf(seated)
    // A quick fill gives a vacated seat back to the children that it came through.
    const routes = new Map(handover.seatsIn(name).map(({ person, through }) => [people.get(person)?.id, through]))
    const through = fingerprint === undefined && shares.length > 0 ? members.map((id) => routes.get(id)) : undefined
    return { name, population, seats, odds, shares, members, through }
  })
  const declined = idsOf(outcome.basis?.declined ?? [])
  report(options, { seed: seedText, fingerprint, guarantees, caveats, excluded, declined, assemblies }, () => [
    `Drawn with the seed "${seedText}". In this draw ${describeGuarantees(guarantees)}.`,
    ...outcome.assemblies.flatMap((each) => seatedLines(each, membersOf(each.seated))),
    ...caveatLines(caveats),
  ])
}
