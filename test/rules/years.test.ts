import { expect, test } from 'vitest'
import { readLanguage } from '../../scripts/catalogue.js'
import { servedIn } from '../../src/core/term/term.js'
import { textsOf } from '../../src/messages/languages.js'
import { signChange } from '../../src/node/rules/changes.js'
import { drawnValley, Federation, people } from './federation.js'

test('nodes agree on who sits, in whatever order three changes with one number reach them', async () => {
  const { north, south, parent } = await drawnValley()
  const leavers = north.seated().slice(0, 3)
  const changes = leavers.flatMap((ticket) =>
    signChange(north.actor, north.standing, { passes: [{ ticket, reason: 'declined', above: null }] }),
  )
  expect(changes.map(({ number }) => number)).toEqual([1, 1, 1])
  south.take(changes)
  parent.take(changes.toReversed())
  expect(south.transcript()).toEqual(parent.transcript())
  expect(south.seated('North').filter((ticket) => leavers.includes(ticket))).toEqual([])
  expect((await south.audit()).doubts.map(({ code }) => code)).toContain('change-forked')
})

test('those who sit, were rotated out or resigned have served, and nobody else', async () => {
  const { federation, north, south } = await drawnValley({}, { rotations: ['2030-07-01'] })
  const [resigns, declines] = north.seated()
  const [neverSeated] = north.waiting()
  const pass = (ticket, more) => ({ ticket, reason: 'declined', above: null, ...more })
  north.change({ passes: [pass(resigns, { sat: true }), pass(declines), pass(neverSeated, { sat: true })] })
  const before = south.seated()
  federation.turnTo('2030-07-01')
  south.rotate()
  await federation.meet()
  expect(south.seated()).not.toEqual(before)
  expect(servedIn(south.term)).toEqual(new Set([resigns, ...north.seated(), ...before, ...south.seated()]))
})

async function twoThatDrewApart(shared = []) {
  const federation = new Federation()
  const north = federation.add('North', 2, [...people('north', 20), ...shared])
  const south = federation.add('South', 6, [...people('south', shared.length > 0 ? 0 : 20), ...shared])
  for (const each of [north, south]) await federation.round(each, {}, [each])
  return { federation, north, south }
}

test('someone who sat under one draw is known by their ticket in another, once a fill has matched the two', async () => {
  const { federation, north, south } = await twoThatDrewApart(people('both', 12))
  await federation.round(federation.add('Valley', 2, [], { over: [north, south] }), { fill: true })
  const tickets = south.seated().map((ticket) => north.ticketOf(south.identifierOf(ticket)))
  expect(tickets.filter((ticket) => servedIn(north.term).has(ticket))).toHaveLength(6)
})

test('a fill never advises seats that cannot change before the next draw', async () => {
  const apart = await twoThatDrewApart()
  const top = apart.federation.add('Top', 7, [], { over: [apart.north, apart.south] })
  await expect(apart.federation.round(top, { fill: true })).rejects.toThrow(
    'North keeps its seats as they are until the next draw. Give Top fewer seats, or give North at least 4 seats and draw everyone afresh.',
  )

  for (const sits of [true, false]) {
    const { federation, parent } = await drawnValley()
    const east = federation.add('East', 1, people('east', 40))
    if (sits) await federation.round(east, {}, [east])
    federation.link(parent, east)
    await expect(federation.round(parent, { fill: true })).rejects.toThrow(
      sits ? /Leave it out until then, or give East at least 4 seats and draw/ : /Give East at least 4 seats\.$/,
    )
  }
})

test('a parent that a child has left can still make a fill', async () => {
  const federation = new Federation()
  const [north, south] = ['North', 'South'].map((name) => federation.add(name, 3, people(name, 20)))
  const parent = federation.add('Valley', 4, [], { over: [north, south] })
  await federation.round(parent)
  federation.link(parent, south, false)
  north.setRoster(people('North', 21))
  await federation.round(north, { fill: true }, [north, parent])
  expect(north.assembly().entered.map(({ length }) => length)).toEqual([20, 1])
})

test('a page gives every day in its language, and the terminal as YYYY-MM-DD', async () => {
  const { north } = await drawnValley({}, { rotations: ['2030-05-01', '2030-09-01'] })
  const { account, accountSaid, eventsSaid, doubts, steps } = await north.audit({ today: '2030-06-01' })
  expect(account).toContain('A part of the seats rotates on 2030-05-01 and 2030-09-01.')
  const all = [
    ...accountSaid,
    ...eventsSaid,
    ...doubts.map(({ saying }) => saying),
    ...steps.map((each) => each.detailSaid),
  ]
  const [english, german, ...others] = ['en', 'de', 'es', 'fr'].map((language) =>
    all.map(textsOf(readLanguage(language)).word).join(' '),
  )
  expect(english).toContain('rotates on 1 May 2030 and 1 Sept 2030')
  expect(german).toContain('am 01.05.2030 und 01.09.2030')
  expect([english, german, ...others].join()).not.toMatch(/\d{4}-\d\d-\d\d/)
})
