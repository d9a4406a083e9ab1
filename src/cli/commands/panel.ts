// `plan`, `draw`, `seal`, `simulate` and `audit`, for a panel that is drawn to targets.

import { resolve } from 'node:path'
import type { AuditReport } from '../../audit/report.js'
import { describeBand, percent, spreadOf } from '../../audit/sealed/chances.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { counted } from '../../phrases.js'
import type { InputFile } from '../../roster/federation.js'
import { seedFrom, type Vacancies } from '../../sheet/open-draw.js'
import { drawPool, type PlannedPool, planPool, type Watching } from '../../sheet/targets/open-panel.js'
import { readPool } from '../../sheet/targets/pool-file.js'
import type { PoolSheet } from '../../sheet/targets/pool-rows.js'
import { type Drawn, type PanelResult, panelReport, savedRows } from '../../sheet/targets/report.js'
import { simulatePanels } from '../../sheet/targets/simulate.js'
import { readInput, readJson, writeCsv } from '../terminal/files.js'
import { note, report, table, warnings } from '../terminal/output.js'
import { withProgress } from '../terminal/progress.js'
import type { SheetOptions } from '../terminal/spreadsheet.js'
import { planLines, resultLines } from '../views/panel.js'
import { caveatLines } from '../views/seats.js'

export interface SavingOptions extends SheetOptions {
  csv?: boolean
  selected?: string
  remaining?: string
  features?: string
}

export async function inputFile(name: string | undefined): Promise<InputFile | undefined> {
  return name === undefined ? undefined : { name, bytes: await readInput(name) }
}

export async function readPoolSheet(path: string, options: SheetOptions): Promise<PoolSheet> {
  ensure(
    options.method === undefined,
    'usage',
    '--method is for overlapping groups, and not for targets. Leave it off.',
  )
  const files = {
    members: (await inputFile(path)) as InputFile,
    targets: await inputFile(options.targets),
    accepted: await inputFile(options.accepted),
    assemblies: await inputFile(options.assembliesFile),
  }
  const sheet = await readPool(files, options)
  note(`${path}: ${inEnglish(sheet.summary)}`, ...warnings(sheet.warnings))
  return sheet
}

export function watched<Result>(work: (watching: Watching) => Promise<Result>): Promise<Result> {
  return withProgress('Finding the fairest chances', (onProgress) => work({ onProgress }))
}

async function planned(path: string, options: SheetOptions): Promise<PlannedPool> {
  const sheet = await readPoolSheet(path, options)
  return watched((watching) => planPool(sheet, watching))
}

export async function plan(path: string, options: SheetOptions): Promise<void> {
  const shown = panelReport(await planned(path, options))
  report(options, shown, () => planLines(shown))
}

/** `others` are the files that the command reads or writes besides. */
export function refuseToReplace(
  { selected, remaining, features, targets, accepted }: SavingOptions,
  others: (string | undefined)[],
): void {
  const taken = new Set([...others, targets, accepted].flatMap((path) => (path === undefined ? [] : resolve(path))))
  for (const path of [selected, remaining, features].flatMap((each) => each ?? [])) {
    ensure(!taken.has(resolve(path)), 'usage', `${path} is also another file of this draw. Choose a new name for it.`)
    taken.add(resolve(path))
  }
}

export async function show(drawn: Drawn, result: PanelResult, options: SavingOptions): Promise<void> {
  const rows = savedRows(drawn)
  for (const name of ['selected', 'remaining'] as const) if (options[name]) await writeCsv(rows[name], options[name])
  if (options.json || options.csv) note(...caveatLines(result.caveats))
  if (options.csv) return writeCsv(rows.selected)
  report(options, result, () => resultLines(result))
}

export async function draw(
  path: string,
  options: SavingOptions & { seed: string },
  vacancies?: Vacancies,
): Promise<void> {
  const sheet = await readPoolSheet(path, options)
  const { drawn, result } = await watched((watching) => drawPool(sheet, options.seed, watching, vacancies))
  await show(drawn, result, options)
}

export async function simulate(path: string, options: SheetOptions & { draws: number; seed: string }): Promise<void> {
  const seed = seedFrom(options.seed)
  const pool = await planned(path, options)
  const simulation = await withProgress('Drawing', (onProgress) =>
    simulatePanels(pool, options.draws, seed, onProgress),
  )
  const { draws, drawsOffTarget, withinChance, rates } = simulation
  const { chances, caveats, leximin } = panelReport(pool)
  const rows = spreadOf(rates.map(({ chance }) => chance)).map((band) => {
    const own = rates
      .flatMap(({ chance, rate }) => (chance >= band.from && chance <= band.to ? rate : []))
      .sort((first, second) => first - second)
    const mean = own.reduce((sum, rate) => sum + rate, 0) / own.length
    return [describeBand(band), band.people, percent(mean), describeBand({ from: own[0], to: own[own.length - 1] })]
  })
  report(options, { ...simulation, chances, leximin, caveats }, () => [
    `${counted(draws, 'draw')}. A target or the rule for households was missed in ${drawsOffTarget} of them.`,
    `How often each person sat is ${withinChance ? 'within' : 'BEYOND'} what luck explains.`,
    '',
    ...table([['Chance', 'People', 'Sat on average', 'Least and most'], ...rows]),
    ...caveatLines(caveats),
  ])
}

export async function monitor(transcript: unknown, name: string, receipt?: string): Promise<AuditReport> {
  const [sealed, checks] = await Promise.all([readJson(name), import('../../sheet/targets/monitor.js')])
  return watched((watching) => checks.monitor(transcript, { sealed, name, receipt, ...watching }))
}
