import { createServer, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo, Socket } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { AssemblyError, messageOf } from '../errors.js'
import { verbatim } from '../messages/saying.js'
import { guardPort, patienceSeconds } from './ports.js'

export interface Listener {
  port: number
  close(): Promise<void>
}

const operators = new WeakSet<Socket>()

/** The operator may take long to send a backup, or to read one. */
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
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, host, resolve)).catch(
    (cause) => {
      const fault = messageOf(cause).includes('EADDRINUSE') ? 'is in use' : `cannot be used (${messageOf(cause)})`
      throw new AssemblyError(
        'port-taken',
        verbatim(`Port ${port} ${fault}. Give ${flag} another, or 0 for any free one.`),
        {
          cause,
        },
      )
    },
  )
  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}
