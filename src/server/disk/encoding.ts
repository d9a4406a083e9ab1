// The numbers, checksums and file names of LevelDB.

import crc32c from 'crc-32/crc32c.js'

/** Continues from `before`, the checksum of all earlier bytes. */
export function checksum(bytes: Uint8Array, before = 0): number {
  return crc32c.buf(bytes, before)
}

/** LevelDB stores a checksum rotated and offset. */
export function isStoredAt(file: Buffer, offset: number, sum: number): boolean {
  return offset + 4 <= file.length && file.readUInt32LE(offset) === (((sum >>> 15) | (sum << 17)) + 0xa282ead8) >>> 0
}

/** One version of one key. It has no value where the key was deleted. */
export interface Version {
  key: string
  sequence: number
  value?: Buffer
}

/** Reads LevelDB's fields in order, and throws at the end of the bytes. */
export class Fields {
  readonly #bytes: Buffer
  #offset = 0

  constructor(bytes: Buffer) {
    this.#bytes = bytes
  }

  get hasMore(): boolean {
    return this.#offset < this.#bytes.length
  }

  bytes(length: number): Buffer {
    if (this.#offset + length > this.#bytes.length) throw new RangeError('a field runs past the end')
    this.#offset += length
    return this.#bytes.subarray(this.#offset - length, this.#offset)
  }

  /** Seven bits a byte, the lowest first. */
  number(): number {
    let value = 0
    for (let scale = 1; ; scale *= 128) {
      const byte = this.#bytes.readUInt8(this.#offset++)
      value += (byte & 0x7f) * scale
      if (byte < 0x80) return value
    }
  }

  counted(): Buffer {
    return this.bytes(this.number())
  }
}

export function numbersOf(names: string[], ending: 'log' | 'ldb'): number[] {
  const numbers = names.flatMap((name) => new RegExp(`^(\\d+)\\.${ending}$`).exec(name)?.[1] ?? [])
  return numbers.map(Number).sort((first, second) => first - second)
}

export function nameOf(number: number, ending: 'log' | 'ldb'): string {
  return `${String(number).padStart(6, '0')}.${ending}`
}

/** Where a repaired store waits for the damaged one to be moved away. */
export function successorOf(folder: string): string {
  return `${folder}-finished`
}
