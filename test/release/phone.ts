// What a release's app left in a browser, put back into a real IndexedDB before today's app opens.
import { expect, onTestFinished } from 'vitest'
import { loadDatabases } from '../../scripts/release/indexed-db.js'
import { addressOf, reservePorts } from '../../scripts/release/ports.js'
import { openBrowser, Visitor } from '../web/browser.js'
import { fixturesOf, today } from './support.js'

/** Sees that Street still has its roster, its result and its key, and is in touch with Town again. */
export async function reopenPhone(version) {
  const { copyNodes, recorded } = fixturesOf(version)
  onTestFinished(await reservePorts())
  const [town] = copyNodes(today(), 'phone')
  const flags = ['--phones', '--phones-host', '127.0.0.1', '--phones-port', '0']
  const [browser] = await Promise.all([openBrowser(), town.start(addressOf('Town'), ...flags)])
  const [url] = town.started.phones.pages
  const street = await Visitor.arrive(browser, 'phone', `${url}icon.svg`)
  await loadDatabases(street.page, recorded('phone/indexed-db.json'))
  await street.page.goto(url)

  const { code, roster, seated } = recorded('phone/shown.json')
  await street.visit('Members')
  for (const name of roster) await street.sees(name)
  await street.visit('Result')
  await street.sees(code)
  const [shown] = (await street.text()).split('Next on the waiting list')
  expect(roster.filter((name) => shown.includes(name))).toEqual(seated)

  // Only the key in the browser can sign for Street.
  await town.until('the phone is back', ({ assemblies }) => assemblies[1].reachable)
  return { street, town }
}
