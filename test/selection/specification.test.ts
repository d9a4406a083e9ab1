import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { randomSource } from '../../src/core/crypto/random.js'
import type { Census } from '../../src/core/selection/census/check-census.js'
import { draw } from '../../src/core/selection/draw.js'
import type { Plan } from '../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../src/core/selection/planner.js'
import { anyCensus, anyRegionsByTopics, censusOf, nationOfTowns, planIfPossible, seedOf } from './support/censuses.js'
import { twin, twinAboveParts } from './support/twin.js'
import { range, TwinStream } from './support/twin-random.js'

describe('the random stream', () => {
  it('matches node:crypto for bounds of every size, in any mixture', () => {
    const edges = [8n, 16n, 32n, 53n, 256n].flatMap((bits) => [-1n, 0n, 1n].map((step) => 2n ** bits + step))
    const bound = fc.oneof(fc.constantFrom(1n, 2n, ...edges), fc.bigInt(1n, 1000n), fc.bigInt(1n, 2n ** 300n))
    const property = fc.property(
      fc.uint8Array(),
      fc.string({ unit: 'grapheme' }),
      fc.array(bound, { minLength: 20 }),
      (seed, label, bounds) => {
        const stream = randomSource(seed)(label)
        const reference = new TwinStream(seed, label)
        for (const [index, each] of bounds.entries()) {
          const value = index % 2 === 0 && each < 2n ** 53n ? BigInt(stream.below(Number(each))) : stream.belowBig(each)
          expect(value).toBe(reference.belowBig(each))
        }
      },
    )
    fc.assert(property, { seed: 1 })
  })

  it('carries its counter past one byte', () => {
    const stream = randomSource(seedOf('long'))('label')
    const reference = new TwinStream(seedOf('long'), 'label')
    expect(range(600).map(() => stream.belowBig(2n ** 256n))).toEqual(
      range(600).map(() => reference.belowBig(2n ** 256n)),
    )
  })

  it('keeps the end of a seed apart from the start of a label', () => {
    const first = (seed: string, label: string): number => randomSource(seedOf(seed))(label).below(2 ** 50)
    expect(first('ab', 'c')).not.toBe(first('a', 'bc'))
  })

  it.each([0, -1, 1.5, Number.NaN, 2 ** 53])('has nothing below %s', (bound) => {
    expect(() => randomSource(seedOf(0))('label').below(bound)).toThrow('a bound is a positive whole number')
  })
})

describe('an implementation written from the specification', () => {
  const graphs = anyCensus({ assemblies: 9, classes: 8, size: 12, seats: 5 })

  it.each([
    ['laminar', 'any graph', graphs],
    ['priority', 'any graph', graphs],
    ['repeated', 'any graph', graphs],
    ['semi-laminar', 'any graph', graphs],
    ['semi-laminar', 'regions by topics', anyRegionsByTopics],
  ] as const)('accepts the same %s plans and reaches the same seats, on %s', async (method, _, censuses) => {
    let drawn = 0
    const property = fc.asyncProperty(censuses, fc.uint8Array(), async (census, seed) => {
      const second = twin(census, method)
      const planned = await planIfPossible(census, method)
      expect(planned).toEqual(second?.plan)
      if (planned === undefined) return
      drawn++
      expect(draw(census, planned, seed)).toEqual(second?.draw(seed))
    })
    await fc.assert(property, { seed: 2, numRuns: 300 })
    expect(drawn).toBeGreaterThan(40)
  })

  it('agrees on the levels above lotteries', async () => {
    const census = nationOfTowns(5)
    const planned = await plan(census)
    for (const seed of range(20).map(seedOf)) {
      const seats = draw(census, planned, seed)
      expect(seats).toEqual(twinAboveParts(census, seats, seed))
    }
  })

  it('agrees when the repeated method runs out of attempts', async () => {
    const census = censusOf({ Hall: [19] }, {})
    census.classes = range(20).map(() => ({ in: ['Hall'], size: 1 }))
    const seats = draw(census, await plan(census, { method: 'repeated' }), seedOf(0))
    expect(seats.Hall).toHaveLength(19)
    expect(seats).toEqual(twin(census, 'repeated')?.draw(seedOf(0)))
  })
})

describe("the specification's examples", () => {
  const text = readFileSync(new URL('../../protocol/selection.md', import.meta.url), 'utf8')

  it('give what the stream gives', () => {
    const stream = randomSource(seedOf('abc'))('example')
    const calls = [...text.matchAll(/^below\((\d+)\) += (\d+)$/gm)]
    expect(calls).toHaveLength(5)
    for (const [, bound, value] of calls) expect(stream.belowBig(BigInt(bound))).toBe(BigInt(value))
    expect(text).toContain(new TwinStream(seedOf('abc'), 'example').key.toString('hex'))
  })

  it('give what the draw gives', () => {
    const census: Census = JSON.parse(text.split('```json')[1].split('```')[0])
    const rows = [...text.matchAll(/^\| `(\[.*\])` +\| `(\{.*\})` +\|$/gm)]
    expect(rows).toHaveLength(4)
    for (const [, parts, seats] of rows) {
      const stated: Plan = {
        version: 1,
        guarantees: { chances: 'approximate', floors: 'none' },
        parts: JSON.parse(parts),
      }
      expect(draw(census, stated, seedOf('abc'))).toEqual(JSON.parse(seats))
    }
  })
})
