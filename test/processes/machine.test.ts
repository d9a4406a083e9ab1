// What the machine can do to a running node.
import { execFileSync, spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { main, write } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'

test('a node whose disk is full says so, still makes a backup, and goes on by itself', async () => {
  const node = await (await NodeProcess.create('North', 2, people('n', 3))).start()
  const passphrase = ['--passphrase-file', write(node.folder, 'passphrase', 'a long enough phrase')]
  const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${node.process.child.pid}`, `--fsize=${bytes}:`])
  const importMore = () => node.call('importMembers', { people: people('m', 400).map(makePerson) })
  // Half of the write fits.
  limitFiles(20_000)
  const refusal = /the disk is full\. Free some space/
  await expect(importMore()).rejects.toMatchObject({
    code: 'store-unwritable',
    message: expect.stringMatching(refusal),
  })
  const stalled = { self: { members: 3 }, assemblies: [{ members: 3 }], problems: [expect.stringMatching(refusal)] }
  expect(await node.status()).toMatchObject(stalled)
  const backup = join(node.folder, 'north.backup')
  await node.json('backup', '--out', backup, ...passphrase)
  expect(statSync(backup).size).toBeGreaterThan(1000)

  limitFiles('unlimited')
  await node.until('it goes on', ({ problems, running }) => running && problems.length === 0)
  await importMore()
  await node.stop('SIGKILL')
  const whileFull = spawnSync('prlimit', ['--fsize=0', process.execPath, main, 'status', '--json', '--dir', node.dir])
  expect(JSON.parse(whileFull.stdout)).toMatchObject({
    self: { members: 400 },
    problems: [expect.stringMatching(refusal)],
  })

  const restored = await new NodeProcess('North').start()
  expect(await restored.json('restore', backup, ...passphrase)).toMatchObject({ name: 'North', members: 3 })
})

test('a command says that the node is suspended, whether that happened before it or during it', async () => {
  const node = await (await NodeProcess.create('North', 2)).start()
  const { child } = node.process
  child.kill('SIGSTOP')
  const advice = `is suspended, as by Ctrl-Z. Type \`fg\` in its window, or run \`kill -CONT ${child.pid}\`.`
  const [status, start] = await Promise.all([
    node.run('status'),
    node.run('start'),
    expect(node.call('set', { seats: 3 })).rejects.toThrow(`${advice} It may carry out this command when it wakes.`),
  ])
  for (const each of [status, start]) expect(each).toMatchObject({ code: 1, stderr: expect.stringContaining(advice) })
  child.kill('SIGCONT')
  expect((await node.status()).running).toBe(true)
})
