// What the release's app left in a browser, put back into a real IndexedDB before today's app opens.
import { expect, onTestFinished, test } from 'vitest'
import { finishRound, seatsOf } from '../../scripts/release/federation.js'
import { loadDatabases } from '../../scripts/release/indexed-db.js'
import { addressOf, reservePorts } from '../../scripts/release/ports.js'
import { openBrowser, Visitor } from '../web/browser.js'
import { copyNodes, recorded, today } from './support.js'

test('a phone keeps its assembly, roster and result, and takes part in a fill', async () => {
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
  const shown = await street.text()
  expect(roster.filter((name) => shown.includes(name))).toEqual(seated)

  // Only the key in the browser can sign for Street.
  await town.until('the phone is back', ({ assemblies }) => assemblies.every(({ reachable }) => reachable))
  const [leaver, stayer] = recorded('phone/answers.json').Town.result.members
  await town.call('vacate', { person: leaver.email })
  await town.call('convene', { fill: true })
  await street.visit('Round')
  await street.press('I consent')
  const [{ round }] = await finishRound([town], 2)
  expect(round).toMatchObject({ assemblies: 2, leftOut: [] })
  const { Town: seats } = await seatsOf([town])
  expect(seats).toContain(stayer.email)
  expect(seats).not.toContain(leaver.email)
  street.expectNoMishaps()
})
