// A draw with no seal takes its seed, and fills its vacancies, as a sealed one does.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { drawPanel } from '../../src/index.js'
import { sheetCommands } from '../../src/sheet/commands/table.js'
import { json, root, run, scratch, write } from '../support/command.js'

const north = [join(root, 'examples/north.csv'), '--seats', '6']
const [plain, untidy] = ['3 1 4 1 5', ' 3  1\u00a04 1 ５ ']

test.each([
  ['draw', []],
  ['simulate', ['--draws', '20']],
])('%s gives one result for every way of spacing a seed', async (command, more) => {
  const given = (seed) => json([command, ...north, ...more, '--seed', seed])
  expect(await given(untidy)).toEqual(await given(plain))
})

test('so do the screens and a draw to targets, where respacing a seed does not make it fresh', async () => {
  const pool = `id,age\n${Array.from({ length: 30 }, (_, id) => `${id + 1},old`).join('\n')}`
  const members = { name: 'pool.csv', read: async () => Buffer.from(pool) }
  const onScreen = (seed) => sheetCommands.draw({ members, seats: 6, seed }, {})
  expect(await onScreen(untidy)).toEqual(await onScreen(plain))

  const options = { seats: 6, targets: 'feature,value,min,max\nage,old,6,6' }
  const drawn = await drawPanel(pool, { ...options, seed: plain })
  expect(await drawPanel(pool, { ...options, seed: untidy })).toEqual(drawn)
  const again = { ...options, seed: plain, fill: { ...drawn, seed: untidy }, vacate: [drawn.panel[0].id] }
  await expect(drawPanel(pool, again)).rejects.toMatchObject({ code: 'usage' })
  await expect(drawPanel(pool, { ...options, seed: `${plain}\u200b` })).rejects.toThrow('[U+200B]')
})

test('a vacated seat goes back to the child that it came through, and not to a small one that has none', async () => {
  const folder = scratch()
  const rows = Array.from({ length: 100 }, (_, id) => `${id},${id < 8 ? 'Small' : id < 54 ? 'East' : 'West'}`)
  const files = [
    write(folder, 'members.csv', ['id,assembly', ...rows].join('\n')),
    '--assemblies',
    write(folder, 'assemblies.csv', 'assembly,parent,seats\nAll,,4\nSmall,All,4\nEast,All,4\nWest,All,4'),
  ]
  const top = ({ assemblies }) => assemblies.find(({ name }) => name === 'All')
  const seatsOf = (result) => top(result).shares.map(({ seats }) => seats)
  let result = await json(['draw', ...files, '--seed', '0'])
  const first = seatsOf(result)
  const filling = () => ['--fill', write(folder, 'earlier.json', JSON.stringify(result)), '--vacate']
  for (const seed of [1, 2, 3, 4, 5]) {
    // A result that an earlier release saved does not say where each seat came from.
    if (seed === 3) delete top(result).through
    result = await json(['draw', ...files, ...filling(), top(result).members[seed % 4], '--seed', `${seed}`])
    expect(seatsOf(result)).toEqual(first)
  }
  expect(await run(['draw', ...files, ...filling(), top(result).members[0], '--seed', '5 '])).toMatchObject({ code: 2 })
})
