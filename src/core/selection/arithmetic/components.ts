import { grouped } from './lists.js'

/** Groups of numbers that grow by joining (union-find). */
export class Components {
  readonly #leaders: Int32Array
  readonly #sizes: Int32Array

  constructor(size: number) {
    this.#leaders = Int32Array.from({ length: size }, (_, index) => index)
    this.#sizes = new Int32Array(size).fill(1)
  }

  join(first: number, second: number): void {
    const [from, to] = [this.leaderOf(first), this.leaderOf(second)]
    if (from !== to) this.#sizes[to] += this.#sizes[from]
    this.#leaders[from] = to
  }

  sizeOf(member: number): number {
    return this.#sizes[this.leaderOf(member)]
  }

  /** Splits an ascending list by group. The groups come in the order of their first members. */
  split(members: readonly number[]): number[][] {
    return [...grouped(members, (member) => this.leaderOf(member)).values()]
  }

  /** One member, the same for the whole group until it next grows. */
  leaderOf(member: number): number {
    const leaders = this.#leaders
    let current = member
    while (leaders[current] !== current) {
      leaders[current] = leaders[leaders[current]]
      current = leaders[current]
    }
    return current
  }
}
