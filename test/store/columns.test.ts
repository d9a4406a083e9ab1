import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { json, run, scratch, write } from '../support/command.js'
import { people } from '../support/nodes.js'
import { draw, open, using } from './support.js'

const random = seedrandom('columns')
/** It does not compress, so a search of the files finds it. */
const secret = () => Array.from({ length: 4 }, () => random().toString(36).slice(2)).join('')
const members = people('c', 40).map((each) => ({ ...makePerson(each), other: { Street: secret(), Note: '' } }))
const listed = async ({ call }) => (await call('listMembers', {})).people.map(({ excluded, ...person }) => person)

async function club() {
  const dir = scratch()
  await using(dir, async ({ call }) => {
    await call('init', { name: 'Club', seats: 3 })
    await call('importMembers', { people: members })
  })
  return dir
}

test("a command about one person reads nobody else's columns, and a repair says that some were lost", async () => {
  const dir = await club()
  const level = new Level(join(dir, 'store'))
  const others = (await level.iterator().all()).filter(([, value]) => value.includes(members[5].other.Street))
  expect(others).toHaveLength(1)
  await level.put(others[0][0], 'damage')
  await level.close()
  await using(dir, async (node) => {
    expect((await node.call('status', {})).self.members).toBe(40)
    const excluded = await node.call('excludeMembers', { people: [members[0].id], excluded: true })
    expect(excluded.updated).toEqual([members[0]])
    expect((await node.call('removeMembers', { people: [members[1].id] })).removed).toEqual([members[1]])
    await expect(listed(node)).rejects.toMatchObject({ code: 'store-damaged' })
    expect((await node.call('repair', {})).salvaged.roster).toBe('earlier')
    const saved = await listed(node)
    expect(saved.filter(({ other }) => !other).map(({ id }) => id)).toEqual([members[5].id])
    expect(saved).toHaveLength(39)
  })
})

test('columns follow their person through edits, a draw and a backup, and are erased with them', async () => {
  const dir = await club()
  const node = await open(dir)
  await node.call('importMembers', { people: [{ ...members[2], other: { Floor: '3', Street: '' } }], add: true })
  await node.call('addMember', { id: 'by hand' })
  await node.call('removeMembers', { people: [members[0].id] })
  const third = { ...members[2], other: { ...members[2].other, Floor: '3' } }
  const expected = [members[1], third, ...members.slice(3), { id: 'by hand' }]
  expect(await listed(node)).toEqual(expected)
  expect((await node.call('template', {})).columns).toEqual(['Street', 'Note', 'Floor'])
  const files = readdirSync(join(dir, 'store')).map((name) => readFileSync(join(dir, 'store', name), 'latin1'))
  const isOnDisk = ({ other }) => files.some((file) => file.includes(other.Street))
  expect([members[0], members[1]].map(isOnDisk)).toEqual([false, true])

  await node.start({ listen: [] })
  await draw(node)
  const restored = await open(scratch())
  const { backup } = await node.call('backup', { passphrase: 'long enough' })
  await restored.call('restore', { backup, passphrase: 'long enough' })
  expect(await listed(restored)).toEqual(expected)

  // Those who sit keep their columns, even when the next file has dropped them.
  await node.call('importMembers', { people: [makePerson({ id: 'newcomer' })] })
  const drawn = (await node.call('result', {})).members
  expect(drawn.map(({ other }) => other)).toEqual(drawn.map(({ id }) => expected.find((each) => each.id === id).other))
  await node.call('importMembers', { people: members.map(({ other, ...person }) => person) })
  expect((await listed(node)).filter(({ other }) => other)).toEqual([])
  expect((await node.call('template', {})).columns).toEqual([])
})

test('a file with too many cells is refused with the limit, and empty rows do not count', async () => {
  const [dir, folder] = [await club(), scratch()]
  const headings = `email,${Array.from({ length: 3000 }, (_, index) => `Q${index}`)}\n`
  const rows = (count) => Array.from({ length: count }, (_, index) => `p${index}@example.org,yes\n`).join('')
  const refused = await run(['members', 'import', write(folder, 'wide.csv', headings + rows(5100)), '--dir', dir])
  expect(refused.stderr).toContain('A roster can keep 15,000,000 cells')
  expect(await using(dir, listed)).toEqual(members)
  const padded = write(folder, 'padded.csv', headings + rows(10) + ',,\n'.repeat(6000))
  expect(await json(['members', 'import', padded, '--dir', dir])).toMatchObject({ members: 10 })
})
