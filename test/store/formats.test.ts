import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { Reader } from '../../src/node/store/byte-streams.js'
import { makePerson } from '../../src/roster/people/person.js'
import { expectNorthWhole } from '../release/support.js'
import { root, scratch } from '../support/command.js'
import { people } from '../support/nodes.js'
import { answersOf, draw, open, using } from './support.js'

const released = (name) => join(root, 'test/fixtures/v1', name)
const whole = (pieces) => new Reader(pieces).take(Number.POSITIVE_INFINITY)

async function withLevel(dir, use) {
  const level = new Level(join(dir, 'store'), { valueEncoding: 'hex' })
  await level.open()
  return use(level).finally(() => level.close())
}

const pairsIn = (dir) => withLevel(dir, async (level) => Object.fromEntries(await level.iterator().all()))

/** Opens the store in a process that is killed as soon as so many writes are on the disk. */
function openUntilKilled(dir, writes) {
  const script = `
    import { Level } from 'level'
    import { openNode } from '${pathToFileURL(join(root, 'dist/server/laptop.js'))}'
    const { batch } = Level.prototype
    let left = ${writes}
    Level.prototype.batch = async function (...given) {
      await batch.apply(this, given)
      if (--left === 0) process.kill(process.pid, 'SIGKILL')
    }
    await openNode(${JSON.stringify(dir)})`
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: root }).signal
}

test.each([
  ['before', 1, '31'],
  ['after', 2, '32'],
])('a store of version 1 is whole after a kill just %s its version changes', async (when, writes, version) => {
  const [dir, reference] = [scratch(), scratch()]
  for (const each of [dir, reference]) cpSync(released('north'), each, { recursive: true })
  expect(openUntilKilled(dir, writes)).toBe('SIGKILL')
  const left = await pairsIn(dir)
  expect(left).toMatchObject({ version, 'value/length': expect.any(String) })
  if (when === 'before') expect(left).toMatchObject(await pairsIn(reference))
  await using(dir, async ({ call }) => {
    await expectNorthWhole({ call })
    expect(await call('status', {})).toMatchObject({ catchingUp: null, problems: [] })
  })
  expect(await pairsIn(dir)).not.toHaveProperty('roster')
})

test('a store of version 1 with a changed record is not migrated, and a repair leaves that record out', async () => {
  const dir = scratch()
  cpSync(released('north'), dir, { recursive: true })
  const key = 'record/000000000009'
  // The id does not cover the signature.
  await withLevel(dir, async (level) => {
    const text = Buffer.from(await level.get(key), 'hex').toString('latin1')
    const changed = text.replace(/(?<="signature":")./, (digit) => (digit === '0' ? '1' : '0'))
    await level.put(key, Buffer.from(changed, 'latin1').toString('hex'))
  })
  const before = await pairsIn(dir)
  await expect(using(dir, answersOf)).rejects.toThrow('damaged: record 10 does not match its id or its signature')
  expect(await pairsIn(dir)).toEqual(before)
  const { salvage } = await import('../../src/node/store/salvage.js')
  const { diskAt } = await import('../../src/server/disk/disk.js')
  expect(await salvage(diskAt(join(dir, 'store')))).toMatchObject({ lost: 1 })
})

test('a backup of several chunks restores, also over a damaged store, and one that is cut short restores nothing', async () => {
  const [dir, passphrase] = [scratch(), 'long enough']
  const { backup, expected } = await using(dir, async (node) => {
    await node.call('init', { name: 'Club', seats: 2 })
    await node.call('importMembers', { people: people('c', 900).map(makePerson) })
    await node.start({ listen: [] })
    await draw(node)
    const { transcript } = await node.call('export', {})
    expect(Buffer.from(await whole((await node.files.export()).pieces)).toString()).toBe(transcript)
    return { backup: await whole(await node.files.backup(passphrase)), expected: await answersOf(node) }
  })
  const twoChunks = backup.indexOf(0x0a) + 1 + 2 * (65_536 + 16)
  expect(backup.length).toBeGreaterThan(twoChunks)
  const empty = await open(scratch())
  await expect(empty.files.restore([backup.subarray(0, twoChunks)], passphrase)).rejects.toThrow('damaged or cut short')
  expect((await empty.call('status', {})).self).toBeNull()

  await withLevel(dir, (level) => level.del('value/identity'))
  const damaged = await open(dir)
  await expect(answersOf(damaged)).rejects.toThrow('damaged: its identity is missing')
  await damaged.files.restore([backup.subarray(0, 7), backup.subarray(7)], passphrase)
  expect(await answersOf(damaged)).toEqual(expected)
})
