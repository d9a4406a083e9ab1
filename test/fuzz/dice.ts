// Seeded choices, and ways to spoil bytes and values.
import seedrandom from 'seedrandom'

const oddValues = [
  ...[null, true, 0, -1, 1.5, 2 ** 31, 2 ** 53, 1e308, [], {}, [[]], [null], { length: 1e9 }, { toString: 1 }],
  ...['', ' ', '\0', '\ud800', '__proto__', 'constructor', '<b>', '%', '\r\n', '\u202e', 'é'.repeat(3000)],
  ...['0'.repeat(32), '0'.repeat(64), 'f'.repeat(64), 'f'.repeat(128), ['f'.repeat(64)], JSON.parse('{"__proto__":1}')],
]

export class Dice {
  constructor(seed) {
    this.next = seedrandom(seed)
  }

  below(bound) {
    return Math.floor(this.next() * bound)
  }

  pick(choices) {
    return choices[this.below(choices.length)]
  }

  bytes(length = this.below(this.pick([4, 40, 4000]))) {
    return Buffer.from(Array.from({ length }, () => this.below(256)))
  }

  /** With up to three places cut, replaced or added to. */
  spoil(original) {
    let bytes = Buffer.from(original)
    for (let edits = this.below(4); edits > 0; edits--) {
      const at = this.below(bytes.length + 1)
      const added = this.pick([this.bytes(this.below(3)), this.bytes(1), Buffer.from(this.pick([...'%\0\r\n"[{:/9']))])
      bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + this.pick([0, 1, 1, 3, 9999]))])
    }
    return bytes
  }

  odd() {
    return this.pick(oddValues)
  }

  /** With one member, at any depth, dropped or given an odd value. */
  twist(value) {
    const keys = value && typeof value === 'object' ? Object.keys(value) : []
    if (keys.length === 0 || this.below(12) === 0) return this.odd()
    const key = this.pick(keys)
    const copy = Array.isArray(value) ? [...value] : { ...value }
    if (this.below(8) === 0) delete copy[key]
    else copy[key] = this.twist(value[key])
    return copy
  }
}
