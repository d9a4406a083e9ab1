// SHA-256 for the short messages that are hashed once for each person. They run a million times over, so on Node.js each
// is gathered in reused memory and hashed in one call.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, type CHash } from '@noble/hashes/utils.js'
import { native } from './native.js'

const encoder = new TextEncoder()

/** Has the form of a hash of @noble/hashes, so that its HMAC can be built on this one. */
export class ShortHash {
  readonly blockLen = sha256.blockLen
  readonly outputLen = sha256.outputLen
  #bytes = new Uint8Array(256)
  #length = 0
  /** Making a view costs a good part of what the hash does, so there is one for each length that has been met. */
  #views: Uint8Array[] = []

  reset(): this {
    this.#length = 0
    return this
  }

  update(data: Uint8Array): this {
    this.#makeRoom(data.length)
    this.#bytes.set(data, this.#length)
    this.#length += data.length
    return this
  }

  hex(): string {
    return native ? native.hash('sha256', this.#message(), 'hex') : bytesToHex(sha256(this.#message()))
  }

  digestInto(out: Uint8Array): void {
    if (!native) {
      out.set(sha256(this.#message()))
      return
    }
    // Node.js takes twice as long to give a buffer as a text with one character for each byte.
    const digest = native.hash('sha256', this.#message(), 'binary')
    for (let at = 0; at < digest.length; at++) out[at] = digest.charCodeAt(at)
  }

  _cloneInto(to = new ShortHash()): ShortHash {
    return to.reset().update(this.#message())
  }

  destroy(): void {
    this.reset()
  }

  #message(): Uint8Array {
    this.#views[this.#length] ??= this.#bytes.subarray(0, this.#length)
    return this.#views[this.#length]
  }

  #makeRoom(more: number): void {
    if (this.#length + more <= this.#bytes.length) return
    const larger = new Uint8Array(2 * (this.#length + more))
    larger.set(this.#bytes)
    this.#bytes = larger
    this.#views = []
  }
}

let scratch = new Uint8Array(256)
let scratchViews: Uint8Array[] = []

/** What it gives is overwritten by its next call. */
export function scratchUtf8(text: string): Uint8Array {
  if (scratch.length < 3 * text.length) [scratch, scratchViews] = [new Uint8Array(3 * text.length), []]
  const { written } = encoder.encodeInto(text, scratch)
  scratchViews[written] ??= scratch.subarray(0, written)
  return scratchViews[written]
}

/** In a browser the library's own is better, since it hashes an HMAC's key only once. */
export const shortSha256: CHash = native
  ? Object.assign((data: Uint8Array) => sha256(data), sha256, { create: () => new ShortHash() as never })
  : sha256
