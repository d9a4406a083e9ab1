// What both a keeper, before it locks, and an auditor look for in a round.

import { type Message, say, sentences } from '../../messages/message.js'
import { nameIn, peopledIn } from '../records/charter.js'
import type { Charter, PlanRecord } from '../records/kinds.js'
import { overlapJump } from '../round/overlap.js'
import type { RoundState } from '../round/state.js'
import type { Members } from './members.js'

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
  return before.assemblies.some(({ id }) => id === was)
    ? overlapJump(now, name, { census: before, name: was })
    : undefined
}

/** A second parent over the same children is a second roll, for whoever disliked the first. */
export function secondParents(charter: Charter, members: Members): Message[] {
  return (charter.purpose === 'fill' ? peopledIn(charter) : []).flatMap(({ key, name, children }) => {
    const own = [...(members.get(key)?.allotment.children ?? []), ...children]
    const twin = [...members.values()].find(({ key: other, allotment }) => {
      const shared = allotment.children.filter((child) => own.includes(child))
      const isSame = shared.length === own.length && shared.length === allotment.children.length
      return other !== key && shared.some((child) => children.includes(child)) && (shared.length > 1 || isSame)
    })
    return twin
      ? sentences(say('doubtSecondParent', { name, other: twin.name, number: charter.number }), say('doubtSecondRoll'))
      : []
  })
}
