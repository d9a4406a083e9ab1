import { multiaddr } from '@multiformats/multiaddr'
import { expect, test } from 'vitest'
import { idOf } from '../../src/core/records/signing.js'
import { digestOf } from '../../src/node/network/log.js'
import { networkLimits, protocol } from '../../src/node/network/messages.js'
import { Ledger } from '../../src/node/rules/intake/ledger.js'
import { eventually } from '../support/command.js'
import { connectByHand, identity, link, namesKnownTo, profile, serving, startNode } from './support.js'

const everything = { type: 'list', epoch: '', after: 0, digest: null }
const knows = (node, ...names) =>
  eventually(`it knows ${names}`, async () => (await namesKnownTo(node)).join() === names.join())
const complaintOf = (node) => eventually('it complains', async () => (await node.call('status', {})).problems[0])

test('an unlinked peer learns no record, even by asking to join, and a linked one does', async () => {
  const node = await startNode('Valley')
  const { ask, self, becomeChild } = await connectByHand(node, serving([]))
  expect(await ask({ type: 'join', token: null, profile: profile(self) })).toMatchObject({
    status: 'pending',
    profile: null,
  })
  await expect(ask(everything)).rejects.toMatchObject({ code: 'link-unknown' })
  await expect(ask({ type: 'fetch', ids: ['0'.repeat(64)], offset: 0 })).rejects.toMatchObject({ code: 'link-unknown' })
  await becomeChild()
  expect((await ask(everything)).entries.length).toBeGreaterThan(2)
  await node.call('leave', { assembly: 'Rogue' })
  await expect(ask(everything)).rejects.toMatchObject({ code: 'link-unknown' })
})

test('guessing tokens is cut off, and a real invitation still works', async () => {
  const node = await startNode('Valley')
  const { ask, self, becomeChild } = await connectByHand(node, serving([]))
  const guess = () => ask({ type: 'join', token: '0'.repeat(32), profile: profile(self) }).catch(({ code }) => code)
  for (let count = 0; count < networkLimits.maxStrangerAttemptsPerMinute; count++)
    expect(await guess()).toBe('invitation-refused')
  expect(await guess()).toBe('limit-exceeded')
  await becomeChild()
  await knows(node, 'Rogue', 'Valley')
})

test('an oversized message and too many streams are cut off, and the node goes on serving', async () => {
  const node = await startNode('Valley')
  const { ask, connection } = await connectByHand(node)
  await expect(ask({ type: 'profile', profile: 'x'.repeat(networkLimits.maxHeaderBytes) })).rejects.toMatchObject({
    code: 'peer-unreachable',
  })
  await expect(ask({ type: 'dance' })).rejects.toMatchObject({ code: 'record-malformed' })
  const opened = await Promise.allSettled(
    Array.from({ length: 2 * networkLimits.maxStreams }, () => connection.newStream(protocol)),
  )
  await eventually(
    'the extra streams are reset',
    () => opened.filter(({ value }) => value?.status === 'open').length <= networkLimits.maxStreams,
  )
  await link(await startNode('North'), node)
  await knows(node, 'North', 'Valley')
})

test.each([
  ['a forged record', (bytes) => Buffer.from(Buffer.from(bytes).toString().replace('Rogue', 'Rouge')), /not signed/],
  ['more than it listed', (bytes) => Buffer.concat([bytes, Buffer.alloc(1000, 32)]), /larger than was listed/],
])('a neighbour that sends %s is paused, and the others still sync', async (_, alter, complaint) => {
  const [node, north] = await Promise.all([startNode('Valley'), startNode('North')])
  const { ask, becomeChild } = await connectByHand(node, serving([profile(identity(1), { number: 3 })], alter))
  await becomeChild()
  await ask({ type: 'poke' })
  expect(await complaintOf(node)).toMatch(complaint)
  await link(north, node)
  await knows(north, 'North', 'Rogue', 'Valley')
})

