// Filling one assembly's vacant seats, in a fill or a replacement. See "Filling" in protocol/annex/fills.md.

import { type Random, randomSource } from '../../crypto/random.js'
import { append } from '../../records/collections.js'
import { ceiling, type Fraction } from '../../selection/arithmetic/fraction.js'
import { placeIn, sum } from '../../selection/arithmetic/lists.js'
import { roundRow } from '../../selection/arithmetic/rounding.js'
import { sampleBelow } from '../../selection/arithmetic/shuffle.js'
import type { Population } from '../../selection/census/classes.js'
import type { Share } from '../../selection/census/federation.js'
import { type Lookup, lookUp } from '../../selection/census/lookup.js'
import { type Earlier, isDirectSeat, nobody, partsPerSeat, type Seat } from './keep.js'

/** One child of the assembly being filled, or its direct members. */
interface Source extends Share {
  name: string | null
  /** Who could be given a seat from here. */
  pool: Pool
  /** The quota and the arrears, less the seats credited so far, in millionths of a seat. */
  claim: number
  /** The seats credited so far, in the same unit. Someone who sits in two children is credited half to each. */
  credited: number
  /** The people who sit in both. */
  seats: number
}

interface Start {
  staying: readonly string[]
  barred: ReadonlySet<string>
  /** Direct members who can no longer be drawn. */
  withdrawn?: ReadonlySet<string>
  arrears?: Earlier['arrears']
  /** Who sits in a child, given its position. */
  seatedIn(child: number): readonly string[]
}

export function inParts({ numerator, denominator }: Fraction): number {
  return Number((numerator * BigInt(partsPerSeat)) / denominator)
}

function lackOf({ floor, seats }: Source): number {
  return Math.max(0, floor - seats)
}

function byWeight<Item>(items: Item[], weightOf: (item: Item) => number, random: Random): Item {
  let point = random.below(sum(items, weightOf))
  return items.find((item) => {
    point -= weightOf(item)
    return point < 0
  }) as Item
}

function chooseSource(open: Source[], random: Random): Source {
  const short = open.filter(lackOf)
  if (short.length > 0) return byWeight(short, lackOf, random)
  const underCeiling = open.filter(({ quota, credited }) => credited < ceiling(quota) * partsPerSeat)
  const candidates = underCeiling.length > 0 ? underCeiling : open
  const owed = candidates.filter(({ claim }) => claim > 0)
  if (owed.length > 0) return byWeight(owed, ({ claim }) => claim, random)
  return candidates.reduce((best, source) => (source.claim > best.claim ? source : best))
}

export class Filling {
  /** Those who stay, and then the others in the order in which they were drawn. */
  readonly seated: string[] = []
  readonly #filled: number
  readonly #sources: Source[]
  /** The children that a person sits in. A direct member is absent. */
  readonly #routes = new Map<string, Source[]>()
  /** How many of the children have a person in their population. */
  readonly #holdersOf: (person: string) => number

  constructor({ federation: { assemblies }, classOf, directIn }: Lookup, position: number, start: Start) {
    const assembly = assemblies[position]
    const { barred, withdrawn = nobody, arrears, seatedIn } = start
    const staying = new Set(start.staying)
    const source = (name: string | null, { quota, floor }: Share, pool: Pool): Source => ({
      ...{ name, quota, floor, pool, credited: 0, seats: 0 },
      claim: inParts(quota) + (arrears?.get(name) ?? 0),
    })
    const children = assembly.children.map((child) => {
      const people = seatedIn(child.assembly)
      const free = people.filter((person) => !staying.has(person) && !barred.has(person))
      const each = source(assemblies[child.assembly].id, child, new Pool(free.sort()))
      for (const person of people) append(this.#routes, person, each)
      return each
    })
    const direct = source(null, assembly.direct, new Pool(directIn(position), [...staying, ...barred, ...withdrawn]))
    this.#filled = assembly.filled
    this.#sources = [...children, direct]
    this.#holdersOf = (person) => {
      if (!assembly.tangled) return 1
      const held = classOf(person)
      return assembly.children.filter((child) => placeIn(assemblies[child.assembly].classes, held) !== -1).length || 1
    }
    for (const person of staying) this.#credit(person)
  }

  /** Where a seat that is given now comes from. */
  sourcesOf(person: string): (string | null)[] {
    return this.#routesOf(person).map(({ name }) => name)
  }

