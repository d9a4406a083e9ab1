// What a seed fixes for one assembly's whole term: its seats, their sources, and everyone's home. See protocol/lists.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { hashValue } from '../../crypto/hash.js'
import { type RandomSource, randomSource } from '../../crypto/random.js'
import { add, compare, fraction } from '../arithmetic/fraction.js'
import { holds } from '../arithmetic/lists.js'
import { ownKinds } from '../balance/mirror.js'
import type { Population } from '../census/classes.js'
import type { Assembly } from '../census/federation.js'
import type { Kind } from '../census/kinds.js'
import { type Lookup, lookUp } from '../census/lookup.js'

/** The child that a seat belongs to, by its id. `null` is the assembly's direct members. */
export type Source = string | null

export interface Seat {
  source: Source
  /** Its first holder. A seat that begins vacant has none. */
  first: string | null
  /** The number of the round that made it. */
  since: number
  /** The scheduled rotation at which its holder leaves, from 1. It is 0 if they stay to the end of the term. */
  rotation: number
}

/** Direct members who came onto the list together, ascending. `seed` shuffles them. */
export interface Batch {
  people: readonly string[]
  seed: string
  /** Added by a fill, after the draw. */
  isAdded: boolean
}

/** How far the assemblies had got: the number of each one's latest change, and of the latest round. */
export interface Moment {
  changes: ReadonlyMap<string, number>
  round: number
}

export interface Allotment {
  id: string
  children: string[]
  /** Of the round that first seated it, in hex. */
  seed: string
  /** Whether it had no children then. */
  beganAsLeaf: boolean
  seats: Seat[]
  batches: Batch[]
  /** One for each round that gave it seats. Each gives the homes of the people who were then new to it. */
  homes: ((person: string) => Source | undefined)[]
  /** Each fill that gave it seats, with the moment whose sitting members they were drawn from. */
  fills: Moment[]
  /** Those who gave up a seat here before the term was upgraded. */
  barred: ReadonlySet<string>
  /** In a balanced draw: the kind that it entered one of its own people as. */
  kindOf?(person: string): Kind | undefined
  /** The first holders whose seats want no kind. */
  kindless?: ReadonlySet<string>
}

/** The one child through which a person can sit here. Nothing, for someone who cannot sit through any. */
export function homeIn({ homes }: Allotment, person: string): Source | undefined {
  for (const find of homes) {
    const home = find(person)
    if (home !== undefined) return home
  }
  return undefined
}

export function rankIn({ seed, id }: Pick<Allotment, 'seed' | 'id'>, person: string): string {
  return hashValue('rank', [seed, id, person])
}

function byRank(assembly: Pick<Allotment, 'seed' | 'id'>, people: readonly string[]): string[] {
  return people
    .map((person) => ({ person, rank: rankIn(assembly, person) }))
    .sort((first, second) => (first.rank < second.rank ? -1 : 1))
    .map(({ person }) => person)
}

/** Picks a home by lot. The choices go in the order of their ids. */
export function homeAmong(children: string[], id: string, person: string, random: RandomSource): Source {
  return children.toSorted()[random(`home/${id}/${person}`).below(children.length || 1)] ?? null
}

/** The children whose populations include a class, by their names. */
export function childrenHolding({ federation }: Lookup, { children }: Assembly, held: number): string[] {
  return children
    .map(({ assembly }) => federation.assemblies[assembly])
    .filter(({ classes }) => holds(classes, held))
    .map(({ id }) => id)
}

/** Seats that a small population leaves over. Only people who are added later can take them. */
export function spareSeats(count: number, since: number): Seat[] {
  return Array.from({ length: count }, () => ({ source: null, first: null, since, rotation: 0 }))
}

export interface Draw {
  population: Population
  /** By name. In an upgraded term, some seats may be vacant. */
  seated: ReadonlyMap<string, readonly string[]>
  seed: string
  round: number
  /** How many rotations are scheduled. */
  rotations: number
  /** From an assembly's name to the id that it keeps through the term. */
  idOf(name: string): string
  barred?: ReadonlyMap<string, ReadonlySet<string>>
  kindless?: ReadonlyMap<string, ReadonlySet<string>>
}

