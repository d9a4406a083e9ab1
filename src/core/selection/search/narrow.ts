// Narrow tables, in which each cell is its due rounded down or up. That is one bit for each cell.

import { floor, toNumber } from '../arithmetic/fraction.js'
import { type Step, stepsOf, totalWeight } from '../methods/lottery/compact-form.js'
import { type Goal, groupBy, indexesAt, type Layout, type Lists } from '../methods/lottery/layout.js'

/** The cells whose due is not whole. A bit says whether its cell is rounded up. */
export interface Bits {
  readonly layout: Layout
  /** For each cell, its due rounded down. */
  readonly base: Int32Array
  /** For each cell, its bit, or -1 where the due is whole. */
  readonly bitOf: Int32Array
  readonly bits: number
  /** Rows run from the largest population down. A tied parent and child with the same people and seats share one. */
  readonly rows: number
  readonly rowStart: Int32Array
  readonly rowOf: Int32Array
  /** How many bits of each row are set. */
  readonly picks: Int32Array
  /** Each row's seats over its population. */
  readonly chance: Float64Array
  readonly classOf: Int32Array
  /** The weight of the tables that should set each bit. A row's targets add up exactly. */
  readonly target: Float64Array
  /** How far from its target each bit may end, in weight: a safe part of what the checker allows. */
  readonly tolerance: Float64Array
}

/**
 * Gives a bit to each cell whose due is not whole. A row whose dues do not add up to whole seats gets one more bit, which
 * stands for an empty seat. The means of an assembly's cells must have one denominator. `leader` gives, for each
 * assembly, the one whose row it uses.
 */
export function numberBits({ layout, means, renewal }: Goal, leader = [...layout.part.assemblies.keys()]): Bits {
  const { assemblies } = layout.part
  const leaders = [...assemblies.keys()]
    .filter((position) => leader[position] === position)
    .sort((first, second) => assemblies[second].population - assemblies[first].population || second - first)
  const base = new Int32Array(layout.cells)
  const bitOf = new Int32Array(layout.cells).fill(-1)
  const rowStart = [0]
  const bits: { row: number; held: number; target: number; tolerance: number }[] = []
  const rows: { picks: number; chance: number }[] = []

  for (const position of leaders) {
    const { filled, population } = assemblies[position]
    const cells = indexesAt(layout.rowStart, position)
    if (cells.length === 0) continue
    const unit = means[cells[0]].denominator
    let remainders = 0n
    let allotted = 0n
    const addBit = (remainder: bigint, held: number, due: number): void => {
      // Rounding the running total, not each target, keeps the row's sum exact.
      remainders += remainder
      const running = (remainders * BigInt(totalWeight)) / unit
      const tolerance = allowedError(due) * totalWeight * (renewal.fresh / renewal.whole)
      bits.push({ row: rows.length, held, target: Number(running - allotted), tolerance })
      allotted = running
    }
    for (const cell of cells) {
      const due = means[cell]
      base[cell] = floor(due)
      if (due.numerator % unit === 0n) continue
      bitOf[cell] = bits.length
      addBit(due.numerator % unit, layout.classOf[cell], toNumber(due))
    }
    if (remainders === 0n) continue
    if (remainders % unit > 0n) addBit(unit - (remainders % unit), bits[bits.length - 1].held, 1)
    rowStart.push(bits.length)
    rows.push({ picks: Number(remainders / unit), chance: filled / population })
  }
  for (const [position, source] of leader.entries()) {
    for (const list of [base, bitOf]) {
      list.copyWithin(layout.rowStart[position], layout.rowStart[source], layout.rowStart[source + 1])
    }
  }
  return {
    layout,
    base,
    bitOf,
    bits: bits.length,
    rows: rows.length,
    rowStart: Int32Array.from(rowStart),
    rowOf: Int32Array.from(bits, ({ row }) => row),
    picks: Int32Array.from(rows, ({ picks }) => picks),
    chance: Float64Array.from(rows, ({ chance }) => chance),
    classOf: Int32Array.from(bits, ({ held }) => held),
    target: Float64Array.from(bits, ({ target }) => target),
    tolerance: Float64Array.from(bits, ({ tolerance }) => tolerance),
  }
}

/** The bits of a row that are not among `members`. */
export function restOfRow({ rowStart }: Bits, row: number, members: Iterable<number>): number[] {
  const inside = new Set(members)
  return indexesAt(rowStart, row).filter((bit) => !inside.has(bit))
}

/** Half of the checker's tolerance. It stops growing at one seat, so that a sum of cells still meets a quota. */
export function allowedError(due: number): number {
  return 0.5e-9 * Math.min(1, Math.max(due, 1e-4))
}

/**
 * The narrow tables of a part. In each tied pair, the assembly that gives the smaller chance seats no more of the class
 * than the other does. That makes an overlap at least a sum of cells, so right means imply fair shares.
 */
