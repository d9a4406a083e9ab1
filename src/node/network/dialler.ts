// Dials a peer's addresses side by side, as in RFC 8305. libp2p tries one at a time, so a few silent ones hide the rest.
import type { Connection } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { readable, relayOf, withoutPeer } from './addresses.js'
import { isRelayed, scopeOf } from './hosts.js'

const attemptTimeoutMs = 15_000
/** How long an address has to itself, before the next is tried as well. */
const headStartMs = 250
/** One that has answered gets longer, or a slow device would be connected to at every address. */
const handshakeStartMs = 1500
const maxAttempts = 40

/** Why a dial failed, the most telling first. */
const dialCauses = [
  'other-node',
  'not-at-relay',
  'relay-refuses',
  'refused',
  'local-network',
  'relay-away',
  'silent',
  'no-address',
] as const
export type DialCause = (typeof dialCauses)[number]

export class DialFailure extends Error {
  readonly dialCause: DialCause

  constructor(dialCause: DialCause) {
    super(`the dial failed: ${dialCause}`)
    this.dialCause = dialCause
  }
}

export interface DialBackend {
  isMac: boolean
  canDial(address: Multiaddr): boolean
  dial(address: Multiaddr, signal: AbortSignal, onAnswer: () => void): Promise<Connection>
  /** An open connection to this peer that goes through no relay. */
  directTo(peerId: string): Connection | undefined
}

type Attempt = (signal: AbortSignal, onAnswer: () => void) => Promise<Connection>

function causeOf(error: unknown): DialCause {
  if (error instanceof DialFailure) return error.dialCause
  // A WebSocket fails with an event, which has a message in Node.js and none in a browser.
  const { name = '', message = '' } = Object(error) as Partial<Error>
  if (/UnexpectedPeer|InvalidPeerId/.test(name) || /does not match expected remote/.test(message)) return 'other-node'
  if (/NO_RESERVATION|CONNECTION_FAILED/.test(message)) return 'not-at-relay'
  if (/PERMISSION_DENIED/.test(message)) return 'relay-refuses'
  return /ECONNREFUSED/.test(message) ? 'refused' : 'silent'
}

function relayIdOf(address: string): string {
  return relayOf(address).split('/p2p/')[1] ?? ''
}

export class Dialler {
  readonly #backend: DialBackend
  readonly #attempts = new Set<AbortController>()
  readonly #relayDials = new Map<string, Promise<Connection>>()
  #isStopped = false

  constructor(line: DialBackend) {
    this.#backend = line
  }

  /** Whether dials that can wait should do so. Each attempt holds a socket. */
  get isBusy(): boolean {
    return this.#attempts.size >= 200
  }

  /** Always a new connection. With no `peerId`, to whoever answers. `greet` comes before a relay is asked for a circuit. */
  dial(
    addresses: readonly string[],
    peerId?: string,
    greet?: (relay: Connection) => Promise<unknown>,
  ): Promise<Connection> {
    const named = addresses.map((address) => (peerId ? `${withoutPeer(address)}/p2p/${peerId}` : address))
    const targets = readable([...new Set(named)]).filter((address) => this.#backend.canDial(address))
    const direct = targets.filter((address) => !isRelayed(String(address)))
    const relayed = targets.filter((address) => isRelayed(String(address)))
    // A circuit uses whichever connection there is to its relay, so one address for each relay is enough.
    const circuits = [...new Map(relayed.map((address) => [relayIdOf(String(address)), address])).values()]
    const attempts = [...direct, ...circuits].map((address): Attempt => {
      const relay = isRelayed(String(address)) ? relayIdOf(String(address)) : undefined
      return async (signal, onAnswer) => {
        if (relay !== undefined) await this.#reachRelay(relay, relayed.map(String)).then(greet)
        signal.throwIfAborted()
        return this.#backend.dial(address, signal, onAnswer).catch((error: Partial<Error>) => {
          // This is all that macOS tells a program to which it denies the local network.
          const mayBeDenied =
            this.#backend.isMac && scopeOf(String(address)) === 'network' && error.message?.includes('EHOSTUNREACH')
          throw mayBeDenied ? new DialFailure('local-network') : error
        })
      }
    })
    return this.#race(attempts.slice(0, maxAttempts))
  }

  /** One connection serves everyone who is behind a relay. */
  async #reachRelay(relay: string, addresses: readonly string[]): Promise<Connection> {
    const routes = addresses.filter((address) => isRelayed(address) && relayIdOf(address) === relay).map(relayOf)
    const open = this.#backend.directTo(relay) ?? this.#relayDials.get(relay)
    if (open) return open
    const dial = this.dial(routes, relay)
      .catch(({ dialCause }: DialFailure) =>
        Promise.reject(new DialFailure(dialCause === 'local-network' ? dialCause : 'relay-away')),
      )
      .finally(() => this.#relayDials.delete(relay))
    this.#relayDials.set(relay, dial)
    return dial
  }

  stop(): void {
    this.#isStopped = true
    for (const attempt of this.#attempts) attempt.abort()
  }

  #race(waiting: Attempt[]): Promise<Connection> {
    const { promise, resolve, reject } = Promise.withResolvers<Connection>()
    const running = new Set<AbortController>()
    const met = new Set<DialCause>()
    let timer: ReturnType<typeof setTimeout> | undefined
    const nextIn = (ms: number): void => {
      clearTimeout(timer)
      if (waiting.length > 0) timer = setTimeout(next, ms)
    }
    const next = (): void => {
      const attempt = this.#isStopped ? undefined : waiting.shift()
      if (!attempt) {
        if (running.size === 0) reject(new DialFailure(dialCauses.find((each) => met.has(each)) ?? 'no-address'))
        return
      }
      const controller = new AbortController()
      const deadline = setTimeout(() => controller.abort(), attemptTimeoutMs)
      for (const set of [running, this.#attempts]) set.add(controller)
      nextIn(headStartMs)
      attempt(controller.signal, () => nextIn(handshakeStartMs))
        .finally(() => {
          clearTimeout(deadline)
          for (const set of [running, this.#attempts]) set.delete(controller)
        })
        .then(
          (connection) => {
            waiting.length = 0
            clearTimeout(timer)
            resolve(connection)
            for (const other of running) other.abort()
          },
          (error: unknown) => {
            met.add(causeOf(error))
            next()
          },
        )
    }
    next()
    return promise
  }
}
