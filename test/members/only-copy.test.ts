// A damaged store that may hold the only copy of something is deleted by nothing but an erasure in its own assembly.
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { askToJoin } from '../network/offline.js'
import { openProgram, signUp } from '../outreach/support.js'
import { people } from '../support/nodes.js'

const passphrase = 'correct horse battery'

async function started(dir = undefined) {
  const opened = await openProgram(dir)
  await opened.program.start({ offline: true, graceMs: 0, autoConsent: true })
  return opened
}

async function village(name) {
  const opened = await started()
  await opened.call('init', { name, seats: 2 })
  await opened.call('importMembers', { people: people(name[0].toLowerCase(), 5).map(makePerson) })
  return opened
}

async function exchange(child, parent) {
  await parent.call('receive', { file: (await child.call('send', { to: 'Valley' })).file })
  await child.call('receive', { file: (await parent.call('send', { to: 'North' })).file })
}

/** North's people hold some of Valley's seats, so Valley has a letter with their cards. */
async function drawn() {
  const [north, valley] = [await village('North'), await village('Valley')]
  await askToJoin(north, valley)
  await exchange(north, valley)
  await valley.call('convene', {})
  for (let times = 0; !(await north.call('status', {})).sitting; times++) {
    expect(times).toBeLessThan(15)
    await exchange(north, valley)
    for (const { call } of [north, valley]) await call('consent', {}).catch(() => {})
  }
  await exchange(north, valley)
  const guest = (await valley.call('result', {})).members.find(({ name }) => name.startsWith('Zqn'))
  return { north, valley, guest }
}

async function damaged({ program, dir }, keys) {
  await program.close()
  const level = new Level(join(dir, 'store'))
  for (const key of keys) await level.del(key)
  await level.close()
  return started(dir)
}

const setAsideIn = ({ dir }) => readdirSync(dir).filter((name) => name.startsWith('store-damaged-'))

test.each([
  ['the roster', 'roster/people'],
  ['a sign-up', 'outreach/all'],
])("another assembly's erasure leaves a store from which %s could not be saved", async (_, key) => {
  const { north, guest, ...before } = await drawn()
  await signUp(before.valley.call, { name: 'Flo Webb', email: 'flo@example.org' })
  const valley = await damaged(before.valley, [key, 'value/length'])
  const { kept } = (await valley.call('repair', {})).salvaged
  await north.call('removeMembers', { people: [guest.name] })
  await exchange(north, valley)
  expect(existsSync(kept)).toBe(true)

  await valley.call('addMember', { name: 'Gus Hill' })
  await valley.call('removeMembers', { people: ['Gus Hill'] })
  expect(existsSync(kept)).toBe(false)
})

test('it leaves a store that an older backup has replaced', async () => {
  const { north, guest, ...before } = await drawn()
  const { backup } = await before.valley.call('backup', { passphrase })
  await before.valley.call('addMember', { name: 'Flo Webb' })
  const valley = await damaged(before.valley, ['value/length'])
  await valley.call('restore', { backup, passphrase })
  await north.call('removeMembers', { people: [guest.name] })
  await exchange(north, valley)
  expect(setAsideIn(valley)).toHaveLength(1)
})

test("an erasure in a joint assembly leaves its host's", async () => {
  const first = await village('North')
  await first.call('federate', { name: 'Valley', seats: 2 })
  await first.call('addMember', { as: 'Valley', name: 'Gus Hill' })
  const north = await damaged(first, ['roster/people'])
  expect((await north.call('repair', {})).salvaged.roster).toBe('lost')
  await north.call('removeMembers', { as: 'Valley', people: ['Gus Hill'] })
  expect(setAsideIn(north)).toHaveLength(1)
})

test('a restore that fails, and is taken back, leaves one that lies in the folder', async () => {
  const first = await village('North')
  await first.call('backup', { passphrase })
  const { backup } = await first.call('backup', { passphrase: 'another passphrase' })
  const north = await damaged(first, ['roster/people'])
  await north.call('repair', {})
  await north.program.close()
  rmSync(join(north.dir, 'store'), { recursive: true })
  const { call } = await started(north.dir)
  const restoring = call('restore', { backup, passphrase: 'another passphrase', newKey: true })
  await expect(restoring).rejects.toMatchObject({ code: 'passphrase-needed' })
  expect(setAsideIn(north)).toHaveLength(1)
})