export interface Narrow extends Bits {
  /** The bits that a set bit forces to be set, directly or not. */
  readonly implies: Lists
  readonly impliedBy: Lists
  /** A group needs `need` of its members set, and one more if its trigger is set. Floors have no trigger. */
  readonly need: Int32Array
  readonly members: Lists
  readonly trigger: Int32Array
  /** A floor's members are all in one row. */
  readonly isFloor: Uint8Array
  readonly groupsOf: Lists
  /** For each bit, the group that it triggers. */
  readonly triggered: Lists
}

/** A narrow table, with how many members each group has to spare. */
export interface NarrowTable {
  readonly set: Uint8Array
  readonly slack: Int16Array
}

/** A constraint that some of the `members` be set. See `Narrow.need`. */
export interface Group {
  need: number
  members: number[]
  trigger: number
  isFloor: boolean
}

/** The transport keeps about as many tables as there are bits, at a byte a bit. */
export const maxBits = 16_000
const maxImplications = 4_000_000

/** What it takes for one of the `sources` to supply a cell: nothing, or a group, which has no members if none can. */
export function supplyGroup({ base, bitOf }: Bits, cell: number, sources: readonly number[]): Group | undefined {
  const most = base[cell] + (bitOf[cell] < 0 ? 0 : 1)
  if (sources.some((source) => base[source] >= most)) return undefined
  const able = sources.filter((source) => base[source] === most - 1 && bitOf[source] >= 0)
  return {
    need: bitOf[cell] < 0 ? 1 : 0,
    members: [...new Set(able.map((source) => bitOf[source]))],
    trigger: bitOf[cell],
    isFloor: false,
  }
}

/** Indexes the constraints for the searches. `forces` gives, for each bit, the bits that must be set if it is. */
export function assemble(numbered: Bits, forces: readonly number[][], groups: readonly Group[]): Narrow | 'too-large' {
  const closure = transitiveClosure(forces)
  if (closure === undefined) return 'too-large'
  const memberBits = groups.flatMap((group) => group.members)
  const memberGroups = groups.flatMap((group, index) => group.members.map(() => index))
  const withTrigger = [...groups.keys()].filter((index) => groups[index].trigger >= 0)
  const triggerBits = withTrigger.map((index) => groups[index].trigger)
  return {
    ...numbered,
    ...closure,
    need: Int32Array.from(groups, (group) => group.need),
    trigger: Int32Array.from(groups, (group) => group.trigger),
    isFloor: Uint8Array.from(groups, (group) => Number(group.isFloor)),
    members: groupBy(groups.length, memberGroups, memberBits),
    groupsOf: groupBy(numbered.bits, memberBits, memberGroups),
    triggered: groupBy(numbered.bits, triggerBits, withTrigger),
  }
}

function transitiveClosure(forces: readonly number[][]): Pick<Narrow, 'implies' | 'impliedBy'> | undefined {
  const from: number[] = []
  const to: number[] = []
  const seenFrom = new Int32Array(forces.length).fill(-1)
  let visits = 0
  for (let bit = 0; bit < forces.length; bit++) {
    seenFrom[bit] = bit
    const reached = [bit]
    for (const current of reached) {
      visits += forces[current].length
      for (const next of forces[current]) {
        if (seenFrom[next] === bit) continue
        seenFrom[next] = bit
        reached.push(next)
        from.push(bit)
        to.push(next)
      }
    }
    if (visits > maxImplications) return undefined
  }
  return { implies: groupBy(forces.length, from, to), impliedBy: groupBy(forces.length, to, from) }
}

export function emptyTable({ bits, need }: Narrow): NarrowTable {
  return { set: new Uint8Array(bits), slack: new Int16Array(need).map((needed) => -needed) }
}

/** Sets or clears one bit, and keeps each group's slack up to date. */
export function flip({ groupsOf, triggered }: Narrow, { set, slack }: NarrowTable, bit: number): void {
  const step = 1 - 2 * set[bit]
  set[bit] += step
  for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) slack[groupsOf.items[index]] += step
  for (let index = triggered.start[bit]; index < triggered.start[bit + 1]; index++) {
    slack[triggered.items[index]] -= step
  }
}

export function seatsIn({ base, bitOf }: Narrow, { set }: NarrowTable): Int32Array {
  const seats = base.slice()
  for (let cell = 0; cell < seats.length; cell++) if (bitOf[cell] >= 0) seats[cell] += set[bitOf[cell]]
  return seats
}

/** Narrow tables with whole weights. */
export interface Mixture {
  readonly narrow: Narrow
  readonly tables: readonly NarrowTable[]
  readonly weights: readonly number[]
}

export function stepsIn({ narrow, tables, weights }: Mixture): Step[] {
  return stepsOf(weights, (index) => seatsIn(narrow, tables[index]))
}
