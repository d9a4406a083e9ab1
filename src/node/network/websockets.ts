// libp2p's WebSocket transport, for laptops and browsers. Left to itself, it leaves open every socket that it gives up.
import './polyfill.js'
import type { DialTransportOptions, MultiaddrConnection, Transport, Upgrader } from '@libp2p/interface'
import { type WebSocketsComponents, webSockets } from '@libp2p/websockets'
import type { Multiaddr } from '@multiformats/multiaddr'
import { multiaddrToUri } from '@multiformats/multiaddr-to-uri'

/** `drop` ends a socket at once, in whatever state it is. */
export function webSocketTransport<Socket extends Pick<WebSocket, 'addEventListener'>>(
  open: (url: string) => Socket,
  drop: (socket: Socket) => void,
): (components: WebSocketsComponents) => Transport {
  /** libp2p resets a connection with the code 1006, which no WebSocket may send, and never after a failed handshake. */
  function ending<Result>(connection: MultiaddrConnection, upgrade: () => Promise<Result>): Promise<Result> {
    const { websocket } = connection as MultiaddrConnection & { websocket: Socket }
    Object.assign(connection, { sendReset: () => drop(websocket) })
    return upgrade().catch((error: Error) => {
      connection.abort(error)
      throw error
    })
  }
  const careful = (upgrader: Upgrader): Upgrader =>
    Object.assign(Object.create(upgrader), {
      upgradeInbound: (connection, options) => ending(connection, () => upgrader.upgradeInbound(connection, options)),
      upgradeOutbound: (connection, options) => ending(connection, () => upgrader.upgradeOutbound(connection, options)),
    } satisfies Partial<Upgrader>)

  function connect(address: Multiaddr, { signal }: DialTransportOptions): Promise<Socket> {
    signal.throwIfAborted()
    const socket = Object.assign(open(multiaddrToUri(address)), { binaryType: 'arraybuffer' })
    const giveUp = (): void => drop(socket)
    signal.addEventListener('abort', giveUp)
    return new Promise<Socket>((resolve, reject) => {
      socket.addEventListener('open', () => resolve(socket))
      socket.addEventListener('error', reject)
    }).finally(() => signal.removeEventListener('abort', giveUp))
  }

  return (components) => {
    const transport = webSockets()(components)
    const [dial, createListener] = [transport.dial.bind(transport), transport.createListener.bind(transport)]
    transport.dial = (address, options) => dial(address, { ...options, upgrader: careful(options.upgrader) })
    transport.createListener = (options) => createListener({ ...options, upgrader: careful(options.upgrader) })
    return Object.assign(transport, { _connect: connect })
  }
}
