// Terms of version 3 that pass the audit, and the doubts that they leave.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { signIn } from '../../src/core/records/signing.js'
import { doubtsOf, drawnValley, Federation, people, valley } from './federation.js'
import { forge, resigned } from './forging.js'

/** Passes over one sitting member after another. */
function walk(member, count) {
  for (let step = 0; step < count; step++) member.vacate(member.seated()[0])
}

describe('a list that has gone far down', () => {
  test.each([
    [1, 4],
    [8, 11],
    [24, 23],
  ])('for %i seats is in doubt after more than %i passes', async (seats, most) => {
    const federation = new Federation()
    const hall = federation.add('Hall', seats, people('hall', 60))
    await federation.round(hall)
    walk(hall, most)
    expect(await doubtsOf(hall)).toEqual(['one-keeper'])
    walk(hall, 1)
    expect(await doubtsOf(hall)).toEqual(['one-keeper', 'many-vacancies'])
  })

  test('is no doubt where all agreed to expect it, and the audit says whose word that rests on', async () => {
    const { federation, north, south, parent } = valley()
    await federation.meet()
    const charter = parent.convene({ expect: 1 / 10 })
    await federation.meet()
    expect(south.concerns).toEqual(['low-expected'])
    await federation.finish(parent, charter)
    walk(north, 15)
    const { doubts, account } = await north.audit()
    expect(doubts).toEqual([])
    expect(account.join(' ')).toMatch(/1\/10 of those asked .* organiser's word/)
  })

  test('is a doubt for a seat above alone too', async () => {
    const { north, parent } = await drawnValley({ seats: 12 })
    const passAbove = () => north.vacate(north.delegates('Valley')[0], { above: parent })
    for (let step = 0; step < 12; step++) passAbove()
    const { doubts, account } = await north.audit()
    expect(doubts).toMatchObject([
      { code: 'many-vacancies', text: expect.stringContaining('in Valley that North fills') },
    ])
    expect(account).toContain('North now holds 0 seats in Valley, which is below its floor of 6.')
  })

  test('is no less a doubt above because others were rotated out below', async () => {
    const { federation, north, parent } = valley({ seats: 2 })
    north.setRoster(people('north', 48), { seats: 24 })
    federation.members[1].setRoster(people('south', 48))
    await federation.round(parent, { rotations: ['2030-07-01'] })
    north.today = '2030-07-01'
    north.rotate()
    for (let step = 0; step < 10; step++) north.vacate(north.delegates('Valley')[0], { above: parent })
    expect(await doubtsOf(north)).toEqual(['many-vacancies'])
  })
})

describe("a child's own doubts", () => {
  test('from its draw and its list show in the parent and grandparent that are formed later', async () => {
    const federation = new Federation()
    const [north, south] = ['North', 'South'].map((name) => federation.add(name, 2, people(name, 20)))
    for (const each of [north, north, south]) await federation.round(each, {}, [each])
    walk(north, 8)
    const own = (await north.audit()).doubts
    expect(own.map(({ code }) => code)).toEqual(['one-keeper', 'term-cut', 'many-vacancies'])
    const parent = federation.add('Valley', 2, [], { over: [north, south] })
    await federation.round(parent, { fill: true })
    const region = federation.add('Region', 2, people('region', 4), { over: [parent] })
    await federation.round(region, { fill: true })
    for (const each of [parent, region]) expect((await each.audit()).doubts).toEqual(expect.arrayContaining(own))
  })

  test('from a fill in which the parent had no part show in it too', async () => {
    const { federation, north, parent } = await drawnValley()
    north.setRoster([...north.roster.identifiers, 'email:friend@example.org'])
    const fill = await federation.round(north, { fill: true, keepers: [north.key] })
    // South holds one of the keys under which the friend is matched.
    expect(fill.assemblies.map(({ name }) => name).sort()).toEqual(['North', 'South'])
    walk(north, 17)
    await federation.meet()
    const doubts = await doubtsOf(parent)
    expect(doubts).toEqual(expect.arrayContaining(['one-keeper', 'keepers-changed', 'many-vacancies', 'added-seated']))
  })

  test('from the term before stay after a rotation by lot, which keeps its seats', async () => {
    const { federation, north, parent } = await drawnValley()
    walk(north, 12)
    federation.turnTo('2031-01-01')
    await federation.round(parent, { rotate: 1 / 4 })
    expect(await doubtsOf(parent)).toContain('many-vacancies')
  })
})

describe('a second roll for the seats above', () => {
  test.each([
    ['directly', false],
    ['through an empty assembly', true],
  ])('by a second parent over the same children, %s, is a question and a doubt', async (_, isHidden) => {
    const { federation, north, south } = await drawnValley()
    const own = isHidden ? federation.add('Shell', 4, [], { over: [north] }) : north
    const twin = federation.add('Dale', 4, [], { over: [own, south] })
    await federation.meet()
    const charter = twin.convene({ fill: true })
    await federation.meet()
    expect(south.concerns).toContain('second-parent')
    await federation.finish(twin, charter)
    expect(await doubtsOf(twin)).toEqual(['seats-redrawn'])
  })

  test('by admitting a child again is refused, also after it has left', async () => {
    const { federation, north, south, parent } = await drawnValley()
    north.change({ leaves: [parent.key] })
    await federation.meet()
    forge(parent, { fill: true }, ({ assemblies }) => ({
      assemblies: assemblies.map((entry) => (entry.key === parent.key ? { ...entry, children: [north.key] } : entry)),
    }))
    await federation.meet()
    expect(() => south.consent()).toThrow(expect.objectContaining({ code: 'charter-invalid' }))
    expect((await south.audit()).account).toContain('North has left Valley. Its seats there stay empty.')
  })

  test('by admitting the same people under another key gains no seat', async () => {
    const { federation, north, parent } = await drawnValley()
    const before = parent.seated()
    federation.add('North again', 4, north.roster.identifiers, { under: [parent] })
    await federation.round(parent, { fill: true })
    expect(parent.seated()).toEqual(before)
    expect(await doubtsOf(parent)).toContain('roster-copied')
  })
})

describe('a change', () => {
  test('that shares its number with another is a doubt, and both count on every node', async () => {
    const { federation, north, south } = await drawnValley()
    const [one, other] = north.seated()
    const first = north.vacate(one)
    south.take([resigned(north, first, { passes: [{ ticket: other, reason: 'declined', above: null }] })])
    await federation.meet()
    expect(north.seated().filter((ticket) => [one, other].includes(ticket))).toEqual([])
    expect(south.transcript()).toEqual(north.transcript())
    expect(await doubtsOf(south)).toEqual(['change-forked'])
  })

  test.each([
    ['someone further down its own list', ({ north }) => [north, north.waiting()[1], null]],
    ["a child's delegate, at the parent", ({ south, parent }) => [parent, south.delegates('Valley')[0], null]],
    ["a sibling's delegate", ({ north, south, parent }) => [north, south.delegates('Valley')[0], parent.key]],
  ])('that passes over %s moves no seat, and fails the audit', async (_, choose) => {
    const all = await drawnValley()
    const [author, ticket, above] = choose(all)
    const before = author.transcript()
    const passes = [{ ticket, reason: 'declined', above }]
    const fields = { number: 1, previous: null, rotation: 0, passes, leaves: [], below: [] }
    const [change] = author.sign([signIn(author.identity, author.standing.sitting.charter, 'change', fields)])
    expect(author.transcript()).toEqual(before)
    const { failure } = await audit({ ...before, records: [...before.records, change] })
    expect(failure).toMatchObject({ code: 'change-invalid', record: { name: author.name } })
  })
})

describe('a scheduled rotation', () => {
  const doubtsOn = async (member, today) => (await member.audit({ today })).doubts.map(({ code }) => code)

  test("that is made early is a doubt until its day, by the reader's clock", async () => {
    const { north } = await drawnValley({}, { rotations: ['2030-07-01'] })
    north.change({ rotation: 1 })
    expect(await doubtsOn(north, '2030-06-29')).toEqual(['rotation-early'])
    expect(await doubtsOn(north, '2030-06-30')).toEqual([])
  })

  test('that is two weeks overdue is a doubt that names the assembly', async () => {
    const { north } = await drawnValley({}, { rotations: ['2030-07-01'] })
    north.today = '2030-07-01'
    north.rotate()
    expect(await doubtsOn(north, '2030-07-15')).toEqual([])
    const { doubts } = await north.audit({ today: '2030-07-16' })
    expect(doubts).toMatchObject([{ code: 'rotation-overdue', text: expect.stringMatching(/^South/) }])
  })
})
