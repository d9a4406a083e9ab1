// Keeps one node connected to its federation, and its records in step with theirs.

import { say, sentences, verbatim } from '../../messages/message.js'
import { answerKeys, assemblyOf, exchangeKeys } from './key-steps.js'
import './polyfill.js'
import type { Connection, PeerId } from '@libp2p/interface'
import type { Identity } from '../../core/crypto/signature.js'
import { isObject } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, ensure } from '../../errors.js'
import type { Contact, Local } from '../store/layout.js'
import { advertised, fileAddress, hostOf, type Interface, withoutPeer } from './addresses.js'
import { DialFailure, parseAddress } from './dialler.js'
import { type Answer, askOver, serve } from './exchange.js'
import { createHost, type Host, keyOf, peerIdOf, type Transports } from './host.js'
import { hashToken, type Invitation } from './invitation.js'
import { answerReader, answerUnlinked, type Log } from './log.js'
import {
  type Ask,
  maxRelays,
  networkLimits,
  outdatedProtocols,
  protocol,
  type Reply,
  type Request,
  type RequestOf,
} from './messages.js'
import { answersWithin, Peer } from './peer.js'
import { addressesThrough, RelayUsers, Reservations } from './relays.js'
import { succeedsWithin } from './timing.js'

/** How many others we try in place of a neighbour that is away, so that it does not cut the federation in two. */
const maxDetours = 16
const strangerStaysMs = 60_000
const readFirstMs = 3000
/** A new sighting of the same peer is ignored for this long, so that false ones cannot keep us dialling. */
const sightingStandsMs = 2000
const staleAfterMs = 2000
/** Asking the system for its addresses is slow, and every duty needs them. */
const addressesStandMs = 500
/** Releases 0.1.0 and 0.2.0 show this to their operators. */
const updateFirst = verbatim('This program is too old to work with that assembly. Update it, and keep the same folder.')

/** Shows the inviter's pass to a relay that does not know us. If it is refused, the dial that follows fails. */
function showPass({ key, signer = key, token, pass }: Invitation): (relay: Connection) => Promise<unknown> {
  const request = { type: 'pass', by: signer, tokenHash: hashToken(token), signature: pass } as const
  return async (relay) => pass && askOver(relay)(request).catch(() => {})
}

interface OwnAddresses {
  listening: string[]
  /** None in a browser, which cannot tell. */
  interfaces: Interface[]
  /** Those of `listening` that are worth giving out. */
  direct: string[]
}

interface NetworkOptions {
  identity: Identity
  log: Log
  transports: Transports
  listen: string[]
  /** Given to others in place of the addresses that we listen on. */
  announce: string[]
  /** Our addresses at a router that has opened a port. */
  opened(): string[]
  useRelay: boolean
  local(): Local
  /** The current round's keepers, who are dialled first when a neighbour is away. */
  keepers(): string[]
  onJoin(peer: string, request: RequestOf<'join'>): Promise<Reply<'join'>>
  onProfile(peer: string, profile: unknown): Promise<void>
  onReserved(relay: Contact): void
  /** A peer has come or gone, or has news that we cannot yet read. */
  onPeer(key: string): void
}

export class Network {
  readonly #options: NetworkOptions
  readonly #log: Log
  readonly #host: Host
  readonly #relayUsers: RelayUsers
  readonly #reservations: Reservations
  readonly #peers = new Map<string, Peer>()
  readonly #firstSeenMs = new WeakMap<Connection, number>()
  readonly #sightings = new Map<string, { addresses: string[]; atMs: number }>()
  #hosts: string[] = []
  #own: (OwnAddresses & { readAtMs: number }) | undefined

  private constructor(options: NetworkOptions, host: Host, relayUsers: RelayUsers) {
    this.#options = options
    this.#log = options.log
    this.#host = host
    this.#relayUsers = relayUsers
    this.#reservations = new Reservations(host)
  }

  static async start(options: NetworkOptions): Promise<Network> {
    const { identity, transports, listen, log, local } = options
    const relayUsers = new RelayUsers(log, () => local().guests)
    const host = await createHost(identity, transports, listen, (key, to) =>
      relayUsers.allows(assemblyOf(log, key), to && assemblyOf(log, to)),
    )
    const network = new Network(options, host, relayUsers)
    await network.#listen()
    return network
  }

