// A program's shared folder: choosing it, and looking into it for as long as the program runs.

import { AssemblyError, ensure, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { succeedsWithin } from '../network/timing.js'
import { coresOf } from '../node.js'
import type { FolderDisk, FolderListing, FolderState } from '../state/platform.js'
import { Queue } from '../store/queue.js'
import type { FolderSync } from './folder-sync.js'
import type { HostedNodes } from './hosted-nodes.js'

const lookEveryMs = 1000
const lookAfterFailureMs = 5000
/** A folder on a server that has gone may never answer. */
const lastPassMs = 10_000

export class SharedFolder {
  readonly state: FolderState
  readonly #nodes: HostedNodes
  readonly #disk: FolderDisk
  readonly #queue = new Queue()
  readonly #atOpening: unknown[]
  #sync: FolderSync | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #isRunning = false

  constructor(nodes: HostedNodes, disk: FolderDisk) {
    this.#nodes = nodes
    this.#disk = disk
    this.state = { path: disk.path }
    this.#atOpening = this.#contents()
  }

  browse(path: string | undefined): Promise<FolderListing> {
    return this.#disk.browse(path)
  }

  /** A folder that is remembered may be away at the start, so giving it again is no new choice. */
  async chooseAtStart(given: string | false): Promise<void> {
    if (given === false) await this.choose(null)
    else if (this.#disk.resolve(given) !== this.#disk.path) await this.choose(given)
  }

  choose(given: string | null): Promise<void> {
    return this.#queue.run(async () => {
      ensure(given?.trim() !== '', 'usage', say('folderBlank'))
      const path = given === null ? null : this.#disk.resolve(given)
      if (path) await this.#disk.check(path)
      // If the old one is away, what we left there is out of our reach.
      if (this.#disk.path && path !== this.#disk.path) await (await this.#loaded()).withdraw().catch(() => {})
      await this.#disk.use(path)
      this.#sync = undefined
      Object.assign(this.state, { path, problem: undefined })
      for (const core of path ? [] : this.#nodes.coresHere) {
        const { correspondents = [] } = core.local
        const kept = correspondents.filter(({ folder, token }) => !folder || token)
        if (kept.length < correspondents.length) await core.change(() => ({ local: { correspondents: kept } }))
      }
    })
  }

  start(): void {
    this.#isRunning = true
    const look = async (): Promise<void> => {
      const startMs = performance.now()
      await this.#pass(true)
      // A folder with very many files gets no more than a part of our time.
      const pauseMs = Math.max(lookEveryMs, Math.min(lookAfterFailureMs, 2 * (performance.now() - startMs)))
      if (this.#isRunning) this.#timer = setTimeout(look, this.state.problem ? lookAfterFailureMs : pauseMs)
    }
    this.#timer = setTimeout(look)
  }

  /** Leaves our files up to date, also after a command on a stopped node, which may have erased someone. */
  async close(): Promise<void> {
    const wasRunning = this.#isRunning
    this.#isRunning = false
    clearTimeout(this.#timer)
    if (!wasRunning && this.#contents().every((each, at) => each === this.#atOpening[at])) return
    await succeedsWithin(this.#pass(false), lastPassMs)
  }

  #contents(): unknown[] {
    return coresOf(this.#nodes.all).flatMap(({ people, stored, mail }) => [people, stored, mail.revision])
  }

  /** The network's code is slow to load, and most commands need none of it. */
  async #loaded(): Promise<FolderSync> {
    this.#sync ??= new (await import('./folder-sync.js')).FolderSync(this.#nodes, this.#disk)
    return this.#sync
  }

  #pass(isRunning: boolean): Promise<void> {
    return this.#queue.run(async () => {
      const { path } = this.#disk
      if (!path) return
      try {
        await (await this.#loaded()).pass({ isRunning })
        this.state.problem = undefined
      } catch (error) {
        const unwritable = say('folderUnwritable', { folder: path, reason: reasonOf(error) })
        this.state.problem = error instanceof AssemblyError ? error.saying : unwritable
      }
    })
  }
}
