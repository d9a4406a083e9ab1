// Sends real nodes what a stranger could, at every port and in every file. It reads /proc, and so needs Linux.
// FUZZ_SEED chooses other inputs, and FUZZ_SCALE multiplies their number.
import { once } from 'node:events'
import { readdirSync, readlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeEnvelope } from '../../src/node/network/envelope.js'
import { encodeMessage, serve } from '../../src/node/network/exchange.js'
import { readInvitation, writeInvitation } from '../../src/node/network/invitation.js'
import { networkLimits, protocol } from '../../src/node/network/messages.js'
import { identity, profile, startWithClock } from '../network/support.js'
import { drawAlone } from '../outreach/support.js'
import { eventually, write } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'
import * as callers from './callers.js'
import { Dice } from './dice.js'

const { blurt, call, frame, invitation, portOf, request, stranger, trickle, upgrade } = callers
const { FUZZ_SEED: seed = '1', FUZZ_SCALE: scale = '1' } = process.env
const flags = [
  ...['--listen', '/ip4/127.0.0.1/tcp/0', '--listen', '/ip4/127.0.0.1/tcp/0/ws'],
  ...['--phones', '--phones-host', '127.0.0.1', '--phones-port', '0'],
]

function socketsOf(node) {
  const folder = `/proc/${node.process.child.pid}/fd`
  return readdirSync(folder).filter((name) => {
    try {
      return readlinkSync(`${folder}/${name}`).startsWith('socket:')
    } catch {
      // It was closed meanwhile.
      return false
    }
  }).length
}

async function start(node) {
  const jump = await startWithClock(node, [0, 2], ...flags)
  const { self, phones, dashboard } = await node.until('it has addresses', ({ self }) => self.addresses.length === 2)
  const [tcp, ws] = [false, true].map((isSocket) => self.addresses.find((each) => each.includes('/ws') === isSocket))
  // The connection that asked for the status may take a moment to close.
  const counts = []
  await eventually('its sockets are counted', () => counts.push(socketsOf(node)) === 4)
  const ports = { tcp: portOf(tcp), ws: portOf(ws), phones: portOf(phones.pages[0]), dashboard: portOf(dashboard) }
  return Object.assign(node, { jump, tcp, ws, ports, key: self.key, idleSockets: Math.min(...counts) })
}

/** Each input has dice of its own, so a failure names the one that replays it. */
async function repeat(name, count, attempt, width = 4) {
  const results = []
  let next = 0
  const work = async () => {
    for (let number = next++; number < count * Number(scale); number = next++) {
      const label = `${seed}/${name}/${number}`
      const fail = (cause) => Promise.reject(new Error(`Failed at input ${label}`, { cause }))
      results.push(await attempt(new Dice(label), number).catch(fail))
    }
  }
  await Promise.all(Array.from({ length: width }, work))
  return [...new Set(results)]
}

async function loiter({ ports, tcp, ws }, form) {
  for (const port of Object.values(ports)) await call(port)
  await trickle(ports.tcp, Buffer.from([0xe8, 7]))
  await call(ports.ws, upgrade)
  await trickle(ports.ws, Buffer.concat([Buffer.from(upgrade), frame(Buffer.alloc(9000)).subarray(0, 9)]))
  await trickle(ports.ws, upgrade, frame(Buffer.alloc(0), 0x89))
  await call(ports.ws, Buffer.concat([Buffer.from(upgrade), frame(Buffer.alloc(0), 0x88)]))
  for (const port of [ports.ws, ports.phones, ports.dashboard]) {
    await trickle(port, 'GET / HTTP/1.1\r\nHost: a')
    for (const line of ['GET /', `POST ${form}`, 'POST /api/status']) {
      await trickle(port, request(port, line, ['Content-Length: 9000']))
      await trickle(port, request(port, line, ['Transfer-Encoding: chunked']), '1\r\na\r\n')
    }
    await trickle(port, request(port, 'GET /'), '\r\n')
    await call(port, request(port, 'GET /highs.wasm').repeat(8))
  }
  // These finish the handshake, and then neither speak nor listen.
  const { dial } = await stranger(2)
  for (const address of [tcp, ws]) {
    const { maConn } = await dial(address)
    ;(maConn.socket ?? maConn.websocket).pause()
  }
}

