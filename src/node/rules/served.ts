// A charter can ask every assembly to leave out those who sat in the term before it.

import type { Charter } from '../../core/records/kinds.js'

/** Part of an actor: the identifiers, with and without names, of our people whom a charter leaves out. */
export interface Resting {
  sittingOut(charter: Charter): ReadonlySet<string>
}

const rests = new WeakMap<readonly string[], { out: ReadonlySet<string>; rest: readonly string[] }>()

/** It gives the same array for as long as nothing changes, since tickets are cached by the array. */
export function withoutServed(actor: Resting, charter: Charter, identifiers: readonly string[]): readonly string[] {
  if (!charter.excludesServed) return identifiers
  const out = actor.sittingOut(charter)
  if (rests.get(identifiers)?.out !== out)
    rests.set(identifiers, { out, rest: identifiers.filter((each) => !out.has(each)) })
  return rests.get(identifiers)?.rest as readonly string[]
}

/** How many people the charter leaves out whom we would otherwise enter. */
export function countServed(actor: Resting & { roster: { identifiers: readonly string[] } }, charter: Charter): number {
  const { identifiers } = actor.roster
  return identifiers.length - withoutServed(actor, charter, identifiers).length
}
