/**
 * Each set of two or more positions that have the same key, in ascending order. An empty key matches nothing.
 * A Map of a million strings costs several times the time and memory of this table of positions.
 */
export function* duplicates(length: number, keyAt: (position: number) => string): Generator<number[]> {
  const mask = 2 ** Math.ceil(Math.log2(2 * length + 2)) - 1
  // These hold a position plus one, so that zero means none.
  const latest = new Int32Array(mask + 1)
  const previous = new Int32Array(length)
  const hashes = new Int32Array(length)
  const isFollowed = new Uint8Array(length)
  for (let position = 0; position < length; position++) {
    const key = keyAt(position)
    if (key === '') continue
    const hash = hashOf(key)
    let slot = hash & mask
    while (latest[slot] !== 0 && (hashes[latest[slot] - 1] !== hash || keyAt(latest[slot] - 1) !== key)) {
      slot = (slot + 1) & mask
    }
    if (latest[slot] !== 0) isFollowed[latest[slot] - 1] = 1
    hashes[position] = hash
    previous[position] = latest[slot]
    latest[slot] = position + 1
  }
  for (let last = 0; last < length; last++) {
    if (previous[last] === 0 || isFollowed[last] === 1) continue
    const group: number[] = []
    for (let position = last; position >= 0; position = previous[position] - 1) group.push(position)
    yield group.reverse()
  }
}

export function partition<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const parts = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    const part = parts.get(key)
    if (part === undefined) parts.set(key, [item])
    else part.push(item)
  }
  return [...parts.values()]
}

/** FNV-1a, with the high bits folded down because only the low ones choose a slot. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193)
  return hash ^ (hash >>> 15)
}
