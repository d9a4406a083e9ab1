// The app in Chromium enters a fiftieth of the people in a round, and four laptops that share nobody enter the rest.
import { setTimeout } from 'node:timers/promises'
import { listen } from '../../dist/server/listen.js'
import { createPages } from '../../dist/server/pages.js'
import { openBrowser } from './browser.js'
import { knowEachOther, runRound, startLaptops } from './federation.js'
import { membersFile } from './members.js'
import { count, seconds, timed } from './tools.js'

const factor = 4
const runningMs = 4

// Each way to slow the phone gives a function that ends it.
const atFullSpeed = async () => async () => {}

/** Chromium's own throttle. It slows the page's main thread, but not the worker that runs the node. */
async function throttled(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('Emulation.setCPUThrottlingRate', { rate: factor })
  return () => session.send('Emulation.setCPUThrottlingRate', { rate: 1 })
}

/** Every process of the browser is stopped for all but one part in `factor` of the time. */
async function stopping(page) {
  const session = await page.context().browser().newBrowserCDPSession()
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  const signal = (name) => {
    for (const { id } of processInfo) {
      try {
        process.kill(id, name)
      } catch (error) {
        if (error.code !== 'ESRCH') throw error
      }
    }
  }
  process.prependOnceListener('exit', () => signal('SIGCONT'))
  let isOn = true
  const cycling = (async () => {
    // A late timer lets the browser run for longer, which the next stop makes up for.
    while (isOn) {
      const { ms } = await timed(() => setTimeout(runningMs))
      signal('SIGSTOP')
      await setTimeout(ms * (factor - 1))
      signal('SIGCONT')
    }
  })()
  return () => {
    isOn = false
    return cycling
  }
}

/** Runs in the page. A freeze is any wait between two ticks of a timer, the stops included. */
function watchForFreezes() {
  let last = performance.now()
  globalThis.longestFreezeMs = 0
  setInterval(() => {
    globalThis.longestFreezeMs = Math.max(globalThis.longestFreezeMs, performance.now() - last)
    last = performance.now()
  }, 10)
}

async function roundWithPhone({ people, own, laptops, matchBy }, slowDown) {
  // The laptops stand for other machines, so they take no processor from the phone.
  const options = { first: own, listen: '/ip4/127.0.0.1/tcp/0/ws', yields: true, matchBy }
  const nodes = await startLaptops(laptops, (people - own) / laptops, options)
  const { port } = await listen(createPages('app').fetch, { host: '127.0.0.1', port: 0, flag: '' })
  const browser = await openBrowser()
  const page = await browser.newPage({ viewport: { width: 360, height: 740 }, locale: 'en' })
  page.setDefaultTimeout(300_000)
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const visit = (name) => page.getByRole('link', { name }).first().click()
  await page.goto(`http://127.0.0.1:${port}/#join=${(await nodes[0].call('invite')).invite}`)
  await page.getByLabel('Name', { exact: true }).fill('Phone')
  await page.getByLabel('Seats', { exact: true }).fill('20')
  await press('Create it and join')
  await page.getByText('You have joined').waitFor()
  await page.getByLabel('Roster file', { exact: true }).setInputFiles(membersFile('email', own))
  await press('Use this roster')
  await page.getByText('on the roster').first().waitFor()
  await knowEachOther(nodes, laptops + 1)
  await visit('Round')

  await page.evaluate(watchForFreezes)
  const speedUp = await slowDown(page)
  const onPhone = async () => {
    await press('I consent')
    await visit('See who was drawn')
    return page.locator('dt:text-is("Result code") + dd').innerText()
  }
  const { ms, value } = await timed(() => Promise.all([runRound(nodes), onPhone()])).finally(speedUp)
  const [seed, code] = value
  if (!seed.startsWith(code.replaceAll('-', ''))) throw new Error('The phone shows another result')
  if ((await nodes[0].call('result')).population !== people) throw new Error('The round left people out')
  const freezeMs = await page.evaluate(() => globalThis.longestFreezeMs)
  await browser.close()
  for (const { stop } of nodes) stop()
  return `${seconds(ms)}; longest freeze ${count(freezeMs)} ms`
}

async function rowsFor(work, setting, throttles) {
  const baseline = `at full speed: ${await roundWithPhone(setting, atFullSpeed)}`
  const row = (how, result) => ({ work: `${work}, ${how}`, result, baseline })
  return [
    ...(throttles ? [row("slowed four times by Chromium's throttle", await roundWithPhone(setting, throttled))] : []),
    row(
      'stopped for three parts in four of the time',
      process.platform === 'win32'
        ? 'not measured: Windows cannot stop a process'
        : await roundWithPhone(setting, stopping),
    ),
  ]
}

/** With one laptop the phone is a matcher too, which is more work for each address than in any larger federation. */
export function matchingOnPhone(own) {
  const setting = { people: 2 * own, own, laptops: 1, matchBy: 'email' }
  return rowsFor(`A phone that matches ${count(own)} addresses, and answers as many`, setting, false)
}

export function measure(share) {
  const people = 100_000 * share
  return rowsFor(`A phone in a round of ${count(people)} people`, { people, own: people / 50, laptops: 4 }, true)
}
