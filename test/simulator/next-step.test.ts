import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { addCounts, simulate } from './simulate.js'

// The mutations in advice/ show that its checkers can fail.
test('when nothing is said to need doing the round finishes, and all that is advised works', async () => {
  const [rules, totals] = [await loadRules(), new Map()]
  for (let seed = 0; (totals.get('round') ?? 0) < 200; seed++)
    addCounts(totals, (await simulate(rules, seed, 'advice')).counts)
  const steps = ['consent', 'blocked', 'stale', 'stopped']
  const waits = ['awaitConsent', 'awaitDevices', 'stopped'].map((code) => `way out of ${code}`)
  const wanted = [...[...steps, ...waits].map((each) => `advice followed: ${each}`), 'told to ask: awaitAnswer']
  expect(wanted.filter((situation) => !totals.has(situation))).toEqual([])
  const excused = [...totals].filter(([name]) => name.startsWith('excused')).reduce((sum, [, times]) => sum + times, 0)
  expect(totals.get('finished with no click')).toBeGreaterThan(3 * excused)
}, 600_000)
