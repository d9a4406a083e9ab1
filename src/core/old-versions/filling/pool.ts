import { placeIn } from '../../selection/census/lookup.js'

/** An ascending list of people with a few taken out. The list is never copied, since it may be a whole roster. */
export class Pool {
  readonly #people: readonly string[]
  /** The places of those taken out, ascending. */
  readonly #gaps: number[]

  constructor(people: readonly string[], without: Iterable<string> = []) {
    this.#people = people
    const places = new Set([...without].map((person) => placeIn(people, person)))
    this.#gaps = [...places].filter((place) => place !== -1).sort((first, second) => first - second)
  }

  get size(): number {
    return this.#people.length - this.#gaps.length
  }

  at(index: number): string {
    let place = index
    for (const gap of this.#gaps) {
      if (gap > place) break
      place++
    }
    return this.#people[place]
  }

  list(): string[] {
    const gaps = new Set(this.#gaps)
    return this.#people.filter((_, place) => !gaps.has(place))
  }

  without(people: Iterable<string>): Pool {
    return new Pool(this.#people, [...this.#gaps.map((gap) => this.#people[gap]), ...people])
  }

  /** For someone who is still in the pool. */
  remove(person: string): void {
    const place = placeIn(this.#people, person)
    this.#gaps.splice(this.#gaps.findLastIndex((gap) => gap < place) + 1, 0, place)
  }
}
