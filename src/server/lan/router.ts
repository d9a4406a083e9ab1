// Keeps one port of a home router open to this node, and knows how that went.
import { randomInt } from 'node:crypto'
import { isIPv4 } from 'node:net'
import { hostOf, type Interface, isOnLink, isSocket, portOf, scopeOfHost } from '../../node/network/addresses.js'
import type { PortState } from '../../node/state/platform.js'
import { act, element, findGateways, type Gateway, Refusal } from './upnp.js'

/** The port closes by itself this long after a crash. */
const leaseSeconds = 3600
/** Well within the lease, since a router that restarts forgets the port, and may come back with another address. */
const askEveryMs = 60_000
const closeTimeoutMs = 2000
const maxAttempts = 6
/** Codes from the UPnP specification. */
const [invalidArguments, actionFailed, noSuchEntry, onlyPermanentLeases] = [402, 501, 714, 725]

function entryAt(port: number): Record<string, string | number> {
  return { NewRemoteHost: '', NewExternalPort: port, NewProtocol: 'TCP' }
}

/** Gives the router's code in place of its answer, if it refuses. */
function orCode(answer: Promise<string>): Promise<string | number> {
  return answer.catch((error: unknown) => (error instanceof Refusal ? error.code : Promise.reject(error)))
}

/** Empty for a service that is not connected. Many routers list an idle one beside the one that they use. */
async function outerHostOf(gateway: Gateway, signal: AbortSignal): Promise<string> {
  const status = element(`${await orCode(act(gateway, 'GetStatusInfo', {}, signal))}`, 'NewConnectionStatus')
  if (status && !['Connected', 'Up'].includes(status)) return ''
  const answer = await orCode(act(gateway, 'GetExternalIPAddress', {}, signal))
  if (typeof answer === 'number' && answer !== actionFailed) throw new Refusal(answer)
  return element(`${answer}`, 'NewExternalIPAddress') ?? ''
}

export class Router {
  state: PortState = 'asking'
  /** Where the port is open. */
  address: string | undefined
  /** Settles when the first answer is known. */
  readonly asked: Promise<void>
  readonly #listening: string[]
  readonly #interfaces: Interface[]
  readonly #stopping = new AbortController()
  #opened: { gateway: Gateway; port: number; atMs: number } | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #asking: Promise<void>

  /** Make a new one when the machine's addresses change. */
  constructor(listening: string[], interfaces: Interface[]) {
    // A WebSocket serves laptops and phones alike, so one port is enough.
    this.#listening = listening.some(isSocket) ? listening.filter(isSocket) : listening
    this.#interfaces = interfaces
    this.#asking = this.asked = this.#keepAsking()
  }

  async close(): Promise<void> {
    this.#stopping.abort()
    await this.#asking
    clearTimeout(this.#timer)
    await this.#closePort()
  }

  async #closePort(): Promise<void> {
    if (!this.#opened) return
    const { gateway, port } = this.#opened
    this.#opened = undefined
    await act(gateway, 'DeletePortMapping', entryAt(port), AbortSignal.timeout(closeTimeoutMs)).catch(() => {})
  }

  async #keepAsking(): Promise<void> {
    ;[this.state, this.address] = await this.#ask()
    if (this.#stopping.signal.aborted) return
    this.#timer = setTimeout(() => {
      this.#asking = this.#keepAsking()
    }, askEveryMs)
  }

  async #ask(): Promise<[PortState, string?]> {
    if (this.#listening.length === 0) return ['no-network']
    const known = this.#opened && (await this.#open(this.#opened.gateway).catch(() => undefined))
    if (known?.[1]) return known
    const { signal } = this.#stopping
    const isNear = (host: string): boolean => isOnLink(host, this.#interfaces)
    const hosts = signal.aborted ? [] : [...new Set(this.#listening.map(hostOf))]
    let outcome: [PortState, string?] = ['no-router']
    for (const gateway of (await Promise.all(hosts.map((host) => findGateways(host, isNear, signal)))).flat()) {
      const next = await this.#open(gateway).catch((): [PortState] => ['refused'])
      if (next[1]) return next
      // A refusal says more than an idle service's lack of an address.
      if (outcome[0] !== 'refused') outcome = next
    }
    return outcome
  }

  async #open(gateway: Gateway): Promise<[PortState, string?]> {
    const host = await outerHostOf(gateway, this.#stopping.signal)
    // A router that is behind another gives a private address, or none. A port there would lead nobody here.
    if (!isIPv4(host) || host === '0.0.0.0' || scopeOfHost(host) !== 'internet') return ['behind-another']
    const inner = this.#listening.find((address) => hostOf(address) === gateway.client) as string
    const wanted = this.#opened?.port ?? Number(portOf(inner))
    if (this.#opened?.gateway.control.href !== gateway.control.href) await this.#closePort()
    const port = await this.#forward(gateway, wanted, Number(portOf(inner)))
    return ['open', inner.replace(/^\/ip4\/[^/]+\/tcp\/\d+/, `/ip4/${host}/tcp/${port}`)]
  }

  /** Opens or renews a port, and gives its number. That is `port` if it can be, since invitations name it. */
  async #forward(gateway: Gateway, port: number, innerPort: number): Promise<number> {
    const ask = (action: string, values = {}): Promise<string | number> => {
      this.#stopping.signal.throwIfAborted()
      // Not cut short by a stop, or we would not know that there is a port to close.
      return orCode(act(gateway, action, { ...entryAt(port), ...values }, new AbortController().signal))
    }
    let lease = leaseSeconds
    for (let attempt = 1; ; attempt++) {
      const code = await ask('AddPortMapping', {
        NewInternalPort: innerPort,
        NewInternalClient: gateway.client,
        NewEnabled: 1,
        NewPortMappingDescription: 'assembly',
        NewLeaseDuration: lease,
      })
      if (typeof code === 'string') {
        this.#opened = { gateway, port, atMs: performance.now() }
        return port
      }
      if (attempt === maxAttempts) throw new Refusal(code)
      if (lease > 0 && [onlyPermanentLeases, invalidArguments].includes(code)) {
        lease = 0
        continue
      }
      // Routers differ in the code that they give for a port that is in use, and some give it when we renew our own.
      const entry = await ask('GetSpecificPortMappingEntry')
      const [client, itsPort] = ['NewInternalClient', 'NewInternalPort'].map((name) => element(`${entry}`, name))
      const isOurs = client === gateway.client && Number(itsPort) === innerPort
      const isFresh = this.#opened && performance.now() < this.#opened.atMs + (1000 * leaseSeconds) / 2
      if (isOurs && isFresh) return port
      const mayBeOurs = this.#opened && !client && entry !== noSuchEntry
      if (isOurs || mayBeOurs) {
        const deleted = await ask('DeletePortMapping')
        if (typeof deleted === 'number' && deleted !== noSuchEntry) {
          if (!isOurs) throw new Refusal(deleted)
          this.#opened = { gateway, port, atMs: performance.now() }
          return port
        }
      } else port = randomInt(20_000, 60_000)
      this.#opened = undefined
    }
  }
}
