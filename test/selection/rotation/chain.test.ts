import { expect, test } from 'vitest'
import { analyse } from '../../../src/core/selection/census/analyse.js'
import { drawWith } from '../../../src/core/selection/draw.js'
import { planFrom } from '../../../src/core/selection/rotate.js'
import { drawRotation } from '../../../src/core/selection/rotation/draw-rotation.js'
import { startOf, verifyRotation } from '../../../src/core/selection/rotation/verify.js'
import { plan, planRotation } from '../../../src/index.js'
import { censusOf } from '../support/censuses.js'
import { Oracle } from '../support/oracle.js'
import { crossing, distribution } from './chain.js'

const weightsOf = ({ parts }) => parts[0]?.lottery.weights

/** Follows every state through some rotations. `step` gives the distribution of the states that follow one. */
async function* chain(first: Map<string, number>, rotations: number, step) {
  const known = new Map<string, Map<string, number>>()
  let states = first
  for (let done = 1; done <= rotations; done++) {
    const next = new Map<string, number>()
    for (const [state, chance] of states) {
      if (!known.has(state)) known.set(state, await step(JSON.parse(state)))
      for (const [after, onward] of known.get(state)) next.set(after, (next.get(after) ?? 0) + chance * onward)
    }
    states = next
    yield states
  }
}

/** For each person in each assembly, their chance less their due. */
function errors(census, states: Map<string, number>): number[] {
  const oracle = new Oracle(census)
  const parsed = [...states].map(([state, chance]) => [JSON.parse(state), chance])
  return census.assemblies.flatMap(({ id }) =>
    [...oracle.population(id)].map((person) => {
      const sits = (seats) => seats[id].some((seat) => `${seat.slice(0, 2)}` === person)
      return (
        parsed.reduce((sum, [seats, chance]) => sum + (sits(seats) ? chance : 0), 0) -
        oracle.filled(id) / oracle.population(id).size
      )
    }),
  )
}

const worst = (numbers: number[]): number => Math.max(...numbers.map(Math.abs))

const overlap = censusOf(
  { North: [2], South: [2], Valley: [2, 'North', 'South'] },
  { North: 2, 'North+South': 1, South: 2 },
)
const direct = censusOf({ A: [2], B: [1], Top: [2, 'A', 'B'] }, { A: 3, B: 1, Top: 1 })
const twoParents = censusOf({ A: [2], B: [1], Left: [2, 'A', 'B'], Right: [1, 'A'], Top: [1, 'Left'] }, { A: 3, B: 2 })

test.each([
  ['groups that overlap', overlap, '1/3', false],
  [
    'overlap and direct members',
    censusOf({ A: [2], B: [2], Top: [2, 'A', 'B'] }, { A: 2, 'A+B': 1, B: 1, Top: 1 }),
    '1/2',
    false,
  ],
  ['direct members and an assembly of everyone', direct, '1/3', false],
  ['the same, by crossing', direct, '2/5', true],
  ['three levels and a child of two parents, by crossing', twoParents, '1/3', true],
])('after each of four rotations every chance is equal: %s', async (_, census, renew, isCrossed) => {
  const oracle = new Oracle(census)
  const first = await plan(census)
  const step = async (seats) => {
    const planned = await planRotation(census, seats, { renew })
    const rotation = isCrossed ? crossing(census, planned) : planned
    return distribution((random) => drawWith(census, rotation, random), weightsOf(rotation))
  }
  for await (const states of chain(
    distribution((random) => drawWith(census, first, random), weightsOf(first)),
    4,
    step,
  )) {
    expect(worst(errors(census, states))).toBeLessThan(isCrossed ? 1e-12 : 1e-9)
    expect([...states.keys()].flatMap((state) => oracle.faults(JSON.parse(state), 'all'))).toEqual([])
    for (const { id } of census.assemblies) {
      for (const { child, quota } of oracle.shares(id)) {
        const mean = [...states].reduce(
          (sum, [state, chance]) => sum + chance * oracle.shared(JSON.parse(state), id, child),
          0,
        )
        expect(mean).toBeGreaterThan(Number(quota.top) / Number(quota.bottom) - 1e-6)
      }
    }
  }
})

test('from any one seating, what is uneven shrinks by the part that is renewed', async () => {
  const start = new Map([
    [
      JSON.stringify({
        North: [
          [0, 0],
          [1, 0],
        ],
        South: [
          [1, 0],
          [2, 0],
        ],
        Valley: [
          [0, 0],
          [1, 0],
        ],
      }),
      1,
    ],
  ])
  const step = async (seats) => {
    const rotation = await planRotation(overlap, seats, { renew: '1/3' })
    return distribution((random) => drawWith(overlap, rotation, random), weightsOf(rotation))
  }
  let expected = errors(overlap, start)
  for await (const states of chain(start, 3, step)) {
    expected = expected.map((error) => (error * 2) / 3)
    expect(worst(errors(overlap, states).map((error, at) => error - expected[at]))).toBeLessThan(1e-9)
  }
})

test('chances stay equal when the longest-serving of those who are alike leave first', async () => {
  const census = censusOf({ A: [2], B: [2], Top: [2, 'A', 'B'] }, { A: 3, 'A+B': 1 })
  const federation = analyse(census)
  const first = await plan(census)
  // A state has each seat's tenure third, counted back from 0.
  const step = async (seats) => {
    const sitting = federation.assemblies.map(({ id }) => seats[id])
    const start = startOf(federation, { seats: sitting, barred: sitting.map(() => []) }, '1/2', first.guarantees)
    const verified = verifyRotation(start, await planFrom(start, {}))
    const aged = (people, at) =>
      people.map((person) => [
        ...person,
        (sitting[at].find((seat) => `${seat.slice(0, 2)}` === `${person}`)?.[2] ?? 1) - 1,
      ])
    const run = (random) =>
      Object.fromEntries(
        drawRotation(verified, random).map((people, at) => [federation.assemblies[at].id, aged(people, at)]),
      )
    return distribution(run, weightsOf(verified.plan))
  }
  const fresh = (random) =>
    Object.fromEntries(
      Object.entries(drawWith(census, first, random)).map(([id, people]) => [
        id,
        people.map((person) => [...person, 0]),
      ]),
    )
  for await (const states of chain(distribution(fresh, weightsOf(first)), 3, step))
    expect(worst(errors(census, states))).toBeLessThan(1e-9)
})
