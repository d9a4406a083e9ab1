// A node's results say which row of the organiser's file each person is.
import { expect, test } from 'vitest'
import { rowsWithAnswers } from '../../src/node/members/rows.js'
import { readMembers } from '../../src/roster/remembering.js'
import { scratch } from '../support/command.js'
import { draw, open } from './support.js'

const lines = ['a,Sam Reed,9 Yew Walk', 'b,Sam Reed,1 Elm Way', 'c,Ola Pike,2 Ash Row', 'd,Kit Moss,3 Oak Hill']

test('the result, the list and the receipts follow the last file, through an addition and a restart', async () => {
  const folder = scratch()
  let node = await open(folder)
  const load = async (some, add = false) => {
    const { people, rows } = await readMembers(Buffer.from(['id,name,street', ...some].join('\n')), 'list.csv', {})
    await node.call('importMembers', { people, rows, add })
  }
  const expectRows = async (file) => {
    const { members } = await node.call('result', {})
    const others = [(await node.call('waiting', {})).people, (await node.call('receipts', {})).receipts].flat()
    expect(others.length).toBeGreaterThan(4)
    for (const { id, name, other, row } of [...members, ...others])
      expect(`${id},${name},${other.street}`).toBe(file[row - 2])
    return members
  }
  await node.call('init', { name: 'Club', seats: 2 })
  await load(lines)
  await node.start({ offline: true })
  await draw(node)
  const [leaver] = await expectRows(lines)
  await load(lines.toReversed())
  await load(['e,Bo Finch,4 Fir Lane'], true)
  await node.call('vacate', { person: leaver.ticket })
  await node.close()
  node = await open(folder)
  const members = await expectRows(lines.toReversed())
  const [headings, ...rows] = rowsWithAnswers(members)
  expect(rows.map((cells) => cells[headings.indexOf('row')])).toEqual(members.map(({ row }) => `${row}`))
  expect(rows.filter((cells) => cells[headings.indexOf('new')] === 'yes')).toHaveLength(1)
})
