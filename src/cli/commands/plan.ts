import { caveatsOf, describeGuarantees } from '../../round/caveats.js'
import { describe } from '../../selection/census/describe.js'
import { populationOf } from '../../sheet/open-draw.js'
import { report } from '../terminal/output.js'
import { isPool, planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
import { caveatLines, heading, sharesTable } from '../views/seats.js'

export async function run(path: string, options: SheetOptions): Promise<void> {
  if (isPool(options)) return (await import('./panel.js')).plan(path, options)
  const population = populationOf(await readSheet(path, options))
  const plan = await planWithProgress(population.census, options.method)
  const assemblies = describe(population.census).map(({ id, ...rest }) => ({ name: id, ...rest }))
  const parts = plan.parts.map(({ top, method }) => ({ top, method }))
  const caveats = caveatsOf({ population, plan })
  const methods = [...new Set(parts.map(({ method }) => method))].join(' and ') || 'laminar'
  report(options, { guarantees: plan.guarantees, caveats, parts, assemblies }, () => [
    ...assemblies.flatMap((each) => [
      heading(each, each.filled),
      ...each.notes.map((line) => `  ${line}`),
      ...sharesTable(each.shares),
    ]),
    '',
    `Method: ${methods}. Everyone seated in a federation also sits in one of its children, or is a direct member.`,
    `In this plan ${describeGuarantees(plan.guarantees)}.`,
    ...caveatLines(caveats),
  ])
}
