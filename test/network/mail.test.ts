// Mail between real stores: over loopback, by file, and within one program.

import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { plan } from '../../src/core/selection/planner.js'
import { Program } from '../../src/node/hosting/program.js'
import { encodeContents, openMail, sealMail } from '../../src/node/network/boxes.js'
import { mailLimits } from '../../src/node/network/messages.js'
import { AssemblyNode } from '../../src/node/node.js'
import { openLevel } from '../../src/node/store/keys.js'
import { keysOfSlot, slotOf } from '../../src/node/store/packing.js'
import { openAssembly } from '../../src/server/laptop.js'
import { eventually, scratch } from '../support/command.js'
import { filesUnder } from '../support/disk.js'
import { connectByHand, identity, link, loopback, serving } from './support.js'

const online = { listen: loopback }
const offline = { offline: true }

async function open(dir = join(scratch(), 'node')) {
  const node = await openAssembly(dir)
  const program = await Program.open({ count: 1, open: async () => node })
  onTestFinished(() => program.close())
  return Object.assign(node, { dir, program })
}

async function start(name, options: object = online) {
  const node = await open()
  await node.call('init', { name, seats: 2 })
  await node.start(options)
  return node
}

const post = (from, to, contents) => from.core.change(() => ({ mail: [{ to: to.core.key, contents }] }))
const read = (node, from) => node.core.mail.from(from.core.key)
const arrives = (node, from, contents) => expect.poll(() => read(node, from), { timeout: 20_000 }).toEqual(contents)
const holds = (node, from) =>
  expect.poll(() => node.core.mail.labels, { timeout: 20_000 }).toEqual(from.core.mail.labels)
const pass = async (from, to) => to.call('receive', await fileFor(from, to))
const fileFor = async (from, to) => ({ file: (await from.call('send', { to: to.core.key })).file })
const turnsOf = async (node) => (await node.call('status', {})).reach.turns.map(({ name, turn }) => `${name} ${turn}`)
const bodyAt = async (node) => Buffer.from(await node.core.mail.bodyOf(node.core.mail.labels[0]))

function isInFiles({ dir }, body) {
  const store = join(dir, 'store')
  return filesUnder(store).some(({ bytes }) => bytes.includes(body.subarray(100, 132)))
}

function knowEachOther(nodes) {
  return eventually('all are known', () => nodes.every(({ core }) => core.ledger.graph.size === nodes.length))
}

/** Each is the child of the next. */
async function chain(...names) {
  const nodes = await Promise.all(names.map((name) => start(name)))
  for (const [index, parent] of nodes.slice(1).entries()) await link(nodes[index], parent)
  await knowEachOther(nodes)
  return nodes
}

async function linkByFile(child, parent) {
  await child.call('join', { target: (await parent.call('invite', {})).invite, byFile: true })
  await pass(child, parent)
  await pass(parent, child)
}

test('a box goes up and down through a parent that cannot read it, and the next erases it everywhere', async () => {
  const nodes = await chain('North', 'Valley', 'Region')
  const [north, valley, region] = nodes
  const south = await start('South')
  await link(south, valley)
  await knowEachOther([...nodes, south])
  await post(north, region, { name: 'Ada' })
  await arrives(region, north, { name: 'Ada' })
  expect(read(region, north)).toBe(read(region, north))
  expect(north.core.mail.recipients()).toEqual([region.core.key])
  expect(north.core.mail.hasSent(region.core.key, { name: 'Ada' })).toBe(true)
  const [[label], body] = [valley.core.mail.labels, await bodyAt(valley)]
  expect([read(valley, north), openMail(valley.core.identity, { label, body })]).toEqual([undefined, undefined])
  expect(nodes.map((node) => isInFiles(node, body))).toEqual([true, true, true])

  const onChange = vi.spyOn(region.core, 'onChange')
  await post(north, region, { name: 'Someone else' })
  await arrives(region, north, { name: 'Someone else' })
  expect(onChange).toHaveBeenCalledWith(true, valley.core.key)
  expect(north.core.mail.hasSent(region.core.key, { name: 'Ada' })).toBe(false)
  expect(nodes.map((node) => isInFiles(node, body))).toEqual([false, false, false])
  expect(await bodyAt(valley)).toHaveLength(body.length)
  expect(await region.core.receiveMail({ label, body }, valley.core.key)).toBe(false)

  await post(region, north, { thanks: true })
  await arrives(north, region, { thanks: true })
  await south.running.network.pullAll()
  expect(south.core.mail.labels).toEqual([])

  await north.call('leave', {})
  await expect.poll(() => valley.core.mail.labels, { timeout: 20_000 }).toEqual([])
  await arrives(region, north, undefined)
  expect(north.core.mail.labels).toEqual([])
})

