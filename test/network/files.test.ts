import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { encodeRecord } from '../../src/core/records/signing.js'
import { openEnvelope, writeEnvelope } from '../../src/node/network/envelope.js'
import { readInvitation } from '../../src/node/network/invitation.js'
import { scratch } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { askToJoin, fileFrom, followTurns, offline, open, pass, status, turnsOf } from './offline.js'
import { identity, namesKnownTo, profile } from './support.js'

const bytesIn = (file) => Buffer.from(file.split('-----')[2], 'base64').toString('latin1')
const cover = { epoch: 'e', holds: '', answers: [], catchingUp: false, more: false }

test('two assemblies link, match and draw in nine files, which show no name and are harmless again in any order', async () => {
  const [valley, north] = await Promise.all([offline('Valley', 1), offline('North', 6)])
  await askToJoin(north, valley)
  expect(await turnsOf(north)).toEqual(['Valley ours'])
  const first = await fileFrom(north)
  expect(await turnsOf(north)).toEqual(['Valley theirs'])
  expect(await valley.call('receive', { file: first })).toMatchObject({ from: { name: 'North' }, joined: true })
  await valley.call('convene', {})
  const files = [first, ...(await followTurns([valley, north]))]
  expect(files).toHaveLength(9)

  const { transcript } = await valley.call('export', {})
  expect(JSON.parse(transcript).version).toBe(3)
  expect(await audit(JSON.parse(transcript))).toMatchObject({ ok: true })
  expect((await north.call('result', {})).seed).toBe((await valley.call('result', {})).seed)
  expect((await valley.call('result', {})).members.map(({ name }) => name.slice(0, 2))).toEqual(['Zq', 'Zq'])
  const before = await Promise.all([north, valley].map(status))
  expect(before.map(({ reach }) => reach.turns[0].turn)).toEqual(['nobody', 'nobody'])
  for (const [index, file] of [...files.entries()].reverse()) {
    expect(bytesIn(file)).not.toMatch(
      new RegExp(`Valley|North|example|${before.map(({ self }) => self.key).join('|')}`),
    )
    expect(await [valley, north][index % 2].call('receive', { file })).toMatchObject({ taken: 0, joined: false })
  }
  expect(await Promise.all([north, valley].map(status))).toEqual(before)

  const leaver = (await valley.call('result', {})).members.find(({ name }) => name.startsWith('ZqN'))
  await north.call('vacate', { person: leaver.email })
  expect(await followTurns([north, valley])).toHaveLength(1)
  const replaced = (await valley.call('result', {})).members.map(({ email }) => email)
  expect(replaced.filter((email) => email && email !== leaver.email)).toHaveLength(2)
  expect([await turnsOf(north), await turnsOf(valley)]).toEqual([['Valley nobody'], ['North nobody']])
})

test('three assemblies draw though files are lost, and one that leaves is sent nothing but the farewell', async () => {
  const nodes = await Promise.all([offline('Valley'), offline('North', 4), offline('South', 4)])
  const [valley, north, south] = nodes
  for (const child of [north, south]) {
    await askToJoin(child, valley)
    await fileFrom(child)
    await pass(child, valley)
  }
  await fileFrom(valley)
  await valley.call('convene', {})
  await followTurns(nodes)
  const seeds = await Promise.all(nodes.map(async (node) => (await node.call('result', {})).seed))
  expect(new Set(seeds).size).toBe(1)
  const forNorth = await fileFrom(valley, 'North')
  await expect(south.call('receive', { file: forNorth })).rejects.toThrow('made for another assembly')
  await expect(valley.call('receive', { file: forNorth })).rejects.toThrow('made that file itself')

  await valley.call('leave', { assembly: 'South' })
  await north.call('set', { name: 'Renamed' })
  await pass(north, valley)
  expect(await turnsOf(valley)).toContain('South ours')
  await followTurns([valley, north])
  expect(await pass(valley, south)).toMatchObject({ taken: 1 })
  expect(await namesKnownTo(south)).toEqual(['South'])
  expect(await turnsOf(south)).toEqual([])
  expect(await turnsOf(valley)).toEqual(['Renamed nobody'])
})

test('a file passes the checks that a peer would: its invitation, its sender, and every record', async () => {
  const [valley, north, south] = await Promise.all(['Valley', 'North', 'South'].map((name) => offline(name)))
  const used = await askToJoin(north, valley)
  const joining = await fileFrom(north)
  await valley.call('receive', { file: joining })
  await south.call('join', { target: used, byFile: true })
  await expect(pass(south, valley)).rejects.toMatchObject({ code: 'invitation-refused' })
  await expect(askToJoin(valley, north)).rejects.toMatchObject({ code: 'link-cycle' })

  const { key, token } = readInvitation((await valley.call('invite', {})).invite)
  const rogue = identity(1)
  const own = encodeRecord(profile(rogue, { parents: [key] }))
  const offer = (records, reader = { key, token }, sender = rogue) =>
    valley.call('receive', { file: writeEnvelope(sender, [reader], { cover, records }) })
  const forged = Buffer.from(Buffer.from(own).toString().replace('Rogue', 'Rouge'))
  const asNorth = { ...rogue, key: (await status(north)).self.key }
  await expect(offer([own], { key })).rejects.toMatchObject({ code: 'link-unknown' })
  await expect(offer([own], { key }, asNorth)).rejects.toMatchObject({ code: 'record-signature' })
  await expect(offer([own, forged])).rejects.toMatchObject({ code: 'record-signature' })
  expect(await namesKnownTo(valley)).toEqual(['North', 'Valley'])
  expect(await offer([own, encodeRecord(profile(identity(2)))])).toMatchObject({ joined: true, taken: 1, putOff: 1 })

  await valley.call('leave', { assembly: 'North' })
  await expect(valley.call('receive', { file: joining })).rejects.toMatchObject({ code: 'invitation-refused' })
})

