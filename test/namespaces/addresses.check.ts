import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { hostOf } from '../../src/node/network/addresses.js'
import { readInvitation } from '../../src/node/network/invitation.js'
import { Machine, neighbours, Resident } from './hosts.js'

test('a machine with many interfaces invites at its public addresses, and is reached past its silent ones', async () => {
  const [internet, others, server, four, six] = await Promise.all([
    Machine.network(),
    Machine.network(),
    ...Array.from({ length: 3 }, Machine.create),
  ])
  const silent = ['198.51.100.1', '198.51.100.2', '198.51.100.3', '10.0.0.1', '10.0.1.1']
  for (const [index, host] of silent.entries()) server.plug(others, `${host}/32`, { name: `other${index}` })
  server.plug(others, '172.17.0.1/16', { name: 'docker0' }).plug(internet, '203.0.113.7/24')
  server.sh('ip addr add 2001:db8::7/64 dev eth0 nodad')
  // What is sent to any other address goes to a gateway that does not exist, and is lost without a word.
  four.plug(internet, '203.0.113.8/24', { gateway: '203.0.113.1' })
  four.sh('ip neigh replace 203.0.113.1 lladdr 02:00:00:00:00:01 dev eth0')
  six.plug(internet, '2001:db8::9/64')
  const [valley, north, south] = await Promise.all(
    [
      [server, 'Valley'],
      [four, 'North'],
      [six, 'South'],
    ].map(async (each) => (await Resident.create(...each)).start()),
  )

  const { addresses } = readInvitation((await valley.json('invite')).invite)
  const hostsOf = (some) => [...new Set(some.map(hostOf))].sort()
  const expected = [...silent, '203.0.113.7', '2001:db8::7'].sort()
  expect(hostsOf(addresses)).toEqual(expected)
  expect(hostsOf(addresses.filter((address) => address.endsWith('/ws')))).toEqual(expected)
  expect(addresses.slice(0, 4).map(hostOf)).toEqual([...silent.slice(0, 3), '203.0.113.7'])
  for (const child of [north, south]) expect(await child.join(valley)).toMatchObject({ status: 'linked' })
})

test('two running nodes that both change address say what to do, and an invitation brings them together', async () => {
  const { valley, north } = await neighbours()
  const housemate = await Resident.create(valley.machine, 'South')
  await Promise.all([valley, north, housemate].map((node) => node.start()))
  for (const child of [north, housemate]) await child.join(valley)
  await valley.json('convene')
  await housemate.json('consent')
  valley.machine.move('192.168.7.20/24')
  north.machine.move('192.168.7.21/24')

  await valley.until('it misses North', ({ reach }) => reach.away.some(({ name }) => name === 'North'))
  await valley.hearsFrom(housemate)
  const { stdout } = await valley.run('status')
  expect(stdout).toMatch(/Cannot reach North\. The address of this machine has changed.*`assembly reconnect`/s)
  expect(stdout).not.toContain('leave-out')
  await north.json('reconnect', (await valley.json('invite')).invite)
  expect((await valley.hearsFrom(north)).reach.away).toEqual([])
})

test('a connection outlasts the heartbeats that follow setting the clock back an hour', async () => {
  const { valley, north } = await neighbours()
  const clock = { NODE_OPTIONS: `--import ${new URL('../network/clock.js', import.meta.url)}`, JUMP_MINUTES: '-62,0' }
  await Promise.all([valley.start(), north.start([], clock)])
  await north.join(valley)
  const sockets = () => north.machine.sh("ss -Htn state established 'not dst 127.0.0.1' | awk '{print $3, $4}' | sort")
  // libp2p pings every 30 seconds: once before the jump, and twice after it.
  await setTimeout(32_000)
  const before = sockets()
  north.process.child.kill('SIGUSR2')
  await setTimeout(62_000)
  expect(north.process.output.stderr).toContain('Jump 1.')
  expect(before).toContain('192.168.1.10')
  expect(sockets()).toBe(before)
})

test('a Mac that cannot reach its own network names the setting, and another system does not', async () => {
  const { valley, north } = await neighbours()
  await Promise.all([valley.start(), north.start()])
  await north.join(valley)
  const { invite } = await valley.json('invite')
  await Promise.all([valley.stop(), north.stop()])
  // Such a route gives EHOSTUNREACH, as macOS does to a program that it denies the local network.
  north.machine.sh('ip route add unreachable 192.168.1.10/32')
  const mac = { NODE_OPTIONS: `--import ${new URL('mac.js', import.meta.url)}` }
  for (const env of [mac, {}]) {
    await north.start([], env)
    const { reach } = await north.until('it says why', ({ reach }) => reach.away.length > 0)
    const { stderr } = await north.run('reconnect', invite)
    expect(stderr).toContain('Could not reach')
    for (const said of [reach.away[0].why, stderr]) expect(said.includes('Local Network')).toBe(env === mac)
    await north.stop()
  }
})
