// Keeps one node connected to its federation, and its records in step with theirs.

import { say, sentences, verbatim } from '../../messages/message.js'
import { answerKeys, exchangeKeys } from './key-steps.js'
import './polyfill.js'
import type { Connection } from '@libp2p/interface'
import type { Identity } from '../../core/crypto/signature.js'
import { isObject } from '../../core/records/fields.js'
import { namedBy } from '../../core/records/graph.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, ensure } from '../../errors.js'
import type { Contact, Local } from '../store/layout.js'
import { parseAddress, withoutPeer } from './addresses.js'
import { DialFailure } from './dialler.js'
import { type Answer, askOver, serve } from './exchange.js'
import { createHost, type Host, keyOf, peerIdOf, type Transports } from './host.js'
import { advertised, fileAddress, hostOf, type Interface } from './hosts.js'
import { hashToken, type Invitation } from './invitation.js'
import {
  answerBox,
  answerFetch,
  answerFormerNeighbour,
  answerList,
  answerMail,
  answerRollCalls,
  type Log,
  lengthForSuccessor,
  lengthOnLeaving,
} from './log.js'
import {
  type Ask,
  networkLimits,
  outdatedProtocols,
  protocol,
  type Reply,
  type Request,
  type RequestOf,
} from './messages.js'
import { answersWithin, Peer } from './peer.js'
import { addressesThrough, maxRelays, Passes, Reservations } from './relays.js'

/** How many others we try in place of a neighbour that is away, so that it does not cut the federation in two. */
const maxDetours = 16
const strangerStaysMs = 60_000
const readFirstMs = 3000
/** A new sighting of the same peer is ignored for this long, so that false ones cannot keep us dialling. */
const sightingStandsMs = 2000
const staleAfterMs = 2000
/** Whom a replaced key speaks for. */
const nobody = ''
/** Releases 0.1.0 and 0.2.0 show this to their operators. */
const updateFirst = verbatim('This program is too old to work with that assembly. Update it, and keep the same folder.')

/** Shows the inviter's pass to a relay that does not know us. If it is refused, the dial that follows fails. */
function showPass({ key, signer = key, token, pass }: Invitation): (relay: Connection) => Promise<unknown> {
  const request = { type: 'pass', by: signer, tokenHash: hashToken(token), signature: pass } as const
  return async (relay) => pass && askOver(relay)(request).catch(() => {})
}

export interface NetworkOptions {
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
  readonly #host: Host
  readonly #passes = new Passes()
  readonly #reservations: Reservations
  readonly #peers = new Map<string, Peer>()
  /** For each guest, those whom it wants let through to it. */
  readonly #vouched = new Map<string, Set<string>>()
  /** For each guest, the assemblies that its program hosts. They are served as it is. */
  readonly #hostedByGuest = new Map<string, string[]>()
  readonly #firstSeenMs = new WeakMap<Connection, number>()
  readonly #sightings = new Map<string, { addresses: string[]; atMs: number }>()
  #hosts: string[] = []

  private constructor(options: NetworkOptions, host: Host) {
    this.#options = options
    this.#host = host
    this.#reservations = new Reservations(host)
  }

