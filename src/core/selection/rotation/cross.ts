// The rotation of assemblies whose children share nobody, with no search. See "Crossing" in protocol/rotation.md.

import type { Random, RandomSource } from '../../crypto/random.js'
import { Components } from '../arithmetic/components.js'
import { grouped, remembered } from '../arithmetic/lists.js'
import type { Person, Seating } from '../census/federation.js'
import { drawFromChildren } from '../methods/laminar.js'
import type { Renewal } from '../methods/lottery/layout.js'
import type { Piece } from './cells.js'

/** The people of both seatings, numbered from 0. An assembly's lists are in the order of people. */
interface Sides {
  readonly people: readonly Person[]
  readonly staying: readonly number[][]
  readonly leaving: readonly number[][]
  readonly joining: readonly number[][]
}

/**
 * Makes a whole fresh draw, and ties each leaver to a newcomer in every assembly. People who are tied make a bundle, and
 * any choice of bundles can take their fresh seats without harm to sizes, inheritance or floors. Each bundle does so with
 * just the chance that is to be renewed, so the mean is exact.
 */
export function cross(piece: Piece, renewal: Renewal, random: RandomSource): Seating {
  const fresh: Seating = []
  const { federation, closed } = piece
  for (const assembly of federation.assemblies) {
    fresh.push(drawFromChildren(federation, assembly, fresh, random(`rotation/fresh/${assembly.id}`)))
  }
  const open = fresh.map((people, position) => people.filter(([group]) => !closed[position].has(group)))
  const sides = compare(piece, open)
  const bundles = tie(piece, sides)
  const isRenewed = choose(bundles, sides, renewal, random(`rotation/turn/${piece.top}`))
  return sides.staying.map((staying, position) =>
    [
      ...staying,
      ...sides.leaving[position].filter((person) => !isRenewed(person)),
      ...sides.joining[position].filter(isRenewed),
    ].map((person) => sides.people[person]),
  )
}

function compare({ federation, groups, sitting }: Piece, fresh: Seating): Sides {
  const people: Person[] = []
  const first = federation.classes.map(({ size }, group) => {
    const start = people.length
    for (let place = 0; place < size && groups[group].sits.length > 0; place++) people.push([group, place])
    return start
  })
  const newcomers: (Map<number, number> | undefined)[] = new Array(groups.length)
  const numberOf = (person: Person): number => {
    const [group, place] = person
    if (groups[group].sits.length > 0) return first[group] + place
    newcomers[group] ??= new Map()
    const number = newcomers[group].get(place) ?? people.push(person) - 1
    newcomers[group].set(place, number)
    return number
  }
  const [staying, leaving, joining]: number[][][] = [[], [], []]
  for (const [position, seated] of sitting.entries()) {
    const drawn = new Set(fresh[position].map(numberOf))
    const [stay, leave]: number[][] = [[], []]
    for (const group of seated) {
      for (let person = first[group]; person < first[group] + federation.classes[group].size; person++) {
        if (drawn.delete(person)) stay.push(person)
        else leave.push(person)
      }
    }
    staying.push(stay)
    leaving.push(leave)
    joining.push([...drawn])
  }
  return { people, staying, leaving, joining }
}

/**
 * Makes the bundles from the top down, so that a tie made above also serves below. Ties within a source come first, to
 * keep its floor.
 */
function tie({ federation }: Piece, { people, leaving, joining }: Sides): Components {
  const { assemblies } = federation
  const bundles = new Components(people.length)
  const sourceOf = new Int32Array(federation.classes.length)
  for (let position = assemblies.length - 1; position >= 0; position--) {
    const { children, direct } = assemblies[position]
    const sources = [...children.map(({ assembly }) => assemblies[assembly].classes), direct.classes]
    for (const [source, classes] of sources.entries()) for (const group of classes) sourceOf[group] = source
    const [leavers, joiners] = [leaving, joining].map((side) => {
      const lists: number[][] = sources.map(() => [])
      for (const person of side[position]) lists[sourceOf[people[person][0]]].push(person)
      return lists
    })
    const left = leavers.map((list, source) => pairOff(bundles, list, joiners[source]))
    const [lastLeavers, lastJoiners] = [0, 1].map((side) => left.flatMap((lists) => lists[side]))
    pairOff(bundles, lastLeavers, lastJoiners)
  }
  return bundles
}

/** Ties leavers to joiners, and gives those left over. It avoids joining large bundles, since each changes all at once. */
function pairOff(bundles: Components, leavers: number[], joiners: number[]): [number[], number[]] {
  if (leavers.length === 0 || joiners.length === 0) return [leavers, joiners]
  const tied = joiners.filter((joiner) => bundles.sizeOf(joiner) > 1).reverse()
  const waiting = grouped(tied, (joiner) => bundles.leaderOf(joiner))
  const served = new Set<number>()
  const unserved = leavers.filter((leaver) => {
    const joiner = waiting.get(bundles.leaderOf(leaver))?.pop()
    if (joiner !== undefined) served.add(joiner)
    return joiner === undefined
  })
  const bySize = (first: number, second: number): number => bundles.sizeOf(first) - bundles.sizeOf(second)
  const largestFirst = unserved.sort((first, second) => bySize(second, first))
  const smallestFirst = joiners.filter((joiner) => !served.has(joiner)).sort(bySize)
  const pairs = Math.min(largestFirst.length, smallestFirst.length)
  for (let pair = 0; pair < pairs; pair++) bundles.join(largestFirst[pair], smallestFirst[pair])
  return [largestFirst.slice(pairs), smallestFirst.slice(pairs)]
}

/** Draws the bundles to renew. Each gets `fresh` of `whole` turns, where its assemblies change least. One turn is drawn. */
function choose(
  bundles: Components,
  { people, leaving, joining }: Sides,
  { fresh, whole }: Renewal,
  random: Random,
): (person: number) => boolean {
  /** For each bundle, by its leader, the assembly of each seat that it gives up or takes. */
  const changesOf = new Map<number, number[]>()
  for (let position = leaving.length - 1; position >= 0; position--) {
    for (const person of [...leaving[position], ...joining[position]]) {
      remembered(changesOf, bundles.leaderOf(person), () => []).push(position)
    }
  }

  const loads = new Int32Array(leaving.length * whole)
  const starts = new Uint8Array(people.length)
  const crowding = new Float64Array(whole)
  for (const [leader, positions] of [...changesOf].sort((first, second) => second[1].length - first[1].length)) {
    crowding.fill(0)
    for (const position of positions) {
      for (let turn = 0; turn < whole; turn++) crowding[turn] += loads[position * whole + turn]
    }
    let best = 0
    let least = 0
    let sum = 0
    for (let start = 1; start < whole; start++) {
      sum += crowding[(start + fresh - 1) % whole] - crowding[start - 1]
      if (sum < least) [best, least] = [start, sum]
    }
    starts[leader] = best
    for (const position of positions) {
      for (let turn = best; turn < best + fresh; turn++) loads[position * whole + (turn % whole)]++
    }
  }
  const drawn = random.below(whole)
  return (person) => (drawn - starts[bundles.leaderOf(person)] + whole) % whole < fresh
}
