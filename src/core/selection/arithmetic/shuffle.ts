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

/** Whole-number weights that can change, searched by running total (a Fenwick tree). */
export class Weights {
  readonly #sums: Float64Array
  #total = 0

  constructor(weights: readonly number[]) {
    // Doubles hold every safe integer exactly, and the census's whole population is one.
    const sums = new Float64Array(weights.length + 1)
    for (let node = 1; node < sums.length; node++) {
      sums[node] += weights[node - 1]
      this.#total += weights[node - 1]
      const above = node + (node & -node)
      if (above < sums.length) sums[above] += sums[node]
    }
    this.#sums = sums
  }

  get total(): number {
    return this.#total
  }

  subtract(index: number, amount: number): void {
    this.#total -= amount
    for (let node = index + 1; node < this.#sums.length; node += node & -node) this.#sums[node] -= amount
  }

  /** Lays the weights end to end, and says which one holds the point, and how far in. */
  locate(point: number): [index: number, offset: number] {
    let index = 0
    let offset = point
    for (let step = 1 << (31 - Math.clz32(this.#sums.length)); step > 0; step >>= 1) {
      if (index + step < this.#sums.length && this.#sums[index + step] <= offset) {
        index += step
        offset -= this.#sums[index]
      }
    }
    return [index, offset]
  }
}
