// What one party could do to a draw, played with real records. Each try ends in a refusal, a question or a doubt.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { closeBox } from '../../src/core/crypto/box.js'
import { hashRoundKey } from '../../src/core/crypto/tickets.js'
import { idOf, signRecord } from '../../src/core/records/signing.js'
import { roundKeyOf } from '../../src/node/rules/actor.js'
import { convene } from '../../src/node/rules/convening/convene.js'
import { drawnFrom } from '../../src/sheet/sealed/sealing.js'
import { doubtsOf, drawnValley, Federation, people, valley } from './federation.js'

const namesOf = ({ assemblies, keepers }) =>
  assemblies
    .filter(({ key }) => keepers.includes(key))
    .map(({ name }) => name)
    .sort()
const hasEnrolled = (member, charter) => member.records.hasSigned(charter, 'enrolment', member.key)

function stack(federation, leaf, count, members = 0) {
  const made = []
  for (let level = 0; level < count; level++) {
    made.push(
      federation.add(`Empty ${level}`, 4, people(`empty${level}.`, members), {
        over: [made.at(-1) ?? leaf],
      }),
    )
  }
  return made
}

/** A charter that an honest convener would have signed, changed and signed again, with its key for everyone. */
function forge(member, terms, change, roundKey = new Uint8Array(32).fill(7)) {
  const { signature: _, author: __, kind, version, ...fields } = member.draft(terms)
  const charter = signRecord(
    member.identity,
    kind,
    { ...fields, keyHash: hashRoundKey(roundKey), ...change(fields) },
    version,
  )
  const round = idOf(charter)
  const boxes = charter.assemblies.map(({ key }) => closeBox(member.identity, key, `key/${round}`, roundKey))
  member.sign([charter, signRecord(member.identity, 'key', { round, boxes }, version)])
  return charter
}

describe('a leaf that links assemblies of its own above itself', () => {
  test('makes no keepers of empty ones in a first round', async () => {
    const { federation, south } = valley()
    stack(federation, south, 16)
    for (let pass = 0; pass < 18; pass++) south.take(federation.members.flatMap(({ held }) => held))
    expect(namesOf(south.draft())).toEqual(['North', 'South', 'Valley'])
  })

  test('gets no majority by giving each of them a member', async () => {
    const { federation, south } = valley()
    stack(federation, south, 16, 1)
    for (let pass = 0; pass < 18; pass++) south.take(federation.members.flatMap(({ held }) => held))
    const keepers = namesOf(south.draft())
    expect(keepers).toEqual(expect.arrayContaining(['North', 'Valley']))
    expect(keepers).toHaveLength(4)
  })

  test('adds no keeper later, and naming them is a question for every other operator', async () => {
    const { federation, north, south, parent } = await drawnValley()
    const own = stack(federation, south, 3, 1)
    await federation.meet()
    expect(namesOf(south.draft({ fill: true }))).toEqual(['North', 'South', 'Valley'])
    const charter = south.convene({ fill: true, keepers: [south, ...own].map(({ key }) => key) })
    await federation.meet()
    for (const each of [north, parent]) {
      expect(hasEnrolled(each, charter)).toBe(false)
      expect(each.concerns).toContain('changes-keepers')
    }
  })
})

test('an assembly that has only drawn alone accepts its first shared keepers unasked', async () => {
  const federation = new Federation()
  const [north, south] = ['North', 'South'].map((name) => federation.add(name, 2, people(name, 6)))
  for (const each of [north, south]) await federation.round(each, {}, [each])
  const parent = federation.add('Valley', 2, [], { over: [north, south] })
  await federation.meet()
  const charter = parent.convene({ fill: true })
  await federation.meet()
  expect(north.standing.sitting.id).toBe(idOf(charter))
})

test("a grandparent over children that copy a roster is sent the cards of none but the village's own delegates", async () => {
  const federation = new Federation()
  const north = federation.add('North', 4, people('north', 12))
  const parent = federation.add('Valley', 4, [], { over: [north] })
  const copiers = ['A', 'B'].map((name) => federation.add(name, 12, north.roster.identifiers))
  const top = federation.add('Top', 12, [], { over: [parent, ...copiers] })
  await federation.round(top)
  const delegates = top.seated().filter((ticket) => north.seated().includes(ticket) && parent.seated().includes(ticket))
  const ours = top.seated().filter((ticket) => north.roster.identifiers.some((each) => north.ticketOf(each) === ticket))
  top.take(north.sendCards())
  expect([ours.length, delegates.length]).toEqual([12, 4])
  expect(top.cardsFrom(north)).toEqual(delegates)
  expect(await doubtsOf(top)).toContain('roster-copied')
})

