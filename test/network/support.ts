// Nodes in this process, and a peer that speaks the protocol by hand.
import { createServer } from 'node:net'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { identityFrom } from '../../src/core/crypto/signature.js'
import { encodeRecord, idOf, signRecord } from '../../src/core/records/signing.js'
import { askOver, serve } from '../../src/node/network/exchange.js'
import { createHost } from '../../src/node/network/host.js'
import { readInvitation } from '../../src/node/network/invitation.js'
import { protocol } from '../../src/node/network/messages.js'
import { openNode } from '../../src/server/laptop.js'
import { eventually, scratch } from '../support/command.js'

export const loopback = ['/ip4/127.0.0.1/tcp/0']

export async function startNode(name, options = {}) {
  const node = await openNode(join(scratch(), 'node'))
  onTestFinished(() => node.close())
  await node.call('init', { name, seats: 2 })
  await node.start({ listen: loopback, ...options })
  return node
}

export async function link(child, parent) {
  await child.call('join', { target: (await parent.call('invite', {})).invite })
}

export async function namesKnownTo(node) {
  return (await node.call('status', {})).assemblies.map(({ name }) => name).sort()
}

export function identity(number) {
  const secret = new Uint8Array(32)
  new DataView(secret.buffer).setUint32(0, number)
  return identityFrom(secret)
}

export function profile(author, fields = {}) {
  const plain = { number: 1, name: 'Rogue', seats: 1, members: 0, addresses: [], parents: [], children: [] }
  return signRecord(author, 'profile', { ...plain, ...fields })
}

/** Connects to a node under a key of its own. `answer` serves whatever the node asks back. */
export async function connectByHand(node, answer = async () => ({ header: {} })) {
  const { tcp } = await import('@libp2p/tcp')
  const { multiaddr } = await import('@multiformats/multiaddr')
  const self = identity(1)
  const { libp2p, dialler } = await createHost(self, { transports: [tcp()] }, [], () => false)
  onTestFinished(() => libp2p.stop())
  await libp2p.handle(protocol, (stream) => serve(stream, answer).catch(() => {}))
  const { addresses, key } = (await node.call('status', {})).self
  const connection = await libp2p.dial(multiaddr(addresses[0]))
  const ask = askOver(connection)
  const becomeChild = async () => {
    const { token } = readInvitation((await node.call('invite', {})).invite)
    await ask({ type: 'join', token, profile: profile(self) })
    await ask({ type: 'profile', profile: profile(self, { number: 2, parents: [key] }) })
  }
  return { self, libp2p, dialler, connection, ask, becomeChild, parent: key }
}

/** Answers `list` and `fetch` as an honest node with these records would. */
export function serving(records, alter = (bytes) => bytes) {
  return async (request) => {
    if (request.type === 'list') {
      const entries = records
        .slice(request.after, request.after + 512)
        .map((each) => [idOf(each), each.author, encodeRecord(each).length])
      return { header: { epoch: 'e', from: request.after, entries, more: request.after + 512 < records.length } }
    }
    if (request.type === 'roll') {
      const answered = [identity(1).key.slice(0, 16)]
      return { header: { calls: request.calls.map(([key, number]) => ({ key, number, answered })) } }
    }
    if (request.type !== 'fetch') return { header: {} }
    const pieces = request.ids.map((id) => alter(encodeRecord(records.find((each) => idOf(each) === id))))
    return { header: { sizes: pieces.map(({ length }) => length) }, body: Buffer.concat(pieces) }
  }
}

/** Starts a node's process with clocks that `jump` moves: the time of day, and the time that has passed. */
export async function startWithClock(node, minutes, ...flags) {
  vi.stubEnv('NODE_OPTIONS', `--import ${new URL('clock.js', import.meta.url)}`)
  vi.stubEnv('JUMP_MINUTES', minutes.join())
  const started = node.start(...flags)
  vi.unstubAllEnvs()
  await started
  const { child, output } = node.process
  return async () => {
    const before = output.stderr.split('Jump ').length
    child.kill('SIGUSR2')
    await eventually('the clock has jumped', () => output.stderr.split('Jump ').length > before)
  }
}

/** Ports on loopback that accept a connection, and never say a word. */
export function silentAddresses(count) {
  const open = async () => {
    const server = createServer((socket) => socket.on('error', () => {}).resume())
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    onTestFinished(() => void server.close())
    return `/ip4/127.0.0.1/tcp/${server.address().port}`
  }
  return Promise.all(Array.from({ length: count }, open))
}

/** Makes a node the guest of a relay. */
export async function relayedAddressOf(node, relay) {
  await node.call('join', { target: (await relay.call('invite', { relay: true })).invite })
  return eventually('it has a relayed address', async () =>
    (await node.call('status', {})).self.addresses.find((address) => address.includes('circuit')),
  )
}
