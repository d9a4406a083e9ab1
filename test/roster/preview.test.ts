import { expect, test } from 'vitest'
import { scratch, write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { openBrowser, Visitor } from '../web/browser.js'

test('the rows in doubt are settled in the preview, and the next file is read the same way', async () => {
  const [browser, node] = await Promise.all([
    openBrowser(),
    NodeProcess.create('Choir', 2).then((each) => each.start()),
  ])
  const user = await Visitor.arrive(browser, 'laptop', (await node.status()).dashboard)
  const load = (text) => user.field('Roster file').setInputFiles(write(scratch(), 'choir.csv', text))
  const choose = (row, label) => user.field(`What to do with row ${row}`).selectOption({ label })
  const names = async () => (await node.call('listMembers', {})).people.map(({ name, id }) => name ?? id)
  await user.visit('Members')

  const headings = 'Name,Email,Status,Partner\n'
  const rows =
    'Ines & Omar Vale,vale@example.org,Active,\nEva Holt,eva@example.org,Deceased,\nTom Oak,tom@example.org,Active,Una Oak\n'
  await load(`${headings}Upper voices,,,\n${rows}`)
  await user.sees('This adds 4 people')
  await user.inspect('roster-questions')
  expect(await user.text()).not.toMatch(/ --[a-z]/)
  await choose(2, 'Leave out')
  await user.sees('Settled: Are these people?')
  await choose(3, 'Count each of them')
  await user.page.getByLabel(/Leave out everyone with/).check()
  await user.page.getByLabel(/are not members/).check()
  await user.sees('Settled: People who were not read')
  await user.sees('This adds 3 people')
  await user.press('Use this roster')
  await user.sees('3 people on the roster')
  expect(await names()).toEqual(['Ines Vale', 'Omar Vale', 'Tom Oak'])

  await load(`${headings}Kit Lark,kit@example.org,Active,Lou Lark\nTom Oak,tom@example.org,Deceased,\n`)
  await user.sees('1 person, 1 left out as asked')
  await user.unfold('Change how the file is read')
  expect(await user.field('Leave out rows with').inputValue()).toBe('Status=Deceased')
  await user.inspect('roster-remembered')

  await load('id,Age\n7,44\n7,9\n')
  await user.press('Forget how the last roster was read')
  await user.sees('Say whether those rows are one person or several')
  expect(await user.button('Use this roster').count()).toBe(0)
  await user.field('All such rows are').selectOption({ label: 'Different people' })
  await user.press('Use this roster')
  await user.sees('2 people on the roster')
  expect(await names()).toEqual(['7 (1)', '7 (2)'])
  user.expectNoMishaps()
})
