import type { Census } from '../../../src/core/selection/census/check-census.js'
import type { Guarantees } from '../../../src/core/selection/census/guarantees.js'
import type { Seats } from '../../../src/core/selection/draw.js'
import type { Outcome } from './enumerate.js'
import { Rational } from './rational.js'

/** The four guarantees, straight from their definitions and person by person. Uses no code of the product. */
export class Oracle {
  readonly #census: Census
  readonly #populations = new Map<string, Set<string>>()
  readonly #shares = new Map<string, { child: string | null; quota: Rational }[]>()

  constructor(census: Census) {
    this.#census = census
  }

  population(id: string): Set<string> {
    const known = this.#populations.get(id)
    if (known !== undefined) return known
    const people = new Set(this.#entry(id).children.flatMap((child) => [...this.population(child)]))
    for (const [index, entry] of this.#census.classes.entries()) {
      for (let member = 0; entry.in.includes(id) && member < entry.size; member++) people.add(`${index},${member}`)
    }
    this.#populations.set(id, people)
    return people
  }

  filled(id: string): number {
    return Math.min(this.#entry(id).seats, this.population(id).size)
  }

  /** The direct members are the child null. */
  shares(id: string): { child: string | null; quota: Rational }[] {
    const people = [...this.population(id)]
    const shares =
      this.#shares.get(id) ??
      [...this.#entry(id).children, null].map((child) => {
        const weights = people.map((person) => {
          const holders = this.#holders(id, person)
          if (child === null) return new Rational(holders.length === 0 ? 1 : 0)
          return holders.includes(child) ? new Rational(1, holders.length) : new Rational(0)
        })
        return { child, quota: Rational.sum(weights).times(new Rational(this.filled(id), people.length || 1)) }
      })
    this.#shares.set(id, shares)
    return shares
  }

  shared(seats: Seats, id: string, child: string | null): number {
    const below = child === null ? [] : seats[child].map(String)
    return seats[id]
      .map(String)
      .filter((person) => (child === null ? this.#holders(id, person).length === 0 : below.includes(person))).length
  }

  /** What is wrong with one draw. */
  faults(seats: Seats, floors: Guarantees['floors']): string[] {
    const slack = { all: 0, 'minus-one': 1, none: Number.POSITIVE_INFINITY }[floors]
    const faults = Object.keys(seats).length === this.#census.assemblies.length ? [] : ['assemblies']
    for (const { id } of this.#census.assemblies) {
      const seated = seats[id].map(String)
      if (seated.length !== this.filled(id) || new Set(seated).size !== seated.length) faults.push(`size: ${id}`)
      for (const person of seated) {
        const holders = this.#holders(id, person)
        if (!this.population(id).has(person)) faults.push(`stranger: ${id}`)
        if (holders.length > 0 && !holders.some((child) => seats[child].map(String).includes(person))) {
          faults.push(`inheritance: ${id}`)
        }
      }
      for (const { child, quota } of this.shares(id)) {
        if (this.shared(seats, id, child) < quota.floor - slack) faults.push(`floor: ${child} in ${id}`)
      }
    }
    return faults
  }

  /** What is wrong with a whole distribution, beyond the faults of each draw. `tolerant` allows a lottery's error. */
  unfairness(outcomes: readonly Outcome<Seats>[], tolerant = false): string[] {
    const mean = (measure: (seats: Seats) => number): Rational =>
      Rational.sum(outcomes.map(({ result, chance }) => chance.times(measure(result))))
    const faults = mean(() => 1).toString() === '1' ? [] : ['total probability']
    for (const { id } of this.#census.assemblies) {
      for (const person of this.population(id)) {
        const chance = mean((seats) => (seats[id].map(String).includes(person) ? 1 : 0))
        const due = new Rational(this.filled(id), this.population(id).size)
        const allowed = due.times(new Rational(tolerant ? 1 : 0, 1e9))
        if (allowed.lessThan(chance.minus(due)) || allowed.lessThan(due.minus(chance))) {
          faults.push(`chance: ${person} in ${id} has ${chance}, not ${due}`)
        }
      }
      for (const { child, quota } of this.shares(id)) {
        const expected = mean((seats) => this.shared(seats, id, child)).plus(new Rational(tolerant ? 1 : 0, 1e6))
        if (expected.lessThan(quota)) faults.push(`share: ${child} in ${id}`)
      }
    }
    return faults
  }

  /** For a census too large to enumerate: who sat more than five standard deviations from their due. */
  outliers(results: readonly Seats[]): string[] {
    return this.#census.assemblies.flatMap(({ id }) => {
      const counts = new Map<string, number>()
      for (const person of results.flatMap((seats) => seats[id].map(String))) {
        counts.set(person, (counts.get(person) ?? 0) + 1)
      }
      const due = this.filled(id) / this.population(id).size
      const allowed = 5 * Math.sqrt(results.length * due * (1 - due))
      return [...this.population(id)]
        .filter((person) => Math.abs((counts.get(person) ?? 0) - results.length * due) > allowed)
        .map((person) => `${person} in ${id}`)
    })
  }

  #holders(id: string, person: string): string[] {
    return this.#entry(id).children.filter((child) => this.population(child).has(person))
  }

  #entry(id: string): Census['assemblies'][number] {
    const entry = this.#census.assemblies.find((assembly) => assembly.id === id)
    if (entry === undefined) throw new Error(`No assembly ${id}`)
    return entry
  }
}
