// Only one process can open a store. Whoever wants it either gets it, or finds the node that has it.
import { setTimeout } from 'node:timers/promises'
import { AssemblyError } from '../errors.js'
import type { AssemblyNode, Call } from '../node/node.js'
import { reachNode } from './client.js'

/** Long enough for a node to start, or for another command to finish with the store. */
const patienceMs = 30_000

export async function access(dir: string): Promise<{ running: Call } | { node: AssemblyNode }> {
  const deadline = Date.now() + patienceMs
  for (;;) {
    const running = await reachNode(dir)
    if (running) return { running }
    try {
      return { node: await (await import('./laptop.js')).openNode(dir) }
    } catch (error) {
      if (!(error instanceof AssemblyError) || error.code !== 'store-locked' || Date.now() > deadline) throw error
    }
    await setTimeout(40)
  }
}