  async #listen(): Promise<void> {
    const { libp2p } = this.#host
    await libp2p.handle(
      [protocol, ...outdatedProtocols],
      (stream, { remotePeer }) =>
        serve(stream, (request) => {
          ensure(stream.protocol === protocol, 'version-newer', updateFirst)
          return this.#answer(keyOf(remotePeer), request)
        }).catch(() => {}),
      { maxInboundStreams: networkLimits.maxStreams },
    )
    libp2p.addEventListener('connection:open', ({ detail }) => {
      const key = this.#assemblyAt(detail.remotePeer)
      this.#peers.get(key)?.connected()
      if (this.#log.ledger.isLinked(key)) this.#peer(key).pullIfDue()
      // It may be the relay that the others are behind.
      if (this.#isOurRelay(key)) this.redialNow()
      this.#options.onPeer(key)
    })
    libp2p.addEventListener('peer:disconnect', ({ detail }) => this.#options.onPeer(this.#assemblyAt(detail)))
  }

  get peerId(): string {
    return this.#host.libp2p.peerId.toString()
  }

  get own(): OwnAddresses {
    if (this.#own && performance.now() < this.#own.readAtMs + addressesStandMs) return this.#own
    const { transports, listen } = this.#options
    const [listening, interfaces] = [this.#host.listening(), transports.interfaces?.() ?? []]
    this.#own = {
      listening,
      interfaces,
      direct: advertised(listening, listen, interfaces),
      readAtMs: performance.now(),
    }
    return this.#own
  }

  /** Where others can reach us. */
  get addresses(): string[] {
    const { announce, opened, local } = this.#options
    const relayed = local().relays.flatMap((relay) =>
      addressesThrough({
        key: this.#log.ledger.records.keys.current(relay.key),
        addresses: this.addressesOf(relay.key),
      }),
    )
    return [...opened(), ...(announce.length > 0 ? announce : this.own.direct), ...relayed]
  }

  peer(key: string): Readonly<Peer> | undefined {
    return this.#peers.get(key)
  }

  isRelayedBy(key: string): boolean {
    return this.#reservations.holds(this.#peer(key))
  }

  /** Called every second or so, and after every change. */
  maintain(): void {
    const { ledger } = this.#log
    const others = [...ledger.graph.keys()].filter((key) => key !== ledger.self)
    const witnesses = others.filter((key) => ledger.isWitness(key)).slice(0, maxRelays)
    const contacts = this.#contacts().map(({ key }) => key)
    for (const key of [...ledger.neighbours, ...witnesses, ...this.#detours(others), ...contacts]) this.#redial(key)
    for (const peer of this.#linked()) peer.pullIfDue()
    this.#reserve(witnesses)
    this.#vouch()
    this.#dropStrangers(contacts)
  }

  #detours(others: string[]): string[] {
    const { neighbours, self } = this.#log.ledger
    if (neighbours.every((key) => this.#peer(key).failures === 0)) return []
    const candidates = new Set([...this.#options.keepers(), ...others])
    return [...candidates].filter((key) => key !== self && !neighbours.includes(key)).slice(0, maxDetours)
  }

  #redial(key: string): void {
    // These are never passed on, since they may be stale or local to this machine.
    const hints = [this.#sightings.get(key), this.#options.local().hints?.find((hint) => hint.key === key)]
    const addresses = [...this.addressesOf(key), ...hints.flatMap((each) => each?.addresses ?? [])]
    // We cannot dial through our own relay, so whoever is behind it has to call us.
    const throughUs = `/p2p/${this.peerId}/p2p-circuit`
    this.#peer(key).redial(addresses.filter((address) => !address.includes(throughUs)))
  }

  #reserve(witnesses: string[]): void {
    const { local, useRelay, onReserved } = this.#options
    const relays = local().relays.map(({ key }) => key)
    const preferred = [...witnesses, ...relays].map((key) => this.#peer(key))
    // A witness's relay is taken unasked, but that is no reason to take anyone else's.
    const isAsked = useRelay || relays.some((key) => !this.#log.ledger.isWitness(key))
    const candidates = new Set([...preferred, ...(isAsked ? this.#linked() : [])])
    this.#reservations.maintain([...candidates], (key) => onReserved({ key, addresses: this.addressesOf(key) }))
  }

  #vouch(): void {
    const { ledger } = this.#log
    const { relays, farewells } = this.#options.local()
    const signers = (keys: string[]): string[] => keys.map((each) => ledger.records.keys.current(each))
    for (const { key } of relays.filter(({ key }) => !ledger.isLinked(key))) {
      // The relay knows a hosted assembly only once its host has spoken for it.
      if (ledger.hostOf(ledger.self) && !this.isRelayedBy(key)) continue
      const hosted = ledger.statementOf(ledger.self)?.hosted ?? []
      const ours = new Set([...ledger.neighbours, ...farewells.map((each) => each.key), ...ledger.graph.keys()])
      this.#reservations.vouch(this.#peer(key), signers([...ours].slice(0, limits.maxAssemblies)), signers(hosted))
    }
  }

  /** A replaced key is dropped too, even if it was we who dialled it. */
  #dropStrangers(contacts: string[]): void {
    for (const connection of this.#host.libp2p.getConnections()) {
      const key = this.#assemblyAt(connection.remotePeer)
      const sinceMs = this.#firstSeenMs.get(connection) ?? performance.now()
      this.#firstSeenMs.set(connection, sinceMs)
      if ((connection.direction !== 'inbound' && key) || performance.now() < sinceMs + strangerStaysMs) continue
      if (!contacts.includes(key) && !this.#relayUsers.allowsAnything(key)) connection.abort(new Error('not linked'))
    }
  }

  /** Probes the connections if this machine has lost an address, and redials everyone if it has gained one. */
  noticeMove(): void {
    const before = this.#hosts
    const now = this.own.listening.map(hostOf)
    this.#hosts = now
    if (before.some((host) => !now.includes(host))) for (const peer of this.#peers.values()) peer.probe()
    if (now.some((host) => !before.includes(host))) this.redialNow()
  }

  /** Someone on the local network claims to be this assembly. A stranger is neither remembered nor dialled. */
  sighted(signer: string, addresses: string[]): void {
    const key = assemblyOf(this.#log, signer)
    const last = this.#sightings.get(key)
    const isOurs = this.#log.ledger.isLinked(key) || this.#isOurRelay(key)
    if (!isOurs || addresses.length === 0 || (last && performance.now() < last.atMs + sightingStandsMs)) return
    this.#sightings.set(key, { addresses, atMs: performance.now() })
  }

  /** Dials everyone again without waiting, as after a sleep. */
  redialNow(): void {
    for (const peer of this.#peers.values()) peer.redialNow()
  }

  /** Tells our peers that there are new records or mail, apart from the one that they came from. */
  poke(source?: string): void {
    for (const peer of this.#linked()) if (peer.key !== source) peer.poke()
  }

  /** Our peers hear of a roll call when we read their logs, and get its answers when they read ours. */
  spreadRollCalls(): void {
    this.poke()
    void this.pullAll()
  }

  pull(key: string): Promise<void> {
    return this.#peer(key).pull()
  }

  async pullAll(): Promise<void> {
    await Promise.all(this.#linked().map((peer) => peer.pull()))
  }

  /** Hands our succession to everyone whom we are connected to. */
  async showKeys(): Promise<void> {
    await Promise.all(this.#linked().map((peer) => peer.showKeys()))
  }

  /** A function that sends requests to this peer, if we are connected. */
  askerOf(key: string): Ask | undefined {
    const { connection } = this.#peer(key)
    return connection && askOver(connection)
  }

  /** Connects to an assembly that we are about to join. `address` is where it answered. */
  async reach(target: Invitation | string): Promise<{ key: string; address: string; ask: Ask }> {
    const isBare = typeof target === 'string'
    const addresses = isBare ? [String(parseAddress(target))] : target.addresses
    const name = isBare ? undefined : target.name
    if (name !== undefined)
      ensure(!addresses.includes(fileAddress), 'peer-unreachable', say('joinOnlyByFile', { name }))
    const connection = await this.#connect(target, addresses).catch((cause: unknown) => {
      const mayBeDenied = cause instanceof DialFailure && cause.dialCause === 'local-network'
      const saying = say('unreachable', { name })
      const said = mayBeDenied ? sentences(saying, say('localNetworkDenied')) : saying
      throw new AssemblyError('peer-unreachable', said, { cause })
    })
    const signer = keyOf(connection.remotePeer)
    const hasKeysToShow = isBare || target.signer || this.#options.identity.signer
    // The other end's next answer says what is wrong, if this fails.
    if (hasKeysToShow) await exchangeKeys(this.#log, askOver(connection), signer).catch(() => {})
    const key = assemblyOf(this.#log, signer)
    ensure(key, 'key-replaced', say('senderReplaced'))
    const address = withoutPeer(isBare ? addresses[0] : connection.remoteAddr.toString())
    return { key, address, ask: askOver(connection, isBare ? target : name) }
  }

  async #connect(target: Invitation | string, addresses: string[]): Promise<Connection> {
    const isBare = typeof target === 'string'
    const peerId = isBare ? /\/p2p\/(\w+)$/.exec(target)?.[1] : peerIdOf(target.signer ?? target.key).toString()
    const open = this.#host.libp2p.getConnections().findLast(({ remotePeer }) => remotePeer.toString() === peerId)
    // It may date from before the other end moved.
    if (open && (await answersWithin(open, staleAfterMs))) return open
    return this.#host.dialler.dial(addresses, peerId, isBare ? undefined : showPass(target))
  }

  async stop(): Promise<void> {
    const { libp2p, dialler } = this.#host
    dialler.stop()
    // Left to `stop`, a connection with many open streams makes Node print a false warning of a leak.
    await Promise.allSettled(libp2p.getConnections().map((connection) => connection.close()))
    await libp2p.stop()
  }

  addressesOf(key: string): string[] {
    const noted = this.#contacts().find((contact) => contact.key === key)?.addresses ?? []
    return [...new Set([...(this.#log.ledger.profileOf(key)?.addresses ?? []), ...noted])]
  }

  /** Those whom we dial although they may not be linked with us. */
  #contacts(): Contact[] {
    const { relays, farewells, asked } = this.#options.local()
    return [...relays, ...farewells, ...asked]
  }

  #isOurRelay(key: string): boolean {
    return this.#options.local().relays.some((relay) => relay.key === key)
  }

  #assemblyAt(peer: PeerId): string {
    return assemblyOf(this.#log, keyOf(peer))
  }

  #peer(key: string): Peer {
    const peer = this.#peers.get(key) ?? new Peer(this.#host, this.#log, key, () => this.#options.onPeer(key))
    this.#peers.set(key, peer)
    return peer
  }

  /** Of those whom we are connected to. */
  #linked(): Peer[] {
    const keys = this.#host.libp2p.getPeers().map((peer) => this.#assemblyAt(peer))
    return keys.filter((key) => this.#log.ledger.isLinked(key)).map((key) => this.#peer(key))
  }

  /**
   * Reads a peer's log before its profile is taken, so that its statement arrives before the link that makes it matter.
   * A child that is leaving is waited for, since this is the last chance to read the change that gives up its seats.
   */
  async #readBefore(key: string, profile: unknown): Promise<void> {
    const { ledger } = this.#log
    const staysChild = isObject(profile) && Array.isArray(profile.parents) && profile.parents.includes(ledger.self)
    if (!staysChild && ledger.graph.get(ledger.self)?.children.includes(key)) return this.pull(key)
    await succeedsWithin(this.pull(key), readFirstMs)
  }

  async #answer(signer: string, request: Request): Promise<Answer> {
    const { log, local, onJoin, onProfile, onPeer } = this.#options
    if (request.type === 'keys') return answerKeys(log, signer, request)
    const key = assemblyOf(log, signer)
    ensure(key, 'link-unknown', say('recordsNotShared'))
    const isLinked = log.ledger.isLinked(key)
    switch (request.type) {
      case 'join':
        return { header: await onJoin(key, request) }
      case 'profile':
        if (isLinked) await this.#readBefore(key, request.profile)
        await onProfile(key, request.profile)
        break
      case 'pass':
        this.#relayUsers.takePass(key, request)
        break
      case 'vouch':
        this.#relayUsers.takeVouch(key, request)
        break
      case 'poke':
        if (isLinked) this.pull(key)
        else if (this.#peers.has(key)) onPeer(key)
        break
      default: {
        if (isLinked) return answerReader(log, key, request)
        const isOwedFarewell = local().farewells.some((each) => each.key === key)
        return answerUnlinked(log, key, request, isOwedFarewell)
      }
    }
    return { header: {} }
  }
}
