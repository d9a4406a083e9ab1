// The libp2p node. It dials only what it is told to: it has no discovery, no bootstrap list and no resolver.
import './polyfill.js'
import { noise } from '@chainsafe/libp2p-noise'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { generateKeyPairFromSeed, publicKeyFromRaw } from '@libp2p/crypto/keys'
import { identify } from '@libp2p/identify'
import type { Libp2p, PeerId } from '@libp2p/interface'
import { peerIdFromPublicKey } from '@libp2p/peer-id'
import { yamux } from '@libp2p/yamux'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { createLibp2p, type Libp2pOptions } from 'libp2p'
import type { Identity } from '../crypto/signature.js'
import { AssemblyError, messageOf } from '../errors.js'
import { limits } from '../records/limits.js'

/** What differs between a laptop and a browser. */
export type Transports = Pick<Libp2pOptions, 'transports' | 'services'>

export interface Host {
  libp2p: Libp2p
  /** Asks a connected peer to relay for us. It does nothing while a reservation is in force. */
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
  reservationStore: { addRelay(relay: PeerId, type: 'configured'): Promise<unknown> }
}

export async function createHost(
  identity: Identity,
  { transports = [], services }: Transports,
  listen: string[],
  mayRelay: (key: string) => boolean,
): Promise<Host> {
  let circuits: Reservations
  const circuitTransport: ReturnType<typeof circuitRelayTransport> = (components) => {
    const transport = circuitRelayTransport()(components)
    circuits = transport as unknown as Reservations
    return transport
  }
  const libp2p = await createLibp2p({
    start: false,
    privateKey: await generateKeyPairFromSeed('Ed25519', identity.secret),
    addresses: { listen },
    transports: [...transports, circuitTransport],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux({ maxInboundStreams: 256 })],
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
    connectionMonitor: { pingInterval: 30_000, pingTimeout: { minTimeout: 30_000 } },
    connectionGater: {
      // Allows the plain and private addresses of a local network, which a browser would otherwise refuse.
      denyDialMultiaddr: (address) => address.toString().startsWith('/unix/'),
      denyInboundRelayReservation: (peer) => !mayRelay(keyOf(peer)),
      denyOutboundRelayedConnection: (source) => !mayRelay(keyOf(source)),
    },
  })
  try {
    await libp2p.start()
  } catch (cause) {
    await libp2p.stop()
    const where = listen.join(' and ')
    if (messageOf(cause).includes('EADDRINUSE')) {
      throw new AssemblyError(
        'port-taken',
        `A port of ${where} is in use. Stop what uses it, or give --listen another.`,
        { cause },
      )
    }
    throw new AssemblyError('usage', `This machine cannot listen on ${where}. Try --listen /ip4/0.0.0.0/tcp/0.`, {
      cause,
    })
  }
  return { libp2p, reserve: (relay) => circuits.reservationStore.addRelay(relay, 'configured') }
}
