import { describe, expect, test } from 'vitest'
import { limits } from '../../src/core/records/limits.js'
import { encodeRecord } from '../../src/core/records/signing.js'
import { doubtsOf, drawnValley, Federation, people, valley } from './federation.js'

const lacking = (list, others) => list.filter((each) => !others.includes(each))
const common = (list, others) => list.filter((each) => others.includes(each))
const bytesOf = (records) => records.reduce((sum, record) => sum + encodeRecord(record).length, 0)
const seating = (member, ...names) => names.map((name) => member.seated(name))
const all = ['North', 'South', 'Valley']

describe('a replacement', () => {
  test('changes one seat in the village and one above it, while the other village sleeps', async () => {
    const { federation, north, south, parent } = await drawnValley()
    const before = seating(north, ...all)
    const [leaver] = common(before[0], before[2])
    for (const each of federation.members) each.autoConsent = false
    north.vacate(leaver)
    await federation.meet([north, parent])
    const after = seating(parent, ...all)
    expect(after.map((seats, at) => lacking(before[at], seats))).toEqual([[leaver], [], [leaver]])
    expect(after.map((seats, at) => lacking(seats, before[at]).length)).toEqual([1, 0, 1])
    expect(after[0]).toContain(lacking(after[2], before[2])[0])
    await federation.meet()
    expect(seating(south, ...all)).toEqual(after)
    const report = await south.audit()
    expect(all.map((name) => report.assemblies.find((each) => each.name === name).seated)).toEqual(after)
    expect(report).toMatchObject({ ok: true, doubts: [] })
    expect(report.fingerprint).toBe((await north.audit()).fingerprint)
  })

  test('for a seat above alone leaves the member in their village', async () => {
    const { north, parent } = await drawnValley()
    const [before, [leaver]] = [north.seated(), north.delegates('Valley')]
    north.vacate(leaver, { above: parent })
    expect(north.seated()).toEqual(before)
    expect(north.delegates('Valley')).toHaveLength(2)
    expect(north.seated('Valley')).not.toContain(leaver)
  })

  test('passes over those who are off the roster when their turn comes, and the audit counts them', async () => {
    const { north } = await drawnValley()
    const [gone, next, , further] = north.waiting()
    const removed = [gone, further].map((ticket) => north.identifierOf(ticket))
    north.setRoster(lacking(north.roster.identifiers, removed))
    north.vacate(north.seated()[0])
    expect(north.seated()).toContain(next)
    const { assemblies, account, doubts } = await north.audit()
    expect(assemblies.find(({ name }) => name === 'North')).toMatchObject({
      vacancies: 2,
      passed: { declined: 1, left: 1 },
    })
    expect(account).toContain('In North the seats have gone 2 places down the list: 1 declined and 1 had left.')
    expect(doubts).toEqual([])
  })

  test('shows in a receipt, and a copy that is cut short has another fingerprint', async () => {
    const { north } = await drawnValley()
    const before = await north.audit()
    const [[leaver], [next, second]] = [north.seated(), north.waiting()]
    north.vacate(leaver)
    const reportFor = (ticket) => north.audit({ receipt: north.receiptOf(north.identifierOf(ticket)) })
    expect((await reportFor(leaver)).receipt).toMatchObject({
      declined: true,
      assemblies: [{ passed: 'declined' }, {}],
    })
    expect((await reportFor(second)).receipt.assemblies[0]).toMatchObject({ seated: false, place: 6 })
    const drawn = await reportFor(next)
    expect(drawn.receipt.assemblies[0]).toMatchObject({ name: 'North', seated: true, replacement: 1, place: 5 })
    expect(drawn.fingerprint).not.toBe(before.fingerprint)
    expect(drawn.assemblies.find(({ name }) => name === 'North')).toMatchObject({ vacancies: 1, replacements: 1 })
  })

  test('that is made while a fill is open still stands after it', async () => {
    const { federation, north, parent } = await drawnValley()
    federation.add('East', 4, people('east', 20), { under: [parent] })
    await federation.meet()
    const charter = north.convene({ fill: true })
    north.vacate(north.delegates('Valley')[0])
    const after = [north.seated(), north.delegates('Valley')]
    await federation.finish(north, charter)
    expect([north.seated(), north.delegates('Valley')]).toEqual(after)
    expect(await north.audit()).toMatchObject({ ok: true, doubts: [] })
  })
})

