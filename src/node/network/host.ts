// The libp2p node. It dials only what it is told to: it has no discovery, no bootstrap list and no resolver.

import { listOf, say } from '../../messages/message.js'
import { Dialler, maxCircuits, type TransportManager } from './dialler.js'
import './polyfill.js'
import { noise } from '@chainsafe/libp2p-noise'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { generateKeyPairFromSeed, publicKeyFromRaw } from '@libp2p/crypto/keys'
import { identify } from '@libp2p/identify'
import type { Libp2p, MultiaddrConnection, PeerId } from '@libp2p/interface'
import { peerIdFromPublicKey } from '@libp2p/peer-id'
import { yamux } from '@libp2p/yamux'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { createLibp2p, type Libp2pOptions } from 'libp2p'
import type { Identity } from '../../core/crypto/signature.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, messageOf } from '../../errors.js'
import { type Interface, isRelayed, withoutPeer } from './addresses.js'

/** What differs between a laptop and a browser. */
export interface Transports extends Pick<Libp2pOptions, 'transports' | 'services'> {
  interfaces?(): Interface[]
  /** macOS can deny a program the local network. */
  isMac?: boolean
}

export interface Host {
  libp2p: Libp2p
  dialler: Dialler
  /** On every interface. libp2p's own list leaves out public addresses, until a service that we lack confirms them. */
  listening(): string[]
  /** Asks a connected peer to relay for us, or to go on doing so. */
  reserve(relay: PeerId): Promise<unknown>
}

export function peerIdOf(key: string): PeerId {
  return peerIdFromPublicKey(publicKeyFromRaw(hexToBytes(key)))
}

/** Empty for a peer that cannot be an assembly. */
export function keyOf(peer: PeerId): string {
  return peer.type === 'Ed25519' ? bytesToHex(peer.publicKey.raw) : ''
}

/** libp2p's own search for relays gives up on one that has refused or restarted, so we make the reservations. */
interface Reservations {
  reservationStore: {
    addRelay(relay: PeerId, type: 'configured'): Promise<unknown>
    getReservation(relay: PeerId): { expire: bigint } | undefined
  }
}

export async function createHost(
  identity: Identity,
  { transports = [], services, isMac = false }: Transports,
  listen: string[],
  /** With `to`, whether it may open a circuit to that peer. Otherwise, whether it may have a reservation. */
  mayRelay: (key: string, to?: string) => boolean,
): Promise<Host> {
  const strangers = new Strangers(mayRelay)
  let circuits: Reservations
  let manager: TransportManager | undefined
  const circuitTransport: ReturnType<typeof circuitRelayTransport> = (components) => {
    const transport = circuitRelayTransport({
      maxInboundStopStreams: maxCircuits,
      maxOutboundStopStreams: maxCircuits,
    })(components)
    manager = components.transportManager
    circuits = transport as unknown as Reservations
    return transport
  }
  const libp2p = await createLibp2p({
    start: false,
    privateKey: await generateKeyPairFromSeed('Ed25519', identity.secret),
    addresses: { listen },
    transports: [...transports, circuitTransport],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux({ maxInboundStreams: maxCircuits + 256, maxOutboundStreams: maxCircuits + 256 })],
    services: { ...services, identify: identify({ runOnConnectionOpen: false }) },
    connectionManager: {
      maxConnections: 2 * limits.maxAssemblies,
      // A hall full of phones arrives from one address, all at once.
      inboundConnectionThreshold: 200,
      maxIncomingPendingConnections: 200,
      // Checking a round can keep a slow device from answering for a while.
      inboundUpgradeTimeout: 30_000,
      resolvers: {},
    },
    // The timeout must not adapt. Its average goes by the time of day, and is no number once that is set back an hour.
    connectionMonitor: {
      pingInterval: 30_000,
      pingTimeout: { minTimeout: 30_000, maxTimeout: 30_000, interval: Number.POSITIVE_INFINITY },
    },
    connectionGater: {
      // Allows the plain and private addresses of a local network, which a browser would otherwise refuse.
      denyDialMultiaddr: (address) => address.toString().startsWith('/unix/'),
      denyInboundRelayReservation: (peer) => !mayRelay(keyOf(peer)),
      denyOutboundRelayedConnection: (source, destination) => {
        const isAllowed = mayRelay(keyOf(source), keyOf(destination))
        if (isAllowed) strangers.excuse(keyOf(source))
        return !isAllowed
      },
      denyInboundConnection: (connection) => {
        strangers.watch(connection)
        return false
      },
      denyInboundEncryptedConnection: (peer, connection) => {
        strangers.identify(connection, keyOf(peer))
        return false
      },
    },
  })
  try {
    await libp2p.start()
  } catch (cause) {
    await libp2p.stop()
    const where = listOf(listen)
    if (messageOf(cause).includes('EADDRINUSE')) {
      throw new AssemblyError('port-taken', say('listenPortTaken', { where }), { cause })
    }
    throw new AssemblyError('usage', say('cannotListen', { where }), { cause })
  }
  const started = manager as TransportManager
  return {
    libp2p,
    dialler: new Dialler(libp2p, started, isMac),
    listening: () =>
      started
        .getAddrs()
        .map(String)
        .map(withoutPeer)
        .filter((address) => !isRelayed(address)),
    reserve: (relay) => {
      strangers.excuse(keyOf(relay))
      // libp2p renews only what has nearly run out by the time of day, on which the two ends need not agree.
      Object.assign(circuits.reservationStore.getReservation(relay) ?? {}, { expire: 0n })
      return circuits.reservationStore.addRelay(relay, 'configured')
    },
  }
}

