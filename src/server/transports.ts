// What a laptop can do on a network, and a browser cannot. Its two transports are mended so that no caller can end the
// node or keep a socket open.
import '../node/network/polyfill.js'
import { setMaxListeners } from 'node:events'
import type { Server, Socket } from 'node:net'
import { type } from 'node:os'
import { circuitRelayServer } from '@libp2p/circuit-relay-v2'
import type { Listener, Transport } from '@libp2p/interface'
import { tcp } from '@libp2p/tcp'
import { type ClientOptions, WebSocket, type WebSocketServer } from 'ws'
import { limits } from '../core/records/limits.js'
import { maxCircuits } from '../node/network/dialler.js'
import { webSocketTransport } from '../node/network/websockets.js'
import type { NetworkSupport } from '../node/state/platform.js'
import { LaptopSwitchboard } from './lan/switchboard.js'
import { guardPort, interfaces } from './listen.js'

/** Each message is a piece of one encrypted frame, which has at most 64 KiB. */
const maxPayload = 128 * 1024

/** `ws` reports a bad frame as an error of the socket, which ends the process unless someone listens. */
class SafeSocket extends WebSocket {
  constructor(url: string, protocols: undefined, options: ClientOptions) {
    super(url, protocols, options)
    this.on('error', () => this.terminate())
  }
}

/** libp2p's listener has no options for any of this. */
function guardListener(listener: Listener): Listener {
  const { server, wsServer, sockets } = listener as Listener & {
    server: Server
    wsServer: WebSocketServer
    /** Those that it closes when it stops. It would add a socket only after its first byte. */
    sockets: Set<Socket>
  }
  const upgraded = new WeakSet<Socket>()
  Object.assign(wsServer.options, { WebSocket: SafeSocket, maxPayload, closeTimeout: 5000 })
  wsServer.on('headers', (_, { socket }) => upgraded.add(socket))
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))))
  guardPort(server, (socket) => upgraded.has(socket) && !socket.writableEnded)
  return listener
}

type Factory = ReturnType<typeof webSocketTransport>

export const webSockets: Factory = (components) => {
  const transport: Transport = webSocketTransport(
    (url) => new SafeSocket(url, undefined, { maxPayload }),
    (socket) => socket.terminate(),
  )(components)
  const { createListener } = transport
  transport.createListener = (options) => guardListener(createListener(options))
  return transport
}

/** When a caller has finished sending and reads nothing, libp2p forgets its socket while that still waits to write. */
export const plainSockets: Factory = (components) => {
  const transport = tcp()(components)
  const createListener = transport.createListener.bind(transport)
  transport.createListener = (options) => {
    const listener = createListener(options)
    ;(listener as Listener & { server: Server }).server.on('connection', (socket) =>
      socket.once('end', () => socket.destroy()),
    )
    return listener
  }
  return transport
}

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

export function laptopTransports(dir: string): NetworkSupport {
  return {
    transports: [plainSockets, webSockets],
    services: { relay },
    interfaces,
    isMac: type() === 'Darwin',
    switchboard: (network) => new LaptopSwitchboard(dir, network),
  }
}
