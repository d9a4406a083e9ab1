// The two methods that put people in a random line: `priority` with one line, and `repeated` with one for each seat.

import { say } from '../../../messages/message.js'
import type { Random } from '../../crypto/random.js'
import { range, remembered, sum } from '../arithmetic/lists.js'
import { Shuffle, Weights } from '../arithmetic/shuffle.js'
import { type Federation, inPersonOrder, type Person, type Seating } from '../census/federation.js'
import type { Obstacle, Ready } from '../census/guarantees.js'
import { fillPlaces } from './lottery/tables.js'

/**
 * Everyone stands in one random line, and each assembly seats the first of its own people. Whoever is among a parent's
 * first n is among the first n of every child that holds them, so inheritance needs only that the child seats n.
 */
export function preparePriority(part: Federation): Ready | Obstacle {
  for (const parent of part.assemblies) {
    for (const { assembly } of parent.children) {
      const child = part.assemblies[assembly]
      const needed = Math.min(parent.filled, child.population)
      if (child.filled >= needed) continue
      return { obstacle: say('childTooSmall', { child: child.id, seats: child.seats, parent: parent.id, needed }) }
    }
  }
  const holders = holdersOfClasses(part)
  const filled = part.assemblies.map((assembly) => assembly.filled)
  return {
    guarantees: { chances: 'exact', floors: 'none' },
    draw: (random) => firstInLine(part, holders, filled, random('line')),
  }
}

/** Seats the first `wanted[v]` people of each assembly. The line is drawn only until every assembly is full. */
function firstInLine(
  part: Federation,
  holders: readonly (readonly number[])[],
  wanted: readonly number[],
  random: Random,
): Seating {
  const seating: Person[][] = part.assemblies.map(() => [])
  const isOpen = (position: number): boolean => seating[position].length < wanted[position]
  // Closed assemblies are dropped from these lists as they are met, so a deep graph is not walked again and again.
  const candidates = [...holders]
  const openHolders = holders.map((positions) => positions.filter(isOpen).length)
  const waiting = new Weights(part.classes.map(({ size }, position) => (openHolders[position] > 0 ? size : 0)))
  const shuffles = new Map<number, Shuffle>()

  while (waiting.total > 0) {
    const [chosen, offset] = waiting.locate(random.below(waiting.total))
    const shuffle = remembered(shuffles, chosen, () => new Shuffle(part.classes[chosen].size))
    const person: Person = [chosen, shuffle.takeAt(offset)]
    waiting.subtract(chosen, 1)
    candidates[chosen] = candidates[chosen].filter(isOpen)
    for (const position of candidates[chosen]) {
      seating[position].push(person)
      if (isOpen(position)) continue
      for (const held of part.assemblies[position].classes) {
        if (--openHolders[held] === 0) waiting.subtract(held, shuffles.get(held)?.remaining ?? part.classes[held].size)
      }
    }
  }
  return seating.map(inPersonOrder)
}

/** For each class, the positions of the assemblies whose population includes it, ascending. */
function holdersOfClasses(federation: Federation): number[][] {
  const holders: number[][] = federation.classes.map(() => [])
  for (const [position, assembly] of federation.assemblies.entries()) {
    for (const held of assembly.classes) holders[held].push(position)
  }
  return holders
}

const maxAttempts = 1000
/** Attempts times seats times the part's size. */
const maxSteps = 50_000_000

/**
 * The paper's Algorithm 1, with the restart of its appendix A. The paper assumes populations larger than the seats;
 * here an assembly that is not larger sits whole and takes no part in the orders.
 */
export function prepareRepeated(part: Federation): Ready | Obstacle {
  const { assemblies, classes } = part
  const { seats, id } = assemblies[assemblies.length - 1]
  const other = assemblies.find((assembly) => assembly.seats !== seats)
  if (other)
    return { obstacle: say('seatsUnequal', { name: other.id, seats: other.seats, other: id, otherSeats: seats }) }
  const drawn = assemblies.filter(({ population }) => population > seats)
  const orders = drawn.length > 0 ? seats : 0
  const size = sum(assemblies, (assembly) => 1 + assembly.classes.length)
  if (orders * size > maxSteps) return { obstacle: say('tooManyToRepeat') }

  const attempts = orders === 0 ? 1 : Math.min(maxAttempts, Math.floor(maxSteps / (orders * size)))
  const mayRestart = drawn.some((assembly) => assembly.classes.some((held) => classes[held].size < seats))
  const holders = holdersOfClasses(part)
  const everyoneIn = (held: number) => range(0, classes[held].size).map((member): Person => [held, member])
  return {
    guarantees: { chances: mayRestart ? 'approximate' : 'exact', floors: 'none' },
    draw(random) {
      const stream = random('orders')
      for (let attempt = 0; attempt < attempts; attempt++) {
        const places = placesOfFirsts(part, holders, orders, stream)
        if (places === undefined) continue
        // Lines 7 and 8: every assembly takes its people from the front of the class's one shuffle.
        return fillPlaces(part, places, random('members')).map((people, position) =>
          assemblies[position].population > seats ? people : assemblies[position].classes.flatMap(everyoneIn),
        )
      }
      // With many classes of one person a restart is all but certain, and a draw has to end.
      const filled = assemblies.map((assembly) => assembly.filled)
      return firstInLine(part, holders, filled, random('line'))
    },
  }
}

/** Lines 1 to 6: in each order, an assembly gets one more place in its first person's class. Nothing if a class runs out. */
function placesOfFirsts(part: Federation, holders: number[][], orders: number, random: Random): Seating | undefined {
  const wanted = part.assemblies.map(({ population, seats }) => (population > seats ? 1 : 0))
  const counts = part.assemblies.map(() => new Map<number, number>())
  const places: Person[][] = part.assemblies.map(() => [])
  for (let order = 0; order < orders; order++) {
    for (const [position, firsts] of firstInLine(part, holders, wanted, random).entries()) {
      for (const [held] of firsts) {
        const place = counts[position].get(held) ?? 0
        if (place === part.classes[held].size) return undefined
        counts[position].set(held, place + 1)
        places[position].push([held, place])
      }
    }
  }
  return places
}
