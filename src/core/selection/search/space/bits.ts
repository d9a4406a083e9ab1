import { type Fraction, floor, toNumber } from '../../arithmetic/fraction.js'
import { totalWeight } from '../../methods/lottery/compact-form.js'
import { indexesAt, type Layout } from '../../methods/lottery/layout.js'

/** The cells whose due is not whole. A bit says whether its cell is rounded up. */
export interface Bits {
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
 * stands for an empty seat.
 *
 * @param dueOf A cell's mean seats. The cells of an assembly must have one denominator.
 * @param leeway The part of the usual tolerance that is allowed.
 * @param leader For each assembly, the one whose row it uses.
 */
export function numberBits(
  layout: Layout,
  dueOf: (cell: number) => Fraction,
  leeway: number,
  leader: readonly number[] = [...layout.part.assemblies.keys()],
): Bits {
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
    const unit = dueOf(cells[0]).denominator
    let remainders = 0n
    let allotted = 0n
    const addBit = (remainder: bigint, held: number, due: number): void => {
      // Rounding the running total, not each target, keeps the row's sum exact.
      remainders += remainder
      const running = (remainders * BigInt(totalWeight)) / unit
      const tolerance = allowedError(due) * totalWeight * leeway
      bits.push({ row: rows.length, held, target: Number(running - allotted), tolerance })
      allotted = running
    }
    for (const cell of cells) {
      const due = dueOf(cell)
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
