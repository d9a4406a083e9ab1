import { join } from 'node:path'
import { expect, test } from 'vitest'
import { nextDuty } from '../../dist/node/running/duties.js'
import { Core } from '../../dist/node/state/core.js'
import { historyOf } from '../../dist/node/status/history.js'
import { statusOf } from '../../dist/node/status/status.js'
import { Store } from '../../dist/node/store/store.js'
import { diskAt } from '../../dist/server/disk/disk.js'
import { scratch } from '../support/command.js'
import { answersOf, draw, using } from './support.js'

/** Enough for three past terms to be worth letting go of. */
const people = Array.from({ length: 21_000 }, (_, index) => ({ id: `${index}` }))

test('past terms are read only for the history, and a running node lets go of them', async () => {
  const dir = scratch()
  const reads = []
  const { recordNow } = Store.prototype
  Store.prototype.recordNow = function (position) {
    reads.push(position)
    return recordNow.call(this, position)
  }
  const seen = await using(dir, async (node) => {
    await node.call('init', { name: 'City', seats: 5 })
    await node.call('importMembers', { people })
    await node.start({ listen: [] })
    const rounds = []
    for (let term = 0; term < 4; term++) {
      await draw(node)
      if (term < 3) rounds.push((await node.call('history', {})).rounds.at(-1))
    }
    await node.call('set', { seats: 6 })
    expect(reads).toEqual([])
    const answers = await answersOf(node)
    expect(answers.history.rounds.slice(0, 3)).toEqual(rounds)
    await node.call('history', {})
    expect(reads.splice(0)).toHaveLength(3)
    return answers
  })

  const store = await Store.open(diskAt(join(dir, 'store')))
  const core = await Core.load(store)
  expect(statusOf(core, undefined)).toMatchObject({ round: { phase: 'drawn', number: 4 }, proofs: [] })
  expect(nextDuty(core, [], () => true)).toBeUndefined()
  expect(reads).toHaveLength(1)
  expect(historyOf(core)).toEqual(seen.history)
  expect(new Set(reads).size).toBe(4)
  await store.close()
})
