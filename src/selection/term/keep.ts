// Who stays seated when a round builds on earlier ones. None of it depends on the new seed. See protocol/term.md.
import { analyse, type Federation } from '../census/analyse.js'
import type { Population } from '../census/classes.js'
import type { Guarantees } from '../methods/guarantees.js'

export interface Seat {
  person: string
  /** The number of the round that seated them. */
  since: number
  /** Orders the people seated by one round. It follows from that round's seed, so everyone knows when they leave. */
  turn: string
}

/** What an assembly brings from the round that last seated it. */
export interface Earlier {
  seats: Seat[]
  /** Who has vacated a seat here. */
  leaving: string[]
  /** How many seats to renew, vacant ones included. */
  rotate: number
  /** What each child is owed from past periods, in millionths of a seat. `null` stands for the direct members. */
  arrears: Map<string | null, number>
  /** What the earlier round promised, if the assembly has had the same people and seats since. */
  chances: Guarantees['chances']
}

export interface Basis {
  number: number
  /** By name. An assembly that has never sat is absent. */
  earlier: Map<string, Earlier>
  /** Everyone who has vacated a seat in this term, and so cannot be given a new one. */
  declined: Set<string>
}

/** Each list is parallel to `federation.assemblies`. */
export interface Kept {
  federation: Federation
  classOf: Map<string, number>
  seats: Seat[][]
  /** Rotated out just now, and so drawn again only if nobody else can be. */
  resting: Set<string>[]
}

export const partsPerSeat = 1_000_000

function longestServingFirst(first: Seat, second: Seat): number {
  return first.since - second.since || (first.turn < second.turn ? -1 : 1)
}

const known = new WeakMap<Basis, Kept>()

export function keep({ census, members }: Population, basis: Basis): Kept {
  const remembered = known.get(basis)
  if (remembered) return remembered
  const federation = analyse(census)
  const classOf = new Map<string, number>()
  for (const [position, people] of members.entries()) for (const person of people) classOf.set(person, position)
  const kept: Kept = { federation, classOf, seats: [], resting: [] }

  for (const { id, population, filled, children, direct } of federation.assemblies) {
    const { seats = [], leaving = [], rotate = 0 } = basis.earlier.get(id) ?? {}
    const gone = new Set(leaving)
    const below = new Set(children.flatMap((child) => kept.seats[child.assembly].map(({ person }) => person)))
    const ownClasses = new Set(direct.classes)
    const staying = seats
      .filter(({ person }) => !gone.has(person) && (below.has(person) || ownClasses.has(classOf.get(person) ?? -1)))
      .sort(longestServingFirst)
    // Nobody is rotated out unless there is someone to take their place.
    const room = Math.max(0, filled - Math.min(rotate, population - filled))
    const rotated = staying.splice(0, Math.max(0, staying.length - room))
    kept.seats.push(staying)
    kept.resting.push(new Set(rotated.map(({ person }) => person)))
  }
  known.set(basis, kept)
  return kept
}
