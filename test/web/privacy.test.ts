// On a phone: next month's file, one member's details, a letter to a leaver, and an erasure that reaches the database.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { allReadableIn } from '../members/support.js'
import { write } from '../support/command.js'
import { people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

/** Every key and value of the page's databases. */
async function databasesOf(page) {
  const entries = await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const found = []
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name))
      for (const each of database.objectStoreNames) {
        const store = database.transaction(each).objectStore(each)
        const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(done))
        found.push(...keys.map((key, at) => [key, values[at]].map((bytes) => [...new Uint8Array(bytes)])))
      }
      database.close()
    }
    return found
  })
  return entries.map(([key, value]) => ({ key: Buffer.from(key).toString(), value: Uint8Array.from(value) }))
}

test('a phone asks who is who, corrects and merges, thanks a leaver, and erases them here and above', async () => {
  const [browser, { node, phonePage }] = [await openBrowser(), await startLaptop('--phones', '--auto-consent')]
  await node.call('init', { name: 'Valley', seats: 2 })
  const user = await Visitor.arrive(browser, 'phone', `${phonePage}#join=${(await node.call('invite', {})).invite}`)
  const act = (action, { name }) => user.page.getByRole('button', { name: new RegExp(`^${action}: .${name}`) }).click()
  const roster = people('s', 6)
  const load = (rows) => user.field('Roster file').setInputFiles(write(node.folder, 'street.csv', rosterCsv(rows)))
  await user.create('Street', 2, 'Create it and join')
  await user.sees('You have joined Valley')
  await user.loadRoster(write(node.folder, 'first.csv', rosterCsv(roster)))
  await user.visit('Round')
  await user.press('Start the round')
  await user.visit('See who was drawn')
  const seatedAbove = async () =>
    (await node.call('result', {}).catch(() => {}))?.members.flatMap(({ name }) => name ?? [])
  await expect.poll(seatedAbove, { timeout: 60_000 }).toHaveLength(2)
  const seated = await seatedAbove()
  const person = roster.find(({ name }) => name === seated[0])
  const [renamed, double, third] = roster.filter(({ name }) => !seated.includes(name))

  await user.visit('Members')
  const newcomers = people('t', 2)
  const next = [...roster, ...newcomers].filter((each) => each !== person)
  await load(next.map((each) => (each === renamed ? { ...each, name: 'Éva Wed' } : each)))
  await user.sees(`Until now there was "${renamed.name}`)
  expect(await user.button('Use this roster').count()).toBe(0)
  await user.press('The same person')
  await user.sees(`${renamed.name} → Éva Wed`)
  await user.inspect('privacy-preview')
  await user.press('Use this roster')
  await user.sees('7 people on the roster')

  await act('Details', third)
  await user.unfold('Correct their details')
  await user.page.locator('.panel').getByLabel('Their phone number').fill('07700 900123')
  await user.unfold('They are on the roster twice')
  await user.field('Find their other entry').fill(double.name)
  await user.unfold('Held, though not on the roster (1)')
  await act('Details', person)
  await user.sees('Their details went to Valley')
  await user.inspect('privacy-details')
  await user.press('Save')
  await user.sees('07700 900123')
  await act('Details', third)
  await user.unfold('They are on the roster twice')
  await user.field('Find their other entry').fill(double.name)
  await act('Merge', double)
  await user.confirm('Merge')
  await user.sees('cannot be merged')
  await user.inspect('privacy-not-merged')
  await act('Close', third)
  await act('Details', newcomers[0])
  await user.unfold('They are on the roster twice')
  await user.field('Find their other entry').fill(newcomers[1].name)
  await act('Merge', newcomers[1])
  await user.confirm('Merge')
  await user.sees('6 people on the roster')

  await user.page.evaluate(() => Object.assign(window, { print: () => {} }) && undefined)
  await user.press('Print a page for data protection')
  await user.page.locator('.sheets').waitFor({ state: 'attached' })
  await user.page.emulateMedia({ media: 'print' })
  expect(await user.text()).toMatch(/The roster \(6\).*Valley.*Former members \(1\)/s)
  const path = process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, 'privacy.pdf')
  expect((await user.page.pdf({ path, format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1)
  await user.page.emulateMedia({ media: null })

  await user.visit('Result')
  await act('Replace', person)
  await user.confirm('Replace')
  await user.sees('Have left, or were passed over')
  await act('Write', person)
  await user.sees('You no longer have a seat in Street')
  await user.inspect('privacy-leaver')

  const isHeld = async () =>
    allReadableIn([await databasesOf(user.page), node.dir]).map((text) => text.includes(person.name.slice(2, 7)))
  expect(await isHeld()).toEqual([true, true])
  await user.visit('Members')
  await user.unfold('Held, though not on the roster')
  await act('Remove', person)
  await user.confirm('Remove')
  await expect.poll(isHeld, { timeout: 60_000, interval: 500 }).toEqual([false, false])
  await load([person, third])
  await user.sees('Left out because they were erased')
  await act('They asked to come back', person)
  await user.sees('This adds 1 person')
  user.expectNoMishaps()
})
