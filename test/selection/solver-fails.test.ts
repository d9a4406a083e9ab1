import { expect, test, vi } from 'vitest'
import { skewedPool } from '../../bench/pools.js'
import { createModel, loadSolver } from '../../src/core/selection/search/program.js'
import { planPanel } from '../../src/core/selection/targets/search/plan-panel.js'

test('a pool on which the solver loses its way still gets the fairest chances', async () => {
  await loadSolver()
  const model = createModel({ lower: [0], upper: [1], rows: [] })
  const run = vi.spyOn(Object.getPrototypeOf(model), 'run')
  model.dispose()

  const pool = skewedPool(1, { people: 1700, seats: 110, values: [2, 4, 5, 12, 3, 2, 5], sharing: 0.2 })
  const { reached } = await planPanel(pool)
  expect(run.mock.results.map(({ type }) => type)).toContain('throw')
  expect(reached.leximin).toBe(true)
})