  static async start(options: NetworkOptions): Promise<Network> {
    let network: Network | undefined
    const { identity, transports, listen } = options
    const host = await createHost(identity, transports, listen, (key, to) =>
      network ? network.#mayRelay(network.#assemblyOf(key), to && network.#assemblyOf(to)) : false,
    )
    network = new Network(options, host)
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
      const key = this.#assemblyOf(keyOf(detail.remotePeer))
      this.#peers.get(key)?.connected()
      if (this.#maySync(key)) this.#peer(key).pullIfDue()
      // It may be the relay that the others are behind.
      if (this.#options.local().relays.some((relay) => relay.key === key)) this.redialNow()
      this.#options.onPeer(key)
    })
    libp2p.addEventListener('peer:disconnect', ({ detail }) => this.#options.onPeer(this.#assemblyOf(keyOf(detail))))
  }

  get peerId(): string {
    return this.#host.libp2p.peerId.toString()
  }

  get listening(): string[] {
    return this.#host.listening()
  }

  /** None in a browser, which cannot tell. */
  get interfaces(): Interface[] {
    return this.#options.transports.interfaces?.() ?? []
  }

  /** This machine's own addresses that are worth giving out. */
  get direct(): string[] {
    return advertised(this.listening, this.#options.listen, this.interfaces)
  }

  /** Where others can reach us. */
  get addresses(): string[] {
    const { announce, opened, local } = this.#options
    const relayed = local().relays.flatMap((relay) =>
      addressesThrough({ key: this.#signerOf(relay.key), addresses: this.addressesOf(relay.key) }),
    )
    return [...opened(), ...(announce.length > 0 ? announce : this.direct), ...relayed]
  }

  peer(key: string): Readonly<Peer> | undefined {
    return this.#peers.get(key)
  }

  isRelayedBy(key: string): boolean {
    return this.#reservations.holds(this.#peer(key))
  }

  /** Called every second or so, and after every change. */
  maintain(): void {
    const { log, local, useRelay, keepers, identity } = this.#options
    const neighbours = this.#neighbours()
    const isCut = neighbours.some((key) => this.#peer(key).failures > 0)
    const others = isCut ? [...new Set([...keepers(), ...log.ledger.graph.keys()])] : []
    const detours = others.filter((key) => key !== identity.key && !neighbours.includes(key)).slice(0, maxDetours)
    const { relays, farewells, asked } = local()
    const contacts = [...relays, ...farewells, ...asked].map(({ key }) => key)
    const isWitness = (key: string): boolean => key !== identity.key && log.ledger.isWitness(key)
    const witnesses = [...log.ledger.graph.keys()].filter(isWitness).slice(0, maxRelays)
    // We cannot dial through our own relay, so whoever is behind it has to call us.
    const throughUs = `/p2p/${this.peerId}/p2p-circuit`
    for (const key of [...neighbours, ...witnesses, ...detours, ...contacts]) {
      const addresses = [...this.addressesOf(key), ...this.#hintsFor(key)]
      this.#peer(key).redial(addresses.filter((address) => !address.includes(throughUs)))
    }

    const linked = this.#linked()
    for (const peer of linked) peer.pullIfDue()
    if (useRelay || relays.length + witnesses.length > 0) {
      const preferred = [...witnesses, ...relays.map(({ key }) => key)].map((key) => this.#peer(key))
      // A witness's relay is taken unasked, but that is no reason to take anyone else's.
      const isAsked = useRelay || relays.some(({ key }) => !log.ledger.isWitness(key))
      const candidates = new Set([...preferred, ...(isAsked ? linked : [])])
      this.#reservations.maintain([...candidates], (key) =>
        this.#options.onReserved({ key, addresses: this.addressesOf(key) }),
      )
    }
    for (const { key } of relays.filter(({ key }) => !this.#maySync(key))) {
      // The relay knows a hosted assembly only once its host has spoken for it.
      if (log.ledger.hostOf(identity.key) && !this.isRelayedBy(key)) continue
      const hosted = log.ledger.statementOf(identity.key)?.hosted ?? []
      const ours = new Set([...neighbours, ...farewells.map((each) => each.key), ...log.ledger.graph.keys()])
      const signers = (keys: string[]): string[] => keys.map((each) => this.#signerOf(each))
      this.#reservations.vouch(this.#peer(key), signers([...ours].slice(0, limits.maxAssemblies)), signers(hosted))
    }
    this.#dropStrangers(contacts)
  }

  #dropStrangers(contacts: string[]): void {
    for (const connection of this.#host.libp2p.getConnections()) {
      const key = this.#assemblyOf(keyOf(connection.remotePeer))
      const sinceMs = this.#firstSeenMs.get(connection) ?? performance.now()
      this.#firstSeenMs.set(connection, sinceMs)
      if ((connection.direction !== 'inbound' && key !== nobody) || performance.now() < sinceMs + strangerStaysMs)
        continue
      const isWelcome =
        contacts.includes(key) || [undefined, ...this.#vouched.keys()].some((to) => this.#mayRelay(key, to))
      if (!isWelcome) connection.abort(new Error('not linked'))
    }
  }

  /** Probes the connections if this machine has lost an address, and redials everyone if it has gained one. */
  noticeMove(): void {
    const before = this.#hosts
    const now = this.listening.map(hostOf)
    this.#hosts = now
    if (before.some((host) => !now.includes(host))) for (const peer of this.#peers.values()) peer.probe()
    if (now.some((host) => !before.includes(host))) this.redialNow()
  }

  /** Someone on the local network claims to be this assembly. A stranger is neither remembered nor dialled. */
  sighted(signer: string, addresses: string[]): void {
    const key = this.#assemblyOf(signer)
    const last = this.#sightings.get(key)
    const isOurs = this.#maySync(key) || this.#options.local().relays.some((relay) => relay.key === key)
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
    if (!isBare)
      ensure(!addresses.includes(fileAddress), 'peer-unreachable', say('joinOnlyByFile', { name: target.name }))
    const peerId = isBare ? /\/p2p\/(\w+)$/.exec(target)?.[1] : peerIdOf(target.signer ?? target.key).toString()
    const open = this.#host.libp2p.getConnections().findLast(({ remotePeer }) => remotePeer.toString() === peerId)
    const dial = async (): Promise<Connection> => {
      // It may date from before the other end moved.
      if (open && (await answersWithin(open, staleAfterMs))) return open
      return this.#host.dialler.dial(addresses, peerId, isBare ? undefined : showPass(target))
    }
    const connection = await dial().catch((cause: unknown) => {
      const saying = say('unreachable', { name: isBare ? undefined : target.name })
      const mayBeDenied = cause instanceof DialFailure && cause.dialCause === 'local-network'
      const said = mayBeDenied ? sentences(saying, say('localNetworkDenied')) : saying
      throw new AssemblyError('peer-unreachable', said, { cause })
    })
    const { log, identity } = this.#options
    const signer = keyOf(connection.remotePeer)
    // The other end's next answer says what is wrong, if this fails.
    if (isBare || target.signer || identity.signer) await exchangeKeys(log, askOver(connection), signer).catch(() => {})
    ensure(log.ledger.records.keys.assemblyOf(signer) !== undefined, 'key-replaced', say('senderReplaced'))
    return {
      key: this.#assemblyOf(signer),
      address: withoutPeer(isBare ? addresses[0] : connection.remoteAddr.toString()),
      ask: askOver(connection, isBare ? target : target.name),
    }
  }

  async stop(): Promise<void> {
    const { libp2p, dialler } = this.#host
    dialler.stop()
    // Left to `stop`, a connection with many open streams makes Node print a false warning of a leak.
    await Promise.allSettled(libp2p.getConnections().map((connection) => connection.close()))
    await libp2p.stop()
  }

  /** A key whose succession we have not seen stands for itself. */
  #assemblyOf(signer: string): string {
    return this.#options.log.ledger.records.keys.assemblyOf(signer) ?? nobody
  }

  #signerOf(key: string): string {
    return this.#options.log.ledger.records.keys.current(key)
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
    const keys = this.#host.libp2p.getPeers().map((peer) => this.#assemblyOf(keyOf(peer)))
    return keys.filter((key) => this.#maySync(key)).map((key) => this.#peer(key))
  }

  addressesOf(key: string): string[] {
    const { relays, farewells, asked } = this.#options.local()
    const noted = [...relays, ...farewells, ...asked].find((contact) => contact.key === key)?.addresses ?? []
    return [...new Set([...(this.#options.log.ledger.profileOf(key)?.addresses ?? []), ...noted])]
  }

  /** Further addresses to dial. They are never passed on, since they may be stale or local to this machine. */
  #hintsFor(key: string): string[] {
    const given = this.#options.local().hints?.find((hint) => hint.key === key)
    return [this.#sightings.get(key), given].flatMap((each) => each?.addresses ?? [])
  }

  #maySync(key: string): boolean {
    const { ledger } = this.#options.log
    return key !== ledger.self && (ledger.graph.has(key) || this.#neighbours().includes(key))
  }

  #isGuest(key: string): boolean {
    return this.#options.local().guests.some((guest) => guest === key || this.#hostedByGuest.get(guest)?.includes(key))
  }

  #isServed(key: string): boolean {
    return this.#maySync(key) || this.#isGuest(key)
  }

  #mayRelay(key: string, to?: string): boolean {
    if (this.#isServed(key) || this.#passes.has(key)) return true
    return to !== undefined && this.#vouched.get(to)?.has(key) === true && this.#isServed(to)
  }

  /**
   * Reads a peer's log before its profile is taken, so that its statement arrives before the link that makes it matter.
   * A child that is leaving is waited for, since this is the last chance to read the change that gives up its seats.
   */
  async #readBefore(key: string, profile: unknown): Promise<void> {
    const { ledger } = this.#options.log
    const staysChild = isObject(profile) && Array.isArray(profile.parents) && profile.parents.includes(ledger.self)
    if (!staysChild && ledger.graph.get(ledger.self)?.children.includes(key)) return this.pull(key)
    await Promise.race([this.pull(key), new Promise((done) => setTimeout(done, readFirstMs))])
  }

  async #answer(signer: string, request: Request): Promise<Answer> {
    const { log, local, onJoin, onProfile, onPeer } = this.#options
    if (request.type === 'keys') return answerKeys(log, signer, request)
    const key = this.#assemblyOf(signer)
    ensure(key !== nobody, 'link-unknown', say('recordsNotShared'))
    if ((request.type === 'list' || request.type === 'fetch') && !this.#maySync(key)) {
      const isLeft = local().farewells.some((each) => each.key === key)
      const length = Math.max(isLeft ? lengthOnLeaving(log, key) : 0, lengthForSuccessor(log, key))
      if (length > 0) return answerFormerNeighbour(log, request, length)
    }
    switch (request.type) {
      case 'join':
        return { header: await onJoin(key, request) }
      case 'profile':
        if (this.#maySync(key)) await this.#readBefore(key, request.profile)
        await onProfile(key, request.profile)
        return { header: {} }
      case 'pass':
        this.#passes.admit(key, request, (by) => this.#isServed(this.#assemblyOf(by)))
        return { header: {} }
      case 'vouch':
        ensure(this.#isGuest(key), 'link-unknown', say('onlyGuestsVouch'))
        this.#vouched.set(key, new Set(request.keys.map((each) => this.#assemblyOf(each)).filter(Boolean)))
        if (this.#options.local().guests.includes(key)) this.#hostedByGuest.set(key, request.hosted ?? [])
        for (const each of this.#vouched.keys()) if (!this.#isGuest(each)) this.#vouched.delete(each)
        return { header: {} }
      case 'poke':
        if (this.#maySync(key)) this.#peer(key).pull()
        else if (this.#peers.has(key)) onPeer(key)
        return { header: {} }
      default:
        ensure(this.#maySync(key), 'link-unknown', say('recordsNotShared'))
        if (request.type === 'roll') return { header: await answerRollCalls(log, request) }
        if (request.type === 'mail') return { header: answerMail(log, key, request) }
        if (request.type === 'box') return answerBox(log, key, request)
        if (request.type === 'fetch') return answerFetch(log, request)
        return { header: { ...answerList(log, request), mail: log.mail.sharedWith(key).digest } }
    }
  }
}
