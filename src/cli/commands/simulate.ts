import { percent as chanceText, describeBand, spreadOf } from '../../core/audit/sealed/chances.js'
import type { SimulatedAssembly } from '../../core/selection/simulate.js'
import { inEnglish } from '../../messages/english.js'
import { sheetCommands } from '../../sheet/commands/table.js'
import type { PanelSimulation } from '../../sheet/panel/quick-panel.js'
import { report, rounded, table } from '../terminal/output.js'
import { counted } from '../terminal/phrases.js'
import { requestOf, type SheetOptions, watched } from '../terminal/spreadsheet.js'
import { caveatLines, childName } from '../views/seats.js'

function percent(chance: number): string {
  return `${Number((100 * chance).toPrecision(3))}%`
}

function assemblyLines({ id, due, lowest, highest, withinChance, shares }: SimulatedAssembly): string[] {
  if (!lowest || !highest) return ['', `${id} has nobody.`]
  const rows = shares.map((each) => [
    ...[childName(each.child), rounded(each.quota), rounded(each.meanSeats)],
    ...[each.floor, each.leastSeats, each.drawsUnderFloor],
  ])
  return [
    '',
    `${id}: each person is due ${percent(due)}. By group, they sat in ${percent(lowest.rate)} to ${percent(highest.rate)} of draws, ` +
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
    return [describeBand(band), band.people, chanceText(mean), describeBand({ from: own[0], to: own[own.length - 1] })]
  })
  return [
    `${counted(draws, 'draw')}. A target or the rule for households was missed in ${drawsOffTarget} of them.`,
    `How often each person sat is ${withinChance ? 'within' : 'BEYOND'} what luck explains.`,
    '',
    ...table([['Chance', 'People', 'Sat on average', 'Least and most'], ...rows]),
  ]
}

export async function run(path: string, options: SheetOptions & { draws: number; seed: string }): Promise<void> {
  const { draws, seed } = options
  const made = await watched(path, (watch) =>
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
