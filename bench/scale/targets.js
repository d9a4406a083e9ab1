import { planPanel } from '../../dist/selection/targets/search/plan-panel.js'
import { skewedPool } from '../pools.js'
import { count, seconds, timed } from './tools.js'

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
  return rows
}
