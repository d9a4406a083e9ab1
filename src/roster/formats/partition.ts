/** Groups the items by their keys, in the order in which each key first occurs. */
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
