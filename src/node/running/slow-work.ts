// The two kinds of slow work that a node does off its main thread: planning a round, and private matching.

import type { RoundState } from '../../core/round/state.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import { planningTask } from '../../core/term/rules.js'
import { AssemblyError, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { digestOfPlan } from '../rules/deciding/lock-concerns.js'
import { checkDue, offerPlan, planDue } from '../rules/deciding/moves.js'
import { type Job, matchJob } from '../rules/matching/jobs.js'
import { type Task, tasksDue } from '../rules/matching/tasks.js'
import type { Core } from '../state/core.js'
import type { Platform } from '../state/platform.js'

/** A matching task this small is done sooner than a thread can start. */
const mostInThisThread = 64
const retryAfterMs = 10_000

/** One job at a time. Each `maintain` starts on the job that is due, and gives up one that no longer is. */
class SlowWork<Progress> {
  progress: Progress | undefined
  protected readonly core: Core
  protected readonly platform: Platform
  protected current: { id: string; controller: AbortController } | undefined

  constructor(core: Core, platform: Platform) {
    this.core = core
    this.platform = platform
  }

  cancel(): void {
    this.current?.controller.abort()
    this.current = undefined
    this.progress = undefined
  }

  protected begin(id: string): AbortSignal {
    this.current = { id, controller: new AbortController() }
    return this.current.controller.signal
  }

  protected report(signal: AbortSignal, progress: Progress): void {
    if (!signal.aborted) this.progress = progress
  }
}

/** The convener publishes its plan, and each other keeper compares its own with that. */
export class Planning extends SlowWork<PlanProgress> {
  async maintain(): Promise<void> {
    const { core } = this
    const due = core.local.catchingUp || core.isAwaitingPeers ? undefined : (planDue(core) ?? checkDue(core.actor))
    if (due?.id === this.current?.id) return
    this.cancel()
    if (!due) return
    const signal = this.begin(due.id)
    const outcome = await this.#plan(due, signal)
    if (signal.aborted) return
    const digest = outcome && !(outcome instanceof AssemblyError) ? digestOfPlan(outcome) : null
    core.ownPlan = { round: due.id, digest }
    await core.change(() => ({ records: offerPlan(core.actor, due, outcome) }))
    core.onChange(false)
  }

  /** Gives `null` for a round that needs no plan. */
  async #plan(round: RoundState, signal: AbortSignal): Promise<Plan | null | AssemblyError> {
    try {
      const task = planningTask(this.core.ledger.records, round)
      if (!task) return null
      const { population, rotation } = task
      const onProgress = (progress: PlanProgress): void => this.report(signal, progress)
      const options = { signal, onProgress, byLot: rotation && { members: population.members, rotation } }
      return await this.platform.plan(population.census, options)
    } catch (error) {
      if (error instanceof AssemblyError) return error
      return new AssemblyError('round-stopped', say('planningFailed', { reason: reasonOf(error) }))
    }
  }
}

export interface MatchProgress {
  step: Job['step']
  /** How many identifiers this step works on, and the part of it that is done, from 0 to 1. */
  size: number
  done: number
}

/** Each task leaves its outcome in the store, so a restart loses only the one under way. */
export class Matching extends SlowWork<MatchProgress> {
  /** Such as a worker that could not be loaded. It is no reason to end the round. */
  #failure: { error: unknown; atMs: number } | undefined

  get isBusy(): boolean {
    return !this.#failure && this.#due().length > 0
  }

  async maintain(): Promise<void> {
    if (this.#failure && performance.now() < this.#failure.atMs + retryAfterMs) throw this.#failure.error
    this.#failure = undefined
    const due = this.#due()
    if (due.some(({ id }) => id === this.current?.id)) return
    this.cancel()
    if (due.length === 0) return
    const signal = this.begin(due[0].id)
    try {
      await this.#run(due[0], signal)
    } catch (error) {
      if (signal.aborted) return
      this.#failure = { error, atMs: performance.now() }
      throw error
    } finally {
      if (!signal.aborted) this.cancel()
    }
    this.core.onChange(false)
  }

  #due(): Task[] {
    const { core } = this
    return core.local.catchingUp || core.isAwaitingPeers || core.isElsewhere ? [] : tasksDue(core.actor, core.mail)
  }

  async #run({ id, step, size, prepare }: Task, signal: AbortSignal): Promise<void> {
    const { core, platform } = this
    const onProgress = (done: number): void => this.report(signal, { step, size, done })
    onProgress(0)
    const { job, after } = prepare()
    const done = job && (await (size > mostInThisThread ? platform.match(job, { onProgress, signal }) : matchJob(job)))
    if (signal.aborted) return
    await core.change(() => (this.#due().some((task) => task.id === id) ? after(core.actor, done ?? {}) : {}))
  }
}
