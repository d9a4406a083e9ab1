// Keeps one node connected to its federation, and its records in step with theirs.
import './polyfill.js'
import type { Connection } from '@libp2p/interface'
import type { Identity } from '../crypto/signature.js'
import { AssemblyError, ensure } from '../errors.js'
import { namedBy } from '../records/graph.js'
import type { Contact, Local } from '../store/layout.js'
import { isLoopback, isRelayed, parseAddress, readable, relayOf, withoutPeer } from './addresses.js'
import { type Answer, askOver, serve } from './exchange.js'
import { createHost, type Host, keyOf, type Transports } from './host.js'
import { hashToken, type Invitation } from './invitation.js'
import { answerFetch, answerList, type Log } from './log.js'
import { type Ask, networkLimits, protocol, protocols, type Reply, type Request, type RequestOf } from './messages.js'
import { Peer } from './peer.js'
import { addressesThrough, Passes, Reservations } from './relays.js'

/** How many others we try in place of a neighbour that is away, so that it does not cut the federation in two. */
const maxDetours = 16
const strangerStaysMs = 60_000
const readFirstMs = 3000
const reachTimeoutMs = 15_000

export interface NetworkOptions {
  identity: Identity
  log: Log
  transports: Transports
  listen: string[]
  /** Given to others in place of the addresses that we listen on. */
  announce: string[]
  useRelay: boolean
  local(): Local
  /** The keepers of the round in hand, who make the best detours. */
  keepers(): string[]
  onJoin(peer: string, request: RequestOf<'join'>): Promise<Reply<'join'>>
  onProfile(peer: string, profile: unknown): Promise<void>
  onReserved(relay: Contact): void
  /** A peer has come or gone, or has news that we cannot yet read. */
  onPeer(key: string): void
}

export class Network {
  readonly #options: NetworkOptions
  readonly #host: Host
  readonly #passes = new Passes()
  readonly #reservations: Reservations
  readonly #peers = new Map<string, Peer>()

  private constructor(options: NetworkOptions, host: Host) {
    this.#options = options
    this.#host = host
    this.#reservations = new Reservations(host)
  }

