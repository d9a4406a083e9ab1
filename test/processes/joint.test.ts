import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { audit, startNode } from '../../dist/index.js'
import { makePerson } from '../../src/roster/people/person.js'
import { readSpare } from '../../src/server/disk/spare.js'
import { eventually, json, scratch } from '../support/command.js'
import { filesUnder } from '../support/disk.js'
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
  await eventually('Valley has caught up', async () => !(await again.call('status', { as: 'Valley' })).catchingUp)
  await again.stop()
  const { seed, members } = await again.json('result', '--as', 'Valley')
  expect(seed).toBe(result.seed)

  // The host gives up the seats of its own people at once, even while stopped, and can only ask for South's.
  const [ours, theirs] = ['North', 'South'].map((name) => members.find(({ owner }) => owner === name))
  const { vacated } = await again.json('vacate', ours.ticket, '--as', 'Valley', '--reason', 'silent')
  expect(vacated).toMatchObject({ asked: null, replacedBy: [{ name: expect.stringMatching(/^ZqN/) }] })
  const declined = [vacated.replacedBy[0].ticket, theirs.ticket, '--status', 'declined', '--as', 'Valley']
  expect(await again.json('answer', ...declined)).toMatchObject({ joined: [{ owner: 'North' }] })
  const after = await again.json('result', '--as', 'Valley')
  expect(after.left.map(({ reason }) => reason).sort()).toEqual(['declined', 'silent'])
  expect(after.members.filter(({ askedOf }) => askedOf)).toMatchObject([{ ticket: theirs.ticket, askedOf: 'South' }])
})

const passphrase = 'long enough'

/** A program in this process, on loopback unless it is offline. */
async function program(dir, options) {
  const node = await startNode({ dir, port: 0, listen: ['/ip4/127.0.0.1/tcp/0'], ...options })
  onTestFinished(node.close)
  const status = (as = undefined) => node.call('status', { as })
  const until = (what, isDone) => eventually(what, async () => isDone(await status()))
  const names = async () => (await status()).household?.map(({ name }) => name)
  return { ...node, dir, status, until, names }
}

function programs(names, options = {}) {
  return Promise.all(
    names.map(async (name) => program((await NodeProcess.create(name, 3, people(name[0], 6))).dir, options)),
  )
}

const turnOf = async (node) => (await node.status()).reach.turns.map(({ turn }) => turn).join()

/** Sends files for as long as either says that it is its turn, and counts them. */
async function exchange(one, other, afterEach = async (_) => {}) {
  for (let files = 0; ; files++) {
    const [from, to] = (await turnOf(one)) === 'ours' ? [one, other] : [other, one]
    if ((await turnOf(from)) !== 'ours') return files
    await to.call('receive', { file: (await from.call('send', {})).file })
    await afterEach(to)
    if ((await turnOf(to)) === 'consent') await to.call('consent', {})
  }
}

test('a joint assembly is linked and drawn in nine files, and handed over and back with no network', async () => {
  const [north, south] = await programs(['North', 'South'], { offline: true })
  await expect(north.call('federate', { name: 'north', seats: 2 })).rejects.toThrow('a name of its own')
  await north.call('federate', { name: 'Mistake', seats: 2 })
  await north.call('leave', {})
  expect(await north.names()).toBeUndefined()

  const { invite } = await north.call('federate', { name: 'Valley', seats: 2 })
  await south.call('join', { target: invite, byFile: true })
  const conveneOnce = async (to) => {
    if (to === north && (await north.status()).round.phase === 'none') await north.call('convene', {})
  }
  expect(await exchange(south, north, conveneOnce)).toBeLessThanOrEqual(9)
  const result = await north.call('result', { as: 'Valley' })
  expect(result).toMatchObject({ population: 12, awaitingNames: [] })

  const { file } = await north.call('handOver', {})
  await expect(north.call('receive', { file })).rejects.toMatchObject({ code: 'link-unknown' })
  expect(await south.call('receive', { file })).toMatchObject({ runsHere: true })
  // The transcript has gained the succession.
  expect(await south.call('result', { as: 'Valley' })).toEqual({ ...result, fingerprint: expect.any(String) })
  expect((await north.status()).handedOver).toMatchObject([{ name: 'Valley', to: { name: 'South' } }])
  await exchange(south, north)
  expect([await north.names(), await south.names()]).toEqual([undefined, ['South', 'Valley']])

  const back = await south.call('handOver', { assembly: 'Valley', to: 'North' })
  await expect(south.call('receive', { file })).rejects.toThrow('out of date')
  await north.call('receive', { file: back.file })
  await exchange(north, south)
  await expect(south.call('receive', { file })).rejects.toThrow('out of date')
  expect([await north.names(), await south.names()]).toEqual([['North', 'Valley'], undefined])
})

