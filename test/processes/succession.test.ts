// A stolen laptop is its folder, in which the thief goes on running the same program.
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { audit, startNode } from '../../dist/index.js'
import { eventually, json, run, scratch } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'

const passphrase = 'long enough'
const patienceMs = Number(process.env.PATIENCE ?? 90_000)

async function program(dir, options = {}) {
  const node = await startNode({ dir, port: 0, listen: ['/ip4/127.0.0.1/tcp/0'], ...options })
  onTestFinished(node.close)
  const status = (as = undefined) => node.call('status', { as })
  const until = (what, isDone, as = undefined) =>
    eventually(what, async () => isDone(await status(as)), patienceMs).catch(async (cause) => {
      const { catchingUp, notices, problems, round } = await status(as)
      throw new Error(`${cause.message}: ${JSON.stringify({ catchingUp, notices, problems, round })}`)
    })
  const seated = async (as = undefined) => (await node.call('result', { as })).members.map(({ ticket }) => ticket)
  const audited = async () => audit((await node.call('export', {})).transcript)
  return { ...node, dir, status, until, seated, audited }
}

const founded = async (name, options = {}) =>
  program((await NodeProcess.create(name, 3, people(name[0], 12))).dir, options)

async function restored(backup, given = {}, options = {}) {
  const node = await program(scratch(), options)
  await node.call('restore', { backup, passphrase, newKey: true, ...given })
  return node
}

async function draw(convener, others, terms = {}) {
  const { round } = await convener.call('convene', terms)
  for (const each of others) {
    await each.until('it is asked', (now) => now.round.id === round.id && now.round.actions.includes('consent'))
    await each.call('consent', {})
  }
  for (const each of [convener, ...others])
    await each.until('it is drawn', (now) => now.round.id === round.id && now.round.phase === 'drawn')
}

/** North hosts Valley, which is over North and South. They have drawn, and North has a backup from before that. */
async function valley() {
  const [north, south] = await Promise.all([founded('North'), founded('South')])
  await south.call('join', { target: (await north.call('federate', { name: 'Valley', seats: 2 })).invite })
  await north.until('it knows South', ({ assemblies }) => assemblies.length === 3)
  expect((await north.status()).backup).toBe('due')
  const { backup } = await north.call('backup', { passphrase })
  expect((await north.status()).backup).toBe('ready')
  await draw(north, [south])
  return { north, south, backup }
}

const caughtUp = (node, as = undefined) => node.until('it has caught up', ({ catchingUp }) => !catchingUp, as)
const fingerprintOf = async (node) => (await node.status()).sitting.fingerprint
const agree = (one, other) =>
  eventually('they agree', async () => (await fingerprintOf(one)) === (await fingerprintOf(other)), patienceMs)
const codesIn = ({ doubts }) => doubts.map(({ code }) => code).filter((code) => /^key-|cheating/.test(code))

