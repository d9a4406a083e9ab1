import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { eventually, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { draw, online, open, until } from './support.js'

const passphrase = 'long enough'
const status = (node) => node.call('status', {})
const fingerprintAt = async (node) => (await node.call('export', {})).fingerprint
const roster = (prefix, count) => people(prefix, count).map(makePerson)

async function founded(name, seats, members = [], options = online) {
  const dir = join(scratch(), name)
  let node = await open(dir)
  await node.call('init', { name, seats })
  if (members.length > 0) await node.call('importMembers', { people: members })
  await node.start(options)
  return {
    call: (command, input) => node.call(command, input),
    close: () => node.close(),
    async wake() {
      node = await open(dir)
      await node.start(options)
    },
  }
}

async function link(parent, children) {
  for (const child of children) await child.call('join', { target: (await parent.call('invite', {})).invite })
  for (const node of [parent, ...children])
    await until(node, 'it knows everyone', ({ assemblies }) => assemblies.length === children.length + 1)
}

async function restored({ backup }, options = online) {
  const node = await open(join(scratch(), 'restored'))
  await node.call('restore', { backup, passphrase })
  await node.start(options)
  return node
}

async function decline(node, place) {
  const { ticket } = (await node.call('result', {})).members[place]
  await node.call('answer', { people: [ticket], status: 'declined' })
  return ticket
}

const awaits = (node, names) =>
  until(node, `it waits for ${names}`, ({ catchingUp }) => JSON.stringify(catchingUp) === JSON.stringify(names))

test('a restored node waits for one that heard what it has forgotten, even if they cannot reach each other', async () => {
  const unreachable = { ...online, listen: [] }
  const [valley, south] = [await founded('Valley', 2), await founded('South', 4, roster('s', 12))]
  const east = await founded('East', 2, roster('e', 6), unreachable)
  await link(valley, [south, east])
  await draw(valley, [south, east])
  const backup = await south.call('backup', { passphrase })

  await valley.close()
  const first = await decline(south, 0)
  await eventually('East has heard of it', async () => (await fingerprintAt(east)) === (await fingerprintAt(south)))
  const { replacements } = await south.call('result', {})
  await Promise.all([south.close(), east.close()])

  await valley.wake()
  const again = await restored(backup, unreachable)
  await awaits(again, ['East'])
  await expect(decline(again, 1)).rejects.toMatchObject({ code: 'catching-up' })

  await east.wake()
  await awaits(again, null)
  const second = await decline(again, 1)
  const now = await again.call('result', {})
  expect(now.replacements[0]).toEqual(replacements[0])
  expect(now.replacements.map(({ left }) => left[0].ticket)).toEqual([first, second])
  for (const node of [valley, again, east]) expect(await status(node)).toMatchObject({ proofs: [], problems: [] })
})

test('a neighbour that is itself catching up does not count, but two such do not wait for each other', async () => {
  const [valley, south, east] = [await founded('Valley', 2), await founded('South', 2), await founded('East', 2)]
  await link(valley, [south, east])
  const backups = await Promise.all([valley, south].map((node) => node.call('backup', { passphrase })))
  await Promise.all([valley.close(), south.close(), east.close()])
  const both = [await restored(backups[0]), await restored(backups[1])]
  await until(both[1], 'it has reached Valley', ({ assemblies }) => assemblies[1].reachable)
  // It reads the others' logs before it refuses.
  await expect(both[1].call('convene', {})).rejects.toMatchObject({ code: 'catching-up' })
  expect((await status(both[1])).catchingUp).toEqual(['East', 'Valley'])
  await east.wake()
  for (const node of both) await awaits(node, null)
})

/** North backs up with the first roster, draws with the second, and is restored. */
async function restoredWithOlderRoster(older, newer) {
  const [valley, north] = [await founded('Valley', 6), await founded('North', 6, older)]
  await link(valley, [north])
  const backup = await north.call('backup', { passphrase })
  await north.call('importMembers', { people: newer })
  await draw(valley, [north])
  await north.close()
  return { valley, backup }
}

/** Why each person was passed over. */
async function reasonsIn(node) {
  const { records } = JSON.parse((await node.call('export', {})).transcript)
  return records.flatMap(({ passes = [] }) => passes.map(({ reason }) => reason))
}

test.each([
  ['fewer people', roster('n', 20), 'could be drawn then: 100. Now: 20'],
  ['as many, but others', [...roster('n', 70), ...roster('x', 30)], 'lacks 30 members'],
])('a backup with %s than were drawn from signs nothing until the roster is back', async (_, older, problem) => {
  const { backup } = await restoredWithOlderRoster(older, roster('n', 100))
  const north = await restored(backup)
  await awaits(north, [])
  expect((await status(north)).problems).toEqual([expect.stringContaining(problem)])
  await north.call('addMember', { id: 'one more is no remedy' })
  await expect(decline(north, 0)).rejects.toMatchObject({ code: 'catching-up' })

  // Someone who was added by hand would otherwise stay, and the roster would be one too long.
  await north.call('importMembers', { people: roster('n', 100), dropSignedUp: true })
  await awaits(north, null)
  await decline(north, 0)
  expect(await reasonsIn(north)).toEqual(['declined'])
})

test('a newer file that is loaded before the records are back loses nobody who was entered', async () => {
  const entered = roster('n', 8)
  const { backup } = await restoredWithOlderRoster(entered, entered)
  const north = await open(join(scratch(), 'restored'))
  await north.call('restore', { ...backup, passphrase })
  const moved = entered.slice(0, 4).map(({ name }, at) => makePerson({ name, email: `moved${at}@example.org` }))
  const file = { people: [...moved, ...roster('x', 4)] }
  // It cannot tell yet whether a seat hangs on who they are, so it asks.
  await expect(north.call('importMembers', file)).rejects.toMatchObject({ code: 'roster-doubtful' })
  await north.call('importMembers', { ...file, samePerson: moved.map(({ id }, at) => `${id}=${entered[at].id}`) })
  await north.start(online)
  await awaits(north, null)

  const everyone = async () => [
    ...(await north.call('result', {})).members,
    ...(await north.call('waiting', {})).people,
  ]
  const expected = [...moved, ...entered.slice(4)].map(({ name, email }, at) => [name, email, at >= 4])
  const described = (await everyone()).map(({ name, email, isOffRoster = false }) => [name, email, isOffRoster])
  expect(described.sort()).toEqual(expected)
  await draw(north, [], { fill: true, keepers: ['North'] })
  expect((await everyone()).filter(({ isAdded }) => isAdded)).toHaveLength(4)
})

test('going on without an absent assembly is no word on the roster', async () => {
  const { valley, backup } = await restoredWithOlderRoster(roster('n', 20), roster('n', 100))
  const east = await founded('East', 2)
  await east.call('join', { target: (await valley.call('invite', {})).invite })
  await east.close()
  const north = await restored(backup)
  await until(north, 'it has its records', ({ catchingUp, sitting }) => sitting && catchingUp.join() === 'East')
  expect(await north.call('resume', {})).toMatchObject({ catchingUp: [], problems: [expect.stringContaining('100')] })
  expect(await north.call('resume', {})).toMatchObject({ catchingUp: null, problems: [] })
})

test('a parent gets the names that a child could not send, once the roster has them again', async () => {
  const [valley, north] = [await founded('Valley', 3), await founded('North', 4, roster('n', 4))]
  await link(valley, [north])
  await draw(valley, [north])
  const above = (await valley.call('result', {})).members
  const spare = roster('n', 4).find(({ id }) => above.every((member) => member.id !== id))
  await north.call('removeMembers', { people: [spare.id] })
  await north.call('vacate', { person: above[0].id, above: 'Valley' })
  const newcomer = async () => (await valley.call('result', {})).members.find(({ isNew }) => isNew)
  expect((await eventually('the seat is filled', newcomer)).name).toBeUndefined()
  await north.call('importMembers', { people: roster('n', 4), readmit: [spare.id] })
  await eventually('the name has come', async () => (await newcomer()).name === spare.name, 20_000)
})
