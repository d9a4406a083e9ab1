// Someone who takes a fresh program to a joint draw, and counts what that costs.
import { join } from 'node:path'
import { expect } from 'vitest'
import { root, scratch, write } from '../support/command.js'
import { english as texts } from '../support/texts.js'
import { Visitor } from './browser.js'

export const plain = (text) => text.replace(/[\u2066-\u2069]/g, '')

/** Runs in the page. Choosing a file counts as one click, and a screen is counted each time that it is opened. */
function count() {
  const tally = { clicks: 0, screens: 1 }
  let title = document.title
  const note = (isClick) => {
    if (isClick) tally.clicks++
  }
  addEventListener('click', ({ isTrusted }) => note(isTrusted), true)
  addEventListener('change', ({ target }) => note(target.type === 'file'), true)
  new MutationObserver(() => {
    tally.screens += Number(document.title !== title)
    title = document.title
  }).observe(document.head, { subtree: true, childList: true, characterData: true })
  Object.assign(globalThis, { tally })
}

/** Only a secure page has a share sheet, and a browser with no screen has none: this one keeps what it is given. */
function addShareSheet() {
  navigator.canShare = ({ files }) => files[0].type === 'text/plain'
  navigator.share = async ({ files, text }) =>
    void Object.assign(globalThis, { shared: files?.[0] ?? new Blob([text]) })
}

export class Organiser extends Visitor {
  static async begin(browser, size, url) {
    const organiser = Object.assign(new Organiser(size), await Visitor.arrive(browser, size, url))
    await organiser.page.waitForFunction((title) => document.title.startsWith(title), texts.welcomeTexts.title)
    await organiser.page.evaluate(count)
    organiser.canShare = size === 'phone' && (await organiser.page.evaluate(() => isSecureContext))
    if (organiser.canShare) await organiser.page.evaluate(addShareSheet)
    return organiser
  }

  reads(text) {
    return this.sees(plain(text))
  }

  goTo(route) {
    return this.page.locator(`nav a[href="#/${route}"]`).click()
  }

  /** Some of its cards are fetched late. They move the rest, and a click that then misses would be counted. */
  async openLinks() {
    await this.goTo('links')
    for (const title of [texts.hostingTexts.federate, texts.byFileTexts.title]) await this.card(title).waitFor()
    if (this.size === 'laptop') await this.card(texts.folderTexts.title).waitFor()
  }

  /** With PICTURES set to a folder, a picture of what is between the top of `from` and the foot of `to`. */
  async picture(name, from, to = from, width = 640) {
    if (!process.env.PICTURES) return
    await this.page.setViewportSize({ width, height: 1800 })
    const [top, foot] = [await from.boundingBox(), await to.boundingBox()]
    const clip = { x: 0, y: Math.max(0, top.y - 12), width, height: foot.y + foot.height - top.y + 24 }
    await this.page.screenshot({ path: join(process.env.PICTURES, `${name}.png`), clip })
  }

  card(title) {
    return this.page.getByRole('region', { name: title }).first()
  }

  async setUp(name, button = texts.welcomeTexts.submit) {
    await this.field(texts.welcomeTexts.name.label).fill(name)
    await this.field(texts.welcomeTexts.seats.label).fill('6')
    if (name === 'North') await this.picture('set-up', this.card(texts.welcomeTexts.create), this.button(button))
    await this.press(button)
    await this.field(texts.importTexts.field).setInputFiles(join(root, `examples/${name.toLowerCase()}.csv`))
    await this.press(texts.importTexts.accept)
    await this.button(texts.importTexts.accept).waitFor({ state: 'detached' })
  }

  /** Gives the message that invites the other. */
  async form() {
    const words = texts.hostingTexts
    await this.openLinks()
    await this.field(words.name.label).fill('Valley')
    await this.press(words.federate)
    const message = await this.field(words.messageLabel).inputValue()
    expect(message).toContain(words.meaning)
    await this.press(this.canShare ? words.share : texts.words.copy)
    return this.canShare ? this.#shared() : message
  }

  async paste(message) {
    await this.openLinks()
    await this.field(texts.joinTexts.field).fill(message)
    await this.picture('join', this.card(texts.joinTexts.title))
    await this.press(texts.joinTexts.submit)
  }

  async makeFile() {
    const { make, share } = texts.byFileTexts
    if (!this.canShare) return this.download(make)
    await this.press(make)
    await this.press(share)
    return write(scratch(), 'shared.txt', await this.#shared())
  }

  openFile(path) {
    return this.field(texts.byFileTexts.open.label).setInputFiles(path)
  }

  switchTo(name) {
    // The next step may offer the same button as the top of the page.
    return this.page
      .getByRole('button', { name: texts.hostingTexts.switchTo({ name }), exact: true })
      .first()
      .click()
  }

  /** The notice repeats the draw from its transcript. Gives what it has cost since the first screen. */
  async audit() {
    await this.press(texts.publishTexts.see)
    await this.reads(texts.auditTexts.passed)
    expect(plain(await this.page.locator('.preview').innerText())).toContain('Valley')
    this.expectNoMishaps()
    return this.page.evaluate(() => globalThis.tally)
  }

  #shared() {
    return this.page.evaluate(() => globalThis.shared.text())
  }
}
