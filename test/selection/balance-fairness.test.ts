// Balanced draws and rotations of whole federations, judged by code that shares nothing with the planner.
import { expect, test } from 'vitest'
import { clubs, region, villages, withKinds } from '../../bench/balanced.js'
import { draw, plan, planRotation } from '../../src/index.js'
import { judge } from './support/balance.js'

const seedOf = (number) => new TextEncoder().encode(`seed ${number}`)

test.each([
  ['overlapping clubs', clubs()],
  ['a region', region()],
  ['30 villages', villages(30)],
])('in %s every chance is equal, every floor is met, and every value has its share', async (_, whole) => {
  const census = withKinds(whole, 1)
  const planned = await plan(census)
  expect([planned.slack, planned.parts[0].lottery.rows.length]).toEqual([0, census.assemblies.length])
  expect(judge(census, planned)).toEqual({ faults: [], slack: 0 })
})

/** How far the seats of any value are from its share, rounded. */
function missOf({ classes }, people, seated) {
  const valuesOf = ({ kinds }) => [
    `g${Math.floor((kinds.charCodeAt(0) - 97) / 5)}`,
    `a${(kinds.charCodeAt(0) - 97) % 5}`,
  ]
  const count = (list) => list.reduce((sum, { size }) => sum + size, 0)
  const misses = [...new Set(people.flatMap(valuesOf))].map((value) => {
    const due = (seated.length * count(people.filter((each) => valuesOf(each).includes(value)))) / count(people)
    const seats = seated.filter(([held]) => valuesOf(classes[held]).includes(value)).length
    return Math.max(Math.floor(due) - seats, seats - Math.ceil(due), 0)
  })
  return Math.max(...misses)
}

test('a rotation by lot keeps the balance, and every member has the same chance to stay whatever their kind', async () => {
  const census = withKinds(region(), 2)
  const before = draw(census, await plan(census), seedOf(0))
  const rotation = await planRotation(census, before, { renew: '1/3' })
  expect(rotation).toMatchObject({ slack: 0, guarantees: { chances: 'within-1e-9', floors: 'all' } })
  const [draws, stays] = [1000, new Map(before.Region.map((person) => [`${person}`, 0]))]
  for (let number = 1; number <= draws; number++) {
    const after = draw(census, rotation, seedOf(number))
    for (const { id } of census.assemblies) {
      const people = census.classes.filter((each) => id === 'Region' || each.in.includes(id))
      expect([after[id].length, missOf(census, people, after[id])]).toEqual([before[id].length, 0])
    }
    for (const person of after.Region) if (stays.has(`${person}`)) stays.set(`${person}`, stays.get(`${person}`) + 1)
  }
  for (const count of stays.values()) expect(Math.abs(count / draws - 2 / 3)).toBeLessThan(0.06)
})

test('a rotation fills the seats that were vacant, with overlap too, and keeps to the slack that it states', async () => {
  const whole = {
    assemblies: [
      ...['North', 'South'].map((id) => ({ id, seats: 8, children: [] })),
      { id: 'Valley', seats: 6, children: ['North', 'South'] },
    ],
    classes: [
      { in: ['North'], size: 120 },
      { in: ['North', 'South'], size: 25 },
      { in: ['South'], size: 70 },
      { in: ['Valley'], size: 20 },
    ],
  }
  const census = withKinds(whole, 3)
  const drawn = draw(census, await plan(census), seedOf(0))
  const gone = drawn.Valley.slice(0, 2).map(String)
  const left = Object.entries(drawn).map(([id, people]) => [id, people.filter((each) => !gone.includes(`${each}`))])
  const rotation = await planRotation(census, Object.fromEntries(left), { renew: '1/3' })
  expect(rotation.guarantees.chances).toBe('approximate')
  for (let number = 1; number <= 200; number++) {
    const { North, South, Valley } = draw(census, rotation, seedOf(number))
    expect([North.length, South.length, Valley.length]).toEqual([8, 8, 6])
    expect(missOf(census, census.classes, Valley)).toBeLessThanOrEqual(rotation.slack)
    const inherited = Valley.filter(([held]) => census.classes[held].in[0] !== 'Valley').map(String)
    expect([...North, ...South].map(String)).toEqual(expect.arrayContaining(inherited))
  }
})
