import { invariant } from '../../../errors.js'
import type { Random } from '../../crypto/random.js'

/** Fisher-Yates over the numbers below `size`, storing only the places that it has touched. */
export class Shuffle {
  readonly #size: number
  readonly #moved = new Map<number, number>()
  #taken = 0

  constructor(size: number) {
    this.#size = size
  }

  get remaining(): number {
    return this.#size - this.#taken
  }

  /** Takes the number that is `offset` places past those already taken, and moves the first untaken one to its place. */
  takeAt(offset: number): number {
    const first = this.#taken++
    const chosen = this.#moved.get(first + offset) ?? first + offset
    this.#moved.set(first + offset, this.#moved.get(first) ?? first)
    return chosen
  }

  take(random: Random): number {
    return this.takeAt(random.below(this.remaining))
  }
}

/** The first `count` numbers of a shuffle of those below `size`. */
export function shuffledPrefix(size: number, count: number, random: Random): number[] {
  invariant(count <= size, 'a sample is no larger than what it is taken from')
  const shuffle = new Shuffle(size)
  const taken: number[] = []
  while (taken.length < count) taken.push(shuffle.take(random))
  return taken
}

/** A uniform subset, for when its order does not matter. Taking everything needs no random choice. */
export function sampleBelow(size: number, count: number, random: Random): number[] {
  return count === size ? Array.from({ length: size }, (_, index) => index) : shuffledPrefix(size, count, random)
}

export function sample<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  return sampleBelow(items.length, count, random).map((index) => items[index])
}
