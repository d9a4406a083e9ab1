/** Tickets that must all be met. They begin with random digits, so this table is far quicker than a Set of a million. */
export class Checklist {
  readonly #tickets: string[]
  readonly #digits: number
  /** By its first digits, the place of a ticket plus one; and by its place, that of another which begins alike. */
  readonly #first: Uint32Array
  readonly #next: Uint32Array
  readonly #isTicked: Uint8Array

  /** No ticket may be in them twice. */
  constructor(lists: string[][]) {
    this.#tickets = lists.length === 1 ? lists[0] : lists.flat()
    const { length } = this.#tickets
    this.#digits = Math.min(length.toString(16).length, 5)
    this.#first = new Uint32Array(16 ** this.#digits)
    this.#next = new Uint32Array(length)
    this.#isTicked = new Uint8Array(length)
    for (let place = 0; place < length; place++) {
      const start = this.#startOf(this.#tickets[place])
      this.#next[place] = this.#first[start]
      this.#first[start] = place + 1
    }
  }

  get isDone(): boolean {
    return !this.#isTicked.includes(0)
  }

  /** Each step is taken for all of them before the next, so that the processor fetches their memory side by side. */
  tick(tickets: string[]): void {
    const firsts = tickets.map((ticket) => this.#startOf(ticket)).map((start) => this.#first[start] - 1)
    // No ticket is empty. Its length is read only to have it fetched.
    const areListed = firsts.map((place) => place >= 0 && this.#tickets[place].length > 0)
    tickets.forEach((ticket, at) => {
      let place = areListed[at] ? firsts[at] : -1
      while (place >= 0 && this.#tickets[place] !== ticket) place = this.#next[place] - 1
      if (place >= 0) this.#isTicked[place] = 1
    })
  }

  #startOf(ticket: string): number {
    return Number.parseInt(ticket.slice(0, this.#digits), 16)
  }
}
