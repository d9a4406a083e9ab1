import { describe, expect, test } from 'vitest'
import {
  accessLists,
  legislature,
  nestedTeams,
  overlappingGroups,
  paperInstance,
  scatteredPeople,
} from '../../../bench/instances.js'
import { analyse } from '../../../src/core/selection/census/analyse.js'
import { plan } from '../../../src/core/selection/planner.js'
import { findLottery, type LotteryProgress } from '../../../src/core/selection/search/search.js'
import { type Census, Definitions } from './support/definitions.js'
import { type Lottery, type Table, totalWeight } from './support/tables.js'

/** Finds one lottery for the whole census, and holds it against the definitions. */
async function verified(census: Census): Promise<{ lottery: Lottery; tables: Table[]; stages: string[] }> {
  const stages = new Set<string>()
  const outcome = await findLottery(analyse(census), { onProgress: ({ stage }) => stages.add(stage) })
  if (!outcome.found) throw new Error(`No lottery: ${outcome.reason}`)
  const { lottery } = outcome
  const definitions = new Definitions(census)
  expect(lottery.rows.map((row) => row.assembly).sort()).toEqual(census.assemblies.map(({ id }) => id).sort())
  expect(lottery.weights.reduce((sum, weight) => sum + BigInt(weight), 0n)).toBe(BigInt(totalWeight))
  expect(definitions.faultIn(lottery)).toBeUndefined()
  return { lottery, tables: definitions.tablesOf(lottery), stages: [...stages] }
}

/** Assemblies as `id: [seats, ...children]`, and classes as `'where they signed up': size`. */
function small(assemblies: Record<string, [number, ...string[]]>, classes: Record<string, number>): Census {
  return {
    assemblies: Object.entries(assemblies).map(([id, [seats, ...children]]) => ({ id, seats, children })),
    classes: Object.entries(classes).map(([ids, size]) => ({ in: ids.split(' '), size })),
  }
}

const groups: Census = overlappingGroups({
  people: 1500,
  groups: 12,
  federations: 4,
  inSeveral: 0.15,
  seats: 10,
  seed: 1,
})

/** No one child of the top gives the people of `a` as good a chance as the top does. */
const needsSolver = small(
  { a: [2], b: [2], c: [4], ac: [3, 'a', 'c'], all: [2, 'a', 'b', 'ac'], top: [4, 'b', 'c', 'ac', 'all'] },
  { a: 6, b: 5, c: 11 },
)

describe('a lottery meets the definitions', () => {
  test.each(['dense', 'sparse'])("across the paper's grid, %s", async (shape) => {
    const values = [2, 5, 10, 20]
    for (const classes of values) {
      for (const federations of values) {
        for (const seats of values) await verified(paperInstance({ shape, classes, federations, seats, seed: 0 }))
      }
    }
  })

  test.each<[string, Census]>([
    ['overlapping groups', groups],
    ['nested teams', nestedTeams({ teams: 80, people: 130, seats: 4, nesting: 0.9, seed: 1 })],
    [
      'teams with two parents',
      nestedTeams({ teams: 80, people: 130, seats: 4, nesting: 0.7, secondParents: 0.3, seed: 2 }),
    ],
    ['teams that are near copies', accessLists({ teams: 80, people: 130, seats: 4, areas: true, seed: 3 })],
    ['committees and subcommittees', legislature({ seats: 30, shape: 'inside', seed: 4 })],
    [
      'a top assembly with more seats than its children',
      overlappingGroups({
        people: 5000,
        groups: 20,
        federations: 5,
        inSeveral: 0.15,
        seats: 12,
        topSeats: 30,
        seed: 2,
      }),
    ],
  ])('for %s', async (_, census) => {
    expect((await verified(census)).stages).toContain('transport')
  })

  test.each<[string, Census]>([
    ['assemblies that all sit whole', small({ a: [9], b: [9], top: [9, 'a', 'b'] }, { a: 2, 'a b': 1, b: 3 })],
    [
      'an empty child and direct members',
      small({ a: [3], b: [3], none: [3], top: [3, 'a', 'b', 'none'] }, { a: 4, 'a b': 1, b: 3, top: 6 }),
    ],
    ['one person among a billion', small({ a: [5], b: [5], top: [5, 'a', 'b'] }, { a: 6e8, 'a b': 1, b: 4e8 })],
    [
      'children that must take turns',
      { ...small({ a: [2], b: [2], top: [3, 'a', 'b'] }, {}), classes: new Array(7).fill({ in: ['a', 'b'], size: 1 }) },
    ],
  ])('for %s', async (_, census) => {
    await verified(census)
  })
})

