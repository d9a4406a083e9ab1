import { counted } from '../../phrases.js'
import { caveatsOf } from '../../round/caveats.js'
import { type SimulatedAssembly, simulate } from '../../selection/simulate.js'
import { populationOf, seedFrom } from '../../sheet/open-draw.js'
import { report, rounded, table } from '../terminal/output.js'
import { withProgress } from '../terminal/progress.js'
import { isPool, planWithProgress, readSheet, type SheetOptions } from '../terminal/spreadsheet.js'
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

export async function run(path: string, options: SheetOptions & { draws: number; seed: string }): Promise<void> {
  if (isPool(options)) return (await import('./panel.js')).simulate(path, options)
  const { draws, method } = options
  const seed = seedFrom(options.seed)
  const population = populationOf(await readSheet(path, options))
  const plan = await planWithProgress(population.census, method)
  const simulation = await withProgress('Drawing', (onProgress) =>
    simulate(population.census, plan, { draws, seed, onProgress: ({ done }) => onProgress(done / draws) }),
  )
  const assemblies = simulation.assemblies.map(({ id, ...rest }) => ({ name: id, ...rest }))
  report(options, { ...simulation, guarantees: plan.guarantees, assemblies }, () => [
    `${counted(draws, 'draw')}. A floor was missed in ${simulation.drawsUnderFloor} of them.`,
    ...simulation.assemblies.flatMap(assemblyLines),
    ...caveatLines(caveatsOf({ population, plan })),
  ])
}
