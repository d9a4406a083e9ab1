// Private matching, with real records and the real exchange.
import { describe, expect, test } from 'vitest'
import { idOf, signIn } from '../../src/core/records/signing.js'
import { abandon } from '../../src/node/rules/ending.js'
import { matchJob } from '../../src/node/rules/matching/jobs.js'
import { matcherKey, matcherSecret } from '../../src/node/rules/tickets/keys.js'
import { Federation, people } from './federation.js'
import { forge, resigned } from './forging.js'

/** North and South have most people, and so are the matchers. */
function three() {
  const federation = new Federation()
  const [both] = people('both', 1)
  const [north, south, east] = [
    ['North', 7],
    ['South', 6],
    ['East', 3],
  ].map(([name, size]) => federation.add(name, 3, [...people(name, size), both]))
  return {
    federation,
    north,
    south,
    east,
    both,
    parent: federation.add('Valley', 2, [], { over: [north, south, east] }),
  }
}

async function drawn() {
  const all = three()
  return { ...all, charter: await all.federation.round(all.parent) }
}

const signed = (member, charter, kind) => member.records.inRound(charter, kind, member.key)
const sizesAsked = (member, charter) => signed(member, charter, 'query').map(({ size }) => size)
const reasonIn = (member, charter) =>
  member.records.inRound(charter, 'ending').find(({ reason }) => reason)?.reason.message
const answersTo = ({ boxes }, { key }, charter, { records }) =>
  [...boxes.keys()].filter((slot) => {
    const [, to, about] = slot.split(',')
    const query = records.get(about, 'query')
    return to === key && query?.author === key && query.round === idOf(charter)
  }).length
const sayNone = (member) => member.update({ identifiers: { email: 0, phone: 0, id: 0, none: 1 } })

test('someone on three lists has one ticket, a local id needs no query, and the transcript shows none of it', async () => {
  const { federation, north, south, east, parent, both } = three()
  east.setRoster([...east.roster.identifiers, 'local:0123456789abcdef:7:Ada'])
  const charter = await federation.round(parent)
  expect(charter.matchers).toEqual([north.key, south.key].sort())
  expect(new Set([north, south, east].map((each) => each.ticketOf(both))).size).toBe(1)
  expect([sizesAsked(east, charter), parent.assembly().population]).toEqual([[4], 18])
  expect(new Set(parent.transcript().records.map(({ kind }) => kind))).toEqual(
    new Set(['charter', 'enrolment', 'plan', 'lock', 'reveal']),
  )
})

test('nobody is answered before all have consented, and no roster is shown before all are committed to', async () => {
  const { federation, north, south, east, parent } = three()
  east.autoConsent = false
  await federation.meet()
  const charter = parent.convene()
  await federation.meet()
  expect([answersTo(federation, north, charter, north), parent.stateOf(charter).awaited]).toEqual([0, [east.key]])
  east.consent()
  for (const each of [north, south]) each.take(east.held)
  await federation.meet([north, south, parent])
  for (const each of [north, south])
    expect(['roster', 'enrolment'].map((kind) => signed(each, charter, kind).length)).toEqual([1, 0])
  await federation.meet()
  expect(parent.stateOf(charter).seed).toBeDefined()
})

test('an assembly that enters other tickets than it committed to stops the round, by name', async () => {
  const { federation, north, south, east, parent } = three()
  const sign = east.sign.bind(east)
  const promising = (record) =>
    record.kind === 'openings' && record.author === east.key
      ? [
          record,
          signIn(east.identity, charter, 'roster', {
            hash: idOf(record),
            keys: charter.matchers.map((key) => matcherKey(key === north.key ? north : south, charter)),
          }),
        ]
      : record
  await federation.meet()
  const charter = parent.convene()
  east.sign = (records) => sign(records.flatMap(promising))
  while (signed(east, charter, 'roster').length === 0) {
    for (const each of federation.members) each.take(federation.members.flatMap(({ held }) => held))
    if (east.standing.offer) east.consent()
    for (const each of [north, south, parent]) await each.work()
    await east.match()
  }
  for (const each of [north, south, parent]) each.take(east.held)
  await federation.meet([north, south, parent])
  const [copied] = signed(north, charter, 'enrolment')
  const [own] = signed(parent, charter, 'enrolment')
  const enrolment = resigned(east, copied, { commitment: own.commitment })
  parent.take([enrolment])
  await federation.meet([north, south, parent])
  expect(reasonIn(north, charter)).toMatch(/^East entered other people than it had committed to/)
  expect(north.records.inRound(charter, 'lock')).toEqual([])
})

