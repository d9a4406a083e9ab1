// A charter can ask every assembly to leave out those who sat in the term before it.

import type { Charter } from '../../core/records/kinds.js'

/** Part of an actor: the identifiers, with and without names, of our people whom a charter leaves out. */
export interface Resting {
  sittingOut(charter: Charter): ReadonlySet<string>
  /** The identifiers under which other people hold seats, and with which a rotation by lot would hand those over. */
  handedOn?(): ReadonlySet<string>
}

const rests = new WeakMap<readonly string[], { out: ReadonlySet<string>; rest: readonly string[] }>()

/** It gives the same array for as long as nothing changes, since tickets are cached by the array. */
export function withoutServed(actor: Resting, charter: Charter, identifiers: readonly string[]): readonly string[] {
  const out = charter.excludesServed ? actor.sittingOut(charter) : charter.renew && actor.handedOn?.()
  if (!out || out.size === 0) return identifiers
  if (rests.get(identifiers)?.out !== out)
    rests.set(identifiers, { out, rest: identifiers.filter((each) => !out.has(each)) })
  return rests.get(identifiers)?.rest as readonly string[]
}

/** How many people the charter leaves out whom we would otherwise enter. */
export function countServed(actor: Resting & { roster: { identifiers: readonly string[] } }, charter: Charter): number {
  const { identifiers } = actor.roster
  return identifiers.length - withoutServed(actor, charter, identifiers).length
}
