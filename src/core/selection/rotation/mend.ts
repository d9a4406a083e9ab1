// What follows a rotation that began with vacancies, bars or broken floors. See "Mending" in protocol/rotation.md.
import type { Random, RandomSource } from '../../crypto/random.js'
import { holds } from '../arithmetic/lists.js'
import { Weights } from '../arithmetic/weights.js'
import { inPersonOrder, type Person, type Seating, type Share } from '../census/federation.js'
import type { Piece } from './cells.js'

const partsPerSeat = 1_000_000

const keyOf = ([group, place]: Person): string => `${group}/${place}`

/** Restores sizes, inheritance and floors, from the bottom up. A seat that nobody can take stays empty. */
export function mend(piece: Piece, drawn: Seating, random: RandomSource): Seating {
  const seating: Seating = []
  for (const [position, { id, children, filled }] of piece.federation.assemblies.entries()) {
    const isSound = children.length === 0 && drawn[position].length === filled
    const stream = random(`rotation/mend/${id}`)
    seating.push(
      isSound
        ? inPersonOrder([...drawn[position]])
        : new Mending(piece, position, seating, stream).mend(drawn[position]),
    )
  }
  return seating
}

/** Mends one assembly. Its sources of people are its children, and then its direct members. */
class Mending {
  readonly #piece: Piece
  readonly #position: number
  readonly #seating: Seating
  readonly #random: Random
  readonly #sources: readonly Share[]
  /** The children that seat each person. */
  readonly #routes = new Map<string, number[]>()
  readonly #seated = new Map<string, Person>()
  readonly #held: number[]

  constructor(piece: Piece, position: number, seating: Seating, random: Random) {
    const { children, direct } = piece.federation.assemblies[position]
    this.#piece = piece
    this.#position = position
    this.#seating = seating
    this.#random = random
    this.#sources = [...children, direct]
    this.#held = this.#sources.map(() => 0)
    for (const [source, { assembly }] of children.entries()) {
      for (const key of seating[assembly].map(keyOf)) this.#routes.set(key, [...(this.#routes.get(key) ?? []), source])
    }
  }

  mend(drawn: readonly Person[]): Person[] {
    const { filled } = this.#piece.federation.assemblies[this.#position]
    const [sources, held] = [this.#sources, this.#held]
    for (const person of drawn) if (this.#routesOf(person).length > 0) this.#move(person, 1)
    for (const [source, { floor }] of sources.entries()) while (held[source] < floor && this.#seatFrom(source));
    while (this.#seated.size > filled) {
      const spare = this.#people().filter((person) =>
        this.#routesOf(person).every((source) => held[source] > sources[source].floor),
      )
      this.#move(spare[this.#random.below(spare.length)], -1)
    }
    const spent = new Set<number>()
    while (this.#seated.size < filled && spent.size < sources.length) {
      const claims = new Weights(
        sources.map(({ quota }, source) => {
          const owed =
            Number((quota.numerator * BigInt(partsPerSeat)) / quota.denominator) - held[source] * partsPerSeat
          return spent.has(source) ? 0 : Math.max(1, owed)
        }),
      )
      const [source] = claims.locate(this.#random.below(claims.total))
      if (!this.#seatFrom(source)) spent.add(source)
    }
    return this.#people()
  }

  /** Seats one more person from a source, and says whether it had anyone left. */
  #seatFrom(source: number): boolean {
    const { assemblies } = this.#piece.federation
    const { children } = assemblies[this.#position]
    if (source === children.length) return this.#seatDirect()
    const pool = this.#seating[children[source].assembly].filter(
      (person) => !this.#isBarred(person[0]) && !this.#seated.has(keyOf(person)),
    )
    if (pool.length === 0) return false
    // Someone who belongs to several children can be reached through each, so is that much less likely to be picked.
    const holders = ([group]: Person): number =>
      children.filter(({ assembly }) => holds(assemblies[assembly].classes, group)).length
    let person: Person
    do person = pool[this.#random.below(pool.length)]
    while (this.#random.below(holders(person)) !== 0)
    this.#move(person, 1)
    return true
  }

  /** Counts the direct members group by group, so that the cost does not depend on how many there are. */
  #seatDirect(): boolean {
    const { assemblies, classes } = this.#piece.federation
    const seated = this.#people()
    const open = assemblies[this.#position].direct.classes.filter((group) => !this.#isBarred(group))
    const places = open.map((group) => seated.filter((person) => person[0] === group).map(([, place]) => place))
    const free = new Weights(open.map((group, at) => classes[group].size - places[at].length))
    if (free.total === 0) return false
    const [at, offset] = free.locate(this.#random.below(free.total))
    this.#move([open[at], places[at].reduce((place, taken) => (taken <= place ? place + 1 : place), offset)], 1)
    return true
  }

  #routesOf(person: Person): readonly number[] {
    const { direct, children } = this.#piece.federation.assemblies[this.#position]
    return holds(direct.classes, person[0]) ? [children.length] : (this.#routes.get(keyOf(person)) ?? [])
  }

  #isBarred(group: number): boolean {
    return this.#piece.groups[group].barred.includes(this.#position)
  }

  #people(): Person[] {
    return inPersonOrder([...this.#seated.values()])
  }

  #move(person: Person, step: 1 | -1): void {
    if (step > 0) this.#seated.set(keyOf(person), person)
    else this.#seated.delete(keyOf(person))
    for (const source of this.#routesOf(person)) this.#held[source] += step
  }
}
