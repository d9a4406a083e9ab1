// Rounds a table of means by coins, and then mends one broken rule at a time.

import type { Work } from './space/work.js'

/** The sum of the cells in `plus`, less that of the cells in `minus`, must stay in a range. */
export interface Rule {
  readonly plus: readonly number[]
  readonly minus?: readonly number[]
  readonly least: number
  readonly most: number
}

/** Every true fraction of a seat is far larger than this, and every rounding error far smaller. */
const tiny = 1e-11

export const down = (mean: number): number => Math.floor(mean + tiny)
export const up = (mean: number): number => Math.ceil(mean - tiny)

/** Close to the logarithm. `Math.log` may differ between browsers, and a square root does not. */
function nearLog(value: number): number {
  const root = Math.sqrt(Math.sqrt(Math.sqrt(value)))
  return 4 * (root - 1 / root)
}

/** A cell that has just moved stays for this many steps, so that the walk does not undo its last move. */
const restSteps = 4

/** Finds tables in which every cell is its mean rounded down or up. A bit is a cell whose mean is not whole. */
export class Walk {
  /** For each bit: its cell, and how often it must be rounded up. */
  readonly cells: number[]
  readonly chances: Float64Array
  readonly #work: Work
  /** For each rule its bits, and for each bit its rules, as pairs of an index and a sign. */
  readonly #bitsOf: number[][] = []
  readonly #rulesOf: number[][]
  readonly #least: number[] = []
  readonly #most: number[] = []

  constructor(means: readonly number[], rules: readonly Rule[], work: Work) {
    this.#work = work
    this.cells = [...means.keys()].filter((cell) => down(means[cell]) < up(means[cell]))
    this.chances = Float64Array.from(this.cells, (cell) => means[cell] - down(means[cell]))
    this.#rulesOf = this.cells.map(() => [])
    const bitOf = new Map(this.cells.map((cell, bit) => [cell, bit]))
    for (const { plus, minus = [], least, most } of rules) {
      const terms = [...plus.map((cell) => [cell, 1]), ...minus.map((cell) => [cell, -1])]
      const base = terms.reduce((sum, [cell, sign]) => sum + sign * down(means[cell]), 0)
      const mean = terms.reduce((sum, [cell, sign]) => sum + sign * means[cell], 0)
      const bits = terms.flatMap(([cell, sign]) => (bitOf.has(cell) ? [[bitOf.get(cell) as number, sign]] : []))
      for (const [bit, sign] of bits) this.#rulesOf[bit].push(this.#bitsOf.length, sign)
      this.#bitsOf.push(bits.flat())
      // A bound that the mean touches must be met in every table.
      this.#least.push((mean > most - tiny ? most : least) - base)
      this.#most.push((mean < least + tiny ? least : most) - base)
    }
  }

  /** Which bits are rounded up, or nothing if the walk gets nowhere. `lean` tilts each bit's odds. */
  find(lean: Float64Array): Uint8Array | undefined {
    const [work, bitsOf, rulesOf] = [this.#work, this.#bitsOf, this.#rulesOf]
    const wishes = this.chances.map((chance, bit) => {
      const coin = work.random()
      return nearLog((chance * coin + tiny) / ((1 - chance) * (1 - coin))) + lean[bit]
    })
    const set = Uint8Array.from(wishes, (wish) => Number(wish > 0))
    const sums = new Int32Array(bitsOf.length)
    for (const [bit, rules] of rulesOf.entries()) {
      for (let at = 0; at < rules.length && set[bit] === 1; at += 2) sums[rules[at]] += rules[at + 1]
    }
    const broken = [...sums.keys()].filter((rule) => this.#miss(rule, sums[rule]) > 0)
    // A rule weighs more each time that it has to be mended.
    const weights = new Float64Array(sums.length).fill(2)
    const moved = new Int32Array(set.length).fill(-restSteps)
    work.steps += 40 * (set.length + sums.length)

    for (let step = 0; step < 10 * set.length + 300; ) {
      if (broken.length === 0) return set
      const pick = work.below(broken.length)
      const rule = broken[pick]
      if (this.#miss(rule, sums[rule]) === 0) {
        broken[pick] = broken[broken.length - 1]
        broken.pop()
        continue
      }
      step++
      weights[rule]++
      const rise = sums[rule] < this.#least[rule] ? 1 : -1
      let [best, lowest] = [-1, Infinity]
      for (let at = 0, bits = bitsOf[rule]; at < bits.length; at += 2) {
        const bit = bits[at]
        const way = 1 - 2 * set[bit]
        if (way !== rise * bits[at + 1]) continue
        const cost =
          this.#harm(bit, way, sums, weights) - way * wishes[bit] + (step - moved[bit] < restSteps ? 1000 : 0)
        if (cost >= lowest) continue
        best = bit
        lowest = cost
      }
      if (best < 0) return undefined
      const way = 1 - 2 * set[best]
      set[best] += way
      moved[best] = step
      for (let at = 0, rules = rulesOf[best]; at < rules.length; at += 2) {
        const wasKept = this.#miss(rules[at], sums[rules[at]]) === 0
        sums[rules[at]] += way * rules[at + 1]
        if (wasKept && this.#miss(rules[at], sums[rules[at]]) > 0) broken.push(rules[at])
      }
    }
    return undefined
  }

  #miss(rule: number, sum: number): number {
    if (sum < this.#least[rule]) return this.#least[rule] - sum
    return sum > this.#most[rule] ? sum - this.#most[rule] : 0
  }

  /** How much further a move of one bit would take the table from its rules. */
  #harm(bit: number, way: number, sums: Int32Array, weights: Float64Array): number {
    const rules = this.#rulesOf[bit]
    let harm = 0
    for (let at = 0; at < rules.length; at += 2) {
      const rule = rules[at]
      harm += weights[rule] * (this.#miss(rule, sums[rule] + way * rules[at + 1]) - this.#miss(rule, sums[rule]))
    }
    this.#work.steps += 4 * rules.length
    return harm
  }
}
