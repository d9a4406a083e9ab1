import { groupBy, type Lists } from '../../methods/lottery/layout.js'
import { emptyTable, flip, type Narrow, type NarrowTable } from '../space/narrow.js'
import type { Work } from '../space/work.js'

const maxRounds = 300
const growth = 1.2

/**
 * Lets every row pick its cheapest bits, then picks again one row at a time while the penalties on broken constraints
 * rise, until none is broken. Slower than the greedy pricer, and much better where constraints are dense.
 */
export class PenaltyPricer {
  readonly #narrow: Narrow
  readonly #work: Work
  /** For each bit, its places in `implies.items`, in the same order as `impliedBy`. */
  readonly #placesAbove: Lists
  readonly #implicationPenalty: Float64Array
  readonly #groupPenalty: Float64Array
  readonly #price: Float64Array
  readonly #unsettled: Uint8Array
  readonly #order: Int32Array

  constructor(narrow: Narrow, work: Work) {
    this.#narrow = narrow
    this.#work = work
    this.#placesAbove = groupBy(narrow.bits, narrow.implies.items)
    this.#implicationPenalty = new Float64Array(narrow.implies.items.length)
    this.#groupPenalty = new Float64Array(narrow.need.length)
    this.#price = new Float64Array(narrow.bits)
    this.#unsettled = new Uint8Array(narrow.rows)
    this.#order = Int32Array.from(narrow.picks.keys())
  }

  /** `pace` is the first penalty, as a part of the typical cost. A slow pace finds cheaper tables. */
  price(cost: Float64Array, pace: number): NarrowTable | undefined {
    const table = emptyTable(this.#narrow)
    let total = 0
    for (let bit = 0; bit < cost.length; bit++) total += Math.abs(cost[bit])
    const raise = pace * (total > 0 ? total / cost.length : 1)
    this.#implicationPenalty.fill(0)
    this.#groupPenalty.fill(0)
    this.#unsettled.fill(1)
    for (let round = 0; round < maxRounds; round++) {
      this.#work.shuffle(this.#order)
      for (const row of this.#order) {
        if (this.#unsettled[row] === 1) this.#pickRow(table, cost, row)
      }
      this.#unsettled.fill(0)
      if (!this.#raisePenalties(table, raise)) return table
    }
    return undefined
  }

  #pickRow(table: NarrowTable, cost: Float64Array, row: number): void {
    const { rowStart, picks, groupsOf, members } = this.#narrow
    const price = this.#price
    const first = rowStart[row]
    const end = rowStart[row + 1]
    for (let bit = first; bit < end; bit++) if (table.set[bit] === 1) flip(this.#narrow, table, bit)
    for (let bit = first; bit < end; bit++) price[bit] = cost[bit] + this.#penaltyOf(table, bit)
    for (let pick = 0; pick < picks[row]; pick++) {
      let best = first
      for (let bit = first + 1; bit < end; bit++) if (price[bit] < price[best]) best = bit
      flip(this.#narrow, table, best)
      price[best] = Infinity
      for (let index = groupsOf.start[best]; index < groupsOf.start[best + 1]; index++) {
        const group = groupsOf.items[index]
        if (table.slack[group] !== 0) continue
        // The group has just been satisfied, so its other members lose their discount.
        for (let place = members.start[group]; place < members.start[group + 1]; place++) {
          price[members.items[place]] += this.#groupPenalty[group]
        }
      }
    }
    this.#work.steps += (end - first) * (picks[row] + 20)
  }

  #penaltyOf({ set, slack }: NarrowTable, bit: number): number {
    const { implies, impliedBy, groupsOf, triggered } = this.#narrow
    let penalty = 0
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      penalty += (1 - set[implies.items[index]]) * this.#implicationPenalty[index]
    }
    for (let index = impliedBy.start[bit]; index < impliedBy.start[bit + 1]; index++) {
      penalty -= set[impliedBy.items[index]] * this.#implicationPenalty[this.#placesAbove.items[index]]
    }
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      if (slack[groupsOf.items[index]] < 0) penalty -= this.#groupPenalty[groupsOf.items[index]]
    }
    for (let index = triggered.start[bit]; index < triggered.start[bit + 1]; index++) {
      if (slack[triggered.items[index]] <= 0) penalty += this.#groupPenalty[triggered.items[index]]
    }
    return penalty
  }

  /** Raises the penalty of each broken constraint, and says whether there was any. */
  #raisePenalties({ set, slack }: NarrowTable, raise: number): boolean {
    const { bits, implies, rowOf, members, trigger } = this.#narrow
    const { random } = this.#work
    let broken = false
    for (let bit = 0; bit < bits; bit++) {
      if (set[bit] === 0) continue
      for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
        if (set[implies.items[index]] === 1) continue
        this.#implicationPenalty[index] = growth * this.#implicationPenalty[index] + raise * (0.5 + random())
        this.#unsettled[rowOf[bit]] = 1
        this.#unsettled[rowOf[implies.items[index]]] = 1
        broken = true
      }
    }
    for (let group = 0; group < slack.length; group++) {
      if (slack[group] >= 0) continue
      this.#groupPenalty[group] = growth * this.#groupPenalty[group] + raise * (0.5 + random())
      for (let place = members.start[group]; place < members.start[group + 1]; place++) {
        this.#unsettled[rowOf[members.items[place]]] = 1
      }
      if (trigger[group] >= 0) this.#unsettled[rowOf[trigger[group]]] = 1
      broken = true
    }
    this.#work.steps += bits + slack.length + 2 * implies.items.length
    return broken
  }
}
