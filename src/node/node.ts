// One assembly's node: opening its store, creating the assembly, going online, and recovering from failures.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { identityFrom } from '../core/crypto/signature.js'
import { encodeRecord, idOf, signRecord } from '../core/records/signing.js'
import { ensure } from '../errors.js'
import { say, verbatim } from '../messages/message.js'
import { type Call, type Commands, checkInput, programInputs } from './commands/calls.js'
import { fetchOnce, type Repair, readPeersFirst } from './commands/recovering.js'
import { type Context, commands } from './commands/table.js'
import type { Running } from './running/running.js'
import { Core, noHosting } from './state/core.js'
import type { Platform, StartOptions } from './state/platform.js'
import { noAssembly, statusOf } from './status/status.js'
import { type Disk, databaseNamed, isDamage } from './store/keys.js'
import { type Contents, freshLocal } from './store/layout.js'
import { Queue } from './store/queue.js'
import { emptyRoster } from './store/roster.js'
import { clear, Store } from './store/store.js'

/** How often a node that cannot write looks whether it can again. */
const retryMs = 2000
const showKeysMs = 3000

/**
 * One assembly's node. It can be asked about its assembly as soon as it is open, and goes online when started. On a
 * damaged store it opens too, and answers everything but `repair` and `restore` with what the damage is.
 */
export class AssemblyNode {
  readonly hosting = noHosting()
  readonly #platform: Platform
  readonly #disk: Disk
  #store: Store | undefined
  /** Why there is no store. */
  #failure: unknown
  #core: Core | undefined
  #options: StartOptions | undefined
  #running: Running | undefined
  #isClosed = false
  #retry: ReturnType<typeof setTimeout> | undefined
  /** Runs whatever opens, fills or closes the store, one at a time. */
  readonly #queue = new Queue()
  /** Settles once the peers have had their chance to show that we lost records. Commands wait for it. */
  #heard: Promise<unknown> = Promise.resolve()

  private constructor(platform: Platform, disk: Disk) {
    this.#platform = platform
    this.#disk = disk
  }

  static async open(platform: Platform, disk: Disk = databaseNamed(platform.store)): Promise<AssemblyNode> {
    const node = new AssemblyNode(platform, disk)
    await node.#load().catch((error: unknown) => isDamage(error) || Promise.reject(error))
    return node
  }

