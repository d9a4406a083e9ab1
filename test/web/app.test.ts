import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { json, root, scratch, write } from '../support/command.js'
import { people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'
import { staticHost } from './static-host.js'

const [members, assemblies] = ['members.csv', 'assemblies.csv'].map((name) => join(root, 'examples', name))

test('one tab at a time runs a phone’s node, and a backup carries it to another phone', async () => {
  const [browser, laptop, folder] = [await openBrowser(), await startLaptop('--phones', '--auto-consent'), scratch()]
  await laptop.node.call('init', { name: 'Valley', seats: 2 })
  const { invite } = await laptop.node.call('invite', {})
  const first = await Visitor.arrive(browser, 'phone', `${laptop.phonePage}#join=${invite}`)
  await first.sees('Valley invites you')
  await first.inspect('welcome-invited')
  await first.create('Street', 2, 'Create it and join')
  await first.sees('You have joined Valley')
  await first.loadRoster(write(folder, 'street.csv', rosterCsv(people('s', 5))))

  const second = await new Visitor('phone').open(first.page.context(), laptop.phonePage)
  await second.sees('This assembly is open in another tab')
  await second.inspect('other-tab')
  await second.press('Use it here')
  await first.sees('This assembly is open in another tab')
  await second.sees('Make a backup.')

  await second.visit('Back up')
  await second.field('Passphrase').fill('correct horse')
  await second.field('The passphrase again').fill('correct horse')
  const backup = await second.download('Download a backup')
  await second.inspect('settings-phone')
  await second.visit('Overview')
  await second.sees('The federation')
  expect(await second.text()).not.toMatch(/(Keep|Make) a backup/)
  await second.visit('Round')
  await second.press('Start the round')
  await second.visit('See who was drawn')
  const code = await second.fact('Result code')
  await second.visit('Settings')
  await second.press('Erase this assembly')
  await second.confirm('Erase this assembly')
  await second.sees('Set up your assembly')

  const other = await Visitor.arrive(browser, 'phone', laptop.phonePage)
  await other.unfold('Restore from a backup')
  await other.field('Backup file').setInputFiles(backup)
  await other.field('Passphrase').fill('wrong horse')
  await other.press('Restore')
  await other.page.getByRole('alert').getByText('passphrase').waitFor()
  await other.inspect('restore')
  await other.field('Passphrase').fill('correct horse')
  await other.press('Restore')
  // The round came after the backup, so it can only have come from the laptop.
  await other.visit('Result')
  expect(await other.fact('Result code')).toBe(code)
  for (const each of [first, second, other]) each.expectNoMishaps()
})

test('the static app can be installed, opens offline, and draws a spreadsheet as the command does', async () => {
  const [browser, host] = [await openBrowser({ isWhole: true }), await staticHost()]
  const user = await Visitor.arrive(browser, 'phone', host.url)
  await user.sees('Set up your assembly')
  await user.page.evaluate(() => navigator.serviceWorker.ready)
  expect(host.served.filter((url) => /highs|universal/.test(url))).toEqual([])
  const devTools = await user.page.context().newCDPSession(user.page)
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors')
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])
  host.close()
  await user.page.reload()

  await user.visit('Draw from one spreadsheet')
  await user.field('Members file').setInputFiles(members)
  await user.field('Assemblies file (optional)').setInputFiles(assemblies)
  await user.field('Random number').fill('4 6 1 1 3')
  await user.inspect('sheet-set-up')
  await user.press('Draw')
  const rows = parse(readFileSync(await user.download('Download as a spreadsheet')), { bom: true, columns: true })
  await user.inspect('sheet-result')
  const expected = await json(['draw', members, '--assemblies', assemblies, '--seed', '4 6 1 1 3'])
  expect(rows.map(({ assembly, id }) => `${assembly} ${id}`).sort()).toEqual(
    expected.assemblies.flatMap(({ name, members }) => members.map((id) => `${name} ${id}`)).sort(),
  )

  await user.press('Make another draw')
  await user.page.getByRole('radio', { name: /Seal a public draw/ }).check()
  await user.field('How many dice').fill('3')
  await user.field('Where they will be thrown').fill('The hall')
  await user.field('When').fill('2999-03-09T19:30')
  await user.inspect('sheet-source')
  await user.press('Seal the entries')
  await user.sees('only 216 outcomes')
  const sealed = await user.download('Download the sealed file')
  const fingerprint = await user.field('Fingerprint of the seal').inputValue()
  await user.inspect('sheet-sealed')
  await user.field('Random number').fill('2, 2, 5')
  await user.press('Draw')
  const transcript = await user.download('Download the public record')
  const report = await json(['audit', transcript])
  expect([report.ok, report.round]).toEqual([true, fingerprint])
  expect((await json(['draw', '--sealed', sealed, '--seed', '2 2 5'])).seed).toBe('2 2 5')
  await user.visit('Check a draw')
  await user.field('Public record').setInputFiles(transcript)
  await user.sees('This is a rehearsal')

  await user.visit('Draw from one spreadsheet')
  await user.page.getByRole('radio', { name: /Draw now/ }).check()
  await user.press('Go without the assemblies file')
  const streets = Array.from({ length: 20 }, (_, index) => `${index},Street ${index}\n`)
  await user.field('Members file').setInputFiles(write(scratch(), 'streets.csv', `id,assembly\n${streets.join('')}`))
  await user.page.getByLabel(/^Seats/).fill('1')
  await user.field('Random number').fill('1')
  await user.press('Draw')
  await user.sees('Showing 16 of 20')
  await user.page.evaluate(() => {
    globalThis.print = () => document.body.append(`Printed ${document.querySelectorAll('.entries').length} assemblies`)
  })
  await user.press('Print')
  await user.sees('Printed 20 assemblies')
  user.expectNoMishaps()
})
