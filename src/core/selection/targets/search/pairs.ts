import type { Work } from '../../search/space/work.js'

/** Where many pairs have one sum, any few of them will do. */
const longestChain = 20

/** Every pair of some keys, looked up by their sum modulo 2^32. */
export class PairSums {
  readonly #keys: Int32Array
  readonly #heads: Int32Array
  readonly #next: Int32Array

  constructor(keys: Int32Array, work: Work) {
    const count = keys.length
    const heads = new Int32Array(1 << (32 - Math.clz32(count * count))).fill(-1)
    const next = new Int32Array(count * count)
    for (let first = count - 1; first >= 0; first--) {
      for (let second = count - 1; second > first; second--) {
        const slot = (keys[first] + keys[second]) & (heads.length - 1)
        next[first * count + second] = heads[slot]
        heads[slot] = first * count + second
      }
    }
    this.#keys = keys
    this.#heads = heads
    this.#next = next
    work.steps += 5 * count * count
  }

  /** Visits the positions of pairs with this sum, the earliest first. */
  each(sum: number, visit: (first: number, second: number) => void): void {
    const keys = this.#keys
    let pair = this.#heads[sum & (this.#heads.length - 1)]
    for (let left = longestChain; pair >= 0 && left > 0; left--, pair = this.#next[pair]) {
      const second = pair % keys.length
      const first = (pair - second) / keys.length
      if (((keys[first] + keys[second] - sum) | 0) === 0) visit(first, second)
    }
  }
}
