import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { storeVersion } from '../../src/node/store/layout.js'
import { Store } from '../../src/node/store/store.js'
import { diskAt } from '../../src/server/disk/disk.js'
import { json, run, write } from '../support/command.js'
import { NodeProcess, valley } from '../support/nodes.js'

/** What a stopped node holds. */
async function contentsOf({ dir }) {
  const store = await Store.open(diskAt(join(dir, 'store')))
  const { identity, records } = await store.contents()
  const parsed = []
  for await (const { bytes } of records) parsed.push(JSON.parse(Buffer.from(bytes).toString()))
  await store.close()
  return { identity, records: parsed }
}

const awaits =
  (phase, ...names) =>
  ({ round }) =>
    round.phase === phase && round.awaited.join() === names.join()

/** Leaves North stopped after its lock and before its reveal, South stopped, and the parent running with every other lock. */
async function untilNorthHasLocked({ parent, north, south }, ...flags) {
  await parent.json('convene')
  await Promise.all([north, south].map((node) => node.inPhase('enrolling')))
  // With no convener to plan it, the round stops once the two have matched their rosters.
  await parent.stop()
  await Promise.all([north, south].map((node) => node.json('consent')))
  for (const node of [north, south]) await node.until('both have enrolled', awaits('planning', 'Valley'))
  await south.stop()
  await parent.start(...flags)
  await parent.until('North has locked', awaits('locking', 'South'))
  await north.stop('SIGKILL')
}

test('a keeper that stops for good after its lock is recovered, to the seed that its reveal would have given', async () => {
  const federation = await valley('--grace', '0.2')
  const { parent, north, south } = federation
  await untilNorthHasLocked(federation, '--grace', '0.2')
  const before = await contentsOf(north)
  await south.start('--grace', '0.2')
  await Promise.all([parent.inPhase('drawn'), south.inPhase('drawn')])
  const recovered = await parent.export()
  const audited = await json(['audit', recovered.path])
  expect(audited.steps.find(({ title }) => title === 'Secrets').detail).toContain('recovered from the escrow: North')
  expect(before.records.filter(({ kind }) => kind === 'reveal')).toEqual([])

  // North's own reveal, made from its stored key with no network, replaces the recovered shares in the transcript.
  const { entropyFor } = await import('../../src/node/rules/actor.js')
  const { secretOf } = await import('../../src/core/crypto/escrow.js')
  const { identityFrom } = await import('../../src/core/crypto/signature.js')
  const { signRecord } = await import('../../src/core/records/signing.js')
  const identity = identityFrom(Buffer.from(before.identity, 'hex'))
  const transcript = JSON.parse(recovered.text)
  const [charter] = transcript.records
  const { round, locks } = transcript.records.find(({ kind }) => kind === 'reveal')
  const reveal = signRecord(
    identity,
    'reveal',
    {
      round,
      locks,
      secret: secretOf(entropyFor(identity, charter)),
      released: [],
    },
    charter.version,
  )
  const records = [...transcript.records.filter(({ kind }) => kind !== 'recovery'), reveal]
  const revealed = await json([
    'audit',
    write(north.folder, 'revealed.json', JSON.stringify({ ...transcript, records })),
  ])
  expect(revealed).toMatchObject({ ok: true, seed: audited.seed })
  expect(revealed.steps.find(({ title }) => title === 'Secrets').detail).not.toContain('recovered')

  await north.start()
  await north.inPhase('drawn')
  expect((await north.export()).text).toBe((await south.export()).text)
  expect((await parent.json('result')).members.every(({ name }) => name)).toBe(true)
})

test('killing every node at each phase loses nothing, and nobody signs twice', async () => {
  const flags = ['--grace', '3600']
  const { nodes, parent, north, south } = await valley(...flags)
  const killAndRestart = async (...running) => {
    const before = await Promise.all(running.map((node) => node.status()))
    await Promise.all(running.map((node) => node.stop('SIGKILL')))
    const after = await Promise.all(running.map((node) => node.json('status')))
    const essence = ({ round: { id, phase, awaited }, assemblies, self }) => [
      id,
      phase,
      awaited,
      assemblies.length,
      self.members,
    ]
    expect(after.map(essence)).toEqual(before.map(essence))
    await Promise.all(running.map((node) => node.start(...flags)))
  }
  const allSee = (running, ...what) => Promise.all(running.map((node) => node.until(what.join(), awaits(...what))))

  await parent.json('convene')
  await allSee(nodes, 'enrolling', 'North', 'South')
  await killAndRestart(...nodes)

  await parent.stop('SIGKILL')
  await Promise.all([north.json('consent'), south.json('consent')])
  await allSee([north, south], 'planning', 'Valley')
  await killAndRestart(north, south)

  await south.stop('SIGKILL')
  await parent.start(...flags)
  await allSee([parent, north], 'locking', 'South')
  await killAndRestart(parent, north)

  await north.stop('SIGKILL')
  await south.start(...flags)
  await allSee([parent, south], 'revealing', 'North')
  expect(await parent.run('abandon')).toMatchObject({ code: 1, stderr: expect.stringContaining('second roll') })
  await killAndRestart(parent, south)

  await north.start(...flags)
  await allSee(nodes, 'drawn')
  await killAndRestart(...nodes)
  const exported = await Promise.all(nodes.map((node) => node.export()))
  expect(new Set(exported.map(({ text }) => text)).size).toBe(1)
  expect(await json(['audit', exported[0].path])).toMatchObject({ ok: true, attempts: [], warnings: [] })
  for (const node of nodes) expect((await node.status()).proofs).toEqual([])
})

