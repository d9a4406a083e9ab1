import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { planPanel } from '../../dist/core/selection/targets/search/plan-panel.js'
import { lowestChanceBound, poolFiles, skewedPool } from '../pools.js'
import { count, main, probed, scratch, seconds, timed, usageIn } from './tools.js'

const values = [2, 4, 5, 12, 3, 2, 5]
const shapes = {
  0.1: [
    { people: 200, seats: 20, values: values.slice(0, 3) },
    { people: 400, seats: 40, values: values.slice(0, 6) },
  ],
  1: [
    { people: 1700, seats: 110, values },
    { people: 1700, seats: 110, values, sharing: 0.2 },
  ],
}

const twelve = { seats: 40, values: [2, 5, 4, 6, 3, 2, 4, 5, 3, 2, 8, 3], slack: 0.15 }
const largeShapes = {
  0.1: [{ ...twelve, people: 2000, skew: 0 }],
  1: [4000, 20_000].flatMap((people) => [0, 1].map((skew) => ({ ...twelve, people, skew }))),
}

/** A whole `assembly draw`, beside the bound. */
async function drawLarge(shape) {
  const pool = skewedPool(1, shape)
  const folder = scratch()
  for (const [name, text] of Object.entries(poolFiles(pool))) writeFileSync(join(folder, `${name}.csv`), text)
  const args = [
    'draw',
    'respondents.csv',
    '--targets',
    'targets.csv',
    '--seats',
    `${shape.seats}`,
    '--seed',
    '1',
    '--json',
  ]
  const { ms, value } = await timed(() =>
    spawnSync(process.execPath, [...probed, main, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 }),
  )
  if (value.status !== 0) throw new Error(`The draw failed: ${value.stderr}`)
  const { cpuMs, megabytes } = usageIn(value.stderr)
  const lowest = JSON.parse(value.stdout).chances.reduce((least, { chance }) => Math.min(least, chance), 1)
  const bound = await lowestChanceBound(pool)
  return {
    work: `Targets: \`draw\` ${shape.seats} of ${count(shape.people)}, 12 features${shape.skew ? ', skewed' : ''}`,
    result: `${seconds(ms)} (CPU ${seconds(cpuMs)}), ${count(megabytes)} MB; lowest chance ${((100 * lowest) / bound).toFixed(1)}% of the bound`,
    baseline: `the linear program's bound: ${(100 * bound).toFixed(4)}%`,
  }
}

export async function measure(share) {
  const rows = []
  for (const shape of shapes[share]) {
    const pool = skewedPool(1, shape)
    const { ms, value } = await timed(() => planPanel(pool))
    const { lottery, reached } = value
    const size = `${count(lottery.panels.length)} panels in ${count(JSON.stringify(lottery).length / 1000)} kB`
    rows.push({
      work: `Targets: ${shape.seats} of ${count(shape.people)}, ${shape.values.length} features${shape.sharing ? ', households' : ''}`,
      result: `${seconds(ms)}; ${reached.leximin ? 'leximin' : 'short of leximin'}; ${size}`,
      baseline: `lowest chance ${(100 * reached.lowest).toFixed(2)}%; with no targets ${((100 * shape.seats) / shape.people).toFixed(2)}%`,
    })
  }
  for (const shape of largeShapes[share]) rows.push(await drawLarge(shape))
  return rows
}
