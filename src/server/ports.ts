// What every port does about callers who are slow, or too many.
import type { Server, Socket } from 'node:net'
import { limits } from '../records/limits.js'

export const patienceSeconds = 20

/** Closes each connection that goes unexcused for too long. */
export function guardPort(server: Server, isExcused: (socket: Socket) => boolean): void {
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