test('a witness keeps a box over a restart, for two that are never online together', async () => {
  const [north, valley] = await chain('North', 'Valley')
  const library = await start('Library')
  await library.call('witness', {})
  await link(library, valley)
  await knowEachOther([north, valley, library])
  await valley.stop()
  await post(north, valley, { name: 'Ada' })
  await holds(library, north)
  await Promise.all([north.stop(), library.close()])
  await (await open(library.dir)).start(online)
  await valley.start(online)
  await arrives(valley, north, { name: 'Ada' })
  await valley.close()
  expect(read(await open(valley.dir), north)).toEqual({ name: 'Ada' })
})

test('100,000 cards of 300 bytes arrive in pieces, and more than the limits is refused', async () => {
  const [north, valley] = await chain('North', 'Valley')
  const cards = Array.from({ length: 100_000 }, (_, index) => String(index).padEnd(297, 'x'))
  await post(north, valley, cards)
  await eventually('it has arrived', () => read(valley, north)?.at(-1) === cards.at(-1))
  const tooLarge = post(north, valley, ['x'.repeat(mailLimits.maxBoxBytes)])
  await expect(tooLarge).rejects.toThrow('for Valley take more than 32 MiB')
  const mail = [2, 3, 4, 5].map((number) => ({ to: identity(number).key, contents: cards }))
  await expect(north.core.change(() => ({ mail }))).rejects.toThrow('together take more than 128 MiB')
  expect(north.core.mail.recipients()).toEqual([valley.core.key])
})

test('a sender that is restored from an old backup replaces its later box, even with a slow clock', async () => {
  const [north, valley] = await chain('North', 'Valley')
  await post(north, valley, { draft: 1 })
  const backup = []
  for await (const piece of await north.program.files.backup('a passphrase')) backup.push(piece)
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 1e9)
  const posted = north.core.exclusive(() => {
    const written = north.core.commit({ mail: [{ to: valley.core.key, contents: { draft: 2 } }] })
    clock.mockRestore()
    return written
  })
  await posted
  await arrives(valley, north, { draft: 2 })
  await north.close()

  const restored = await open()
  await restored.program.files.restore(backup, 'a passphrase')
  expect(restored.core.mail.hasSent(valley.core.key, { draft: 1 })).toBe(true)
  await expect(post(restored, valley, { draft: 3 })).rejects.toMatchObject({ code: 'catching-up' })
  await restored.start(online)
  await eventually('it has caught up', () => !restored.core.local.catchingUp)
  expect(restored.core.mail.hasSent(valley.core.key, { draft: 2 })).toBe(true)
  await post(restored, valley, { draft: 3 })
  await arrives(valley, restored, { draft: 3 })
})

test('a repair keeps a sound box, and a damaged one comes back', async () => {
  const [north, valley, region] = await chain('North', 'Valley', 'Region')
  await Promise.all([post(north, valley, { from: 'North' }), post(region, valley, { from: 'Region' })])
  await Promise.all([arrives(valley, north, { from: 'North' }), arrives(valley, region, { from: 'Region' })])
  await Promise.all([valley.close(), region.stop()])
  const keys = await openLevel(join(valley.dir, 'store'))
  await keys.write([[keysOfSlot(slotOf(north.core.mail.labels[0]))[1], new Uint8Array(64)]])
  await keys.close()
  const damaged = await open(valley.dir)
  expect(damaged.failure).toMatchObject({ code: 'store-damaged' })
  await damaged.start(online)
  await damaged.call('repair', {})
  expect(read(damaged, region)).toEqual({ from: 'Region' })
  await arrives(damaged, north, { from: 'North' })
})

