// Both ends of planning in a worker, whichever kind of worker the platform has.

import { AssemblyError, errorFrom, type Failure, failureOf } from '../../errors.js'
import { say } from '../../messages/saying.js'
import type { Census } from '../../selection/census/check-census.js'
import type { Method } from '../../selection/methods/guarantees.js'
import type { Plan } from '../../selection/plan-schema.js'
import type { PlanOptions, PlanProgress } from '../../selection/planner.js'
import type { Rotation } from '../../selection/rotate.js'
import type { RotationPlan } from '../../selection/rotation/form.js'

export interface PlanRequest {
  census: Census
  method?: Method
  /** Asks for the plan of a rotation by lot instead. */
  byLot?: { members: string[][]; rotation: Rotation }
}

export type PlanNews = { progress: PlanProgress } | { plan: Plan | RotationPlan } | Failure

/** Starts a worker on a request, and gives the function that ends it. */
export type StartPlanner = (request: PlanRequest, onNews: (news: PlanNews) => void) => () => void

export function planIn(
  start: StartPlanner,
  census: Census,
  { method, byLot, onProgress, signal }: PlanOptions & Pick<PlanRequest, 'byLot'>,
): Promise<Plan> {
  const cancelled = (): AssemblyError => new AssemblyError('cancelled', say('planningCancelled'))
  if (signal?.aborted) return Promise.reject(cancelled())
  return new Promise((resolve, reject) => {
    const onAbort = (): void => finish(() => reject(cancelled()))
    const finish = (settle: () => void): void => {
      signal?.removeEventListener('abort', onAbort)
      terminate()
      settle()
    }
    const terminate = start({ census, method, byLot }, (news) => {
      if ('progress' in news) onProgress?.(news.progress)
      else if ('plan' in news) finish(() => resolve(news.plan as Plan))
      else finish(() => reject(errorFrom(news)))
    })
    signal?.addEventListener('abort', onAbort)
  })
}

/** The worker's side. */
export async function servePlan({ census, method, byLot }: PlanRequest, post: (news: PlanNews) => void): Promise<void> {
  try {
    const onProgress = (progress: PlanProgress): void => post({ progress })
    if (byLot) {
      const { planByLot } = await import('../../selection/rotate.js')
      return post({ plan: await planByLot({ census, members: byLot.members }, byLot.rotation, { onProgress }) })
    }
    const { plan } = await import('../../selection/planner.js')
    post({ plan: await plan(census, { method, onProgress }) })
  } catch (error) {
    post(failureOf(error))
  }
}
