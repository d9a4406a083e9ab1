import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Machine, neighbours, Resident } from './hosts.js'

const multicastSocketsOf = ({ machine }) => machine.sh('ss -Hanu').trim()
const moveBoth = (nodes, network) => {
  for (const [index, { machine }] of nodes.entries())
    machine.move(`192.168.${network}.${20 + index}/24`, { gateway: `192.168.${network}.1` })
}

test('two nodes that both change address meet again, asleep or awake, but only with the switch on', async () => {
  const { network, valley, north } = await neighbours()
  const both = [valley, north]
  const restart = (flags, between = () => {}) =>
    Promise.all(both.map((node) => node.stop()))
      .then(between)
      .then(() => Promise.all(both.map((node) => node.start(flags))))
  await Promise.all(both.map((node) => node.start()))
  await north.join(valley)
  await restart([], () => moveBoth(both, 2))
  await setTimeout(3000)
  expect((await valley.json('status')).reach.away).toMatchObject([
    { cause: 'moved', remedies: ['address', 'nearby', 'openPort', 'file'] },
  ])
  expect(both.map(multicastSocketsOf)).toEqual(['', ''])

  await restart(['--nearby'])
  await valley.hearsFrom(north)
  await restart([], () => moveBoth(both, 3))
  expect((await north.hearsFrom(valley)).reach.switches.nearby.state).toBe('looking')

  const machine = (await Machine.create()).plug(network, '192.168.4.9/24', { gateway: '192.168.4.1' })
  machine.sh('nft "add table inet seen; add chain inet seen in { type filter hook input priority 0; }"')
  machine.sh(
    'nft "add rule inet seen in udp dport 5353 ip saddr != 192.168.4.9 counter; add rule inet seen in ip saddr != 127.0.0.1 meta l4proto tcp counter"',
  )
  const stranger = await (await Resident.create(machine, 'Stranger')).start(['--nearby'])
  moveBoth(both, 4)
  await valley.hearsFrom(north)
  await setTimeout(11_000)
  const [heard, dialled] = machine
    .sh('nft list table inet seen')
    .match(/(?<=packets )\d+/g)
    .map(Number)
  expect([heard > 0, dialled]).toEqual([true, 0])
  expect((await stranger.json('status')).assemblies).toHaveLength(1)

  expect(multicastSocketsOf(valley)).toContain(':5353')
  await restart(['--no-nearby'])
  await restart([])
  expect(both.map(multicastSocketsOf)).toEqual(['', ''])
})
