// The assemblies of one program: the first, and the joint ones that it hosts. See "Hosting a joint assembly" in
// docs/organisers.md.

import type { Call } from '../commands/calls.js'
import { type Files, transcriptFile } from '../commands/files.js'
import type { StartOptions } from '../state/platform.js'
import { writeBackup } from '../store/backup.js'
import { Queue } from '../store/queue.js'
import { eraseHandedOver, type Home, restoreInto, run, storesIn } from './commands.js'
import { HostedNodes, type NodeFactory } from './hosted-nodes.js'
import { LocalSync } from './local-sync.js'

const passEveryMs = 250

export class Program {
  readonly #home: Home
  #timer: ReturnType<typeof setTimeout> | undefined

  private constructor(nodes: HostedNodes) {
    this.#home = { nodes, passing: new LocalSync(nodes), queue: new Queue() }
  }

  static async open(factory: NodeFactory): Promise<Program> {
    return new Program(await HostedNodes.open(factory))
  }

  async start(options: StartOptions = {}): Promise<void> {
    await this.#home.nodes.start(options)
    this.#keepPassing()
  }

  /** Dials everyone again at once, as is due after a sleep. */
  wake(): void {
    for (const node of this.#home.nodes.all) node.wake()
  }

  async close(): Promise<void> {
    const { nodes, passing, queue } = this.#home
    nodes.options = undefined
    clearTimeout(this.#timer)
    await Promise.all([queue.idle, passing.idle])
    await nodes.close()
  }

  /** Any input may have `as`, the name of the assembly that is meant. */
  readonly call: Call = (command, input) => run(this.#home, command, input) as Promise<never>

  readonly files: Files = {
    backup: async (passphrase) => writeBackup(await storesIn(this.#home), passphrase),
    export: async (as) => this.#home.nodes.named(as).withCore(transcriptFile),
    restore: (pieces, passphrase) => restoreInto(this.#home, pieces, passphrase),
  }

  #keepPassing(): void {
    const { nodes, passing } = this.#home
    if (!nodes.options) return
    this.#timer = setTimeout(async () => {
      await passing.pass()
      // A store that has failed says so in the status.
      if (nodes.options && nodes.leaving.length > 0) await eraseHandedOver(this.#home).catch(() => {})
      this.#keepPassing()
    }, passEveryMs)
  }
}
