// From a checked plan and a seed to the next seats. See "Drawing" and "Mending" in protocol/rotation.md.

import type { Random, RandomSource } from '../../crypto/random.js'
import { grouped, holds, remembered, skipping } from '../arithmetic/lists.js'
import { shuffledPrefix, Weights } from '../arithmetic/shuffle.js'
import { inPersonOrder, type Person, type Seating, type Share } from '../census/federation.js'
import { drawPlaces } from '../methods/lottery/tables.js'
import { type Group, isRegular, type Piece } from './cells.js'
import { cross } from './cross.js'
import type { VerifiedRotation } from './verify.js'

/** Draws the next seats. They go to numbered places in each group, and only then to people, so identity plays no part. */
export function drawRotation(
  { federation, pieces, lotteries, renewal }: VerifiedRotation,
  random: RandomSource,
): Seating {
  const seating: Seating = new Array(federation.assemblies.length)
  for (const [index, piece] of pieces.entries()) {
    const lottery = lotteries[index]
    const drawn = lottery
      ? drawPlaces(piece.federation, lottery, random(`rotation/table/${piece.top}`))
      : cross(piece, renewal, random)
    const places = piece.balanced || isRegular(piece) ? drawn : mend(piece, drawn, random)
    for (const [inPiece, people] of putPeople(piece, places, random(`rotation/people/${piece.top}`)).entries()) {
      seating[piece.positions[inPiece]] = people
    }
  }
  return seating
}

/** Puts people in the places. Within a group, the places with most seats go to those who have served least. */
function putPeople({ federation, groups }: Piece, places: Seating, random: Random): Seating {
  /** By group and then by place, the assemblies in which that place has a seat. */
  const seatsOf = groups.map(() => new Map<number, number[]>())
  for (const [position, seated] of places.entries()) {
    for (const [group, place] of seated) remembered(seatsOf[group], place, () => []).push(position)
  }
  const seating: Person[][] = places.map(() => [])
  for (const [at, group] of groups.entries()) {
    const taken = [...seatsOf[at]].sort((first, second) => second[1].length - first[1].length || first[0] - second[0])
    if (taken.length === 0) continue
    const members = inLine(group, federation.classes[at].size, taken.length, random)
    for (const [rank, [, seats]] of taken.entries()) {
      for (const position of seats) seating[position].push([group.classPosition, members[rank]])
    }
  }
  return seating.map(inPersonOrder)
}

/** The member indexes of at least the first `count` people of a group. */
function inLine({ members, isRest, sits }: Group, size: number, count: number, random: Random): number[] {
  const indexes = members.map(({ index }) => index)
  if (isRest) return shuffledPrefix(size, count, random).map((offset) => skipping(indexes, offset))
  const sinceOf = (at: number): number => (sits.length === 0 ? 0 : members[at].since)
  const isEven = members.every((_, at) => sinceOf(at) === sinceOf(0))
  return shuffledPrefix(size, isEven ? count : size, random)
    .sort((first, second) => sinceOf(second) - sinceOf(first))
    .map((at) => indexes[at])
}

const partsPerSeat = 1_000_000

const keyOf = ([group, place]: Person): string => `${group}/${place}`

/** Restores sizes, inheritance and floors, from the bottom up. A seat that nobody can take stays empty. */
function mend(piece: Piece, drawn: Seating, random: RandomSource): Seating {
  const seating: Seating = []
  for (const [position, { id, children, filled }] of piece.federation.assemblies.entries()) {
    const isSound = children.length === 0 && drawn[position].length === filled
    if (isSound) seating.push(inPersonOrder([...drawn[position]]))
    else seating.push(mendAssembly(piece, position, drawn[position], seating, random(`rotation/mend/${id}`)))
  }
  return seating
}

/** An assembly's sources of people are its children, which are mended already, and then its direct members. */
function mendAssembly(
  piece: Piece,
  position: number,
  drawn: readonly Person[],
  below: Seating,
  random: Random,
): Person[] {
  const { assemblies, classes } = piece.federation
  const { children, direct, filled } = assemblies[position]
  const sources: Share[] = [...children, direct]
  const held = sources.map(() => 0)
  const seated = new Map<string, Person>()
  /** The children that seat each person. */
  const routes = new Map<string, number[]>()
  for (const [source, { assembly }] of children.entries()) {
    for (const person of below[assembly]) remembered(routes, keyOf(person), () => []).push(source)
  }
  const routesOf = (person: Person): readonly number[] =>
    holds(direct.classes, person[0]) ? [children.length] : (routes.get(keyOf(person)) ?? [])
  const isBarred = (group: number): boolean => piece.groups[group].barred.includes(position)
  const people = (): Person[] => inPersonOrder([...seated.values()])

  function move(person: Person, step: 1 | -1): void {
    if (step > 0) seated.set(keyOf(person), person)
    else seated.delete(keyOf(person))
    for (const source of routesOf(person)) held[source] += step
  }

  /** Seats one more person from a source, and says whether it had anyone left. */
  function seatFrom(source: number): boolean {
    const person = source === children.length ? pickDirect() : pickFrom(children[source].assembly)
    if (person) move(person, 1)
    return person !== undefined
  }

  function pickFrom(child: number): Person | undefined {
    const pool = below[child].filter((person) => !isBarred(person[0]) && !seated.has(keyOf(person)))
    while (pool.length > 0) {
      const person = pool[random.below(pool.length)]
      // Someone who belongs to several children can be reached through each, so is that much less likely to be picked.
      const holders = children.filter(({ assembly }) => holds(assemblies[assembly].classes, person[0]))
      if (random.below(holders.length) === 0) return person
    }
    return undefined
  }

  /** Counts the direct members group by group, so that the cost does not depend on how many there are. */
  function pickDirect(): Person | undefined {
    const sitting = grouped(people(), ([group]) => group)
    const open = direct.classes.filter((group) => !isBarred(group))
    const places = open.map((group) => (sitting.get(group) ?? []).map(([, place]) => place))
    const free = new Weights(open.map((group, at) => classes[group].size - places[at].length))
    if (free.total === 0) return undefined
    const [at, offset] = free.locate(random.below(free.total))
    return [open[at], skipping(places[at], offset)]
  }

  for (const person of drawn) if (routesOf(person).length > 0) move(person, 1)
  for (const [source, { floor }] of sources.entries()) while (held[source] < floor && seatFrom(source));
  while (seated.size > filled) {
    const spare = people().filter((person) => routesOf(person).every((source) => held[source] > sources[source].floor))
    move(spare[random.below(spare.length)], -1)
  }
  const spent = new Set<number>()
  while (seated.size < filled && spent.size < sources.length) {
    const claims = new Weights(
      sources.map(({ quota }, source) => {
        const owed = Number((quota.numerator * BigInt(partsPerSeat)) / quota.denominator) - held[source] * partsPerSeat
        return spent.has(source) ? 0 : Math.max(1, owed)
      }),
    )
    const [source] = claims.locate(random.below(claims.total))
    if (!seatFrom(source)) spent.add(source)
  }
  return people()
}
