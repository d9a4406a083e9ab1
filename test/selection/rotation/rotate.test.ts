import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dice, overlappingGroups, paperInstance } from '../../../bench/instances.js'
import { classify } from '../../../src/core/selection/census/classes.js'
import { checkByLot, explainRotation, planByLot } from '../../../src/core/selection/rotate.js'
import { draw, plan, planRotation } from '../../../src/index.js'
import { inEnglish } from '../../../src/messages/english.js'
import { checkRotation } from '../../protocol/auditor/rotation.js'
import { anyCensus, censusOf, overlapping, planIfPossible, refusal, seedOf, villages } from '../support/censuses.js'
import { Oracle } from '../support/oracle.js'
import { range } from '../support/twin-random.js'
import { crossing } from './chain.js'

const fair = { chances: 'exact', floors: 'all' }
const firstSeats = async (census, seed = 0) => draw(census, await plan(census), seedOf(seed))
const changesIn = (oracle, before, after, id) =>
  oracle.filled(id) - after[id].filter((person) => before[id]?.some((other) => `${other}` === `${person}`)).length

test('on random federations, with and without upsets, every draw keeps what its plan states, and the second auditor agrees', async () => {
  const seen = { tangled: 0, crossed: 0, regular: 0, barred: 0, overfull: 0, widened: 0, refused: 0 }
  const censuses = fc.sample(anyCensus({ assemblies: 7, classes: 7, size: 6, seats: 4 }), {
    seed: 18,
    numRuns: Number(process.env.FEDERATIONS ?? 70),
  })
  for (const [run, earlier] of censuses.entries()) {
    const { random, one } = dice(`upsets ${run}`)
    const first = await planIfPossible(earlier)
    const census = structuredClone(earlier)
    if (run % 4 === 3) {
      one(census.classes).size += 5
      const resized = one(census.assemblies)
      resized.seats = Math.max(1, resized.seats + one([-1, 1]))
    }
    if (first?.guarantees.floors !== 'all' || (await planIfPossible(census))?.guarantees.floors !== 'all') continue
    const drawn = draw(earlier, first, seedOf(run))
    const some = (lists, chance) =>
      Object.fromEntries(Object.entries(lists).map(([id, list]) => [id, list.filter(() => random() < chance)]))
    const oracle = new Oracle(census)
    const everyone = Object.fromEntries(
      census.assemblies.map(({ id }) => [id, [...oracle.population(id)].map((each) => each.split(',').map(Number))]),
    )
    const [seats, barred] = [some(drawn, run % 4 === 1 ? 0.8 : 1), some(everyone, run % 4 === 2 ? 0.1 : 0)]
    const renew = one(['1/3', '1/2', '2/5', '1/1'])
    const planned = await planRotation(census, seats, { renew, barred }).catch((error) => {
      if (error.code !== 'method-unsuitable') throw error
    })
    if (planned === undefined) {
      seen.refused++
      continue
    }
    const isEmptySeat = (fault) =>
      fault.startsWith('size') ||
      census.assemblies.some(({ id, children }) => children.length === 0 && fault === `floor: null in ${id}`)
    const isTangled = first.parts.length > 0
    for (const rotation of isTangled ? [planned] : [planned, crossing(census, planned)]) {
      const { from: _, ...bare } = rotation
      const second = checkRotation(census, { renew, seats, barred, before: fair }, bare)
      for (const seed of range(6).map(seedOf)) {
        const next = draw(census, rotation, seed)
        expect(second(seed), `federation ${run}`).toEqual(next)
        const faults = oracle.faults(next, rotation.guarantees.floors)
        // Bars can leave an assembly with nobody to seat.
        expect(
          faults.filter((fault) => run % 4 !== 2 || !isEmptySeat(fault)),
          `federation ${run}`,
        ).toEqual([])
        for (const { assembly, least, most } of rotation.changes) {
          expect(changesIn(oracle, barred, next, assembly), `federation ${run}`).toBe(oracle.filled(assembly))
          // Someone who lost a seat with the one below it, and is drawn again, counts as a change.
          const changes = changesIn(oracle, seats, next, assembly)
          expect(changes <= most && (changes >= least || run % 4 === 1 || run % 4 === 2), `federation ${run}`).toBe(
            true,
          )
        }
      }
    }
    seen[isTangled ? 'tangled' : 'crossed']++
    if (run % 4 === 0)
      expect(planned.guarantees, `federation ${run}`).toEqual({
        chances: expect.not.stringMatching('approximate'),
        floors: 'all',
      })
    if (run % 4 === 0) seen[planned.changes.some(({ least, most }) => most > least + 1) ? 'widened' : 'regular']++
    if (Object.values(barred).flat().length > 0) seen.barred++
    if (census.assemblies.some(({ id }) => seats[id].length > oracle.filled(id))) seen.overfull++
  }
  if (process.env.FEDERATIONS) console.log(seen)
  expect(
    Math.min(seen.tangled, seen.crossed, seen.regular, seen.barred, seen.overfull),
    JSON.stringify(seen),
  ).toBeGreaterThan(0)
  expect(seen.refused).toBe(0)
})

