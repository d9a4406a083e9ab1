// Real processes that move, restart and have their clocks changed.
import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { readInvitation, writeInvitation } from '../../src/node/network/invitation.js'
import { openNode } from '../../src/server/laptop.js'
import { NodeProcess, people } from '../support/nodes.js'
import { silentAddresses, startWithClock } from './support.js'

const create = (...names) => Promise.all(names.map((name) => NodeProcess.create(name, 2, people(name[0], 4))))
const invitationOf = async (node, input = {}) => (await node.call('invite', input)).invite
const link = async (child, parent, input = {}) => child.call('join', { target: await invitationOf(parent, input) })
const sees = (node, name) =>
  node.until(`${name} is connected`, ({ assemblies }) =>
    assemblies.some((each) => each.name === name && each.reachable),
  )
/** Another spelling of "any port" is not the one whose port was remembered, so the node has a new address. */
const elsewhere = ['--listen', '/ip4/127.0.0.1/tcp/0/ws']
/** Nothing can dial this. */
const hidden = ['--announce', '/ip4/127.0.0.1/udp/1']

async function restore(backup) {
  const restored = new NodeProcess('The new laptop')
  const node = await openNode(restored.dir)
  await node.call('restore', { backup, passphrase: 'long enough' }).finally(() => node.close())
  return restored
}

test("the child of a relay's guest stays connected after its pass has run out, and after the relay restarts", async () => {
  const [relay, parent, child] = await create('Relay', 'Parent', 'Child')
  const [jump] = await Promise.all([startWithClock(relay, [11, 11]), parent.start(...hidden), child.start(...hidden)])
  await link(parent, relay, { relay: true })
  await parent.until('it has a relayed address', ({ self }) => self.addresses.length > 1)
  await link(child, parent)
  await setTimeout(1100)
  await jump()
  await setTimeout(1100)
  expect((await child.status()).reach.away).toEqual([])

  await relay.stop()
  await child.until('it says why', ({ reach }) => reach.away[0]?.cause === 'relay-away')
  await relay.start()
  await sees(child, 'Parent')
  expect((await relay.status()).assemblies).toHaveLength(1)
})

test('nodes that have both moved say so and meet again, even if one was restored, and nobody is accused', async () => {
  const [valley, north] = await create('Valley', 'North')
  await Promise.all([valley.start(), north.start()])
  await link(north, valley)
  const { backup } = await north.call('backup', { passphrase: 'long enough' })
  await north.call('set', { seats: 3 })
  await valley.until('it has heard', ({ assemblies }) => assemblies[1].seats === 3)
  await valley.call('convene', {})
  await Promise.all([valley.stop(), north.stop()])

  await Promise.all([valley.start(...elsewhere), north.start(...elsewhere)])
  const { stdout } = await valley.run('status')
  expect(stdout).toMatch(/Cannot reach North\. The address of this machine has changed.*new invitation or address/s)
  expect(stdout).not.toContain('leave-out')
  // The parent can take its child's address too.
  const fromChild = await invitationOf(north)
  await expect(valley.call('join', { target: fromChild })).rejects.toMatchObject({ code: 'link-cycle' })
  expect(await valley.json('reconnect', fromChild)).toMatchObject({ assembly: { name: 'North' } })
  expect((await sees(north, 'Valley')).reach.away).toEqual([])
  await north.stop()
  await valley.until('North is only away', ({ reach }) => reach.away[0]?.cause === 'refused')

  const restored = await (await restore(backup)).start()
  expect((await restored.status()).catchingUp).toEqual(['Valley'])
  const address = (await valley.status()).self.addresses[0]
  expect(await link(restored, valley)).toMatchObject({ status: 'linked', parent: { name: 'Valley' } })
  expect(await restored.status()).toMatchObject({ catchingUp: null, self: { seats: 3 } })
  await restored.call('reconnect', { target: address })
  await restored.call('consent', {})
  for (const node of [valley, restored]) expect((await node.inPhase('drawn')).proofs).toEqual([])
  await restored.stop()

  const hasty = await restore(backup)
  await hasty.json('resume')
  await hasty.json('set', '--seats', '4')
  await (await hasty.start()).call('reconnect', { target: address })
  await valley.until('it has both profiles', ({ mishaps }) => mishaps.length > 0)
  const told = (await valley.run('status')).stdout
  expect(told).toContain('North signed two different profile records with one number. That is most likely an accident')
  expect(told).not.toMatch(/cheat/i)
})

test('a join gets past silent addresses, and a node redials after its clock is set back an hour', async () => {
  const [valley, north] = await create('Valley', 'North')
  const [, jump] = await Promise.all([valley.start(), startWithClock(north, [-60, 0], ...hidden)])
  const invitation = readInvitation(await invitationOf(valley))
  const silent = (await silentAddresses(3)).map((address, index) => (index === 0 ? address : `${address}/ws`))
  await north.call('join', {
    target: writeInvitation({ ...invitation, addresses: [...silent, ...invitation.addresses] }),
  })

  await valley.stop()
  await north.until('a dial has failed', ({ reach }) => reach.away.length > 0)
  await jump()
  await valley.start()
  await sees(north, 'Valley')
  expect((await north.stop()).code).toBe(0)
})