test('copying the tickets of a sitting assembly makes every keeper ask before it locks', async () => {
  const { federation, north, south, parent } = await drawnValley()
  south.setRoster([...south.roster.identifiers, ...north.roster.identifiers.slice(0, 8)])
  await federation.meet()
  const charter = south.convene({ fill: true })
  await federation.meet()
  expect(parent.records.inRound(charter, 'lock')).toEqual([])
  expect([north.concerns, parent.concerns]).toEqual(Array(2).fill(expect.arrayContaining(['overlap-jumped'])))
})

test('a round with a new assembly has a new key, and the newcomer is given no other', async () => {
  const { federation, north, parent } = await drawnValley()
  const first = north.standing.sitting.charter
  const stranger = federation.add('Stranger', 4, people('stranger', 2), { under: [parent] })
  await federation.meet()
  const charter = parent.convene({ fill: true })
  stranger.take(parent.held)
  expect(roundKeyOf(stranger, first)).toBeUndefined()
  expect(roundKeyOf(stranger, charter)).toHaveLength(32)
  expect(roundKeyOf(stranger, charter)).not.toEqual(roundKeyOf(north, first))
})

test('a crossing charter is accepted unasked only with the very same dates', async () => {
  const outcomes = []
  for (const today of ['2030-01-01', '2029-01-02']) {
    const { federation, north, south } = valley()
    for (const each of federation.members) each.autoConsent = false
    await federation.meet()
    const ours = north.convene()
    let theirs = ours
    south.today = today
    for (let seed = 0; idOf(theirs) <= idOf(ours); seed++) theirs = south.draft({}, seed)
    south.convene({}, south.lastSeed)
    await federation.meet([north, south])
    outcomes.push(hasEnrolled(north, theirs))
  }
  expect(outcomes).toEqual([true, false])
})

test('a round with one keeper, and a second draw on the same day, each leave a doubt', async () => {
  const federation = new Federation()
  const hall = federation.add('Hall', 2, people('hall', 6))
  for (let draw = 0; draw < 3; draw++) await federation.round(hall)
  const { doubts } = await hall.audit()
  expect(doubts.map(({ code }) => code)).toEqual(['one-keeper', 'term-cut', 'term-cut'])
  expect(doubts[1].text).toContain('from 2030-01-01 until 2031-01-01')
})

test('a fill that rotates every seat leaves a doubt, and the events say so', async () => {
  const { federation, parent } = await drawnValley()
  await federation.round(parent, { fill: true, rotate: 4 })
  const { doubts, events } = await parent.audit()
  expect(doubts.map(({ code }) => code)).toContain('seats-redrawn')
  expect(events).toContain('In North: 0 stayed, 4 rotated out, 4 newly drawn.')
})

test("next year's draw leaves no doubt", async () => {
  const { federation, parent } = await drawnValley()
  for (const each of federation.members) each.today = '2031-01-01'
  await federation.round(parent)
  expect(await parent.audit()).toMatchObject({
    doubts: [],
    events: expect.arrayContaining([expect.stringContaining('That term had ended')]),
  })
})

test("an assembly that copies a village's tickets and vacates them bars nobody from that village", async () => {
  const federation = new Federation()
  const north = federation.add('North', 3, people('north', 12))
  const side = federation.add('Side', 12, north.roster.identifiers)
  await federation.round(federation.add('Valley', 2, [], { over: [north, side] }))
  const [friend, ...others] = side.seated().filter((ticket) => !north.seated().includes(ticket))
  for (const ticket of others) side.vacate(ticket)
  const before = north.seated()
  for (const ticket of before) north.vacate(ticket)
  await federation.round(north, { fill: true })
  expect(north.seated().filter((ticket) => ticket !== friend && others.includes(ticket)).length).toBeGreaterThanOrEqual(
    2,
  )
})

test('a fill that calls a sitting assembly new is refused', async () => {
  const { federation, north, parent } = await drawnValley()
  forge(parent, { fill: true }, ({ assemblies }) => ({
    assemblies: assemblies.map((entry) => (entry.key === parent.key ? { ...entry, sitting: null } : entry)),
  }))
  await federation.meet()
  expect(() => north.consent()).toThrow(/passes over a round that seated Valley/)
})

