import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { tricks } from './cheat.js'
import { addCounts, simulate } from './simulate.js'
import { storyOf } from './story.js'

const situations = [
  ...['message lost', 'message repeated', 'partition', 'crash before a write', 'crash after a write'],
  ...tricks.map((trick) => `cheat ${trick}`),
  ...['crossing charters', 'locked attempt replaced', 'last lock came after the replacement', 'overridden'],
  ...['late lock: abandoned, then drawn', 'finished by a bare majority'],
  ...['released from a replacement by a pledge', 'released from a replacement by a refusal'],
  ...['secret recovered', 'proof of cheating', 'transcript audited', 'fill drawn', 'drawn without absentees'],
  ...['drawn with assemblies that are not keepers', 'drawn with 15 keepers'],
]

/** A checker that fails throws, with the command that replays its seed. */
async function play(rules, rounds) {
  const totals = new Map([['round', 0]])
  for (let seed = 0; totals.get('round') < rounds; seed++) addCounts(totals, (await simulate(rules, seed)).counts)
  return totals
}

test('400 rounds keep every promise, and meet every situation that the rules are there for', async () => {
  const totals = await play(await loadRules(), 400)
  expect(situations.filter((situation) => !totals.has(situation))).toEqual([])
  // An excuse that covered most rounds would leave nothing checked.
  const excused = [...totals].filter(([name]) => name.startsWith('excused') && !name.includes('way-out'))
  expect(excused.reduce((sum, [, times]) => sum + times, 0)).toBeLessThan(40)
})

test('rounds with real signatures, boxes and escrow keep them too', async () => {
  const totals = await play(await loadRules({ realCryptography: true }), 12)
  expect(totals.get('secret recovered')).toBeGreaterThan(0)
  expect(totals.get('transcript audited')).toBeGreaterThan(0)
})

test('a seed tells the same story every time, whatever ran before it', async () => {
  const [used, fresh] = [await loadRules(), await loadRules()]
  const other = storyOf(await simulate(used, 2))
  const story = storyOf(await simulate(used, 3))
  expect(storyOf(await simulate(fresh, 3))).toEqual(story)
  expect(story).not.toEqual(other)
})
