// What both a keeper, before it locks, and an auditor look for in a round.

import { type Message, say, sentences } from '../../messages/message.js'
import { entryOf, nameIn, peopledIn } from '../records/charter.js'
import { reach } from '../records/graph.js'
import type { Charter, PlanRecord } from '../records/kinds.js'
import { overlapJump } from '../round/overlap.js'
import type { RoundState } from '../round/state.js'
import { remembered } from '../selection/arithmetic/lists.js'
import type { Members } from './members.js'

/** Whether the plan holds a lottery. Any other follows from the census, so its author has no choice to make. */
export function isSearched({ plan }: PlanRecord): boolean {
  return plan?.parts.some(({ method }) => method === 'lottery') === true
}

/** Says so, if others claim far more of an assembly's people in this round than in the draw that began its last term. */
export function claimedIn({ charter, proposal }: RoundState, key: string, earlier?: RoundState): Message | undefined {
  const [now, before] = [proposal?.population.census, earlier?.proposal?.population.census]
  if (!now || !before || !earlier) return undefined
  const [name, was] = [nameIn(charter, key), nameIn(earlier.charter, key)]
  const isInBoth = now.assemblies.some(({ id }) => id === name) && before.assemblies.some(({ id }) => id === was)
  return isInBoth ? overlapJump(now, name, { census: before, name: was }) : undefined
}

/**
 * A second parent over the same children is a second roll, for whoever disliked the first. Two children count as the same
 * if any assembly is at or below both, so that an empty one in between hides nothing.
 */
export function secondParents(charter: Charter, members: Members): Message[] {
  const entries = charter.purpose === 'fill' ? peopledIn(charter) : []
  const childrenOf = (key: string): string[] => [
    ...(members.get(key)?.allotment.children ?? []),
    ...(entryOf(charter, key)?.children ?? []),
  ]
  const subtrees = new Map<string, Set<string>>()
  const subtreeOf = (key: string): Set<string> => remembered(subtrees, key, () => reach(key, childrenOf))
  const areSame = (first: string, second: string): boolean =>
    [...subtreeOf(first)].some((each) => subtreeOf(second).has(each))

  return entries.flatMap(({ key, name, children: linked }) => {
    const own = childrenOf(key)
    const twin = (linked.length > 0 ? [...members.values()] : []).find(({ key: other, allotment: { children } }) => {
      if (subtreeOf(key).has(other) || subtreeOf(other).has(key)) return false
      const ours = own.filter((child) => children.some((each) => areSame(child, each)))
      const theirs = children.filter((each) => ours.some((child) => areSame(child, each)))
      const isWhole = ours.length === own.length && theirs.length === children.length
      return ours.some((child) => linked.includes(child)) && (Math.min(ours.length, theirs.length) > 1 || isWhole)
    })
    return twin
      ? sentences(say('doubtSecondParent', { name, other: twin.name, number: charter.number }), say('doubtSecondRoll'))
      : []
  })
}
