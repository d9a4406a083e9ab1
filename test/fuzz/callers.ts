// What a stranger can send to a port. Everything goes to loopback, to ports that the test has opened or started.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { multiaddr } from '@multiformats/multiaddr'
import { expect, onTestFinished } from 'vitest'
import { WebSocketServer } from 'ws'
import { askOver, encodeMessage } from '../../src/node/network/exchange.js'
import { createHost } from '../../src/node/network/host.js'
import { protocol as ours } from '../../src/node/network/messages.js'
import { plainSockets, webSockets } from '../../src/server/transports.js'
import { identity, profile } from '../network/support.js'

export const portOf = (address) => Number(/(?:tcp\/|1:)(\d+)/.exec(address)[1])
export const upgrade =
  'GET / HTTP/1.1\r\nHost: 127.0.0.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n' +
  'Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n'
const hello = Buffer.from('\x13/multistream/1.0.0\n\x07/noise\n')
const ignore = () => {}

/** A socket that only the node will close, however long it waits. */
export async function call(port, first = '') {
  const socket = connect({ host: '127.0.0.1', port, allowHalfOpen: true })
  await once(socket, 'connect')
  onTestFinished(() => void socket.destroy())
  socket.on('error', ignore).write(first)
  return socket
}

/** Sends the start of something, and then a byte every second. It reads nothing. */
export async function trickle(port, first, byte = 'a') {
  const socket = await call(port, first)
  const timer = setInterval(() => socket.write(byte), 1000)
  socket.on('close', () => clearInterval(timer))
}

export function frame(payload, head = 0x82) {
  const { length } = payload
  const size = length < 126 ? [0x80 | length] : [0xfe, length >> 8, length & 255]
  return Buffer.concat([Buffer.from([head, ...size, 0, 0, 0, 0]), payload])
}

/** Sends the pieces, giving the node a moment to answer each, and hangs up in one of three ways. Gives the answer. */
export async function blurt(dice, port, pieces) {
  const [socket, ending] = [await call(port), dice.pick(['end', 'destroy', 'resetAndDestroy'])]
  let answer = ''
  socket.on('data', (bytes) => {
    answer += bytes.toString('latin1', 0, 20)
  })
  for (const piece of pieces) {
    socket.write(piece)
    await Promise.race([once(socket, 'data').catch(ignore), setTimeout(pieces.isAnswered ? 5000 : 25)])
  }
  if (!socket.destroyed) socket[ending]()
  return answer
}

export function handshakeBytes(dice) {
  const noise = Buffer.concat([Buffer.from([0, 32]), dice.pick([dice.bytes(32), Buffer.alloc(32)])])
  return dice.pick([
    [dice.bytes()],
    [dice.spoil(hello)],
    [hello, dice.spoil(noise)],
    [hello, noise, Buffer.concat([Buffer.from([0, 168]), dice.bytes(168)])],
    [hello.subarray(0, 20), Buffer.from('\x03ls\n'.repeat(50))],
  ])
}

export function webSocketBytes(dice) {
  const huge = Buffer.from([0x82, 0xff, ...dice.bytes(8), 0, 0, 0, 0])
  const heads = [0x00, 0x02, 0x80, 0x81, 0x83, 0x88, 0x89, 0x8a, 0x09, 0xc2]
  return dice.pick([
    [dice.bytes()],
    [dice.spoil(upgrade)],
    [Buffer.concat([Buffer.from(upgrade), dice.bytes()])],
    [upgrade, dice.pick([huge, dice.bytes()])],
    [upgrade, frame(dice.bytes(), dice.pick(heads)), frame(dice.bytes(), dice.pick(heads))],
    [upgrade, dice.spoil(frame(hello))],
    [upgrade, ...handshakeBytes(dice).map((bytes) => frame(bytes))],
  ])
}

export function request(port, line, headers = [], body = '') {
  const all = [`${line} HTTP/1.1`, `Host: 127.0.0.1:${port}`, ...headers]
  return `${all.join('\r\n')}\r\n\r\n${body}`
}

