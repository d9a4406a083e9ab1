// The convener's planning, which may take a while, and stops when its round does.

import { rotationOf } from '../../core/old-versions/round/by-lot.js'
import { groundsOf } from '../../core/round/checks.js'
import { pastOf, type RoundState } from '../../core/round/state.js'
import type { Plan } from '../../core/selection/plan-schema.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import { planFill } from '../../core/old-versions/filling/fill-plan.js'
import { AssemblyError, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { offerPlan, planDue } from '../rules/deciding/moves.js'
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
    const due = core.local.catchingUp || core.isAwaitingPeers ? undefined : planDue(core)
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
    if (!controller.signal.aborted) await core.change(() => ({ records: offerPlan(core.actor, due, outcome) }))
  }

  cancel(): void {
    this.#job?.controller.abort()
    this.#job = undefined
    this.progress = undefined
  }

  async #plan({ charter, enrolments }: RoundState, signal: AbortSignal): Promise<Plan> {
    const { population, basis } = groundsOf(charter, enrolments, pastOf(this.#core.ledger.records, charter))
    const rotation = rotationOf(population, basis)
    if (basis && !rotation) return planFill(population, basis)
    const onProgress = (progress: PlanProgress): void => {
      if (!signal.aborted) this.progress = progress
    }
    const options = { signal, onProgress, byLot: rotation && { members: population.members, rotation } }
    return this.#platform.plan(population.census, options)
  }
}
