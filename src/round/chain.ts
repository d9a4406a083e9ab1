import { reach } from '../records/graph.js'
import type { Charter } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'

/** The ids of the rounds whose members this one keeps. A full draw has none. */
export function sittingsOf({ purpose, assemblies }: Charter): string[] {
  return purpose === 'draw' ? [] : [...new Set(assemblies.flatMap(({ sitting }) => sitting ?? []))]
}

/** A round and all that it builds on, as far as their charters are held, lowest rank first. */
export function chainOf(records: RecordSet, charter: Charter): Charter[] {
  const find = (id: string): Charter | undefined => (id === idOf(charter) ? charter : records.get(id, 'charter'))
  const ids = reach(idOf(charter), (id) => {
    const each = find(id)
    return each && sittingsOf(each)
  })
  return [...ids].flatMap((id) => find(id) ?? []).sort(byRank)
}
