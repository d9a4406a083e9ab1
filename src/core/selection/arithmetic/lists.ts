export function ascending(first: number, second: number): number {
  return first - second
}

/** The whole numbers from `start` up to, but not including, `end`. */
export function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset)
}

export function sum<Item>(items: Iterable<Item>, amountOf: (item: Item) => number = Number): number {
  let total = 0
  for (const item of items) total += amountOf(item)
  return total
}

/** What a map has for a key, which is made and kept the first time that it is asked for. */
export function remembered<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key)
  if (value === undefined) {
    value = make()
    map.set(key, value)
  }
  return value
}

/** `Map.groupBy`, which Node.js 20 lacks. */
export function grouped<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) remembered(groups, keyOf(item), () => []).push(item)
  return groups
}

/** Binary search: how many places pass a test, where all that pass come before all that fail. */
export function countPassing(length: number, passes: (place: number) => boolean): number {
  let low = 0
  let high = length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (passes(middle)) low = middle + 1
    else high = middle
  }
  return low
}

/** Where a value is in an ascending list, or -1. */
export function placeIn<Value>(list: readonly Value[], value: Value): number {
  const place = countPassing(list.length, (at) => list[at] < value)
  return list[place] === value ? place : -1
}

/** Whether an ascending list has a value. */
export function holds<Value>(list: readonly Value[], value: Value): boolean {
  return placeIn(list, value) !== -1
}

/** Counting from 0, the whole number at `offset` among those that an ascending list does not have. */
export function skipping(taken: readonly number[], offset: number): number {
  return offset + countPassing(taken.length, (at) => taken[at] - at <= offset)
}

/** Orders lists of numbers as a dictionary orders words. */
export function compareLists(first: readonly number[], second: readonly number[]): number {
  for (let at = 0; at < first.length && at < second.length; at++) {
    if (first[at] !== second[at]) return first[at] - second[at]
  }
  return first.length - second.length
}
