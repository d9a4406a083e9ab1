// Changes, cards and asks between two communities. North hosts Valley.
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { draw, online, open } from '../store/support.js'
import { eventually, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { followTurns, offline, pass, status } from './offline.js'
import { link, namesKnownTo } from './support.js'

const inValley = async (north, child) =>
  (await north.call('result', { as: 'Valley' })).members.filter(({ from }) => from.includes(child))
const emailsOf = (members) => members.map(({ email }) => email)

/** Each child has two of Valley's four seats. */
async function drawnByFile() {
  const [north, south] = await Promise.all([offline('North', 8, 4), offline('South', 8, 4)])
  const { invite } = await north.call('federate', { name: 'Valley', seats: 4 })
  await south.call('join', { target: invite, byFile: true })
  await pass(south, north)
  await north.call('convene', {})
  await followTurns([north, south])
  return { north, south, exchange: async () => (await followTurns([north, south])).length }
}

test('a replacement takes one file, an ask and its answer two, and leaving one', async () => {
  const { north, south, exchange } = await drawnByFile()
  const [first, second] = await inValley(north, 'South')
  await south.call('vacate', { person: first.email })
  expect(await exchange()).toBe(1)
  const newcomer = (await inValley(north, 'South')).find(({ isNew }) => isNew)
  expect(emailsOf((await south.call('result', {})).members)).toContain(newcomer.email)

  expect(await north.call('vacate', { as: 'Valley', person: second.email })).toMatchObject({ asked: 'South' })
  await pass(north, south)
  expect((await status(south)).asks).toHaveLength(1)
  await south.call('keep', { person: second.email, above: 'Valley' })
  await pass(south, north)
  expect(await inValley(north, 'South')).toContainEqual(
    expect.objectContaining({ email: second.email, isRefused: true }),
  )

  await north.call('vacate', { as: 'Valley', person: newcomer.email })
  await pass(north, south)
  await south.call('vacate', { person: newcomer.email, above: 'Valley' })
  await pass(south, north)
  const seated = emailsOf(await inValley(north, 'South'))
  expect([seated.filter(Boolean).length, seated.includes(newcomer.email)]).toEqual([2, false])
  await exchange()

  // Valley has not heard of the change that the leaving follows.
  await south.call('vacate', { person: second.email })
  await south.call('leave', {})
  expect(await exchange()).toBe(1)
  expect(await inValley(north, 'South')).toEqual([])
  expect(await inValley(north, 'North')).toHaveLength(2)
  expect(await namesKnownTo(north)).toEqual(['North', 'Valley'])
})

test("a host gives up its own member's seat above at once, and the joint assembly has the next one's card", async () => {
  const { north } = await drawnByFile()
  const [first, second] = await inValley(north, 'North')
  const vacated = await north.call('vacate', { as: 'Valley', person: first.email, reason: 'silent' })
  expect(vacated).toMatchObject({ asked: null, replacedBy: [{ email: expect.stringContaining('vjn') }] })
  const answered = await north.call('answer', { as: 'Valley', people: [second.email], status: 'declined' })
  expect(answered.unreplaced).toBeNull()
  const { left, awaitingNames } = await north.call('result', { as: 'Valley' })
  expect([left.map(({ reason }) => reason).sort(), awaitingNames]).toEqual([['declined', 'silent'], []])
  const below = emailsOf((await north.call('result', {})).members)
  expect(below.sort()).toEqual(emailsOf([first, second, ...(await inValley(north, 'North'))]).sort())
})

test('a child that leaves while its parent is away gives up its seats, and shows the parent nothing later', async () => {
  const dir = scratch()
  const [valley, north] = await Promise.all([open(dir), open(scratch())])
  for (const [name, node] of Object.entries({ Valley: valley, North: north })) {
    await node.call('init', { name, seats: 2 })
    await node.start(online)
  }
  await north.call('importMembers', { people: people('n', 6).map(makePerson) })
  await link(north, valley)
  await draw(valley, [north])
  await valley.close()
  await north.call('vacate', { person: (await north.call('result', {})).members[0].email })
  expect(await north.call('leave', {})).toMatchObject({ told: false })
  await north.call('convene', {})

  const again = await open(dir)
  await again.start(online)
  await eventually('it has heard', async () => (await namesKnownTo(again)).length === 1)
  expect((await again.call('result', {})).members).toEqual([])
  expect((await again.call('history', {})).rounds).toHaveLength(1)
  const changes = JSON.parse((await again.call('export', {})).transcript).records.filter(
    ({ kind }) => kind === 'change',
  )
  expect(changes.map(({ leaves }) => leaves.length).sort()).toEqual([0, 1])
})
