import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { type Guarantees, meetsGuarantees } from '../../src/core/selection/census/guarantees.js'
import { checkPlan } from '../../src/core/selection/check-plan.js'
import { draw } from '../../src/core/selection/draw.js'
import { type Plan, planSchema } from '../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../src/core/selection/planner.js'
import { AssemblyError } from '../../src/errors.js'
import { anyCensus, censusOf, overlapping, refusal, regionsByTopics, seedOf, villages } from './support/censuses.js'
import { Oracle } from './support/oracle.js'

const allFour: Guarantees = { chances: 'exact', floors: 'all' }
const least: Guarantees = { chances: 'approximate', floors: 'none' }
const laminar: Plan = { version: 1, guarantees: allFour, parts: [] }
const part = { top: 'Valley', method: 'priority', reason: 'requested' } as const
const priority: Plan = { version: 1, guarantees: least, parts: [part] }

async function codeOf(action: () => unknown): Promise<string> {
  return (await refusal(action)).code
}

describe('a plan that claims more than its method gives is refused', () => {
  it.each([
    ['priority', { floors: 'all' }, overlapping()],
    ['priority', { floors: 'minus-one' }, overlapping()],
    ['lottery', { chances: 'exact' }, overlapping()],
    ['semi-laminar', { floors: 'all' }, regionsByTopics(3, 2, 10, () => 30)],
    ['repeated', { chances: 'within-1e-9' }, censusOf({ A: [3], B: [3] }, { A: 9, 'A+B': 2 })],
  ] as const)('%s, claiming %j', async (method, claim, census) => {
    const honest = await plan(census, { method })
    expect(checkPlan(census, honest)).toEqual(honest)
    const boastful = { ...honest, guarantees: { ...honest.guarantees, ...claim } }
    expect(await codeOf(() => checkPlan(census, boastful))).toBe('plan-overclaims')
    expect(await codeOf(() => draw(census, boastful, seedOf(0)))).toBe('plan-overclaims')
  })

  it('while one that claims less is not', () => {
    expect(checkPlan(villages(), { ...laminar, guarantees: least }).guarantees).toEqual(least)
  })
})

describe('a plan that does not fit is refused', () => {
  it.each<[string, unknown]>([
    ['laminar, on a tangled federation', laminar],
    ['a part with another top', { ...priority, parts: [{ ...part, top: 'North' }] }],
    ['a part twice', { ...priority, parts: [part, part] }],
    ['a part that calls itself laminar', { ...priority, parts: [{ ...part, method: 'laminar' }] }],
    ['a lottery part without its lottery', { ...priority, parts: [{ top: 'Valley', method: 'lottery' }] }],
    ['an unknown member', { ...priority, note: 'trust me' }],
    ['a member called __proto__', JSON.parse(JSON.stringify(priority).replace('"top"', '"__proto__":1,"top"'))],
    ['a later version', { ...priority, version: 2 }],
    ['an unknown guarantee', { ...priority, guarantees: { chances: 'perfect', floors: 'none' } }],
    ['a million parts', { ...priority, parts: new Array(1e6).fill(0) }],
    [
      'a million weights',
      { ...priority, parts: [{ top: 'Valley', method: 'lottery', lottery: { weights: new Array(1e6).fill('') } }] },
    ],
  ])('%s', async (_, given) => {
    expect(await codeOf(() => checkPlan(overlapping(), given))).toBe('plan-invalid')
  })

  it('any other JSON', () => {
    const property = fc.property(fc.jsonValue(), (junk) => {
      expect(() => checkPlan(overlapping(), junk)).toThrow(AssemblyError)
      expect(() => checkPlan(overlapping(), { ...priority, parts: [junk] })).toThrow(AssemblyError)
    })
    fc.assert(property, { seed: 9 })
  })

  it.each(['priority', 'repeated', 'semi-laminar'] as const)(
    '%s, where a child has too few seats for it',
    async (method) => {
      const census = overlapping()
      census.assemblies[0].seats = 2
      expect(await codeOf(() => checkPlan(census, { ...priority, parts: [{ ...part, method }] }))).toBe(
        'method-unsuitable',
      )
    },
  )

  it('laminar, where a child cannot feed its parent', async () => {
    const census = villages()
    census.assemblies[0].seats = 2
    expect(await codeOf(() => checkPlan(census, laminar))).toBe('seats-too-few')
  })

  it('a lottery made for other class sizes', async () => {
    const census = overlapping()
    const planned = await plan(census)
    census.classes[0].size++
    expect(await codeOf(() => checkPlan(census, planned))).toBe('lottery-chances')
  })
})

