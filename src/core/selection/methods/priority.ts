import { say } from '../../../messages/message.js'
import type { Random } from '../../crypto/random.js'
import { Shuffle } from '../arithmetic/shuffle.js'
import { Weights } from '../arithmetic/weights.js'
import { type Federation, holdersOfClasses, inPersonOrder, type Person, type Seating } from '../census/federation.js'
import type { Obstacle, Ready } from './guarantees.js'

/**
 * Everyone stands in one random line, and each assembly seats the first of its own people. Whoever is among a parent's
 * first n is among the first n of every child that holds them, so inheritance needs only that the child seats n.
 */
export function preparePriority(part: Federation): Ready | Obstacle {
  for (const parent of part.assemblies) {
    for (const { assembly } of parent.children) {
      const child = part.assemblies[assembly]
      const needed = Math.min(parent.filled, child.population)
      if (child.filled < needed) {
        return {
          obstacle: say('childTooSmall', { child: child.id, seats: child.seats, parent: parent.id, needed }),
        }
      }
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
export function firstInLine(
  part: Federation,
  holders: readonly (readonly number[])[],
  wanted: readonly number[],
  random: Random,
): Seating {
  const seating: Person[][] = part.assemblies.map(() => [])
  const isOpen = (position: number): boolean => seating[position].length < wanted[position]
  // Closed assemblies are dropped from these lists as they are met, so a deep graph is not walked again and again.
  const candidates = [...holders]
  const openHolders = holders.map((positions) => positions.reduce((open, each) => open + (wanted[each] > 0 ? 1 : 0), 0))
  const waiting = new Weights(part.classes.map(({ size }, position) => (openHolders[position] > 0 ? size : 0)))
  const shuffles = new Map<number, Shuffle>()

  while (waiting.total > 0) {
    const [chosen, offset] = waiting.locate(random.below(waiting.total))
    const shuffle = shuffles.get(chosen) ?? new Shuffle(part.classes[chosen].size)
    shuffles.set(chosen, shuffle)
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