test('a backup from before the last change shuts out a stolen host, and seats, names and links go on', async () => {
  const { north, south } = await valley()
  const [file, env] = [join(scratch(), 'backup'), { ASSEMBLY_PASSPHRASE: passphrase }]
  expect(await json(['backup', '--out', file, '--dir', north.dir], { env })).toMatchObject({ backup: 'ready' })
  await north.call('vacate', { person: (await north.seated())[0] })
  await agree(north, south)
  const [seats, { key }] = [await north.seated(), (await north.status()).self]
  const { invite: oldInvitation } = await north.call('invite', { as: 'Valley', byFile: true })
  await north.close()

  // The thief gives up seats and convenes with the network off, so as to be first when it comes back.
  let thief = await program(north.dir, { offline: true })
  await thief.call('vacate', { person: seats[1] })
  await thief.call('convene', {})
  const { file: news } = await thief.call('send', { to: 'South' })
  await thief.close()

  const dir = scratch()
  const { stdout } = await run(['restore', file, '--new-key', '--dir', dir], { env })
  expect(stdout).toContain('make a new backup')
  const heir = await program(dir)
  for (const as of ['North', 'Valley']) await caughtUp(heir, as)
  expect(await heir.status()).toMatchObject({ self: { key }, backup: 'due', problems: [], proofs: [] })
  expect(await heir.seated()).toEqual(seats)
  await agree(heir, south)

  await expect(south.call('receive', { file: news })).rejects.toMatchObject({ code: 'key-replaced' })
  await expect(south.call('join', { target: oldInvitation })).rejects.toThrow()
  const { file: answer } = await south.call('send', { to: 'Valley' })
  thief = await program(north.dir)
  await thief.until('it learns that it is shut out', ({ problems }) => problems.join().includes('no longer works'))
  await expect(thief.call('receive', { file: answer })).rejects.toThrow()
  await expect(thief.call('vacate', { person: seats[2] })).rejects.toMatchObject({ code: 'key-replaced' })
  expect((await south.status()).round.phase).toBe('drawn')

  // A new card reaches the successor, and not the thief.
  const delegate = (await heir.call('result', { as: 'Valley' })).members.find(({ owner }) => owner === 'South')
  await south.call('vacate', { person: delegate.ticket })
  await eventually('Valley has both names', async () => {
    const { members } = await heir.call('result', { as: 'Valley' })
    return members.every(({ name, ticket }) => name && ticket !== delegate.ticket)
  })
  await heir.call('vacate', { person: seats[2] })
  await agree(heir, south)
  const report = await south.audited()
  expect([report.ok, codesIn(report)]).toEqual([true, []])
  expect(report.assemblies.find(({ name }) => name === 'North').seated).toEqual((await heir.seated()).sort())
  expect(report.assemblies.find(({ name }) => name === 'North').seated).toContain(seats[1])
  expect(report.events.join()).toContain('Valley has replaced its key once')

  const east = await founded('East')
  await east.call('join', { target: (await heir.call('invite', { as: 'Valley' })).invite })
  for (const each of [heir, south, east]) await each.until('it knows all', ({ assemblies }) => assemblies.length === 4)
  await draw(heir, [south, east])
  expect(await east.audited()).toMatchObject({ ok: true, keepers: { length: 3 } })
})

test('a thief who is online and has convened gains no seat, and the key can be replaced again', async () => {
  const { north: thief, south, backup } = await valley()
  const seats = await thief.seated()
  await expect(thief.call('handOver', {})).rejects.toMatchObject({ code: 'passphrase-needed' })
  await expect(thief.call('handOver', { passphrase: 'a wrong guess' })).rejects.toThrow('not the passphrase')
  const own = await thief.call('backup', { passphrase: 'the thief’s own' })
  expect((await thief.status()).backup).toBe('other-passphrase')
  await expect(restored(own.backup, { passphrase: 'the thief’s own' })).rejects.toThrow('cannot replace the key')
  await thief.call('convene', {})
  await south.until('it is asked', ({ round }) => round.actions.includes('consent'))

  const heir = await restored(backup)
  for (const as of ['North', 'Valley']) await caughtUp(heir, as)
  expect((await heir.status()).round).toMatchObject({ phase: 'abandoned', reason: { code: 'key-replaced' } })
  await south.until('it is no longer asked', ({ round }) => !round.actions.includes('consent'))
  expect(await heir.seated()).toEqual(seats)
  await thief.close()

  const second = await heir.call('backup', { passphrase: 'another passphrase' })
  await heir.close()
  const late = await restored(backup)
  await late.until('it learns that the backup is spent', ({ problems }) => problems.join().includes('no longer works'))
  await late.close()
  const third = await restored(second.backup, { passphrase: 'another passphrase' })
  for (const as of ['North', 'Valley']) await caughtUp(third, as)
  await draw(third, [south])
  const report = await south.audited()
  expect([report.ok, codesIn(report)]).toEqual([true, []])
  expect(report.events.join()).toContain('North has replaced its key 2 times')
})

