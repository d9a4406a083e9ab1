// Planning, drawing, sealing and simulating from one spreadsheet.

import { resolve } from 'node:path'
import { describeBand, percent, spreadOf } from '../../core/audit/sealed/chances.js'
import { canonicalFile, jsonPieces } from '../../core/crypto/json.js'
import { describeGuarantees } from '../../core/round/caveats.js'
import type { SimulatedAssembly } from '../../core/selection/simulate.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { drawRows } from '../../roster/exports.js'
import type { FederationDraw } from '../../sheet/commands/federation.js'
import type { PanelDraw } from '../../sheet/commands/panel.js'
import type { RefillRequest, ReplaceRequest, SheetRequest } from '../../sheet/commands/requests.js'
import { type SheetCommands, sheetCommands } from '../../sheet/commands/table.js'
import type { PanelSimulation } from '../../sheet/panel/quick-panel.js'
import type { SourceOptions, TermOptions } from '../../sheet/sealed/terms.js'
import { readJson, refuseToOverwrite, writeCsv, writeOutput } from '../terminal/files.js'
import { counted, note, report, rounded, table, warnings } from '../terminal/output.js'
import { choosesPeople, fileAt, optionalFile, requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { planLines, resultLines } from '../views/panel.js'
import { caveatLines, childName, heading, mirrorLines, seatedLines, sharesTable } from '../views/seats.js'

function need(condition: unknown, advice: string): asserts condition {
  ensure(condition, 'usage', advice)
}

export async function plan(path: string, options: SheetOptions): Promise<void> {
  const planned = await watched(path, options, (options, watch) => sheetCommands.plan(requestOf(path, options), watch))
  if (planned.kind === 'panel') return report(options, planned.report, () => planLines(planned.report))
  const { guarantees, slack, parts } = planned
  const assemblies = planned.assemblies.map(({ id, ...rest }) => ({ name: id, ...rest }))
  const caveats = planned.caveats.map(inEnglish)
  const methods = [...new Set(parts.map(({ method }) => method))].join(' and ') || 'laminar'
  report(options, { guarantees, slack, caveats, parts, assemblies }, () => [
    ...assemblies.flatMap((each) => [
      heading(each, each.filled),
      ...each.notes.map((line) => `  ${line}`),
      ...sharesTable(each.shares),
      ...mirrorLines(each.balance, false),
    ]),
    '',
    `Method: ${methods}. Everyone seated in a federation also sits in one of its children, or is a direct member.`,
    `In this plan ${describeGuarantees(guarantees)}.`,
    ...(slack === 0 ? ['In every draw, each value has its due seats, rounded down or up.'] : []),
    ...caveatLines(caveats),
  ])
}

interface DrawOptions extends SheetOptions, Pick<ReplaceRequest, 'reason' | 'rotateDue'> {
  seed?: string
  sealed?: string
  out?: string
  fill?: string
  vacate?: string[]
  csv?: boolean
  selected?: string
  remaining?: string
  features?: string
}

export async function draw(path: string | undefined, options: DrawOptions): Promise<void> {
  const { sealed, fill, seed } = options
  need((path === undefined) !== (sealed === undefined), 'Give either a members file or --sealed FILE.')
  if (sealed !== undefined && fill !== undefined) return replaceFromLists(sealed, fill, options)
  need(
    options.reason === undefined && !options.rotateDue && (path !== undefined || options.vacate === undefined),
    'To replace someone in a sealed draw, or to rotate, give --sealed FILE and --fill with its latest transcript.',
  )
  need(seed !== undefined, 'Give the seed, as in --seed "4 1 6 6 2 3 5 1".')
  await (path === undefined ? drawSealed(sealed as string, seed, options) : drawOpenly(path, seed, options))
}

function refuseToReplace(path: string, options: DrawOptions): void {
  const { out, fill, targets, accepted, selected, remaining, features } = options
  const taken = new Set([path, out, fill, targets, accepted].flatMap((each) => (each ? resolve(each) : [])))
  for (const name of [selected, remaining, features].flatMap((each) => each ?? [])) {
    need(!taken.has(resolve(name)), `${name} is also another file of this draw. Choose a new name for it.`)
    taken.add(resolve(name))
  }
}

function refusePanelOptions({ remaining, features }: DrawOptions): void {
  need(
    remaining === undefined && features === undefined,
    '--remaining and --features are for a draw with --targets or --one-per. Use --selected or --csv for this one.',
  )
}

async function drawOpenly(path: string, seed: string, options: DrawOptions): Promise<void> {
  const { fill, vacate = [] } = options
  need(
    options.out === undefined && options.features === undefined,
    'Only a sealed draw has a transcript. Run `assembly seal` first, or leave --out and --features off.',
  )
  need(fill !== undefined || vacate.length === 0, '--vacate needs --fill, with the --json output of the earlier draw.')
  refuseToReplace(path, options)
  const earlier = fill === undefined ? undefined : { result: await readJson(fill), leaving: vacate }
  const drawn = await watched(path, options, (options, watch) =>
    sheetCommands.draw({ ...requestOf(path, options), seed, earlier }, watch),
  )
  if (drawn.kind === 'panel') return showPanel(drawn, options)
  refusePanelOptions(options)
  await showFederation(drawn, options)
}

function checkSealedOptions(path: string, options: DrawOptions): void {
  const { out, targets } = options
  need(
    !choosesPeople(options) && targets === undefined,
    'A sealed file already fixes the people, the seats and the method. Give those options to `assembly seal`.',
  )
  need(
    out === undefined || resolve(out) !== resolve(path),
    'The transcript would replace the sealed file. Give --out another name.',
  )
  refuseToReplace(path, options)
}

async function writeTranscript(out: string, { transcript, code }: { transcript: object; code: string }): Promise<void> {
  await writeOutput(out, canonicalFile(transcript))
  note(`Wrote ${out}. It holds no names, so it can be published. Its fingerprint is ${code}.`)
}

async function replaceFromLists(path: string, fill: string, options: DrawOptions): Promise<void> {
  const { seed, out, vacate = [], reason, rotateDue } = options
  need(seed === undefined, 'The waiting lists say who comes next, so a replacement takes no --seed.')
  need(vacate.length > 0 || rotateDue, 'Say who leaves with --vacate PERSON, or give --rotate-due.')
  need(out !== undefined, 'Give --out FILE for the next transcript, which is the only record of this change.')
  checkSealedOptions(path, options)
  refusePanelOptions(options)
  const request = { sealed: fileAt(path), transcript: fileAt(fill), leaving: vacate, reason, rotateDue }
  const made = await sheetCommands.replace(request)
  await writeTranscript(out, made)
  await showFederation(made.drawn, options, made.fingerprint)
}

async function drawSealed(path: string, seed: string, options: DrawOptions): Promise<void> {
  const { out, features } = options
  checkSealedOptions(path, options)
  const { drawn, opening, fingerprint, ...made } = await sheetCommands.drawSealed({ sealed: fileAt(path), seed })
  if (!opening) refusePanelOptions(options)
  note(...warnings(made.warnings))
  if (out === undefined) note('Add --out FILE for a transcript that others can audit.')
  else await writeTranscript(out, made)
  if (features !== undefined) {
    await writeOutput(features, JSON.stringify({ opening }), { isPrivate: true })
    note(`Wrote ${features}. It holds no names, but rare features can identify people.`)
  }
  await (drawn.kind === 'panel' ? showPanel(drawn, options, fingerprint) : showFederation(drawn, options, fingerprint))
}

async function showPanel({ result, rows }: PanelDraw, options: DrawOptions, fingerprint?: string): Promise<void> {
  for (const name of ['selected', 'remaining'] as const) if (options[name]) await writeCsv(rows[name], options[name])
  if (options.json || options.csv) note(...caveatLines(result.caveats))
  if (options.csv) return writeCsv(rows.selected)
  report(options, { fingerprint, ...result }, () => resultLines(result))
}

async function showFederation(drawn: FederationDraw, options: DrawOptions, fingerprint?: string): Promise<void> {
  const { seed, guarantees, excluded, declined, joined, nextRotation } = drawn
  const caveats = drawn.caveats.map(inEnglish)
  if (options.json || options.csv) note(...caveatLines(caveats))
  if (options.selected) await writeCsv(drawRows(drawn.assemblies), options.selected)
  if (options.csv) return writeCsv(drawRows(drawn.assemblies))
  const assemblies = drawn.assemblies.map(({ name, population, seats, odds, shares, balance, people }) => ({
    name,
    population,
    seats,
    odds,
    shares,
    balance,
    members: people.map(({ id }) => id),
    people: people.map(({ shared: _, ...person }) => person),
  }))
  const rotation = nextRotation && `The next rotation is on ${nextRotation}. Make it then with --fill and --rotate-due.`
  report(
    options,
    { seed, fingerprint, guarantees, caveats, excluded, declined, joined, nextRotation, assemblies },
    () => [
      `Drawn with the seed "${seed}". In this draw ${describeGuarantees(guarantees)}.`,
      ...drawn.assemblies.flatMap((each) => seatedLines(each, each.people)),
      ...(rotation ? ['', rotation] : []),
      ...caveatLines(caveats),
    ],
  )
}

interface SealOptions extends SheetOptions, SourceOptions, TermOptions {
  out: string
  title?: string
  force?: boolean
  sealed?: string
  fill?: string
  vacate?: string[]
  rotate?: number
}

function whatToSeal(path: string | undefined, options: SealOptions): SheetRequest | RefillRequest {
  const { sealed, fill, vacate = [], rotate, targets, encoding, confirm, asRead } = options
  need(rotate === undefined || rotate < 1, 'A sealed draw rotates a part of its seats, as in --rotate 1/3.')
  if (path !== undefined && !sealed && !fill && vacate.length === 0 && rotate === undefined)
    return requestOf(path, options)
  need(
    path === undefined && sealed && fill,
    'Give a members file. Or, to go on from a sealed draw, give both --sealed FILE and --fill TRANSCRIPT.',
  )
  need(!choosesPeople(options), `${sealed} already fixes the people and the seats. A fill can change only --targets.`)
  return {
    sealed: fileAt(sealed),
    transcript: fileAt(fill),
    targets: optionalFile(targets),
    leaving: vacate,
    renew: rotate,
    options: { encoding, confirm, asRead },
  }
}

function sealedPlan(plan: Awaited<ReturnType<SheetCommands['seal']>>['plan']): { fields: object; lines: string[] } {
  if (plan.kind === 'panel') return { fields: plan.report, lines: planLines(plan.report) }
  const { guarantees, notes } = plan
  const caveats = plan.caveats.map(inEnglish)
  return {
    fields: { guarantees, caveats },
    lines: [`In this plan ${describeGuarantees(guarantees)}.`, ...notes.map(inEnglish), ...caveatLines(caveats)],
  }
}

export async function seal(path: string | undefined, options: SealOptions): Promise<void> {
  const { out, title, expect, rotateOn, termDays } = options
  refuseToOverwrite(out, options.force)
  const terms = { title, seeding: options, term: { expect, rotateOn, termDays } }
  const { file, fingerprint, plan, ...made } = await watched(path ?? out, options, (options, watch) =>
    sheetCommands.seal({ ...whatToSeal(path, options), ...terms }, watch),
  )
  await writeOutput(out, jsonPieces(file), { isPrivate: true })
  const { source } = file.seal
  const { fields, lines } = sealedPlan(plan)
  const cautions = made.warnings.map(inEnglish)
  const announcement = inEnglish(made.announcement)
  note(...warnings(cautions))
  report(options, { fingerprint, out, ...fields, source, announcement, warnings: cautions }, () => [
    `Sealed. ${lines[0]}`,
    ...lines.slice(1),
    '',
    `Fingerprint: ${fingerprint}`,
    '',
    `1. Announce this: ${announcement}`,
    `2. Once the seed is known: assembly draw --sealed ${out} --seed "THE SEED" --out transcript.json`,
    `Keep ${out} private: it holds the names.`,
  ])
}

function preciseRate(chance: number): string {
  return `${Number((100 * chance).toPrecision(3))}%`
}

function assemblyLines({ id, due, lowest, highest, withinChance, shares }: SimulatedAssembly): string[] {
  if (!lowest || !highest) return ['', `${id} has nobody.`]
  const rows = shares.map((each) => [
    childName(each.child),
    rounded(each.quota),
    rounded(each.meanSeats),
    each.floor,
    each.leastSeats,
    each.drawsUnderFloor,
  ])
  return [
    '',
    `${id}: each person is due ${preciseRate(due)}. By group, they sat in ${preciseRate(lowest.rate)} to ${preciseRate(highest.rate)} of draws, ` +
      `which is ${withinChance ? 'within' : 'BEYOND'} what luck explains.`,
    ...(rows.length > 0
      ? table([['Child', 'Quota', 'Mean seats', 'Floor', 'Fewest seats', 'Draws under floor'], ...rows])
      : []),
  ]
}

function panelLines({ draws, drawsOffTarget, withinChance, rates }: PanelSimulation): string[] {
  const rows = spreadOf(rates.map(({ chance }) => chance)).map((band) => {
    const own = rates
      .flatMap(({ chance, rate }) => (chance >= band.from && chance <= band.to ? rate : []))
      .sort((first, second) => first - second)
    const mean = own.reduce((sum, rate) => sum + rate, 0) / own.length
    return [describeBand(band), band.people, percent(mean), describeBand({ from: own[0], to: own[own.length - 1] })]
  })
  return [
    `${counted(draws, 'draw')}. A target or the rule for households was missed in ${drawsOffTarget} of them.`,
    `How often each person sat is ${withinChance ? 'within' : 'BEYOND'} what luck explains.`,
    '',
    ...table([['Chance', 'People', 'Sat on average', 'Least and most'], ...rows]),
  ]
}

export async function simulate(path: string, options: SheetOptions & { draws: number; seed: string }): Promise<void> {
  const { draws, seed } = options
  const made = await watched(path, options, (options, watch) =>
    sheetCommands.simulate({ ...requestOf(path, options), draws, seed }, watch),
  )
  if (made.kind === 'panel') {
    const { chances, caveats, leximin } = made.report
    const lines = (): string[] => [...panelLines(made.simulation), ...caveatLines(caveats)]
    return report(options, { ...made.simulation, chances, leximin, caveats }, lines)
  }
  const { simulation, guarantees, caveats } = made
  const assemblies = simulation.assemblies.map(({ id, ...rest }) => ({ name: id, ...rest }))
  report(options, { ...simulation, guarantees, assemblies }, () => [
    `${counted(draws, 'draw')}. A floor was missed in ${simulation.drawsUnderFloor} of them.`,
    ...simulation.assemblies.flatMap(assemblyLines),
    ...caveatLines(caveats.map(inEnglish)),
  ])
}