describe('whatever plan passes', () => {
  it('can be drawn, and keeps the floors that it claims', () => {
    let passed = 0
    const method = fc.constantFrom('priority', 'repeated', 'semi-laminar')
    const property = fc.property(
      anyCensus({ assemblies: 5, classes: 5, size: 9, seats: 4 }),
      method,
      (census, method) => {
        const oracle = new Oracle(census)
        for (const parts of [[], ...census.assemblies.map(({ id }) => [{ ...part, top: id, method }])]) {
          for (const floors of ['all', 'minus-one', 'none'] as const) {
            const given: Plan = { version: 1, guarantees: { chances: 'approximate', floors }, parts }
            try {
              checkPlan(census, given)
            } catch (error) {
              expect(error).toBeInstanceOf(AssemblyError)
              continue
            }
            passed += parts.length
            expect(oracle.faults(draw(census, given, seedOf(passed)), floors)).toEqual([])
          }
        }
      },
    )
    fc.assert(property, { seed: 10, numRuns: 300 })
    expect(passed).toBeGreaterThan(50)
  })
})

describe('a draw never rests on an earlier check', () => {
  it('when the census is changed in place', () => {
    const census = villages()
    expect(draw(census, laminar, seedOf(0)).Valley).toHaveLength(4)
    census.assemblies[2].seats = 3
    expect(draw(census, laminar, seedOf(0)).Valley).toHaveLength(3)
    census.classes[0].in.push('South')
    expect(() => draw(census, laminar, seedOf(0))).toThrow('does not say how to draw Valley')
  })

  it('when the plan is changed in place', async () => {
    const census = overlapping()
    const planned = checkPlan(census, await plan(census))
    const untouched = JSON.parse(JSON.stringify(planned))
    const before = draw(census, planned, seedOf(0))
    for (const entry of planned.parts) if (entry.method === 'lottery') entry.lottery.weights[0]--
    expect(await codeOf(() => draw(census, planned, seedOf(0)))).toBe('lottery-chances')
    expect(draw(census, untouched, seedOf(0))).toEqual(before)
  })

  it('when a result is changed in place', () => {
    const first = draw(villages(), laminar, seedOf(0))
    const copy = structuredClone(first)
    for (const person of first.North) person[1] = -1
    expect(first.Valley).toEqual(copy.Valley)
    expect(draw(villages(), laminar, seedOf(0))).toEqual(copy)
  })
})

describe('the small exports', () => {
  it('a seed must be bytes', async () => {
    expect(await codeOf(() => draw(villages(), laminar, 'text' as unknown as Uint8Array))).toBe('usage')
  })

  it('the schema reads a plan back unchanged, and nothing more', async () => {
    const planned = await plan(overlapping())
    expect(planSchema.parse(JSON.parse(JSON.stringify(planned)))).toStrictEqual(planned)
    expect(planSchema.safeParse({ ...planned, note: '' }).success).toBe(false)
  })

  it('guarantees are compared in both respects', () => {
    expect(meetsGuarantees(allFour, least)).toBe(true)
    expect(meetsGuarantees(least, least)).toBe(true)
    expect(meetsGuarantees({ chances: 'exact', floors: 'minus-one' }, { chances: 'approximate', floors: 'all' })).toBe(
      false,
    )
    expect(meetsGuarantees({ chances: 'within-1e-9', floors: 'all' }, { chances: 'exact', floors: 'none' })).toBe(false)
  })
})
