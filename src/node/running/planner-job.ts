// What a node's planner does in its worker.

import type { Census } from '../../core/selection/census/check-census.js'
import type { Method } from '../../core/selection/census/guarantees.js'
import type { Plan } from '../../core/selection/methods/plan-schema.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import type { Rotation } from '../../core/selection/rotate.js'
import type { RotationPlan } from '../../core/selection/rotation/form.js'

export interface PlanRequest {
  census: Census
  method?: Method
  /** Asks for the plan of a rotation by lot instead. */
  byLot?: { members: string[][]; rotation: Rotation }
}

export async function planJob(
  { census, method, byLot }: PlanRequest,
  onProgress: (progress: PlanProgress) => void,
): Promise<Plan | RotationPlan> {
  if (!byLot) return (await import('../../core/selection/planner.js')).plan(census, { method, onProgress })
  const { planByLot } = await import('../../core/selection/rotate.js')
  return planByLot({ census, members: byLot.members }, byLot.rotation, { onProgress })
}
