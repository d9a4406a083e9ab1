// Changes to a JSON value, one place at a time.
import fc from 'fast-check'

export type Path = (string | number)[]

const isBranch = (value: unknown): boolean => typeof value === 'object' && value !== null

export function valueAt(root, path: Path) {
  return path.reduce((value, step) => value[step], root)
}

/** Every place below the root. */
export function placesIn(value: unknown, path: Path = []): Path[] {
  if (!isBranch(value)) return []
  const members = Array.isArray(value) ? [...value.entries()] : Object.entries(value)
  return members.flatMap(([step, inner]) => [[...path, step], ...placesIn(inner, [...path, step])])
}

/** The places of numbers, strings, booleans, nulls and empty lists. */
export function leavesIn(root: unknown): Path[] {
  return placesIn(root).filter((path) => placesIn(valueAt(root, path)).length === 0)
}

/** Another value, as like this one as can be, so that the form alone seldom gives it away. */
export function nudged(value: unknown): unknown {
  if (typeof value === 'number') return value + 1
  if (typeof value === 'boolean') return !value
  if (typeof value === 'string') return `${value.slice(0, -1)}${value.endsWith('1') ? '2' : '1'}`
  return Array.isArray(value) ? [...value, 'a'.repeat(64)] : 'a'.repeat(64)
}

export function withValue(root, path: Path, value: unknown) {
  const copy = structuredClone(root)
  valueAt(copy, path.slice(0, -1))[path.at(-1)] = value
  return copy
}

const awkward = [
  ...[null, true, false, 0, 1, 2, -1, 0.5, 2 ** 32, 2 ** 53 - 1, 2 ** 53, 1e308, 100_001],
  ...['', '__proto__', 'constructor', 'lottery', 'priority', 'exact', 'none', 'fill', 'sealed', '\u001b[2J', '😀'],
  ...['0'.repeat(64), 'f'.repeat(64), 'F'.repeat(64), 'x'.repeat(3000), [], [[]], [null], {}, { length: 1 }],
]

const actions = {
  nudge: (parent, step) => {
    parent[step] = nudged(parent[step])
  },
  replace: (parent, step, { value }) => {
    parent[step] = structuredClone(value)
  },
  /** Takes a value of the same type and length from elsewhere, such as one key for another. */
  borrow: (parent, step, { source }, root) => {
    const sortOf = (value): string => `${typeof value}/${Array.isArray(value) || value?.length}`
    const values = placesIn(root).map((path) => valueAt(root, path))
    const alike = values.filter((value) => sortOf(value) === sortOf(parent[step]))
    parent[step] = structuredClone(alike[source % alike.length])
  },
  remove: (parent, step) => (Array.isArray(parent) ? parent.splice(step, 1) : delete parent[step]),
  repeat: (parent, step) => {
    const copy = structuredClone(parent[step])
    return Array.isArray(parent) ? parent.splice(step, 0, copy) : Object.assign(parent, { [`${step}2`]: copy })
  },
  move: (parent, step) => Array.isArray(parent) && parent.push(...parent.splice(step, 1)),
}

/** Without bias, or the first few places would take most of the runs. */
const position = fc.noBias(fc.nat())

export const edits = fc.record({
  action: fc.constantFrom(...Object.keys(actions)),
  place: position,
  source: position,
  value: fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...awkward) }, fc.jsonValue({ maxDepth: 2 })),
})

/** Changes `root` itself. */
export function applyEdit(root, edit): void {
  const places = placesIn(root)
  if (places.length === 0) return
  const path = places[edit.place % places.length]
  actions[edit.action](valueAt(root, path.slice(0, -1)), path.at(-1), edit, root)
}

/** A few items replaced, put in or cut out. */
export function spliced<Item>(original: Item[], item: fc.Arbitrary<Item>): fc.Arbitrary<Item[]> {
  const splice = fc.tuple(fc.noBias(fc.nat(original.length)), fc.nat(3), fc.array(item, { maxLength: 3 }))
  return fc
    .array(splice, { minLength: 1, maxLength: 3 })
    .map((splices) => splices.reduce((items, [at, cut, added]) => items.toSpliced(at, cut, ...added), original))
}
