// Only one process can open a store. Whoever wants it either gets it, or finds the node that has it.
import { setTimeout } from 'node:timers/promises'
import { AssemblyError } from '../errors.js'
import type { Program } from '../node/hosting/program.js'
import { findRunning, type OnWaiting, type RunningNode } from './client.js'

/** Long enough for a node to start, or for another command to finish with the store. */
const patienceMs = 30_000
const silenceMs = 3000

export async function access(
  dir: string,
  onWaiting: OnWaiting = () => {},
): Promise<{ running: RunningNode } | { node: Program }> {
  const startMs = performance.now()
  for (let hasSaid = false; ; await setTimeout(40)) {
    const running = await findRunning(dir, onWaiting)
    if (running) return { running }
    try {
      return { node: await (await import('./laptop.js')).openNode(dir) }
    } catch (error) {
      const waitedMs = performance.now() - startMs
      if (!(error instanceof AssemblyError) || error.code !== 'store-locked' || waitedMs > patienceMs) throw error
      if (hasSaid || waitedMs < silenceMs) continue
      onWaiting(`Waiting for another command that is using ${dir}. If it is suspended, as by Ctrl-Z, \`fg\` wakes it.`)
      hasSaid = true
    }
  }
}
