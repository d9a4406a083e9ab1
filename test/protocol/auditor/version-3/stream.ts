// selection.md, "The random stream".
import { range } from './collections.js'
import { bytes, sha256 } from './hashes.js'

/** A shuffle of 0 to size - 1. It stores only the entries that have moved. */
export class Shuffle {
  constructor(size) {
    this.left = size
    this.taken = 0
    this.moved = new Map()
  }

  take(offset) {
    const position = this.taken + offset
    const entry = this.moved.get(position) ?? position
    this.moved.set(position, this.moved.get(this.taken) ?? this.taken)
    this.taken += 1
    this.left -= 1
    return entry
  }
}

export class Stream {
  /** The seed is in hex. */
  constructor(seed, label) {
    this.key = sha256('federated-assemblies/random/v1', sha256(bytes(seed)), label)
    this.blocks = 0n
    this.unread = []
  }

  nextByte() {
    if (this.unread.length === 0) {
      const counter = Buffer.alloc(8)
      counter.writeBigUInt64BE(this.blocks++)
      this.unread = [...sha256(this.key, counter)]
    }
    return this.unread.shift()
  }

  belowBig(bound) {
    if (bound < 1n) throw new RangeError('There is nothing to draw from')
    if (bound === 1n) return 0n
    const bits = (bound - 1n).toString(2).length
    for (;;) {
      let value = 0n
      for (let read = 0; read < bits; read += 8) value = value * 256n + BigInt(this.nextByte())
      value = BigInt.asUintN(bits, value)
      if (value < bound) return value
    }
  }

  below(bound) {
    return Number(this.belowBig(BigInt(bound)))
  }

  coin(chance) {
    return this.belowBig(chance.bottom) < chance.top
  }

  prefix(size, length) {
    const shuffle = new Shuffle(size)
    return range(length).map(() => shuffle.take(this.below(shuffle.left)))
  }

  /** The list needs only `length` and `at`. */
  sample(list, length) {
    const positions = length === list.length ? range(length) : this.prefix(list.length, length)
    return positions.map((position) => list.at(position))
  }

  /** Picks an index by weight. `offset` is how far into that weight the number fell. */
  weighted(weights) {
    let offset = this.below(weights.reduce((a, b) => a + b, 0))
    let index = 0
    while (offset >= weights[index]) offset -= weights[index++]
    return { index, offset }
  }
}
