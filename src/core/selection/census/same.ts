import { type Census, isObject } from './check-census.js'

/** Recurses only as deep as `known`, whose schema is a few levels deep. */
export function sameJson(known: unknown, input: unknown): boolean {
  if (typeof known !== 'object') return known === input
  if (Array.isArray(known)) {
    return Array.isArray(input) && sameList(known, input, sameJson)
  }
  if (!isObject(known) || !isObject(input)) return known === input
  const keys = Object.keys(known)
  return keys.length === Object.keys(input).length && keys.every((key) => sameJson(known[key], input[key]))
}

export function sameCensus(known: Census, input: unknown): boolean {
  if (!isObject(input) || !Array.isArray(input.assemblies) || !Array.isArray(input.classes)) return false
  return (
    sameList(
      known.assemblies,
      input.assemblies,
      ({ id, seats, children }, other) =>
        isObject(other) && id === other.id && seats === other.seats && sameJson(children, other.children),
    ) &&
    sameList(
      known.classes,
      input.classes,
      (entry, other) => isObject(other) && entry.size === other.size && sameJson(entry.in, other.in),
    )
  )
}

function sameList<Item>(
  known: readonly Item[],
  input: readonly unknown[],
  same: (item: Item, other: unknown) => boolean,
): boolean {
  return known.length === input.length && known.every((item, index) => same(item, input[index]))
}
