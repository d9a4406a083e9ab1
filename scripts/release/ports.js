// The nodes of a stored federation find each other at the addresses in their stores, so their ports are fixed.
import { createServer } from 'node:net'
import { eventually } from './program.js'

/** Below the range from which systems hand out free ports. */
const ports = { turn: 28_640, Valley: 28_641, North: 28_642, South: 28_643, Town: 28_644, Library: 28_645 }

export function addressOf(name) {
  return `/ip4/127.0.0.1/tcp/${ports[name]}${name === 'Town' ? '/ws' : ''}`
}

function bind(port) {
  const server = createServer((socket) => socket.destroy())
  return new Promise((resolve) => {
    server.once('error', () => resolve(undefined)).listen(port, '127.0.0.1', () => resolve(server))
  })
}

const release = (server) => new Promise((resolve) => server.close(resolve))

/** Waits for any other run to finish with the ports, and sees that no node will dial a stranger. Gives their release. */
export async function reservePorts() {
  const { turn, ...ofNodes } = ports
  const held = await eventually(`port ${turn} is free`, () => bind(turn))
  held.unref()
  for (const port of Object.values(ofNodes)) await release(await eventually(`port ${port} is free`, () => bind(port)))
  return () => release(held)
}