test('a round completes although no more than two nodes are ever online together', async () => {
  const flags = ['--auto-consent', '--grace', '3600']
  const { parent, north, south } = await valley(...flags)
  await south.stop()
  await parent.json('convene')
  await parent.until('North has enrolled', awaits('enrolling', 'South'))
  const swap = async (leaving, coming) => {
    await leaving.stop()
    await coming.start(...flags)
  }
  await swap(north, south)
  await south.until('everyone has consented', ({ round }) => round.isMatching)
  // The two children are not linked, and find each other because their parent is away.
  await swap(parent, north)
  for (const node of [north, south]) await node.until('both have enrolled', awaits('planning', 'Valley'))
  await swap(north, parent)
  await south.until('only North has yet to lock', awaits('locking', 'North'))
  await swap(parent, north)
  await north.until('only Valley has yet to reveal', awaits('revealing', 'Valley'))
  await swap(south, parent)
  await Promise.all([parent.inPhase('drawn'), north.inPhase('drawn')])
  await swap(north, south)
  await south.inPhase('drawn')
  expect((await south.export()).text).toBe((await north.export()).text)
})

test('a round goes on without an absent village, and the audit lists the first attempt', async () => {
  const { parent, north, south } = await valley('--auto-consent')
  await south.stop()
  await parent.json('convene')
  await parent.until('North has enrolled', awaits('enrolling', 'South'))
  expect((await parent.run('status')).stdout).toContain('assembly convene --leave-out "South"')
  await parent.json('abandon')
  await parent.json('convene', '--leave-out', 'South')
  const { round } = await north.inPhase('enrolling', 2)
  expect(round.concerns.map(({ code }) => code)).toEqual(['replaces-attempt', 'leaves-out'])
  await north.json('consent')
  await parent.inPhase('drawn')
  const audited = await json(['audit', (await parent.export()).path])
  expect(audited.attempts).toMatchObject([{ number: 1, reached: 'enrolling', awaited: ['South'] }])
  // With one child left, Valley adds no people, and is no keeper.
  expect(audited).toMatchObject({
    warnings: [],
    doubts: [{ code: 'one-keeper' }, { code: 'left-out', text: 'Round 2 left out South.' }],
  })
  expect((await parent.json('history')).rounds.map(({ phase }) => phase)).toEqual(['abandoned', 'drawn'])
})

test('two charters at once come down to one round', async () => {
  const { nodes, parent, north, south } = await valley('--auto-consent')
  await Promise.all([parent.stop(), south.stop()])
  await north.json('convene')
  await north.stop()
  await south.start('--auto-consent')
  await south.json('convene')
  await Promise.all([parent.start('--auto-consent'), north.start('--auto-consent')])
  const drawn = await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  expect(new Set(drawn.map(({ round }) => round.seed)).size).toBe(1)
  expect((await parent.json('history')).rounds.map(({ number }) => number)).toEqual([1, 1])
})

test('a round whose keepers are lost can be overridden, and the next audit says so', async () => {
  const federation = await valley()
  const { parent } = federation
  await untilNorthHasLocked(federation)
  await parent.json('abandon')
  const alone = ['convene', '--leave-out', 'North', '--leave-out', 'South']
  await parent.json('members', 'add', 'ann@example.org')
  expect(await parent.run(...alone)).toMatchObject({ code: 1, stderr: expect.stringContaining('assembly override') })
  await parent.json('override')
  await parent.json(...alone, '--wait')
  expect((await run(['audit', (await parent.export()).path])).stdout).toContain('!! OVERRIDDEN: Valley')
})

test('a node restored from an old backup catches up before it signs', async () => {
  const federation = await valley('--grace', '3600')
  const { parent, north, south } = federation
  const backup = join(north.folder, 'north.backup')
  const passphrase = ['--passphrase-file', write(north.folder, 'right', 'a long enough phrase\n')]
  await north.json('backup', '--out', backup, ...passphrase)
  expect(readFileSync(backup, 'latin1')).not.toMatch(/North|example\.org/)
  expect(
    [backup, join(north.dir, 'store'), join(north.dir, 'api.json')].map((path) => statSync(path).mode & 0o077),
  ).toEqual([0, 0, 0])
  await untilNorthHasLocked(federation, '--grace', '3600')
  await parent.stop()

  const restored = new NodeProcess('North')
  const wrong = await restored.run(
    'restore',
    backup,
    '--passphrase-file',
    write(north.folder, 'wrong', 'another phrase'),
  )
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('passphrase is wrong') })
  await restored.json('restore', backup, ...passphrase)
  expect(await south.run('restore', backup, ...passphrase)).toMatchObject({ code: 1 })
  await restored.json('members', 'add', 'late@example.org')
  await restored.start('--auto-consent')
  expect((await restored.status()).catchingUp).toEqual(['South', 'Valley'])
  expect(await restored.run('convene')).toMatchObject({ code: 1, stderr: expect.stringContaining('signs nothing') })

  await Promise.all([parent.start('--grace', '3600'), south.start('--grace', '3600')])
  for (const node of [parent, south, restored]) expect((await node.inPhase('drawn')).proofs).toEqual([])
  expect(await restored.json('result')).toMatchObject({ population: 12 })
})

test('a store from a newer program, or a damaged one, is refused by name', async () => {
  const node = await NodeProcess.create('North', 2)
  const alter = async (change) => {
    const level = new Level(join(node.dir, 'store'))
    await level.open()
    await change(level).finally(() => level.close())
  }
  await alter((level) => level.put('version', String(storeVersion + 1)))
  expect(await node.run('status')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`format version ${storeVersion + 1}`),
  })
  await alter((level) => level.batch().put('version', String(storeVersion)).put('entry/000000000000', 'x').write())
  expect(await node.run('status')).toMatchObject({ code: 1, stderr: expect.stringContaining('assembly repair') })
})
