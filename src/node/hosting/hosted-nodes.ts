// The stores of one program: that of its first assembly, and one for each joint assembly that it hosts.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type AssemblyNode, coresOf } from '../node.js'
import type { Core } from '../state/core.js'
import { type Named, named, nameOf, pick } from '../state/names.js'
import type { FolderDisk, StartOptions } from '../state/platform.js'
import { isSuperseded } from '../state/succession.js'
import { Queue } from '../store/queue.js'
import { LocalSync } from './local-sync.js'
import { SharedFolder } from './shared-folder.js'

/** Where a program keeps its assemblies. The first has the number 0, and no number is skipped. */
export interface NodeFactory {
  count: number
  open(number: number): Promise<AssemblyNode>
  /** A browser has none. */
  folder?: FolderDisk
}

/** A hosted assembly has ports of its own, and can also be reached through its host. */
function forHosted({ listen = [], offline, graceMs }: StartOptions): StartOptions {
  const anyPort = listen.map((address) => address.replace(/\/tcp\/\d+/, '/tcp/0'))
  return { listen: [...new Set(anyPort)], useRelay: true, offline, graceMs }
}

export class HostedNodes {
  /** Some may be empty, damaged, or hold an assembly that has been handed over. */
  readonly all: AssemblyNode[] = []
  /** Set while the program is started. */
  options: StartOptions | undefined
  readonly sync: LocalSync = new LocalSync(this)
  /** Runs whatever fills or empties a store, one at a time. */
  readonly queue = new Queue()
  folder: SharedFolder | undefined
  readonly #factory: NodeFactory

  private constructor(factory: NodeFactory) {
    this.#factory = factory
  }

  static async open(factory: NodeFactory): Promise<HostedNodes> {
    const nodes = new HostedNodes(factory)
    try {
      for (let number = 0; number < factory.count; number++) nodes.all.push(await factory.open(number))
    } catch (error) {
      await nodes.close()
      throw error
    }
    nodes.folder = factory.folder && new SharedFolder(nodes, factory.folder)
    nodes.updateHosting()
    return nodes
  }

  requireFolder(): SharedFolder {
    ensure(this.folder, 'usage', say('folderNeedsLaptop'))
    return this.folder
  }

  get first(): AssemblyNode {
    return this.all[0]
  }

  /** Those that run here, the first one first. */
  get here(): AssemblyNode[] {
    return this.all.filter((node) => node.core && !this.#hasLeft(node))
  }

  get coresHere(): Core[] {
    return coresOf(this.here)
  }

  get hosted(): AssemblyNode[] {
    return this.here.filter((node) => node !== this.first)
  }

  /** Those that have been handed over, and are kept until their new host has them. */
  get leaving(): AssemblyNode[] {
    return this.all.filter((node) => this.#hasLeft(node))
  }

  holding(key: string): AssemblyNode | undefined {
    return this.all.find(({ core }) => core?.key === key)
  }

  isHere(key: string): boolean {
    return this.here.some(({ core }) => core?.key === key)
  }

  named(as: unknown): AssemblyNode {
    if (as === undefined) return this.first
    ensure(typeof as === 'string', 'usage', say('hostingAsInvalid'))
    const names = this.coresHere.map(({ key, profile }) => named(key, profile.name))
    return this.holding(pick(names, as, say('assembliesHere')).key) as AssemblyNode
  }

  async vacant(): Promise<AssemblyNode> {
    const empty = this.all.slice(1).find(({ core, failure }) => !core && !failure)
    if (empty) return empty
    const added = await this.#factory.open(this.all.length)
    this.all.push(added)
    return added
  }

  async start(options: StartOptions): Promise<void> {
    if (options.folder !== undefined) await this.requireFolder().chooseAtStart(options.folder)
    this.options = options
    await this.first.start(options)
    for (const node of this.all.slice(1)) if (node.failure || this.hosted.includes(node)) await this.startHosted(node)
    this.folder?.start()
  }

  async startHosted(node: AssemblyNode): Promise<void> {
    this.updateHosting()
    if (this.options && !node.running) await node.start(forHosted(this.options))
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((node) => node.close()))
  }

  /** Tells each assembly which others run in this program. */
  updateHosting(): void {
    const host = this.first.core?.key ?? null
    const here = this.coresHere.map(({ key }) => key)
    for (const node of this.all) {
      Object.assign(node.hosting, {
        host: node === this.first ? null : host,
        hosted: node === this.first ? here.filter((key) => key !== host) : [],
        here,
        cores: () => coresOf(this.all),
        folder: this.folder?.state,
      })
    }
  }

  #hasLeft({ core }: AssemblyNode): boolean {
    const host = this.first.core
    if (!host || !core || core === host) return false
    return isSuperseded(core) || (core.statedHost ?? host.key) !== host.key
  }
}

/** The assemblies that could take over a joint one: its neighbours that are the first assembly of another program. */
export function possibleHostsOf(joint: Core): Named[] {
  const { ledger, hosting } = joint
  const { parents = [], children = [] } = ledger.graph.get(joint.key) ?? {}
  return [...children, ...parents]
    .filter((key) => ledger.statementOf(key)?.host === null && !ledger.isWitness(key) && key !== hosting.host)
    .map((key) => nameOf(joint, key))
}
