// Keeps one port of a home router open to this node, and knows how that went.
import { randomInt } from 'node:crypto'
import { isIPv4 } from 'node:net'
import { hostOf, type Interface, isOnLink, isSocket, portOf, scopeOfHost } from '../../network/hosts.js'
import type { PortState } from '../../node/state/platform.js'
import { act, element, findGateways, type Gateway, Refusal } from './upnp.js'

/** The port closes by itself this long after a crash. */
const leaseSeconds = 3600
/** Well within the lease, since a router that restarts forgets the port, and may come back with another address. */
const askEveryMs = 60_000
const closeTimeoutMs = 2000
const onlyPermanentLeases = 725

export class Router {
  state: PortState = 'asking'
  /** Where the port is open. */
  address: string | undefined
  /** Settles when the first answer is known. */
  readonly asked: Promise<void>
  readonly #listening: string[]
  readonly #interfaces: Interface[]
  readonly #stopping = new AbortController()
  #opened: { gateway: Gateway; port: number } | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #asking: Promise<void>

  /** It must be made afresh when the machine's addresses change. */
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
    if (!this.#opened) return
    const { gateway, port } = this.#opened
    const values = { NewRemoteHost: '', NewExternalPort: port, NewProtocol: 'TCP' }
    await act(gateway, 'DeletePortMapping', values, AbortSignal.timeout(closeTimeoutMs)).catch(() => {})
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
      outcome = await this.#open(gateway).catch((): [PortState] => ['refused'])
      if (outcome[1]) break
    }
    return outcome
  }

  async #open(gateway: Gateway): Promise<[PortState, string?]> {
    const { signal } = this.#stopping
    const host = element(await act(gateway, 'GetExternalIPAddress', {}, signal), 'NewExternalIPAddress') ?? ''
    // A router that is behind another gives a private address, or none. A port there would lead nobody here.
    if (!isIPv4(host) || host === '0.0.0.0' || scopeOfHost(host) !== 'internet') return ['behind-another']
    const inner = this.#listening.find((address) => hostOf(address) === gateway.client) as string
    let [port, lease] = [this.#opened?.port ?? Number(portOf(inner)), leaseSeconds]
    for (let attempt = 1; ; attempt++) {
      const values = {
        ...{ NewRemoteHost: '', NewExternalPort: port, NewProtocol: 'TCP', NewInternalPort: Number(portOf(inner)) },
        ...{
          NewInternalClient: gateway.client,
          NewEnabled: 1,
          NewPortMappingDescription: 'assembly',
          NewLeaseDuration: lease,
        },
      }
      try {
        signal.throwIfAborted()
        // Not cut short by a stop, or we would not know that there is a port to close.
        await act(gateway, 'AddPortMapping', values, new AbortController().signal)
        this.#opened = { gateway, port }
        return ['open', inner.replace(/^\/ip4\/[^/]+\/tcp\/\d+/, `/ip4/${host}/tcp/${port}`)]
      } catch (error) {
        if (!(error instanceof Refusal) || attempt === 4) throw error
        // Routers differ in the code that they give for a port that is in use.
        if (error.code === onlyPermanentLeases) lease = 0
        else port = randomInt(20_000, 60_000)
      }
    }
  }
}
