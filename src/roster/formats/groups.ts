// Grouping, ordering and counting.

import { compareText } from './text.js'

/** Groups the items by their keys, in the order in which each key first occurs. */
export function partition<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const parts = new Map<unknown, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!parts.get(key)?.push(item)) parts.set(key, [item])
  }
  return [...parts.values()]
}

export function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }))
  return keyed.sort((left, right) => compareText(left.key, right.key)).map(({ item }) => item)
}

export function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((left, right) => left - right)
}

/** Both ends are included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at)
}

const NO_KEY = 0

/**
 * Each set of two or more positions that have the same key, in ascending order. An empty key matches nothing.
 * A Map of a million strings costs far more time and memory than this table of positions. Where keys are costly
 * to make, `hashAt` gives a number that is equal for equal keys, and 0 for none.
 */
export function* duplicates(
  length: number,
  keyAt: (position: number) => string,
  hashAt = (position: number): number => hashOf(keyAt(position)),
): Generator<number[]> {
  const hashes = new Int32Array(length)
  let keys = 0
  for (let position = 0; position < length; position++) {
    hashes[position] = hashAt(position)
    if (hashes[position] !== NO_KEY) keys++
  }
  if (keys < 2) return
  const { previous, isFollowed } = chain(hashes, keys, keyAt)
  for (let last = 0; last < length; last++) {
    if (previous[last] === 0 || isFollowed[last] === 1) continue
    const group: number[] = []
    for (let position = last; position >= 0; position = previous[position] - 1) group.push(position)
    yield group.reverse()
  }
}

/** Links each position to the one before it with the same key. Links are a position plus one, so zero means none. */
function chain(hashes: Int32Array, keys: number, keyAt: (position: number) => string) {
  const mask = (1 << Math.ceil(Math.log2(2 * keys))) - 1
  const latest = new Int32Array(mask + 1)
  const previous = new Int32Array(hashes.length)
  const isFollowed = new Uint8Array(hashes.length)
  for (let position = 0; position < hashes.length; position++) {
    const hash = hashes[position]
    if (hash === NO_KEY) continue
    let slot = hash & mask
    while (latest[slot] !== 0 && (hashes[latest[slot] - 1] !== hash || keyAt(latest[slot] - 1) !== keyAt(position)))
      slot = (slot + 1) & mask
    previous[position] = latest[slot]
    if (latest[slot] !== 0) isFollowed[latest[slot] - 1] = 1
    latest[slot] = position + 1
  }
  return { previous, isFollowed }
}

/** FNV-1a, with the high bits folded down because only the low ones choose a slot. */
export function hashOf(key: string): number {
  if (key === '') return NO_KEY
  let hash = 0x811c9dc5 | 0
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193)
  return hash ^ (hash >>> 15) || 1
}

/** The most frequent value, and the earliest of them in a tie. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  return partition(values, (value) => value).sort((left, right) => right.length - left.length)[0]?.[0]
}
