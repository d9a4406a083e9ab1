import { isIPv6 } from 'node:net'
import type { Hono } from 'hono'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/message.js'
import { type Interface, outwardHosts } from '../node/network/addresses.js'
import type { PhoneAccess } from '../node/status/status.js'
import { isSwitchedOn, saveSwitch } from './disk/switches.js'
import { interfaces, type Listener, listen } from './listen.js'
import { createPages } from './pages.js'

/** A browser keeps a phone's assembly under the page's address, so the port must be the same every time. */
const defaultPort = 8640

export interface PhoneOptions {
  /** Serve the page for phones. The dashboard can also turn it on. */
  phones?: boolean
  phonesPort?: number
  /** The address to listen on. By default, every IPv4 address of this machine. */
  phonesHost?: string
  /** Where phones find the page, if it is on a static host or, with `phonesHost`, behind a proxy. */
  phonesUrl?: string
  offline?: boolean
}

function pageAt(url: string): string {
  const page = URL.canParse(url) ? new URL(url) : undefined
  ensure(
    page && /^https?:$/.test(page.protocol),
    'usage',
    verbatim(`"${url}" is not the address of a page. Give --phones-url one such as https://assembly.example.org/.`),
  )
  return page.origin + page.pathname
}

function addressesOf(port: number, listening: string | undefined, known?: Interface[]): string[] {
  const hosts =
    listening && !['0.0.0.0', '::'].includes(listening)
      ? [listening]
      : outwardHosts((known ?? interfaces()).filter(({ host }) => !isIPv6(host)))
  return hosts.map((host) => `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`)
}

/**
 * The addresses that phones can use. A given `page` counts as this node's own only with `host`, which means that it is
 * a proxy. Otherwise it may be a static host, which has only the app.
 */
export function accessTo(port: number | undefined, page?: string, host?: string, known?: Interface[]): PhoneAccess {
  if (port === undefined) return { isServing: false, pages: page ? [page] : [], ownPages: [] }
  const direct = addressesOf(port, host, known)
  return { isServing: true, pages: page ? [page] : direct, ownPages: page && host ? [page] : direct }
}

export class Phones {
  readonly #options: PhoneOptions
  readonly #page: string | undefined
  readonly #dir: string
  readonly #app: Hono
  #listener: Listener | undefined

  constructor(dir: string, options: PhoneOptions, routes: Hono) {
    this.#app = createPages('app').route('/', routes)
    this.#options = options
    this.#page = options.phonesUrl === undefined ? undefined : pageAt(options.phonesUrl)
    this.#dir = dir
  }

  get access(): PhoneAccess {
    return accessTo(this.#listener?.port, this.#page, this.#options.phonesHost)
  }

  async start(): Promise<void> {
    if (this.#options.offline) return
    if (this.#options.phones || isSwitchedOn(this.#dir, 'serve-phones')) await this.#open()
  }

  async turn(isOn: boolean): Promise<PhoneAccess> {
    ensure(!isOn || !this.#options.offline, 'usage', say('phonesOffline'))
    await (isOn ? this.#open() : this.close())
    saveSwitch(this.#dir, 'serve-phones', isOn)
    return this.access
  }

  async close(): Promise<void> {
    await this.#listener?.close()
    this.#listener = undefined
  }

  async #open(): Promise<void> {
    const { phonesHost: host = '0.0.0.0', phonesPort: port = defaultPort } = this.#options
    this.#listener ??= await listen(this.#app.fetch, { host, port, flag: '--phones-port' })
  }
}
