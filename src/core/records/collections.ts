// Small things that maps and lists lack.

import { remembered, sum } from '../selection/arithmetic/lists.js'

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  remembered(lists, key, () => []).push(value)
}

export function totalLength(lists: Iterable<{ length: number }>): number {
  return sum(lists, ({ length }) => length)
}

export function isSameList(first: readonly string[], second: readonly string[]): boolean {
  return first === second || (first.length === second.length && first.every((each, at) => each === second[at]))
}
