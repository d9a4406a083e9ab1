// From the first screen of two fresh programs to a joint draw and its audit. docs/organisers.md gives the counts.
import { expect, test } from 'vitest'
import { launch } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { english as texts } from '../support/texts.js'
import { openBrowser, Visitor } from './browser.js'
import { Organiser, plain } from './joint-organiser.js'
import { startLaptop } from './laptop.js'

const { byFileTexts, consentTexts, conveneTexts, hostingTexts, inviteTexts, joinTexts, roundTexts } = texts

async function onLaptop(browser, ...flags) {
  const node = await new NodeProcess('A laptop').start(...flags)
  return Object.assign(await Organiser.begin(browser, 'laptop', (await node.status()).dashboard), { node })
}

/** South has joined. Gives what it all cost the host and the guest. */
async function drawAndAudit(north, south) {
  await north.visit(hostingTexts.toDraw)
  await north.press(conveneTexts.submit)
  await south.goTo('round')
  await south.button(consentTexts.consent).waitFor()
  await south.picture('consent', south.page.locator('main .card').first())
  await south.press(consentTexts.consent)
  return seeAndAudit(north, south)
}

async function seeAndAudit(north, south) {
  for (const each of [north, south]) await each.visit(roundTexts.seeResult)
  await north.switchTo('Valley')
  await north.reads(hostingTexts.switchTo({ name: 'North' }))
  await north.sees('@example.org')
  await expect.poll(() => north.text(), { timeout: 30_000 }).not.toContain(texts.words.nameless)
  await north.picture('result', north.page.locator('header').first(), north.page.locator('main .card').first())
  const [ours, theirs] = await Promise.all([north, south].map((each) => each.fact(texts.resultTexts.facts.code)))
  expect(ours).toBe(theirs)
  return [await north.audit(), await south.audit()].map(({ clicks, screens }) => `${clicks} clicks, ${screens} screens`)
}

test('two laptops form a joint assembly, draw it and hand it over, and the dashboard outlasts a restart', async () => {
  const browser = await openBrowser()
  const [north, south] = await Promise.all([onLaptop(browser), onLaptop(browser)])
  // The page may see its new assembly in a status before it is told that it was made. That must cost no screen.
  await north.page.route('**/api/init', async (route) => {
    const response = await route.fetch()
    await north.page.locator('nav a[href="#/links"]').waitFor()
    await north.page.waitForFunction((title) => !document.title.startsWith(title), texts.welcomeTexts.title)
    await route.fulfill({ response })
  })
  await Promise.all([north.setUp('North'), south.setUp('South')])
  const message = await north.form()
  await north.picture('invite', north.card('Valley'), north.button(texts.words.copy))
  await north.inspect('joint-invitation')
  await south.paste(`Dear Ada,\n${message}\nSee you!`)
  expect(await drawAndAudit(north, south)).toEqual(['11 clicks, 6 screens', '9 clicks, 5 screens'])
  await south.picture('audit', south.page.locator('.preview'), south.page.locator('.preview .notice').first())

  await north.goTo('overview')
  await north.picture('dashboard', north.page.locator('header').first(), north.page.locator('main svg').first(), 900)
  await north.goTo('result')
  await north.page
    .getByRole('button', { name: /^Replace: / })
    .first()
    .click()
  await north.sees('You also run North, so this happens at once')
  await north.confirm('Replace')
  await north.sees(texts.answerTexts.left)
  await north.switchTo('North')
  await north.goTo('links')
  await north.unfold(hostingTexts.handOver)
  await north.press(hostingTexts.handOverNow)
  await north.confirm(hostingTexts.handOverNow)
  const file = await north.download(hostingTexts.fileAgain)
  await north.inspect('joint-handed-over')
  await south.goTo('links')
  await south.openFile(file)
  await south.reads(hostingTexts.takenOver({ name: 'Valley' }))
  await north.reads(hostingTexts.runBy({ host: 'South' }))

  const { node } = south
  const { dashboard } = await node.status()
  await south.goTo('settings')
  await south.press(hostingTexts.quit)
  await south.confirm(hostingTexts.quit)
  expect((await node.process.ended).code).toBe(0)
  const { output } = launch(['start', '--dir', node.dir, '--listen', '/ip4/127.0.0.1/tcp/0'])
  await expect.poll(() => output.stdout, { timeout: 90_000 }).toContain(dashboard)
  const tab = await new Visitor('laptop').open(south.page.context(), `${new URL(dashboard).origin}/#/settings`)
  await tab.press(hostingTexts.renew)
  await tab.sees(hostingTexts.renewed)
  await expect(node.call('status', {})).rejects.toThrow('refused')
  await tab.press(hostingTexts.switchTo({ name: 'Valley' }))
  await tab.sees(plain(hostingTexts.switchTo({ name: 'South' })))
}, 300_000)

test('a phone hosts a joint assembly through the relay of a laptop, and still has it after a reload', async () => {
  const [browser, laptop] = await Promise.all([openBrowser(), startLaptop('--phones')])
  const south = await Organiser.begin(browser, 'laptop', await laptop.dashboard())
  await south.setUp('South')
  await south.openLinks()
  await south.unfold(inviteTexts.relay)
  await south.press(inviteTexts.makeRelay)
  const north = await Organiser.begin(browser, 'phone', await south.field(inviteTexts.link).inputValue())
  await north.setUp('North', texts.welcomeTexts.submitAndJoin)
  await north.reads(joinTexts.outcomes.guest({ name: 'South' }))
  await south.paste(await north.form())
  expect(await drawAndAudit(north, south)).toEqual(['11 clicks, 6 screens', '12 clicks, 5 screens'])
  await north.page.reload()
  await north.goTo('links')
  await north.reads(hostingTexts.switchTo({ name: 'North' }))
  await expect.poll(() => north.text(), { timeout: 90_000 }).not.toContain(texts.mapTexts.away)
  await north.inspect('joint-on-a-phone')
}, 300_000)

test('a laptop and a phone do it in nine files, with the share sheet', async () => {
  const [browser, site] = await Promise.all([openBrowser(), startLaptop('--phones')])
  const [north, south] = await Promise.all([
    onLaptop(browser, '--offline'),
    Organiser.begin(browser, 'phone', `http://localhost:${site.phonesPort}/`),
  ])
  await Promise.all([north.setUp('North'), south.setUp('South')])
  await south.paste(await north.form())
  for (let number = 1; number <= 9; number++) {
    const [from, to] = number % 2 ? [south, north] : [north, south]
    await from.reads(byFileTexts.turns.ours)
    await to.openFile(await from.makeFile())
    if (number > 2) continue
    await to.visit(byFileTexts.goRound)
    await to.press(number === 1 ? conveneTexts.submit : consentTexts.consent)
  }
  await north.reads(byFileTexts.turns.nobody)
  await north.inspect('joint-by-file')
  expect(await seeAndAudit(north, south)).toEqual(['20 clicks, 6 screens', '23 clicks, 5 screens'])
}, 300_000)
