// A pool that is too large for leximin still gets a fair lottery.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { lowestChanceBound, poolFiles, skewedPool } from '../../bench/pools.js'
import { json, run, scratch, write } from '../support/command.js'
import { diceOn, throws } from './support.js'

const values = [2, 5, 4, 6, 3, 2, 4, 5, 3, 2, 8, 3]

test('a large pool is sealed with a lowest chance near the bound, and only those who cannot sit have none', async () => {
  const pool = skewedPool(1, { people: 4000, seats: 40, values, skew: 0, slack: 0.15 })
  const bound = await lowestChanceBound(pool)
  // The one seat for a guest needs the one host, who is also a guest. So the other two guests can never sit.
  const target = (value, min, max) => ({ value, min, max })
  pool.features.push(
    ...['guest', 'host'].map((name) => ({ name, targets: [target('no', 0, 40), target('yes', 1, 1)] })),
  )
  for (const [person, { values }] of pool.people.entries()) values.push(person < 3 ? 1 : 0, person < 1 ? 1 : 0)
  const folder = scratch()
  const { respondents, targets } = poolFiles(pool)
  const [sealed, transcript] = ['sealed.json', 'transcript.json'].map((name) => join(folder, name))
  const files = [write(folder, 'pool.csv', respondents), '--targets', write(folder, 'targets.csv', targets)]
  await json(['seal', ...files, '--seats', '40', ...diceOn(), '--out', sealed])

  // Each chance is worked out from the sealed lottery, and each panel is counted against the targets.
  const { seal, opening, people } = JSON.parse(readFileSync(sealed, 'utf8'))
  const personOf = new Map(opening.people.map(({ ticket }, at) => [ticket, people[at].row - 2]))
  const groups = seal.groups.map((tickets) => tickets.map((ticket) => personOf.get(ticket)))
  const chances = pool.people.map(() => 0)
  let missed = 0
  for (const [index, panel] of seal.lottery.panels.entries()) {
    for (const group of panel) {
      for (const person of groups[group])
        chances[person] += seal.lottery.weights[index] / 2 ** 52 / groups[group].length
    }
    for (const [feature, { targets }] of pool.features.entries()) {
      const counts = targets.map(() => 0)
      for (const group of panel) counts[pool.people[groups[group][0]].values[feature]]++
      missed += targets.filter(({ min, max }, value) => counts[value] < min || counts[value] > max).length
    }
  }
  expect([missed, chances[1], chances[2]]).toEqual([0, 0, 0])
  expect(Math.min(...chances.slice(3))).toBeGreaterThan(0.9 * bound)

  const { stdout } = await run(['draw', '--sealed', sealed, '--seed', throws[0], '--out', transcript])
  expect(stdout).toMatch(/2 people have no chance\. The lowest chance of the others is 0\.9\d*%, which is at least 9\d/)
  expect(await json(['audit', transcript])).toMatchObject({ ok: true })
})
