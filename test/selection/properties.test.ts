import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { randomSource } from '../../src/core/crypto/random.js'
import type { Census } from '../../src/core/selection/census/check-census.js'
import { describe as report } from '../../src/core/selection/census/describe.js'
import { methods } from '../../src/core/selection/census/guarantees.js'
import { draw } from '../../src/core/selection/draw.js'
import { plan } from '../../src/core/selection/planner.js'
import { anyCensus, anyRegionsByTopics, planIfPossible, regionsByTopics, seedOf } from './support/censuses.js'
import { levelByLevel } from './support/level-by-level.js'
import { Oracle } from './support/oracle.js'
import { tally } from './support/tally.js'

const graphs = anyCensus({ assemblies: 10, classes: 9, size: 15, seats: 6 })

describe('on random graphs', () => {
  it.each([undefined, ...methods])(
    'method %s keeps sizes, inheritance and the floors that it promises',
    async (method) => {
      let drawn = 0
      const censuses = method === 'semi-laminar' ? fc.oneof(graphs, anyRegionsByTopics) : graphs
      const property = fc.asyncProperty(censuses, async (census) => {
        const planned = await planIfPossible(census, method)
        if (planned === undefined) return
        drawn++
        const oracle = new Oracle(census)
        for (let seed = 0; seed < 8; seed++) {
          expect(oracle.faults(draw(census, planned, seedOf(seed)), planned.guarantees.floors)).toEqual([])
        }
      })
      await fc.assert(property, { seed: 4, numRuns: method === 'semi-laminar' ? 300 : 150 })
      expect(drawn).toBeGreaterThan(40)
    },
  )

  it('equal seats always get every floor', async () => {
    const property = fc.asyncProperty(graphs, async (census) => {
      for (const assembly of census.assemblies) assembly.seats = census.assemblies[0].seats
      expect((await plan(census)).guarantees.floors).toBe('all')
    })
    await fc.assert(property, { seed: 5, numRuns: 100 })
  })

  it('the seats that a refusal names do work', async () => {
    let refused = 0
    const property = fc.asyncProperty(graphs, async (census) => {
      const message = await plan(census).then(() => undefined, String)
      if (message === undefined) return
      refused++
      const first = message.match(/Give (\S+) at least (\d+) seats/) ?? []
      const others = message.matchAll(/(\S+) \(at least (\d+)\)/g)
      for (const [, id, seats] of [first, ...others]) {
        for (const assembly of census.assemblies) if (assembly.id === id) assembly.seats = Number(seats)
      }
      expect((await plan(census)).guarantees.floors).toBe('all')
    })
    await fc.assert(property, { seed: 6, numRuns: 300 })
    expect(refused).toBeGreaterThan(40)
  })

  it('the order of assemblies, children and sign-ups changes neither the plan nor the draw', async () => {
    const property = fc.asyncProperty(graphs, fc.constantFrom(undefined, ...methods), async (census, method) => {
      const reversed: Census = {
        assemblies: census.assemblies.map((each) => ({ ...each, children: each.children.toReversed() })).reverse(),
        classes: census.classes.map((each) => ({ ...each, in: each.in.toReversed() })),
      }
      const planned = await planIfPossible(census, method)
      expect(await planIfPossible(reversed, method)).toEqual(planned)
      if (planned === undefined) return
      expect(JSON.stringify(draw(reversed, planned, seedOf(0)))).toBe(JSON.stringify(draw(census, planned, seedOf(0))))
    })
    await fc.assert(property, { seed: 7, numRuns: 150 })
  })

  it('the reports give the populations, quotas and shared seats of the definitions', async () => {
    const property = fc.asyncProperty(graphs, async (census) => {
      const oracle = new Oracle(census)
      for (const { id, population, filled, shares } of report(census)) {
        expect([population, filled]).toEqual([oracle.population(id).size, oracle.filled(id)])
        for (const { child, exactQuota, floor } of shares) {
          const quota = oracle.shares(id).find((share) => share.child === child)?.quota
          expect([exactQuota, floor]).toEqual([quota?.toString(), quota?.floor])
        }
      }
      const planned = await planIfPossible(census, 'priority')
      if (planned === undefined) return
      const seats = draw(census, planned, seedOf(0))
      for (const { id, shares } of tally(census, seats)) {
        for (const share of shares) expect(share.seats).toBe(oracle.shared(seats, id, share.child))
      }
    })
    await fc.assert(property, { seed: 8, numRuns: 150 })
  })
})

describe('on regions by topics too large to enumerate', () => {
  it('semi-laminar seats each person as often as is due, and is at most one short of a floor', async () => {
    const census = regionsByTopics(3, 3, 12, (index) => 3 + ((index * 7) % 11))
    const planned = await plan(census, { method: 'semi-laminar' })
    const results = Array.from({ length: 2000 }, (_, seed) => draw(census, planned, seedOf(seed)))
    const oracle = new Oracle(census)
    expect(results.slice(0, 100).flatMap((seats) => oracle.faults(seats, 'minus-one'))).toEqual([])
    expect(oracle.outliers(results)).toEqual([])
  })

  it('while drawing level by level is caught by the same count', () => {
    const census = regionsByTopics(3, 3, 12, (index) => 3 + ((index * 7) % 11))
    const results = Array.from({ length: 1000 }, (_, seed) => levelByLevel(census, randomSource(seedOf(seed))))
    expect(new Oracle(census).outliers(results)).not.toEqual([])
  })
})