describe('a matcher that would make two people of one', () => {
  test('by answering one assembly under another key fails its proof', async () => {
    const { federation, north, east, parent } = three()
    east.autoConsent = false
    await federation.meet()
    const charter = parent.convene()
    await federation.meet()
    east.consent()
    await east.match()
    const [query] = signed(east, charter, 'query')
    const body = federation.boxes.get([east.key, north.key, idOf(query)].join())
    const { answer } = await matchJob({
      step: 'answering',
      secretKey: matcherSecret(east, charter),
      blinded: body.blinded,
    })
    federation.boxes.set([north.key, east.key, idOf(query)].join(), { ...body, ...answer })
    await federation.meet()
    expect(reasonIn(parent, charter)).toMatch(/^The answer of North to our matching failed its check/)
    expect(signed(east, charter, 'enrolment')).toEqual([])
  })

  test('by showing one assembly another key is found out from the commitments, before any roster is shown', async () => {
    const { federation, north, south, east, parent } = three()
    east.autoConsent = false
    await federation.meet()
    const charter = parent.convene()
    await federation.meet()
    const keys = charter.matchers.map((key) => matcherKey(key === north.key ? east : south, charter))
    east.consent()
    east.sign([signIn(east.identity, charter, 'roster', { hash: idOf(charter), keys })])
    for (const each of [south, north]) each.take(east.held)
    await federation.meet([south, north])
    expect(reasonIn(south, charter)).toMatch(/not all given the same key of North/)
    expect(signed(south, charter, 'enrolment')).toEqual([])
  })
})

