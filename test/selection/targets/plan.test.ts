import { describe, expect, test } from 'vitest'
import { skewedPool } from '../../../bench/pools.js'
import { randomSource } from '../../../src/core/crypto/random.js'
import { drawPanel } from '../../../src/core/selection/targets/lottery.js'
import { planPanel } from '../../../src/core/selection/targets/search/plan-panel.js'
import { inEnglish } from '../../../src/messages/english.js'
import { say } from '../../../src/messages/message.js'
import { range } from '../support/twin-random.js'
import { allPanels, distance, leximin, smallPool } from './brute-force.js'

/** A pool from people spelt like "fy", with a letter for each feature, and targets spelt like { f: [1, 2] }. */
function poolOf(seats: number, people: string, ...features: Record<string, number[]>[]) {
  return {
    seats,
    features: features.map((targets, feature) => ({
      name: ['gender', 'age', 'area'][feature],
      targets: Object.entries(targets).map(([value, [min, max, minFlex, maxFlex]]) => ({
        value,
        min,
        max,
        minFlex,
        maxFlex,
      })),
    })),
    people: people.split(' ').map((person) => ({
      values: features.map((targets, feature) => Object.keys(targets).indexOf(person[feature])),
      household: /\d+/.exec(person)?.[0],
      status: { '+': 'kept', '-': 'out' }[person.at(-1)],
    })),
  }
}

const refusalOf = (pool) =>
  planPanel(pool).then(
    () => ({ code: 'none' }),
    (error) => error,
  )

test('on small pools, a brute force agrees on what can be met, on the smallest change and on leximin', async () => {
  const seen = { met: 0, unmet: 0, beyondFlex: 0, households: 0, slow: 0 }
  // Few pools need the slow search, so some that do are added.
  for (const seed of [...range(Number(process.env.POOLS ?? 60)), 75, 174, 216, 227, 284]) {
    const pool = smallPool(seed)
    const panels = allPanels(pool)
    const least = Math.min(...panels.map((panel) => distance(pool, panel)))
    if (least > 0) {
      const { code, changes } = await refusalOf(pool)
      expect(code, `pool ${seed}`).toBe('targets-unmet')
      const moved = changes.reduce((sum, { from, to }) => sum + Math.abs(from - to), 0)
      expect(moved, `pool ${seed}`).toBe(least === Infinity ? 0 : least)
      for (const { feature, value, bound, to } of changes) {
        pool.features.find(({ name }) => name === feature).targets.find((each) => each.value === value)[bound] = to
      }
      expect(
        panels.some((panel) => distance(pool, panel) === 0),
        `pool ${seed}`,
      ).toBe(least < Infinity)
      seen[least === Infinity ? 'beyondFlex' : 'unmet']++
      continue
    }
    const stages = new Set()
    const plan = await planPanel(pool, { onProgress: ({ stage }) => stages.add(stage) })
    const valid = panels.filter((panel) => distance(pool, panel) === 0)
    const best = leximin(pool.people.length, valid)
    expect(
      Math.max(...best.map((chance, person) => Math.abs(chance - plan.chances[person]))),
      `pool ${seed}`,
    ).toBeLessThan(1e-6)
    const candidates = range(best.length).filter((person) => !pool.people[person].status)
    expect([plan.reached.leximin, plan.never, plan.certain], `pool ${seed}`).toEqual([
      true,
      candidates.filter((person) => !valid.some((panel) => panel.includes(person))),
      candidates.filter((person) => best[person] > 1 - 1e-6),
    ])
    seen.met++
    if (plan.lottery.blocks.some(({ members }) => members.length > 1)) seen.households++
    if (stages.has('exact')) seen.slow++
  }
  expect(
    Object.keys(seen).filter((kind) => seen[kind] < 3),
    JSON.stringify(seen),
  ).toEqual([])
})

