// From a checked plan and a seed to the next seats. See "Drawing" in protocol/rotation.md.
import type { Random, RandomSource } from '../../crypto/random.js'
import { shuffledPrefix } from '../arithmetic/shuffle.js'
import { inPersonOrder, type Person, type Seating } from '../census/federation.js'
import { drawPlaces } from '../methods/lottery/tables.js'
import { type Group, isRegular, type Piece } from './cells.js'
import { cross } from './cross.js'
import { mend } from './mend.js'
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
  const seatsOf: (Map<number, number[]> | undefined)[] = new Array(groups.length)
  for (const [position, seated] of places.entries()) {
    for (const [group, place] of seated) {
      seatsOf[group] ??= new Map()
      const seats = seatsOf[group].get(place)
      if (seats) seats.push(position)
      else seatsOf[group].set(place, [position])
    }
  }
  const seating: Person[][] = places.map(() => [])
  for (const [at, group] of groups.entries()) {
    const taken = [...(seatsOf[at] ?? [])].sort(
      (first, second) => second[1].length - first[1].length || first[0] - second[0],
    )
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
  if (isRest) return shuffledPrefix(size, count, random).map((offset) => skipping(members, offset))
  const sinceOf = (at: number): number => (sits.length === 0 ? 0 : members[at].since)
  const isEven = members.every((_, at) => sinceOf(at) === sinceOf(0))
  return shuffledPrefix(size, isEven ? count : size, random)
    .sort((first, second) => sinceOf(second) - sinceOf(first))
    .map((at) => members[at].index)
}

/** The index at `offset` among those that the members do not have. */
function skipping(members: Group['members'], offset: number): number {
  let [low, high] = [0, members.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (members[middle].index - middle <= offset) low = middle + 1
    else high = middle
  }
  return offset + low
}
