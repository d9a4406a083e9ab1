import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { connectByHand, serving, startNode } from '../network/support.js'
import { scratch } from '../support/command.js'
import { addAndTell, harms, linkedValley, online, open, until, using } from './support.js'

/** Goes on for a while, and then puts back the folder as it was. */
async function goBack(dir, meanwhile) {
  const older = join(scratch(), 'older')
  cpSync(dir, older, { recursive: true })
  await using(dir, meanwhile)
  rmSync(dir, { recursive: true })
  cpSync(older, dir, { recursive: true, preserveTimestamps: true })
}

async function expectNobodyAccused(north, valley) {
  await addAndTell(north, valley, 'last')
  for (const node of [north, valley]) expect(await node.call('status', {})).toMatchObject({ proofs: [], problems: [] })
}

const missesRoster = ({ catchingUp, problems }) =>
  catchingUp?.length === 0 && /was out of date.*roster is not/.test(problems[0])
const hasCaughtUp = ({ catchingUp, problems }) => !catchingUp && /was out of date.*has caught up/.test(problems[0])

test('a folder that is copied back signs nothing until it has caught up, even while it is stopped', async () => {
  const { valley, dir } = await linkedValley({ isDrawn: false })
  await goBack(dir, async (north) => {
    for (const id of ['lost', 'lost too']) await addAndTell(north, valley, id)
  })
  const north = await open(dir)
  expect(await north.call('status', {})).toMatchObject({
    catchingUp: ['Valley'],
    problems: [expect.stringContaining('copied')],
  })
  await expect(north.call('set', { seats: 3 })).rejects.toMatchObject({ code: 'catching-up' })
  await north.call('addMember', { id: 'meanwhile' })
  await north.start(online)
  await until(north, 'it lacks only its roster', missesRoster)
  await north.call('addMember', { id: 'lost' })
  await until(north, 'it has caught up', hasCaughtUp)
  await north.call('addMember', { id: 'one more' })
  await expectNobodyAccused(north, valley)
})

test('a whole disk that is put back shows no sign of it, and learns it from its neighbour before it signs', async () => {
  const { valley, dir } = await linkedValley({ isDrawn: false })
  await goBack(dir, (north) => addAndTell(north, valley, 'lost'))
  harms.delete(join(dir, 'store/stamp'))
  const north = await open(dir)
  expect(await north.call('status', {})).toMatchObject({ catchingUp: null, problems: [] })
  // With another roster and another address, it has a profile to sign at once.
  for (const id of ['one', 'two']) await north.call('addMember', { id })
  await north.start({ listen: [] })
  await until(north, 'it lacks only its roster', missesRoster)
  await north.call('resume', {})
  await until(north, 'it has caught up', hasCaughtUp)
  await north.call('addMember', { id: 'one more' })
  await expectNobodyAccused(north, valley)
})

test("a neighbour that has read past the log's end gives the loss away", async () => {
  const node = await startNode('Valley')
  const { ask, becomeChild } = await connectByHand(node, serving([]))
  await becomeChild()
  const list = (epoch, after) => ask({ type: 'list', epoch, after, digest: null })
  const { epoch, entries } = await list('', 0)
  await list(epoch, entries.length)
  expect((await node.call('status', {})).problems).toEqual([])
  await list(epoch, entries.length + 1)
  await until(node, 'it has caught up', hasCaughtUp)
  // Whatever now fills those positions is read again.
  expect(await list(epoch, entries.length)).toMatchObject({ from: 0 })
})

test('a folder that has only moved, or has lost its spare, catches up and goes on', async () => {
  const { valley, dir } = await linkedValley({ isDrawn: false })
  const moved = join(scratch(), 'moved')
  cpSync(dir, moved, { recursive: true })
  await using(moved, async (north) => {
    await north.start(online)
    await until(north, 'all is well', ({ catchingUp, problems }) => !catchingUp && problems.length === 0)
  })
  harms.flip(join(moved, 'store/spare'), 0.5)
  const north = await open(moved)
  expect(await north.call('status', {})).toMatchObject({
    catchingUp: ['Valley'],
    problems: [expect.stringContaining('damaged')],
  })
  await north.start(online)
  await until(north, 'it has caught up', ({ catchingUp }) => !catchingUp)
  await expectNobodyAccused(north, valley)
})