  /** The laminar step, unless people who declined have left a pool too small for it. */
  fillAtOnce(random: Random): void {
    if (this.#sources.some(({ pool, quota }) => pool.size < ceiling(quota))) return
    const quotas = this.#sources.map(({ quota }) => quota)
    const counts = roundRow(quotas, random)
    for (const [index, { pool }] of this.#sources.entries()) {
      for (const place of sampleBelow(pool.size, counts[index], random)) this.#credit(pool.at(place))
    }
  }

  /**
   * Gives each lost seat back to a source that it came through. Going by what is owed instead would favour a small
   * child, which is owed something whenever it has no seat.
   */
  refill(lost: readonly Seat[], random: Random): void {
    for (const { through } of lost.toSorted((first, second) => (first.person < second.person ? -1 : 1))) {
      const own = this.#open().filter(({ name }) => through?.includes(name))
      const short = own.filter(lackOf)
      const isNeededElsewhere = sum(this.#open(), lackOf) >= this.#empty
      if (this.#empty <= 0 || own.length === 0 || (short.length === 0 && isNeededElsewhere)) continue
      this.#seatFrom(short.length > 0 ? byWeight(short, lackOf, random) : own[random.below(own.length)], nobody, random)
    }
  }

  fillOneByOne(random: Random, resting = nobody): void {
    while (this.#empty > 0 && this.#open().length > 0)
      this.#seatFrom(chooseSource(this.#open(), random), resting, random)
  }

  get #empty(): number {
    return this.#filled - this.seated.length
  }

  #open(): Source[] {
    return this.#sources.filter(({ pool }) => pool.size > 0)
  }

  #routesOf(person: string): Source[] {
    return this.#routes.get(person) ?? this.#sources.slice(-1)
  }

  #seatFrom(source: Source, resting: ReadonlySet<string>, random: Random): void {
    const candidates = this.#candidates(source, resting)
    // Someone who belongs to several children can be reached through each, and someone who sits in several keeps
    // the seat for longer. Both are made that much less likely to be picked.
    let person: string
    do person = candidates.at(random.below(candidates.size))
    while (random.below(this.#holdersOf(person) * this.#routesOf(person).length) !== 0)
    this.#credit(person)
    for (const { pool } of this.#routesOf(person)) pool.remove(person)
  }

  #candidates({ name, pool }: Source, resting: ReadonlySet<string>): Pool {
    let candidates = pool
    if (name !== null && sum(this.#sources, lackOf) > this.#empty) {
      // There are too few vacancies to restore the floors one at a time.
      const restores = (person: string): number => this.#routesOf(person).filter(lackOf).length
      const people = pool.list()
      const most = people.reduce((best, person) => Math.max(best, restores(person)), 0)
      candidates = new Pool(people.filter((person) => restores(person) === most))
    }
    const fresh = resting.size === 0 ? candidates : candidates.without(resting)
    return fresh.size > 0 ? fresh : candidates
  }

  #credit(person: string): void {
    this.seated.push(person)
    const routes = this.#routesOf(person)
    const parts = Math.floor(partsPerSeat / routes.length)
    for (const source of routes) {
      source.seats++
      source.credited += parts
      source.claim -= parts
    }
  }
}

/** An ascending list of people with a few taken out. The list is never copied, since it may be a whole roster. */
class Pool {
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

export interface Situation {
  name: string
  seats: readonly Seat[]
  /** All who have vacated a seat here, including any who are still in `seats`. */
  barred: ReadonlySet<string>
  withdrawn: ReadonlySet<string>
  /** Who sits in a child, given its name. */
  seatedIn(child: string): readonly string[]
}

export interface Vacancies {
  staying: Seat[]
  lost: Seat[]
}

/** Someone who leaves a child also leaves each parent where they sat through that child alone. */
export function vacanciesOf(population: Population, situation: Omit<Situation, 'withdrawn'>): Vacancies {
  const { name, seats, barred, seatedIn } = situation
  const { federation, positions, directIn } = lookUp(population)
  const position = positions.get(name) as number
  const { children } = federation.assemblies[position]
  const below = new Set(children.flatMap(({ assembly }) => seatedIn(federation.assemblies[assembly].id)))
  const isOwn = (seat: Seat): boolean => isDirectSeat(seat) || placeIn(directIn(position), seat.person) !== -1
  const stays = (seat: Seat): boolean => !barred.has(seat.person) && (below.has(seat.person) || isOwn(seat))
  return { staying: seats.filter(stays), lost: seats.filter((seat) => !stays(seat)) }
}

/** Who takes the vacant seats, and through which sources. A seat that nobody can take stays empty. */
export function drawReplacements(
  population: Population,
  { name, barred, withdrawn, seatedIn }: Situation,
  { staying, lost }: Vacancies,
  seed: Uint8Array,
): Pick<Seat, 'person' | 'through'>[] {
  const lookup = lookUp(population)
  const filling = new Filling(lookup, lookup.positions.get(name) as number, {
    ...{ barred, withdrawn },
    staying: staying.map(({ person }) => person),
    seatedIn: (child) => seatedIn(lookup.federation.assemblies[child].id),
  })
  const random = randomSource(seed)(`replace/${name}`)
  filling.refill(lost, random)
  filling.fillOneByOne(random)
  return filling.seated.slice(staying.length).map((person) => ({ person, through: filling.sourcesOf(person) }))
}
