import { chmod, mkdir } from 'node:fs/promises'
import { AssemblyError, messageOf } from '../errors.js'
import type { Transports } from '../network/host.js'
import { AssemblyNode } from '../node/node.js'
import { limits } from '../records/limits.js'
import { storeIn } from './folder.js'
import { planInThread, saveIfImpossible } from './planner.js'

/** TCP for other laptops, and a WebSocket for phones. */
export const defaultListen = ['/ip4/0.0.0.0/tcp/0', '/ip4/0.0.0.0/tcp/0/ws']

async function transports(): Promise<Transports> {
  await import('../network/polyfill.js')
  const [{ tcp }, { webSockets }, { circuitRelayServer }] = await Promise.all([
    import('@libp2p/tcp'),
    import('@libp2p/websockets'),
    import('@libp2p/circuit-relay-v2'),
  ])
  // libp2p dials with the global WebSocket, which Node 20 lacks.
  globalThis.WebSocket ??= (await import('ws')).WebSocket as unknown as typeof WebSocket
  // The relay serves only our own federation, whose circuits must last and carry whole rosters.
  const reservations = { maxReservations: limits.maxAssemblies, applyDefaultLimit: false }
  return { transports: [tcp(), webSockets()], services: { relay: circuitRelayServer({ reservations }) } }
}

/** Opens the node in a folder, making the folder if need be. Only one process can have it open. */
export async function openNode(dir: string): Promise<AssemblyNode> {
  const store = storeIn(dir)
  try {
    // The store holds the assembly's key and its members.
    await mkdir(store, { recursive: true, mode: 0o700 })
    await chmod(store, 0o700)
  } catch (cause) {
    throw new AssemblyError(
      'file-unwritable',
      `${dir} cannot be used as a node's folder (${messageOf(cause)}). Give another --dir.`,
    )
  }
  return AssemblyNode.open({
    store,
    transports,
    plan: async (census, options) => {
      const plan = await planInThread(census, options)
      await saveIfImpossible(census, plan, dir)
      return plan
    },
  })
}
