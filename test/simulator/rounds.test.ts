import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { laterTricks, tricks } from './cheat.js'
import { mostGain, search } from './search/search.js'
import { addCounts, simulate } from './simulate.js'
import { schemes } from './steering/schemer.js'
import { storyOf } from './story.js'

const situations = [
  ...['message lost', 'message repeated', 'partition', 'crash before a write', 'crash after a write'],
  ...[...tricks, ...laterTricks].map((trick) => `cheat ${trick}`),
  ...['crossing charters', 'locked attempt replaced', 'last lock came after the replacement', 'overridden'],
  ...['late lock: abandoned, then drawn', 'finished by a bare majority'],
  ...['released from a replacement by a pledge', 'released from a replacement by a refusal'],
  ...['secret recovered', 'proof of cheating', 'transcript audited', 'fill drawn', 'drawn without absentees'],
  ...['drawn with assemblies that are not keepers', 'drawn with 15 keepers'],
  ...['fill drawn that adds people', 'fill drawn with a new assembly', 'rotation by lot drawn'],
  ...['fill drawn that matches the tickets of two draws', 'scheduled rotation', 'change that raced a round'],
  ...['pass', 'pass for an assembly above', 'pass of someone who is off the roster'],
  ...['change that follows those below', 'node restored from before a change'],
]

/** A checker that fails throws, with the command that replays its seed. */
async function play(rules, count, mode) {
  const totals = new Map()
  const unit = { plots: 'plot', thefts: 'theft' }[mode] ?? 'round'
  for (let seed = 0; (totals.get(unit) ?? 0) < count; seed++)
    addCounts(totals, (await simulate(rules, seed, mode)).counts)
  return totals
}

test('250 rounds keep every promise, and meet every situation that the rules are there for', async () => {
  const totals = await play(await loadRules(), 250)
  expect(situations.filter((situation) => !totals.has(situation))).toEqual([])
  // An excuse that covered most rounds would leave nothing checked.
  const excused = [...totals].filter(([name]) => name.startsWith('excused') && !name.includes('way-out'))
  expect(excused.reduce((sum, [, times]) => sum + times, 0)).toBeLessThan(25)
}, 600_000)

test('a cheat that makes assemblies takes the keepers only where an operator, or automatic consent, lets it', async () => {
  const totals = await play(await loadRules(), 70, 'plots')
  const wanted = [
    ...schemes.map((scheme) => `plot with ${scheme}`),
    ...["charter with the cheat's keepers that nobody entered", 'keeper asked about copied tickets'],
  ]
  expect(wanted.filter((situation) => !totals.has(situation))).toEqual([])
})

test('after a succession the old key changes no seat, and nothing is taken back in silence', async () => {
  const totals = await play(await loadRules(), 60, 'thefts')
  const wanted = [
    ...['change', 'charter', 'enrolment', 'lock', 'commitment', 'succession'].map((kind) => `thief signs: ${kind}`),
    ...['theft with a backup from before a round', 'thief draws with an accomplice', 'thief first in the next round'],
    ...['locked attempt finished after a succession', 'change disowned', 'round disowned', 'second succession'],
    'round drawn after a succession',
  ]
  expect(wanted.filter((situation) => !totals.has(situation))).toEqual([])
})

test('an organiser who searches a term with a rotation unseats nobody, and gains no more than the bound', async () => {
  // With a rotation, North's usual 8 seats in Valley are too few for the bound: see test/simulator/README.md.
  const { best, counts } = await search(await loadRules(), 2, { above: 20 })
  const gains = best.filter(({ withPuppet }) => !withPuppet).map(({ mean }) => mean)
  expect(Math.max(...gains)).toBeGreaterThan(2)
  expect(Math.max(...gains)).toBeLessThan(mostGain + 1e-9)
  expect(counts.get('sequence that raises a doubt')).toBeGreaterThan(20)
  expect(counts.get('new position')).toBeGreaterThan(20)
}, 600_000)

test('the bound does not hold for an assembly of four seats, as the docs say', async () => {
  const searching = search(await loadRules(), 0, { seats: 4, above: 6, steps: 0, draws: 2 })
  await expect(searching).rejects.toThrow('no-gain: A friend sits 2.75 times as often as is fair (own).')
})

test('with real signatures, boxes and escrow, the same promises hold', async () => {
  const totals = await play(await loadRules({ realCryptography: true }), 6)
  const wanted = ['secret recovered', 'pass', 'transcript audited']
  expect(wanted.filter((situation) => !totals.has(situation))).toEqual([])
})

test('a seed tells the same story every time, whatever ran before it', async () => {
  const [used, fresh] = [await loadRules(), await loadRules()]
  const other = storyOf(await simulate(used, 2))
  const story = storyOf(await simulate(used, 3))
  expect(storyOf(await simulate(fresh, 3))).toEqual(story)
  expect(story).not.toEqual(other)
})
