// Namesakes and couples in results, in downloads, and in the files that are given back.
import { expect, test } from 'vitest'
import { drawRows, toCsv } from '../../src/roster/exports.js'
import { sheetCommands } from '../../src/sheet/commands/table.js'
import { receiptRowsWithChances } from '../../src/sheet/sealed/receipts.js'
import { throws } from './support.js'

const given = (text) => ({ name: 'file.csv', read: async () => Buffer.from(text) })
const json = (value) => given(JSON.stringify(value))
const seeding = { dice: 8, source: 'the hall', at: '2999-03-09 19:30 UTC' }
const lines = [
  'Name,Street',
  'Sam Reed,9 Yew Walk',
  'Ola Pike,2 Ash Row',
  '',
  'Sam Reed,1 Elm Way',
  'Kit Moss,3 Oak Hill',
]
const members = given(lines.join('\n'))
const recordsOf = ([headings, ...rows]) =>
  rows.map((cells) => Object.fromEntries(headings.map((key, at) => [key, cells[at]])))

/** Each row of a download is the line of the file that it names. */
function expectTrue(rows, count) {
  const records = recordsOf(rows)
  expect(records).toHaveLength(count)
  for (const { name, Street, row } of records) expect(`${name},${Street}`).toBe(lines[row - 1])
  return records
}

test('a quick draw and its fill give rows and columns, and mark only the newcomer', async () => {
  const first = await sheetCommands.draw({ members, seats: 3, seed: 'a' }, {})
  const before = expectTrue(drawRows(first.assemblies), 3)
  const ids = before.map(({ id }) => id)
  const result = { seed: 'a', declined: [], assemblies: [{ name: 'Assembly', members: ids }] }
  const second = await sheetCommands.draw({ members, seats: 3, seed: 'b', earlier: { result, leaving: [ids[0]] } }, {})
  for (const each of expectTrue(drawRows(second.assemblies), 3))
    expect(each.new).toBe(ids.includes(each.id) ? '' : 'yes')
  expect(second.joined).toHaveLength(1)
})

test('so do a sealed draw, its replacement and its receipts, while its transcript holds none of it', async () => {
  const sealed = json((await sheetCommands.seal({ members, seats: 2, exclude: ['Ola Pike'], seeding }, {})).file)
  const first = await sheetCommands.drawSealed({ sealed, seed: throws[0] })
  const [leaver] = expectTrue(drawRows(first.drawn.assemblies), 2)
  expectTrue(receiptRowsWithChances([...first.receipts()]), 3)
  const transcript = json(first.transcript)
  expect((await sheetCommands.sitting({ sealed, transcript })).people).toContainEqual(
    expect.objectContaining({ row: Number(leaver.row), other: { Street: leaver.Street } }),
  )
  const second = await sheetCommands.replace({ sealed, transcript, leaving: [leaver.id] })
  expect(expectTrue(drawRows(second.drawn.assemblies), 2).filter((each) => each.new)).toHaveLength(1)
  expect(JSON.stringify(second.transcript)).not.toMatch(/Reed|Street|Walk|Way|Hill/)
})

const pools = {
  'couples share a mailbox': (at) => `Person ${'ABCDEFGH'[at]},home${at >> 1}@example.org,,${at + 1} Ash Row`,
  'couples with numbers do': (at) => `Person ${'ABCDEFGH'[at]},home${at >> 1}@example.org,m${at},${at + 1} Ash Row`,
  'people share a name': (at) => `Person ${'ABCD'[at >> 1]},,,${at + 1} Ash Row`,
}

test.each(Object.keys(pools))(
  'a panel is replaced from its own files, or from the whole pool, where %s',
  async (kind) => {
    const pool = ['name,email,id,street,age', ...Array.from({ length: 8 }, (_, at) => `${pools[kind](at)},old`)].join(
      '\n',
    )
    const common = { seats: 4, targets: given('feature,value,min,max\nage,old,4,4') }
    const streetsOf = (rows) => recordsOf(rows).map(({ street }) => street)
    for (const seed of ['a', 'b', 'c']) {
      const { rows } = await sheetCommands.draw({ ...common, members: given(pool), seed }, {})
      const staying = rows.selected.slice(0, -1)
      for (const [text, size] of [
        [toCsv(rows.remaining), 7],
        [pool, 8],
      ]) {
        const request = { ...common, members: given(text), accepted: given(toCsv(staying)) }
        const next = await sheetCommands.draw({ ...request, seed: 'next' }, {})
        const kept = recordsOf(next.rows.selected).filter((each) => each['new in this draw'] === '')
        expect(kept.map(({ street }) => street).sort()).toEqual(streetsOf(staying).sort())
        expect([next.result.people, new Set(streetsOf(next.rows.selected)).size]).toEqual([size, 4])
        const { seal } = (await sheetCommands.seal({ ...request, seeding }, {})).file
        expect(new Set([...seal.kept, ...seal.groups.flat()]).size).toBe(size)
      }
    }
  },
)

test('someone who accepted, and may or may not be the namesake or partner in the pool, is refused', async () => {
  const draw = (pool, accepted) =>
    sheetCommands.draw({ members: given(pool), accepted: given(accepted), seats: 2, seed: 'a' }, {})
  await expect(draw(lines.join('\n'), 'Name,Street\nOla Pike,8 Fir Lane')).rejects.toThrow('row 3 of')
  const pool = 'name,email\nAl Reed,home@example.org\nKit Moss,kit@example.org'
  await expect(draw(pool, 'name,email\nBea Reed,home@example.org')).rejects.toThrow('row 2 of')
})