describe('a fill', () => {
  test('adds people after everyone on the list, and its audit tells of the draw behind it', async () => {
    const { federation, north } = await drawnValley()
    const [seats, waiting] = [seating(north, ...all), north.waiting()]
    north.setRoster([...north.roster.identifiers, 'email:new@example.org'])
    await federation.round(north, { fill: true })
    expect(seating(north, ...all)).toEqual(seats)
    expect(north.waiting()).toEqual([...waiting, north.ticketOf('email:new@example.org')])
    const { steps, doubts } = await north.audit()
    const details = Object.fromEntries(steps.map(({ title, detail }) => [title, detail]))
    expect(details['Earlier rounds']).toContain('Round 1 was a draw. Checked exactly for 40 people')
    expect(details.Enrolments).toContain('They added 1 ticket')
    expect(details.Plan).toContain('unseats nobody')
    expect(doubts).toEqual([])
  })

  test('gives a parent new seats for a new child, and moves none', async () => {
    const { federation, south, parent } = await drawnValley({ shared: 4 })
    const before = parent.seated()
    const east = federation.add('East', 4, [...people('east', 22), ...people('both', 2)], { under: [parent] })
    await federation.meet()
    const charter = parent.convene({ fill: true })
    await federation.meet()
    expect(south.concerns).toContain('admits-child')
    await federation.finish(parent, charter)
    expect(lacking(before, parent.seated())).toEqual([])
    expect(lacking(parent.seated(), before)).toEqual(east.delegates('Valley').sort())
    expect(east.delegates('Valley')).toHaveLength(2)
    expect((await south.audit()).fingerprint).toBe((await east.audit()).fingerprint)
  })

  test('goes on without a village that sleeps, which stands as it was and can still replace a delegate', async () => {
    const { federation, north, south, parent } = await drawnValley({ shared: 6 })
    const before = seating(parent, ...all)
    const region = federation.add('Region', 2, [], { over: [parent] })
    await federation.round(parent, { fill: true, leaveOut: [south.key] }, [north, parent, region])
    expect(seating(parent, ...all)).toEqual(before)
    expect(common(region.seated(), parent.seated())).toHaveLength(2)
    const [leaver] = south.delegates('Valley')
    south.vacate(leaver)
    await federation.meet()
    expect(parent.seated()).toHaveLength(4)
    expect(region.seated('South')).not.toContain(leaver)
    expect(await doubtsOf(region)).toContain('left-out')
    expect((await south.audit()).fingerprint).toBe((await region.audit()).fingerprint)
  })

  test('lets a direct member who joins a child keep their seat, with no second chance', async () => {
    const { federation, north, parent } = valley()
    parent.setRoster(people('direct', 40))
    await federation.round(parent)
    const before = parent.seated()
    const direct = parent.roster.identifiers.filter((each) => before.includes(parent.ticketOf(each)))
    north.setRoster([...north.roster.identifiers, ...direct])
    await federation.round(north, { fill: true })
    expect(direct).toHaveLength(2)
    expect(parent.seated()).toEqual(before)
  })

  test('lists only what has changed, so it and a replacement stay small', async () => {
    const { federation, north, south, parent } = valley()
    for (const each of [north, south]) each.setRoster(people(each.name, 400))
    await federation.round(parent)
    const added = async (step) => {
      const before = parent.held.length
      await step()
      await federation.meet()
      return bytesOf(parent.held.slice(before))
    }
    expect(await added(() => north.vacate(north.delegates('Valley')[0]))).toBeLessThan(1000)
    north.setRoster([...north.roster.identifiers.slice(3), 'email:new@example.org'])
    expect(await added(() => federation.round(north, { fill: true }))).toBeLessThan(20_000)
    const report = await parent.audit()
    expect(report.assemblies.find(({ name }) => name === 'North')).toMatchObject({ entered: 401 })
  })
})

