import { cpSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { salvage } from '../../src/node/store/salvage.js'
import { diskAt } from '../../src/server/disk/disk.js'
import { root, run, scratch } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import {
  addAndTell,
  answersOf,
  draw,
  filesIn,
  harms,
  linkedValley,
  newest,
  online,
  until,
  using,
  villagers,
} from './support.js'

/** FLIPS=200 is a longer run. */
const flips = Number(process.env.FLIPS ?? 3)
const damage = { code: 'store-damaged', message: expect.stringMatching(/is damaged: .*`assembly repair`/) }

/** Harms each file of a copy in each way. `afterwards` is given each copy that was refused. */
async function harmEveryFile(dir, afterwards) {
  const [random, copy] = [seedrandom('every file'), join(scratch(), 'copy')]
  const fresh = () => {
    rmSync(copy, { recursive: true, force: true })
    cpSync(dir, copy, { recursive: true })
  }
  fresh()
  const expected = await using(copy, answersOf)
  const refused = new Set()
  for (const name of readdirSync(join(dir, 'store'))) {
    const times = /^LO/.test(name) ? 1 : /\.(ldb|log)$/.test(name) ? flips : Math.ceil(flips / 3)
    for (const harm of [...Array(times).fill('flip'), ...Array(Math.ceil(times / 3)).fill('truncate'), 'delete']) {
      const at = random()
      const what = `${harm} ${name} at ${at}`
      fresh()
      harms[harm](join(copy, 'store', name), at)
      const before = filesIn(join(copy, 'store'))
      const outcome = await using(copy, answersOf).catch((error) => error)
      if (process.env.FLIPS) console.log(`${harm} ${name}: ${outcome.code ?? 'same'}`)
      if (!(outcome instanceof Error)) {
        expect(outcome, what).toEqual(expected)
        continue
      }
      expect(outcome, what).toMatchObject(damage)
      expect(filesIn(join(copy, 'store')), what).toEqual(before)
      refused.add(name.replace(/-?\d+/, ''))
      await afterwards?.({ copy, expected, before, what })
    }
  }
  return [...refused].sort()
}

test('whatever is done to one file, the data is the same or the damage is named, and a repair keeps the files', async () => {
  const { valley, dir } = await linkedValley()
  await valley.close()
  const refused = await harmEveryFile(dir, async ({ copy, expected, before, what }) => {
    const { kept, roster } = await salvage(diskAt(join(copy, 'store')))
    if (process.env.FLIPS) console.log(`repaired, with the roster ${roster}`)
    expect(filesIn(kept), what).toEqual(before)
    await using(copy, async ({ call }) => {
      const { self, catchingUp, proofs, problems } = await call('status', {})
      expect({ key: self.key, catchingUp, proofs }, what).toEqual({
        key: expected.key,
        catchingUp: ['Valley'],
        proofs: [],
      })
      if (roster === 'saved') expect(await call('listMembers', {}), what).toEqual(expected.listMembers)
      else expect(problems.join(), what).toContain('signs nothing until you load it again')
    })
  })
  expect(refused).toEqual(['.ldb', '.log', 'CURRENT', 'MANIFEST'])
})

test('the same holds for a store of the first release, which has no checksums of ours', async () => {
  const dir = scratch()
  cpSync(join(root, 'test/fixtures/v1/north'), dir, { recursive: true })
  // Opening it turns its log into a table.
  const level = new Level(join(dir, 'store'))
  await level.open()
  await level.close()
  expect(await harmEveryFile(dir)).toEqual(['.ldb', '.log', 'CURRENT', 'MANIFEST'])
})

test('after each kind of damage a repair brings back the round, and a roster edit accuses nobody', async () => {
  const { valley, dir } = await linkedValley()
  const { export: exported, result } = await using(dir, answersOf)
  const cases = [
    () => harms.delete(join(dir, 'store/CURRENT')),
    () => harms.flip(newest(dir, '.log'), 0.01),
    () => harms.truncate(newest(dir, '.log'), 0),
    () => readdirSync(join(dir, 'store')).map((name) => /\.(ldb|log)$/.test(name) && rmSync(join(dir, 'store', name))),
  ]
  const rosters = []
  for (const [index, harm] of cases.entries()) {
    const { people } = await using(dir, async (north) => {
      await addAndTell(north, valley, `before ${index}`)
      return north.call('listMembers', {})
    })
    harm()
    await using(dir, async (north) => {
      await expect(north.call('addMember', { id: 'refused' })).rejects.toMatchObject(damage)
      const { salvaged, awaited } = await north.call('repair', {})
      expect(awaited).toEqual([])
      rosters.push(salvaged.roster)
      if (salvaged.roster !== 'saved') {
        await north.start(online)
        await expect(north.call('convene', {})).rejects.toMatchObject({ code: 'catching-up' })
        await north.call('importMembers', { people: people.map(({ excluded, ...person }) => person) })
      }
      await addAndTell(north, valley, `after ${index}`)
      expect([await north.call('export', {}), await north.call('result', {})]).toEqual([exported, result])
      for (const node of [north, valley])
        expect(await node.call('status', {})).toMatchObject({ proofs: [], problems: [] })
    })
  }
  expect(rosters).toEqual(['saved', 'earlier', 'earlier', 'lost'])
})

test('damage that LevelDB has taken for good data is still found, and no backup copies it', async () => {
  const { valley, dir } = await linkedValley()
  await valley.close()
  const level = new Level(join(dir, 'store'), { valueEncoding: 'buffer' })
  const pairs = await level.iterator().all()
  await level.close()
  const chosen = pairs.filter(([key]) => !/^entry\/0+[1-9]|cursor/.test(key))
  expect(chosen.map(([key]) => key.split('/')[0]).join()).toBe(
    'entry,mail,mail,outreach,record,roster,roster,value,value,value,version',
  )
  for (const [key, value] of chosen) {
    const copy = scratch()
    cpSync(dir, copy, { recursive: true })
    const altered = new Level(join(copy, 'store'), { valueEncoding: 'buffer' })
    await altered.put(key, Buffer.concat([value.subarray(0, -1), Buffer.of(value.at(-1) ^ 2)]))
    await altered.close()
    await using(copy, async ({ call }) => {
      if (/^(record|mail)\//.test(key))
        await expect(call('backup', { passphrase: 'long enough' })).rejects.toMatchObject(damage)
    })
    // The body of a box that we sent is read only to pass it on.
    if (!key.startsWith('mail/body/')) await expect(using(copy, answersOf), key).rejects.toMatchObject(damage)
  }
})

test('a running node that meets damage in a backup writes no file, and says what a repair could not get back', async () => {
  const club = new NodeProcess('Club')
  await using(club.dir, async (node) => {
    await node.call('init', { name: 'Club', seats: 2 })
    await node.call('importMembers', { people: villagers })
    await node.start({ listen: [] })
    for (const _ of [1, 2]) await draw(node)
  })
  const level = new Level(join(club.dir, 'store'))
  await level.put((await level.keys({ gt: 'record/' }).all())[0], 'the enrolment of a past term')
  await level.close()
  await club.start()
  const out = join(club.folder, 'backup')
  const env = { ASSEMBLY_PASSPHRASE: 'long enough' }
  expect(await run(['backup', '--out', out, '--dir', club.dir], { env })).toMatchObject({
    code: 1,
    stderr: damage.message,
  })
  expect(readdirSync(club.folder)).toEqual(['node'])
  await expect(club.status()).rejects.toMatchObject(damage)
  const { notes } = await club.call('repair', {})
  expect(notes).toEqual([expect.stringContaining('No linked assembly had 1 record that it lost')])
  expect(await club.status()).toMatchObject({ running: true, round: { number: 2, phase: 'drawn' }, problems: notes })
  expect((await club.stop()).stderr).not.toContain('    at ')
})

test('the command names the damage, repairs it, and finishes a repair that was cut short', async () => {
  const dir = scratch()
  await using(dir, async ({ call }) => {
    await call('init', { name: 'Club', seats: 2 })
    await call('importMembers', { people: villagers })
  })
  harms.delete(join(dir, 'store/CURRENT'))
  const assembly = (...args) => run([...args, '--dir', dir])
  const refusal = { code: 1, stderr: expect.stringContaining('is damaged: the file CURRENT is missing') }
  expect(await assembly('init', '--name', 'Other', '--seats', '1')).toMatchObject(refusal)
  expect(await assembly('repair')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('the key, the roster, 2 records'),
  })
  renameSync(join(dir, 'store'), join(dir, 'store-finished'))
  expect(await assembly('repair')).toMatchObject({ code: 0, stdout: 'The store is sound.\n' })
  await using(dir, async (club) => {
    await club.start({ listen: [] })
    await until(
      club,
      'all is well',
      ({ self, catchingUp, problems }) => self.members === 70 && !catchingUp && !problems[0],
    )
  })
})
