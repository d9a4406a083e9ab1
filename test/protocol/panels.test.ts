import { expect, it } from 'vitest'
import { skewedPool } from '../../bench/pools.js'
import { readPanelVector } from '../../scripts/protocol/panels.js'
import { randomSource } from '../../src/core/crypto/random.js'
import { drawPanel } from '../../src/core/selection/targets/lottery.js'
import { planPanel } from '../../src/core/selection/targets/search/plan-panel.js'
import { checkPanels, checkPanelTargets, drawFromPanels } from './auditor/panels.js'
import { outcomeOf, vectors } from './vectors.js'

it.each(vectors('panels'))('both auditors read a lottery of panels alike: $description', (vector) => {
  const { description: _, pool, lottery, ...stated } = vector
  expect(outcomeOf(() => readPanelVector(vector))).toEqual(stated)
  const second = () => ({
    chances: checkPanels(lottery),
    groups: checkPanelTargets(pool, lottery),
    draws: stated.draws?.map(({ seed }) => ({ seed, panel: drawFromPanels(lottery, Buffer.from(seed, 'hex')) })),
  })
  expect(outcomeOf(second)).toEqual(stated)
})

it('the second auditor accepts a lottery that the search finds, and draws the same people', async () => {
  const pool = skewedPool(3, { people: 80, seats: 15, values: [2, 2], sharing: 0.5 })
  const { lottery, groups } = await planPanel(pool)
  expect(checkPanels(lottery)).toHaveLength(groups.length)
  expect(checkPanelTargets(pool, lottery)).toEqual(groups)
  for (let byte = 0; byte < 30; byte++) {
    const seed = Uint8Array.of(byte)
    expect(drawFromPanels(lottery, seed)).toEqual(drawPanel(lottery, randomSource(seed)))
  }
})
