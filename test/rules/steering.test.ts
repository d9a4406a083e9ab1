// What one party could do to a draw, played with real records. Each try ends in a refusal, a question or a doubt.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { idOf, signIn } from '../../src/core/records/signing.js'
import { lookUp } from '../../src/core/selection/census/lookup.js'
import { encodeLottery, stepsOf, totalWeight } from '../../src/core/selection/methods/lottery/compact-form.js'
import { layOut } from '../../src/core/selection/methods/lottery/layout.js'
import { planningTask } from '../../src/core/term/rules.js'
import { cardsOwed } from '../../src/node/rules/cards.js'
import { override } from '../../src/node/rules/ending.js'
import { openingsUnder } from '../../src/node/rules/tickets/openings.js'
import { doubtsOf, drawnValley, Federation, people, valley } from './federation.js'
import { forge, tamper } from './forging.js'

const namesOf = ({ assemblies, keepers }) =>
  assemblies
    .filter(({ key }) => keepers.includes(key))
    .map(({ name }) => name)
    .sort()
const hasEnrolled = (member, charter) => member.records.hasAgreed(charter, member.key)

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
    const charter = south.convene({ keepers: [south, ...own].map(({ key }) => key) })
    await federation.meet()
    for (const each of [north, parent]) {
      expect(hasEnrolled(each, charter)).toBe(false)
      expect(each.concerns).toContain('changes-keepers')
    }
  })

  test('can seat them by a fill with keepers of its own, which moves no other seat and leaves a doubt', async () => {
    const { federation, north, south } = await drawnValley()
    const before = north.seated('Valley')
    const own = stack(federation, south, 1, 1)
    await federation.round(south, { fill: true, keepers: [south, ...own].map(({ key }) => key) })
    expect(north.seated('Valley')).toEqual(before)
    expect(await doubtsOf(north)).toEqual(['keepers-changed'])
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

test("a grandparent over children that copy a roster is owed the cards of none but the village's own delegates", async () => {
  const federation = new Federation()
  const north = federation.add('North', 4, people('north', 12))
  const parent = federation.add('Valley', 4, [], { over: [north] })
  const copiers = ['A', 'B'].map((name) => federation.add(name, 12, north.roster.identifiers))
  const top = federation.add('Top', 12, [], { over: [parent, ...copiers] })
  await federation.round(top)
  const delegates = top.seated().filter((ticket) => north.seated().includes(ticket) && parent.seated().includes(ticket))
  const ours = top.seated().filter((ticket) => north.roster.identifiers.some((each) => north.ticketOf(each) === ticket))
  expect([ours.length, delegates.length]).toEqual([12, 4])
  expect(cardsOwed(north.assembly(), north.assembly('Top'))).toEqual(delegates)
  expect(await doubtsOf(top)).toContain('roster-copied')
})

test('copying the tickets of a sitting assembly makes every keeper ask before it locks', async () => {
  const { federation, north, south, parent } = await drawnValley()
  south.setRoster([...south.roster.identifiers, ...north.roster.identifiers.slice(0, 8)])
  federation.turnTo('2031-01-01')
  await federation.meet()
  const charter = south.convene()
  await federation.meet()
  expect(parent.records.inRound(charter, 'lock')).toEqual([])
  expect([north.concerns, parent.concerns]).toEqual(Array(2).fill(expect.arrayContaining(['overlap-jumped'])))
})

test('a round with a new assembly has new keys, so that its people cannot be sought among the older tickets', async () => {
  const { federation, north, parent } = await drawnValley()
  const [known] = north.roster.identifiers
  const stranger = federation.add('Stranger', 4, [known, ...people('stranger', 2)], { under: [parent] })
  const charter = await federation.round(parent, { fill: true })
  expect(stranger.ticketOf(known)).toBe(openingsUnder(north, charter).ticketOf(known))
  expect(stranger.ticketOf(known)).not.toBe(north.ticketOf(known))
})

test('a crossing charter is accepted unasked only with the very same dates', async () => {
  const outcomes = []
  for (const today of ['2030-01-01', '2029-01-02']) {
    const { federation, north, south } = valley()
    for (const each of federation.members) each.autoConsent = false
    await federation.meet()
    south.today = today
    const [ours, theirs] = [north.convene(), south.convene()]
    await federation.meet([north, south])
    outcomes.push(idOf(theirs) > idOf(ours) ? hasEnrolled(north, theirs) : hasEnrolled(south, ours))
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

test("next year's draw leaves no doubt", async () => {
  const { federation, parent } = await drawnValley()
  federation.turnTo('2031-01-01')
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
  const before = [north.seated(), north.waiting(), north.delegates('Valley')]
  side.vacate(side.seated())
  await federation.meet()
  expect(north.seated('Side')).toEqual([])
  expect([north.seated(), north.waiting(), north.delegates('Valley')]).toEqual(before)
})

test('a fill that calls a sitting assembly new is refused', async () => {
  const { federation, north, parent } = await drawnValley()
  forge(parent, { fill: true }, ({ assemblies }) => ({
    assemblies: assemblies.map((entry) => (entry.key === parent.key ? { ...entry, sitting: null } : entry)),
  }))
  await federation.meet()
  expect(() => north.consent()).toThrow(/passes over a round that seated Valley/)
})

test('a fill that admits a child without a word to its siblings is refused', async () => {
  const { federation, north, south, parent } = await drawnValley()
  federation.add('East', 4, people('east', 8), { under: [parent] })
  await federation.meet()
  forge(parent, { fill: true }, ({ assemblies, keepers }) => ({
    assemblies: assemblies.filter(({ key }) => key !== south.key),
    keepers: keepers.filter((key) => key !== south.key),
    matchers: assemblies.flatMap(({ key, members }) => (members > 0 && key !== south.key ? key : [])),
  }))
  await federation.meet()
  expect(() => north.consent()).toThrow(/South/)
})

test('an enrolment that says an attempt was replaced, by nothing, counts for nothing', async () => {
  const { federation, parent } = valley()
  await federation.meet()
  const first = parent.convene()
  const ending = { how: 'replaced', locked: true, reached: 'locking', awaited: [], reason: null, by: [] }
  const [walkOut] = parent.sign([signIn(parent.identity, first, 'ending', ending)])
  const second = forge(parent, {}, () => ({ keepers: [federation.members[0].key] }))
  const nobody = { tickets: [], excluded: 0, changes: [], aliases: null, commitment: null }
  parent.sign([signIn(parent.identity, second, 'enrolment', { ...nobody, attempts: [idOf(walkOut)] })])
  expect(parent.stateOf(second).faults.map(({ error }) => error.code)).toEqual(['attempt-invalid'])
})

test('a transcript that states a member twice is refused', async () => {
  const federation = new Federation()
  const hall = federation.add('Hall', 2, people('hall', 6))
  await federation.round(hall)
  const { failure } = await audit(JSON.stringify(hall.transcript()).replace('{', '{"se\\u0061ts":[],'))
  expect(failure.code).toBe('record-malformed')
})

describe('an organiser who wants to end the term and draw again', () => {
  test('cannot do it with a backdated fill, and the next draw shows the first', async () => {
    const { federation, north, parent } = await drawnValley()
    expect(() => parent.convene({ fill: true, termDays: 0 })).toThrow(expect.objectContaining({ code: 'usage' }))
    forge(parent, { fill: true }, () => ({ term: { from: '2029-12-31', until: '2030-01-01' } }))
    await federation.meet()
    expect(() => north.consent()).toThrow(expect.objectContaining({ code: 'charter-invalid' }))
    await federation.round(parent, { fill: true })
    await federation.round(parent)
    const { doubts, events } = await north.audit()
    expect(new Set(doubts.map(({ code }) => code))).toEqual(new Set(['term-cut']))
    expect(events[0]).toMatch(/^Round 1 had seated members from 2030-01-01 until 2031-01-01/)
  })

  test('leaves a doubt by dating the next draw after the term, until that day comes', async () => {
    const { federation, north, parent } = await drawnValley()
    parent.today = '2031-01-01'
    await federation.round(parent)
    expect(await doubtsOf(north)).toEqual(['postdated'])
    expect((await north.audit({ today: '2031-01-01' })).doubts).toEqual([])
  })

  test('leaves a doubt by keeping the seats of a one-day term', async () => {
    const { federation, north, parent } = await drawnValley({}, { termDays: 1 })
    federation.turnTo('2030-01-02')
    await federation.round(parent, { rotate: 1 / 100 })
    expect(await doubtsOf(north)).toEqual(['seats-redrawn'])
  })
})

/** Fair means, yet the quarter who are in both clubs take 7 of the town's 12 seats in a third of the draws. */
function riggedPlan(population) {
  const { federation } = lookUp(population)
  const towns = [
    { Rowers: 2, both: 7, Singers: 3 },
    { Rowers: 3, both: 7, Singers: 2 },
    { Rowers: 5, both: 1, Singers: 6 },
    { Rowers: 6, both: 1, Singers: 5 },
  ]
  const sixth = Math.floor(totalWeight / 6)
  const weights = [sixth, sixth, totalWeight / 2 - sixth, totalWeight / 2 - sixth]
  const seatsIn = (table: number) =>
    federation.assemblies.flatMap(({ id, classes }) =>
      classes.map((held) => {
        const clubs = population.census.classes[held].in
        const who = clubs.length > 1 ? 'both' : clubs[0]
        if (id === 'Town') return towns[table][who]
        return who === 'both' ? 8 : 12
      }),
    )
  const lottery = encodeLottery(layOut(federation), stepsOf(weights, seatsIn))
  const guarantees = { chances: 'within-1e-9', floors: 'all' }
  return { version: 1, guarantees, parts: [{ top: 'Town', method: 'lottery', lottery }] }
}

test('a lottery with fair means that favours a bloc is a question for every keeper, and then a doubt', async () => {
  const federation = new Federation()
  const clubs = ['Rowers', 'Singers'].map((name) =>
    federation.add(name, 20, [...people(name, 18), ...people('both', 12)]),
  )
  const town = federation.add('Town', 12, [], { over: clubs })
  town.plan = async (round) => riggedPlan(planningTask(town.records, round).population)
  await federation.meet()
  const charter = town.convene()
  await federation.meet()
  expect(clubs.map(({ concerns }) => concerns)).toEqual([['plan-differs'], ['plan-differs']])
  await federation.finish(town, charter)
  const { doubts, events } = await town.audit()
  expect(doubts.map(({ code }) => code)).toEqual(['plan-unmatched'])
  expect(events.at(-1)).toMatch(/did not find the same plan/)
})

test('its own witness spares an organiser no doubt, and however it words a pass, the same person is next', async () => {
  const federation = new Federation()
  const hall = federation.add('Hall', 4, people('hall', 40))
  const witness = federation.add('Library', 1, [], { under: [hall] })
  witness.update({ witness: true })
  await federation.round(hall, { keepers: [hall.key, witness.key] })
  expect(await doubtsOf(hall)).toEqual(['one-keeper'])
  const before = hall.seated()
  const newcomers = new Set()
  for (const ticket of before) {
    for (const reason of ['declined', 'silent', 'left']) {
      const change = hall.vacate(ticket, { reason })
      newcomers.add(hall.seated().find((each) => !before.includes(each)))
      hall.forget([change])
    }
  }
  expect([...newcomers]).toEqual([hall.waiting()[0]])
})

describe('an assembly that lies about its people in the matching of a fill', () => {
  test("moves no seat by swapping a delegate's entry with a friend's", async () => {
    const { federation, north, parent } = await drawnValley()
    const before = [north.seated(), north.waiting(), north.delegates('Valley')]
    const [tickets] = north.assembly().entered
    const [holder, friend] = [north.delegates('Valley')[0], north.waiting()[9]].map((each) => tickets.indexOf(each))
    tamper(north, 'enrolment', ({ aliases }) => ({
      aliases: aliases.with(holder, aliases[friend]).with(friend, aliases[holder]),
    }))
    federation.add('East', 4, people('east', 20), { under: [parent] })
    await federation.round(parent, { fill: true })
    expect([north.seated(), north.waiting(), north.delegates('Valley')]).toEqual(before)
  })

  /** North and South sit under different draws, and are about to form Valley. */
  async function apart() {
    const federation = new Federation()
    const [north, south] = ['North', 'South'].map((name) => federation.add(name, 8, people(name, 80)))
    for (const each of [north, south]) await federation.round(each, {}, [each])
    const parent = federation.add('Valley', 2, [], { over: [north, south] })
    await federation.meet()
    return { federation, north, south, parent, charter: parent.convene({ fill: true }) }
  }

  test('leaves a doubt by saying that all its sitting members but a friend are on the other list', async () => {
    const { federation, north, south, parent, charter } = await apart()
    // It cannot see the other list in time, so this takes the other's help.
    const theirs = () => south.roster.identifiers.map((each) => openingsUnder(south, charter).ticketOf(each))
    await federation.meet([south, parent])
    north.take(parent.held)
    north.consent()
    while (north.records.inRound(charter, 'openings', south.key).length === 0) {
      for (const each of [north, south]) each.take(federation.members.flatMap(({ held }) => held))
      await Promise.all([north.match(), south.match()])
    }
    const [[tickets], [, ...rivals]] = [north.assembly().entered, north.seated()]
    tamper(north, 'enrolment', ({ aliases }) => ({
      aliases: aliases.map((own, at) => (rivals.includes(tickets[at]) ? theirs()[at] : own)),
    }))
    await federation.finish(parent, charter)
    expect(await doubtsOf(parent)).toContain('overlap-jumped')
  })

  test('is not counted if it says that two of its people are one', async () => {
    const { north, parent, charter } = await apart()
    tamper(north, 'enrolment', ({ aliases }) => ({ aliases: aliases.with(1, aliases[0]) }))
    await north.federation.meet()
    const codes = parent.records.inRound(charter, 'ending').map(({ reason }) => reason?.code)
    expect([parent.standing.sitting, codes]).toEqual([undefined, expect.arrayContaining(['enrolment-invalid'])])
  })
})

describe('one of two keepers', () => {
  test("has no say in the other's replacement", async () => {
    const { federation, north, south, parent } = valley()
    const charter = await federation.round(parent, { keepers: [north.key, south.key] })
    const [[leaver], [next]] = [north.seated(), north.waiting()]
    north.vacate(leaver)
    expect(north.seated()).toContain(next)
    const ending = { how: 'abandoned', locked: true, reached: 'drawn', awaited: [], reason: null, by: [] }
    south.sign([signIn(south.identity, charter, 'ending', ending)])
    await federation.meet()
    expect(south.seated('North')).toEqual(north.seated())
    expect(north.seated()).toContain(next)
    expect(await north.audit()).toMatchObject({ ok: true, doubts: [] })
  })

  test('is named first in the doubts if it withholds its secret, and the other has to override', async () => {
    const { federation, north, south, parent } = valley()
    const keepers = [north.key, south.key]
    const sign = south.sign.bind(south)
    south.sign = (records) => sign(records.filter(({ kind, author }) => kind !== 'reveal' || author !== south.key))
    await expect(federation.round(parent, { keepers })).rejects.toThrow(/not drawn/)
    for (const each of federation.members) each.sign(override(each.actor))
    south.sign = sign
    await federation.round(parent, { keepers })
    const { doubts } = await north.audit()
    expect(doubts[0]).toMatchObject({
      code: 'attempt-locked',
      text: expect.stringMatching(/no secret came from South\./),
    })
    expect(doubts.map(({ code }) => code)).toContain('overridden')
  })
})
