// A real Chromium, in which laptop.test is this machine and no other name can be found.
import { createServer } from 'node:net'
import { join } from 'node:path'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { findBrowser, findLightBrowser } from '../../scripts/browser.js'
import { scratch } from '../support/command.js'

export const laptopName = 'laptop.test'
export const sizes = { phone: { width: 360, height: 740 }, laptop: { width: 1280, height: 800 } }

/** Only a whole browser can say whether it would install the app, or keep pages for Back as a phone does. */
export async function openBrowser({ keepsPages = false, isWhole = keepsPages } = {}) {
  const executablePath = isWhole ? findBrowser() : findLightBrowser()
  if (!executablePath) throw new Error('There is no Chromium. `node scripts/browser.js` installs one.')
  const rules = `MAP ${laptopName} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`
  const args = [`--host-resolver-rules=${rules}`, '--no-proxy-server', '--disable-gpu', '--disable-quic']
  const ignoreDefaultArgs = keepsPages ? ['--disable-back-forward-cache'] : []
  const browser = await chromium.launch({ executablePath, args, ignoreDefaultArgs })
  onTestFinished(() => browser.close())
  return browser
}

export async function freePort() {
  const server = createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Someone with a device of their own, who finds things by what they say. */
export class Visitor {
  /** Script errors, breaches of the content policy, and dialogs that a name managed to open. */
  mishaps = []
  hosts = new Set()

  static async arrive(browser, size, url, options = {}) {
    const context = await browser.newContext({
      viewport: sizes[size],
      hasTouch: size === 'phone',
      locale: 'en-GB',
      ...options,
    })
    context.setDefaultTimeout(90_000)
    return new Visitor(size).open(context, url)
  }

  constructor(size) {
    this.size = size
  }

  async open(context, url) {
    this.page = await context.newPage()
    const contact = (request) =>
      /^(https?|wss?):/.test(request.url()) && this.hosts.add(new URL(request.url()).hostname)
    this.page
      .on('request', contact)
      .on('websocket', contact)
      .on('pageerror', (error) => this.mishaps.push(error.message))
      .on('dialog', (dialog) => this.mishaps.push(dialog.message()) && dialog.dismiss())
      .on('console', (line) => /Content Security Policy/.test(line.text()) && this.mishaps.push(line.text()))
    await this.page.goto(url)
    return this
  }

  visit(name) {
    return this.#orExplain(this.page.getByRole('link', { name }).first().click(), name)
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true })
  }

  press(name) {
    return this.#orExplain(this.button(name).click(), name)
  }

  #orExplain(step, what) {
    return step.catch(async (cause) => {
      throw new Error(`"${what}" did not show. The page says:\n${await this.text()}`, { cause })
    })
  }

  confirm(name) {
    return this.page.getByRole('dialog').getByRole('button', { name }).click()
  }

  unfold(title) {
    return this.page.locator('summary', { hasText: title }).click()
  }

  tick(group, name, isTicked = true) {
    return this.page.getByRole('group', { name: group }).getByRole('checkbox', { name }).setChecked(isTicked)
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true })
  }

  /** Waits for words to show. The marks that set a name's direction apart are not seen, and so are not matched. */
  async sees(words) {
    // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered counts
    const shows = (wanted) => document.body.innerText.replace(/[\u2066-\u2069]/g, '').includes(wanted)
    await this.#orExplain(this.page.waitForFunction(shows, words, { polling: 100 }), words)
  }

  async text() {
    return (await this.page.locator('body').innerText()).replace(/[\u2066-\u2069]/g, '')
  }

  fact(term) {
    return this.page.locator(`dt:text-is("${term}") + dd`).innerText()
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)])
    const path = join(scratch(), download.suggestedFilename())
    await download.saveAs(path)
    return path
  }

  async create(name, seats, button = 'Create the assembly') {
    await this.field('Name').fill(name)
    await this.field('Seats').fill(String(seats))
    await this.press(button)
  }

  async loadRoster(path) {
    await this.field('Roster file').setInputFiles(path)
    await this.press('Use this roster')
    await this.sees('on the roster')
  }

  /**
   * Checks the screen as it stands: narrow and dark, then wide and light. With SCREENSHOTS set to a folder, it also
   * leaves a picture of each there.
   */
  async inspect(name) {
    const { page } = this
    if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source)
    for (const [size, colorScheme] of [
      [sizes.phone, 'dark'],
      [sizes.laptop, 'light'],
    ]) {
      await page.setViewportSize(size)
      await page.emulateMedia({ colorScheme })
      const { overflow, violations } = await page.evaluate(async () => {
        const { violations } = await globalThis.axe.run({ resultTypes: ['violations'], preload: false })
        return { violations, overflow: document.documentElement.scrollWidth - innerWidth }
      })
      const folder = process.env.SCREENSHOTS
      if (folder) await page.screenshot({ path: join(folder, `${name}-${size.width}.png`), fullPage: true })
      const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
      expect.soft(found, `${name} at ${size.width} px`).toEqual([])
      expect.soft(overflow, `${name} is too wide at ${size.width} px`).toBeLessThanOrEqual(0)
    }
    await page.setViewportSize(sizes[this.size])
    expect.soft(await page.locator('#root :is(img, script, iframe, b, marquee)').count(), name).toBe(0)
  }

  expectNoMishaps() {
    expect(this.mishaps).toEqual([])
    expect([...this.hosts].filter((host) => ![laptopName, '127.0.0.1', 'localhost'].includes(host))).toEqual([])
  }
}
