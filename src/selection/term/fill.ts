// Filling the vacant seats from the bottom up. See "Filling" in protocol/term.md.
import { type Random, randomSource } from '../../crypto/random.js'
import { ceiling, type Fraction } from '../arithmetic/fraction.js'
import { roundRow } from '../arithmetic/rounding.js'
import { sample } from '../arithmetic/shuffle.js'
import type { Assembly, Share } from '../census/analyse.js'
import type { Population } from '../census/classes.js'
import { type Basis, type Kept, keep, partsPerSeat } from './keep.js'

/** One child of the assembly being filled, or its direct members. */
interface Source extends Share {
  /** Who could be given a seat from here, ascending. */
  pool: string[]
  /** The quota and the arrears, less the seats credited so far, in millionths of a seat. */
  claim: number
  /** The seats credited so far, in the same unit. Someone who sits in two children is credited half to each. */
  credited: number
  /** The people who sit in both. */
  seats: number
}

export function inParts({ numerator, denominator }: Fraction): number {
  return Number((numerator * BigInt(partsPerSeat)) / denominator)
}

/** Whether the laminar method applies as it stands: a first sitting, over children that share nobody. */
export function isFreshStart(assembly: Assembly, basis: Basis): boolean {
  return !basis.earlier.has(assembly.id) && !assembly.tangled
}

function byWeight<Item>(items: Item[], weightOf: (item: Item) => number, random: Random): Item {
  let point = random.below(items.reduce((sum, item) => sum + weightOf(item), 0))
  return items.find((item) => {
    point -= weightOf(item)
    return point < 0
  }) as Item
}

function chooseSource(open: Source[], random: Random): Source {
  const short = open.filter(({ floor, seats }) => seats < floor)
  if (short.length > 0) return byWeight(short, ({ floor, seats }) => floor - seats, random)
  const underCeiling = open.filter(({ quota, credited }) => credited < ceiling(quota) * partsPerSeat)
  const candidates = underCeiling.length > 0 ? underCeiling : open
  const owed = candidates.filter(({ claim }) => claim > 0)
  if (owed.length > 0) return byWeight(owed, ({ claim }) => claim, random)
  return candidates.reduce((best, source) => (source.claim > best.claim ? source : best))
}

class Filling {
  readonly seated: string[] = []
  readonly #assembly: Assembly
  readonly #sources: Source[]
  /** The children that a person sits in. A direct member is absent. */
  readonly #routes = new Map<string, Source[]>()
  readonly #routesOf: (person: string) => Source[]
  /** How many of the children have a person in their population. */
  readonly #holdersOf: (person: string) => number

  constructor({ members }: Population, basis: Basis, kept: Kept, position: number, seating: string[][]) {
    const { assemblies } = kept.federation
    const assembly = assemblies[position]
    const staying = new Set(kept.seats[position].map(({ person }) => person))
    const source = (name: string | null, { quota, floor }: Share, people: string[]): Source => ({
      quota,
      floor,
      pool: people.filter((person) => !staying.has(person) && !basis.declined.has(person)).sort(),
      claim: inParts(quota) + (basis.earlier.get(assembly.id)?.arrears.get(name) ?? 0),
      credited: 0,
      seats: 0,
    })
    const holders = new Map<number, number>()
    const children = assembly.children.map((child) => {
      const each = source(assemblies[child.assembly].id, child, seating[child.assembly])
      for (const person of seating[child.assembly])
        this.#routes.set(person, [...(this.#routes.get(person) ?? []), each])
      for (const held of assemblies[child.assembly].classes) holders.set(held, (holders.get(held) ?? 0) + 1)
      return each
    })
    const direct = source(
      null,
      assembly.direct,
      assembly.direct.classes.flatMap((held) => members[held]),
    )
    this.#assembly = assembly
    this.#sources = [...children, direct]
    this.#routesOf = (person) => this.#routes.get(person) ?? [direct]
    this.#holdersOf = (person) => holders.get(kept.classOf.get(person) as number) ?? 1
    for (const person of staying) this.#credit(person)
  }

  /** The laminar step, unless people who declined have left a pool too small for it. */
  fillAtOnce(random: Random): void {
    if (this.#sources.some(({ pool, quota }) => pool.length < ceiling(quota))) return
    const counts = roundRow(
      this.#sources.map(({ quota }) => quota),
      random,
    )
    for (const [index, { pool }] of this.#sources.entries()) {
      for (const person of sample(pool, counts[index], random)) this.#credit(person)
    }
  }

  fillOneByOne(resting: Set<string>, random: Random): void {
    while (this.seated.length < this.#assembly.filled) {
      const open = this.#sources.filter(({ pool }) => pool.length > 0)
      if (open.length === 0) return
      const candidates = this.#candidates(chooseSource(open, random), resting)
      // Someone who belongs to several children can be reached through each, and someone who sits in several keeps
      // the seat for longer. Both are made that much less likely to be picked.
      let person: string
      do person = candidates[random.below(candidates.length)]
      while (random.below(this.#holdersOf(person) * this.#routesOf(person).length) !== 0)
      this.#credit(person)
      for (const { pool } of this.#routesOf(person)) pool.splice(pool.indexOf(person), 1)
    }
  }

  #candidates({ pool }: Source, resting: Set<string>): string[] {
    const lacking = this.#sources.reduce((sum, { floor, seats }) => sum + Math.max(0, floor - seats), 0)
    let candidates = pool
    if (lacking > this.#assembly.filled - this.seated.length) {
      // There are too few vacancies to restore the floors one at a time.
      const restores = (person: string): number =>
        this.#routesOf(person).filter((each) => each.seats < each.floor).length
      const most = pool.reduce((best, person) => Math.max(best, restores(person)), 0)
      candidates = pool.filter((person) => restores(person) === most)
    }
    const fresh = resting.size === 0 ? candidates : candidates.filter((person) => !resting.has(person))
    return fresh.length > 0 ? fresh : candidates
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

/** Who sits in each assembly afterwards, by name. A seat that nobody can take stays empty. */
export function fill(population: Population, basis: Basis, seed: Uint8Array): Map<string, string[]> {
  const kept = keep(population, basis)
  const streams = randomSource(seed)
  const seating: string[][] = []
  for (const [position, assembly] of kept.federation.assemblies.entries()) {
    const filling = new Filling(population, basis, kept, position, seating)
    const random = streams(`fill/${assembly.id}`)
    if (isFreshStart(assembly, basis)) filling.fillAtOnce(random)
    filling.fillOneByOne(kept.resting[position], random)
    seating.push(filling.seated)
  }
  return new Map(kept.federation.assemblies.map(({ id }, position) => [id, seating[position]]))
}
