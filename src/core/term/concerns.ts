// What both a keeper, before it locks, and an auditor look for in a round's plan.

import type { Message } from '../../messages/message.js'
import { nameIn } from '../records/charter.js'
import type { PlanRecord } from '../records/kinds.js'
import { overlapJump } from '../round/overlap.js'
import type { RoundState } from '../round/state.js'

/** Whether the plan holds a lottery. Any other follows from the census, so its author has no choice to make. */
export function isSearched({ plan }: PlanRecord): boolean {
  return plan?.parts.some(({ method }) => method === 'lottery') === true
}

/** Says so, if others claim far more of an assembly's people in this round than in the draw that began its last term. */
export function claimedIn({ charter, proposal }: RoundState, key: string, earlier?: RoundState): Message | undefined {
  const name = nameIn(charter, key)
  const [now, before] = [proposal?.population.census, earlier?.proposal?.population.census]
  if (!now || !before || !earlier || !now.assemblies.some(({ id }) => id === name)) return undefined
  const was = nameIn(earlier.charter, key)
  return before.assemblies.some(({ id }) => id === was) ? overlapJump(now, name, { census: before, name: was }) : undefined
}
