// What a node's planner does in its worker.

import type { Census } from '../../selection/census/check-census.js'
import type { Method } from '../../selection/methods/guarantees.js'
import type { Plan } from '../../selection/plan-schema.js'
import type { PlanProgress } from '../../selection/planner.js'
import type { Rotation } from '../../selection/rotate.js'
import type { RotationPlan } from '../../selection/rotation/form.js'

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
  if (!byLot) return (await import('../../selection/planner.js')).plan(census, { method, onProgress })
  const { planByLot } = await import('../../selection/rotate.js')
  return planByLot({ census, members: byLot.members }, byLot.rotation, { onProgress })
}
