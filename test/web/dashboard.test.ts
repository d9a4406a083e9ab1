import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { writeWorkbook } from '../roster/write-workbook.js'
import { eventually, json, scratch, write } from '../support/command.js'
import { NodeProcess, people, valley } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const rowsOf = (path) => parse(readFileSync(path), { bom: true, columns: true })

test('a roster is corrected, previewed, replaced and edited on the page', async () => {
  const [browser, laptop, folder] = [await openBrowser(), await startLaptop(), scratch()]
  const user = await Visitor.arrive(browser, 'laptop', await laptop.dashboard())
  const names = async () => (await laptop.node.call('listMembers', {})).people.map(({ name }) => name).sort()
  await user.create('Allotments', 2)
  await user.sees('Load a roster')
  await user.inspect('members-empty')

  const sheet = (name, members) => ({ name, rows: [['Name', 'Email'], ...members.map(Object.values)] })
  const workbook = writeWorkbook([sheet('Spring', people('s', 2)), sheet('Autumn', people('a', 3))])
  await user.field('Roster file').setInputFiles(write(folder, 'plots.xlsx', workbook))
  await user.sees('Choose one with “Sheet”')
  await user.inspect('roster-doubtful')
  await user.field('Sheet').fill('Autumn')
  await user.press('Read it again')
  await user.sees('This adds 3 people')
  expect(await names()).toEqual([])
  await user.press('Use this roster')
  await user.sees('3 people on the roster')

  const legacy = Buffer.from('Nom;Courriel\r\nAndré Müller;a@example.org\r\n\r\n=Zoë;z@example.org\r\n', 'latin1')
  await user.field('Roster file').setInputFiles(write(folder, 'liste.csv', legacy))
  await user.page.getByRole('button', { name: /André Müller.*windows-1252/ }).click()
  await user.sees('This adds 2 people, removes 3')
  await user.press('Use this roster')
  await user.sees('2 people on the roster')
  await user.field('Their name').fill('Kim')
  await user.press('Add')
  await user.sees('3 people on the roster')
  await user.page.getByRole('button', { name: /^Exclude: .Kim/ }).click()
  await user.sees('3 people on the roster, 1 excluded')
  await user.inspect('members')
  await user.page.getByRole('button', { name: /^Remove: .André/ }).click()
  await user.inspect('confirmation')
  await user.page.keyboard.press('Escape')
  expect(await names()).toEqual(['=Zoë', 'André Müller', 'Kim'])
  await user.page.getByRole('button', { name: /^Remove: .André/ }).click()
  await user.confirm('Remove')
  await user.sees('2 people on the roster')
  const saved = rowsOf(await user.download('Download the roster'))
  expect(saved.map(({ name, excluded }) => `${name}/${excluded}`).sort()).toEqual(["'=Zoë/", 'Kim/yes'])
  user.expectNoMishaps()
})

test('a term is run from the page: an absentee, a draw, a rotation by lot and new links', async () => {
  const [browser, { parent, north, south }] = await Promise.all([openBrowser(), valley('--auto-consent')])
  const user = await Visitor.arrive(browser, 'laptop', (await parent.status()).dashboard)
  const consentIn = async (number) => {
    await north.until('it is asked', ({ round }) => round.number === number && round.actions.includes('consent'))
    await north.call('consent', {})
  }
  const sitting = async () => {
    await user.visit('See who was drawn')
    await user.sees('2 people sit')
    return rowsOf(await user.download('Download as a spreadsheet')).map(({ email }) => email)
  }

  await parent.call('set', { seats: 2 })
  await south.stop()
  await user.visit('Result')
  await user.sees('Nobody has been drawn yet')
  await user.visit('Start a round')
  await user.inspect('round-none')
  await user.press('Start the round')
  await user.sees('waits for the consent of South.')
  await user.sees('We cannot reach South just now')
  await user.unfold('If it cannot go on')
  await user.press('Give up this round')
  await user.confirm('Give up this round')
  await user.sees('The last round was given up. It was waiting for South.')
  await user.tick('Go ahead without', 'South')
  await user.inspect('round-again')
  await user.press('Start the round')
  await consentIn(2)
  const drawn = await sitting()
  expect(north.members.map(({ email }) => email)).toEqual(expect.arrayContaining(drawn))

  await user.visit('Links')
  await user.page.getByRole('button', { name: /^Unlink: .South/ }).click()
  await user.confirm('Unlink')
  await user.sees('They will be told when they are back')
  await north.until('it hears of that', ({ assemblies }) => assemblies.length === 2)
  await user.visit('Round')
  await user.page.getByRole('radio', { name: /Renew a part of the seats by lot/ }).check()
  await user.field('Seats to renew in each assembly').selectOption('Half')
  await user.inspect('convene-rotation')
  await user.press('Start the round')
  await user.sees('Round 3: a rotation by lot')
  // The keepers are asked again if the plan may change more than the half that they agreed to.
  await eventually('the rotation is drawn', async () => {
    for (const node of [north, parent]) {
      if ((await node.status()).round.actions.includes('consent')) await node.call('consent', {})
    }
    return (await parent.status()).round.phase === 'drawn'
  })
  await user.sees('The draw is done')
  await user.sees('Seats over all the rounds')
  await user.inspect('round-history')
  expect(north.members.map(({ email }) => email)).toEqual(expect.arrayContaining(await sitting()))
  expect((await json(['audit', await user.download('Download the public record')])).ok).toBe(true)

  const stranger = await (await NodeProcess.create('East', 3, people('e', 4))).start()
  await stranger.call('join', { target: (await parent.status()).self.addresses[0] })
  await user.visit('Links')
  await user.sees((await stranger.status()).self.fingerprint)
  await user.inspect('links-request')
  await user.page.getByRole('button', { name: /^Accept: .East/ }).click()
  await stranger.until('it is linked', ({ assemblies }) => assemblies.length === 3)
  await user.field('Their invitation or address').fill('fa1.half')
  await user.press('Join')
  await user.sees('This is not a whole invitation')
  user.expectNoMishaps()
})