test('a file survives a mail program, and one that is damaged is refused and never misread', () => {
  const [sender, reader] = [1, 2].map(identity)
  const file = writeEnvelope(sender, [{ key: reader.key }], { cover, records: [new Uint8Array(70_000).fill(32)] })
  const opened = openEnvelope(reader, file)
  expect(opened.records[0]).toHaveLength(70_000)
  expect(openEnvelope(reader, `\ufeffDear Ann,\r\n${file.replaceAll('\n', ' \r\n')}Yours`)).toEqual(opened)
  expect(() => openEnvelope(reader, file.replace('FILE 2', 'FILE 3'))).toThrow('newer program')
  const small = writeEnvelope(sender, [{ key: reader.key }], { cover, records: [] })
  const property = fc.property(fc.nat(small.length - 2), fc.boolean(), (at, isCut) => {
    fc.pre(/[a-z]/.test(small[at]))
    const damaged = small.slice(0, at) + (isCut ? '' : small[at].toUpperCase() + small.slice(at + 1))
    expect(() => openEnvelope(reader, damaged)).toThrow('damaged or cut short')
  })
  fc.assert(property, { seed: 20262, numRuns: 200 })
})

test('a restored node signs again only when its own file has been answered', async () => {
  const [valley, north] = await Promise.all([offline('Valley'), offline('North')])
  await askToJoin(north, valley)
  await followTurns([north, valley])
  const { backup } = await north.call('backup', { passphrase: 'long enough' })
  await north.call('set', { seats: 5 })
  await pass(north, valley)
  const stale = await fileFrom(valley)

  const restored = await open()
  await restored.call('restore', { backup, passphrase: 'long enough' })
  await restored.start({ offline: true })
  await restored.call('receive', { file: stale })
  expect((await status(restored)).catchingUp).toEqual(['Valley'])
  expect(await followTurns([restored, valley])).toHaveLength(2)
  expect(await status(restored)).toMatchObject({ catchingUp: null, self: { seats: 5 }, proofs: [] })
})

test('a restored node waits for all who could open its files, and one from before the restore is refused', async () => {
  const [valley, north, south] = await Promise.all(['Valley', 'North', 'South'].map((name) => offline(name)))
  for (const child of [north, south]) await askToJoin(child, valley)
  await followTurns([north, south, valley])
  const { backup } = await south.call('backup', { passphrase: 'long enough' })
  await south.call('set', { seats: 5 })
  await pass(south, north)
  await south.call('set', { seats: 6 })
  const unopened = await fileFrom(south)

  const restored = await open()
  await restored.call('restore', { backup, passphrase: 'long enough' })
  await restored.start({ offline: true })
  await followTurns([restored, valley])
  expect((await status(restored)).catchingUp).toEqual(['North'])
  expect(await turnsOf(restored)).toEqual(['Valley theirs'])
  await pass(valley, north)
  await followTurns([restored, valley, north])
  expect(await status(restored)).toMatchObject({ catchingUp: null, self: { seats: 5 } })

  await restored.call('set', { seats: 7 })
  await expect(valley.call('receive', { file: unopened })).rejects.toThrow('written before South was restored')
  await followTurns([restored, valley, north])
  for (const node of [restored, valley, north]) expect((await status(node)).proofs).toEqual([])
})

test('a node whose store has gone back in time learns so from a file, before it signs', async () => {
  const store = join(scratch(), 'store')
  const [valley, north] = await Promise.all([offline('Valley'), open(store)])
  await north.call('init', { name: 'North', seats: 2 })
  await north.start({ offline: true })
  await askToJoin(north, valley)
  await followTurns([north, valley])
  cpSync(store, `${store}-old`, { recursive: true })
  for (const seats of [3, 4, 5]) await north.call('set', { seats })
  await pass(north, valley)
  await north.close()

  const old = await open(`${store}-old`)
  await old.start({ offline: true })
  await pass(valley, old)
  await expect(old.call('set', { seats: 9 })).rejects.toMatchObject({ code: 'catching-up' })
  await followTurns([old, valley])
  expect(await status(old)).toMatchObject({ catchingUp: null, self: { seats: 5 }, proofs: [] })
})

test('by the command, an offline node invites, and a stopped one joins and sends', async () => {
  const [valley, north] = await Promise.all([NodeProcess.create('Valley', 2), NodeProcess.create('North', 2)])
  await valley.start('--offline')
  const { invite, reach } = await valley.call('invite', {})
  expect([reach, (await valley.status()).self.addresses]).toEqual(['file', []])
  expect((await north.run('join', invite, '--by-file')).stdout).toMatch(
    /your turn to send.*\n.*assembly send --out FILE/,
  )
  const out = join(north.folder, 'file.txt')
  expect(await north.json('send', '--out', out)).toMatchObject({ to: [{ name: 'Valley' }], out })
  expect(readFileSync(out, 'utf8')).toMatch(/^-----BEGIN/)
  expect((await valley.run('receive', out)).stdout).toMatch(/now your child.*your turn to send a file to North/s)
})
