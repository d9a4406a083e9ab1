// Asks the local network who is there, and answers for this node (mDNS). See "Nearby" in docs/policies.md.
import { type MulticastDNSComponents, mdns } from '@libp2p/mdns'
import { multiaddr } from '@multiformats/multiaddr'
import { keyOf } from '../../node/network/host.js'

const serviceTag = '_assemblies._udp.local'
const askEveryMs = 10_000

export interface NearbyOptions {
  /** Ours, each with our peer id. */
  addresses: string[]
  onFound(key: string, addresses: string[]): void
  onFailure(): void
}

/** Gives the function that stops it. It must be started afresh when the machine's addresses change. */
export async function startNearby({ addresses, onFound, onFailure }: NearbyOptions): Promise<() => Promise<void>> {
  const quiet = (): void => {}
  // The library tells of a port that it cannot have only in its log.
  const error = (message: string): void => void (message.startsWith('mdns error') && onFailure())
  // It stands apart from libp2p, which would remember and dial strangers, and could not switch it off.
  const service = mdns({ serviceTag, interval: askEveryMs })({
    addressManager: { getAddresses: () => addresses.map((address) => multiaddr(address)) },
    logger: { forComponent: () => Object.assign(() => {}, { trace: quiet, error }) },
  } as unknown as MulticastDNSComponents) as ReturnType<ReturnType<typeof mdns>> &
    Record<'start' | 'stop', () => Promise<void>>
  service.addEventListener('peer', ({ detail }) => onFound(keyOf(detail.id), detail.multiaddrs.map(String)))
  await service.start()
  return () => service.stop()
}
