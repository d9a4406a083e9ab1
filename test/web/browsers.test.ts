// What browsers other than a current Chromium do, brought about in Chromium.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { readRoster } from '../../src/roster/roster.js'
import { json, scratch, write } from '../support/command.js'
import { people, rosterCsv } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'
import { staticHost } from './static-host.js'

/** Gives the node's worker `cutOff`, which closes its connections as WebKit does, and can refuse so many new ones. */
const underTheApp = `
  const connections = []
  let refusals = 0
  const { open } = IDBFactory.prototype
  IDBFactory.prototype.open = function (...inputs) {
    if (refusals-- > 0) throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError')
    const request = open.apply(this, inputs)
    request.addEventListener('success', () => connections.push(request.result))
    return request
  }
  globalThis.cutOff = (count) => {
    refusals = count
    for (const each of connections.splice(0)) each.close()
  }
`

test('a page that is cut off from its database goes on, unless another tab has taken over', async () => {
  const [browser, host] = [await openBrowser(), await staticHost()]
  const user = await Visitor.arrive(browser, 'phone', `${host.url}icon.svg`, { serviceWorkers: 'block' })
  await user.page.route('**/app-node.js', async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, body: `{${underTheApp}}${await response.text()}` })
  })
  await user.page.goto(host.url)
  await user.sees('an icon on the Home Screen also keeps its data apart')
  await user.inspect('welcome-phone')
  await user.create('Street', 2)
  await user.loadRoster(write(scratch(), 'street.csv', rosterCsv(people('s', 5))))
  const worker = user.page.workers().find((each) => each.url().endsWith('app-node.js'))
  const cutOff = (refusals = 0) => worker.evaluate((count) => globalThis.cutOff(count), refusals)
  const exclude = (number) => user.page.getByRole('button', { name: new RegExp(`^Exclude.*Zqs00${number}q`) }).click()

  await cutOff(2)
  await exclude(1)
  await user.sees('1 excluded')
  expect(host.served.filter((url) => url.includes('/write-'))).toEqual([])
  const saved = await readRoster(readFileSync(await user.download('Download the roster, for Excel')), 'saved.xlsx')
  expect(saved.people).toHaveLength(5)
  await user.inspect('members-phone')

  await user.visit('Settings')
  const typePassphrase = async () => {
    for (const label of ['Passphrase', 'The passphrase again']) await user.field(label).fill('correct horse')
  }
  await typePassphrase()
  await cutOff()
  await user.download('Download a backup')
  await user.sees('The backup has been downloaded')
  await typePassphrase()
  await cutOff(1e6)
  await user.press('Download a backup')
  await user.sees('The browser has cut this page off')
  expect(await user.text()).not.toContain('data is damaged')
  await user.inspect('cut-off')

  await cutOff()
  const other = await new Visitor('phone').open(user.page.context(), host.url)
  await other.visit('Members')
  await other.sees('1 excluded')
  await user.visit('Members')
  await exclude(2)
  await user.sees('The browser has cut this page off')
  await other.page.reload()
  await other.sees('1 excluded')
  for (const each of [user, other]) each.expectNoMishaps()
})

test('a browser that is too old is told so, even if it cannot parse the app, and a new one audits UTF-16', async () => {
  const [browser, host, folder] = [await openBrowser(), await staticHost(), scratch()]
  const [auditor, sealed, transcript] = ['audit.html', 'sealed', 'transcript'].map((name) => join(folder, name))
  await json(['audit-page', '--out', auditor])
  const old = await Visitor.arrive(browser, 'phone', 'about:blank')
  await old.page.addInitScript(() => delete String.prototype.isWellFormed)
  await old.page.goto(pathToFileURL(auditor).href)
  await old.sees('Safari 16.4')
  await old.inspect('too-old')
  old.expectNoMishaps()
  await old.page.route('**/app-page.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '(?<' }))
  await old.page.goto(`${host.url}?lang=de`)
  await old.sees('Dieser Browser ist für diese Seite zu alt')

  const source = ['--dice', '8', '--source', 'hall', '--at', '2999-03-09 19:30']
  await json([
    'seal',
    write(folder, 'people.csv', rosterCsv(people('p', 5))),
    '--seats',
    '2',
    ...source,
    '--out',
    sealed,
  ])
  await json(['draw', '--sealed', sealed, '--seed', '4 1 6 6 2 3 5 1', '--out', transcript])
  const user = await Visitor.arrive(browser, 'phone', pathToFileURL(auditor).href)
  const wide = Buffer.from(`\ufeff${readFileSync(transcript, 'utf8')}`, 'utf16le')
  await user.field('Public record').setInputFiles(write(folder, 'wide.json', wide))
  await user.sees('This is a rehearsal')
  expect(await user.text()).not.toContain('too old')
})
