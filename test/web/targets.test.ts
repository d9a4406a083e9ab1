// A draw to targets on the page, as an organiser and then a monitor go through it.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { drawPanel } from '../../src/index.js'
import { root } from '../support/command.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const [volunteers, targets] = ['volunteers', 'targets'].map((name) => join(root, `examples/${name}.csv`))

test('a panel is drawn to targets, sealed, refilled and monitored', async () => {
  const [browser, laptop] = [await openBrowser(), await startLaptop('--phones')]
  const user = await Visitor.arrive(browser, 'phone', laptop.phonePage)
  const choose = (name) => user.page.getByRole('radio', { name }).check()
  const selected = async () =>
    parse(readFileSync(await user.download('Download the selected')), { bom: true, columns: true }).map(({ id }) => id)
  const seal = async (when, seed) => {
    await user.field('How many dice').fill('8')
    await user.field('Where they will be thrown').fill('The hall')
    await user.field('When').fill(when)
    await user.press('Seal the entries')
    const sealed = await user.download('Download the sealed file')
    await user.field('Random number').fill(seed)
    await user.press('Draw')
    const [transcript, panel] = [await user.download('Download the public record'), await selected()]
    await user.press('Make another draw')
    return { sealed, transcript, panel }
  }
  const give = async ({ sealed, transcript }) => {
    await user.field('Sealed file').setInputFiles(sealed)
    await user.field('Its public record').setInputFiles(transcript)
  }

  await user.visit('Draw from one spreadsheet')
  await user.field('Members file').setInputFiles(volunteers)
  await user.field('Targets file (optional)').setInputFiles(targets)
  await user.page.getByLabel(/^Seats/).fill('20')
  await user.unfold('Households')
  await user.field('Seat at most one person from a household').check()
  await user.field('address').check()
  await user.sees('20 households of more than one')
  await user.press('Work out the chances')
  await user.sees('No lottery that meets the targets gives fairer chances')
  await user.inspect('targets-plan')
  await user.field('Random number').fill('x')
  await user.press('Draw')
  const options = { targets: readFileSync(targets), seats: 20, onePer: ['address'], seed: 'x' }
  expect(await selected()).toEqual((await drawPanel(readFileSync(volunteers), options)).panel.map(({ id }) => id))
  await user.unfold('Replace people now')
  await user.page.getByRole('group', { name: 'Who gives up their seat?' }).getByRole('checkbox').first().check()
  await user.field('New random number').fill('y')
  await user.press('Draw replacements')
  await user.sees('drawn from 199 people')
  expect(await user.page.getByText('New', { exact: true }).count()).toBe(1)
  await user.inspect('targets-result')

  await user.press('Make another draw')
  await choose(/Seal a public draw/)
  await user.sees('households of more than one')
  await user.field('Seat at most one person from a household').uncheck()
  await user.page.getByText('200 rows: 200 people', { exact: true }).waitFor()
  const first = await seal('2999-03-09T19:30', '4 1 6 6 2 3 5 1')
  await choose(/Replace people/)
  await give(first)
  await user.page.getByRole('checkbox').first().check()
  const second = await seal('2999-04-09T19:30', '2 2 5 1 6 3 4 4')
  expect(second.panel.filter((id) => first.panel.includes(id))).toHaveLength(19)

  await choose(/as a monitor/)
  await give(second)
  await user.press('Check the draw and its targets')
  await user.sees('they are the fairest that the targets allow')
  expect(
    await user.page
      .getByRole('listitem')
      .filter({ hasText: /^"Female" has \d+ \(target/ })
      .count(),
  ).toBe(2)
  await user.inspect('targets-monitor')
  await user.visit('Check a draw')
  await user.field('Public record').setInputFiles(second.transcript)
  await user.sees('The targets were NOT checked')
  await user.inspect('targets-audit')
  user.expectNoMishaps()
})
