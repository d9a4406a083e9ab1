// A person stays the same person on the node, whatever is done to their row.
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { draw, open } from './support.js'

const passphrase = 'long enough'

async function drawnFrom(roster) {
  const node = await open(scratch())
  await node.call('init', { name: 'Club', seats: 2 })
  await node.call('importMembers', { people: roster })
  await node.start({ offline: true })
  await draw(node)
  const { members } = await node.call('result', {})
  for (const { ticket, name } of members)
    await node.call('answer', { people: [ticket], status: 'accepted', note: name })
  return { node, members, load: (rows, more = {}) => node.call('importMembers', { people: rows, ...more }) }
}

async function restoredCopyOf(node) {
  const copy = await open(scratch())
  await copy.call('restore', { ...(await node.call('backup', { passphrase })), passphrase })
  await copy.call('resume', {})
  return copy
}

async function seatsIn(node) {
  const { members } = await node.call('result', {})
  return members.map(({ ticket, name, answer, isOffRoster }) => ({ ticket, name, note: answer.note, isOffRoster }))
}

const receiptsOf = async (node) => (await node.call('receipts', {})).receipts.map(({ receipt }) => receipt).sort()

test('a corrected address keeps its seat, answer, receipt and exclusion, and gives no second chance', async () => {
  const roster = people('c', 6).map(makePerson)
  const { node, load } = await drawnFrom(roster)
  const [seats, receipts, [next]] = [
    await seatsIn(node),
    await receiptsOf(node),
    (await node.call('waiting', {})).people,
  ]
  await node.call('excludeMembers', { people: [next.email], excluded: true })
  const corrected = roster.map(({ name, email }) => makePerson({ name, email: `new.${email}` }))
  // A name alone may be a namesake's.
  await expect(load(corrected)).rejects.toMatchObject({ code: 'roster-doubtful' })
  const samePerson = roster.map(({ email }) => `new.${email}=${email}`)
  const change = await load(corrected.toReversed(), { samePerson })
  expect(change).toMatchObject({ added: [], removed: [], updated: corrected, excluded: 1 })

  for (const each of [node, await restoredCopyOf(node)]) {
    expect([await seatsIn(each), await receiptsOf(each)]).toEqual([seats, receipts])
    expect((await each.call('waiting', {})).people[0]).toMatchObject({ email: `new.${next.email}`, isOffRoster: true })
  }
  await draw(node, [], { fill: true })
  expect((await node.call('waiting', {})).people).toHaveLength(4)

  await node.call('removeMembers', { people: [seats[0].name] })
  expect(await seatsIn(node)).toEqual([{ ticket: seats[0].ticket, isOffRoster: true }, seats[1]])
  await draw(node)
  expect((await node.call('receipts', {})).receipts.filter(({ id }) => id.startsWith('new.'))).toHaveLength(4)
})

test.each([
  ['ids', ({ name }, at) => ({ id: `${at}`, name })],
  ['agreed numbers', ({ name }, at) => ({ shared: `${at}`, name })],
])('when %s are handed round, each seat, answer and column stays with its person', async (_, rowOf) => {
  const rowsOf = (list) => list.map((each, at) => ({ ...makePerson(rowOf(each, at)), other: { Owner: each.name } }))
  const everyone = people('c', 6)
  const { node, load } = await drawnFrom(rowsOf(everyone))
  const seats = await seatsIn(node)
  await load(rowsOf([...everyone.slice(1), everyone[0]]))
  expect(await seatsIn(await restoredCopyOf(node))).toEqual(seats)

  // A row is deleted from a numbered list.
  await load(rowsOf(everyone.filter(({ name }) => name !== seats[0].name)))
  expect(await seatsIn(node)).toEqual([{ ...seats[0], isOffRoster: true }, seats[1]])
  const listed = (await node.call('listMembers', {})).people
  expect(listed.map(({ other }) => other.Owner)).toEqual(listed.map(({ name }) => name))

  await node.call('removeMembers', { people: [seats[0].name] })
  expect(await seatsIn(node)).toEqual([{ ticket: seats[0].ticket, isOffRoster: true }, seats[1]])
})

test('namesakes whose addresses both change are not guessed at', async () => {
  const rowsAt = (domain) => ['a', 'b'].map((box) => makePerson({ name: 'Bo Reed', email: `${box}@${domain}` }))
  const { load } = await drawnFrom(rowsAt('example.org'))
  const threeChoices = { choices: [{}, {}, {}] }
  expect((await load(rowsAt('example.net'), { dryRun: true })).questions).toMatchObject([threeChoices, threeChoices])
  const change = await load(rowsAt('example.net'), { asRead: true })
  expect(change).toMatchObject({ added: [{}, {}], removed: [{}, {}], updated: [] })
})
