// What a laptop can do on a network, and a browser cannot.
import { setMaxListeners } from 'node:events'
import { networkInterfaces, type } from 'node:os'
import { limits } from '../core/records/limits.js'
import type { Interface } from '../node/network/addresses.js'
import type { NetworkSupport } from '../node/state/platform.js'

let justRead: Interface[] | undefined

/** Asking the system is slow, and one duty asks many times. So its answer stands until the code in hand has run. */
export function interfaces(): Interface[] {
  if (justRead) return justRead
  queueMicrotask(() => {
    justRead = undefined
  })
  justRead = Object.entries(networkInterfaces()).flatMap(([name, entries = []]) =>
    entries.map(({ address, cidr }) => ({ name, host: address, prefix: Number(cidr?.split('/')[1] ?? 32) })),
  )
  return justRead
}

/** TCP for other laptops, and a WebSocket for phones. Some systems have IPv6 turned off. */
export const defaultListen = [
  '/ip4/0.0.0.0',
  ...(interfaces().some(({ host }) => host === '::1') ? ['/ip6/::'] : []),
].flatMap((host) => [`${host}/tcp/0`, `${host}/tcp/0/ws`])

export async function transports(dir: string): Promise<NetworkSupport> {
  await import('../node/network/polyfill.js')
  const [{ plainSockets, webSockets }, { circuitRelayServer }, { maxCircuits }, { LaptopSwitchboard }] =
    await Promise.all([
      import('./sockets.js'),
      import('@libp2p/circuit-relay-v2'),
      import('../node/network/dialler.js'),
      import('./lan/switchboard.js'),
    ])
  const makeRelay = circuitRelayServer({
    // The relay serves only our own federation, whose circuits must last and carry whole rosters.
    reservations: { maxReservations: limits.maxAssemblies, applyDefaultLimit: false },
    maxInboundHopStreams: maxCircuits,
    maxOutboundHopStreams: maxCircuits,
    maxOutboundStopStreams: maxCircuits,
  })
  const relay: typeof makeRelay = (components) => {
    const server = makeRelay(components)
    // Every circuit listens for the end of its reservation, and Node would warn of a leak at the eleventh.
    const set = server.reservations.set.bind(server.reservations)
    server.reservations.set = (peer, reservation) => {
      setMaxListeners(0, reservation.signal)
      set(peer, reservation)
    }
    return server
  }
  return {
    transports: [plainSockets, webSockets],
    services: { relay },
    interfaces,
    isMac: type() === 'Darwin',
    switchboard: (network) => new LaptopSwitchboard(dir, network),
  }
}
