// Choosing a balance and mapping a list's words on a phone, and the picture on the result and the notice.
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { write } from '../support/command.js'
import { people } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const rows = people('r', 60).map(
  ({ name, email }, at) => `${name},${email},${at === 5 ? 'mael' : ['female', 'male'][at % 2]},${20 + at}`,
)
const list = `name,email,gender,Years\n${rows.join('\n')}`

async function mapWords(user) {
  await user.field('Balance the seats by').selectOption('Gender and age')
  await user.sees('this roster has no such column')
  await user.inspect('balance-mapping')
  await user.field('The column for age').selectOption('Years')
  await user.sees('Age on this roster: under 30 (10)')
  await user.page.getByLabel(/mael.*means/).selectOption('male')
  await user.sees('female (30) and male (30)')
}

test('an organiser maps their words and convenes, and a resident sees the picture and their kind', async () => {
  const [browser, { node, dashboard }] = await Promise.all([openBrowser(), startLaptop()])
  const user = await Visitor.arrive(browser, 'phone', await dashboard())
  await user.create('Ashby', 6)
  await user.loadRoster(write(node.folder, 'residents.csv', list))
  await user.visit('Round')
  await mapWords(user)
  await user.sees('shows the kind of each entry')
  await user.press('Start the round')
  await user.visit('See who')
  await user.sees('Who was entered, and who sits')
  await user.inspect('balance-result')

  const notice = write(node.folder, 'notice.html', readFileSync(await user.download('Download the notice')))
  const { receipt } = (await node.call('receipts', {})).receipts[0]
  const resident = await Visitor.arrive(browser, 'phone', `${pathToFileURL(notice)}#receipt=${receipt}`)
  await resident.sees('You were entered as: female, under 30')
  await resident.unfold('Kind by kind')
  await resident.inspect('balance-notice')
  await resident.page.emulateMedia({ media: 'print' })
  expect(await resident.page.locator('.mirror li').first().innerText()).toMatch(/female.*50% \(30\).*50% \(3\)/s)
  for (const each of [user, resident]) each.expectNoMishaps()
})

test('a spreadsheet is balanced on the page, by columns and values of its own too', async () => {
  const [browser, { node, phonePage }] = [await openBrowser(), await startLaptop('--phones')]
  const user = await Visitor.arrive(browser, 'phone', phonePage)
  await user.visit('Draw from one spreadsheet')
  await user.field('Members file').setInputFiles(write(node.folder, 'residents.csv', list))
  await user.page.getByLabel(/^Seats/).fill('6')
  await mapWords(user)
  await user.field('Balance the seats by').selectOption('Other columns or values')
  await user.field('Heading of column 1').fill('')
  await user.field('Heading of column 2').fill('Years')
  await user.field('Values of column 2').fill('under 40, 40+')
  await user.sees('Years on this roster: under 40 (20) and 40+ (40)')
  await user.inspect('balance-own-values')
  await user.field('Random number').fill('one')
  await user.press('Draw')
  await user.page.locator('.mirror').waitFor()
  expect(await user.page.locator('.mirror li').allTextContents()).toEqual([
    'under 40Entered33% (20)Seated33% (2)',
    '40+Entered67% (40)Seated67% (4)',
  ])
  user.expectNoMishaps()
})
