// Orders, and small helpers for lists and maps.

export function compare(a, b) {
  if (a < b) return -1
  return a > b ? 1 : 0
}

/** Compares item by item. A list comes before any that it begins. */
export function compareLists(a, b) {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = Array.isArray(a[i]) ? compareLists(a[i], b[i]) : compare(a[i], b[i])
    if (order !== 0) return order
  }
  return a.length - b.length
}

export const ascending = (items) => [...new Set(items)].sort(compare)
export const isAscending = (list) => list.every((item, i) => i === 0 || list[i - 1] < item)
export const allDiffer = (list) => new Set(list).size === list.length
export const sameList = (a, b) => compareLists(a, b) === 0
export const range = (length) => Array.from({ length }, (_, i) => i)
export const count = (list, test) => list.filter(test).length
export const sum = (list, amountOf = (item) => item) => list.reduce((total, item, i) => total + amountOf(item, i), 0)

/** A stable sort, by the list that `keyOf` gives each item. */
export function sortBy(items, keyOf) {
  return [...items]
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareLists(a.key, b.key))
    .map(({ item }) => item)
}

export function remember(map, key, make) {
  if (!map.has(key)) map.set(key, make())
  return map.get(key)
}

export function groupBy(items, keyOf) {
  const groups = new Map()
  for (const item of items) remember(groups, keyOf(item), () => []).push(item)
  return groups
}

/** The set of `starts`, and in turn of all that `next` leads to. */
export function reach(starts, next) {
  const found = new Set(starts)
  for (const item of found) {
    for (const other of next(item)) found.add(other)
  }
  return found
}

/** The connected pieces of `items`. They keep the order of `items`, and come in the order of their first. */
export function connectedPieces(items, linked) {
  const neighbours = (a) => items.filter((b) => linked(a, b) || linked(b, a))
  const pieces = []
  for (const item of items) {
    if (pieces.some((piece) => piece.includes(item))) continue
    const found = reach([item], neighbours)
    pieces.push(items.filter((other) => found.has(other)))
  }
  return pieces
}
