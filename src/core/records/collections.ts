// Small things that maps and lists lack.

interface Cache<Key, Value> {
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

/** The value for a key, which is made and stored if there is none yet. */
export function remembered<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = cache.get(key)
  if (value === undefined) {
    value = make()
    cache.set(key, value)
  }
  return value
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  remembered(lists, key, () => []).push(value)
}

export function sumOf<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  return [...items].reduce((sum, item) => sum + amountOf(item), 0)
}

export function totalLength(lists: Iterable<{ length: number }>): number {
  return sumOf(lists, ({ length }) => length)
}

export function isSameList(first: readonly string[], second: readonly string[]): boolean {
  return first === second || (first.length === second.length && first.every((each, at) => each === second[at]))
}
