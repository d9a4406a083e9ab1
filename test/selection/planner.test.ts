import { describe, expect, it, vi } from 'vitest'
import { scatteredPeople } from '../../bench/instances.js'
import type { Method } from '../../src/core/selection/census/guarantees.js'
import { checkPlan } from '../../src/core/selection/check-plan.js'
import { draw, lotteries } from '../../src/core/selection/draw.js'
import { explainPlan } from '../../src/core/selection/explain.js'
import { type PlanProgress, plan } from '../../src/core/selection/planner.js'
import { findLottery } from '../../src/core/selection/search/search.js'
import { simulate } from '../../src/core/selection/simulate.js'
import { inEnglish } from '../../src/messages/english.js'
import { censusOf, nationOfTowns, overlapping, refusal, regionsByTopics, seedOf, villages } from './support/censuses.js'
import { Oracle } from './support/oracle.js'

// The real search runs unless a test says how it ends: no small census is known to exhaust it.
vi.mock('../../src/core/selection/search/search.js', { spy: true })

function searchEnds(reason: 'too-large' | 'budget' | 'impossible'): void {
  vi.mocked(findLottery).mockResolvedValueOnce({ found: false, reason })
}

/** Two levels of overlap, which the semi-laminar method cannot draw. */
const twiceTangled = censusOf(
  { A: [3], B: [3], C: [3], AB: [3, 'A', 'B'], Top: [3, 'AB', 'C'] },
  { A: 5, B: 6, C: 7, 'A+B': 2, 'B+C': 1 },
)

describe('the planner chooses', () => {
  it('laminar for villages that share nobody', async () => {
    expect(await plan(villages())).toEqual({ version: 1, guarantees: { chances: 'exact', floors: 'all' }, parts: [] })
  })

  it('a lottery where groups overlap, and has nothing to apologise for', async () => {
    const planned = await plan(overlapping())
    expect(planned.parts).toMatchObject([{ top: 'Valley', method: 'lottery' }])
    expect(planned.guarantees).toEqual({ chances: 'within-1e-9', floors: 'all' })
    expect(explainPlan(overlapping(), planned)).toEqual([])
    expect(await plan(overlapping())).toEqual(planned)
  })

  it('one small lottery a town, with the nation laminar above them', async () => {
    const census = nationOfTowns(30)
    const planned = await plan(census)
    expect(planned.guarantees.floors).toBe('all')
    const rows = lotteries(census, planned).map(({ tables }) => Object.keys(tables[0].seats).length)
    expect(rows).toEqual(new Array(30).fill(3))
    expect(new Oracle(census).faults(draw(census, planned, seedOf(0)), 'all')).toEqual([])
  })

  it('a lottery for a child with fewer seats than its parent, which priority cannot serve', async () => {
    const census = censusOf({ A: [3], B: [3], AB: [4, 'A', 'B'] }, { A: 10, B: 10, 'A+B': 4 })
    expect((await plan(census)).guarantees.floors).toBe('all')
    expect((await refusal(() => plan(census, { method: 'priority' }))).code).toBe('method-unsuitable')
  })

  it('semi-laminar for regions by topics that are too many for a lottery', async () => {
    const census = regionsByTopics(400, 6, 24, () => 50)
    const planned = await plan(census)
    expect(planned.parts).toEqual([{ top: 'nation', method: 'semi-laminar', reason: 'too-large' }])
    expect(planned.guarantees).toEqual({ chances: 'exact', floors: 'minus-one' })
    expect(explainPlan(census, planned).map(inEnglish)[0]).toContain('one seat fewer than its floor')
  })

  it.each([
    ['a lottery', 4, 'lottery'],
    ['semi-laminar, if it gives as much,', 0, 'semi-laminar'],
  ])('%s for a crowd whose people are in several groups each', async (_, regions, method) => {
    const census = scatteredPeople({ people: 300_000, groups: 30, joins: [1, 3], regions, seats: 10, seed: 1 })
    const planned = await plan(census)
    expect([planned.parts[0].method, checkPlan(census, planned).guarantees.floors]).toEqual([method, 'all'])
    expect(simulate(census, planned, { draws: 20, seed: 'crowd' }).drawsUnderFloor).toBe(0)
  })

  it.each([
    ['too-large', 'overlap in too many ways'],
    ['budget', 'ran out of steps'],
    ['impossible', 'no lottery that meets all four'],
  ] as const)('priority last, and says so, when the search ends as %s', async (reason, words) => {
    searchEnds(reason)
    const planned = await plan(twiceTangled)
    expect(planned.parts).toEqual([{ top: 'Top', method: 'priority', reason }])
    expect(planned.guarantees).toEqual({ chances: 'exact', floors: 'none' })
    const [explanation] = explainPlan(twiceTangled, planned).map(inEnglish)
    for (const each of [words, 'semi-laminar method does not apply', 'Floors are not guaranteed']) {
      expect(explanation).toContain(each)
    }
  })

  it('for each part on its own, and states the weakest guarantee among them', async () => {
    const other = overlapping()
    const census = {
      assemblies: [...twiceTangled.assemblies, ...other.assemblies],
      classes: [...twiceTangled.classes, ...other.classes],
    }
    searchEnds('budget')
    const planned = await plan(census)
    expect(planned.parts.map(({ method }) => method)).toEqual(['priority', 'lottery'])
    expect(checkPlan(census, planned).guarantees).toEqual({ chances: 'within-1e-9', floors: 'none' })
    expect(explainPlan(census, planned).map(inEnglish)).toHaveLength(1)
  })

  it('repeated only on request, with approximate chances if a class could run out', async () => {
    const planned = await plan(twiceTangled, { method: 'repeated' })
    expect(planned.guarantees).toEqual({ chances: 'approximate', floors: 'none' })
    expect(explainPlan(twiceTangled, planned).map(inEnglish)[0]).toMatch(/was asked for.*only approximate/)
    expect((await plan(overlapping(), { method: 'repeated' })).guarantees.chances).toBe('exact')
  })
})

