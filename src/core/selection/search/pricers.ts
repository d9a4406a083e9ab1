// Two heuristics for a cheap narrow table, given what setting each bit costs. Either may find nothing.

import { groupBy } from '../methods/lottery/layout.js'
import { emptyTable, flip, type Narrow, type NarrowTable } from './narrow.js'
import type { Work } from './work.js'

/**
 * Builds a table from the top down: floors first, then the cheapest bits, each forced into the rows below and priced with
 * what it costs them above their going rate. It never backtracks, so it is fast.
 */
export function greedyPricer(narrow: Narrow, work: Work): (cost: Float64Array) => NarrowTable | undefined {
  const { bits, rows, rowStart, rowOf, picks, chance, implies, groupsOf } = narrow
  /** Smallest chance first, which is the direction of every implication. */
  const order = [...chance.keys()].sort((first, second) => chance[first] - chance[second])
  const goingRate = new Float64Array(rows)
  const price = new Float64Array(bits)
  const free = new Int32Array(rows)

  /** Somewhere between the dearest bit that a row would pick by itself and the next, and now and then beyond. */
  function setGoingRates(cost: Float64Array): void {
    price.set(cost)
    for (let row = 0; row < rows; row++) {
      const sorted = price.subarray(rowStart[row], rowStart[row + 1]).sort()
      const last = sorted[picks[row] - 1]
      goingRate[row] = last + (sorted[picks[row]] - last) * (2 * work.random() - 1)
    }
  }

  function priceOf({ set }: NarrowTable, cost: Float64Array, bit: number): number {
    if (set[bit] === 1) return Infinity
    let total = cost[bit]
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      const forced = implies.items[index]
      if (set[forced] === 0) total += Math.max(0, cost[forced] - goingRate[rowOf[forced]])
    }
    return total
  }

  /** The cheapest among the bits that help the most floors. */
  function cheapest({ slack }: NarrowTable, row: number): number {
    let best = -1
    let mostHelped = -1
    for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) {
      if (price[bit] === Infinity) continue
      let helped = 0
      for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
        if (slack[groupsOf.items[index]] < 0) helped++
      }
      if (helped > mostHelped || (helped === mostHelped && price[bit] < price[best])) {
        best = bit
        mostHelped = helped
      }
    }
    work.steps += 3 * (rowStart[row + 1] - rowStart[row])
    return best
  }

  /** Sets a bit and those that it forces, unless one of their rows is full. */
  function take(table: NarrowTable, bit: number): void {
    price[bit] = Infinity
    const taken = [bit]
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      if (table.set[implies.items[index]] === 0) taken.push(implies.items[index])
    }
    if (taken.some((each) => free[rowOf[each]] === 0)) return
    for (const each of taken) {
      flip(narrow, table, each)
      free[rowOf[each]]--
      price[each] = Infinity
    }
  }

  return (cost) => {
    const table = emptyTable(narrow)
    setGoingRates(cost)
    free.set(picks)
    work.steps += 20 * bits + implies.items.length
    for (const row of order) {
      for (let bit = rowStart[row]; bit < rowStart[row + 1]; bit++) price[bit] = priceOf(table, cost, bit)
      while (free[row] > 0) {
        const bit = cheapest(table, row)
        if (bit < 0) return undefined
        take(table, bit)
      }
    }
    return table.slack.every((slack) => slack >= 0) ? table : undefined
  }
}

const maxRounds = 300
const growth = 1.2

/**
 * Lets every row pick its cheapest bits, then picks again one row at a time while the penalties on broken constraints
 * rise, until none is broken. Slower than the greedy pricer, and much better where constraints are dense. `pace` is the
 * first penalty, as a part of the typical cost. A slow pace finds cheaper tables.
 */
