// Fills, checked from the definitions: populations, quotas and floors are worked out again here, person by person.
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { planFill } from '../../../src/core/old-versions/filling/fill.js'
import { seat } from '../../../src/core/old-versions/round/outcome.js'
import { Seating } from '../../../src/core/old-versions/round/sitting.js'
import { classify } from '../../../src/core/selection/census/classes.js'
import { plan } from '../../../src/core/selection/planner.js'

const bytes = (text) => new TextEncoder().encode(text)
const seatsOf = ({ assemblies }) => Object.fromEntries(assemblies.map(({ name, seated }) => [name, seated]))
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`)

function federation(entries) {
  const assemblies = entries.map(({ id, seats, children = [] }) => ({ id, seats, children }))
  const everyone = {}
  for (const { id, people = [], children = [] } of entries) {
    everyone[id] = [...new Set([...people, ...children.flatMap((child) => everyone[child])])]
  }
  return {
    assemblies,
    everyone,
    population: classify(
      assemblies,
      entries.map(({ people = [] }) => people),
    ),
  }
}

function floorOf({ everyone }, { id, seats, children }, child) {
  const sixtieths = everyone[child].map(
    (person) => 60 / children.filter((each) => everyone[each].includes(person)).length,
  )
  const weight = sixtieths.reduce((sum, each) => sum + each, 0)
  return weight && Math.floor((Math.min(seats, everyone[id].length) * weight) / (60 * everyone[id].length))
}

function next(before, population, { leaving = {}, rotate = 0 }, seed) {
  const number = (before.basis?.number ?? 0) + 1
  const seating = new Seating(before, number - 1)
  const { chances } = before.plan.guarantees
  const earlier = before.assemblies.map(({ name }) => [
    name,
    {
      seats: seating.seatsIn(name),
      leaving: leaving[name] ?? [],
      rotate,
      arrears: seating.arrearsIn(name, rotate > 0),
      chances,
    },
  ])
  const basis = {
    number,
    earlier: new Map(earlier),
    declined: new Set([...seating.declined, ...Object.values(leaving).flat()]),
  }
  return seat({ population, basis, plan: planFill(population, basis) }, bytes(seed))
}

function randomFederation(random) {
  const some = (items, chance) => items.filter(() => random() < chance)
  const people = numbered('p', 8 + Math.floor(random() * 25))
  const seats = 2 + Math.floor(random() * 5)
  const entries = numbered('leaf', 3).map((id) => ({ id, seats, people: some(people, 0.2 + random() / 2) }))
  for (const id of numbered('up', 3)) {
    entries.push({
      id,
      seats,
      people: some(people, random() < 0.3 ? 0.2 : 0),
      children: some(
        entries.map((each) => each.id),
        0.6,
      ),
    })
  }
  return federation(entries)
}

test('a fill keeps everyone else seated, keeps inheritance, and meets the floors that its plan promises', async () => {
  const promised = { all: 0, none: 0 }
  for (let trial = 0; trial < 250; trial++) {
    const random = seedrandom(`f111${trial.toString(16).padStart(4, '0')}`)
    const graph = randomFederation(random)
    const { population, assemblies, everyone } = graph
    let outcome = seat({ population, plan: await plan(population.census, { method: 'priority' }) }, bytes(`${trial}`))
    const declined = new Set()
    for (let step = 0; step < 4; step++) {
      const before = seatsOf(outcome)
      const leaving = Object.fromEntries(assemblies.map(({ id }) => [id, before[id].filter(() => random() < 0.12)]))
      for (const person of Object.values(leaving).flat()) declined.add(person)
      outcome = next(outcome, population, { leaving }, `${trial}/${step}`)
      const after = seatsOf(outcome)
      promised[outcome.plan.guarantees.floors]++

      for (const assembly of assemblies) {
        const { id, seats, children } = assembly
        const qualifies = (person) =>
          children.some((child) => after[child].includes(person)) ||
          children.every((child) => !everyone[child].includes(person))
        const staying = before[id].filter((person) => !leaving[id].includes(person) && qualifies(person))
        const eligible = everyone[id].filter(
          (person) => qualifies(person) && (staying.includes(person) || !declined.has(person)),
        )
        expect(after[id], `trial ${trial}`).toEqual(expect.arrayContaining(staying))
        expect(eligible, `trial ${trial}`).toEqual(expect.arrayContaining(after[id]))
        expect(new Set(after[id]).size, `trial ${trial}`).toBe(Math.min(seats, eligible.length))
        for (const child of outcome.plan.guarantees.floors === 'all' ? children : []) {
          const shared = after[id].filter((person) => after[child].includes(person)).length
          expect(shared, `trial ${trial}`).toBeGreaterThanOrEqual(floorOf(graph, assembly, child))
        }
      }
    }
  }
  expect(Math.min(promised.all, promised.none)).toBeGreaterThan(100)
})

const villages = [
  { id: 'Town', seats: 4, people: numbered('t', 15) },
  { id: 'Hamlet', seats: 4, people: numbered('h', 2) },
  { id: 'Port', seats: 4, people: numbered('p', 7) },
]
const region = { id: 'Region', seats: 4, children: ['Town', 'Hamlet', 'Port'] }

test('a new parent over children that share nobody gives everyone the same chance, and says so', async () => {
  const [apart, joined] = [federation(villages), federation([...villages, region])]
  const setup = { population: apart.population, plan: await plan(apart.population.census) }
  const draws = 6000
  const times = new Map()
  for (let draw = 0; draw < draws; draw++) {
    const outcome = next(seat(setup, bytes(`first/${draw}`)), joined.population, {}, `second/${draw}`)
    expect(outcome.plan.guarantees).toEqual({ chances: 'exact', floors: 'all' })
    for (const person of seatsOf(outcome).Region) times.set(person, (times.get(person) ?? 0) + 1)
  }
  const due = draws / 6
  for (const person of joined.everyone.Region)
    expect(Math.abs(times.get(person) - due)).toBeLessThan(4 * Math.sqrt(due))
})

test('rotation renews the longest-serving seats, and gives a small child its due over time', async () => {
  const { population } = federation([...villages, region])
  let outcome = seat({ population, plan: await plan(population.census) }, bytes('first'))
  const town = [seatsOf(outcome).Town]
  let hamlet = 0
  for (let step = 1; step <= 1000; step++) {
    outcome = next(outcome, population, { rotate: 1 }, `rotation/${step}`)
    const seats = seatsOf(outcome)
    town.push(seats.Town)
    hamlet += seats.Region.filter((person) => seats.Hamlet.includes(person)).length
    const gone = town[step - 1].filter((person) => !seats.Town.includes(person))
    expect(gone).toHaveLength(1)
    if (step >= 4) expect(town[step - 4]).toContain(gone[0])
  }
  expect(outcome.plan.guarantees.chances).toBe('approximate')
  expect(Math.abs(hamlet - (1000 * 4 * 2) / 24)).toBeLessThan(10)
})
