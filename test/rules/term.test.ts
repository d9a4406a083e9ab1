import { describe, expect, test } from 'vitest'
import { limits } from '../../src/core/records/limits.js'
import { encodeRecord, signIn } from '../../src/core/records/signing.js'
import { receiptFor } from '../../src/core/report/receipt.js'
import { roundKeyOf } from '../../src/node/rules/actor.js'
import { readCards } from '../../src/node/rules/cards.js'
import { override } from '../../src/node/rules/ending.js'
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
    north.replace(leaver)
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

  test('waits for a majority of the keepers, who need not be online together', async () => {
    const federation = new Federation()
    const villages = ['A', 'B', 'C', 'D'].map((name) => federation.add(name, 2, people(name, 8)))
    await federation.round(federation.add('Top', 2, [], { over: villages }))
    const [asking, second, third] = villages
    asking.replace(asking.seated()[0])
    await federation.meet([asking, second])
    expect(asking.seated()).toHaveLength(1)
    expect((await asking.audit()).events).toContain(
      "Replacement 1 in A: 1 gave up a seat, the keepers' answers are awaited.",
    )
    await federation.meet([asking, third])
    expect(asking.seated()).toHaveLength(2)
  })

  test('never draws someone who has left, been removed or been excluded, and the audit counts them', async () => {
    const { federation, north } = await drawnValley()
    const { identifiers } = north.roster
    const seated = identifiers.filter((each) => north.seated().includes(north.ticketOf(each)))
    const [last, excluded] = lacking(identifiers, seated)
    north.roster = { identifiers: [...seated, last], excluded: [excluded] }
    north.replace(north.ticketOf(seated[0]))
    await federation.meet()
    expect(north.seated()).toContain(north.ticketOf(last))
    north.replace(north.ticketOf(last))
    await federation.meet()
    expect(north.seated()).toHaveLength(3)
    expect(north.replace()).toBeUndefined()
    expect(await doubtsOf(north)).toEqual(['many-withdrawn'])
  })

  test('shows in a receipt, and a copy that is cut short has another fingerprint', async () => {
    const { federation, north } = await drawnValley()
    const before = await north.audit()
    const [leaver] = north.seated()
    const was = north.seated()
    north.replace(leaver)
    await federation.meet()
    const receiptOf = (ticket) =>
      receiptFor(
        roundKeyOf(north, north.standing.sitting.charter),
        north.roster.identifiers.find((each) => north.ticketOf(each) === ticket),
      )
    expect((await north.audit({ receipt: receiptOf(leaver) })).receipt.declined).toBe(true)
    const drawn = await north.audit({ receipt: receiptOf(lacking(north.seated(), was)[0]) })
    expect(drawn.receipt.assemblies[0]).toMatchObject({ name: 'North', seated: true, replacement: 1 })
    expect(drawn.fingerprint).not.toBe(before.fingerprint)
    expect(drawn.assemblies.find(({ name }) => name === 'North')).toMatchObject({ vacancies: 1, replacements: 1 })
  })

  test('holds up a fill until it is answered, or given up on the record', async () => {
    const { federation, north, south, parent } = await drawnValley()
    north.replace(north.seated()[0])
    expect(() => north.convene({ fill: true })).toThrow(/assembly override/)
    north.sign(override(north.actor))
    north.convene({ fill: true })
    await federation.meet()
    expect([south.concerns, parent.concerns]).toEqual([['request-dropped'], ['request-dropped']])
    for (const each of [south, parent]) each.consent()
    await federation.meet()
    expect(north.standing.sitting.charter.purpose).toBe('fill')
    expect(north.seated()).toHaveLength(4)
    expect(await doubtsOf(parent)).toContain('request-dropped')
  })

  test('is not asked for while a round could still undo it', async () => {
    const { north } = await drawnValley()
    north.convene({ fill: true })
    expect(() => north.replace(north.seated()[0])).toThrow(/may still be drawn/)
  })

  test('a keeper that was dealt a bad share refuses to lock, and names the dealer', async () => {
    const { federation, north, south, parent } = valley()
    await federation.meet()
    const charter = parent.convene()
    const signed = []
    south.take(parent.held)
    south.sign = (records) => signed.push(...records) && []
    await south.work()
    const [{ signature: _, ...enrolment }] = signed
    const dealing = { ...enrolment.dealing, boxes: enrolment.dealing.boxes.toReversed() }
    const spoilt = signIn(south.identity, charter, 'enrolment', { ...enrolment, dealing })
    for (const each of [north, parent]) each.take([...parent.held, spoilt])
    await federation.meet([north, parent])
    const reasons = parent.records.inRound(charter, 'ending').map(({ reason }) => reason)
    expect(reasons[0]).toMatchObject({ code: 'share-invalid', message: expect.stringMatching(/^South dealt/) })
    expect(parent.standing.sitting).toBeUndefined()
  })
})

