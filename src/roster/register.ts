import { duplicates } from './duplicates.js'
import type { Entries } from './entries.js'
import type { MembershipReader } from './memberships.js'
import { type Person, personOf } from './person.js'
import { compareSpellings } from './text.js'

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

  /** The sets of standing entries that have a key in common. */
  sharing(keyOf: (person: Person) => string | undefined): Iterable<number[]> {
    return duplicates(this.people.length, (entry) => (this.isStanding(entry) ? (keyOf(this.people[entry]) ?? '') : ''))
  }

  rowsOf(entries: readonly number[]): number[] {
    return entries.map((entry) => this.rows[entry])
  }

  /** Makes one person of entries in ascending order, with details that do not depend on the order of their rows. */
  merge(entries: readonly number[]): void {
    const [first] = entries
    for (const entry of entries.slice(1)) {
      const [kept, other] = [this.people[first], this.people[entry]]
      const email = choose(kept.email, other.email)
      const agreed = [kept.shared, other.shared].find((shared) => shared?.startsWith('id:'))
      const shared = agreed ?? (email === kept.email ? kept.shared : other.shared) ?? ''
      const [name, phone] = [choose(kept.name, other.name), choose(kept.phone, other.phone)]
      this.people[first] = personOf(kept.id || other.id, name, email, phone, shared)
      const joined = this.#reader.union(this.memberships[first], this.memberships[entry])
      if (joined === this.memberships[first]) this.repeats.push(entry)
      this.memberships[first] = joined
      this.#mergedInto[entry] = first
    }
  }
}

function choose(left: string | undefined, right: string | undefined): string {
  if (left === undefined || right === undefined || left === right) return left ?? right ?? ''
  return compareSpellings(left, right) <= 0 ? left : right
}
