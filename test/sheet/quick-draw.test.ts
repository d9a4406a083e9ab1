// A draw with no seal takes its seed, and fills its vacancies, as a sealed one does.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { drawPanel, plan } from '../../src/index.js'
import { readFederation } from '../../src/roster/federation.js'
import { sheetCommands } from '../../src/sheet/commands/table.js'
import { drawSheet, fillSheet, populationOf } from '../../src/sheet/quick-draw.js'
import { json, root, run, scratch, write } from '../support/command.js'
import { fileOf } from './support.js'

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
    result = await json(['draw', ...files, ...filling(), top(result).members[seed % 4], '--seed', `${seed}`])
    expect(seatsOf(result)).toEqual(first)
  }
  expect(await run(['draw', ...files, ...filling(), top(result).members[0], '--seed', '5 '])).toMatchObject({ code: 2 })
})

/** Quick draws and fills of `groups`, each a list of assemblies with the number who signed up with just those. */
function federationOf(groups, assemblies) {
  const rows = groups.flatMap(([names, size]) =>
    Array.from({ length: size }, (_, at) => names.map((name) => `${names.join('')}-${at},${name}`)).flat(),
  )
  const read = (links) => readFederation(fileOf(['id,assembly', ...rows].join('\n')), fileOf(links), { asRead: true })
  return read(`assembly,parent,seats\n${assemblies}`)
}

const resultOf = (seed, { assemblies, declined }) => ({
  ...{ seed, declined },
  assemblies: assemblies.map(({ name, seated }) => ({ name, members: seated })),
})
const seatedIn = ({ assemblies }, wanted) => assemblies.find(({ name }) => name === wanted).seated

test('after a fill, someone in two groups is as likely to sit above them as someone in one', async () => {
  const groups = [
    [['A'], 10],
    [['B'], 10],
    [['A', 'B'], 10],
  ]
  const sheet = await federationOf(groups, 'Top,,4\nA,Top,10\nB,Top,10')
  const planned = await plan(populationOf(sheet).census)
  const newcomers = []
  for (let trial = 0; trial < 500; trial++) {
    const drawn = await drawSheet(sheet, `${trial}`, async () => planned)
    const vacancies = { result: resultOf(`${trial}`, drawn), leaving: seatedIn(drawn, 'Top') }
    newcomers.push(...seatedIn(fillSheet(sheet, `${trial}/1`, vacancies), 'Top'))
  }
  // A third of the people are in both, and four standard errors are 0.04. The rule of version 2 gave them a quarter.
  expect(newcomers).toHaveLength(2000)
  expect(Math.abs(newcomers.filter((id) => id.startsWith('AB')).length / 2000 - 1 / 3)).toBeLessThan(0.04)
})

test('seats that are added to the files are shared in proportion, and those that are cut go by lot', async () => {
  const groups = [
    [['Small'], 8],
    [['Large'], 92],
  ]
  const [two, four, five] = await Promise.all(
    [2, 4, 5].map((seats) => federationOf(groups, `Top,,${seats}\nSmall,Top,5\nLarge,Top,5`)),
  )
  let small = 0
  for (let trial = 0; trial < 500; trial++) {
    const drawn = await drawSheet(four, `${trial}`, plan)
    const vacancies = { result: resultOf(`${trial}`, drawn), leaving: [] }
    const [fewer, more] = [two, five].map((sheet) => seatedIn(fillSheet(sheet, `${trial}/1`, vacancies), 'Top'))
    const before = seatedIn(drawn, 'Top')
    expect([fewer.length, more.length]).toEqual([2, 5])
    expect([before, more]).toEqual([expect.arrayContaining(fewer), expect.arrayContaining(before)])
    small += more.filter((id) => !before.includes(id) && id.startsWith('Small')).length
  }
  // It is due 40 of the 500 new seats, with a standard error of 6.
  expect(Math.abs(small - 40)).toBeLessThan(24)
})

test('the seat of someone who has left the file goes back to their own group', async () => {
  const links = 'Top,,4\nA,Top,4\nB,Top,4'
  const [all, fewer] = await Promise.all(
    [20, 10].map((size) =>
      federationOf(
        [
          [['A'], size],
          [['B'], 20],
        ],
        links,
      ),
    ),
  )
  for (let trial = 0; trial < 20; trial++) {
    const result = resultOf('first', await drawSheet(all, `${trial}`, plan))
    const top = seatedIn(fillSheet(fewer, `${trial}`, { result, leaving: [] }), 'Top')
    expect(top.join()).toMatch(/^A-\d,A-\d,B-\d+,B-\d+$/)
  }
})
