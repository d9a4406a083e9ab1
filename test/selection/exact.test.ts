import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fraction } from '../../src/core/selection/arithmetic/fraction.js'
import { roundMatrix } from '../../src/core/selection/arithmetic/rounding.js'
import type { Census } from '../../src/core/selection/census/check-census.js'
import type { Method } from '../../src/core/selection/census/guarantees.js'
import { drawWith, lotteries, type Seats } from '../../src/core/selection/draw.js'
import type { Plan } from '../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../src/core/selection/planner.js'
import { anyCensus, appendixC, censusOf, planIfPossible } from './support/censuses.js'
import { enumerate, everyOutcome, type Outcome } from './support/enumerate.js'
import { levelByLevel } from './support/level-by-level.js'
import { Oracle } from './support/oracle.js'
import { Rational } from './support/rational.js'

function faultsOf(census: Census, outcomes: Outcome<Seats>[], guarantees: Plan['guarantees']): string[] {
  const oracle = new Oracle(census)
  const inDraws = outcomes.flatMap(({ result }) => oracle.faults(result, guarantees.floors))
  return [...new Set(inDraws), ...oracle.unfairness(outcomes, guarantees.chances === 'within-1e-9')]
}

async function expectExact(census: Census, method: Method, floors: Plan['guarantees']['floors']): Promise<void> {
  const planned = await plan(census, { method })
  expect(planned.guarantees).toEqual({ chances: 'exact', floors })
  const outcomes = everyOutcome((random) => drawWith(census, planned, random))
  expect(outcomes.length).toBeGreaterThan(1)
  expect(faultsOf(census, outcomes, planned.guarantees)).toEqual([])
}

/** Every outcome of a plan that is one lottery. A table has too many tickets to walk through, so it is given one. */
function lotteryOutcomes(census: Census, planned: Plan): Outcome<Seats>[] {
  const [{ tables }] = lotteries(census, planned)
  const total = tables.reduce((sum, { weight }) => sum + weight, 0n)
  let start = 0n
  return tables.flatMap(({ weight }) => {
    const ticket = start
    start += weight
    const fixed = { below: () => Number(ticket), belowBig: () => ticket }
    return everyOutcome((random) =>
      drawWith(census, planned, (label) => (label.startsWith('lottery/table/') ? fixed : random(label))),
    ).map(({ result, chance }) => ({ result, chance: chance.times(new Rational(weight, total)) }))
  })
}

const allFour = { chances: 'exact', floors: 'all' } as const

describe('over every random choice, each chance is exactly its due', () => {
  it('laminar: three levels, with direct members and unequal seats', () =>
    expectExact(
      censusOf({ A: [2], B: [1], C: [1], AB: [2, 'A', 'B'], Top: [3, 'AB', 'C'] }, { A: 3, B: 2, C: 2, Top: 1 }),
      'laminar',
      'all',
    ))

  it('laminar: a child with two parents, one that sits whole and one with nobody', () =>
    expectExact(
      censusOf(
        { A: [2], B: [5], C: [1], Empty: [1], AB: [2, 'A', 'B', 'Empty'], AC: [1, 'A', 'C'] },
        { A: 2, 'A+AB': 1, B: 2, C: 2 },
      ),
      'laminar',
      'all',
    ))

  it('priority: classes of one person, direct members and a laminar level above', () =>
    expectExact(
      censusOf(
        { A: [2], B: [3], C: [1], AB: [2, 'A', 'B'], Top: [2, 'AB', 'C'] },
        { A: 2, B: 1, 'A+B': 1, AB: 1, C: 2 },
      ),
      'priority',
      'none',
    ))

  it('repeated: every class can fill an assembly', () =>
    expectExact(censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 2, B: 2, 'A+B': 2 }), 'repeated', 'none'))

  it('repeated: beside a child that sits whole', () =>
    expectExact(censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 3, 'A+B': 2 }), 'repeated', 'none'))

  it('semi-laminar: one region, with a direct member', () =>
    expectExact(
      censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 2, B: 1, 'A+B': 2, AB: 1 }),
      'semi-laminar',
      'all',
    ))

  it('semi-laminar: two towns by two topics', () =>
    expectExact(
      censusOf(
        { A1: [3], B1: [2], A2: [3], B2: [4], A: [4, 'A1', 'A2'], B: [3, 'B1', 'B2'], Nation: [1, 'A', 'B'] },
        { 'A1+B1': 2, A2: 1, 'A2+B2': 2 },
      ),
      'semi-laminar',
      'minus-one',
    ))

  it.each([
    [2, 2, 2],
    [3, 2, 2],
    [2, 3, 1],
  ])('semi-laminar: with a split that has to be rounded, and seats %i, %i and %i', (first, second, nation) =>
    expectExact(
      censusOf(
        { A1: [first], B1: [2], A2: [second], A: [2, 'A1', 'A2'], Nation: [nation, 'A', 'B1'] },
        { B1: 1, 'A1+B1': 2, A2: 1 },
      ),
      'semi-laminar',
      'minus-one',
    ),
  )

  it.each(['laminar', 'priority', 'semi-laminar', 'repeated'] as const)(
    '%s: on random tiny censuses',
    async (method) => {
      let enumerated = 0
      const property = fc.asyncProperty(anyCensus({ assemblies: 5, classes: 3, size: 3, seats: 2 }), async (census) => {
        const planned = await planIfPossible(census, method)
        if (planned?.guarantees.chances !== 'exact') return
        const outcomes = enumerate((random) => drawWith(census, planned, random), 600)
        if (outcomes === undefined || outcomes.length === 1) return
        enumerated++
        expect(faultsOf(census, outcomes, planned.guarantees)).toEqual([])
      })
      await fc.assert(property, { seed: 3, numRuns: 150 })
      expect(enumerated).toBeGreaterThan(30)
    },
  )

  it('rounding a matrix keeps every expectation, and every sum within its floor and ceiling', () => {
    const twelfths = [
      [5, 8, 0, 11],
      [15, 3, 4, 2],
      [6, 0, 3, 3],
    ]
    const columns = twelfths[0].map((_, column) =>
      twelfths.map((cells, row) => ({ row, value: fraction(cells[column], 12) })),
    )
    const outcomes = everyOutcome((random) => roundMatrix(columns, random('matrix')))
    const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)
    for (const [row, cells] of twelfths.entries()) {
      for (const { result } of outcomes) expect(12 * sum(result.map((column) => column[row]))).toBe(sum(cells))
      for (const [column, cell] of cells.entries()) {
        const mean = Rational.sum(outcomes.map(({ result, chance }) => chance.times(result[column][row])))
        expect(mean.times(12).toString()).toBe(String(cell))
        for (const { result } of outcomes) {
          expect(Math.abs(12 * result[column][row] - cell)).toBeLessThan(12)
          expect(Math.abs(12 * sum(result[column]) - sum(twelfths.map((each) => each[column])))).toBeLessThan(12)
        }
      }
    }
  })
})