test('where rounding each due up or down is not enough, the search goes further without the solver', async () => {
  const { tables, stages } = await verified(
    paperInstance({ shape: 'dense', classes: 5, federations: 20, seats: 5, seed: 78 }),
  )
  const spreads = Object.entries(tables[0]).flatMap(([id, row]) =>
    row.map((_, column) => new Set(tables.map((table) => table[id][column])).size),
  )
  expect(Math.max(...spreads)).toBeGreaterThan(2)
  expect(stages).not.toContain('wide')
})

describe('the wide search', () => {
  test('finds a lottery that the heuristics cannot', async () => {
    expect((await verified(needsSolver)).stages).toContain('wide')
  })

  test('shows that there is none when a child cannot supply its parent', async () => {
    // Those in `a` alone have 1 chance in 11 there, and are due 3 in 21 above it.
    const starved = small({ a: [1], b: [3], top: [3, 'a', 'b'] }, { a: 10, 'a b': 1, b: 10 })
    expect(await findLottery(analyse(starved))).toEqual({ found: false, reason: 'impossible' })
  })
})

test.each<[string, Census]>([
  ['small', paperInstance({ shape: 'dense', classes: 10, federations: 10, seats: 5, seed: 1 })],
  ['large', groups],
  ['wide', needsSolver],
])(
  'a %s search gives one plan, whatever the order of the assemblies and whatever else is running',
  async (_, census) => {
    const assemblies = census.assemblies.map((entry) => ({ ...entry, children: entry.children.toReversed() })).reverse()
    const alone = await plan(census)
    expect(alone.parts.map(({ method }) => method)).toContain('lottery')
    expect(await Promise.all([plan({ ...census, assemblies }), plan(census)])).toEqual([alone, alone])
  },
)

describe('a long search', () => {
  const part = analyse(legislature({ seats: 12, seed: 1 }))

  test('reports how much of its budget it has spent', async () => {
    const spent: number[] = []
    await findLottery(part, { onProgress: (progress) => spent.push(progress.spent) })
    expect(new Set(spent).size).toBeGreaterThan(3)
    expect(spent).toEqual(spent.toSorted((first, second) => first - second))
    expect([spent[0], Math.ceil(spent[spent.length - 1])]).toEqual([0, 1])
  })

  test('lets a timer cancel it', async () => {
    const controller = new AbortController()
    setTimeout(() => controller.abort(), 0)
    await expect(findLottery(part, { signal: controller.signal })).rejects.toMatchObject({ code: 'cancelled' })
  })

  test('does not start once cancelled', async () => {
    const reports: LotteryProgress[] = []
    const search = findLottery(part, { signal: AbortSignal.abort(), onProgress: (progress) => reports.push(progress) })
    await expect(search).rejects.toMatchObject({ code: 'cancelled' })
    expect(reports).toEqual([])
  })
})

describe('classes that are searched for in bundles', () => {
  const scattered = { groups: 12, joins: [1, 3], regions: 3, secondParents: 0.4, seats: 8, seed: 1 }

  test.each([400, 30_000])('meet the definitions among %i people, each within a seat of its due', async (people) => {
    const census: Census = scatteredPeople({ ...scattered, people })
    const direct = { in: ['region 0'], size: people / 20 }
    const { tables } = await verified({ ...census, classes: [...census.classes, direct] })
    for (const [id, row] of Object.entries(tables[0])) {
      for (const column of row.keys()) expect(new Set(tables.map((table) => table[id][column])).size).toBeLessThan(3)
    }
  })

  const alike = (count: number): Census => {
    const census = small({ a: [5], b: [5], top: [5, 'a', 'b'] }, { a: 1, b: 1 })
    return { ...census, classes: [...census.classes, ...new Array(count).fill({ in: ['a', 'b'], size: 1 })] }
  }

  test('get a lottery when they are ten thousand', async () => {
    expect((await findLottery(analyse(alike(10_000)))).found).toBe(true)
  })

  test('get none when it would have more tables than a checker takes', async () => {
    const outcome = await findLottery(analyse(alike(55_000)))
    expect(outcome.found || outcome.reason).toBe('too-large')
  })

  test('get none when they make more cells than a checker takes, which is known before any step', async () => {
    const spent: number[] = []
    const outcome = await findLottery(analyse(alike(70_000)), { onProgress: (progress) => spent.push(progress.spent) })
    expect(outcome).toEqual({ found: false, reason: 'too-large' })
    expect(spent).toEqual([0])
  })
})
