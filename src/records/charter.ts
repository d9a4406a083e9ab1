import { fingerprint } from '../crypto/hash.js'
import { ensure } from '../errors.js'
import type { Census } from '../selection/census/analyse.js'
import { childrenFirst } from '../selection/census/order.js'
import type { Guarantees } from '../selection/methods/guarantees.js'
import { isAscending } from './fields.js'
import type { Charter } from './kinds.js'
import { limits, withinLimit } from './limits.js'

export type CharterEntry = Charter['assemblies'][number]

/** What a charter allows unless its convener asks for less: all four guarantees. */
export const allGuarantees: Guarantees = { chances: 'within-1e-9', floors: 'all' }

/** What a fill allows unless its convener asks for more. Its plan says what it gives. */
export const anyGuarantees: Guarantees = { chances: 'approximate', floors: 'none' }

const entries = new WeakMap<Charter, Map<string, CharterEntry>>()

export function entryOf(charter: Charter, key: string): CharterEntry | undefined {
  let byKey = entries.get(charter)
  if (!byKey) {
    byKey = new Map(charter.assemblies.map((entry) => [entry.key, entry]))
    entries.set(charter, byKey)
  }
  return byKey.get(key)
}

export function nameIn(charter: Charter, key: string): string {
  return entryOf(charter, key)?.name ?? `the assembly ${fingerprint(key)}`
}

export function majorityOf(charter: Charter): number {
  return Math.floor(charter.keepers.length / 2) + 1
}

export function commonKeepers(first: Charter, second: Charter): string[] {
  return first.keepers.filter((key) => second.keepers.includes(key))
}

/** The graph as the selection takes it: names are its ids, so that its messages name assemblies as people do. */
export function graphOf(assemblies: Pick<CharterEntry, 'key' | 'name' | 'seats' | 'children'>[]): Census['assemblies'] {
  const names = new Map(assemblies.map(({ key, name }) => [key, name]))
  return assemblies.map(({ name, seats, children }) => ({
    id: name,
    seats,
    children: children.map((key) => names.get(key) as string),
  }))
}

/** The number of levels at and below each assembly, by name. Refuses a cycle. */
export function heightsOf(graph: Census['assemblies']): Map<string, number> {
  const heights = new Map<string, number>()
  for (const { id, children } of childrenFirst(graph)) {
    heights.set(id, 1 + children.reduce((most, child) => Math.max(most, heights.get(child) as number), 0))
  }
  return heights
}

/** Everything about a charter that can be checked from the charter alone. */
export function checkCharter(charter: Charter): void {
  const { assemblies, keepers, leftOut, term } = charter
  const must = (condition: boolean, fault: string): void =>
    ensure(condition, 'charter-invalid', `The charter ${fault}.`)
  const isListed = (key: string): boolean => entryOf(charter, key) !== undefined
  const isSubset = (keys: string[]): boolean => isAscending(keys) && keys.every(isListed)

  must(isAscending(assemblies.map(({ key }) => key)), 'repeats an assembly, or lists them out of order')
  must(new Set(assemblies.map(({ name }) => name)).size === assemblies.length, 'gives two assemblies one name')
  must(isListed(charter.author), 'does not include its own convener')
  for (const { name, children } of assemblies) must(isSubset(children), `gives ${name} an unknown or repeated child`)
  const due = Math.min(assemblies.length, limits.maxKeepers)
  must(keepers.length === due && isSubset(keepers), `must name ${due} of its assemblies as keepers, in order`)
  const absent = leftOut.map(({ key }) => key)
  must(isAscending(absent) && !absent.some(isListed), 'leaves out an assembly twice, or one that it includes')
  must(term.from <= term.until, 'has a term that ends before it begins')
  const isFill = charter.purpose === 'fill'
  must(!isFill || assemblies.some(({ sitting }) => sitting !== null), 'fills seats where nobody sits')
  must(
    assemblies.every(({ rotate, sitting }) => rotate === 0 || (isFill && sitting !== null)),
    'rotates seats that it does not keep',
  )
  const depth = Math.max(...heightsOf(graphOf(assemblies)).values())
  withinLimit(depth, limits.maxDepth, 'The federation has too many levels', 'Link some assemblies higher up.')
}