describe('a round', () => {
  test('whose transcript no audit would read is refused, when it is convened or else when it is to be locked', async ({
    onTestFinished,
  }) => {
    const { maxTranscriptBytes } = limits
    onTestFinished(() => void Object.assign(limits, { maxTranscriptBytes }))
    Object.assign(limits, { maxTranscriptBytes: 100_000 })
    const { federation, north, parent } = await drawnValley()
    north.setRoster(people('north', 2000))
    await federation.meet()
    expect(() => parent.convene()).toThrow(/no audit would read it/)
    // A roster may grow between the charter and the enrolment.
    north.setRoster(people('north', 20))
    await federation.meet()
    const charter = parent.convene()
    north.setRoster(people('north', 2000))
    await expect(federation.finish(parent, charter)).rejects.toThrow(/no audit would read it/)
    expect(parent.records.inRound(charter, 'lock')).toEqual([])
    expect(parent.records.inRound(charter, 'ending')[0].reason.code).toBe('limit-exceeded')
  })
})

describe('a rotation on a schedule', () => {
  test('sends away those whose day it is, with no other node, and counts as no refusal', async () => {
    const { north } = await drawnValley({ seats: 6 }, { rotations: ['2030-05-01', '2030-09-01'] })
    const due = north.assembly().sitters.flatMap(({ ticket, until }) => (until === '2030-05-01' ? ticket : []))
    const [before, waiting] = [north.seated(), north.waiting()]
    expect(() => north.rotate()).toThrow(/2030-05-01/)
    north.today = '2030-05-01'
    north.rotate()
    expect(due).toHaveLength(2)
    expect(north.seated()).toEqual([...lacking(before, due), ...waiting.slice(0, 2)].sort())
    expect(north.delegates('Valley')).toHaveLength(3)
    const { doubts, assemblies } = await north.audit()
    expect([doubts, assemblies.find(({ name }) => name === 'North').passed.served]).toEqual([[], 2])
  })
})

describe('a rotation by lot', () => {
  test('changes no more seats than its plan says, and keeps chances equal until a vacancy spoils them', async () => {
    const { federation, north, south, parent } = await drawnValley({ shared: 8, seats: 6 })
    const rotate = async () => {
      const before = seating(parent, ...all)
      federation.turnTo(north.assembly().charter.term.until)
      await federation.round(parent, { rotate: 1 / 3 })
      const { changes } = parent.standing.sitting.proposal.record.plan
      for (const [at, name] of all.entries()) {
        const { least, most } = changes.find(({ assembly }) => assembly === name)
        const changed = lacking(parent.seated(name), before[at]).length
        expect([changed >= least, changed <= most, most <= 3]).toEqual([true, true, true])
      }
      expect(lacking(parent.seated(), [...north.seated(), ...south.seated()])).toEqual([])
      return north.audit()
    }
    await rotate()
    expect(await rotate()).toMatchObject({
      ok: true,
      doubts: [],
      guarantees: { chances: 'within-1e-9', floors: 'all' },
      account: expect.arrayContaining([expect.stringContaining('about 1/3 of the seats were drawn again')]),
    })
    north.vacate(north.seated()[0])
    await federation.meet()
    const report = await rotate()
    expect(report.warnings).toEqual([expect.stringContaining('The difference shrinks')])
    expect(report.events).toContain('Change 1 in North: 1 declined.')
  })
})

describe('convening', () => {
  test('reports too few seats at once, with the assemblies and the numbers', async () => {
    const { federation, north, parent } = valley({ seats: 8 })
    north.revise({ seats: 3 })
    await federation.meet()
    expect(() => parent.convene()).toThrow(
      'North has 3 seats, but Valley may need 4 of its members. Give North at least 4 seats',
    )
  })

  test('goes ahead where overlap could make the seats enough', async () => {
    const federation = new Federation()
    const club = federation.add('Club', 4, people('all', 10))
    const others = ['A', 'B'].map((name) => federation.add(name, 12, people('all', 10 + 2)))
    club.revise({ seats: 2 })
    const top = federation.add('Top', 7, [], { over: [club, ...others] })
    await federation.round(top)
    expect(top.seated()).toHaveLength(7)
  })
})