test('over many seeds each person is drawn as often as stated, and every panel is valid', async () => {
  const pool = skewedPool(1, { people: 60, seats: 12, values: [2, 3], sharing: 0.4 })
  pool.people[0].status = 'kept'
  pool.people[9].status = 'out'
  const { lottery, groups, chances } = await planPanel(pool)
  expect(lottery.blocks.some(({ households, members }) => households > 1 && members.length > 1)).toBe(true)
  expect(lottery.blocks.some(({ members }) => members.some((count) => count > 1))).toBe(true)
  const draws = 10_000
  const counts = chances.map(() => 0)
  let faults = 0
  for (const seed of range(draws)) {
    const drawn = drawPanel(lottery, randomSource(new TextEncoder().encode(`seed ${seed}`)))
    const panel = [0, ...drawn.map(([group, member]) => groups[group][member])]
    faults += distance(pool, panel) + 12 - new Set(panel.map((person) => pool.people[person].household)).size
    for (const person of panel) counts[person]++
  }
  expect(faults).toBe(0)
  const strays = chances.filter(
    (chance, person) => Math.abs(counts[person] - chance * draws) > 4 * Math.sqrt(draws * chance * (1 - chance)),
  )
  expect(strays).toEqual([])
})

test('the order of the rows changes no chance, and people who are alike have the same', async () => {
  const pool = skewedPool(2, { people: 120, seats: 20, values: [2, 3, 4] })
  const { chances } = await planPanel(pool)
  expect((await planPanel({ ...pool, people: pool.people.toReversed() })).chances.toReversed()).toEqual(chances)
  const kinds = pool.people.map(({ values }) => values.join())
  expect(chances).toEqual(kinds.map((kind) => chances[kinds.indexOf(kind)]))
  expect(new Set(chances.map((chance) => chance.toFixed(4))).size).toBeGreaterThan(2)
})

test('a pool with six tight features needs no slow search', async () => {
  const stages = new Set()
  const pool = skewedPool(5, { people: 150, seats: 30, values: [2, 4, 5, 8, 3, 2], sharing: 0.2 })
  const { reached } = await planPanel(pool, { onProgress: ({ stage }) => stages.add(stage) })
  expect([reached.leximin, [...stages]]).toEqual([true, ['chances', 'panels']])
})

test('people whom only parts of a panel could seat are found in a large pool, with no slow search', async () => {
  const pool = skewedPool(1, { people: 300, seats: 30, values: [2, 4, 5], skew: 0.3 })
  // Three more features each want one of value 1 and one of value 2. Half each of the first four would do, but no two of them.
  const rare = ['111', '122', '212', '221', '110', '220', '001', '002'].map((values) => [...values].map(Number))
  for (const [person, { values }] of pool.people.entries()) values.push(...(rare[person] ?? [0, 0, 0]))
  const one = { min: 1, max: 1 }
  const targets = [
    { value: 'none', min: 0, max: 30 },
    { value: 'a', ...one },
    { value: 'b', ...one },
  ]
  pool.features.push(...['x', 'y', 'z'].map((name) => ({ name, targets })))
  const stages = new Set()
  const { reached, never } = await planPanel(pool, { onProgress: ({ stage }) => stages.add(stage) })
  expect([reached.leximin, never, stages.has('exact')]).toEqual([true, [1, 2], false])
})

test('a search that is cut short says what it reached, and the best lowest chance lies within its bounds', async () => {
  const pool = skewedPool(2, { people: 120, seats: 20, values: [2, 3, 4] })
  const [short, full] = [await planPanel(pool, { effort: 1e-4 }), await planPanel(pool)]
  expect(short.reached.leximin).toBe(false)
  expect(inEnglish(say('searchStoppedShort', short.shortfall))).toMatch(
    /stopped short of the fairest chances.*no lottery can raise it above \d/,
  )
  expect(Math.max(...short.chances.map((chance, person) => full.chances[person] - chance))).toBeGreaterThan(1e-3)
  expect(Math.min(...short.chances)).toBeGreaterThan(0)
  expect(Math.min(...short.chances)).toBeLessThan(full.reached.lowest + 1e-7)
  expect(short.reached.bound).toBeGreaterThan(full.reached.lowest - 1e-7)
  expect(full.shortfall).toBeUndefined()
})

test('a search that can neither seat some people nor rule them out refuses', async () => {
  const pool = skewedPool(1, { people: 600, seats: 10, values: [2, 4, 5, 6, 3, 3], skew: 0, slack: 0.5 })
  await expect(planPanel(pool, { effort: 1e-5 })).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringMatching(/no panel with a seat for \d+ people, and could not show that there is none/),
  })
})