describe('the turnover is its mean rounded down or up', () => {
  test.each([
    ['in one assembly', censusOf({ Town: [9] }, { Town: 1000 })],
    [
      'with direct members and an assembly of everyone',
      censusOf({ A: [6], B: [6], Top: [6, 'A', 'B'] }, { A: 4, B: 40, Top: 11 }),
    ],
    [
      'where groups overlap',
      overlappingGroups({ people: 200, groups: 5, federations: 3, inSeveral: 0.3, seats: 6, seed: 1 }),
    ],
    [
      'where floors are tight and classes are large',
      paperInstance({ shape: 'sparse', classes: 5, federations: 5, seats: 4, seed: 2 }),
    ],
  ])('%s', async (_, census) => {
    const { changes, guarantees } = await planRotation(census, await firstSeats(census), { renew: '1/3' })
    expect(guarantees).toEqual({ chances: 'within-1e-9', floors: 'all' })
    const below = (id) => [id, ...census.assemblies.find((each) => each.id === id).children.flatMap(below)]
    for (const { assembly, least, most } of changes) {
      const people = census.classes.reduce(
        (sum, each) => sum + (each.in.some((id) => below(assembly).includes(id)) ? each.size : 0),
        0,
      )
      const filled = Math.min(people, census.assemblies.find(({ id }) => id === assembly).seats)
      const mean = (filled * (people - filled)) / people / 3
      expect([least, most]).toEqual([Math.floor(mean), Math.ceil(mean)])
    }
  })
})

test('a large federation of disjoint children has no lottery, and still renews about a third everywhere', async () => {
  const towns = range(300).map((index) => ({ id: `town ${index}`, seats: 12, children: [] }))
  const over = (name, count, of) =>
    range(count).map((index) => ({
      id: `${name} ${index}`,
      seats: 12,
      children: towns.filter((_, at) => of(at) === index).map(({ id }) => id),
    }))
  const regions = over('region', 10, (at) => at % 10)
  const census = {
    assemblies: [
      ...towns,
      ...regions,
      ...over('valley', 30, (at) => Math.floor(at / 10)),
      { id: 'nation', seats: 12, children: regions.map(({ id }) => id) },
    ],
    classes: towns.map(({ id }, index) => ({ in: [id], size: 1_000_000 + 9_000 * index })),
  }
  const seats = await firstSeats(census)
  const rotation = await planRotation(census, seats, { renew: '1/3' })
  expect([rotation.parts, rotation.guarantees]).toEqual([[], fair])
  const next = draw(census, rotation, seedOf(1))
  const changes = census.assemblies.map(({ id }) => changesIn({ filled: () => 12 }, seats, next, id))
  expect(changes.filter((count) => Math.abs(count - 4) > 2)).toEqual([])
  const isInherited = ({ id, children }) =>
    next[id].every((person) => children.some((child) => next[child].some((other) => `${other}` === `${person}`)))
  expect(census.assemblies.slice(300).every(isInherited)).toBe(true)
})