describe('a method that does not apply says why', () => {
  const pair = { A: 6, B: 6, 'A+B': 6 }
  it.each([
    ['laminar', overlapping(), 'more than one of the groups in Valley'],
    ['priority', censusOf({ A: [3], B: [4], AB: [4, 'A', 'B'] }, pair), 'A has 3 seats, but AB may need 4'],
    ['repeated', censusOf({ A: [5], B: [4], AB: [4, 'A', 'B'] }, pair), 'it needs equal seats'],
    ['semi-laminar', twiceTangled, 'some members of AB are also in C'],
    [
      'semi-laminar',
      censusOf({ A: [3], B: [3], AB: [3, 'A', 'B'], Top: [3, 'A', 'AB'] }, pair),
      'AB is itself part of Top',
    ],
    ['semi-laminar', censusOf({ A: [3], B: [3], AB: [3, 'A', 'B'] }, { A: 9, B: 9, 'A+B': 1 }), 'too few people (1)'],
    ['semi-laminar', regionsByTopics(1, 2, 5, () => 20), 'too few seats to be sure'],
  ] as const)('%s (%#)', async (method, census, words) => {
    const error = await refusal(() => plan(census, { method }))
    expect(error.code).toBe('method-unsuitable')
    expect(error.message).toContain(words)
  })

  it('lottery, which never falls back once it was asked for', async () => {
    searchEnds('budget')
    const error = await refusal(() => plan(overlapping(), { method: 'lottery' }))
    expect([error.code, error.message]).toEqual(['method-unsuitable', expect.stringContaining('ran out of steps')])
  })

  it('and one that does not exist lists those that do', async () => {
    const error = await refusal(() => plan(villages(), { method: 'hat' as Method }))
    expect([error.code, error.message]).toEqual(['usage', expect.stringContaining('laminar, lottery')])
  })
})

describe('too few seats are refused, with a number that works', () => {
  it('in a village', async () => {
    const census = censusOf({ North: [4], South: [8], Valley: [8, 'North', 'South'] }, { North: 70, South: 30 })
    const error = await refusal(() => plan(census))
    expect(error.code).toBe('seats-too-few')
    expect(error.message).toBe(
      'North has 4 seats, but Valley may need 6 of its members. Give North at least 6 seats, or Valley fewer.',
    )
  })

  it('when there is no lottery and priority needs more', async () => {
    searchEnds('too-large')
    const census = structuredClone(twiceTangled)
    census.assemblies[2].seats = 2
    const error = await refusal(() => plan(census))
    expect([error.code, error.message]).toEqual(['seats-too-few', expect.stringContaining('Give C at least 3 seats')])
  })
})

describe('planning', () => {
  it('reports each part, and the search within it', async () => {
    const reports: PlanProgress[] = []
    await plan(nationOfTowns(2), { onProgress: (progress) => reports.push(progress) })
    expect(reports.filter(({ search }) => search === undefined)).toEqual([
      { part: 1, parts: 2, top: 'town 0' },
      { part: 2, parts: 2, top: 'town 1' },
    ])
    expect(reports.some(({ search }) => search !== undefined)).toBe(true)
  })

  it('does not start once it is cancelled', async () => {
    expect((await refusal(() => plan(villages(), { signal: AbortSignal.abort() }))).code).toBe('cancelled')
  })

  it('hears a cancellation from outside among many short searches', async () => {
    const controller = new AbortController()
    const onProgress = (): void => void setTimeout(() => controller.abort(), 0)
    const error = await refusal(() => plan(nationOfTowns(30), { signal: controller.signal, onProgress }))
    expect(error.code).toBe('cancelled')
  })
})
