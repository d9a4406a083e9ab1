/** Groups of numbers that grow by joining (union-find). */
export class Components {
  readonly #leaders: Int32Array

  constructor(size: number) {
    this.#leaders = Int32Array.from({ length: size }, (_, index) => index)
  }

  join(first: number, second: number): void {
    this.#leaders[this.#leader(first)] = this.#leader(second)
  }

  /** Splits an ascending list by group. The groups come in the order of their first members. */
  split(members: readonly number[]): number[][] {
    const groups = new Map<number, number[]>()
    for (const member of members) {
      const leader = this.#leader(member)
      const group = groups.get(leader)
      if (group === undefined) groups.set(leader, [member])
      else group.push(member)
    }
    return [...groups.values()]
  }

  #leader(member: number): number {
    const leaders = this.#leaders
    let current = member
    while (leaders[current] !== current) {
      leaders[current] = leaders[leaders[current]]
      current = leaders[current]
    }
    return current
  }
}