test('by file, undelivered mail makes it our turn, and an old file brings no old box back', async () => {
  const [north, valley, region] = await Promise.all(['North', 'Valley', 'Region'].map((name) => start(name, offline)))
  await linkByFile(north, valley)
  await linkByFile(valley, region)
  for (const [from, to] of [
    [valley, north],
    [north, valley],
    [valley, region],
    [region, valley],
  ])
    await pass(from, to)
  expect(await turnsOf(north)).toEqual(['Valley nobody'])
  await post(north, region, { draft: 1 })
  expect(await turnsOf(north)).toEqual(['Valley ours'])
  const old = await fileFor(north, valley)
  expect(await turnsOf(north)).toEqual(['Valley nobody'])
  // That file is delayed, and the next makes up for it.
  expect(await pass(north, valley)).toMatchObject({ taken: 1 })
  expect((await turnsOf(valley)).sort()).toEqual(['North nobody', 'Region ours'])
  await post(north, region, { draft: 2 })
  await pass(north, valley)
  expect(await valley.call('receive', old)).toMatchObject({ taken: 0 })
  await pass(valley, region)
  expect(read(region, north)).toEqual({ draft: 2 })
  expect(await turnsOf(region)).toEqual(['Valley nobody'])
  await pass(region, valley)
  expect(await valley.call('send', { to: 'Region' })).toMatchObject({ records: 0 })
})

test('mail passes within a program, and goes with an assembly that is handed over', async () => {
  const startProgram = async (name) => {
    const nodes = []
    const openNext = async () => nodes[nodes.push(await AssemblyNode.open({ store: scratch(), plan })) - 1]
    const program = await Program.open({ count: 1, open: openNext })
    onTestFinished(() => program.close())
    await program.call('init', { name, seats: 2 })
    await program.start(offline)
    return { program, nodes }
  }
  const [north, south] = await Promise.all(['North', 'South'].map(startProgram))
  await north.program.call('federate', { name: 'Valley', seats: 2 })
  const valley = north.nodes[1]
  await linkByFile(south.nodes[0], valley)
  await post(north.nodes[0], valley, { name: 'Ada' })
  await arrives(valley, north.nodes[0], { name: 'Ada' })
  await post(valley, north.nodes[0], { thanks: true })
  const { file } = await north.program.call('handOver', { assembly: 'Valley', to: 'South' })
  await south.program.call('receive', { file })
  expect(read(south.nodes[1], north.nodes[0])).toEqual({ name: 'Ada' })
  // What the old host sent in its name is dropped with the old key.
  expect(south.nodes[1].core.mail.recipients()).toEqual([])
})

test('an idle sync asks for no mail, an outsider has no box, and a forged one is refused', async () => {
  const valley = await start('Valley')
  const { key } = valley.core
  const seal = (sender, number) => sealMail(sender, key, number, encodeContents({ number }))
  let [boxes, digest] = [[seal(identity(1), 1), seal(identity(2), 1)], 'f'.repeat(64)]
  const asked = []
  const { self, ask, becomeChild } = await connectByHand(valley, async (request) => {
    asked.push(request.type)
    if (request.type === 'mail') return { header: { labels: boxes.map(({ label }) => label), more: false } }
    if (request.type === 'box') return { header: {}, body: boxes.find(({ label }) => label.hash === request.hash).body }
    const { header } = await serving([])(request)
    return { header: request.type === 'list' ? { ...header, mail: digest } : header }
  })
  await expect(ask({ type: 'mail', after: null })).rejects.toMatchObject({ code: 'link-unknown' })
  await becomeChild()
  const pull = () => valley.running.network.pull(self.key)
  await pull()
  expect(valley.core.mail.labels).toEqual([boxes[0].label])
  digest = (await ask({ type: 'list', epoch: '', after: 0, digest: null })).mail
  await pull()
  asked.length = 0
  await pull()
  expect(asked.filter((type) => type === 'mail' || type === 'box')).toEqual([])

  const { label, body } = seal(self, 2)
  const altered = valley.core.receiveMail({ label, body: body.toReversed() }, self.key)
  await expect(altered).rejects.toMatchObject({ code: 'record-signature' })
  ;[boxes, digest] = [[{ label: { ...label, number: 3 }, body }], 'f'.repeat(64)]
  await pull()
  expect(valley.running.network.peer(self.key).complaint).toMatchObject({ code: 'mailForged' })
  expect(valley.core.mail.from(self.key)).toEqual({ number: 1 })
})
