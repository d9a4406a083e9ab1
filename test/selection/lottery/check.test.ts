import { describe, expect, test } from 'vitest'
import { dice, nestedTeams, paperInstance } from '../../../bench/instances.js'
import { checkPlan } from '../../../src/core/selection/check-plan.js'
import { Counters } from '../../../src/core/selection/methods/lottery/check-lottery.js'
import { plan } from '../../../src/core/selection/planner.js'
import { AssemblyError } from '../../../src/errors.js'
import { type Census, Definitions } from './support/definitions.js'
import { census, faults, lottery, planOf, validPlan, withWeightMoved } from './support/faults.js'
import { type Lottery, pack, totalWeight, weigh, writeNumbers } from './support/tables.js'

function refusalOf(census: Census, plan: unknown): AssemblyError | undefined {
  try {
    checkPlan(census, plan)
    return undefined
  } catch (error) {
    if (error instanceof AssemblyError) return error
    throw error
  }
}

const withNorth = (changes: string): Lottery => ({
  ...lottery,
  rows: lottery.rows.with(0, { assembly: 'North', changes }),
})

test('a lottery written from the specification passes', () => {
  expect(new Definitions(census).faultIn(lottery)).toBeUndefined()
  expect(refusalOf(census, validPlan)).toBeUndefined()
})

test.each(faults)('$name is refused as $code', ({ plan, code }) => {
  expect(refusalOf(census, plan)?.code).toBe(code)
})

test('the tolerance on a chance ends at one part in a billion', () => {
  // The smallest due that the move touches is 2/5, and its table already has 2 less than that share of the weight.
  const edge = Math.floor(0.4e-9 * totalWeight)
  expect(refusalOf(census, withWeightMoved(edge - 4))).toBeUndefined()
  expect(refusalOf(census, withWeightMoved(edge + 4))?.code).toBe('lottery-chances')
})

test('weighted sums stay exact past 2^53', () => {
  const sums = new Counters(1)
  const terms = [
    [50_000_000, totalWeight - 1],
    [-49_999_997, 2 ** 51 + 12_345],
    [3, totalWeight],
  ]
  for (const [count, weight] of terms) {
    sums.add(0, count)
    sums.settle(weight)
  }
  expect(sums.weightedSums()).toEqual([
    terms.reduce((sum, [count, weight]) => sum + BigInt(count) * BigInt(weight), 0n),
  ])
})

test('the checker and the plain definitions name the same fault in damaged lotteries', async () => {
  const { between, one } = dice('damage')
  const seen = new Set<string | undefined>()
  for (let seed = 0; seed < 12; seed++) {
    const damaged: Census =
      seed % 2 === 0
        ? nestedTeams({ teams: 8, people: 14, seats: 4, nesting: 0.8, secondParents: 0.3, seed })
        : paperInstance({ shape: 'dense', classes: 4, federations: 6, seats: 5, seed })
    const [part] = (await plan(damaged, { method: 'lottery' })).parts
    if (part.method !== 'lottery') throw new Error(`Seed ${seed} has no lottery`)
    const definitions = new Definitions(damaged)
    for (let round = 0; round < 60; round++) {
      const tables = definitions.tablesOf(part.lottery)
      const row: number[] = one(Object.values(one(tables)))
      const from: number = one([...row.keys()].filter((column) => row[column] > 0))
      row[from]--
      if (round % 10 > 0) row[between(0, row.length - 1)]++
      if (tables.some((table, index) => JSON.stringify(table) === JSON.stringify(tables[index - 1]))) continue
      const changed = pack(part.lottery.weights, tables)
      const expected = definitions.faultIn(changed)
      expect(refusalOf(damaged, planOf(changed, part.top))?.code, `seed ${seed}, round ${round}`).toBe(expected)
      seen.add(expected)
    }
  }
  const kinds = ['size', 'overdrawn', 'inheritance', 'floor', 'chances'].map((kind) => `lottery-${kind}`)
  expect([...seen]).toEqual(expect.arrayContaining([undefined, ...kinds]))
})

describe('a hostile lottery', () => {
  test.each([
    ['letters outside base64url', '@@', 'is not base64url'],
    ['padding', 'AA==', 'is not base64url'],
    ['stray bits in its last letter', 'AB', 'is not base64url'],
    ['an unfinished number', 'gA', 'ends in the middle'],
    ['a number with a needless byte', 'gAA', 'too many bytes'],
    ['a number of seven bytes', writeNumbers([2 ** 42]), 'too many bytes'],
    ['a change far past the end', writeNumbers([2 ** 41]), 'past the last table'],
    ['a change just past the end', writeNumbers([16]), 'past the last table'],
    ['a change that cancels another', writeNumbers([0, 0, 0, 1]), 'takes it back'],
    ['a negative number of seats', writeNumbers([0, 0, 0, 3, 10]), 'fewer than no seats'],
  ])('is refused for a row with %s', (_, changes, words) => {
    const refusal = refusalOf(census, planOf(withNorth(changes)))
    expect(refusal?.code).toBe('plan-invalid')
    expect(refusal?.message).toContain(words)
  })

  test.each([
    ['no tables', []],
    ['a weight of 0', [totalWeight, 0, 0, 0]],
    ['a negative weight', [totalWeight, 2, -1, -1]],
    ['a fractional weight', [totalWeight - 3, 1.5, 0.5, 1]],
    ['a million tables', new Array<number>(1_000_000).fill(1)],
  ])('is refused for having %s', (_, weights) => {
    expect(refusalOf(census, planOf({ ...lottery, weights }))?.code).toBe('plan-invalid')
  })

  test('cannot ask for millions of seats in one table', () => {
    expect(refusalOf(census, planOf(withNorth('A'.repeat(1_000_000) + writeNumbers([12]))))?.code).toBe('lottery-size')
  })

  // These would be refused for other faults too, so the code shows that the limit came before the work.
  test('is refused for its length before it is read', () => {
    const rows = lottery.rows.map((row) => ({ ...row, changes: '@'.repeat(2_000_000) }))
    expect(refusalOf(census, planOf({ ...lottery, rows }))?.code).toBe('limit-exceeded')
    expect(refusalOf(census, planOf(withNorth('A'.repeat(4_000_004))))?.code).toBe('plan-invalid')
  })

  test('is refused when few changes would touch too many pairs', () => {
    const parents = Array.from({ length: 1000 }, (_, index) => `Valley ${String(index).padStart(3, '0')}`)
    const assemblies = parents.map((id) => ({ id, seats: 2, children: ['North', 'South'] }))
    const fanned = { ...census, assemblies: [...census.assemblies.slice(0, 2), ...assemblies] }
    const rows = ['North', 'South', ...parents].map((assembly) => ({
      assembly,
      changes: assembly === 'North' ? 'A'.repeat(200_000) : '',
    }))
    expect(refusalOf(fanned, planOf({ weights: weigh([1]), rows }, 'Valley 999'))?.code).toBe('limit-exceeded')
  })

  test('is refused for a part with too many cells', () => {
    const classes = Array.from({ length: 70_000 }, () => ({ in: ['North', 'South'], size: 1 }))
    expect(refusalOf({ ...census, classes }, validPlan)?.code).toBe('limit-exceeded')
  })
})
