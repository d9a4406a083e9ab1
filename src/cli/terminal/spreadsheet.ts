// From the command line's options to the spreadsheet's commands.

import type { Method } from '../../core/selection/methods/guarantees.js'
import { inEnglish } from '../../messages/english.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import { saveIfImpossible } from '../../server/planner.js'
import type { GivenFile, SheetRequest, SheetWatch } from '../../sheet/commands/requests.js'
import { readInput } from './files.js'
import { note, type Reporting, warnings } from './output.js'
import { withProgress } from './progress.js'

export interface SheetOptions extends RosterOptions, Reporting {
  assembliesFile?: string
  seats?: number
  method?: Method
  exclude?: string[]
  targets?: string
  onePer?: string[]
  accepted?: string
}

const stages = { planning: 'Planning', searching: 'Finding the fairest chances', drawing: 'Drawing' }

export function fileAt(name: string, maxBytes?: number): GivenFile {
  return { name, read: () => readInput(name, maxBytes) }
}

export function requestOf(path: string, given: SheetOptions): SheetRequest {
  const { assembliesFile, targets, accepted, seats, method, exclude, onePer, ...options } = given
  const [assemblies, ...others] = [assembliesFile, targets, accepted].map((name) =>
    name === undefined ? undefined : fileAt(name),
  )
  return {
    members: fileAt(path),
    assemblies,
    targets: others[0],
    accepted: others[1],
    seats,
    method,
    exclude,
    onePer,
    options,
  }
}

/** Whether any option is given that a sealed file has settled. */
export function choosesPeople(options: SheetOptions): boolean {
  const settled = ['assembliesFile', 'seats', 'method', 'exclude', 'onePer', 'accepted', 'only', 'skip', 'skipRows']
  return Object.entries(options).some(([name, value]) => settled.includes(name) && value !== undefined)
}

/** Runs a command, and shows how the file at `path` was read and how far the work has come. */
export async function watched<Result>(path: string, command: (watch: SheetWatch) => Promise<Result>): Promise<Result> {
  let saved: string | undefined
  const result = await withProgress(stages.planning, (show) =>
    command({
      onProgress: (done, stage) => show(done, stages[stage]),
      onRead: (reading) => note(`${path}: ${inEnglish(reading.summary)}`, ...warnings(reading.warnings)),
      onPlanned: async (census, plan) => {
        saved = await saveIfImpossible(census, plan)
      },
    }),
  )
  if (saved) note(`No lottery was found for this census. Researchers study such cases, so it is saved as ${saved}.`)
  return result
}
