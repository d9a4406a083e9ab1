import { compareSpellings } from '../formats/text.js'
import type { MembershipReader } from './memberships.js'
import { type Person, personOf } from './person.js'

/**
 * One entry for each row of data, in parallel lists, and which entries have been found to be the same person. An
 * entry goes by its position. A person's id is empty until it is known who they are.
 */
export class Register {
  readonly people: Person[]
  readonly memberships: string[][]
  readonly rows: number[]
  /** Merged entries that added no assembly. */
  readonly repeats: number[] = []
  readonly #reader: MembershipReader
  /** The earlier entry that each was merged into, or -1. */
  readonly #mergedInto: Int32Array
  #hasMerged = false

  constructor(people: Person[], memberships: string[][], rows: number[], reader: MembershipReader) {
    this.people = people
    this.memberships = memberships
    this.rows = rows
    this.#reader = reader
    this.#mergedInto = new Int32Array(people.length).fill(-1)
  }

  /** The main entry of this one's person: the first, into which the others were merged. */
  mainEntry(entry: number): number {
    let main = entry
    while (this.#mergedInto[main] >= 0) main = this.#mergedInto[main]
    return main
  }

  isMain(entry: number): boolean {
    return this.#mergedInto[entry] < 0
  }

  /** The values of a parallel list that belong to main entries. */
  onlyMain<Value>(values: Value[]): Value[] {
    return this.#hasMerged ? values.filter((_, entry) => this.isMain(entry)) : values
  }

  /** The sets of main entries that have a key in common. */
  sharing(keyOf: (person: Person) => string | undefined): Iterable<number[]> {
    return duplicates(this.people.length, (entry) => (this.isMain(entry) ? (keyOf(this.people[entry]) ?? '') : ''))
  }

  /** The same, for a key that is costly to make and has a cheap hash. */
  sharingRarely(keyAt: (entry: number) => string, hashAt: (entry: number) => number): Iterable<number[]> {
    return duplicates(this.people.length, keyAt, (entry) => (this.isMain(entry) ? hashAt(entry) : 0))
  }

  rowsOf(entries: readonly number[]): number[] {
    return entries.map((entry) => this.rows[entry])
  }

  /** Makes one person of entries in ascending order, with details that do not depend on the order of their rows. */
  merge(entries: readonly number[]): void {
    const [first] = entries
    for (const entry of entries.slice(1)) {
      this.people[first] = combine(this.people[first], this.people[entry])
      const joined = this.#reader.union(this.memberships[first], this.memberships[entry])
      if (joined === this.memberships[first]) this.repeats.push(entry)
      this.memberships[first] = joined
      this.#mergedInto[entry] = first
      this.#hasMerged = true
    }
  }
}

export function isAlike(left: Person, right: Person): boolean {
  return left.id === right.id && left.name === right.name && left.email === right.email && left.shared === right.shared
}

function combine(left: Person, right: Person): Person {
  if (isAlike(left, right) && left.phone === right.phone) return left
  const email = choose(left.email, right.email)
  const agreed = [left.shared, right.shared].find((shared) => shared?.startsWith('id:'))
  const shared = agreed ?? (email === left.email ? left.shared : right.shared) ?? ''
  const id = choose(left.id || undefined, right.id || undefined)
  return personOf(id, choose(left.name, right.name), email, choose(left.phone, right.phone), shared)
}

function choose(left: string | undefined, right: string | undefined): string {
  if (left === undefined || right === undefined || left === right) return left ?? right ?? ''
  return compareSpellings(left, right) <= 0 ? left : right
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
function chain(
  hashes: Int32Array,
  keys: number,
  keyAt: (position: number) => string,
): { previous: Int32Array; isFollowed: Uint8Array } {
  const mask = (1 << Math.ceil(Math.log2(2 * keys))) - 1
  const latest = new Int32Array(mask + 1)
  const previous = new Int32Array(hashes.length)
  const isFollowed = new Uint8Array(hashes.length)
  for (let position = 0; position < hashes.length; position++) {
    const hash = hashes[position]
    if (hash === NO_KEY) continue
    let slot = hash & mask
    while (latest[slot] !== 0 && (hashes[latest[slot] - 1] !== hash || keyAt(latest[slot] - 1) !== keyAt(position))) {
      slot = (slot + 1) & mask
    }
    if (latest[slot] !== 0) {
      isFollowed[latest[slot] - 1] = 1
      previous[position] = latest[slot]
    }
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
