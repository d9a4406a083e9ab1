/** Many short lists in one array: list `key` is `items` from `start[key]` up to `start[key + 1]`. */
export interface Lists {
  readonly start: Int32Array
  readonly items: Int32Array
}

/** Sorts `values` into lists by their `keys`, keeping their order. Without values, it sorts the keys' own indexes. */
export function groupBy(lists: number, keys: ArrayLike<number>, values?: ArrayLike<number>): Lists {
  const start = new Int32Array(lists + 1)
  for (let index = 0; index < keys.length; index++) start[keys[index] + 1]++
  for (let key = 0; key < lists; key++) start[key + 1] += start[key]
  const next = start.slice()
  const items = new Int32Array(keys.length)
  for (let index = 0; index < keys.length; index++) items[next[keys[index]]++] = values ? values[index] : index
  return { start, items }
}

export function listAt({ start, items }: Lists, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1])
}

export function lengthAt({ start }: Lists, key: number): number {
  return start[key + 1] - start[key]
}