test('an organiser who restores with nobody listening, to take a replacement back, leaves a doubt', async () => {
  const { north, south } = await valley()
  const { backup } = await north.call('backup', { passphrase })
  const [friend] = await north.seated()
  await north.call('vacate', { person: friend })
  await agree(north, south)
  await north.close()

  let again = await restored(backup, {}, { offline: true })
  expect((await again.call('resume', {})).notices.join()).toContain('If you stop waiting')
  await again.call('resume', {})
  await caughtUp(again)
  expect(await again.seated()).toContain(friend)
  expect(codesIn(await again.audited())).toContain('key-unheard')
  await again.close()

  again = await program(again.dir)
  await south.until('it has heard', ({ notices }) => notices.join().includes('has taken it back'))
  await agree(again, south)
  expect(codesIn(await again.audited())).toContain('key-disowned')
})

test('after a handover the old host’s key is dead, and its old backup cannot take the assembly back', async () => {
  const { north, south, backup } = await valley()
  const before = await north.call('result', { as: 'Valley' })
  const [out, env] = [join(scratch(), 'valley.txt'), { ASSEMBLY_PASSPHRASE: passphrase }]
  await json(['hand-over', '--out', out, '--dir', north.dir], { env })
  await json(['receive', out, '--dir', south.dir])
  await north.until('it has let go', ({ household }) => !household)
  expect(await south.seated('Valley')).toEqual(before.members.map(({ ticket }) => ticket))
  await north.close()

  const heir = await restored(backup)
  await heir.until('it has caught up without Valley', ({ household, catchingUp }) => !household && !catchingUp)
  await agree(heir, south)
  const report = await heir.audited()
  expect([report.ok, codesIn(report)]).toEqual([true, []])
  expect((await south.status('Valley')).problems).toEqual([])
})

test('by file, the key is replaced after one answer, and a parent with a new key can be joined', async () => {
  const offline = { offline: true }
  const [north, south] = await Promise.all([founded('North', offline), founded('South', offline)])
  const post = async (from, to) => to.call('receive', { file: (await from.call('send', {})).file })
  await south.call('join', { target: (await north.call('invite', {})).invite, byFile: true })
  await post(south, north)
  const { backup } = await north.call('backup', { passphrase })
  await post(north, south)

  const heir = await restored(backup, {}, offline)
  await post(heir, south)
  await post(south, heir)
  await caughtUp(heir)
  await post(heir, south)
  await expect(post(north, south)).rejects.toMatchObject({ code: 'key-replaced' })
  await expect(post(south, north)).rejects.toThrow('does not open with the key on this device')

  const east = await founded('East', offline)
  await east.call('join', { target: (await heir.call('invite', {})).invite, byFile: true })
  expect(await post(east, heir)).toMatchObject({ joined: true })
  await east.call('receive', { file: (await heir.call('send', { to: 'East' })).file })
  expect((await east.status()).assemblies).toHaveLength(3)
})

test('a thief who cuts the only link cannot make the successor lose the draw since its backup', async () => {
  const [parent, thief] = await Promise.all([founded('Valley'), founded('North')])
  await thief.call('join', { target: (await parent.call('invite', {})).invite })
  const { backup } = await thief.call('backup', { passphrase })
  await draw(parent, [thief])
  const seats = await thief.seated()
  await thief.call('leave', {})
  await parent.until('it is alone', ({ assemblies, pending }) => assemblies.length + pending.length === 1)
  await thief.close()

  const heir = await restored(backup)
  await caughtUp(heir)
  expect(await heir.seated()).toEqual(seats)
  await heir.call('join', { target: (await parent.call('invite', {})).invite })
  await agree(heir, parent)
  expect(codesIn(await parent.audited())).toEqual([])
})
