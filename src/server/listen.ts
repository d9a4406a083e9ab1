// This machine's addresses, opening a port for HTTP, and what every port does about callers who are slow or too many.
import { once } from 'node:events'
import { createServer, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo, Server as Port, Socket } from 'node:net'
import { networkInterfaces } from 'node:os'
import { getRequestListener } from '@hono/node-server'
import { limits } from '../core/records/limits.js'
import { AssemblyError, messageOf } from '../errors.js'
import { say } from '../messages/message.js'
import type { Interface } from '../node/network/addresses.js'

export interface Listener {
  port: number
  close(): Promise<void>
}

let justRead: Interface[] | undefined

/** Asking the system is slow, and callers ask many times in a row, so its answer is kept until the next `await`. */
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

const patienceSeconds = 20

/** Limits the number of connections, and closes each one for which `isExcused` stays false for too long. */
export function guardPort(server: Port, isExcused: (socket: Socket) => boolean): void {
  // Ticks are counted, and not the time, so that no caller is blamed for a minute in which this node was busy.
  const waited = new Map<Socket, number>()
  const timer = setInterval(() => {
    for (const [socket, seconds] of waited) {
      if (seconds >= patienceSeconds) socket.destroy()
      else waited.set(socket, isExcused(socket) ? 0 : seconds + 1)
    }
  }, 1000).unref()
  server.maxConnections = 2 * limits.maxAssemblies
  server.on('connection', (socket: Socket) => {
    waited.set(socket, 0)
    socket.once('close', () => waited.delete(socket))
  })
  // A connection that could not be accepted, as for lack of file handles, is reported as an error of the server.
  server.on('error', () => {}).once('close', () => clearInterval(timer))
}

const operators = new WeakSet<Socket>()

/** Lifts the time limits for the operator, who may take long to send or read a backup. */
export function bePatientWith(socket: Socket): void {
  operators.add(socket)
}

/** A connection gets one answer, and a limited time both to ask for it and to take each piece of it. */
function guard(server: Server): void {
  const answers = new WeakMap<Socket, ServerResponse>()
  // Otherwise one packet could ask for thousands of large files, which would all be held in memory.
  server.maxRequestsPerSocket = 1
  server.on('request', ({ socket }, response) => {
    answers.set(socket, response)
    response.setTimeout(1000 * patienceSeconds, () => {
      if (socket.writableLength > 0 && !operators.has(socket)) socket.destroy()
    })
  })
  guardPort(server, (socket) => {
    const answer = answers.get(socket)
    return answer !== undefined && !answer.writableFinished && (answer.req.complete || operators.has(socket))
  })
}

/** `flag` is the option that chooses the port. */
export async function listen(
  fetch: (request: Request) => Response | Promise<Response>,
  { host, port, flag }: { host: string; port: number; flag: string },
): Promise<Listener> {
  const server: Server = createServer(getRequestListener(fetch, { overrideGlobalObjects: false }))
  guard(server)
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    const reason = messageOf(cause).includes('EADDRINUSE') ? null : messageOf(cause)
    throw new AssemblyError('port-taken', say('portTaken', { port: String(port), reason, flag }), { cause })
  }
  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}