test('chances are called equal only if they were, and nothing has changed', async () => {
  const census = overlapping()
  const seats = await firstSeats(census)
  const chancesOf = async (sitting, options = {}) =>
    (await planRotation(census, sitting, { renew: '1/2', ...options })).guarantees.chances
  expect(await chancesOf(seats)).toBe('within-1e-9')
  expect(await chancesOf(seats, { before: { chances: 'approximate', floors: 'all' } })).toBe('approximate')
  expect(await chancesOf(seats, { before: { chances: 'exact', floors: 'none' } })).toBe('approximate')
  expect(await chancesOf({ ...seats, Valley: seats.Valley.slice(1) })).toBe('approximate')
  const withNewParent = await planRotation(census, { North: seats.North, Cyclists: seats.Cyclists }, { renew: '1/2' })
  expect(withNewParent.changes.at(-1)).toEqual({ assembly: 'Valley', least: 4, most: 4 })
  expect(Object.values(explainRotation(withNewParent)).flat().map(inEnglish).join(' ')).toMatch(
    /4 seats in Valley.*The difference shrinks by about 1\/2/,
  )
})

describe('with tickets', () => {
  const population = classify([{ id: 'Town', seats: 6, children: [] }], [range(600).map((index) => `t${index}`)])
  const seated = [3, 1, 2, 1, 3, 2].map((since, index) => ({ person: `t${index}`, since }))
  const rotation = { renew: '1/3', seats: new Map([['Town', seated]]), barred: new Map(), before: fair }

  test('the longest-serving leave first', async () => {
    const { draw: next } = checkByLot(population, rotation, await planByLot(population, rotation))
    for (const seed of range(20))
      expect(next(seedOf(seed)).get('Town')).toEqual(expect.arrayContaining(['t0', 't2', 't4', 't5']))
  })

  test('someone who has left the roster leaves a vacancy, and a plan for other seats is refused', async () => {
    const changed = { ...rotation, seats: new Map([['Town', seated.with(0, { person: 'gone', since: 3 })]]) }
    const planned = await planByLot(population, changed)
    expect(planned.guarantees.chances).toBe('approximate')
    expect(checkByLot(population, changed, planned).draw(seedOf(1)).get('Town')).toHaveLength(6)
    expect((await refusal(() => checkByLot(population, rotation, planned))).code).toBe('lottery-size')
  })
})

test('where no lottery is found, the refusal offers the other ways', async () => {
  // Whoever takes the one seat at the top, some pair is left without its floor.
  const census = censusOf({ A: [1], B: [1], C: [1], Top: [3, 'A', 'B', 'C'] }, { A: 1, B: 1, C: 1, 'A+B+C': 9 })
  const { code, message } = await refusal(() => planRotation(census, { A: [[0, 0]] }, { renew: '1/3' }))
  expect([code, message]).toEqual([
    'method-unsuitable',
    expect.stringMatching(/Top cannot be rotated by lot.*longest-serving.*full draw/),
  ])
})

test('bad input is refused by name, and planning can be stopped', async () => {
  const census = villages()
  const seats = await firstSeats(census)
  const codeOf = async (sitting, options) => (await refusal(() => planRotation(census, sitting, options))).code
  for (const renew of ['0', '4/3', '1/101', 'a third', '1/0', undefined])
    expect(await codeOf(seats, { renew })).toBe('usage')
  expect(await codeOf(seats, undefined)).toBe('usage')
  expect(await codeOf([], { renew: '1/3' })).toBe('usage')
  expect(await codeOf({ East: [] }, { renew: '1/3' })).toBe('assembly-unknown')
  expect(await codeOf({ North: [[0, 25]] }, { renew: '1/3' })).toBe('person-unknown')
  expect(await codeOf(seats, { renew: '1/3', signal: AbortSignal.abort() })).toBe('cancelled')
  expect((await planRotation(census, seats, { renew: '2/6' })).renew).toBe('1/3')
})

test('a plan survives JSON, and one that is changed after a draw is checked again', async () => {
  const census = overlapping()
  const rotation = await planRotation(census, await firstSeats(census), { renew: '1/3' })
  expect(draw(census, JSON.parse(JSON.stringify(rotation)), seedOf(1))).toEqual(draw(census, rotation, seedOf(1)))
  rotation.changes[0].most = 0
  expect((await refusal(() => draw(census, rotation, seedOf(1)))).code).toBe('plan-overclaims')
})
