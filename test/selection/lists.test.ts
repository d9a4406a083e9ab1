// Waiting lists on random federations, checked from the definitions.
import { bytesToHex } from '@noble/hashes/utils.js'
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { utf8 } from '../../src/core/crypto/hash.js'
import { seat } from '../../src/core/round/outcome.js'
import { classify } from '../../src/core/selection/census/classes.js'
import { allot } from '../../src/core/selection/lists/allotment.js'
import { isTooMany } from '../../src/core/selection/lists/refusals.js'
import { Seats } from '../../src/core/selection/lists/seats.js'
import { plan } from '../../src/core/selection/planner.js'

const leaves = ['East', 'North', 'South']
const pick = (random, items) => items[Math.floor(random() * items.length)]

/** Three leaves that share people, under two parents. With `isDeep`, one more assembly sits above both. */
async function federation(random, isDeep = false) {
  const rosters = { East: [], North: [], South: [], Hills: [], Coast: [], Region: [] }
  for (let number = 0; number < 90; number++) {
    const joined = new Set([pick(random, leaves), ...leaves.filter(() => random() < 0.2)])
    for (const name of number < 8 ? ['Hills'] : joined) rosters[name].push(`p${number}`)
  }
  const assemblies = [
    ...leaves.map((id) => ({ id, seats: 6, children: [] })),
    { id: 'Hills', seats: 5, children: leaves },
    { id: 'Coast', seats: 4, children: ['East', 'South'] },
    ...(isDeep ? [{ id: 'Region', seats: 4, children: ['Coast', 'Hills'] }] : []),
  ]
  const population = classify(
    assemblies,
    assemblies.map(({ id }) => rosters[id]),
  )
  return { assemblies, rosters, population, plan: await plan(population.census) }
}

class Term {
  changes = new Map()

  constructor({ assemblies, population, plan }, label, rotations = 0) {
    const drawn = seat({ population, plan }, utf8(label)).assemblies
    const seated = new Map(drawn.map(({ name, seated }) => [name, seated]))
    const seed = bytesToHex(utf8(label))
    this.names = assemblies.map(({ id }) => id)
    this.drawn = Object.fromEntries(seated)
    this.allotments = allot({ population, seated, seed, round: 1, rotations, idOf: (name) => name })
    this.seats = new Seats(this.allotments)
  }

  get sitting() {
    const ticketsIn = (name) => this.seats.holdersIn(name).map(({ ticket }) => ticket)
    return Object.fromEntries(this.names.map((name) => [name, ticketsIn(name).sort()]))
  }

  sign(name, parts) {
    const own = this.changes.get(name) ?? []
    const change = { number: own.length + 1, rotation: 0, passes: [], leaves: [], ...parts }
    this.seats = new Seats(this.allotments, new Map(this.changes).set(name, [...own, change]))
    this.changes.set(name, [...own, change])
  }

  /** Signs the refusals of those who sit, some at a time and in any order, until there are none. */
  settle(refuses, random, afterEach = () => {}) {
    for (;;) {
      const due = this.names.flatMap((name) =>
        this.seats
          .holdersIn(name)
          .filter(({ ticket, owner }) => refuses(ticket, owner === name ? null : name))
          .map(({ ticket, owner }) => ({ owner, ticket, reason: 'declined', above: owner === name ? null : name })),
      )
      if (due.length === 0) return this.sitting
      const first = pick(random, due)
      const passes = due.filter((each) => each === first || (each.owner === first.owner && random() < 0.4))
      const before = this.sitting
      this.sign(first.owner, { passes })
      afterEach(before, this.sitting, passes)
    }
  }
}

/** Some refuse every seat, and some only those in one parent. */
function refusers(label, everywhere, above) {
  const lot = (...parts) => seedrandom([label, ...parts].join())()
  return (ticket, parent) => lot(ticket) < everywhere || (parent !== null && lot(ticket, parent) < above)
}

test('on two levels, the seats do not depend on the order or the batches of refusals', async () => {
  const random = seedrandom('orders')
  let moved = 0
  for (let shape = 0; shape < 6; shape++) {
    const federated = await federation(random)
    for (const [everywhere, above] of [0.3, 0.6, 0.9].flatMap((part) => [0, 0.3].map((only) => [part, only]))) {
      const label = `${shape}/${everywhere}/${above}`
      const refuses = refusers(label, everywhere, above)
      const terms = Array.from({ length: 4 }, () => new Term(federated, label))
      const [first, ...others] = terms.map((term) => term.settle(refuses, random))
      for (const other of others) expect(other, label).toEqual(first)
      moved += first.Hills.filter((person) => !terms[0].drawn.Hills.includes(person)).length
    }
  }
  expect(moved).toBeGreaterThan(50)
})

