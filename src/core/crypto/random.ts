import { sha256 } from '@noble/hashes/sha2.js'
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { invariant } from '../../errors.js'

/** Uniform integers from 0 up to, but not including, a bound. */
export interface Random {
  below(bound: number): number
  belowBig(bound: bigint): bigint
}

/** Opens the stream for one purpose. A stream always starts from its beginning, so a draw opens each label once. */
export type RandomSource = (label: string) => Random

const domain = utf8ToBytes('federated-assemblies/random/v1')
const blockBytes = 32

/** The streams of one seed, as in protocol/selection.md, "The random stream". */
export function randomSource(seed: Uint8Array): RandomSource {
  // The seed is hashed to a fixed length, so that no seed and label can be read as another seed and label.
  const prefix = concatBytes(domain, sha256(seed))
  return (label) => new CounterStream(prefix, label)
}

class CounterStream implements Random {
  readonly #prefix: Uint8Array
  readonly #label: string
  /** The stream's key and then its counter. Made on first use, since many streams of a draw are never read. */
  #input: Uint8Array | undefined
  #block: Uint8Array | undefined
  #used = blockBytes

  constructor(prefix: Uint8Array, label: string) {
    this.#prefix = prefix
    this.#label = label
  }

  below(bound: number): number {
    invariant(Number.isSafeInteger(bound) && bound >= 1, 'a bound is a positive whole number')
    if (bound > 2 ** 32) return Number(this.belowBig(BigInt(bound)))
    if (bound === 1) return 0
    const bits = 32 - Math.clz32(bound - 1)
    const bytes = (bits + 7) >> 3
    // Each try succeeds more than half the time.
    for (;;) {
      let value = this.#byte() & (0xff >> (8 * bytes - bits))
      for (let read = 1; read < bytes; read++) value = value * 256 + this.#byte()
      if (value < bound) return value
    }
  }

  belowBig(bound: bigint): bigint {
    invariant(bound >= 1n, 'a bound is a positive whole number')
    if (bound <= 2n ** 32n) return BigInt(this.below(Number(bound)))
    const bits = (bound - 1n).toString(2).length
    const bytes = (bits + 7) >> 3
    for (;;) {
      let value = BigInt(this.#byte() & (0xff >> (8 * bytes - bits)))
      for (let read = 1; read < bytes; read++) value = (value << 8n) | BigInt(this.#byte())
      if (value < bound) return value
    }
  }

  #byte(): number {
    if (this.#block === undefined || this.#used === blockBytes) {
      this.#input ??= concatBytes(sha256(concatBytes(this.#prefix, utf8ToBytes(this.#label))), new Uint8Array(8))
      this.#block = sha256(this.#input)
      this.#used = 0
      for (let place = this.#input.length - 1; place >= blockBytes; place--) {
        this.#input[place]++
        if (this.#input[place] !== 0) break
      }
    }
    return this.#block[this.#used++]
  }
}
