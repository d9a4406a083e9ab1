// From the command line's options to the spreadsheet's commands.

import { createRequire } from 'node:module'
import type { SingleBar } from 'cli-progress'
import type { Method } from '../../core/selection/census/guarantees.js'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { Mapping } from '../../roster/kinds.js'
import { saveIfImpossible } from '../../server/impossible-census.js'
import type { GivenFile, SheetRequest, SheetWatch } from '../../sheet/commands/requests.js'
import { readInput } from './files.js'
import { settled, tallyLines } from './input.js'
import { note, type Reporting, warnings } from './output.js'

export interface SheetOptions extends RosterOptions, Reporting {
  assembliesFile?: string
  seats?: number
  method?: Method
  exclude?: string[]
  targets?: string
  onePer?: string[]
  accepted?: string
  balance?: string[]
  map?: Mapping[]
  agesOn?: string
}

const stages = { planning: 'Planning', searching: 'Finding the fairest chances', drawing: 'Drawing' }

export function fileAt(name: string, maxBytes?: number): GivenFile {
  return { name, read: () => readInput(name, maxBytes) }
}

export function optionalFile(name: string | undefined): GivenFile | undefined {
  return name === undefined ? undefined : fileAt(name)
}

export function requestOf(path: string, given: SheetOptions): SheetRequest {
  const { assembliesFile, targets, accepted, seats, method, exclude, onePer, balance, map, agesOn, ...options } = given
  ensure(balance?.length || !(map || agesOn), 'usage', '--map and --ages-on go with --balance.')
  return {
    members: fileAt(path),
    assemblies: optionalFile(assembliesFile),
    targets: optionalFile(targets),
    accepted: optionalFile(accepted),
    seats,
    method,
    exclude,
    onePer,
    balance,
    mappings: map,
    agesOn,
    options,
  }
}

/** Whether any option is given that a sealed file has settled. */
export function choosesPeople(options: SheetOptions): boolean {
  const fixed = ['assembliesFile', 'seats', 'method', 'exclude', 'onePer', 'accepted', 'only', 'skip', 'skipRows']
  fixed.push('splitRows', 'sameRows', 'partnerColumn', 'sameHome', 'aloneRows')
  fixed.push('balance', 'map', 'agesOn')
  return Object.entries(options).some(([name, value]) => fixed.includes(name) && value !== undefined)
}

/** Runs a command until no doubt is left, and shows how the file at `path` was read and how far the work has come. */
export function watched<Options extends SheetOptions, Result>(
  path: string,
  options: Options,
  command: (options: Options, watch: SheetWatch) => Promise<Result>,
): Promise<Result> {
  return settled(options, (answered) => watchedOnce(path, (watch) => command(answered, watch)))
}

async function watchedOnce<Result>(path: string, command: (watch: SheetWatch) => Promise<Result>): Promise<Result> {
  let saved: string | undefined
  const result = await withProgress(stages.planning, (show) =>
    command({
      onProgress: (done, stage) => show(done, stages[stage]),
      onRead: (reading) =>
        note(`${path}: ${inEnglish(reading.summary)}`, ...tallyLines(reading.tallies), ...warnings(reading.warnings)),
      onPlanned: async (census, plan) => {
        saved = await saveIfImpossible(census, plan)
      },
    }),
  )
  if (saved) note(`No lottery was found for this census. Researchers study such cases, so it is saved as ${saved}.`)
  return result
}

const quietMs = 1000
const lineEveryMs = 5000

/** Shows nothing for quick work, a bar on a terminal, and otherwise a line now and then. */
async function withProgress<Result>(
  firstLabel: string,
  work: (onProgress: (done: number, label?: string) => void) => Result | Promise<Result>,
): Promise<Result> {
  let showAtMs = performance.now() + quietMs
  let bar: SingleBar | undefined
  const onProgress = (done: number, label = firstLabel): void => {
    if (performance.now() < showAtMs) return
    const percent = Math.floor(100 * done)
    showAtMs = performance.now() + (process.stderr.isTTY ? 100 : lineEveryMs)
    if (!process.stderr.isTTY) {
      note(`${label}: ${percent}%. Ctrl-C cancels.`)
      return
    }
    if (!bar) {
      // `require`, because synchronous work would never let an `import()` finish.
      const progress: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress')
      bar = new progress.SingleBar({
        format: '{label} {bar} {value}%  Ctrl-C cancels',
        clearOnComplete: true,
        linewrap: true,
      })
      bar.start(100, percent, { label })
    }
    bar.update(percent, { label })
  }
  try {
    return await work(onProgress)
  } finally {
    bar?.stop()
  }
}
