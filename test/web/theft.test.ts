import { expect, test } from 'vitest'
import { makePerson } from '../../src/roster/people/person.js'
import { link, people } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { startLaptop } from './laptop.js'

const asksForBackup = 'you could not shut it out'

async function backUp(user, words) {
  await user.inspect(`back-up-${user.size}`)
  await user.field('Passphrase').fill(words)
  await user.field('The passphrase again').fill(words)
  const file = await user.download('Download a backup')
  await user.sees('has been downloaded')
  return file
}

async function restoreWithNewKey(user, file, words) {
  await user.unfold('Lost, stolen or taken over from someone else?')
  const form = user.page.locator('details[open]')
  await form.getByLabel('Backup file').setInputFiles(file)
  await form.getByLabel('Passphrase').fill(words)
  await user.inspect(`restore-new-key-${user.size}`)
  await user.press('Restore with a new key')
}

test('a laptop is replaced by a phone, and that by a laptop, and each shuts out the one before', async () => {
  const [browser, valley, stolen, next] = await Promise.all([
    openBrowser(),
    startLaptop('--phones'),
    startLaptop(),
    startLaptop(),
  ])
  await valley.node.call('init', { name: 'Valley', seats: 2 })
  await stolen.node.call('init', { name: 'North', seats: 2 })
  await stolen.node.call('importMembers', { people: people('n', 6).map(makePerson) })
  await link(stolen.node, valley.node)
  const { key } = (await stolen.node.status()).self

  const first = await Visitor.arrive(browser, 'laptop', await stolen.dashboard())
  await first.sees(asksForBackup)
  await first.visit('Back up')
  const passphrase = await first.field('Passphrase').inputValue()
  expect(passphrase).toMatch(/^([0-9a-z]{4}-){4}[0-9a-z]{4}$/)
  await first.field('The passphrase again').fill('not written down')
  await first.press('Download a backup')
  await first.sees('The two passphrases differ')
  const file = await backUp(first, passphrase)
  expect(await first.field('Passphrase').inputValue()).toBe('')
  await first.visit('Overview')
  await first.sees('Start a round')
  expect(await first.text()).not.toContain(asksForBackup)

  const phone = await Visitor.arrive(browser, 'phone', valley.phonePage)
  await restoreWithNewKey(phone, file, passphrase)
  await first.sees('this copy no longer works')
  expect(await first.text()).not.toContain('Start a round')
  await first.inspect('shut-out')
  await phone.sees('the old device is shut out')
  await phone.visit('Back up')
  // The new key has no passphrase yet.
  expect(await phone.field('Passphrase').inputValue()).toHaveLength(passphrase.length)
  const second = await backUp(phone, 'five other words')

  const last = await Visitor.arrive(browser, 'laptop', await next.dashboard())
  await restoreWithNewKey(last, second, 'five other words')
  await last.sees('the old device is shut out')
  await phone.visit('Overview')
  await phone.sees('this copy no longer works')
  expect((await next.node.status()).self).toMatchObject({ key, members: 6 })
  await next.node.call('set', { seats: 5 })
  await valley.node.until('it hears the successor', ({ assemblies }) => assemblies[1].seats === 5)
  for (const each of [first, phone, last]) each.expectNoMishaps()
})