test('on two levels, only those who are passed over lose a seat, and each sits in a child or is a direct member', async () => {
  const random = seedrandom('nobody is displaced')
  for (let shape = 0; shape < 6; shape++) {
    const federated = await federation(random)
    const term = new Term(federated, `${shape}`)
    expect(term.sitting).toEqual(term.drawn)
    term.settle(refusers(`${shape}`, 0.4, 0.3), random, (before, after, passes) => {
      for (const { id, seats, children } of federated.assemblies) {
        const lost = before[id].filter((person) => !after[id].includes(person))
        expect(passes.map(({ ticket }) => ticket)).toEqual(expect.arrayContaining(lost))
        expect([...federated.rosters[id], ...children.flatMap((child) => after[child])]).toEqual(
          expect.arrayContaining(after[id]),
        )
        expect(new Set(after[id]).size).toBe(after[id].length)
        expect(after[id].length).toBeLessThanOrEqual(seats)
      }
    })
  }
})

test('on three levels, refusals of every seat unseat nobody else', async () => {
  const random = seedrandom('three levels')
  for (let shape = 0; shape < 12; shape++) {
    const federated = await federation(random, true)
    const term = new Term(federated, `${shape}`)
    const pin = () => {
      const changes = new Map([...term.changes].map(([name, own]) => [name, own.length]))
      if (term.seats.hasUnfixed('Region')) term.sign('Region', { seen: { changes, round: 1 } })
    }
    term.settle(refusers(`${shape}`, 0.5, 0), random, (before, after, passes) => {
      const lost = before.Region.filter((person) => !after.Region.includes(person))
      expect(passes.map(({ ticket }) => ticket)).toEqual(expect.arrayContaining(lost))
      pin()
      expect(term.sitting).toEqual(after)
    })
  }
})

test('a seat that was gained for a newcomer two levels down never goes to anyone else', async () => {
  const term = new Term(await federation(seedrandom('gained'), true), 'gained')
  const [hills, region] = ['Hills', 'Region'].map((name) => term.allotments.find(({ id }) => id === name))
  const seatOf = (source, first) => ({ source, first, since: 2, rotation: 0 })
  const people = ['w1', 'w2']
  const batches = [{ people, seed: hills.seed, isAdded: false }]
  const west = {
    ...hills,
    id: 'West',
    children: [],
    homes: [],
    beganAsLeaf: true,
    seats: [seatOf(null, 'w1')],
    batches,
  }
  term.allotments.unshift(west)
  hills.children.push('West')
  for (const [allotment, source] of [
    [hills, 'West'],
    [region, 'Hills'],
  ]) {
    allotment.seats.push(seatOf(source, 'w1'))
    allotment.homes.push((person) => (people.includes(person) ? source : undefined))
  }
  term.sign('West', { passes: [{ ticket: 'w1', reason: 'declined', above: null }] })
  expect(term.sitting.Region).toEqual([...term.drawn.Region, 'w2'])
  term.sign('West', { leaves: ['Hills'] })
  expect(term.sitting.Region).toEqual(term.drawn.Region)
})

test('nobody can be passed over before their turn', async () => {
  const term = new Term(await federation(seedrandom('turns')), 'turns')
  const [next, later] = term.seats.listOf('North').waiting()
  const pass = (ticket) => ({ ticket, reason: 'declined', above: null })
  const leaver = pass(term.drawn.North[0])
  expect(() => term.sign('North', { passes: [pass(next.ticket)] })).toThrow(/turn/)
  expect(() => term.sign('North', { passes: [leaver, pass(later.ticket)] })).toThrow(/turn/)
  term.sign('North', { passes: [leaver, pass(next.ticket)] })
  expect(term.sitting.North).toEqual([...term.drawn.North.slice(1), later.ticket].sort())
})

test('two scheduled rotations each replace a third of a leaf, and nobody sits twice', async () => {
  const term = new Term(await federation(seedrandom('rotations')), 'rotations', 2)
  const served = new Set(term.sitting.North)
  for (const rotation of [1, 2]) {
    term.sign('North', { rotation })
    for (const person of term.sitting.North) served.add(person)
    expect([term.sitting.North.length, served.size]).toEqual([6, 6 + 2 * rotation])
  }
})

test('a list is in doubt exactly when an honest one would go as far less than once in 100', () => {
  const chanceOfAtLeast = (passes, seats, yes) => {
    let [below, exactly] = [0, yes ** seats]
    for (let count = 0; count < passes; count++) {
      below += exactly
      exactly *= ((seats + count) / (count + 1)) * (1 - yes)
    }
    return 1 - below
  }
  for (const [expected, yes] of Object.entries({ '2/3': 2 / 3, '1/2': 1 / 2, '1/10': 1 / 10 })) {
    for (const seats of [1, 8, 24]) {
      const counts = Array.from({ length: 400 }, (_, passes) => passes)
      expect(counts.map((passes) => isTooMany(passes, seats, expected))).toEqual(
        counts.map((passes) => chanceOfAtLeast(passes, seats, yes) < 0.01),
      )
    }
  }
})
