import { describe, expect, it, vi } from 'vitest'
import { describe as report } from '../../src/core/selection/census/describe.js'
import { drawFromChildren } from '../../src/core/selection/methods/laminar.js'
import { plan } from '../../src/core/selection/planner.js'
import { simulate } from '../../src/core/selection/simulate.js'
import { censusOf, overlapping, refusal, villages } from './support/censuses.js'

// The real method runs, except in the test that rigs it.
vi.mock('../../src/core/selection/methods/laminar.js', { spy: true })

describe('odds are put in words', () => {
  it.each([
    [4, 128, '1 in 32'],
    [4, 30, 'about 1 in 7.5'],
    [20, 1_000_001, 'about 1 in 50,000'],
    [8, 9, '8 in 9'],
    [8, 5, 'certain'],
    [8, 0, 'none'],
  ])('%i seats for %i people', (seats, size, odds) => {
    const [hall] = report(censusOf({ Hall: [seats] }, { Hall: size }))
    expect(hall.odds).toBe(odds)
    expect(hall.notes).toHaveLength(size <= seats ? 1 : 0)
  })
})

describe('a simulation', () => {
  it('finds a lottery within chance of every due, and never under a floor', async () => {
    const simulation = simulate(overlapping(), await plan(overlapping()), { draws: 2000, seed: 'fair' })
    expect(simulation).toMatchObject({ draws: 2000, drawsUnderFloor: 0, withinChance: true })
    const valley = simulation.assemblies[2]
    expect(valley).toMatchObject({ id: 'Valley', population: 40, filled: 4, due: 0.1 })
    expect(valley.shares.map(({ child, exactQuota }) => [child, exactQuota])).toEqual([
      ['Cyclists', '3/2'],
      ['North', '5/2'],
    ])
    for (const share of valley.shares) expect(share.meanSeats).toBeGreaterThan(share.quota)
  })

  it('counts the draws in which priority misses a floor', async () => {
    const census = censusOf({ A: [2], B: [2], AB: [2, 'A', 'B'] }, { A: 3, B: 3 })
    const simulation = simulate(census, await plan(census, { method: 'priority' }), { draws: 4000, seed: 'floors' })
    // Both seats go to one group in 6 of the 15 pairs of people.
    expect(simulation.drawsUnderFloor / 4000).toBeCloseTo(6 / 15, 1)
    const [first, second] = simulation.assemblies[2].shares
    expect(first.drawsUnderFloor + second.drawsUnderFloor).toBe(simulation.drawsUnderFloor)
    expect([first.leastSeats, simulation.withinChance]).toEqual([0, true])
  })

  it('shows a rigged draw, and the class that it passes over', async () => {
    const census = censusOf({ Hall: [1], Choir: [1] }, { Hall: 5, 'Hall+Choir': 5 })
    const planned = await plan(census)
    vi.mocked(drawFromChildren).mockImplementation((_, { classes }) => [[classes[0], 0]])
    const simulation = simulate(census, planned, { draws: 200, seed: 'rigged' })
    vi.mocked(drawFromChildren).mockReset()
    expect(simulation.withinChance).toBe(false)
    expect(simulation.assemblies[1]).toMatchObject({
      lowest: { classIndex: 1, ratio: 0 },
      highest: { classIndex: 0, ratio: 2 },
    })
  })

  it('depends on its seed and nothing else', async () => {
    const planned = await plan(villages())
    const run = (seed: string): unknown => simulate(villages(), planned, { draws: 300, seed })
    expect(run('one')).toEqual(run('one'))
    expect(run('one')).not.toEqual(run('two'))
  })

  it('reports progress up to its last draw, and copes with an assembly of nobody', async () => {
    const census = censusOf({ Hall: [2], Empty: [2] }, { Hall: 5 })
    const onProgress = vi.fn()
    const simulation = simulate(census, await plan(census), { draws: 250, seed: '', onProgress })
    expect(onProgress).toHaveBeenLastCalledWith({ done: 250, draws: 250 })
    expect(simulation.assemblies[0]).toMatchObject({ id: 'Empty', due: 0, lowest: null, withinChance: true })
  })

  it.each([0, 1.5, Number.NaN])('refuses %s draws', async (draws) => {
    const planned = await plan(villages())
    expect((await refusal(() => simulate(villages(), planned, { draws, seed: '' }))).code).toBe('usage')
  })
})
