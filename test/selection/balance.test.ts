// What a balanced plan may claim, and where the planner stops.
import { expect, test } from 'vitest'
import { villages, withKinds } from '../../bench/balanced.js'
import { analyse } from '../../src/core/selection/census/analyse.js'
import { checkPlan } from '../../src/core/selection/check-plan.js'
import { encodeLottery, stepsOf } from '../../src/core/selection/methods/lottery/compact-form.js'
import { layOut } from '../../src/core/selection/methods/lottery/layout.js'
import { plan, planRotation } from '../../src/index.js'
import { judge } from './support/balance.js'

const features = [{ name: 'gender', values: ['female', 'male'] }]
const hall = (seats, women, men) => ({
  assemblies: [{ id: 'Hall', seats, children: [] }],
  classes: [
    { in: ['Hall'], size: women, kinds: 'a' },
    { in: ['Hall'], size: men, kinds: 'b' },
  ],
  features,
})

test('a lottery with equal chances is refused if it is less balanced than it says', async () => {
  const census = hall(4, 20, 20)
  const tables = [
    [1, 3],
    [3, 1],
  ]
  const lottery = encodeLottery(
    layOut(analyse(census)),
    stepsOf([2 ** 51, 2 ** 51], (table) => tables[table]),
  )
  const honest = await plan(census)
  const lopsided = { ...honest, parts: [{ top: 'Hall', method: 'lottery', lottery }] }
  expect(judge(census, lopsided)).toEqual({ faults: [], slack: 1 })
  expect(() => checkPlan(census, lopsided)).toThrow(/states a slack of 0/)
  expect(checkPlan(census, { ...lopsided, slack: 1 }).slack).toBe(1)

  const { slack: _, ...unstated } = honest
  const byPriority = [{ top: 'Hall', method: 'priority', reason: 'requested' }]
  for (const faulty of [unstated, { ...honest, slack: 3 }, { ...honest, parts: [] }, { ...honest, parts: byPriority }])
    expect(() => checkPlan(census, faulty)).toThrow(expect.objectContaining({ code: 'plan-invalid' }))
  expect(() => checkPlan({ ...census, features: undefined }, honest)).toThrow(/not balanced/)
})

test('the same census gives the same plan, and a class that two rosters dispute counts for no value above them', async () => {
  const census = {
    assemblies: [
      ...['North', 'South'].map((id) => ({ id, seats: 4, children: [] })),
      { id: 'Valley', seats: 4, children: ['North', 'South'] },
    ],
    classes: Object.entries({ 'North a': 21, 'North b': 17, 'North,South ab': 12, 'South a': 14, 'South b': 9 }).map(
      ([text, size]) => ({ in: text.split(' ')[0].split(','), size, kinds: text.split(' ')[1] }),
    ),
    features,
  }
  const planned = await plan(census)
  expect(judge(census, planned)).toEqual({ faults: [], slack: planned.slack })
  expect(await plan(structuredClone(census))).toEqual(planned)
})

test('what cannot be balanced is refused with its cause', async () => {
  const many = [{ name: 'street', values: Array.from({ length: 13 }, (_, at) => `No. ${at}`) }]
  await expect(plan({ ...hall(4, 20, 20), features: many })).rejects.toThrow(/13 kinds/)
  await expect(plan(hall(4, 20, 20), { method: 'priority' })).rejects.toThrow(/lottery method/)
  await expect(plan(withKinds(villages(70), 1))).rejects.toThrow(/Province is too large.*limit is 1,600/)
  const allMen = { Hall: Array.from({ length: 12 }, (_, at) => [1, at]) }
  await expect(planRotation(hall(12, 200, 200), allMen, { renew: '1/4' })).rejects.toThrow(/Renew a larger part/)
  expect((await planRotation(hall(12, 200, 200), allMen, { renew: '3/4' })).slack).toBe(2)
})
