// Private matching between whole programs, by file.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { identityFrom } from '../../src/core/crypto/signature.js'
import { openEnvelope } from '../../src/node/network/envelope.js'
import { Store } from '../../src/node/store/store.js'
import { makePerson } from '../../src/roster/people/person.js'
import { scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { fileFrom, followTurns, open, pass, status } from './offline.js'

const both = people('b', 2)
const rosters = { North: [...people('n', 5), ...both], South: [...people('s', 4), ...both] }

async function started(store) {
  const node = await open(store)
  await node.start({ offline: true, graceMs: 0 })
  return Object.assign(node, { store })
}

/** North hosts Valley, and has had South's first file. */
async function linked(options = {}) {
  const [north, south] = await Promise.all(
    Object.entries(rosters).map(async ([name, members]) => {
      const node = await started(join(scratch(), 'store'))
      await node.call('init', { name, seats: 3 })
      await node.call('importMembers', { people: members.map(makePerson), reading: { options, headings: [] } })
      return node
    }),
  )
  const { invite } = await north.call('federate', { name: 'Valley', seats: 2 })
  await south.call('join', { target: invite, byFile: true })
  await pass(south, north)
  return { north, south }
}

test('a host and its partner link, match and draw in nine files, and keep no query or answer', async () => {
  const { north, south } = await linked()
  const { round } = await north.call('convene', {})
  expect(round.matchers).toEqual(['North', 'South'])
  expect(round.privacy.join(' ')).toMatch(/North and South each hold one of the two keys.*South \(9\)/)
  const files = await followTurns([north, south])
  expect(files.length + 1).toBeLessThanOrEqual(9)
  const { population, members } = await north.call('result', { as: 'Valley' })
  expect([population, members.filter(({ email }) => email).length]).toEqual([11, 2])

  await Promise.all([north.close(), south.close()])
  for (const path of [north.store, `${north.store}-1`, south.store]) {
    const store = await Store.open(path)
    const identity = identityFrom(Buffer.from(await store.need('identity'), 'hex'))
    if (path === south.store) expect(openEnvelope(identity, files[0]).mail[0].label.about).toBeDefined()
    expect([(await store.labels()).filter(({ about }) => about), (await store.get('committed')) ?? null]).toEqual([
      [],
      null,
    ])
    await store.close()
  }
})

test('it survives a restart at every step and edits of the roster, and an older backup regains every receipt', async () => {
  let { north, south } = await linked()
  const { backup } = await north.call('backup', { passphrase: 'long enough' })
  await north.call('convene', {})
  const exchange = async () => {
    await pass(north, south)
    if ((await status(south)).round.actions.includes('consent')) await south.call('consent', {})
    const file = await fileFrom(south)
    await Promise.all([north.close(), south.close()])
    ;[north, south] = await Promise.all([north, south].map(({ store }) => started(store)))
    await north.call('receive', { file })
  }
  await exchange()
  // North has now committed to its roster, and South waits for its answer.
  const { warnings } = await north.call('importMembers', { people: rosters.North.slice(1).map(makePerson) })
  expect(warnings.join()).toMatch(/counts from the next/)
  expect((await status(south)).round).toMatchObject({ isMatching: true, awaited: ['North'] })
  await south.call('removeMembers', { people: [rosters.South[0].email] })
  await exchange()
  await followTurns([north, south])
  const results = await Promise.all([north, south].map((node) => node.call('result', {})))
  expect(results.map(({ population }) => population)).toEqual([7, 5])
  const { receipts } = await north.call('receipts', {})
  expect(receipts).toHaveLength(7)

  await north.close()
  const restored = await open()
  await restored.call('restore', { backup, passphrase: 'long enough' })
  await restored.start({ offline: true })
  await followTurns([restored, south])
  const regained = (await restored.call('receipts', {})).receipts
  expect(regained.map(({ receipt }) => receipt).sort()).toEqual(receipts.map(({ receipt }) => receipt).sort())
})

test('assemblies that share nobody skip the matching, and the others are told before they consent', async () => {
  const { north, south } = await linked({ matchBy: 'none' })
  await north.call('convene', {})
  await pass(north, south)
  const { round } = await status(south)
  expect(round).toMatchObject({ matchers: [], actions: ['consent', 'abandon'] })
  expect(round.notes.join()).toMatch(/members of North and South are not compared/)
  expect(2 + (await followTurns([south, north])).length).toBeLessThanOrEqual(7)
  expect((await north.call('result', { as: 'Valley' })).population).toBe(13)
})