describe('the same checks catch an unfair method', () => {
  const tangled = censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 2, B: 2, 'A+B': 1 })
  const disjoint = censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 3, B: 3 })

  it('that can seat one person twice', () => {
    expect(
      faultsOf(
        tangled,
        everyOutcome((random) => levelByLevel(tangled, random)),
        allFour,
      ),
    ).toContain('size: AB')
  })

  it('that reduces a larger range with a modulo', async () => {
    const planned = await plan(disjoint)
    const outcomes = everyOutcome((random) =>
      drawWith(disjoint, planned, (label) => {
        const stream = random(label)
        return { below: (bound) => stream.below(4) % bound, belowBig: stream.belowBig }
      }),
    )
    expect(faultsOf(disjoint, outcomes, allFour)).toContain('chance: 0,0 in A has 3/4, not 2/3')
  })

  it('that draws a parent without regard to its children', () => {
    const flat = censusOf({ A: [2], B: [2], AB: [2] }, { 'A+AB': 3, 'B+AB': 3 })
    expect(
      faultsOf(
        disjoint,
        everyOutcome((random) => levelByLevel(flat, random)),
        allFour,
      ),
    ).toContain('inheritance: AB')
  })

  it('that is fair on average but promises floors it cannot keep', async () => {
    const planned = await plan(disjoint, { method: 'priority' })
    const outcomes = everyOutcome((random) => drawWith(disjoint, planned, random))
    expect(faultsOf(disjoint, outcomes, allFour).sort()).toEqual(['floor: A in AB', 'floor: B in AB'])
  })
})

describe("the paper's appendix C", () => {
  it('cannot be drawn fairly level by level', () => {
    for (const [census, fault] of [
      [appendixC(1, 1), 'chance: 0,0 in top has 1/4, not 1/3'],
      [appendixC(1, 2), 'chance: 0,0 in top has 1/8, not 1/6'],
    ] as const) {
      const outcomes = everyOutcome((random) => levelByLevel(census, random))
      expect(new Oracle(census).unfairness(outcomes)).toContain(fault)
    }
  })

  it.each([
    [1, 1],
    [2, 1],
    [2, 2],
  ])('gets all four guarantees from the planner, with %i seats and k = %i', async (seats, own) => {
    const census = appendixC(seats, own)
    const planned = await plan(census)
    expect(planned.guarantees).toEqual({ chances: 'within-1e-9', floors: 'all' })
    expect(faultsOf(census, lotteryOutcomes(census, planned), planned.guarantees)).toEqual([])
  })

  it('gets them too in the form where everyone signs up once and the graph is no tree', async () => {
    const census = censusOf(
      { A: [1], B: [1], Both: [1], Left: [1, 'A', 'Both'], Right: [1, 'B', 'Both'], Top: [1, 'Left', 'Right'] },
      { A: 2, B: 2, Both: 2 },
    )
    const unfair = everyOutcome((random) => levelByLevel(census, random))
    expect(faultsOf(census, unfair, allFour)).toContain('chance: 0,0 in Top has 1/8, not 1/6')
    const planned = await plan(census)
    expect(faultsOf(census, lotteryOutcomes(census, planned), planned.guarantees)).toEqual([])
  })

  it('gets exact chances from the priority method', () => expectExact(appendixC(2, 1), 'priority', 'none'))
})
