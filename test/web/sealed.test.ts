// A sealed draw on the page: its term, and a replacement from its list.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { audit } from '../../src/index.js'
import { jsonAt, throws } from '../sheet/support.js'
import { root } from '../support/command.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

test('an organiser seals a term, replaces a member with no new dice, and seals the next term', async () => {
  const [browser, laptop] = [await openBrowser(), await startLaptop('--phones')]
  const user = await Visitor.arrive(browser, 'phone', laptop.phonePage)
  const choose = (name) => user.page.getByRole('radio', { name }).check()
  const seal = async (when) => {
    await user.field('How many dice').fill('8')
    await user.field('Where they will be thrown').fill('The hall')
    await user.field('When').fill(when)
    await user.press('Seal the entries')
  }
  await user.visit('Draw from one spreadsheet')
  await choose(/Seal a public draw/)
  await user.field('Members file').setInputFiles(join(root, 'examples/north.csv'))
  await user.page.getByLabel(/^Seats/).fill('6')
  await user.unfold('The term')
  await user.field('How many of those asked will serve?').selectOption('1/10')
  await user.field('Days of rotation (optional)').fill('2999-07-01, 2999-11-01')
  await seal('2999-03-09T19:30')
  const sealed = await user.download('Download the sealed file')
  await user.field('Random number').fill(throws[0])
  await user.press('Draw')
  const transcript = await user.download('Download the public record')
  await user.press('Make another draw')

  await choose(/Replace people/)
  await user.field('Sealed file').setInputFiles(sealed)
  await user.field('Its public record').setInputFiles(transcript)
  await user.page.getByRole('checkbox').first().check()
  await user.field('Why?').selectOption('silent')
  await user.inspect('sheet-replace')
  await user.press('Replace from the list')
  const replaced = await user.download('Download the public record')
  expect(await user.page.getByText('New', { exact: true }).count()).toBe(1)
  await user.sees('The next rotation is on')
  expect(await audit(jsonAt(replaced))).toMatchObject({
    summary: { expected: '1/10' },
    assemblies: [{ passed: { silent: 1 } }],
  })

  await user.press('Make another draw')
  await user.field('Its public record').setInputFiles(replaced)
  await user.unfold('Begin a new term, by lot')
  await seal('2999-04-09T19:30')
  await user.sees('though the term runs until 9 Mar 3000')
  user.expectNoMishaps()
})
