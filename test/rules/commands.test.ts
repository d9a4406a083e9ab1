// What North's organiser can try with the stock commands. North hosts Valley, and South is its other child.
// To watch each of these fail on release 0.2.0, set RULES_LIBRARY to its dist/index.js.
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { eventually, root, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'

const { audit, startNode } = await import(process.env.RULES_LIBRARY ?? join(root, 'dist/index.js'))

async function community(name, seats, members) {
  const { call, close } = await startNode({ dir: scratch(), port: 0, offline: true })
  onTestFinished(close)
  await call('init', { name, seats })
  await call('importMembers', { people: members.map(makePerson) })
  return call
}

/** Passes a file each way. Gives whether either held anything new. */
async function exchange(north, south) {
  const pass = async (from, to) => (await to('receive', { file: (await from('send', {})).file })).taken
  return (await pass(north, south)) + (await pass(south, north)) > 0
}

/** Passes files until the round is drawn and nothing is news. Every operator who is asked says yes. */
function settle(north, south) {
  const operators = [north, (command, input) => north(command, { ...input, as: 'Valley' }), south]
  return eventually('the round is drawn', async () => {
    let isBusy = await exchange(north, south)
    for (const call of operators) {
      const { round } = await call('status', {})
      expect(round.phase, round.reason?.message).not.toBe('abandoned')
      if (round.actions.includes('consent')) await call('consent', {})
      isBusy ||= round.phase !== 'drawn'
    }
    return !isBusy
  })
}

async function drawnValley({ seats = [4, 4, 4], northern = people('n', 20), southern = people('s', 20) } = {}) {
  const [north, south] = await Promise.all([
    community('North', seats[0], northern),
    community('South', seats[1], southern),
  ])
  const { invite } = await north('federate', { name: 'Valley', seats: seats[2] })
  await south('join', { target: invite, byFile: true })
  await north('receive', { file: (await south('send', {})).file })
  const round = async (terms) => {
    await north('convene', terms)
    await settle(north, south)
  }
  await round({})
  const members = async (as = 'North') => (await north('result', { as })).members
  return {
    north,
    south,
    round,
    members,
    names: async (as = 'North') => (await members(as)).map(({ name }) => name).sort(),
    report: async () => audit((await north('export', { as: 'Valley' })).transcript),
    async vacate(person, as = 'North') {
      await north('vacate', { person, as })
      await north('replace', { as })
      await settle(north, south)
    },
  }
}

const codesIn = ({ doubts }) => [...new Set(doubts.map(({ code }) => code))].sort()

test('leaving only the sitting members and three friends on the roster, and vacating three seats, is a doubt', async () => {
  const { north, round, members, vacate, report } = await drawnValley({ seats: [6, 6, 6] })
  const sitting = await members()
  const kept = sitting.map(({ name, email }) => ({ name, email }))
  await north('importMembers', { people: [...kept, ...people('friend', 3)].map(makePerson) })
  await round({ fill: true })
  for (const { id } of sitting.slice(0, 3)) await vacate(id)
  expect(codesIn(await report())).toEqual(['added-seated', 'many-vacancies'])
})

test("the host of Valley can neither unseat South's delegates nor learn who else sits in South", async () => {
  const { members, vacate, report } = await drawnValley({ seats: [8, 4, 8], southern: people('s', 12) })
  const delegates = async () => (await members('Valley')).filter(({ from }) => from.includes('South'))
  const learned = new Set()
  for (let turn = 0; turn < 4; turn++) {
    const sitting = await delegates()
    for (const { name } of sitting) learned.add(name)
    await vacate(sitting[turn % sitting.length].ticket, 'Valley')
  }
  expect([(await delegates()).length, learned.size]).toEqual([3, 3])
  expect(await report()).toMatchObject({ ok: true, doubts: [] })
})

test('taking the drawn off the roster and holding a fill unseats nobody', async () => {
  const northern = people('n', 40)
  const { north, round, names } = await drawnValley({ northern, southern: people('s', 40) })
  const before = await names()
  await north('importMembers', { people: northern.filter(({ name }) => !before.includes(name)).map(makePerson) })
  await round({ fill: true })
  expect(await names()).toEqual(before)
})

test('setting the seats to 1 and back, with a fill after each, unseats nobody', async () => {
  const { north, round, names } = await drawnValley({ seats: [8, 8, 8] })
  const before = await names('Valley')
  for (const seats of [1, 8]) {
    await north('set', { seats, as: 'Valley' })
    await round({ fill: true })
    expect(await names('Valley')).toEqual(before)
  }
})

test('rotating three times in a day is a doubt', async () => {
  const { round, report } = await drawnValley()
  for (let turn = 0; turn < 3; turn++) await round({ fill: true, rotate: 1 / 3 })
  expect(codesIn(await report())).toEqual(['seats-redrawn'])
})

test('on a roster of ids, a seat stays with the person who was entered when the names are swapped', async () => {
  const northern = people('n', 20).map(({ name }, at) => ({ id: `${at + 1}`, name }))
  const { north, south, names } = await drawnValley({ northern })
  const [before, above] = [await names(), await names('Valley')]
  const holder = northern.find(({ name }) => above.includes(name))
  const friend = northern.find(({ name }) => !before.includes(name))
  const swapped = northern.map((each) => ({
    id: each.id,
    name: (each === holder ? friend : each === friend ? holder : each).name,
  }))
  await north('importMembers', { people: swapped.map(makePerson) })
  await settle(north, south)
  expect([await names(), await names('Valley')]).toEqual([before, above])
})
