// A whole federation from one organiser's files, for the commands that need no node.

import { inEnglish } from '../../messages/english.js'
import { readFederation, type Sheet } from '../../roster/federation.js'
import { findOne } from '../../roster/lookup.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import type { Census } from '../../selection/census/check-census.js'
import type { Method } from '../../selection/methods/guarantees.js'
import type { Plan } from '../../selection/plan-schema.js'
import { plan } from '../../selection/planner.js'
import { partDone } from '../../selection/progress.js'
import { saveIfImpossible } from '../../server/planner.js'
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

/** Whether a panel is to be drawn from a pool, with unequal chances. */
export function isPool({ targets, onePer, accepted }: SheetOptions): boolean {
  return [targets, onePer, accepted].some((each) => each !== undefined)
}

/** Whether any option is given that a sealed file has settled. */
export function choosesPeople(options: SheetOptions): boolean {
  const settled = ['assembliesFile', 'seats', 'method', 'exclude', 'onePer', 'accepted', 'only', 'skip', 'skipRows']
  return Object.entries(options).some(([name, value]) => settled.includes(name) && value !== undefined)
}

export async function readSheet(path: string, options: SheetOptions): Promise<Sheet> {
  const { assembliesFile: name, exclude = [] } = options
  const members = { name: path, bytes: await readInput(path) }
  const assemblies = name === undefined ? undefined : { name, bytes: await readInput(name) }
  const sheet = await readFederation(members, assemblies, {
    ...options,
    exclude: (people) => exclude.map((text) => findOne(people, text, `in ${path}`)),
  })
  note(`${path}: ${inEnglish(sheet.summary)}`, ...warnings(sheet.warnings))
  return sheet
}

export async function planWithProgress(census: Census, method: Method | undefined): Promise<Plan> {
  const planned = await withProgress('Planning', (onProgress) =>
    plan(census, { method, onProgress: (each) => onProgress(partDone(each)) }),
  )
  const saved = await saveIfImpossible(census, planned)
  if (saved) note(`No lottery was found for this census. Researchers study such cases, so it is saved as ${saved}.`)
  return planned
}