describe("an assembly's budget", () => {
  test('lets it add half as many again unasked, and past that each matcher asks its operator', async () => {
    const { federation, north, south, east } = await drawn()
    const [known] = north.roster.identifiers
    east.setRoster([...east.roster.identifiers, known, 'email:new@example.org'])
    await federation.meet()
    const first = east.convene({ fill: true })
    await federation.meet()
    expect([east.standing.sitting.id, sizesAsked(east, first)]).toEqual([idOf(first), [2]])
    expect(east.assembly().entered[1]).toContain(north.ticketOf(known))

    east.setRoster([...east.roster.identifiers, 'email:guess@example.org'])
    await federation.meet()
    const second = east.convene({ fill: true })
    await federation.meet()
    expect([north.concerns, south.concerns]).toEqual([['many-lookups'], ['many-lookups']])
    expect(answersTo(federation, east, second, north)).toBe(0)
    north.consent()
    await federation.meet()
    expect([answersTo(federation, east, second, north), east.standing.sitting.id]).toEqual([1, idOf(first)])
    south.consent()
    await federation.meet()
    expect(east.standing.sitting.id).toBe(idOf(second))
  })

  /** An attempt that gets as far as its plan, and is then given up. */
  async function abandoned() {
    const all = three()
    const { federation, parent } = all
    const { plan } = parent
    parent.plan = async () => {
      parent.plan = plan
      parent.sign(abandon(parent.actor))
    }
    await federation.meet()
    parent.convene()
    await federation.meet()
    return all
  }

  test('is not spent again by a second attempt with the same people', async () => {
    const { federation, north, east, parent } = await abandoned()
    const charter = await federation.round(parent)
    expect([sizesAsked(north, charter), sizesAsked(east, charter)]).toEqual([[], []])
  })

  test('is not renewed by giving up an attempt and loading other guesses', async () => {
    const { federation, north, south, east, parent } = await abandoned()
    east.setRoster(people('guess', 4))
    await federation.meet()
    const charter = parent.convene()
    await federation.meet()
    for (const each of [north, south, east]) each.consent()
    await federation.meet()
    expect([north.concerns, answersTo(federation, east, charter, north)]).toEqual([['many-lookups'], 0])
  })

  test('under new keys is a question for everyone who has shown a roster', async () => {
    const { federation, north, south, east, parent } = await abandoned()
    parent.convene({ leaveOut: [south.key] })
    await federation.meet()
    for (const each of [north, east]) expect(each.concerns).toContain('many-lookups')
  })

  test('is nothing if it says that it shares nobody, however large it is', async () => {
    const { federation, north, east, parent } = three()
    sayNone(east)
    east.autoConsent = false
    await federation.meet()
    const charter = parent.convene()
    await federation.meet()
    east.consent()
    const query = { under: idOf(charter), number: 1, size: 1, hash: idOf(charter) }
    north.take([...east.held, signIn(east.identity, charter, 'query', query)])
    expect(north.concerns).toEqual(['many-lookups'])
  })

  test('of a million stops automatic consent', async () => {
    const { federation, north, east, parent } = three()
    const padded = (entry) => (entry.key === east.key ? { ...entry, members: 1_000_000 } : entry)
    await federation.meet()
    const charter = forge(parent, {}, ({ assemblies }) => ({ assemblies: assemblies.map(padded) }))
    await federation.meet([north, parent])
    expect([north.records.hasAgreed(charter, north.key), north.concerns]).toEqual([
      false,
      expect.arrayContaining(['many-lookups']),
    ])
  })
})

describe('both keys in one hand', () => {
  test('are not what a host, its joint assembly, its witness or its own child get by default', async () => {
    const federation = new Federation()
    const [north, south] = [
      federation.add('North', 3, people('north', 9)),
      federation.add('South', 3, people('south', 2)),
    ]
    const joint = federation.add('Valley', 2, people('valley', 8), { over: [north, south] })
    const [ward, hamlet] = ['Ward', 'Hamlet'].map((name) =>
      federation.add(name, 3, people(name, 7), { under: [north] }),
    )
    federation.add('Library', 1, [], { under: [north] }).update({ witness: true })
    north.update({ hosted: [joint.key] })
    joint.update({ host: north.key })
    await federation.meet()
    const { matchers } = north.draft()
    expect(matchers).toContain(south.key)
    expect(matchers.filter((key) => key === ward.key || key === hamlet.key)).toHaveLength(1)
  })

  test.each([
    ['one matcher', ({ north }) => [north.key], /one other program would hold all the keys/],
    ['a host and the assembly that it hides', ({ north, parent }) => [north.key, parent.key].sort(), /all the keys/],
    ['no matcher', () => [], /would not compare our members/],
  ])('cannot be consented to, with %s', async (_, matchersOf, refusal) => {
    const all = three()
    const { federation, north, south, parent } = all
    north.update({ hosted: [parent.key] })
    parent.update({ host: north.key })
    await federation.meet()
    forge(north, {}, () => ({ matchers: matchersOf(all), hosts: [] }))
    south.take(north.held)
    expect(() => south.consent()).toThrow(refusal)
  })

  test('are a question if the convener has picked them', async () => {
    const { federation, north, south, parent } = three()
    await federation.meet()
    forge(parent, {}, () => ({ matchers: [north.key, parent.key].sort() }))
    south.take(parent.held)
    expect(south.concerns).toEqual(['unusual-matchers'])
  })
})

