// Someone at a Firefox or a WebKit, who finds things by what they say.
import { expect } from 'vitest'
import { eventually } from '../support/command.js'
import { plain } from '../web/joint-organiser.js'
import { openEngine } from './drivers.js'

const saying = (words) => `normalize-space(translate(., "\u2066\u2067\u2068\u2069", "")) = "${plain(words)}"`
const labelled = (label) => `//*[@id = //label[${saying(label)}]/@for]`

/** Runs in the page. */
function noteMishaps() {
  window.mishaps = []
  for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation'])
    addEventListener(type, (event) => window.mishaps.push(`${event.message ?? event.reason ?? event.blockedURI}`))
}

export class User {
  static async at(engine) {
    return Object.assign(new User(), { engine }, await openEngine(engine))
  }

  run(script, ...args) {
    return this.send('ExecuteScript', { script: `return (${script})(...arguments)`, args })
  }

  async open(url) {
    await this.send('Navigate', { url })
    await this.run(noteMishaps)
  }

  async reload() {
    await this.expectNoMishaps()
    await this.send('Refresh', {})
    await this.run(noteMishaps)
  }

  async text() {
    // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered counts
    return plain(await this.run(() => document.body.innerText))
  }

  async #until(what, look) {
    let cause = null
    const attempt = () =>
      look().catch((error) => {
        cause = error
      })
    return eventually(what, attempt, 60_000).catch(async () => {
      throw new Error(`${this.engine} did not show ${what}. The page says:\n${await this.text()}`, { cause })
    })
  }

  /** The page may draw an element again between finding it and acting on it, so both are tried until they work. */
  #at(path, act) {
    return this.#until(path, async () => {
      const element = await this.send('FindElement', { using: 'xpath', value: path })
      return (await act(Object.values(element)[0], element)) ?? true
    })
  }

  #click(path) {
    return this.#at(path, (id) => this.send('ElementClick', { id }))
  }

  sees(words) {
    return this.#until(words, async () => (await this.text()).includes(plain(words)))
  }

  press(words) {
    return this.#click(`//*[self::button or self::a or self::summary][${saying(words)}][not(@aria-disabled = "true")]`)
  }

  goTo(route) {
    return this.#click(`//a[@href = "#/${route}"]`)
  }

  choose(words) {
    return this.#click(`//label[span/text()[${saying(words)}]]/input`)
  }

  type(label, text) {
    return this.#at(labelled(label), async (id) => {
      await this.send('ElementClear', { id })
      await this.send('ElementSendKeys', { id, text })
    })
  }

  /** For what is pasted or picked, and not typed. */
  put(label, value) {
    const set = (field, text) => {
      field.value = text
      field.dispatchEvent(new Event('input', { bubbles: true }))
    }
    return this.#at(labelled(label), (_, field) => this.run(set, field, value))
  }

  give(label, file) {
    return this.#at(labelled(label), (id) => this.send('ElementSendKeys', { id, text: file }))
  }

  value(label) {
    return this.#at(labelled(label), (_, element) => this.run((field) => field.value, element))
  }

  /** Also where it is folded away. */
  fact(term) {
    const read = (each) => each.textContent
    return this.#at(`//dt[${saying(term)}]/following-sibling::dd`, (_, element) => this.run(read, element))
  }

  /** What a button saves, as the page hands it to the browser. */
  async download(words) {
    await this.run(() => {
      const { createObjectURL } = URL
      URL.createObjectURL = (blob) => {
        blob.text().then((saved) => Object.assign(window, { saved }))
        return createObjectURL(blob)
      }
      window.saved = null
      // WebDriver cannot answer the dialog that would ask where to save it.
      HTMLAnchorElement.prototype.click = () => undefined
    })
    await this.press(words)
    return this.#until('a download', () => this.run(() => window.saved))
  }

  async expectNoMishaps() {
    expect(await this.run(() => window.mishaps), this.engine).toEqual([])
    expect(this.refused, `what ${this.engine} tried to reach`).toEqual([])
  }
}
