import { type Fraction, portion } from '../../arithmetic/fraction.js'
import { range } from '../../arithmetic/lists.js'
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
  const { cells } = measure(part)
  const rowStart = new Int32Array(part.assemblies.length + 1)
  const assemblyOf = new Int32Array(cells)
  const classOf = new Int32Array(cells)
  const links: Link[] = []
  const [upper, lower, linkOf]: number[][] = [[], [], []]
  const cellOfClass = new Int32Array(part.classes.length)

  for (const [federation, { classes, children, direct }] of part.assemblies.entries()) {
    const first = rowStart[federation]
    rowStart[federation + 1] = first + classes.length
    assemblyOf.fill(federation, first, first + classes.length)
    classOf.set(classes, first)
    for (const [column, held] of classes.entries()) cellOfClass[held] = first + column
    const addLink = (link: Link, lowerCells: readonly number[]): void => {
      // A parent holds every class of its children, but not every bundle of classes.
      for (const cell of lowerCells.filter((each) => cellOfClass[classOf[each]] >= first)) {
        upper.push(cellOfClass[classOf[cell]])
        lower.push(cell)
        linkOf.push(links.length)
      }
      links.push(link)
    }
    for (const { assembly: child, ...share } of children)
      addLink({ federation, child, ...share }, indexesAt(rowStart, child))
    const own = children.length > 0 ? direct.classes.map((held) => cellOfClass[held]) : []
    if (own.length > 0) addLink({ federation, quota: direct.quota, floor: direct.floor }, own)
  }
  return {
    part,
    cells,
    rowStart,
    assemblyOf,
    classOf,
    links,
    upper: Int32Array.from(upper),
    lower: Int32Array.from(lower),
    linkOf: Int32Array.from(linkOf),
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
  return range(start[key], start[key + 1])
}

/** The cells that can supply a cell: those of its class in the children, or the cell itself for direct members. */
export function sourcesOf({ pairsBelow, lower }: Layout, cell: number): number[] {
  return Array.from(listAt(pairsBelow, cell), (pair) => lower[pair])
}

export interface Range {
  readonly least: number
  readonly most: number
}

/** The part of the seats that is drawn: `fresh` in `whole`, in lowest terms. */
export interface Renewal {
  readonly fresh: number
  readonly whole: number
}

/** What a lottery must give. */
export interface Goal {
  readonly layout: Layout
  readonly renewal: Renewal
  /** For each cell, its seats on average. They need not be in lowest terms. */
  readonly means: readonly Fraction[]
  /** For each assembly, how many people a table may seat. */
  readonly sizes: readonly Range[]
  /** For each link, the least overlap in any table, and on average. */
  readonly floors: readonly number[]
  readonly shares: readonly Fraction[]
}

export function fullDraw(layout: Layout): Goal {
  const { assemblies, classes } = layout.part
  return {
    layout,
    renewal: { fresh: 1, whole: 1 },
    means: assemblies.flatMap(({ classes: own, filled, population }) =>
      own.map((held) => portion(filled, BigInt(classes[held].size), BigInt(population))),
    ),
    sizes: assemblies.map(({ filled }) => ({ least: filled, most: filled })),
    floors: layout.links.map(({ floor }) => floor),
    shares: layout.links.map(({ quota }) => quota),
  }
}