test("the next term has new tickets, and a draw under the last term's keys is refused", async () => {
  const { federation, north, parent, charter, both } = await drawn()
  const before = north.ticketOf(both)
  federation.turnTo('2031-01-01')
  const stale = resigned(parent, parent.draft(), { keyHash: charter.keyHash })
  north.take([stale])
  expect(() => north.consent()).toThrow(/keys of an earlier draw/)
  north.forget([stale])
  await federation.round(parent)
  expect(north.ticketOf(both)).not.toBe(before)
})

test('a rotation by lot keeps the tickets and asks only about newcomers, and cannot go on without a matcher', async () => {
  const { federation, north, south, east, parent, both } = await drawn()
  const before = east.ticketOf(both)
  east.setRoster([...east.roster.identifiers, north.roster.identifiers[0]])
  federation.turnTo('2031-01-01')
  await federation.meet()
  expect(() => parent.draft({ rotate: 1 / 3, leaveOut: [south.key] })).toThrow(/Start a full draw/)
  const charter = await federation.round(parent, { rotate: 1 / 3 })
  expect([east.ticketOf(both), sizesAsked(east, charter), sizesAsked(north, charter)]).toEqual([before, [1], []])
  expect(parent.assembly().population).toBe(17)
})

test('a fill waits for a sleeping matcher, or goes on without it and gives the added a ticket of their own', async () => {
  const { federation, north, south, east, parent } = await drawn()
  const [known] = north.roster.identifiers
  const awake = [north, east, parent]
  east.setRoster([...east.roster.identifiers, known])
  await federation.meet(awake)
  const waiting = east.convene({ fill: true, keepers: awake.map(({ key }) => key) })
  await federation.meet(awake)
  for (const each of [north, parent]) each.consent()
  await federation.meet(awake)
  expect(east.stateOf(waiting).awaited).toEqual([south.key])
  east.sign(abandon(east.actor))
  const charter = await federation.round(east, { fill: true, leaveOut: [south.key] }, awake)
  expect([sizesAsked(east, charter), east.assembly().entered[1]]).toEqual([[], [east.ticketOf(known)]])
  expect(east.ticketOf(known)).not.toBe(north.ticketOf(known))
})

test('an assembly that has left is answered no more', async () => {
  const { federation, north, south, east, parent, charter } = await drawn()
  federation.link(parent, east, false)
  north.setRoster([...north.roster.identifiers, 'email:late@example.org'])
  const fill = await federation.round(north, { fill: true }, [north, south, parent])
  const query = { under: idOf(charter), number: 2, size: 1, hash: idOf(charter) }
  for (const round of [charter, fill]) {
    const asked = signIn(east.identity, round, 'query', query)
    federation.boxes.set([east.key, north.key, idOf(asked)].join(), {})
    north.take([asked])
  }
  expect(await north.match()).toBe(false)
})

describe('an organiser who says that the roster shares nobody, so that a friend counts twice', () => {
  test('is named in the charter and in the audit', async () => {
    const { federation, east, parent } = three()
    sayNone(east)
    const charter = await federation.round(parent)
    expect([charter.unmatched, sizesAsked(east, charter), parent.assembly().population]).toEqual([[east.key], [], 18])
    expect((await parent.audit()).warnings).toContainEqual(expect.stringMatching(/members of East are not compared/))
  })

  test('stops automatic consent, if it shared people last time', async () => {
    const { federation, north, east, parent } = await drawn()
    sayNone(east)
    federation.turnTo('2031-01-01')
    await federation.meet()
    parent.convene()
    await federation.meet()
    expect(north.concerns).toEqual(['stops-matching'])
  })

  test("cannot say so of another's roster, or after the draw for those whom it adds", async () => {
    const { federation, north, south, east, parent } = await drawn()
    const forged = resigned(parent, parent.draft(), { unmatched: [south.key] })
    south.take([forged])
    expect(() => south.consent()).toThrow(/would not compare our members/)
    south.forget([forged])
    const [known] = north.roster.identifiers
    east.setRoster([...east.roster.identifiers, known])
    sayNone(east)
    await federation.round(east, { fill: true })
    expect(east.ticketOf(known)).toBe(north.ticketOf(known))
  })
})
