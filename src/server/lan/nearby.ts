// Asks the local network who is there, and answers for this node (mDNS).
import { type MulticastDNSComponents, mdns } from '@libp2p/mdns'
import { multiaddr } from '@multiformats/multiaddr'
import { hostOf, isOnLink, isRelayed, scopeOf } from '../../node/network/addresses.js'
import { keyOf } from '../../node/network/host.js'
import type { Network } from '../../node/network/network.js'

const serviceTag = '_assemblies._udp.local'
const askEveryMs = 10_000
const maxFound = 6

/** Gives the function that stops it. It must be started afresh when the machine's addresses change. */
export async function startNearby(
  network: Network,
  local: string[],
  onFailure: () => void,
): Promise<() => Promise<void>> {
  const quiet = (): void => {}
  // The library tells of a port that it cannot have only in its log.
  const error = (message: string): void => void (message.startsWith('mdns error') && onFailure())
  // It stands apart from libp2p, which would remember and dial strangers, and could not switch it off.
  const service = mdns({ serviceTag, interval: askEveryMs })({
    addressManager: { getAddresses: () => local.map((address) => multiaddr(`${address}/p2p/${network.peerId}`)) },
    logger: { forComponent: () => Object.assign(() => {}, { trace: quiet, error }) },
  } as unknown as MulticastDNSComponents) as ReturnType<ReturnType<typeof mdns>> &
    Record<'start' | 'stop', () => Promise<void>>
  // Anyone on the network can answer in any name. So only addresses on it are taken, and the handshake checks the key.
  const isNear = (address: string): boolean =>
    !isRelayed(address) && scopeOf(address) === 'network' && isOnLink(hostOf(address), network.own.interfaces)
  service.addEventListener('peer', ({ detail }) =>
    network.sighted(keyOf(detail.id), detail.multiaddrs.map(String).filter(isNear).slice(0, maxFound)),
  )
  await service.start()
  return () => service.stop()
}