test('a search can be stopped while it runs', async () => {
  const stop = new AbortController()
  const pool = skewedPool(1, { people: 600, seats: 50, values: [2, 4, 5, 6] })
  const onProgress = ({ stage, done }) => stage === 'panels' && done > 0 && stop.abort()
  await expect(planPanel(pool, { signal: stop.signal, onProgress })).rejects.toMatchObject({ code: 'cancelled' })
})

test('replacements keep those who accepted, and leave out their households and those who declined', async () => {
  const { chances, never, lottery } = await planPanel(poolOf(3, 'f1+ m1 m- f f m m m m', { f: [2, 2], m: [1, 1] }))
  expect([lottery.seats, never, chances]).toEqual([2, [1], [1, 0, 0, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25]])
  expect((await planPanel(poolOf(1, 'f+ m', { f: [0, 1], m: [0, 1] }))).chances).toEqual([1, 0])
})

test('households work with no targets at all', async () => {
  expect((await planPanel(poolOf(2, '1 1 1 1 2 2 3 4'))).chances).toEqual(range(8).map(() => 0.25))
})

describe('targets that cannot be met', () => {
  const even = { f: [1, 1], m: [1, 1] }
  test.each([
    [poolOf(3, 'f m', { f: [0, 3], m: [0, 3] }), 'has 3 seats to fill, and the pool has 2 people who can be drawn.'],
    [poolOf(2, 'f1 m1', even), '2 people who can be drawn, in 1 household.'],
    [poolOf(1, 'f+ m+', even), '2 people are kept'],
    [poolOf(2, 'f1+ m1+ m', even), 'kept share a household'],
    [poolOf(2, 'f+ f+ m', even), 'kept include 2 with gender "f", and the maximum is 1'],
    [poolOf(2, 'f f m', { f: [2, 1], m: [0, 1] }), 'minimum for gender "f", 2, is above its maximum, 1'],
    [poolOf(2, 'f f m', { f: [2, 2], m: [1, 1] }), 'minimums for gender add up to 3, and there are 2 seats'],
    [poolOf(3, 'f f m', even), 'maximums for gender add up to 2, and there are 3 seats'],
    [poolOf(3, 'f f m', { f: [0, 1], m: [0, 3] }), 'the pool can fill only 2 of 3 seats'],
    [
      poolOf(3, 'f1 f1 m m', { f: [2, 3], m: [0, 3] }),
      'at least 2 with gender "f", and the pool has 2 who can sit, in 1 household.',
    ],
    [
      poolOf(2, 'f m m', { f: [2, 2], m: [0, 2] }),
      'smallest change that works: lower the minimum for gender "f" from 2 to 1.',
    ],
    [
      poolOf(2, 'f m m', { f: [2, 2, 2, 2], m: [0, 2] }),
      'No change within the flex columns is enough. Beyond them, this would work: lower',
    ],
    [
      poolOf(2, 'fy fy mo mo', { f: [1, 2], m: [0, 2] }, { y: [0, 0], o: [0, 2] }),
      'No panel of 2 from this pool has at least 1 with gender "f" and at most 0 with age "y".',
    ],
    [
      poolOf(2, 'fo1 my1 mo', { f: [1, 2], m: [0, 2] }, { y: [1, 2], o: [0, 2] }),
      'from this pool, with one from each household, has at least 1 with gender "f" and at least 1 with age "y".',
    ],
    // Half of each of the four would do, so only the integer program can refuse this one.
    [
      poolOf(2, 'fyn fos mys mon', even, { y: [1, 1], o: [1, 1] }, { n: [1, 1], s: [1, 1] }),
      'No panel of 2 from this pool has',
    ],
  ])('are explained: %#', async (pool, words) => {
    expect(await refusalOf(pool)).toMatchObject({ code: 'targets-unmet', message: expect.stringContaining(words) })
  })

  test('differ from a pool that is not one', async () => {
    expect((await refusalOf(poolOf(2, 'f x m', even))).code).toBe('usage')
    expect((await refusalOf({ ...poolOf(2, 'f m', even), people: [{ values: [2] }] })).code).toBe('usage')
    expect((await refusalOf(poolOf(0, 'f m', even))).code).toBe('seats-invalid')
  })
})
