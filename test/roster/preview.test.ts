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
  const choose = (about, name) =>
    user.page.getByRole('group', { name: about }).getByRole('button', { name, exact: true }).click()
  const names = async () => (await node.call('listMembers', {})).people.map(({ name, id }) => name ?? id)
  await user.visit('Members')
  user.page.setDefaultTimeout(20_000)

  const headings = 'Name,Email,Status,Partner\n'
  const rows =
    'Ines & Omar Vale,vale@example.org,Active,\nEva Holt,eva@example.org,Deceased,\nTom Oak,tom@example.org,Active,Una Oak\n'
  await load(`${headings}Upper voices,,,\n${rows}`)
  await user.sees('Answer each question above')
  await user.inspect('roster-questions')
  expect(await user.text()).not.toMatch(/ --[a-z]/)
  await choose(/Upper voices/, 'Not a person')
  await choose(/more than one person/, 'Leave out')
  await user.button('Change this answer').last().click()
  await choose(/more than one person/, 'Count each of them')
  await user.tick('Status', /Deceased/, false)
  await user.sees('Answer each question above')
  expect(await user.button('Use this roster').count()).toBe(0)
  await choose(/Una Oak/, 'They are not members')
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
  await user.sees('Answer each question above')
  expect(await user.button('Use this roster').count()).toBe(0)
  await user.press('Different people')
  await user.press('Use this roster')
  await user.sees('2 people on the roster')
  expect(await names()).toEqual(['7 (1)', '7 (2)'])

  await user.visit('Draw from one spreadsheet')
  await user.field('Members file').setInputFiles(write(scratch(), 'choir.csv', `${headings}${rows}`))
  await user.page.getByLabel(/^Seats/).fill('2')
  await user.sees('Answer each question above')
  expect(await user.field('Random number').count()).toBe(0)
  await choose(/more than one person/, 'Count each of them')
  await choose(/Under "Status"/, 'Leave out')
  await choose(/Una Oak/, 'Enter them too')
  await user.sees('4 people (2 from splitting rows), 1 left out as asked')
  await user.field('Random number').fill('4 1 6 6')
  await user.inspect('sheet-answered')
  await user.press('Draw')
  await user.sees('Download')
  user.expectNoMishaps()
})