export function httpBytes(dice, port, paths) {
  const odd = () => JSON.stringify(dice.odd()).slice(0, 300)
  const fields = ['name=Bo', 'email=bo@example.org', 'phone=1', 'answer:Age=old', 'answer:__proto__=1', '%ff=%00']
  const body = fields.map((field) => dice.pick([field, field, '', field.replace(/=.*/, `=${odd()}`)])).join('&')
  const framing = dice.pick([
    ...Array(4).fill([`Content-Length: ${Buffer.byteLength(body)}`, body]),
    [`Content-Length: ${dice.pick([0, 3, 9999, 2 ** 40, -1])}`, body],
    ['Transfer-Encoding: chunked', `3\r\na=b\r\n${dice.pick(['0', 'zz', 'ffffffffff', '5'])}\r\n\r\n`],
  ])
  const names = ['Accept-Language', 'Accept-Encoding', 'If-None-Match', 'Range', 'Origin', 'Host', 'X-Forwarded-For']
  const header = dice.pick([
    `${dice.pick(names)}: ${odd()}`,
    `Authorization: Bearer ${dice.pick([odd(), 'a'.repeat(43)])}`,
    'Accept-Encoding: gzip',
    'Expect: 100-continue',
    'Connection: Upgrade\r\nUpgrade: websocket',
  ])
  const method = dice.pick(['GET', 'GET', 'POST', 'POST', 'POST', 'HEAD', 'PUT', 'TRACE', 'CONNECT', 'OPTIONS'])
  const path = dice.pick([...paths, ...paths, '/', '/%', '//', '/..%2f..', '*', 'http://[', '/highs.wasm'])
  const query = dice.pick(['', '', '?sent', `?lang=${encodeURIComponent(odd())}`, '?lang=%ff&as=%'])
  const text = request(port, `${method} ${path}${query}`, [header, framing[0]], framing[1])
  const sent = dice.pick([text, text, text.repeat(20), dice.spoil(text), dice.spoil(text)])
  return Object.assign([sent], {
    isAnswered:
      sent === text &&
      method !== 'CONNECT' &&
      framing[1] === body &&
      framing[0].endsWith(` ${Buffer.byteLength(body)}`),
  })
}

/** A real peer that no node knows. */
export async function stranger(number, listen = []) {
  const self = identity(number)
  const { libp2p, dialler } = await createHost(self, { transports: [plainSockets, webSockets] }, listen, () => false)
  onTestFinished(() => libp2p.stop())
  return { self, libp2p, dial: (address) => dialler.dial([String(multiaddr(address))]) }
}

/** Signed where it can be, so that it gets past the signature. */
export function oddProfile(dice, self, fields = {}) {
  const { name, seats, number, members, children, addresses } = profile(self)
  if (dice.below(3) === 0) return profile(self, fields)
  try {
    return profile(self, { ...fields, ...dice.twist({ name, seats, number, members, children, addresses }) })
  } catch {
    return dice.twist(profile(self, fields))
  }
}

function oddRequest(dice, self) {
  const key = dice.bytes(32).toString('hex')
  const sound = dice.pick([
    { type: 'list', epoch: '', after: 0, digest: null },
    { type: 'fetch', ids: [key], offset: 0 },
    { type: 'roll', calls: [[key, 1]] },
    { type: 'mail', after: dice.pick([null, [key, key]]) },
    { type: 'box', from: key, to: key, hash: key, offset: 0 },
    { type: 'poke' },
    { type: 'join', token: dice.pick([null, null, key.slice(32)]), profile: oddProfile(dice, self) },
    { type: 'profile', profile: oddProfile(dice, self) },
    { type: 'pass', by: key, tokenHash: key, signature: key + key },
    { type: 'vouch', keys: [key], hosted: [] },
  ])
  return dice.pick([sound, dice.twist(sound)])
}

