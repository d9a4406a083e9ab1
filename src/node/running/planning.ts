// Planning, which may take a while, and stops when its round does. The convener publishes its plan, and each other
// keeper compares its own with that.

import type { RoundState } from '../../core/round/state.js'
import type { Plan } from '../../core/selection/plan-schema.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import { planningTask } from '../../core/term/rules.js'
import { AssemblyError, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { digestOfPlan } from '../rules/deciding/lock-concerns.js'
import { checkDue, offerPlan, planDue } from '../rules/deciding/moves.js'
import type { Core } from '../state/core.js'
import type { Platform } from '../state/platform.js'

export class Planning {
  progress: PlanProgress | undefined
  readonly #core: Core
  readonly #platform: Platform
  #job: { round: string; controller: AbortController } | undefined

  constructor(core: Core, platform: Platform) {
    this.#core = core
    this.#platform = platform
  }

  /** Starts on the plan that is due, and gives up one that no longer is. */
  async maintain(): Promise<void> {
    const core = this.#core
    const due = core.local.catchingUp || core.isAwaitingPeers ? undefined : (planDue(core) ?? checkDue(core.actor))
    if (due?.id === this.#job?.round) return
    this.cancel()
    if (!due) return
    const controller = new AbortController()
    this.#job = { round: due.id, controller }
    const outcome = await this.#plan(due, controller.signal).catch((error: unknown) =>
      error instanceof AssemblyError
        ? error
        : new AssemblyError('round-stopped', say('planningFailed', { reason: reasonOf(error) })),
    )
    if (controller.signal.aborted) return
    core.ownPlan = {
      round: due.id,
      digest: outcome && !(outcome instanceof AssemblyError) ? digestOfPlan(outcome) : null,
    }
    await core.change(() => ({ records: offerPlan(core.actor, due, outcome) }))
    core.onChange(false)
  }

  cancel(): void {
    this.#job?.controller.abort()
    this.#job = undefined
    this.progress = undefined
  }

  async #plan(round: RoundState, signal: AbortSignal): Promise<Plan | null> {
    const task = planningTask(this.#core.ledger.records, round)
    if (!task) return null
    const { population, rotation } = task
    const onProgress = (progress: PlanProgress): void => {
      if (!signal.aborted) this.progress = progress
    }
    const options = { signal, onProgress, byLot: rotation && { members: population.members, rotation } }
    return this.#platform.plan(population.census, options)
  }
}
