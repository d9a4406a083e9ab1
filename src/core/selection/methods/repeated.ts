import { say } from '../../../messages/message.js'
import type { Random } from '../../crypto/random.js'
import { sampleBelow, shuffledPrefix } from '../arithmetic/shuffle.js'
import { ascending, type Federation, holdersOfClasses, type Person, type Seating } from '../census/federation.js'
import type { Obstacle, Ready } from './guarantees.js'
import { firstInLine } from './priority.js'

const maxAttempts = 1000
/** Attempts times seats times the part's size. */
const maxSteps = 50_000_000

/** For each assembly, how many of its seats go to each class. */
type Counts = Map<number, number>[]

/**
 * The paper's Algorithm 1, with the restart of its appendix A. The paper assumes populations larger than the seats;
 * here an assembly that is not larger sits whole and takes no part in the orders.
 */
export function prepareRepeated(part: Federation): Ready | Obstacle {
  const { assemblies, classes } = part
  const { seats, id } = assemblies[assemblies.length - 1]
  const other = assemblies.find((assembly) => assembly.seats !== seats)
  if (other !== undefined) {
    return {
      obstacle: say('seatsUnequal', { name: other.id, seats: other.seats, other: id, otherSeats: seats }),
    }
  }
  const drawn = assemblies.filter(({ population }) => population > seats)
  const orders = drawn.length > 0 ? seats : 0
  const size = assemblies.reduce((sum, assembly) => sum + 1 + assembly.classes.length, 0)
  if (orders * size > maxSteps) return { obstacle: say('tooManyToRepeat') }

  const attempts = orders === 0 ? 1 : Math.min(maxAttempts, Math.floor(maxSteps / (orders * size)))
  const mayRestart = drawn.some((assembly) => assembly.classes.some((held) => classes[held].size < seats))
  const holders = holdersOfClasses(part)
  return {
    guarantees: { chances: mayRestart ? 'approximate' : 'exact', floors: 'none' },
    draw(random) {
      const stream = random('orders')
      for (let attempt = 0; attempt < attempts; attempt++) {
        const counts = countFirsts(part, holders, orders, stream)
        if (counts !== undefined) return seatByClass(part, counts, random('members'))
      }
      // With many classes of one person a restart is all but certain, and a draw has to end.
      const filled = assemblies.map((assembly) => assembly.filled)
      return firstInLine(part, holders, filled, random('line'))
    },
  }
}

/** Lines 1 to 6: the class of each assembly's first person, in each order. Nothing if a class runs out. */
function countFirsts(
  part: Federation,
  holders: readonly number[][],
  orders: number,
  random: Random,
): Counts | undefined {
  const wanted = part.assemblies.map(({ population, seats }) => (population > seats ? 1 : 0))
  const counts: Counts = part.assemblies.map(() => new Map())
  for (let order = 0; order < orders; order++) {
    for (const [position, firsts] of firstInLine(part, holders, wanted, random).entries()) {
      for (const [held] of firsts) {
        const count = (counts[position].get(held) ?? 0) + 1
        if (count > part.classes[held].size) return undefined
        counts[position].set(held, count)
      }
    }
  }
  return counts
}

/** Lines 7 and 8: every assembly takes its people from the front of the class's one shuffle. */
function seatByClass(part: Federation, counts: Counts, random: Random): Seating {
  const longest = part.classes.map(() => 0)
  for (const row of counts) for (const [held, count] of row) longest[held] = Math.max(longest[held], count)
  const fronts = part.classes.map(({ size }, held) => shuffledPrefix(size, longest[held], random))
  return part.assemblies.map((assembly, position) =>
    assembly.classes.flatMap((held) => {
      const { size } = part.classes[held]
      const members =
        assembly.population <= assembly.seats
          ? sampleBelow(size, size, random)
          : fronts[held].slice(0, counts[position].get(held) ?? 0).sort(ascending)
      return members.map((member): Person => [held, member])
    }),
  )
}
