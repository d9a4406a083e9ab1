import { describeGuarantees } from '../../core/round/caveats.js'
import { inEnglish } from '../../messages/english.js'
import { sheetCommands } from '../../sheet/commands/table.js'
import { report } from '../terminal/output.js'
import { requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { planLines } from '../views/panel.js'
import { caveatLines, heading, sharesTable } from '../views/seats.js'

export async function run(path: string, options: SheetOptions): Promise<void> {
  const plan = await watched(path, (watch) => sheetCommands.plan(requestOf(path, options), watch))
  if (plan.kind === 'panel') return report(options, plan.report, () => planLines(plan.report))
  const { guarantees, parts } = plan
  const assemblies = plan.assemblies.map(({ id, ...rest }) => ({ name: id, ...rest }))
  const caveats = plan.caveats.map(inEnglish)
  const methods = [...new Set(parts.map(({ method }) => method))].join(' and ') || 'laminar'
  report(options, { guarantees, caveats, parts, assemblies }, () => [
    ...assemblies.flatMap((each) => [
      heading(each, each.filled),
      ...each.notes.map((line) => `  ${line}`),
      ...sharesTable(each.shares),
    ]),
    '',
    `Method: ${methods}. Everyone seated in a federation also sits in one of its children, or is a direct member.`,
    `In this plan ${describeGuarantees(guarantees)}.`,
    ...caveatLines(caveats),
  ])
}