export function penaltyPricer(
  narrow: Narrow,
  work: Work,
): (cost: Float64Array, pace: number) => NarrowTable | undefined {
  const { bits, rows, rowStart, rowOf, picks, implies, impliedBy, members, trigger, groupsOf, triggered } = narrow
  /** For each bit, its places in `implies.items`, in the same order as `impliedBy`. */
  const placesAbove = groupBy(bits, implies.items).items
  const implicationPenalty = new Float64Array(implies.items.length)
  const groupPenalty = new Float64Array(trigger.length)
  const price = new Float64Array(bits)
  const unsettled = new Uint8Array(rows)
  const order = Int32Array.from(picks.keys())

  function pickRow(table: NarrowTable, cost: Float64Array, row: number): void {
    const first = rowStart[row]
    const end = rowStart[row + 1]
    for (let bit = first; bit < end; bit++) if (table.set[bit] === 1) flip(narrow, table, bit)
    for (let bit = first; bit < end; bit++) price[bit] = cost[bit] + penaltyOf(table, bit)
    for (let pick = 0; pick < picks[row]; pick++) {
      let best = first
      for (let bit = first + 1; bit < end; bit++) if (price[bit] < price[best]) best = bit
      flip(narrow, table, best)
      price[best] = Infinity
      for (let index = groupsOf.start[best]; index < groupsOf.start[best + 1]; index++) {
        const group = groupsOf.items[index]
        if (table.slack[group] !== 0) continue
        // The group has just been satisfied, so its other members lose their discount.
        for (let place = members.start[group]; place < members.start[group + 1]; place++) {
          price[members.items[place]] += groupPenalty[group]
        }
      }
    }
    work.steps += (end - first) * (picks[row] + 20)
  }

  function penaltyOf({ set, slack }: NarrowTable, bit: number): number {
    let penalty = 0
    for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
      penalty += (1 - set[implies.items[index]]) * implicationPenalty[index]
    }
    for (let index = impliedBy.start[bit]; index < impliedBy.start[bit + 1]; index++) {
      penalty -= set[impliedBy.items[index]] * implicationPenalty[placesAbove[index]]
    }
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      if (slack[groupsOf.items[index]] < 0) penalty -= groupPenalty[groupsOf.items[index]]
    }
    for (let index = triggered.start[bit]; index < triggered.start[bit + 1]; index++) {
      if (slack[triggered.items[index]] <= 0) penalty += groupPenalty[triggered.items[index]]
    }
    return penalty
  }

  /** Raises the penalty of each broken constraint, and marks its rows as unsettled. */
  function raisePenalties({ set, slack }: NarrowTable, raise: number): void {
    unsettled.fill(0)
    for (let bit = 0; bit < bits; bit++) {
      if (set[bit] === 0) continue
      for (let index = implies.start[bit]; index < implies.start[bit + 1]; index++) {
        if (set[implies.items[index]] === 1) continue
        implicationPenalty[index] = growth * implicationPenalty[index] + raise * (0.5 + work.random())
        unsettled[rowOf[bit]] = 1
        unsettled[rowOf[implies.items[index]]] = 1
      }
    }
    for (let group = 0; group < slack.length; group++) {
      if (slack[group] >= 0) continue
      groupPenalty[group] = growth * groupPenalty[group] + raise * (0.5 + work.random())
      for (let place = members.start[group]; place < members.start[group + 1]; place++) {
        unsettled[rowOf[members.items[place]]] = 1
      }
      if (trigger[group] >= 0) unsettled[rowOf[trigger[group]]] = 1
    }
    work.steps += bits + slack.length + 2 * implies.items.length
  }

  return (cost, pace) => {
    const table = emptyTable(narrow)
    const total = cost.reduce((sum, each) => sum + Math.abs(each), 0)
    const raise = pace * (total > 0 ? total / cost.length : 1)
    implicationPenalty.fill(0)
    groupPenalty.fill(0)
    unsettled.fill(1)
    for (let round = 0; round < maxRounds; round++) {
      work.shuffle(order)
      for (const row of order) if (unsettled[row] === 1) pickRow(table, cost, row)
      raisePenalties(table, raise)
      if (!unsettled.includes(1) && table.slack.every((slack) => slack >= 0)) return table
    }
    return undefined
  }
}
