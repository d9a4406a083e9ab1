// What an erasure does on the other nodes: while a parent is off, after a repair or a handover, and in an old term.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { databaseNamed } from '../../src/node/store/keys.js'
import { makePerson } from '../../src/roster/people/person.js'
import { askToJoin } from '../network/offline.js'
import { openProgram } from '../outreach/support.js'
import { fixturesOf, today } from '../release/support.js'
import { scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { allReadableIn, allShownBy } from './support.js'

const tagOf = ({ name }) => name.slice(2, 7)
const as = ({ call }, name) => ({ call: (command, input) => call(command, { ...input, as: name }) })
const shows = async ({ call }, text) => (await allShownBy(call)).includes(text)

async function started(dir = undefined) {
  const opened = await openProgram(dir)
  await opened.program.start({ offline: true, graceMs: 0, autoConsent: true })
  return opened
}

async function village(name, members = 0) {
  const opened = await started()
  await opened.call('init', { name, seats: 2 })
  if (members > 0)
    await opened.call('importMembers', { people: people(name[0].toLowerCase(), members).map(makePerson) })
  return opened
}

async function pass(from, to) {
  const { file } = await from.call('send', { to: (await to.call('status', {})).self.name })
  await to.call('receive', { file })
}

/** Each link is a child and its parent. A file goes up each, and then down each. */
async function exchange(links) {
  for (const [child, parent] of links) await pass(child, parent)
  for (const [child, parent] of links.toReversed()) await pass(parent, child)
}

async function link(links) {
  for (const [child, parent] of links) await askToJoin(child, parent)
  await exchange(links)
}

/** Draws, and gives one of North's people who sits at the top, and has agreed to be named there. */
async function drawAndName(top, north, links) {
  await top.call('convene', {})
  const hasDrawn = async ({ call }) => (await call('consent', {}).catch(() => call('status', {}))).sitting
  for (let times = 0; !(await Promise.all(links.flat().map(hasDrawn))).every(Boolean); times++) {
    expect(times).toBeLessThan(15)
    await exchange(links)
  }
  await exchange(links)
  const person = (await top.call('result', {})).members.find(({ name }) => name.startsWith('Zqn'))
  await north.call('answer', { people: [person.name], status: 'accepted', named: true })
  await exchange(links)
  return person
}

const under = (parent, ...children) => children.map((child) => [child, parent])

/** Gives the program again, and the folder in which the repair has left the damaged store. */
async function damageAndRepair({ program, dir }, store = 'store') {
  await program.close()
  const level = new Level(join(dir, store))
  await level.del('value/length')
  await level.close()
  const repaired = await started(dir)
  return [repaired, (await repaired.call('repair', {})).salvaged.kept]
}

test("an assembly drops the name from its parent's panel before the parent has heard", async () => {
  const [north, valley, region] = [await village('North', 5), await village('Valley'), await village('Region')]
  const links = [...under(valley, north), ...under(region, valley)]
  await link(links)
  const person = await drawAndName(region, north, links)
  expect((await valley.call('meeting', {})).parents).toMatchObject([{ assembly: 'Region', names: [person.name] }])

  await north.call('removeMembers', { people: [person.name] })
  await pass(north, valley)
  expect(await shows(valley, tagOf(person))).toBe(false)
  expect(allReadableIn([valley.dir])[0]).not.toContain(tagOf(person))
})

test('so does every assembly in the program, even one in which they never sat', async () => {
  const [north, south, region] = [await village('North', 5), await village('South', 5), await village('Region')]
  await north.call('federate', { name: 'Valley', seats: 2 })
  const valley = as(north, 'Valley')
  const links = [...under(valley, south), ...under(region, north, valley)]
  await link(links)
  await valley.call('leave', { assembly: 'North' })
  await exchange(links)
  const person = await drawAndName(region, north, links)
  expect((await valley.call('meeting', {})).parents).toMatchObject([{ assembly: 'Region', names: [person.name] }])

  await north.call('removeMembers', { people: [person.name] })
  expect([await shows(north, tagOf(person)), await shows(valley, tagOf(person))]).toEqual([false, false])
})

test('a parent and a sibling delete the damaged stores that they have set aside, once they hear', async () => {
  const [north, ...others] = [await village('North', 5), await village('South', 5), await village('Valley')]
  await link(under(others[1], north, others[0]))
  const person = await drawAndName(others[1], north, under(others[1], north, others[0]))
  const [[south, inSouth], [valley, inValley]] = [await damageAndRepair(others[0]), await damageAndRepair(others[1])]
  await exchange(under(valley, north, south))
  await valley.call('meeting', { when: 'Mondays' })
  await exchange(under(valley, north, south))
  expect([inSouth, inValley].map(existsSync)).toEqual([true, true])
  expect(allReadableIn([inSouth, inValley]).map((text) => text.includes(tagOf(person)))).toEqual([true, true])

  await north.call('removeMembers', { people: [person.name] })
  await exchange(under(valley, north, south))
  expect(allReadableIn([north, south, valley].map(({ dir }) => dir)).join()).not.toContain(tagOf(person))
})

test('the copy of a joint assembly that waits for its new host follows an erasure, and so does its next file', async () => {
  const [host, south] = [await village('North', 5), await village('South', 5)]
  await host.call('federate', { name: 'Valley', seats: 2 })
  await link(under(as(host, 'Valley'), south))
  const person = await drawAndName(as(host, 'Valley'), host, under(as(host, 'Valley'), south))
  await as(host, 'Valley').call('answer', { people: [person.name], note: 'Zqramp' })
  const [north, kept] = await damageAndRepair(host, 'hosted/1/store')
  for (let times = 0; times < 2; times++) await exchange(under(as(north, 'Valley'), south))
  await north.call('handOver', { to: 'South' })

  await north.call('removeMembers', { people: [person.name] })
  expect(existsSync(kept)).toBe(false)
  expect(allReadableIn([north.dir])[0]).not.toMatch(new RegExp(`${tagOf(person)}|Zqramp`))
  await south.call('receive', { file: (await north.call('handOver', { to: 'South' })).file })
  expect(JSON.stringify((await as(south, 'Valley').call('result', {})).members)).not.toContain(tagOf(person))
})

test('a card that release 0.2.0 sent is never shown again, even if the letter that replaced it is lost', async () => {
  const { copyNodes } = fixturesOf('v2')
  const nodes = {}
  for (const { dir } of copyNodes(today(), 'mid-term')) {
    const node = await started(dir)
    nodes[(await node.call('status', {})).self.name] = node
  }
  const { North: north, South: south, Valley: valley } = nodes
  const { members } = await valley.call('result', {})
  const inSouth = (await south.call('listMembers', {})).people.map(({ email }) => email)
  const person = members.find(({ email }) => !inSouth.includes(email))
  const guest = members.find(({ email }) => inSouth.includes(email))
  const whoShows = async ({ name, email }, list) =>
    Promise.all(list.map(async (node) => (await shows(node, name)) || shows(node, email)))
  expect(await whoShows(person, [north, valley])).toEqual([true, true])

  await valley.call('removeMembers', { people: [guest.email] })
  expect(await whoShows(guest, [valley])).toEqual([false])
  await north.call('removeMembers', { people: [person.email] })
  await exchange(under(valley, north, south))
  expect(await whoShows(person, [north, south, valley])).toEqual([false, false, false])
  expect(allReadableIn([north, south, valley].map(({ dir }) => dir)).join()).not.toContain(person.email)

  await valley.program.close()
  const level = new Level(join(valley.dir, 'store'))
  await level.clear({ gte: 'mail/', lt: 'mail0' })
  await level.close()
  const back = await started(valley.dir)
  expect([...(await whoShows(person, [back])), ...(await whoShows(guest, [back]))]).toEqual([false, false])
})

test("a browser's database keeps a damaged store among its keys, and can delete those", async () => {
  const disk = databaseNamed(join(scratch(), 'store'))
  const fill = (text) => disk.replace((keys) => keys.write([['roster', Buffer.from(text)]]))
  await fill('old')
  const kept = await fill('new')
  const { keys } = await disk.open()
  expect(await keys.list('')).toEqual([`${kept}/roster`, 'roster'])
  await keys.dropDamaged()
  expect(await keys.list('')).toEqual(['roster'])
  await keys.close()
})
