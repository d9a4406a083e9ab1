import seedrandom from 'seedrandom'

/** The only source of chance in a simulation. */
export class Dice {
  #next

  constructor(seed) {
    this.#next = seedrandom.alea(String(seed))
  }

  chance(probability) {
    return this.#next() < probability
  }

  between(least, most) {
    return least + Math.floor(this.#next() * (most - least + 1))
  }

  pick(items) {
    return items[this.between(0, items.length - 1)]
  }

  some(items, probability = 0.5) {
    return items.filter(() => this.chance(probability))
  }

  shuffled(items) {
    const rest = [...items]
    return items.map(() => rest.splice(this.between(0, rest.length - 1), 1)[0])
  }

  bytes() {
    return Uint8Array.from({ length: 32 }, () => this.between(0, 255))
  }
}