/** One for each assembly of a draw, children first. */
export function allot(draw: Draw): Allotment[] {
  const lookup = lookUp(draw.population)
  const { assemblies } = lookup.federation
  const random = randomSource(hexToBytes(draw.seed))
  const sitting = new Map([...draw.seated].map(([name, people]) => [draw.idOf(name), new Set(people)]))

  return assemblies.map((assembly, position): Allotment => {
    const { seed, round: since } = draw
    const id = draw.idOf(assembly.id)
    const shares = assembly.children.map(({ assembly: child, ...share }) => ({
      ...share,
      source: draw.idOf(assemblies[child].id),
    }))
    const children = shares.map(({ source }) => source).sort()
    const seatsIn = (child: string, person: string): boolean => sitting.get(child)?.has(person) === true
    const seats = byRank({ seed, id }, draw.seated.get(assembly.id) ?? []).map((first): Seat => {
      const seating = children.filter((child) => seatsIn(child, first))
      return { source: homeAmong(seating, id, first, random), first, since, rotation: 0 }
    })
    restoreFloors(seats, shares, seatsIn)
    dealRotations(seats, draw.rotations, random(`rotations/${id}`).below(draw.rotations + 1))
    const drawn = new Map(seats.map(({ first, source }) => [first, source]))
    addVacantSeats(seats, assembly, shares, since)

    const homeOf = (person: string): Source | undefined => {
      if (drawn.has(person)) return drawn.get(person)
      const held = lookup.classOf(person)
      if (!holds(assembly.classes, held)) return undefined
      return homeAmong(childrenHolding(lookup, assembly, held).map(draw.idOf), id, person, random)
    }
    return {
      id,
      children,
      seed,
      beganAsLeaf: children.length === 0,
      seats: [...seats, ...spareSeats(assembly.seats - assembly.filled, since)],
      batches: [
        {
          // Sorting them is put off until the list is needed.
          get people() {
            return lookup.directIn(position)
          },
          seed,
          isAdded: false,
        },
      ],
      homes: [homeOf],
      fills: [],
      barred: draw.barred?.get(assembly.id) ?? new Set(),
      kindless: draw.kindless?.get(assembly.id),
      ...(draw.population.census.features && { kindOf: ownKinds(draw.population, assembly.id) }),
    }
  })
}

type Share = Omit<Assembly['children'][number], 'assembly'> & { source: Source }

function heldBy(seats: Seat[], source: Source): number {
  return seats.filter((seat) => seat.source === source).length
}

/** A seat whose holder sits in two children moves from one with seats to spare to one that is below its floor. */
function restoreFloors(seats: Seat[], shares: Share[], seatsIn: (child: string, person: string) => boolean): void {
  const spare = new Map(shares.map(({ source, floor }) => [source, heldBy(seats, source) - floor]))
  const spareIn = (source: Source): number => spare.get(source) ?? 0
  for (const child of shares.map(({ source }) => source as string).sort()) {
    for (const seat of spareIn(child) < 0 ? seats : []) {
      if (spareIn(child) >= 0 || spareIn(seat.source) <= 0 || !seatsIn(child, seat.first as string)) continue
      spare.set(seat.source, spareIn(seat.source) - 1).set(child, spareIn(child) + 1)
      seat.source = child
    }
  }
}

/** Deals the directly held seats in turn among the rotations and the end of the term. */
function dealRotations(seats: Seat[], rotations: number, start: number): void {
  for (const [place, seat] of seats.filter(({ source }) => source === null).entries()) {
    seat.rotation = (start + place) % (rotations + 1)
  }
}

/** Each seat that an upgraded term has vacant goes to the source that is furthest below its quota. */
function addVacantSeats(seats: Seat[], { filled, direct }: Assembly, children: Share[], since: number): void {
  const byId = children.toSorted((first, second) => ((first.source as string) < (second.source as string) ? -1 : 1))
  const shares: Share[] = [...byId, { ...direct, source: null }]
  const lacksMore = (first: Share, second: Share): boolean => {
    const one = add(first.quota, fraction(heldBy(seats, second.source)))
    const other = add(second.quota, fraction(heldBy(seats, first.source)))
    return compare(one, other) > 0
  }
  while (seats.length < filled) {
    const { source } = shares.reduce((most, share) => (lacksMore(share, most) ? share : most))
    seats.push({ source, first: null, since, rotation: 0 })
  }
}
