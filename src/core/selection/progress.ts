// Apart from the planner, so that a screen can show progress without loading it.
import type { PlanProgress } from './planner.js'

/** How much of the planning is done, from 0 to 1. Most searches end early, so it moves in jumps. */
export function partDone({ part, parts, search }: PlanProgress): number {
  return (part - 1 + (search?.spent ?? 0)) / parts
}