function multiplexerBytes(dice) {
  const head = Buffer.alloc(12)
  head.writeUInt8(dice.below(5), 1)
  head.writeUInt16BE(dice.below(16), 2)
  head.writeUInt32BE(dice.pick([0, 1, 2, 3, 99, 2 ** 32 - 1]), 4)
  head.writeUInt32BE(dice.pick([0, 1, 20, 2 ** 20, 2 ** 32 - 1]), 8)
  return dice.pick([head, Buffer.concat([head, hello]), dice.spoil(head)])
}

const otherProtocols = ['/ipfs/id/1.0.0', '/libp2p/circuit/relay/0.2.0/hop', '/libp2p/circuit/relay/0.2.0/stop']

/** After a real handshake: a few bad requests, and then bad bytes beneath them. Gives the codes of the refusals. */
export async function converse(dice, { self, dial }, address) {
  const connection = await dial(address)
  const codes = []
  for (let count = 0; count < 8; count++) {
    const reply = await askOver(connection)(oddRequest(dice, self)).catch(({ code }) => void codes.push(code))
    expect(reply?.entries ?? reply?.sizes ?? reply?.profile ?? null).toBe(null)
    const nested = Buffer.from(`${'['.repeat(30_000)}${']'.repeat(30_000)}`)
    const relayed = Buffer.from([2 + 6, 8, dice.below(3), 18, 4, 10, 2, ...dice.bytes(2)])
    const [protocol, bytes] = dice.pick([
      [ours, dice.spoil(encodeMessage(oddRequest(dice, self)))],
      [ours, Buffer.concat([Buffer.from([0xe0, 0xd4, 3]), nested, Buffer.alloc(1)])],
      [dice.pick(otherProtocols), dice.pick([dice.bytes(), dice.spoil(relayed), Buffer.from([2, 8, dice.below(3)])])],
    ])
    const ending = dice.below(3)
    // The node may cut off a stranger at any time.
    const stream = await connection.newStream(protocol).catch(ignore)
    if (stream?.writeStatus !== 'writable') continue
    stream.send(bytes)
    if (ending === 0) stream.abort(new Error('hung up'))
    if (ending === 1) stream.close().catch(ignore)
  }
  const { muxer, maConn } = connection
  const layer = dice.pick([muxer.maConn, muxer.maConn, maConn])
  for (let count = 0; count < 3 && connection.status === 'open'; count++) layer.send(multiplexerBytes(dice))
  return codes
}

export const invitation = { purpose: 'child', key: identity(5).key, name: 'Rogue', token: '0'.repeat(32), pass: '' }

/** Addresses for an invitation, at which something other than a node answers. None of them hangs up. */
export async function falseInviters(dice) {
  const calls = []
  const listen = async (onSocket) => {
    const server = createServer({ allowHalfOpen: true }, (socket) => {
      onTestFinished(() => void socket.destroy())
      calls.push(socket)
      onSocket(socket.on('error', ignore))
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close())
    return `/ip4/127.0.0.1/tcp/${server.address().port}`
  }
  const upgrading = (bytes) => (socket) =>
    socket.once('data', (text) => {
      const headers = Object.fromEntries(
        [...`${text}`.matchAll(/^([\w-]+): (.*)/gm)].map(([, name, value]) => [name.toLowerCase(), value]),
      )
      const server = new WebSocketServer({ noServer: true })
      server.handleUpgrade({ method: 'GET', headers }, socket, Buffer.alloc(0), (upgraded) => {
        upgraded.on('error', ignore).pause()
        socket.write(bytes)
      })
    })
  const noise = dice.bytes(300)
  const plain = await Promise.all([listen(ignore), listen((socket) => socket.write(noise))])
  const frames = ['', noise, Buffer.from([0x8f, 0]), Buffer.from([0x82, 3, 2, 0x61, 0x0a])]
  const upgraded = await Promise.all(frames.map((bytes) => listen(upgrading(bytes))))
  return { calls, addresses: [...plain, ...[...plain, ...upgraded].map((address) => `${address}/ws`)] }
}
