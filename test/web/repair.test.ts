import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { harms } from '../store/support.js'
import { scratch, write } from '../support/command.js'
import { NodeProcess, people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

/** Flips a bit of one value, behind the back of the app. */
function flipInDatabase(key) {
  const outcome = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
  return indexedDB.databases().then(async (all) => {
    const { name } = all.find((each) => each.name.startsWith('level-js-'))
    const database = await outcome(indexedDB.open(name))
    const values = database
      .transaction(database.objectStoreNames, 'readwrite')
      .objectStore(database.objectStoreNames[0])
    const value = new Uint8Array(await outcome(values.get(new TextEncoder().encode(key))))
    value[40] ^= 1
    await outcome(values.put(value, new TextEncoder().encode(key)))
    database.close()
  })
}

test('the dashboard and a phone each name their damage, and repair it', async () => {
  const [browser, laptop] = await Promise.all([openBrowser(), startLaptop('--phones')])
  await laptop.node.call('init', { name: 'Valley', seats: 2 })
  await laptop.node.stop()
  harms.delete(join(laptop.node.dir, 'store/CURRENT'))
  const { output } = (await laptop.startAgain()).process
  await expect.poll(() => output.stderr, { timeout: 90_000 }).toMatch(/is damaged.*\n.*http:\S+/)
  const operator = await Visitor.arrive(browser, 'laptop', /http:\S+/.exec(output.stderr)[0])
  await operator.unfold('What is damaged')
  await operator.sees('the file CURRENT is missing')
  await operator.inspect('damaged')
  await operator.press('Check and repair')
  await operator.sees('The roster was saved')

  const { invite } = await laptop.node.call('invite', {})
  const phone = await Visitor.arrive(browser, 'phone', `${laptop.phonePage}icon.svg`)
  await phone.page.addInitScript(() => {
    navigator.storage = { persist: async () => sessionStorage.setItem('asked to persist', 'yes') }
  })
  await phone.page.goto(`${laptop.phonePage}#join=${invite}`)
  await phone.create('Street', 2, 'Create it and join')
  await phone.sees('You have joined Valley')
  const worker = phone.page.workers().find((each) => each.url().endsWith('app-node.js'))
  await worker.evaluate(() => {
    const { put } = IDBObjectStore.prototype
    globalThis.durabilities = new Set()
    IDBObjectStore.prototype.put = function (...pair) {
      globalThis.durabilities.add(this.transaction.durability)
      return put.apply(this, pair)
    }
  })
  await phone.loadRoster(write(scratch(), 'street.csv', rosterCsv(people('s', 5))))
  expect(await worker.evaluate(() => [...globalThis.durabilities])).toEqual(['strict'])
  await laptop.node.until('it has the roster’s size', ({ assemblies }) => assemblies[1].members === 5)

  await phone.page.goto(`${laptop.phonePage}icon.svg`)
  await phone.page.evaluate(() => sessionStorage.clear())
  await phone.page.evaluate(flipInDatabase, 'value/identity')
  await phone.page.goto(laptop.phonePage)
  await phone.unfold('What is damaged')
  await phone.sees('its identity does not match its checksum')
  await phone.press('Check and repair')
  await phone.sees('The roster was saved')
  await phone.visit('Members')
  await phone.sees('Zqs005q')
  expect(await phone.page.evaluate(() => sessionStorage.getItem('asked to persist'))).toBe('yes')
  expect((await laptop.node.status()).proofs).toEqual([])
  for (const each of [operator, phone]) each.expectNoMishaps()
})

test('an assembly that is restored with an older roster waits, until its organiser goes on with that roster', async () => {
  const [browser, laptop, valley, north] = await Promise.all([
    openBrowser(),
    startLaptop(),
    NodeProcess.create('Valley', 2).then((node) => node.start()),
    NodeProcess.create('North', 2, people('n', 20)).then((node) => node.start()),
  ])
  const passphrase = 'long enough'
  await north.call('join', { target: (await valley.call('invite', {})).invite })
  const { backup } = await north.call('backup', { passphrase })
  await north.call('importMembers', { people: people('n', 100).map(makePerson) })
  await valley.until('it has the new roster’s size', ({ assemblies }) => assemblies[1]?.members === 100)
  await north.stop()
  await laptop.node.call('restore', { backup, passphrase })

  const user = await Visitor.arrive(browser, 'phone', await laptop.dashboard())
  await user.sees('could be drawn then: 100. Now: 20')
  await user.button('Go on with this roster').waitFor()
  expect(await user.page.getByRole('link', { name: 'Load a roster' }).getAttribute('href')).toBe('#/members')
  expect(await user.text()).not.toContain('Start a round')
  await user.inspect('older-roster')
  await user.press('Go on with this roster')
  await user.confirm('Go on with this roster')
  await user.button('Go on with this roster').first().waitFor({ state: 'detached' })
  expect(await laptop.node.status()).toMatchObject({ catchingUp: null, problems: [] })
  expect(await user.text()).not.toContain('could be drawn then')
  await valley.until('it has the older roster’s size', ({ assemblies }) => assemblies[1].members === 20)
  user.expectNoMishaps()
})