  /** With no assembly yet, it goes online as soon as one is created, restored or repaired. */
  async start(options: StartOptions = {}): Promise<void> {
    ensure(!this.#running, 'usage', verbatim('The node has already been started.'))
    this.#options = options
    const core = this.#core
    if (!core) return
    try {
      if (core.halted) throw core.halted
      this.#running = await this.#goOnline(core, options)
      this.#heard = readPeersFirst(core, this.#running)
    } catch (error) {
      // It stays offline, and can still say why and make a backup.
      if (!core.halted) throw error
      this.#retryLater()
    }
  }

  get core(): Core | undefined {
    return this.#core
  }

  get running(): Running | undefined {
    return this.#running
  }

  /** Why the store cannot be opened, read or written. */
  get failure(): unknown {
    return this.#failure ?? this.#store?.failure
  }

  /** Throws if there is no assembly, or the store is damaged. */
  requireCore(): Promise<Core> {
    return this.withCore((core) => core)
  }

  /** Fills an empty or damaged store. A sound one is kept, and the given records are read and dropped. */
  async takeContents(contents: Contents): Promise<void> {
    if (!this.#core || isDamage(this.failure)) return this.#restore(contents)
    ensure(contents.identity === this.#core.firstSecret, 'store-exists', say('backupOfOthers'))
    for await (const _ of contents.records);
  }

  /** Goes offline, and keeps its store open. */
  stop(): Promise<void> {
    this.#options = undefined
    return this.#queue.run(() => this.#goOffline())
  }

  /** After a succession. Those whom we are connected to hear of it first, since they may be our only way to the others. */
  goOnlineAgain(): Promise<void> {
    return this.#queue.run(async () => {
      const running = this.#running
      if (!running) return
      await running.briefly(running.network.showKeys(), showKeysMs)
      await this.#goOffline()
      await this.#restart()
    })
  }

  /** Leaves an empty store, in one write. */
  erase(): Promise<void> {
    this.#options = undefined
    return this.#queue.run(async () => {
      const areRedundant = this.#core?.local.damagedStores === 'redundant'
      await this.#unload()
      const { keys } = await this.#disk.open()
      try {
        await keys.keepSpare?.(null)
        if (areRedundant) await keys.dropDamaged?.()
        await clear(keys)
        await keys.purge?.('')
      } finally {
        await keys.close()
        await this.#load()
      }
    })
  }

  close(): Promise<void> {
    this.#options = undefined
    this.#isClosed = true
    clearTimeout(this.#retry)
    return this.#queue.run(() => this.#unload())
  }

  readonly call: Call = (command, input) => this.#run(command, input) as Promise<never>

  async #run(command: string, input: unknown): Promise<unknown> {
    if (command === 'status' || command === 'repair') checkInput(programInputs[command], input)
    if (command === 'repair') return this.#repair()
    if (command === 'init')
      await this.#queue.run(() => this.#create(newAssembly(checkInput(programInputs.init, input))))
    if (command === 'init' || command === 'status') {
      await this.#queue.idle
      const folder = this.hosting.folder ? { path: this.hosting.folder.path, links: [] } : null
      const reach = { ...noAssembly.reach, folder }
      if (!this.#core && !this.#failure) return { ...noAssembly, reach, running: this.#options !== undefined }
      return this.withCore((core) => statusOf(core, this.#running))
    }
    ensure(Object.hasOwn(commands, command), 'usage', verbatim(`There is no command called ${command}.`))
    const { input: schema, run } = commands[command as keyof typeof commands]
    await this.#heard
    const runWith = run as (context: Context, input: unknown) => unknown
    return this.withCore((core) => runWith({ core, running: this.#running }, checkInput(schema, input)))
  }

  /** Runs `use`. If the store is found damaged meanwhile, that error replaces whatever `use` throws. */
  async withCore<Result>(use: (core: Core) => Result | Promise<Result>): Promise<Result> {
    await this.#queue.idle
    if (this.#failure) throw this.#failure
    const core = this.#core
    ensure(core, 'store-missing', say('noAssemblyYet'))
    if (isDamage(core.halted)) throw core.halted
    try {
      return await use(core)
    } catch (error) {
      throw isDamage(core.halted) ? core.halted : error
    }
  }

  async #goOnline(core: Core, options: StartOptions): Promise<Running> {
    const { Running } = await import('./running/running.js')
    const running = new Running(core, this.#platform)
    core.isAwaitingPeers = core.neighbours.length > 0 && !options.offline
    try {
      await running.start(options)
      return running
    } catch (error) {
      await running.stop()
      throw error
    }
  }

  async #goOffline(): Promise<void> {
    await this.#running?.stop()
    this.#running = undefined
  }

  async #load(): Promise<void> {
    try {
      this.#store = await Store.open(this.#disk)
      this.#store.onFailure = () => this.#retryLater()
      await this.#loadCore(this.#store)
      this.#failure = undefined
    } catch (error) {
      await this.#unload()
      this.#failure = error
      throw error
    }
  }

  async #loadCore(store: Store): Promise<void> {
    this.#core = await Core.load(store)
    if (this.#core) this.#core.hosting = this.hosting
  }

  async #unload(): Promise<void> {
    await this.#running?.stop()
    await this.#core?.exclusive(() => {}).catch(() => {})
    await this.#store?.close()
    this.#running = this.#core = this.#store = undefined
  }

  async #restart(): Promise<void> {
    if (this.#options) await this.start(this.#options)
  }

  /** After a failed write, LevelDB has to be opened again before it can be trusted with another. */
  #retryLater(): void {
    if (this.#isClosed || !this.#options) return
    const retry = async (): Promise<void> => {
      const { failure } = this
      if (this.#isClosed || !failure || isDamage(failure)) return
      if (!(await this.#disk.hasRoom())) throw failure
      await this.#unload()
      await this.#load()
      await this.#restart()
    }
    clearTimeout(this.#retry)
    this.#retry = setTimeout(() => this.#queue.run(retry).catch(() => this.#retryLater()), retryMs)
  }

  async #create(contents: Contents): Promise<void> {
    if (!this.#store) throw this.#failure
    const existing = this.#core?.profile.name
    ensure(!existing, 'store-exists', say('assemblyExists', { name: existing ?? '' }))
    await this.#store.fill(contents)
    await this.#loadCore(this.#store)
    await this.#restart()
  }

  #restore(contents: Contents): Promise<void> {
    return this.#queue.run(async () => {
      const damage = this.failure
      // The store that a backup replaces may be newer than it.
      contents.local.damagedStores = isDamage(damage) ? 'needed' : undefined
      if (!isDamage(damage)) return this.#create(contents)
      await this.#unload()
      this.#failure = damage
      await (await import('./store/salvage.js')).replaceStore(this.#disk, contents)
      await this.#load()
      await this.#restart()
    })
  }

  /** Reopens the store and reads all of it. It is salvaged only if that finds damage. */
  async #checkAndRepair(): Promise<Repair['salvaged']> {
    let damage = this.#store?.failure
    let salvaged: Repair['salvaged'] = null
    await this.#unload()
    try {
      await this.#load()
      await this.#store?.readThrough()
    } catch (error) {
      if (!isDamage(error)) throw error
      damage = error
    }
    if (isDamage(damage)) {
      await this.#unload()
      this.#failure = damage
      salvaged = await (await import('./store/salvage.js')).salvage(this.#disk)
      await this.#load()
    }
    await this.#restart()
    return salvaged
  }

  async #repair(): Promise<Repair> {
    const salvaged = await this.#queue.run(() => this.#checkAndRepair())
    return this.withCore(async (core) => {
      if (!salvaged && !core.local.catchingUp) await core.change(() => ({ local: { setback: null } }))
      const fetched = this.#running
        ? fetchOnce(core, this.#running)
        : this.#queue.run(() => fetchOnce(core, () => this.#goOnline(core, { listen: [] })))
      return { salvaged, ...(await fetched) }
    })
  }
}

function newAssembly({ name, seats }: Commands['init']['input']): Contents {
  ensure(name.trim() !== '', 'usage', say('nameBlank'))
  const identity = identityFrom(randomBytes(32))
  const fields = { number: 1, name: name.trim(), seats, members: 0, addresses: [], parents: [], children: [] }
  const profile = signRecord(identity, 'profile', fields)
  return {
    identity: bytesToHex(identity.secret),
    roster: emptyRoster(),
    local: freshLocal(),
    records: [{ id: idOf(profile), bytes: encodeRecord(profile) }],
  }
}

export function coresOf(nodes: AssemblyNode[]): Core[] {
  return nodes.flatMap(({ core }) => core ?? [])
}