test('a handover leaves one signer, even after an old backup, and keepers and consent follow the new host', async () => {
  let [north, south, east] = await programs(['North', 'South', 'East'])
  await south.call('join', { target: (await north.call('federate', { name: 'Valley', seats: 2 })).invite })
  await east.call('join', { target: (await north.call('invite', { as: 'Valley' })).invite })
  await north.until('it knows all four', ({ assemblies }) => assemblies.length === 4)
  // Enough for Valley's part of the backup to end in another chunk than North's.
  await north.call('importMembers', { as: 'Valley', people: people('v', 800).map(makePerson) })
  const { backup } = await north.call('backup', { passphrase })
  await north.call('convene', {})
  await expect(north.call('handOver', { to: 'South' })).rejects.toMatchObject({ code: 'round-open' })
  await north.call('abandon', {})

  const out = join(scratch(), 'valley.txt')
  await json(['hand-over', '--to', 'South', '--out', out, '--dir', north.dir], {
    env: { ASSEMBLY_PASSPHRASE: passphrase },
  })
  await north.close()
  north = await program(north.dir)
  await expect(north.call('set', { as: 'Valley', seats: 1 })).rejects.toMatchObject({ code: 'link-unknown' })
  await expect(north.call('handOver', { to: 'East' })).rejects.toThrow('already been handed to South')
  const { file } = await north.call('handOver', {})
  await north.close()
  const store = join(north.dir, 'hosted/1/store')
  const secret = readSpare(store).spare.identity.slice(0, 16)
  const holdsKey = () => filesUnder(store).some(({ bytes }) => bytes.includes(secret))
  expect(holdsKey()).toBe(true)
  const alone = await program(join(north.dir, 'hosted/1'), { offline: true })
  await expect(alone.call('set', { seats: 1 })).rejects.toThrow('signs nothing')
  await alone.close()

  north = await program(north.dir)
  await expect(east.call('receive', { file })).rejects.toThrow('made for another assembly')
  await json(['receive', out, '--dir', south.dir])
  expect(await south.call('receive', { file })).toMatchObject({ runsHere: true, taken: 0 })
  await north.until('it has let go', ({ household }) => !household)
  await north.close()
  expect(holdsKey()).toBe(false)

  north = await program(scratch())
  const cut = backup.slice(0, -8)
  await expect(north.call('restore', { backup: cut, passphrase })).rejects.toThrow('cut short')
  expect((await north.status()).self).toBeNull()
  await north.call('restore', { backup, passphrase })
  await north.until('it has caught up, and let go again', ({ household, catchingUp }) => !household && !catchingUp)

  await south.call('convene', { as: 'Valley' })
  for (const each of [north, east]) await each.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await east.call('consent', {})
  await south.until('only North is awaited', ({ round }) => round.awaited.join() === 'North')
  await north.call('consent', {})
  await north.until('it is drawn', ({ round }) => round.phase === 'drawn')
  const report = await audit((await north.call('export', {})).transcript)
  expect(report.keepers.map(({ name }) => name).sort()).toEqual(['East', 'North', 'South'])
  expect(report.assemblies.find(({ name }) => name === 'Valley').population).toBe(818)
  expect(report.account).toContain('Valley is run by the program of South.')
  for (const each of [north, south, east]) expect((await each.status()).proofs).toEqual([])
})