async function fuzzPorts(node, paths) {
  const { name, ports } = node
  await call(ports.ws, Buffer.concat([Buffer.from(upgrade), Buffer.from([0x82, 0])]))
  await repeat(`${name}/tcp`, 60, (dice) => blurt(dice, ports.tcp, callers.handshakeBytes(dice)))
  await repeat(`${name}/ws`, 150, (dice) => blurt(dice, ports.ws, callers.webSocketBytes(dice)))
  const statusesAt = async (kind, own) => {
    const ask = (dice) => blurt(dice, ports[kind], callers.httpBytes(dice, ports[kind], own))
    return (await repeat(`${name}/${kind}`, 200, ask)).map((answer) => answer.slice(9, 12))
  }
  expect(await statusesAt('phones', paths)).toEqual(expect.arrayContaining(['200', '400', '404']))
  expect(await statusesAt('dashboard', ['/api/quit', '/api/status', '/api/files/restore'])).toContain('401')
  const peer = await stranger(3)
  const talk = (dice) => callers.converse(dice, peer, dice.pick([node.tcp, node.ws]))
  const codes = (await repeat(`${name}/requests`, 10, talk, 2)).flat()
  expect(codes).toEqual(expect.arrayContaining(['record-malformed', 'link-unknown']))
}

/** Requests that never end would otherwise be held, at 16 MiB for each connection. */
async function overfill(node) {
  const { dial } = await stranger(4)
  const connection = await dial(node.tcp)
  const { maxHeaderBytes, maxBodyBytes, maxStreams } = networkLimits
  const message = encodeMessage({ filler: 'x'.repeat(maxHeaderBytes - 100) }, new Uint8Array(maxBodyBytes))
  const streams = await Promise.all(Array.from({ length: maxStreams }, () => connection.newStream(protocol)))
  for (const stream of streams) stream.send(message)
  await eventually('it is cut off', () => connection.status !== 'open', 20_000)
}

/** It may be taken or refused, but a refusal must be one of the program's own. */
function outcomeOf(node, command, input) {
  return node.call(command, input).then(
    () => 'taken',
    (error) => {
      expect(['internal', 'node-stopped', undefined], error.message).not.toContain(error.code)
      return error.code
    },
  )
}

async function fuzzFiles(node) {
  const cover = { epoch: 'e', holds: '', answers: [[node.key, 'e', 1]], catchingUp: false, more: false }
  const attempt = async (dice, number) => {
    const sender = identity(1000 + number)
    const invite = async () => readInvitation((await node.call('invite', { byFile: true })).invite).token
    const token = dice.below(2) ? await invite() : dice.pick([undefined, '0'.repeat(32), 'no token'])
    const record = Buffer.from(
      JSON.stringify(callers.oddProfile(dice, sender, { parents: dice.pick([[], [node.key]]) })),
    )
    const farewell = dice.pick([undefined, undefined, undefined, `${dice.spoil(record)}`])
    const file = writeEnvelope(sender, [{ key: node.key, token, farewell }], {
      cover: dice.pick([cover, cover, dice.twist(cover), { ...cover, handover: dice.twist({ identity: '00' }) }]),
      records: [dice.pick([record, record, dice.spoil(record)])],
    })
    return outcomeOf(node, 'receive', { file: dice.below(4) ? file : `${dice.spoil(file)}` })
  }
  expect(await repeat('files', 100, attempt, 2)).toEqual(
    expect.arrayContaining(['file-unreadable', 'link-unknown', 'record-malformed', 'taken']),
  )
  const refused = await node.run('receive', write(node.folder, 'file', new Dice(seed).bytes(5000)))
  expect(refused.stderr).toContain('not a file that another assembly has sent')
}

async function dialFalseInviters(node) {
  const target = writeInvitation({ ...invitation, addresses: (await callers.falseInviters(new Dice(seed))).addresses })
  expect(await outcomeOf(node, 'join', { target })).toBe('peer-unreachable')
}

