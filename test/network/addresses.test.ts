import { expect, test } from 'vitest'
import { advertised, isOnLink, widestScope } from '../../src/node/network/addresses.js'
import { peerIdOf } from '../../src/node/network/host.js'
import { readInvitation } from '../../src/node/network/invitation.js'
import { eventually } from '../support/command.js'
import { connectByHand, identity, relayedAddressOf, startNode } from './support.js'

const machine = (hosts) =>
  Object.entries(hosts).flatMap(([name, all]) => all.map((host) => ({ name, host, prefix: 24 })))
const at = (host) => `/ip${host.includes(':') ? 6 : 4}/${host}/tcp/1`
const givenOut = (hosts, asked = '0.0.0.0') =>
  advertised(Object.values(hosts).flat().map(at), [at(asked)], machine(hosts))

test('a machine gives out the addresses that lead out of it, and loopback only if it has none', () => {
  const inner = { lo: ['127.0.0.1', '::1'], docker0: ['172.17.0.1'], 'br-0123456789ab': ['172.18.0.1'] }
  const six = ['2001:db8::1', '2001:db8::2', '2001:db8::3']
  expect(givenOut({ ...inner, wlan0: ['192.168.1.5', ...six], 'br-lan': ['203.0.113.7'] })).toEqual(
    ['203.0.113.7', '192.168.1.5', ...six.slice(0, 2)].map(at),
  )
  expect(givenOut(inner)).toEqual([at('127.0.0.1')])
  expect(givenOut({ ...inner, wlan0: ['10.0.0.2'] }, '172.17.0.1')).toEqual(['10.0.0.2', '172.17.0.1'].map(at))
})

test('an address says how far it reaches', () => {
  const scopes = (...hosts) => hosts.map((host) => widestScope([at(host)]))
  expect(new Set(scopes('10.1.1.1', '172.31.0.1', '192.168.0.1', '100.64.0.1', 'fd00::1'))).toEqual(
    new Set(['network']),
  )
  expect(new Set(scopes('172.32.0.1', '100.128.0.1', '2001:db8::1', 'fd::1'))).toEqual(new Set(['internet']))
  expect(widestScope(['/dns4/10.example.org/tcp/1', at('::1')])).toBe('internet')
  expect(['192.168.1.9', '192.168.2.9'].map((host) => isOnLink(host, machine({ a: ['192.168.1.5'] })))).toEqual([
    true,
    false,
  ])
})

test('an invitation from a machine with eight interfaces has an address on each for phones', async () => {
  // They are only announced, and nobody dials them.
  const hosts = Array.from({ length: 8 }, (_, index) => `/ip4/127.0.0.${index + 1}/tcp/1`)
  const sockets = hosts.map((host) => `${host}/ws`)
  const node = await startNode('Valley', { announce: [...hosts, ...sockets] })
  expect(readInvitation((await node.call('invite', {})).invite).addresses).toEqual(expect.arrayContaining(sockets))
})

test('a relay lets through those whom its guest vouches for, to that guest alone, and nobody else may vouch', async () => {
  const [relay, guest, other] = await Promise.all(['Relay', 'Guest', 'Other'].map((name) => startNode(name)))
  const [toGuest, toOther] = await Promise.all([guest, other].map((node) => relayedAddressOf(node, relay)))
  const { ask, self, dialler } = await connectByHand(relay)
  await expect(ask({ type: 'vouch', keys: [self.key] })).rejects.toMatchObject({ code: 'link-unknown' })
  await expect(dialler.dial([toGuest])).rejects.toMatchObject({ dialCause: 'relay-refuses' })
  await (await connectByHand(guest)).becomeChild()
  await eventually('it is let through', () => dialler.dial([toGuest]).catch(() => false))
  await expect(dialler.dial([toOther])).rejects.toMatchObject({ dialCause: 'relay-refuses' })

  // libp2p alone stops at 32 from one connection. `npm run check:network` goes past its other limits.
  const circuits = []
  while (circuits.length < 40) circuits.push(await dialler.dial([toGuest]))
  expect(circuits.filter(({ status }) => status === 'open')).toHaveLength(40)
})

test('a dial tells a stopped node from another node at its address', async () => {
  const node = await startNode('Valley')
  const { dialler } = await connectByHand(node)
  const { addresses } = (await node.call('status', {})).self
  const stranger = peerIdOf(identity(2).key).toString()
  await expect(dialler.dial(addresses, stranger)).rejects.toMatchObject({ dialCause: 'other-node' })
  await expect(dialler.dial(['/unix/tmp', 'nonsense'], stranger)).rejects.toMatchObject({ dialCause: 'no-address' })
  await node.close()
  await expect(dialler.dial(addresses)).rejects.toMatchObject({ dialCause: 'refused' })
})
