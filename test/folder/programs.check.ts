import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { openMail } from '../../src/node/network/boxes.js'
import { readInvitation, writeInvitation } from '../../src/node/network/invitation.js'
import { eventually, scratch, write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { consent, draw, expectOneDraw, federate, filesIn, Home, seatedIn, untilEmpty } from './programs.js'
import { syncedFolders } from './syncthing.js'

const homesIn = (folder, ...names) => Promise.all(names.map((name) => Home.create(name, folder)))
/** Long enough for every program to look twice. */
const aWhile = () => setTimeout(3000)

async function linked() {
  const folder = join(scratch(), 'shared')
  fs.mkdirSync(folder)
  const homes = await homesIn(folder, 'North', 'South')
  await federate(homes)
  return { folder, homes, north: homes[0], south: homes[1] }
}

const seatsOf = (name, seats) => (status) => status.assemblies.find((each) => each.name === name)?.seats === seats

test('three programs link, draw and replace through three Syncthings, one of which is off for a time', async () => {
  const synced = await syncedFolders(3)
  const homes = await Promise.all(['North', 'South', 'West'].map((name, at) => Home.create(name, synced[at].folder)))
  await federate(homes)
  await synced[2].stop()
  await homes[0].call('convene', {})
  await consent(homes[1])
  expect((await homes[2].status()).round.phase).toBe('none')
  expect(await homes[0].links()).toContain('West unread')
  synced[2].start()
  await consent(homes[2])
  await expectOneDraw(homes)

  const leaver = (await seatedIn(homes[0])).find((email) => !email.startsWith('vjn'))
  await homes[leaver.startsWith('vjs') ? 1 : 2].call('vacate', { person: leaver })
  await eventually('Valley has the replacement', async () => !(await seatedIn(homes[0])).includes(leaver))
  await untilEmpty(synced.map(({ folder }) => folder))
  expect(await homes[0].links()).toEqual(expect.arrayContaining(['South inStep', 'West inStep']))
  for (const { log } of synced) {
    expect(log).toMatch(/Established secure connection/)
    expect(log).not.toMatch(/discovery (server|mechanism)|relay|NAT|https?:\/\/(?!127)|0\.0\.0\.0|\[::\]/)
  }
}, 400_000)

test('keepers finish a round while the host between them is off', async () => {
  const folder = scratch()
  const [north, south, west] = await homesIn(folder, 'North', 'South', 'West')
  await federate([north, south, west])
  await north.call('convene', {})
  await consent(south)
  await consent(west)
  await north.until(
    'it has planned and locked',
    ({ round }) => ['locking', 'revealing', 'drawn'].includes(round.phase) && !round.awaited.includes('North'),
  )
  await north.stop()
  await expectOneDraw([south, west])
})

test('cards pass up through a middle assembly, and a joint assembly that is handed over goes on in the folder', async () => {
  const folder = scratch()
  const [north, south, town] = await Promise.all([
    Home.create('North', folder),
    Home.create('South', folder, 0),
    Home.create('Town', folder),
  ])
  await federate([north, south])
  await town.call('join', { target: (await south.call('invite', {})).invite })
  await north.until('it knows Town', ({ assemblies }) => assemblies.length === 4)
  const leaver = (await draw([north, south, town])).find((email) => email.startsWith('vjt'))

  const { file } = await north.call('handOver', { to: 'South' })
  await south.call('receive', { file })
  await north.until('it has let go', ({ handedOver = [] }) => handedOver.length === 0)
  await town.call('vacate', { person: leaver })
  await eventually('Valley has the replacement', async () => !(await seatedIn(south)).includes(leaver))
  await south.call('set', { as: 'Valley', seats: 3 })
  await north.until('it hears from Valley', seatsOf('Valley', 3))
  await untilEmpty([folder])
})

test('two programs that are never on together link and draw', async () => {
  const folder = scratch()
  const homes = await homesIn(folder, 'North', 'South')
  const { invite } = await homes[0].call('invite', {})
  await homes[0].stop()
  await homes[1].call('join', { target: invite })
  await homes[1].stop()
  const drawn = new Set()
  for (let turn = 0; drawn.size < 2; turn++) {
    expect(turn).toBeLessThan(12)
    const home = await homes[turn % 2].startAgain()
    const waiting = filesIn(folder).join()
    await eventually('it has answered', () => filesIn(folder).join() !== waiting)
    await aWhile()
    const { round } = await home.status()
    if (turn === 0) await home.call('convene', {})
    if (round.actions?.includes('consent')) await home.call('consent', {})
    if (round.phase === 'drawn') drawn.add(home)
    await home.stop()
  }
  for (const home of homes) await home.startAgain()
  await expectOneDraw(homes)
})

test('an idle federation writes nothing, even on a restart, and its files say nothing to an outsider', async () => {
  const { folder, homes, north, south } = await linked()
  await draw(homes)
  await untilEmpty([folder])
  const touched = []
  const watcher = fs.watch(folder, (_, name) => touched.push(name))
  await south.stop()
  await south.startAgain()
  await aWhile()
  watcher.close()
  expect(touched).toEqual([])

  await south.stop()
  await north.call('set', { seats: 3 })
  await aWhile()
  const [name, ...others] = filesIn(folder)
  const bytes = fs.readFileSync(join(folder, name))
  expect([others, bytes.length]).toEqual([[], 2 ** 14 + 96])
  expect(name).toMatch(/^[0-9a-f]{40}\.bin$/)
  // Random bytes have no long run of text, and every value about 64 times.
  expect(bytes.toString('latin1')).not.toMatch(/[ -~]{30}/)
  expect(new Set(bytes).size).toBe(256)
  await north.stop()
  await north.startAgain()
  await aWhile()
  expect(filesIn(folder)).toEqual([name])
})

test('half a file, conflicted copies, replays and whatever strangers leave do no harm', async () => {
  const [ours, theirs] = [scratch(), scratch()]
  const id = (digit) => digit.repeat(40)
  const secret = write(scratch(), 'secret.txt', 'mine')
  for (const folder of [ours, theirs]) {
    write(folder, 'Minutes.docx', 'minutes')
    write(folder, `${id('0')}.bin`, Buffer.alloc(20_000, 7))
    fs.truncateSync(write(folder, `${id('1')}.bin`, ''), 2 ** 33)
    fs.symlinkSync(secret, join(folder, `${id('2')}.bin`))
    execFileSync('mkfifo', [join(folder, `${id('3')}.bin`)])
    fs.mkdirSync(join(folder, `${id('4')}.bin`))
  }
  const strangers = filesIn(ours)
  // A poor sync program: each file comes half, and only then whole, under a conflicted name.
  const carried = new Map()
  const carry = () => {
    for (const [from, to] of [
      [ours, theirs],
      [theirs, ours],
    ])
      for (const name of filesIn(from).filter((each) => /^\w+\.bin$/.test(each) && !strangers.includes(each))) {
        const copy = join(to, name.replace('.bin', " (Ann's conflicted copy 2027-01-02).bin"))
        if (carried.has(name)) continue
        const bytes = fs.existsSync(join(from, name)) && fs.readFileSync(join(from, name))
        if (bytes) carried.set(name, { from, to, copy, bytes, step: 0 })
      }
    for (const [name, each] of carried) {
      const { from, copy, bytes, step } = each
      if (step === 0) fs.writeFileSync(copy, bytes.subarray(0, bytes.length / 2))
      if (step === 1) fs.writeFileSync(copy, bytes)
      if (step > 1 && !fs.existsSync(join(from, name))) fs.rmSync(copy, { force: true })
      each.step++
    }
  }
  const timer = setInterval(carry, 1100)
  const homes = await Promise.all([Home.create('North', ours), Home.create('South', theirs)])
  try {
    await federate(homes)
    await draw(homes)
    await untilEmpty([ours, theirs], strangers)
    const before = await Promise.all(homes.map((home) => home.status()))
    // Every file that there ever was comes back, the newest first, on both sides.
    for (const [name, { bytes }] of [...carried].reverse())
      for (const folder of [ours, theirs]) write(folder, name.replace('.bin', '.sync-conflict-20270102.bin'), bytes)
    await aWhile()
    // Each has removed its own, and the sync program passes that on.
    for (const [name, { from, to }] of carried) {
      const replayed = name.replace('.bin', '.sync-conflict-20270102.bin')
      expect(fs.existsSync(join(from, replayed))).toBe(false)
      fs.rmSync(join(to, replayed), { force: true })
    }
    await untilEmpty([ours, theirs], strangers)
    expect(await Promise.all(homes.map((home) => home.status()))).toEqual(before)
    await homes[1].call('set', { seats: 3 })
    await homes[0].until('news still comes', seatsOf('South', 3))
  } finally {
    clearInterval(timer)
  }
  expect(filesIn(ours)).toEqual(expect.arrayContaining(strangers))
  expect(fs.readFileSync(secret, 'utf8')).toBe('mine')
}, 300_000)

test('a file of ours that is spoilt or deleted is written again', async () => {
  const { folder, north, south } = await linked()
  await untilEmpty([folder])
  await north.stop()
  await south.call('set', { seats: 3 })
  for (const harm of [(path) => fs.truncateSync(path, 500), fs.rmSync]) {
    const name = await eventually('there is a file', () => filesIn(folder).find((each) => each.endsWith('.bin')))
    harm(join(folder, name))
    await eventually('there is another', () => filesIn(folder).length === 1 && filesIn(folder)[0] !== name)
  }
  await (await north.startAgain()).until('it has the news', seatsOf('South', 3))
})

test('a folder that is gone is not made again, nor is the empty place that it leaves written to', async () => {
  const { folder, north, south } = await linked()
  fs.renameSync(folder, `${folder}-away`)
  await south.call('set', { seats: 3 })
  await south.until('it says so', ({ problems }) => problems.join().includes('is not there'))
  expect(fs.existsSync(folder)).toBe(false)
  fs.mkdirSync(folder)
  await south.stop()
  await (await south.open()).start({ folder })
  await south.until('it says so again', ({ problems }) => problems.join().includes('is not there'))
  expect(fs.readdirSync(folder)).toEqual([])
  fs.rmdirSync(folder)
  // A drive may come back under another number.
  fs.cpSync(`${folder}-away`, folder, { recursive: true })
  await north.until('the news has come', seatsOf('South', 3))
  await south.until('all is well', ({ problems }) => problems.length === 0)

  await expect(south.call('folder', { path: join(folder, 'none') })).rejects.toThrow('There is no folder')
  await expect(south.call('folder', { path: join(south.dir, '..') })).rejects.toThrow('must never be shared')
  await north.stop()
  await south.call('set', { seats: 4 })
  await south.call('folder', { path: null })
  await (await north.open()).call('folder', { path: null })
  expect(fs.readdirSync(folder)).toEqual([])
})

test('a stranger in the folder cannot join and gets no answer, and a used invitation is refused in words', async () => {
  const folder = scratch()
  const [north, south, west, rogue] = await homesIn(folder, 'North', 'South', 'West', 'Rogue')
  const { invite } = await north.call('invite', {})
  await rogue.call('join', { target: writeInvitation({ ...readInvitation(invite), token: '0'.repeat(32) }) })
  await eventually('it has asked', () => filesIn(folder).some((name) => name.endsWith('.bin')))
  await rogue.stop()
  const asked = filesIn(folder)
  await aWhile()
  expect([filesIn(folder), (await north.status()).assemblies.length]).toEqual([asked, 1])

  await south.call('join', { target: invite })
  await south.until('it has joined', ({ assemblies }) => assemblies.length === 2)
  await west.call('join', { target: invite })
  await expect.poll(() => west.links(), { timeout: 60_000 }).toEqual(['North refused'])
  expect((await west.status()).assemblies).toHaveLength(1)

  // A member that pastes one which it was to pass on does not use it up.
  const next = (await north.call('invite', {})).invite
  await south.call('join', { target: next })
  await untilEmpty([folder], asked)
  await west.call('join', { target: next })
  await north.until('it has both', ({ assemblies }) => assemblies.length === 3)

  await south.call('leave', {})
  await north.until('it has heard', ({ assemblies }) => assemblies.length === 2)
  await north.call('leave', { assembly: 'West' })
  await west.until('it has heard', ({ assemblies, pending }) => assemblies.length + pending.length === 1)
  await untilEmpty([folder], asked)
})

test('someone who is erased leaves the folder, even if nobody has read it and their node is stopped', async () => {
  const { folder, homes, north, south } = await linked()
  const leaver = (await draw(homes)).find((email) => email.startsWith('vjs'))
  await untilEmpty([folder])
  const reader = { nodes: north.nodes.map(({ core }) => ({ core })), mailIn: north.mailIn }
  const cards = () => JSON.stringify(reader.mailIn(folder).map((box) => openMail(reader.nodes[1].core.identity, box)))
  await north.stop()
  await south.call('vacate', { person: leaver })
  const [erased] = await eventually('the new card waits in the folder', () => /vjs\d+q@example\.org/.exec(cards()))
  await south.stop()
  expect(cards()).toContain(erased)
  const [name] = filesIn(folder)
  fs.copyFileSync(join(folder, name), join(folder, name.replace('.bin', ' (conflicted copy).bin')))

  await (await south.open()).call('removeMembers', { people: [erased] })
  await south.stop()
  expect(filesIn(folder)).toHaveLength(1)
  expect(cards()).not.toContain(erased)
})

test("an erased card leaves a middle assembly's file once that program runs again", async () => {
  const folder = scratch()
  const homes = [await Home.create('Region', folder, 0), await Home.create('Valley', folder, 0)]
  homes.push(await Home.create('South', folder, 8))
  const [region, valley, south] = homes
  await valley.call('join', { target: (await region.call('invite', {})).invite })
  await south.call('join', { target: (await valley.call('invite', {})).invite })
  for (const home of homes) await home.until('it knows everyone', ({ assemblies }) => assemblies.length === 3)
  await region.call('convene', {})
  for (const home of [valley, south]) await consent(home)
  await expectOneDraw(homes)
  await untilEmpty([folder])
  const seated = async () => (await south.call('result', {})).members.map(({ email }) => email)
  const before = await seated()
  const { core } = region.nodes[0]
  const cards = () =>
    JSON.stringify(region.mailIn.call({ nodes: [{ core }] }, folder).map((box) => openMail(core.identity, box)))
  await region.stop()
  await south.call('vacate', { person: before[0] })
  const erased = (await seated()).find((email) => !before.includes(email))
  await eventually('Valley has passed the new card on', () => cards().includes(erased))
  await valley.stop()

  await south.call('removeMembers', { people: [erased] })
  await valley.startAgain()
  await eventually('the card has gone', () => cards().includes('"unnamed":["') && !cards().includes(erased))
})

test('a restored program catches up through the folder, and clears away what its lost laptop left', async () => {
  const { folder, north, south } = await linked()
  const { backup } = await south.call('backup', { passphrase: 'long enough' })
  await south.call('set', { seats: 5 })
  await north.until('it has heard', seatsOf('South', 5))
  await north.stop()
  await south.call('set', { seats: 6 })
  await south.stop()
  const restored = await new Home().open()
  await restored.call('restore', { backup, passphrase: 'long enough' })
  const left = filesIn(folder)
  await restored.start({ folder })
  await eventually(
    'its old file has gone',
    () => filesIn(folder).filter((name) => left.includes(name)).length < left.length,
  )
  await north.startAgain()
  await restored.until('it has caught up', ({ catchingUp }) => catchingUp === null)
  expect(await restored.status()).toMatchObject({ self: { seats: 5 }, proofs: [] })
  await untilEmpty([folder])
})

test('a successor takes over in the folder, though the stolen laptop still writes there', async () => {
  const { folder, north, south } = await linked()
  const { backup } = await south.call('backup', { passphrase: 'long enough' })
  await untilEmpty([folder])
  const successor = await new Home().open()
  await successor.call('restore', { backup, passphrase: 'long enough', newKey: true })
  await (await successor.start({ folder })).until('it has caught up', ({ catchingUp }) => catchingUp === null)
  await south.call('set', { seats: 9 }).catch(() => {})
  await successor.call('set', { seats: 3 })
  await north.until('it hears the successor', seatsOf('South', 3))
  await draw([north, successor])
  await south.stop()
  await untilEmpty([folder])
})

test('in a terminal a failed link asks one question, and a folder then makes and keeps the link', async () => {
  const folder = scratch()
  const [north, south, west] = await Promise.all(['North', 'South', 'West'].map((name) => NodeProcess.create(name, 2)))
  await Promise.all([north.start(), south.start(), west.start()])
  await west.join(north)
  const { invite } = await north.json('invite')
  await north.stop()
  const failed = await south.run('join', invite)
  const [advice, details] = failed.stderr.split('Details:')
  expect(failed.code).toBe(1)
  expect(advice).toMatch(/^Could not reach North.*Are you on the same Wi-Fi\?.*If so:.*If not:.*assembly folder/s)
  expect([advice.includes('/ip4/'), details.includes('/ip4/')]).toEqual([false, true])
  await west.until('it misses North', ({ reach }) => reach.away.length === 1)
  expect((await west.text('status')).split('Details:')[0]).toMatch(/^(?!.*\/ip4\/).*Wi-Fi\?.*assembly folder/s)

  for (const each of [south, west]) expect(await each.text('folder', folder)).toContain(`Shared folder: ${folder}`)
  expect(await south.text('join', invite, '--by-folder')).toContain('through the shared folder')
  await (await north.start('--offline', '--folder', folder)).stop()
  await north.start('--offline')
  await west.until('it hears of South', ({ assemblies, reach }) => assemblies.length === 3 && reach.away.length === 0)
  await untilEmpty([folder])
  expect(await west.text('status')).toContain('All our news has been read by North.')
  await north.stop()

  // With the folder at both ends, a join that cannot dial goes through it unasked.
  const east = await (await NodeProcess.create('East', 2)).start('--folder', folder)
  const another = await north.json('invite')
  expect(another).toMatchObject({ reach: 'machine', byFolder: true })
  expect(await east.json('join', another.invite)).toMatchObject({ status: 'pending', byFolder: true })
  expect((await (await north.start('--no-folder')).status()).reach.folder.path).toBe(null)
})
