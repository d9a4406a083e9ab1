import { type Fraction, portion } from '../../arithmetic/fraction.js'
import type { Federation, Share } from '../../census/federation.js'

/** A federation and one of its children, or its direct members. */
export interface Link extends Share {
  readonly federation: number
  /** Absent for the direct members. */
  readonly child?: number
}

/**
 * A table as one flat list of cells: a cell is an assembly and one of its classes. A pair is one class's cells at the
 * two ends of a link. A direct member's cell is paired with itself, so that an overlap is always the sum of the smaller
 * cell of each pair, and inheritance always means that some pair's lower cell is no smaller than its upper.
 */
export interface Layout {
  readonly part: Federation
  readonly cells: number
  /** Each assembly's first cell, and then the number of cells. */
  readonly rowStart: Int32Array
  readonly assemblyOf: Int32Array
  readonly classOf: Int32Array
  readonly links: readonly Link[]
  readonly upper: Int32Array
  readonly lower: Int32Array
  readonly linkOf: Int32Array
  readonly pairsOfLink: Lists
  /** For each cell, the pairs in which it is the upper cell. */
  readonly pairsBelow: Lists
  /** For each cell, the pairs in which it is the lower cell. */
  readonly pairsAbove: Lists
}

/** The size of a layout, without the cost of making it. */
export function measure({ assemblies }: Federation): { cells: number; pairs: number } {
  let cells = 0
  let pairs = 0
  for (const { classes, children, direct } of assemblies) {
    cells += classes.length
    if (children.length > 0) pairs += direct.classes.length
    for (const child of children) pairs += assemblies[child.assembly].classes.length
  }
  return { cells, pairs }
}

export function layOut(part: Federation): Layout {
  const { cells, pairs } = measure(part)
  const rowStart = new Int32Array(part.assemblies.length + 1)
  const assemblyOf = new Int32Array(cells)
  const classOf = new Int32Array(cells)
  const links: Link[] = []
  const upper = new Int32Array(pairs)
  const lower = new Int32Array(pairs)
  const linkOf = new Int32Array(pairs)
  const cellOfClass = new Int32Array(part.classes.length)
  let pair = 0
  const addPair = (upperCell: number, lowerCell: number): void => {
    upper[pair] = upperCell
    lower[pair] = lowerCell
    linkOf[pair++] = links.length - 1
  }

  for (const [federation, { classes, children, direct }] of part.assemblies.entries()) {
    const first = rowStart[federation]
    rowStart[federation + 1] = first + classes.length
    assemblyOf.fill(federation, first, first + classes.length)
    classOf.set(classes, first)
    for (const [column, position] of classes.entries()) cellOfClass[position] = first + column
    for (const { assembly: child, quota, floor } of children) {
      links.push({ federation, child, quota, floor })
      for (let cell = rowStart[child]; cell < rowStart[child + 1]; cell++) addPair(cellOfClass[classOf[cell]], cell)
    }
    if (children.length > 0 && direct.classes.length > 0) {
      links.push({ federation, quota: direct.quota, floor: direct.floor })
      for (const position of direct.classes) addPair(cellOfClass[position], cellOfClass[position])
    }
  }
  return {
    part,
    cells,
    rowStart,
    assemblyOf,
    classOf,
    links,
    upper,
    lower,
    linkOf,
    pairsOfLink: groupBy(links.length, linkOf),
    pairsBelow: groupBy(cells, upper),
    pairsAbove: groupBy(cells, lower),
  }
}

/** Many short lists in one array: list `key` is `items` from `start[key]` up to `start[key + 1]`. */
export interface Lists {
  readonly start: Int32Array
  readonly items: Int32Array
}

/** Sorts `values` into lists by their `keys`, keeping their order. Without values, it sorts the keys' own indexes. */
export function groupBy(lists: number, keys: ArrayLike<number>, values?: ArrayLike<number>): Lists {
  const start = new Int32Array(lists + 1)
  for (let index = 0; index < keys.length; index++) start[keys[index] + 1]++
  for (let key = 0; key < lists; key++) start[key + 1] += start[key]
  const next = start.slice()
  const items = new Int32Array(keys.length)
  for (let index = 0; index < keys.length; index++) items[next[keys[index]]++] = values ? values[index] : index
  return { start, items }
}

export function listAt({ start, items }: Lists, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1])
}

export function lengthAt({ start }: Lists, key: number): number {
  return start[key + 1] - start[key]
}

/** The numbers from `start[key]` up to `start[key + 1]`, such as the cells of one row. */
export function indexesAt(start: ArrayLike<number>, key: number): number[] {
  return Array.from({ length: start[key + 1] - start[key] }, (_, offset) => start[key] + offset)
}

/** The seats that a full draw must give a cell on average. It is not in lowest terms. */
export function dueSeats({ part, assemblyOf, classOf }: Layout, cell: number): Fraction {
  const { filled, population } = part.assemblies[assemblyOf[cell]]
  return portion(filled, BigInt(part.classes[classOf[cell]].size), BigInt(population))
}