/** Over all their open connections together, since keys and connections cost nothing. A join takes a few KiB. */
const maxStrangerBytes = 8 * 2 ** 20

/** Bounds what strangers can make a node hold in memory, such as half-sent requests, and replies that they never read. */
class Strangers {
  readonly #isWelcome: (key: string) => boolean
  readonly #callers = new Map<MultiaddrConnection, { key?: string; bytes: number }>()
  #bytes = 0

  constructor(isWelcome: (key: string) => boolean) {
    this.#isWelcome = isWelcome
  }

  /** Counts what arrives on an incoming connection. */
  watch(connection: MultiaddrConnection): void {
    const caller = { bytes: 0 }
    this.#callers.set(connection, caller)
    connection.addEventListener('close', () => this.#forget(connection))
    // A listener for messages would take those that arrive before libp2p listens.
    const inner = connection as MultiaddrConnection & { onData(data: { byteLength: number }): void }
    const onData = inner.onData.bind(inner)
    inner.onData = (data) => {
      if (this.#callers.has(connection)) {
        caller.bytes += data.byteLength
        this.#bytes += data.byteLength
        if (this.#bytes > maxStrangerBytes) this.#makeRoom()
      }
      if (connection.status !== 'aborted') onData(data)
    }
  }

  identify(connection: MultiaddrConnection, key: string): void {
    Object.assign(this.#callers.get(connection) ?? {}, { key })
  }

  /** Stops counting for a peer that carries circuits to or from us. */
  excuse(key: string): void {
    for (const [connection, caller] of this.#callers) if (caller.key === key) this.#forget(connection)
  }

  #forget(connection: MultiaddrConnection): void {
    this.#bytes -= this.#callers.get(connection)?.bytes ?? 0
    this.#callers.delete(connection)
  }

  /** Whoever has sent the most is cut off, unless it turns out to be one of ours. */
  #makeRoom(): void {
    for (const [connection, { key }] of [...this.#callers].sort(([, one], [, other]) => other.bytes - one.bytes)) {
      if (this.#bytes <= maxStrangerBytes) return
      this.#forget(connection)
      if (!key || !this.#isWelcome(key)) connection.abort(new Error('strangers have sent too much'))
    }
  }
}
