import { compareSpellings } from '../cells/spelling.js'
import { type Person, personOf } from '../model/person.js'
import { duplicates } from './duplicates.js'
import type { Entries } from './entries.js'
import type { MembershipReader } from './memberships.js'

/** A roster's entries, and which of them have been found to be the same person. Entries go by their position. */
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

  constructor({ people, memberships, rows }: Entries, reader: MembershipReader) {
    this.people = people
    this.memberships = memberships
    this.rows = rows
    this.#reader = reader
    this.#mergedInto = new Int32Array(people.length).fill(-1)
  }

  /** The entry that stands for this one's person. */
  standingFor(entry: number): number {
    let standing = entry
    while (this.#mergedInto[standing] >= 0) standing = this.#mergedInto[standing]
    return standing
  }

  isStanding(entry: number): boolean {
    return this.#mergedInto[entry] < 0
  }

  /** The values of a parallel list that belong to standing entries. */
  standing<Value>(values: Value[]): Value[] {
    return this.#hasMerged ? values.filter((_, entry) => this.isStanding(entry)) : values
  }

  /** The sets of standing entries that have a key in common. */
  sharing(keyOf: (person: Person) => string | undefined): Iterable<number[]> {
    return duplicates(this.people.length, (entry) => (this.isStanding(entry) ? (keyOf(this.people[entry]) ?? '') : ''))
  }

  /** The same, for a key that is costly to make and has a cheap hash. */
  sharingRarely(keyAt: (entry: number) => string, hashAt: (entry: number) => number): Iterable<number[]> {
    return duplicates(this.people.length, keyAt, (entry) => (this.isStanding(entry) ? hashAt(entry) : 0))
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
