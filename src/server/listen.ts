import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { AssemblyError, messageOf } from '../errors.js'
import { verbatim } from '../messages/saying.js'

export interface Listener {
  port: number
  close(): Promise<void>
}

/** `flag` is the option that chooses the port. */
export async function listen(
  fetch: (request: Request) => Response | Promise<Response>,
  { host, port, flag }: { host: string; port: number; flag: string },
): Promise<Listener> {
  const server: Server = createServer(getRequestListener(fetch, { overrideGlobalObjects: false }))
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
