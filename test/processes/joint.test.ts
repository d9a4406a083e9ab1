import { join } from 'node:path'
import { expect, test } from 'vitest'
import { eventually, json } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'

const pair = (...flags) =>
  Promise.all(
    ['North', 'South'].map(async (name) => (await NodeProcess.create(name, 3, people(name[0], 6))).start(...flags)),
  )

test('two programs form a joint assembly and draw it, and one backup brings back both of the host’s', async () => {
  const [north, south] = await pair()
  const { invite } = await north.json('federate', '--name', 'Valley', '--seats', '2')
  expect(await south.call('join', { target: invite })).toMatchObject({ status: 'linked', parent: { name: 'Valley' } })
  await north.until('it knows South', ({ assemblies }) => assemblies.length === 3)
  const [backup, env] = [join(north.folder, 'backup'), { ASSEMBLY_PASSPHRASE: 'long enough' }]
  await json(['backup', '--out', backup, '--dir', north.dir], { env })
  await north.call('convene', {})
  expect((await south.inPhase('enrolling')).round.keepers).toEqual(['North', 'South'])
  await south.call('consent', {})
  await Promise.all([north.inPhase('drawn'), south.inPhase('drawn')])
  const result = await eventually('Valley has its result', () => north.call('result', { as: 'Valley' }).catch(() => {}))
  expect(result).toMatchObject({ name: 'Valley', population: 12 })
  await expect(north.call('status', { as: 'Nobody' })).rejects.toThrow('not one of the assemblies that run here')
  await Promise.all([north.stop(), south.stop()])

  const again = await new NodeProcess('North').start()
  await json(['restore', backup, '--dir', again.dir], { env })
  expect((await again.status()).catchingUp).toEqual(['South'])
  await south.start()
  expect((await again.inPhase('drawn')).proofs).toEqual([])
  await again.stop()
  expect((await again.json('result', '--as', 'Valley')).seed).toBe(result.seed)
})

test('a joint assembly is joined and drawn by file, with no network', async () => {
  const [north, south] = await Promise.all(
    ['North', 'South'].map((name) => NodeProcess.create(name, 3, people(name[0], 6))),
  )
  const { startNode } = await import('../../dist/index.js')
  const [host, guest] = await Promise.all([north, south].map(({ dir }) => startNode({ dir, offline: true })))
  const carry = async (from, to) => to.call('receive', { file: (await from.call('send', {})).file })
  try {
    const { invite } = await host.call('federate', { name: 'Valley', seats: 2 })
    await guest.call('join', { target: invite, byFile: true })
    await carry(guest, host)
    await host.call('convene', {})
    await carry(host, guest)
    await guest.call('consent', {})
    for (let turn = 0; turn < 2; turn++) await carry(guest, host).then(() => carry(host, guest))
    expect(await host.call('result', { as: 'Valley' })).toMatchObject({ name: 'Valley', population: 12 })
  } finally {
    await Promise.all([host.close(), guest.close()])
  }
})