describe('a fill', () => {
  test.each([
    ['the same key', false],
    ['a new key, for a newcomer', true],
  ])(
    'with %s leaves an absent village and its people as they were, and it is whole after the next',
    async (_, hasNewcomer) => {
      const { federation, north, south, parent } = await drawnValley({ shared: 6 })
      const identifiersIn = (member, name) =>
        [...new Set([...north.roster.identifiers, ...south.roster.identifiers])].filter((each) =>
          member.seated(name).includes(member.ticketOf(each)),
        )
      const before = all.map((name) => identifiersIn(parent, name))
      const leaver = lacking(before[0], [...before[1], ...before[2]])[0] ?? lacking(before[0], before[1])[0]
      north.vacate(north.ticketOf(leaver))
      const present = [north, parent, ...(hasNewcomer ? [federation.add('Region', 2, [], { over: [parent] })] : [])]
      const first = await federation.round(parent, { fill: true, leaveOut: [south.key] }, present)
      expect(first.absent.map(({ name }) => name)).toEqual(['South'])
      const report = await parent.audit()
      const share = report.assemblies
        .find(({ name }) => name === 'Valley')
        .shares.find(({ child }) => child === 'South')
      expect(share).toMatchObject({ floor: 2, population: 26 })
      expect(share.seats).toBeGreaterThanOrEqual(2)
      expect(report.assemblies.map(({ name, seated }) => [name, seated.length])).toEqual(
        expect.arrayContaining(all.map((name) => [name, 4])),
      )

      // South comes back, and replaces one of Valley's members under the round that it last joined.
      await federation.meet()
      const [second] = lacking(common(before[1], before[2]), north.roster.identifiers)
      south.replace(south.ticketOf(second))
      await federation.meet()
      expect(parent.seated()).toHaveLength(4)
      for (const each of federation.members) each.sendCards()
      await federation.meet()
      const cards = readCards(parent, parent.standing.sitting, new Set(parent.seated()))
      const held = parent.seated().map((ticket) => [...cards.get(ticket).values()][0].identifier)
      expect(lacking(before[2], held).sort()).toEqual(common([leaver, second], before[2]).sort())
      expect((await parent.audit()).ok).toBe(true)

      const sitting = identifiersIn(south, 'South')
      await federation.round(parent, { fill: true })
      expect(identifiersIn(parent, 'South')).toEqual(sitting)
      expect(identifiersIn(south, 'Valley').sort()).toEqual(held.sort())
      expect((await south.audit()).ok).toBe(true)
    },
  )

  test('goes on without the parent too, whose members stay unless they leave their village', async () => {
    const { federation, north, south, parent } = await drawnValley()
    const before = parent.seated()
    const [leaver] = common(north.seated(), before)
    north.vacate(leaver)
    await federation.round(north, { fill: true, leaveOut: [parent.key] }, [north, south])
    expect(north.seated('Valley')).toEqual(lacking(before, [leaver]))
    await federation.round(parent, { fill: true })
    expect(common(parent.seated(), before)).toEqual(lacking(before, [leaver]))
    expect(common(parent.seated(), north.seated())).toHaveLength(2)
  })

  test('lets a direct member who joins a child keep their seat', async () => {
    const { federation, north, parent } = valley()
    parent.setRoster(people('direct', 40))
    await federation.round(parent)
    const before = parent.seated()
    const direct = parent.roster.identifiers.filter((each) => before.includes(parent.ticketOf(each)))
    north.setRoster([...north.roster.identifiers, ...direct])
    await federation.round(parent, { fill: true })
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
      for (const each of federation.members) each.sendCards()
      await federation.meet()
      return bytesOf(parent.held.slice(before))
    }
    await added(() => {})
    const leaver = () => common(north.seated(), parent.seated())[0]
    expect(await added(() => north.replace(leaver()))).toBeLessThan(20_000)
    north.setRoster([...north.roster.identifiers.slice(3), 'email:new@example.org'])
    north.vacate(leaver())
    expect(await added(() => federation.round(parent, { fill: true }))).toBeLessThan(20_000)
    const report = await parent.audit()
    expect(report.assemblies.find(({ name }) => name === 'North')).toMatchObject({ entered: 398, vacancies: 2 })
  })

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
    const charter = parent.convene({ fill: true })
    for (let asked = 0; asked < 2; asked++) {
      await federation.meet()
      for (const each of federation.members.filter(({ standing }) => standing.offer)) each.consent()
    }
    expect(parent.records.inRound(charter, 'lock')).toEqual([])
    expect(parent.records.inRound(charter, 'ending')[0].reason.code).toBe('limit-exceeded')
  })
})

describe('a rotation by lot', () => {
  test('changes no more seats than its plan says, and keeps chances equal until a vacancy spoils them', async () => {
    const { federation, north, south, parent } = await drawnValley({ shared: 8, seats: 6 })
    const rotate = async () => {
      const before = seating(parent, ...all)
      await federation.round(parent, { fill: true, rotate: 1 / 3, byLot: true })
      const { changes } = parent.standing.sitting.proposal.plan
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
    })
    const [leaver] = north.seated()
    north.replace(leaver)
    await federation.meet()
    const report = await rotate()
    expect(report.warnings).toEqual([expect.stringContaining('The difference shrinks')])
    expect(north.seated()).not.toContain(leaver)
    expect(() => parent.convene({ fill: true, rotate: 1 / 3, byLot: true, leaveOut: [south.key] })).toThrow(
      /without South/,
    )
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
