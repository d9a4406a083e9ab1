// The assemblies that we keep in step with by file.

import type { Correspondent, Span } from '../store/layout.js'
import type { Change, Core } from './core.js'

export function isLinked(core: Core, key: string): boolean {
  return key !== core.key && (core.ledger.graph.has(key) || core.neighbours.includes(key))
}

/** What we have noted about one correspondent. Notes from another epoch of our log are dropped. */
export function correspondentOf({ local }: Core, key: string): Correspondent {
  const noted = local.correspondents?.find((each) => each.key === key)
  if (noted?.ourEpoch === local.epoch) return noted
  const { name, signer, token, folder } = noted ?? {}
  return { key, name, signer, token, folder, ourEpoch: local.epoch, holds: [], told: [], isOwed: local.catchingUp }
}

export function withCorrespondents({ local: { correspondents = [] } }: Core, changed: Correspondent[]): Change {
  const others = correspondents.filter(({ key }) => changed.every((each) => each.key !== key))
  return { local: { correspondents: [...others, ...changed] } }
}

/** Sorts spans, and joins those that touch or overlap. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = []
  for (const [from, until] of spans.toSorted(([one], [other]) => one - other)) {
    const last = result.at(-1)
    if (last && from <= last[1]) last[1] = Math.max(last[1], until)
    else if (from < until) result.push([from, until])
  }
  return result
}

/** The positions below `length` that are in none of these merged spans. */
export function* outside(spans: readonly Span[], length: number): Generator<number> {
  let position = 0
  for (const [from, until] of [...spans, [length, length]]) {
    for (; position < Math.min(from, length); position++) yield position
    position = until
  }
}
