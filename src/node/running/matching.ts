// Private matching, one task at a time. A task leaves its outcome in the store, so a restart loses only the one under way.

import { type Job, matchJob } from '../rules/matching/jobs.js'
import { type Task, tasksDue } from '../rules/matching/tasks.js'
import type { Core } from '../state/core.js'
import type { Platform } from '../state/platform.js'

/** A task this small is done sooner than a thread can start. */
const mostInThisThread = 64
const retryAfterMs = 10_000

export interface MatchProgress {
  step: Job['step']
  /** How many identifiers this step works on, and the part of it that is done, from 0 to 1. */
  size: number
  done: number
}

export class Matching {
  progress: MatchProgress | undefined
  readonly #core: Core
  readonly #platform: Platform
  #current: { id: string; controller: AbortController } | undefined
  /** Such as a worker that could not be loaded. It is no reason to end the round. */
  #failure: { error: unknown; atMs: number } | undefined

  constructor(core: Core, platform: Platform) {
    this.#core = core
    this.#platform = platform
  }

  get isBusy(): boolean {
    return !this.#failure && this.#due().length > 0
  }

  /** Starts on the first task that is due, and gives up one that no longer is. */
  async maintain(): Promise<void> {
    const core = this.#core
    if (this.#failure && performance.now() < this.#failure.atMs + retryAfterMs) throw this.#failure.error
    this.#failure = undefined
    const due = this.#due()
    if (due.some(({ id }) => id === this.#current?.id)) return
    this.cancel()
    const [task] = due
    if (!task) return
    const controller = new AbortController()
    this.#current = { id: task.id, controller }
    try {
      await this.#run(task, controller.signal)
    } catch (error) {
      if (controller.signal.aborted) return
      this.#failure = { error, atMs: performance.now() }
      throw error
    } finally {
      if (!controller.signal.aborted) this.cancel()
    }
    core.onChange(false)
  }

  cancel(): void {
    this.#current?.controller.abort()
    this.#current = undefined
    this.progress = undefined
  }

  #due(): Task[] {
    const core = this.#core
    return core.local.catchingUp || core.isAwaitingPeers || core.isElsewhere ? [] : tasksDue(core.actor, core.mail)
  }

  async #run({ id, step, size, prepare }: Task, signal: AbortSignal): Promise<void> {
    const core = this.#core
    const onProgress = (done: number): void => {
      if (!signal.aborted) this.progress = { step, size, done }
    }
    onProgress(0)
    const { job, after } = prepare()
    const done =
      job && (await (size > mostInThisThread ? this.#platform.match(job, { onProgress, signal }) : matchJob(job)))
    if (signal.aborted) return
    await core.change(() => (this.#due().some((task) => task.id === id) ? after(core.actor, done ?? {}) : {}))
  }
}
