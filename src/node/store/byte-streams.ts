// Files that are too large to hold whole.

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

const newline = 0x0a

/** Cuts pieces of any size into those that a format needs. */
export class Reader {
  readonly #source: AsyncGenerator<Uint8Array>
  #rest: Uint8Array = new Uint8Array()

  constructor(pieces: Pieces) {
    this.#source = (async function* () {
      yield* pieces
    })()
  }

  /** Reads `count` bytes, or fewer at the end. */
  take(count: number): Promise<Uint8Array> {
    return this.#read(count, () => -1)
  }

  /** Reads a line with its newline, unless the end or the limit comes first. */
  line(most = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
    return this.#read(most, (piece) => piece.indexOf(newline))
  }

  async #read(most: number, endIn: (piece: Uint8Array) => number): Promise<Uint8Array> {
    const parts: Uint8Array[] = []
    let length = 0
    for (let end = -1; end === -1 && length < most; ) {
      if (this.#rest.length === 0) {
        const { done, value } = await this.#source.next()
        if (done) break
        this.#rest = value
      }
      const within = this.#rest.subarray(0, most - length)
      end = endIn(within)
      const part = end === -1 ? within : within.subarray(0, end + 1)
      this.#rest = this.#rest.subarray(part.length)
      parts.push(part)
      length += part.length
    }
    return joinBytes(parts)
  }
}

/** Like `concatBytes`, for more parts than a call can take as arguments. */
export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of parts) {
    bytes.set(part, offset)
    offset += part.length
  }
  return bytes
}