test('a fill that hands the old key to a newcomer is refused', async () => {
  const { federation, north, parent } = await drawnValley()
  federation.add('Stranger', 4, people('stranger', 2), { under: [parent] })
  await federation.meet()
  forge(parent, { fill: true }, () => ({}), roundKeyOf(parent, parent.standing.sitting.charter))
  await federation.meet()
  expect(() => north.consent()).toThrow(/gives an earlier round key/)
})

test('a fill that unseats an absent village is refused', async () => {
  const { federation, north, south, parent } = await drawnValley()
  forge(parent, { fill: true, leaveOut: [south.key] }, ({ assemblies }) => ({
    absent: [],
    assemblies: assemblies.map((entry) => ({ ...entry, children: entry.children.filter((key) => key !== south.key) })),
  }))
  await federation.meet([north, parent])
  expect(() => north.consent()).toThrow(/takes away the seats of South/)
})

test('an enrolment that says an attempt was replaced, by nothing, counts for nothing', async () => {
  const { federation, parent } = valley()
  await federation.meet()
  const first = parent.convene()
  const ending = {
    round: idOf(first),
    how: 'replaced',
    locked: true,
    reached: 'locking',
    awaited: [],
    reason: null,
    by: [],
  }
  const [walkOut] = parent.sign([signRecord(parent.identity, 'ending', ending, first.version)])
  const second = forge(parent, {}, () => ({
    keepers: [federation.members[0].key],
  }))
  const nobody = {
    tickets: [],
    excluded: 0,
    vacated: [],
    carried: null,
    dropped: null,
    replacement: null,
    unanswered: null,
    dealing: null,
  }
  parent.sign([
    signRecord(
      parent.identity,
      'enrolment',
      { ...nobody, round: idOf(second), commitment: null, attempts: [idOf(walkOut)] },
      second.version,
    ),
  ])
  expect(parent.stateOf(second).faults.map(({ error }) => error.code)).toEqual(['attempt-invalid'])
})

test('a transcript that states a member twice is refused', async () => {
  const federation = new Federation()
  const hall = federation.add('Hall', 2, people('hall', 6))
  await federation.round(hall)
  const { failure } = await audit(JSON.stringify(hall.transcript()).replace('{', '{"se\\u0061ts":[],'))
  expect(failure.code).toBe('record-malformed')
})

test('a fill that passes over an unwelcome replacement in silence is refused by the keepers', async () => {
  const { federation, north, parent } = await drawnValley()
  const before = north.held.length
  // Had Valley built on it, the replacement would stand whatever North said.
  north.replace(north.seated().find((ticket) => !parent.seated().includes(ticket)))
  await federation.meet()
  north.forget(north.held.slice(before).filter(({ kind }) => kind !== 'vacancy'))
  const charter = north.convene({ fill: true })
  await federation.meet()
  expect(parent.records.hasSigned(charter, 'lock', parent.key)).toBe(false)
  expect(parent.records.inRound(charter, 'ending')[0].reason.message).toMatch(/North passes over a replacement/)
})

test("dropping a friend's rivals from the roster for a fill leaves a doubt", async () => {
  const { federation, north } = await drawnValley()
  const sitting = north.roster.identifiers.filter((each) => north.seated().includes(north.ticketOf(each)))
  const friend = north.roster.identifiers.find((each) => !sitting.includes(each))
  north.vacate(north.ticketOf(sitting[0]))
  north.setRoster([...sitting, friend])
  await federation.round(north, { fill: true })
  expect(north.seated()).toContain(north.ticketOf(friend))
  expect(await doubtsOf(north)).toEqual(['many-withdrawn'])
})

test("carrying a member's ticket to a friend under a new key makes the parent ask before it locks", async () => {
  const outcomes = []
  for (const isHonest of [true, false]) {
    const { federation, north, parent } = await drawnValley()
    north.sendCards()
    federation.add('East', 4, people('east', 2), { under: [parent] })
    await federation.meet()
    const old = drawnFrom(north.standing.sitting).rosters.get(north.key)
    const [holder, friend] = [
      old.findIndex((each) => parent.seated().includes(each)),
      old.findIndex((each) => !north.seated().includes(each)),
    ]
    const [charter, key, { signature: _, carried, ...enrolment }] = convene(
      north.actor,
      { fill: true },
      new Uint8Array(32),
    )
    const swapped = carried.with(holder, carried[friend]).with(friend, carried[holder])
    north.sign([
      charter,
      key,
      signRecord(north.identity, 'enrolment', { ...enrolment, carried: isHonest ? carried : swapped }, 2),
    ])
    await federation.meet()
    outcomes.push(parent.concerns)
  }
  expect(outcomes).toEqual([[], ['seat-moved']])
})