/** The addresses are never spoilt before the checksum is made, so no other port is dialled. */
async function fuzzInvitations(node) {
  const { self, libp2p } = await stranger(5, ['/ip4/127.0.0.1/tcp/0'])
  let reply = {}
  await libp2p.handle(protocol, (stream) => serve(stream, async () => ({ header: reply })).catch(() => {}))
  const addresses = libp2p.getMultiaddrs().map(String)
  const attempt = async (dice) => {
    const linked = {
      status: 'linked',
      profile: dice.pick([callers.oddProfile(dice, self, { children: [node.key] }), profile(identity(6))]),
    }
    reply = dice.pick([linked, dice.twist(linked), dice.twist({ error: { code: 'usage', message: 'No.' } })])
    const key = dice.pick([invitation.key, invitation.key, dice.bytes(32).toString('hex'), '0'.repeat(64), '00'])
    const text = writeInvitation({ ...invitation, key, name: JSON.stringify(dice.odd()), addresses })
    const target = `Dear Liz, ${dice.below(4) ? text : dice.spoil(text)}`
    const [command, more] = dice.pick([['join'], ['join'], ['join', { byFile: true }], ['reconnect']])
    const outcome = await outcomeOf(node, command, { target, ...more })
    await outcomeOf(node, 'send', {})
    return outcome
  }
  expect(await repeat('invitations', 60, attempt, 1)).toEqual(
    expect.arrayContaining(['invitation-unreadable', 'peer-unreachable', 'record-malformed']),
  )
  await libp2p.stop()
}

test('no input ends a node or a witness, or leaves a socket open, and both still work', {
  timeout: 180_000 * Number(scale),
}, async () => {
  const nodes = await Promise.all([
    NodeProcess.create('Valley', 2, people('v', 6)),
    NodeProcess.create('Library', 1),
    NodeProcess.create('North', 1),
  ])
  // North gets the files and invitations, some of which are sound enough to link it with assemblies that never answer.
  const [valley, library, north] = await Promise.all(nodes.map(start))
  await library.call('witness', {})
  const [link] = (await valley.call('setSignUp', { open: true, questions: [{ label: 'Age' }] })).links
  const form = new URL(link).pathname
  const notice = `/notice/${valley.key.slice(0, 16)}`
  const expectAlive = () => {
    for (const { process } of nodes) expect(process.child.exitCode, process.output.stderr).toBe(null)
  }

  const token = new URL((await north.status()).dashboard).hash.slice('#token='.length)
  const headers = [`Authorization: Bearer ${token}`, 'Content-Length: 2']
  const operator = await call(north.ports.dashboard, request(north.ports.dashboard, 'POST /api/hello', headers, '{'))

  try {
    for (const node of [valley, library]) await loiter(node, form)
    const dialled = dialFalseInviters(library)
    dialled.catch(() => {})
    await drawAlone(valley.call)
    await valley.call('setNotice', { served: true })
    await valley.call('ask', { next: 1, until: '2999-01-01' })
    const [{ asking }] = (await valley.call('recipients', {})).recipients
    const replies = ['/reply/', '/reply/?code=0000-0000-0000', `/reply/${asking.code}`]
    await Promise.all([valley, library].map((node) => fuzzPorts(node, [form, form, notice, ...replies])))
    await overfill(valley)
    await fuzzFiles(north)
    await fuzzInvitations(north)
    await dialled
  } finally {
    expectAlive()
  }

  // A stranger who has finished the handshake may stay for a minute.
  const kept = () => nodes.map((node) => Math.max(0, socketsOf(node) - node.idleSockets))
  const keptAfterAMinute = async () => {
    await Promise.all(nodes.map((node) => node.jump()))
    return kept()
  }
  await expect.poll(keptAfterAMinute, { timeout: 70_000, interval: 1000 }).toEqual([0, 0, 1])
  // That one is the operator's, who may be as slow as they like.
  operator.write('}')
  expect(`${(await once(operator, 'data'))[0]}`).toContain('200 OK')

  const signUp = new URLSearchParams({ name: 'Ada Quill', email: 'ada@example.org' })
  expect((await fetch(link, { method: 'POST', body: signUp, redirect: 'manual' })).status).toBe(303)
  expect(await (await fetch(new URL(notice, link))).text()).toContain('Valley')
  const { invite } = await valley.call('invite', {})
  await library.call('join', { target: writeInvitation({ ...readInvitation(invite), addresses: [valley.ws] }) })
  await drawAlone(valley.call, { keepers: ['Valley', 'Library'] })
  expect(await valley.run('audit', (await valley.export()).path)).toMatchObject({ code: 0 })

  expect((await north.status()).self.name).toBe('North')

  for (const node of nodes) {
    for (const port of Object.values(node.ports)) await call(port)
    const { code, stderr } = await node.stop()
    expect(code).toBe(0)
    expect(stderr).not.toMatch(/^\s+at |Warning|Error/m)
  }
})
