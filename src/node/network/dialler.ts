// Dials a peer's addresses side by side, as in RFC 8305. libp2p tries one at a time, so a few silent ones hide the rest.

import './polyfill.js'
import type { Connection, Libp2p } from '@libp2p/interface'
import { peerIdFromString } from '@libp2p/peer-id'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { limits } from '../../core/records/limits.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { isRelayed, relayOf, scopeOf, withoutPeer } from './addresses.js'

/** In each direction of one connection: a parent behind a relay may have every other assembly as its child. */
export const maxCircuits = limits.maxAssemblies
const attemptTimeoutMs = 15_000
/** How long one address is tried alone, before the next is tried as well. */
const headStartMs = 250
/** An address that has answered gets longer, or a slow device would be connected to at every address. */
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

/** The part of libp2p that dials one address. */
export interface TransportManager {
  getAddrs(): Multiaddr[]
  dialTransportForMultiaddr(address: Multiaddr): unknown
  dial(address: Multiaddr, options: object): Promise<Connection>
}

type Attempt = (address: string, signal: AbortSignal, onAnswer: () => void) => Promise<Connection>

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
  readonly #libp2p: Libp2p
  readonly #manager: TransportManager
  readonly #isMac: boolean
  readonly #attempts = new Set<AbortController>()
  readonly #relayDials = new Map<string, Promise<Connection>>()
  #isStopped = false

  constructor(libp2p: Libp2p, manager: TransportManager, isMac: boolean) {
    this.#libp2p = libp2p
    this.#manager = manager
    this.#isMac = isMac
  }

  /** Whether dials that can wait should do so. Each attempt holds a socket. */
  get isBusy(): boolean {
    return this.#attempts.size >= 200
  }

  /**
   * Opens a new connection, to whoever answers if there is no `peerId`. `greet` runs before a relay is asked for a
   * circuit.
   */
  dial(
    addresses: readonly string[],
    peerId?: string,
    greet?: (relay: Connection) => Promise<unknown>,
  ): Promise<Connection> {
    const named = addresses.map((address) => (peerId ? `${withoutPeer(address)}/p2p/${peerId}` : address))
    const canDial = (address: Multiaddr): unknown =>
      /^\/(ip|dns)/.test(String(address)) && this.#manager.dialTransportForMultiaddr(address)
    const targets = readable([...new Set(named)])
      .filter(canDial)
      .map(String)
    const direct = targets.filter((address) => !isRelayed(address))
    const relayed = targets.filter(isRelayed)
    // A circuit uses whichever connection there is to its relay, so one address for each relay is enough.
    const circuits = [...new Map(relayed.map((address) => [relayIdOf(address), address])).values()]
    const attempts = [...direct, ...circuits].slice(0, maxAttempts)
    return this.#race(attempts, async (address, signal, onAnswer) => {
      if (isRelayed(address)) await this.#reachRelay(relayIdOf(address), relayed).then(greet)
      signal.throwIfAborted()
      const onProgress = ({ type }: Event): unknown => type === 'upgrader:encrypt-outbound-connection' && onAnswer()
      const options = { signal, onProgress, maxOutboundStreams: maxCircuits }
      return this.#manager.dial(multiaddr(address), options).catch((error: Partial<Error>) => {
        // This is all that macOS tells a program to which it denies the local network.
        const mayBeDenied = this.#isMac && scopeOf(address) === 'network' && error.message?.includes('EHOSTUNREACH')
        throw mayBeDenied ? new DialFailure('local-network') : error
      })
    })
  }

  /** One connection serves everyone who is behind a relay. */
  async #reachRelay(relay: string, addresses: readonly string[]): Promise<Connection> {
    const routes = addresses.filter((address) => relayIdOf(address) === relay).map(relayOf)
    const connections = this.#libp2p.getConnections(peerIdFromString(relay))
    const open =
      connections.findLast(({ status, direct }) => status === 'open' && direct) ?? this.#relayDials.get(relay)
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

  /** Starts on each address in turn without giving up the earlier ones, and takes the first that connects. */
  #race(waiting: string[], attempt: Attempt): Promise<Connection> {
    const { promise, resolve, reject } = Promise.withResolvers<Connection>()
    const running = new Set<AbortController>()
    const met = new Set<DialCause>()
    let timer: ReturnType<typeof setTimeout> | undefined
    const nextIn = (ms: number): void => {
      clearTimeout(timer)
      if (waiting.length > 0) timer = setTimeout(next, ms)
    }
    const next = async (): Promise<void> => {
      const address = this.#isStopped ? undefined : waiting.shift()
      if (!address) {
        if (running.size === 0) reject(new DialFailure(dialCauses.find((each) => met.has(each)) ?? 'no-address'))
        return
      }
      const controller = new AbortController()
      const deadline = setTimeout(() => controller.abort(), attemptTimeoutMs)
      for (const set of [running, this.#attempts]) set.add(controller)
      nextIn(headStartMs)
      const connection = await attempt(address, controller.signal, () => nextIn(handshakeStartMs)).catch(
        (error) => void met.add(causeOf(error)),
      )
      clearTimeout(deadline)
      for (const set of [running, this.#attempts]) set.delete(controller)
      if (!connection) return next()
      waiting.length = 0
      clearTimeout(timer)
      resolve(connection)
      for (const other of running) other.abort()
    }
    next()
    return promise
  }
}

export function parseAddress(text: string): Multiaddr {
  try {
    const address = multiaddr(text)
    if (address.getComponents().length > 0) return address
  } catch {
    // Reported below, in our own words.
  }
  throw new AssemblyError('usage', say('notAnAddress', { text }))
}

/** The addresses that can be read, since those in a profile come from anyone. */
export function readable(addresses: readonly string[]): Multiaddr[] {
  return addresses.flatMap((address) => {
    try {
      return parseAddress(address)
    } catch {
      return []
    }
  })
}
