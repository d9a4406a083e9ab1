import { totalWeight } from '../../methods/lottery/compact-form.js'
import type { Layout } from '../../methods/lottery/layout.js'
import { isFullyTied } from './ties.js'

/** The cells whose due is not whole. A bit says whether its cell is rounded up. */
export interface Bits {
  /** For each assembly, the one whose row it uses. */
  readonly leader: Int32Array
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

function mergeRows(layout: Layout, ties: readonly Int32Array[]): Int32Array {
  const { part, links } = layout
  const leader = Int32Array.from(part.assemblies.keys())
  const find = (start: number): number => {
    let position = start
    while (leader[position] !== position) position = leader[position] = leader[leader[position]]
    return position
  }
  for (const [link, { federation, child }] of links.entries()) {
    if (child === undefined || !isFullyTied(layout, ties, link)) continue
    const [above, below] = [part.assemblies[federation], part.assemblies[child]]
    if (above.population === below.population && above.filled === below.filled) leader[find(child)] = find(federation)
  }
  return leader.map((_, position) => find(position))
}

export function numberBits(layout: Layout, ties: readonly Int32Array[]): Bits {
  const { assemblies, classes } = layout.part
  const leader = mergeRows(layout, ties)
  const leaders = [...assemblies.keys()]
    .filter((position) => leader[position] === position)
    .sort((first, second) => assemblies[second].population - assemblies[first].population || second - first)
  const base = new Int32Array(layout.cells)
  const bitOf = new Int32Array(layout.cells).fill(-1)
  const rowStart = [0]
  const [rowOf, picks, chance, classOf, target, tolerance]: number[][] = [[], [], [], [], [], []]

  for (const position of leaders) {
    const { filled, population } = assemblies[position]
    const people = BigInt(population)
    let remainders = 0n
    let allotted = 0n
    for (let cell = layout.rowStart[position]; cell < layout.rowStart[position + 1]; cell++) {
      const due = BigInt(filled) * BigInt(classes[layout.classOf[cell]].size)
      base[cell] = Number(due / people)
      if (due % people === 0n) continue
      // Rounding the running total, not each target, keeps the row's sum exact.
      remainders += due % people
      const running = (remainders * BigInt(totalWeight)) / people
      bitOf[cell] = rowOf.length
      rowOf.push(picks.length)
      classOf.push(layout.classOf[cell])
      target.push(Number(running - allotted))
      tolerance.push(allowedError(Number(due) / population) * totalWeight)
      allotted = running
    }
    if (remainders === 0n) continue
    rowStart.push(rowOf.length)
    picks.push(Number(remainders / people))
    chance.push(filled / population)
  }
  for (const [position, source] of leader.entries()) {
    for (const list of [base, bitOf]) {
      list.copyWithin(layout.rowStart[position], layout.rowStart[source], layout.rowStart[source + 1])
    }
  }
  return { leader, base, bitOf, ...packBits({ rowStart, rowOf, picks, chance, classOf, target, tolerance }) }
}

type Listed = 'rowStart' | 'rowOf' | 'picks' | 'chance' | 'classOf' | 'target' | 'tolerance'

export function packBits(lists: Record<Listed, readonly number[]>): Pick<Bits, Listed | 'bits' | 'rows'> {
  const { rowStart, rowOf, picks, chance, classOf, target, tolerance } = lists
  return {
    bits: rowOf.length,
    rows: picks.length,
    rowStart: Int32Array.from(rowStart),
    rowOf: Int32Array.from(rowOf),
    picks: Int32Array.from(picks),
    chance: Float64Array.from(chance),
    classOf: Int32Array.from(classOf),
    target: Float64Array.from(target),
    tolerance: Float64Array.from(tolerance),
  }
}

/** Half of the checker's tolerance. It stops growing at one seat, so that a sum of cells still meets a quota. */
export function allowedError(due: number): number {
  return 0.5e-9 * Math.min(1, Math.max(due, 1e-4))
}