  static async start(options: NetworkOptions): Promise<Network> {
    let network: Network | undefined
    const { identity, transports, listen } = options
    const host = await createHost(identity, transports, listen, (key) => (network ? network.#mayRelay(key) : false))
    network = new Network(options, host)
    await network.#listen()
    return network
  }

  async #listen(): Promise<void> {
    const { libp2p } = this.#host
    await libp2p.handle(
      protocols,
      (stream, { remotePeer }) =>
        serve(stream, (request) =>
          this.#answer(keyOf(remotePeer), request, stream.protocol === protocol ? 1 : 2),
        ).catch(() => {}),
      { maxInboundStreams: networkLimits.maxStreams },
    )
    libp2p.addEventListener('connection:open', ({ detail }) => {
      const key = keyOf(detail.remotePeer)
      this.#peers.get(key)?.connected()
      if (this.#maySync(key)) this.#peer(key).pullIfDue()
      // It may be the relay that the others are behind.
      if (this.#options.local().relays.some((relay) => relay.key === key)) this.hurry()
      this.#options.onPeer(key)
    })
    libp2p.addEventListener('peer:disconnect', ({ detail }) => this.#options.onPeer(keyOf(detail)))
  }

  get peerId(): string {
    return this.#host.libp2p.peerId.toString()
  }

  get listening(): string[] {
    const addresses = this.#host.libp2p.getMultiaddrs().map((address) => withoutPeer(address.toString()))
    return addresses
      .filter((each) => !isRelayed(each))
      .sort((one, other) => Number(isLoopback(one)) - Number(isLoopback(other)))
  }

  /** Where others can reach us. */
  get addresses(): string[] {
    const { announce, local } = this.#options
    const relayed = local().relays.flatMap((relay) =>
      addressesThrough({ ...relay, addresses: this.#addressesOf(relay.key) }),
    )
    return [...(announce.length > 0 ? announce : this.listening), ...relayed]
  }

  peer(key: string): Pick<Peer, 'connection' | 'failures' | 'hasSynced' | 'complaint'> | undefined {
    return this.#peers.get(key)
  }

  /** Called every second or so, and after every change. */
  tend(): void {
    const { log, local, useRelay, keepers, identity } = this.#options
    const neighbours = this.#neighbours()
    const isCut = neighbours.some((key) => this.#peer(key).failures > 0)
    const others = isCut ? [...new Set([...keepers(), ...log.ledger.graph.keys()])] : []
    const detours = others.filter((key) => key !== identity.key && !neighbours.includes(key)).slice(0, maxDetours)
    const { relays, farewells, asked } = local()
    const contacts = [...relays, ...farewells, ...asked].map(({ key }) => key)
    for (const key of [...neighbours, ...detours, ...contacts]) this.#peer(key).redial(this.#addressesOf(key))

    const linked = this.#linked()
    for (const peer of linked) peer.pullIfDue()
    if (useRelay || relays.length > 0) {
      const candidates = new Set([...relays.map(({ key }) => this.#peer(key)), ...linked])
      this.#reservations.tend([...candidates], (key) =>
        this.#options.onReserved({ key, addresses: this.#addressesOf(key) }),
      )
    }
    for (const connection of this.#host.libp2p.getConnections()) {
      const key = keyOf(connection.remotePeer)
      const hasOverstayed =
        connection.direction === 'inbound' && Date.now() > connection.timeline.open + strangerStaysMs
      if (hasOverstayed && !this.#mayRelay(key) && !contacts.includes(key)) connection.abort(new Error('not linked'))
    }
  }

  /** Dials everyone again without waiting, as after a sleep. */
  hurry(): void {
    for (const peer of this.#peers.values()) peer.hurry()
  }

  /** Tells our peers that there are new records, apart from the one that they came from. */
  poke(source?: string): void {
    for (const peer of this.#linked()) if (peer.key !== source) peer.poke()
  }

  pull(key: string): Promise<void> {
    return this.#peer(key).pull()
  }

  async pullAll(): Promise<void> {
    await Promise.all(this.#linked().map((peer) => peer.pull()))
  }

  /** Nothing, unless we are connected. */
  askerOf(key: string): Ask | undefined {
    const { connection } = this.#peer(key)
    return connection && askOver(connection)
  }

  /** Connects to an assembly that we are about to join. `address` is where it answered. */
  async reach(target: Invitation | string): Promise<{ key: string; address: string; ask: Ask }> {
    const isBare = typeof target === 'string'
    const failed = (cause: unknown): never => {
      const where = isBare ? target : `${target.name} at ${target.addresses.join(' or ')}`
      const message = `Could not reach ${where}. Check that its node is running, and that this machine is on a network that can reach it.`
      throw new AssemblyError('peer-unreachable', message, { cause })
    }
    if (!isBare) await this.#showPass(target)
    const connection: Connection = await (isBare
      ? this.#host.libp2p.dial(parseAddress(target), { signal: AbortSignal.timeout(reachTimeoutMs) })
      : this.#peer(target.key).dial(target.addresses, reachTimeoutMs)
    ).catch(failed)
    return {
      key: keyOf(connection.remotePeer),
      address: withoutPeer(connection.remoteAddr.toString()),
      ask: askOver(connection),
    }
  }

  /** A relay that does not know us lets us through on the inviter's word. If it will not, the dial that follows fails. */
  async #showPass({ key, token, pass, addresses }: Invitation): Promise<void> {
    const routes = addresses.filter(isRelayed).map(relayOf)
    const relays = new Set(routes.map((route) => route.slice(withoutPeer(route).length)))
    const show = async (relay: string): Promise<unknown> => {
      const targets = readable(routes.filter((route) => route.endsWith(relay)))
      const connection = await this.#host.libp2p.dial(targets, { signal: AbortSignal.timeout(reachTimeoutMs) })
      return askOver(connection)({ type: 'pass', by: key, tokenHash: hashToken(token), signature: pass })
    }
    if (pass) await Promise.allSettled([...relays].map(show))
  }

  async stop(): Promise<void> {
    const { libp2p } = this.#host
    // Left to `stop`, a connection with many open streams makes Node print a false warning of a leak.
    await Promise.allSettled(libp2p.getConnections().map((connection) => connection.close()))
    await libp2p.stop()
  }

  #peer(key: string): Peer {
    const peer = this.#peers.get(key) ?? new Peer(this.#host, this.#options.log, key, () => this.#options.onPeer(key))
    this.#peers.set(key, peer)
    return peer
  }

  #neighbours(): string[] {
    const { ledger } = this.#options.log
    const profile = ledger.profileOf(ledger.self)
    return profile ? namedBy(profile) : []
  }

  #linked(): Peer[] {
    const keys = this.#host.libp2p.getPeers().map(keyOf)
    return keys.filter((key) => this.#maySync(key)).map((key) => this.#peer(key))
  }

  #addressesOf(key: string): string[] {
    const { relays, farewells, asked } = this.#options.local()
    const noted = [...relays, ...farewells, ...asked].find((contact) => contact.key === key)?.addresses ?? []
    return [...new Set([...(this.#options.log.ledger.profileOf(key)?.addresses ?? []), ...noted])]
  }

  #maySync(key: string): boolean {
    const { ledger } = this.#options.log
    return key !== ledger.self && (ledger.graph.has(key) || this.#neighbours().includes(key))
  }

  #isServed(key: string): boolean {
    return this.#maySync(key) || this.#options.local().guests.includes(key)
  }

  #mayRelay(key: string): boolean {
    return this.#isServed(key) || this.#passes.has(key)
  }

  async #answer(key: string, request: Request, version: 1 | 2): Promise<Answer> {
    const { log, onJoin, onProfile, onPeer } = this.#options
    switch (request.type) {
      case 'join':
        return { header: await onJoin(key, request) }
      case 'profile':
        // Read in its log's order, what a new neighbour says of itself comes before the link that makes it matter.
        if (version > 1 && this.#maySync(key))
          await Promise.race([this.pull(key), new Promise((done) => setTimeout(done, readFirstMs))])
        await onProfile(key, request.profile)
        return { header: {} }
      case 'pass':
        this.#passes.admit(key, request, (by) => this.#isServed(by))
        return { header: {} }
      case 'poke':
        if (this.#maySync(key)) this.#peer(key).pull()
        else if (this.#peers.has(key)) onPeer(key)
        return { header: {} }
      default:
        ensure(this.#maySync(key), 'link-unknown', 'Records are shared only within the federation.')
        return request.type === 'list' ? { header: answerList(log, request, version) } : answerFetch(log, request)
    }
  }
}
