import { describe, expect, it } from 'vitest'
import { analyse } from '../../src/core/selection/census/analyse.js'
import type { Census } from '../../src/core/selection/census/check-census.js'
import { draw } from '../../src/core/selection/draw.js'
import { plan } from '../../src/core/selection/planner.js'
import { censusOf, refusal, seedOf } from './support/censuses.js'
import { tally } from './support/tally.js'

const north = { id: 'North', seats: 2, children: [] }
const withAssembly = (changes: object): unknown => ({ assemblies: [{ ...north, ...changes }], classes: [] })
const withClass = (entry: unknown): unknown => ({ assemblies: [north], classes: [entry] })

function chain(length: number): Census['assemblies'] {
  return Array.from({ length }, (_, level) => ({
    id: `${level}`,
    seats: 2,
    children: level > 0 ? [`${level - 1}`] : [],
  }))
}

describe('a census is refused, by name and with a remedy', () => {
  it.each<[string, unknown, string, string]>([
    ['when it is nothing', null, 'census-invalid', 'needs a list'],
    ['without classes', { assemblies: [north] }, 'census-invalid', 'needs a list'],
    ['without assemblies', { assemblies: [], classes: [] }, 'census-invalid', 'Add at least one'],
    ['with a hole in a list', { assemblies: new Array(1), classes: [] }, 'census-invalid', 'no readable name'],
    ['with an empty name', withAssembly({ id: '' }), 'census-invalid', 'no readable name'],
    ['with half a character in a name', withAssembly({ id: '\ud83d' }), 'census-invalid', 'no readable name'],
    ['with children that are no list', withAssembly({ children: 'South' }), 'census-invalid', 'North needs "children"'],
    ['with no seats', withAssembly({ seats: 0 }), 'seats-invalid', 'North has 0 seats'],
    ['with half a seat', withAssembly({ seats: 2.5 }), 'seats-invalid', 'North has 2.5 seats'],
    ['with seats as text', withAssembly({ seats: '2' }), 'seats-invalid', 'North has no number of seats'],
    ['with a repeated assembly', { assemblies: [north, north], classes: [] }, 'assembly-repeated', 'called North'],
    ['with a repeated child', censusOf({ A: [1], B: [1, 'A', 'A'] }, {}), 'assembly-repeated', 'B include A twice'],
    ['with an unknown child', withAssembly({ children: ['toString'] }), 'assembly-unknown', 'North include toString'],
    ['with an unknown sign-up', withClass({ in: ['Nroth'], size: 1 }), 'assembly-unknown', 'include Nroth'],
    ['with people in no assembly', withClass({ in: [], size: 1 }), 'census-invalid', 'is in no assembly'],
    ['with a negative class', withClass({ in: ['North'], size: -1 }), 'census-invalid', 'whole number of people'],
    ['with half a person', withClass({ in: ['North'], size: 0.5 }), 'census-invalid', 'whole number of people'],
    ['with uncountable people', censusOf({ A: [1], B: [1] }, { A: 2 ** 52, B: 2 ** 52 }), 'census-invalid', 'counted'],
    ['with its own child', withAssembly({ children: ['North'] }), 'graph-cycle', 'North > North'],
    [
      'with a cycle below the top',
      censusOf({ A: [1, 'B'], B: [1, 'C'], C: [1, 'B'] }, {}),
      'graph-cycle',
      '(B > C > B,',
    ],
    ['with a billion seats to fill', censusOf({ A: [1e9] }, { A: 1e10 }), 'limit-exceeded', 'fewer seats'],
  ])('%s', async (_, census, code, words) => {
    const error = await refusal(() => plan(census as Census))
    expect(error.code).toBe(code)
    expect(error.message).toContain(words)
  })

  it('when a short file would take very long to work out', async () => {
    const assemblies = chain(7000)
    const error = await refusal(() =>
      analyse({ assemblies, classes: assemblies.map(({ id }) => ({ in: [id], size: 1 })) }),
    )
    expect(error.code).toBe('limit-exceeded')
  })
})

describe('a census can be drawn', () => {
  it('with nobody in it', async () => {
    const census = censusOf({ A: [2], B: [2, 'A'] }, {})
    expect(draw(census, await plan(census), seedOf(0))).toEqual({ A: [], B: [] })
  })

  it('with empty and repeated classes, which keep their indices', async () => {
    const census = censusOf({ A: [5] }, {})
    census.classes = [0, 1, 0, 1].map((size) => ({ in: ['A'], size }))
    expect(draw(census, await plan(census), seedOf(0)).A.map(String)).toEqual(['1,0', '3,0'])
  })

  it.each([undefined, 'priority'] as const)(
    'with names that mean something to JavaScript (method %s)',
    async (method) => {
      const census: Census = {
        assemblies: [
          { id: '__proto__', seats: 2, children: [] },
          { id: 'constructor', seats: 2, children: [] },
          { id: 'toString', seats: 2, children: ['__proto__', 'constructor'] },
        ],
        classes: [{ in: ['__proto__', 'constructor'], size: 2 }],
      }
      const seats = JSON.parse(JSON.stringify(draw(census, await plan(census, { method }), seedOf(0))))
      expect(Object.keys(seats)).toEqual(['__proto__', 'constructor', 'toString'])
      expect(tally(census, seats)[0].shares.map((share) => share.seats)).toEqual([2, 2])
    },
  )

  it.each([undefined, 'priority'] as const)('thirty thousand levels deep (method %s)', async (method) => {
    const census = { assemblies: chain(30_000), classes: [{ in: ['0'], size: 1000 }] }
    const seats = draw(census, await plan(census, { method }), seedOf(0))
    expect(seats['29999']).toHaveLength(2)
    expect(seats['29999']).toEqual(seats['0'])
  })

  it.each([undefined, 'priority', 'repeated'] as const)(
    'with more people than fit in memory (method %s)',
    async (method) => {
      const census = censusOf({ A: [3], B: [3], Top: [3, 'A', 'B'] }, { A: 2 ** 52, B: 2 ** 52 - 1 })
      const { Top: top } = draw(census, await plan(census, { method }), seedOf(0))
      expect(new Set(top.map(String)).size).toBe(3)
      for (const [index, member] of top)
        expect(member).toSatisfy((value) => value > 2 ** 32 && value < census.classes[index].size)
    },
  )
})
