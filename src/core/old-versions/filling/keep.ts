// Who stays seated when a round builds on earlier ones. None of it depends on the new seed. See protocol/annex/fills.md.

import { remembered } from '../../selection/arithmetic/lists.js'
import type { Population } from '../../selection/census/classes.js'
import type { Federation } from '../../selection/census/federation.js'
import type { Guarantees } from '../../selection/census/guarantees.js'
import { lookUp } from '../../selection/census/lookup.js'

export interface Seat {
  person: string
  /** The number of the round that seated them. */
  since: number
  /** Orders the people seated by one round. It follows from that round's seed, so everyone knows when they leave. */
  turn: string
  /** The number of the replacement that seated them after that round, if one did. */
  step?: number
  /** Where the seat came from: the children that seated them then, or `null` for the direct members. */
  through?: (string | null)[]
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
  /** In version 2: all who have vacated a seat here in this term. */
  barred?: ReadonlySet<string>
  /** In version 2: it takes no part, so nobody new is seated in it. */
  isAbsent?: boolean
}

export interface Basis {
  /** By default, 1. */
  version?: 1 | 2
  number: number
  /** For a rotation by lot: the part of the seats to renew, and the floors that the seats were drawn with. */
  byLot?: { renew: string; floors: Guarantees['floors'] }
  /** By name. An assembly that has never sat is absent. */
  earlier: Map<string, Earlier>
  /** Everyone who has vacated a seat in this term. In version 1 none of them can be given a new one anywhere. */
  declined: Set<string>
}

/** Each list is parallel to `federation.assemblies`. */
export interface Kept {
  federation: Federation
  seats: Seat[][]
  /** The seats that were lost other than by rotation. */
  lost: Seat[][]
  /** Rotated out just now, and so drawn again only if nobody else can be. */
  resting: Set<string>[]
}

export const partsPerSeat = 1_000_000

function longestServingFirst(first: Seat, second: Seat): number {
  return first.since - second.since || (first.step ?? 0) - (second.step ?? 0) || (first.turn < second.turn ? -1 : 1)
}

export const nobody: ReadonlySet<string> = new Set()

/** Who cannot be given a seat in an assembly. */
export function barredFrom({ version, earlier, declined }: Basis, name: string): ReadonlySet<string> {
  return version === 2 ? (earlier.get(name)?.barred ?? nobody) : declined
}

export function isDirectSeat({ through }: Seat): boolean {
  return through?.includes(null) === true
}

const known = new WeakMap<Basis, Kept>()

export function keep(everyone: Population, basis: Basis): Kept {
  return remembered(known, basis, () => whoStays(everyone, basis))
}

function whoStays(everyone: Population, basis: Basis): Kept {
  const { federation, classOf } = lookUp(everyone)
  const kept: Kept = { federation, seats: [], lost: [], resting: [] }

  for (const { id, population, filled, children, direct } of federation.assemblies) {
    const { seats = [], leaving = [], rotate = 0 } = basis.earlier.get(id) ?? {}
    const gone = new Set(leaving)
    const below = new Set(children.flatMap((child) => kept.seats[child.assembly].map(({ person }) => person)))
    const ownClasses = new Set(direct.classes)
    // Joining a child takes a direct member into another class. In version 2 that does not cost them their seat.
    const isOwn = (seat: Seat): boolean =>
      ownClasses.has(classOf(seat.person)) ||
      (basis.version === 2 && isDirectSeat(seat) && everyone.census.classes[classOf(seat.person)]?.in.includes(id))
    const stays = (seat: Seat): boolean => !gone.has(seat.person) && (below.has(seat.person) || isOwn(seat))
    const staying = seats.filter(stays).sort(longestServingFirst)
    // Nobody is rotated out unless there is someone to take their place.
    const room = Math.max(0, filled - Math.min(rotate, population - filled))
    const rotated = staying.splice(0, Math.max(0, staying.length - room))
    kept.seats.push(staying)
    kept.lost.push(seats.filter((seat) => !stays(seat)))
    kept.resting.push(new Set(rotated.map(({ person }) => person)))
  }
  return kept
}
