// The assemblies of one program: the first, and the joint ones that it hosts. See "Hosting a joint assembly" in
// docs/organisers.md.

import type { Call } from '../commands/calls.js'
import { type Files, transcriptFile } from '../commands/files.js'
import type { StartOptions } from '../state/platform.js'
import { backUp, replaceKeys } from './backups.js'
import { eraseHandedOver, restoreInto, run } from './commands.js'
import { HostedNodes, type NodeFactory } from './hosted-nodes.js'
import { grantAsks } from './local-sync.js'

const syncEveryMs = 250

export class Program {
  readonly #nodes: HostedNodes
  #timer: ReturnType<typeof setTimeout> | undefined

  private constructor(nodes: HostedNodes) {
    this.#nodes = nodes
  }

  static async open(factory: NodeFactory): Promise<Program> {
    return new Program(await HostedNodes.open(factory))
  }

  async start(options: StartOptions = {}): Promise<void> {
    await this.#nodes.start(options)
    this.#keepSyncing()
  }

  /** Dials everyone again at once, as is due after a sleep. */
  wake(): void {
    for (const node of this.#nodes.all) node.running?.network.redialNow()
  }

  async close(): Promise<void> {
    const nodes = this.#nodes
    await nodes.folder?.close()
    nodes.options = undefined
    clearTimeout(this.#timer)
    await Promise.all([nodes.queue.idle, nodes.sync.idle])
    await nodes.close()
  }

  /** Any input may have `as`, the name of the assembly that is meant. */
  readonly call: Call = (command, input) => run(this.#nodes, command, input) as Promise<never>

  readonly files: Files = {
    backup: (passphrase) => backUp(this.#nodes, passphrase),
    export: async (as, all) => this.#nodes.named(as).withCore((core) => transcriptFile(core, all)),
    restore: (pieces, passphrase, newKey) => restoreInto(this.#nodes, pieces, passphrase, newKey),
  }

  #keepSyncing(): void {
    const nodes = this.#nodes
    if (!nodes.options) return
    this.#timer = setTimeout(async () => {
      await nodes.sync.pass()
      await grantAsks(nodes)
      // A store that has failed says so in the status.
      if (nodes.options) await nodes.queue.run(() => replaceKeys(nodes)).catch(() => {})
      if (nodes.options && nodes.leaving.length > 0) await eraseHandedOver(nodes).catch(() => {})
      this.#keepSyncing()
    }, syncEveryMs)
  }
}
