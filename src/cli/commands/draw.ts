import { resolve } from 'node:path'
import { canonicalFile } from '../../core/crypto/json.js'
import { describeGuarantees } from '../../core/round/caveats.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { drawRows } from '../../roster/exports.js'
import type { FederationDraw } from '../../sheet/commands/federation.js'
import type { PanelDraw } from '../../sheet/commands/panel.js'
import { sheetCommands } from '../../sheet/commands/table.js'
import { readJson, writeCsv, writeOutput } from '../terminal/files.js'
import { note, report, warnings } from '../terminal/output.js'
import { choosesPeople, fileAt, requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { resultLines } from '../views/panel.js'
import { caveatLines, seatedLines } from '../views/seats.js'

interface Options extends SheetOptions {
  seed: string
  sealed?: string
  out?: string
  fill?: string
  vacate?: string[]
  csv?: boolean
  selected?: string
  remaining?: string
  features?: string
}

export async function run(path: string | undefined, options: Options): Promise<void> {
  const { sealed } = options
  ensure((path === undefined) !== (sealed === undefined), 'usage', 'Give either a members file or --sealed FILE.')
  await (path === undefined ? drawSealed(sealed as string, options) : drawOpenly(path, options))
}

function refuseToReplace(path: string, { out, fill, targets, accepted, selected, remaining, features }: Options): void {
  const taken = new Set(
    [path, out, fill, targets, accepted].flatMap((each) => (each === undefined ? [] : resolve(each))),
  )
  for (const name of [selected, remaining, features].flatMap((each) => each ?? [])) {
    ensure(!taken.has(resolve(name)), 'usage', `${name} is also another file of this draw. Choose a new name for it.`)
    taken.add(resolve(name))
  }
}

function refusePanelOptions({ remaining, features }: Options): void {
  ensure(
    remaining === undefined && features === undefined,
    'usage',
    '--remaining and --features are for a draw with --targets or --one-per. Use --selected or --csv for this one.',
  )
}

async function drawOpenly(path: string, options: Options): Promise<void> {
  const { seed, fill, vacate = [] } = options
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
  refuseToReplace(path, options)
  const earlier = fill === undefined ? undefined : { result: await readJson(fill), leaving: vacate }
  const drawn = await watched(path, (watch) =>
    sheetCommands.draw({ ...requestOf(path, options), seed, earlier }, watch),
  )
  if (drawn.kind === 'panel') return showPanel(drawn, options)
  refusePanelOptions(options)
  await showFederation(drawn, options)
}

async function drawSealed(path: string, options: Options): Promise<void> {
  const { seed, out, fill, vacate, features } = options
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
  refuseToReplace(path, options)
  const { drawn, transcript, opening, fingerprint, ...made } = await sheetCommands.drawSealed({
    sealed: fileAt(path),
    seed,
  })
  if (!opening) refusePanelOptions(options)
  note(...warnings(made.warnings))
  if (out === undefined) note('Add --out FILE for a transcript that others can audit.')
  else {
    await writeOutput(out, canonicalFile(transcript))
    note(`Wrote ${out}. It holds no names, so it can be published. Its fingerprint is ${made.code}.`)
  }
  if (features !== undefined) {
    await writeOutput(features, JSON.stringify({ opening }), { isPrivate: true })
    note(`Wrote ${features}. It holds no names, but rare features can identify people.`)
  }
  await (drawn.kind === 'panel' ? showPanel(drawn, options, fingerprint) : showFederation(drawn, options, fingerprint))
}

async function showPanel({ result, rows }: PanelDraw, options: Options, fingerprint?: string): Promise<void> {
  for (const name of ['selected', 'remaining'] as const) if (options[name]) await writeCsv(rows[name], options[name])
  if (options.json || options.csv) note(...caveatLines(result.caveats))
  if (options.csv) return writeCsv(rows.selected)
  report(options, { fingerprint, ...result }, () => resultLines(result))
}

async function showFederation(drawn: FederationDraw, options: Options, fingerprint?: string): Promise<void> {
  const { seed, guarantees, excluded, declined } = drawn
  const caveats = drawn.caveats.map(inEnglish)
  if (options.json || options.csv) note(...caveatLines(caveats))
  if (options.selected) await writeCsv(drawRows(drawn.assemblies), options.selected)
  if (options.csv) return writeCsv(drawRows(drawn.assemblies))
  const assemblies = drawn.assemblies.map(({ name, population, seats, odds, shares, people, through }) => ({
    ...{ name, population, seats, odds, shares },
    members: people.map(({ id }) => id),
    // A quick fill gives a vacated seat back to the children that it came through.
    through: fingerprint === undefined && shares.length > 0 ? through : undefined,
  }))
  report(options, { seed, fingerprint, guarantees, caveats, excluded, declined, assemblies }, () => [
    `Drawn with the seed "${seed}". In this draw ${describeGuarantees(guarantees)}.`,
    ...drawn.assemblies.flatMap((each) => seatedLines(each, each.people)),
    ...caveatLines(caveats),
  ])
}