test('two conflicting profiles are kept as proof, and further ones are not stored', async () => {
  const node = await startNode('Valley')
  const records = []
  const { ask, self, becomeChild, parent } = await connectByHand(node, serving(records))
  records.push(...Array.from({ length: 400 }, (_, members) => profile(self, { number: 3, parents: [parent], members })))
  await becomeChild()
  await ask({ type: 'poke' })
  expect(await complaintOf(node)).toContain('no use or room')
  expect((await node.call('status', {})).proofs).toEqual([
    expect.stringContaining('Rogue signed two different profile records'),
  ])
  const held = new Set((await ask(everything)).entries.map(([id]) => id))
  expect(records.filter((record) => held.has(idOf(record)))).toHaveLength(2)
})

test('a neighbour and all the keys that it invents share one allowance', () => {
  const [self, rogue, honest] = [0, 1, 2].map(identity)
  const ledger = new Ledger(self.key, { branchBytes: 1_000_000, recordsPerAuthor: 50 })
  const offer = (record, bytes) => ledger.refusalOf(record, bytes) ?? ledger.add(record, bytes)
  const puppets = Array.from({ length: 100 }, (_, index) => identity(10 + index))
  expect(offer(profile(puppets[0]), 500)).toBe('unknown-author')
  offer(profile(self, { children: [rogue.key, honest.key] }), 500)
  offer(profile(rogue, { children: puppets.map(({ key }) => key) }), 500)
  const taken = puppets.filter((puppet) => !offer(profile(puppet), 20_000))
  expect(taken.length).toBeGreaterThan(2)
  expect(taken.length * 20_000).toBeLessThan(1_000_000)
  const numbers = Array.from({ length: 60 }, (_, number) => number)
  expect(numbers.filter((number) => !offer(profile(honest, { number }), 500))).toHaveLength(50)
})

test('two nodes that agree exchange next to nothing, and a large record arrives in pieces', async () => {
  const [parent, child] = await Promise.all([startNode('Valley'), startNode('North', { autoConsent: true })])
  await child.call('importMembers', { people: Array.from({ length: 20_000 }, (_, index) => ({ id: `${index}` })) })
  await link(child, parent)
  const { ask, becomeChild } = await connectByHand(parent, serving([]))
  await becomeChild()
  await parent.call('convene', {})
  const { entries, epoch } = await eventually("North's enrolment has arrived", async () => {
    const listing = await ask(everything)
    return listing.entries.some(([, , bytes]) => bytes > 2 * networkLimits.maxBodyBytes) && listing
  })
  expect((await parent.call('status', {})).round.awaited).toEqual(['Rogue'])
  const digest = digestOf({ stored: entries.length, ledger: { log: entries.map(([id]) => ({ id })).reverse() } })
  for (const request of [
    { ...everything, digest },
    { ...everything, epoch, after: entries.length },
  ]) {
    expect(await ask(request)).toMatchObject({ entries: [], from: entries.length, more: false })
  }
})

test('nodes that nobody can dial federate through a relay, which carries nobody else', async () => {
  const hidden = { listen: [], useRelay: true }
  const [relay, parent, child] = await Promise.all([
    startNode('Relay'),
    startNode('Parent', hidden),
    startNode('Child', hidden),
  ])
  const guest = await parent.call('join', { target: (await relay.call('invite', { relay: true })).invite })
  expect(guest.status).toBe('guest')
  await link(parent, relay)
  const address = await eventually(
    'it has a relayed address',
    async () => (await parent.call('status', {})).self.addresses[0],
  )
  expect(address).toContain('/p2p-circuit/')

  const { libp2p } = await connectByHand(relay)
  await expect(libp2p.dial(multiaddr(address))).rejects.toThrow(/PERMISSION_DENIED/)
  await link(child, parent)
  await knows(relay, 'Child', 'Parent', 'Relay')
})
