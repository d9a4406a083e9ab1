// Makes a part with very many small classes small enough to search, and turns its lottery back into one of the whole.

import { Components } from '../arithmetic/components.js'
import { toNumber } from '../arithmetic/fraction.js'
import { grouped, holds, placeIn, remembered, sum } from '../arithmetic/lists.js'
import { givesNoMore } from '../census/federation.js'
import { type Step, totalWeight } from '../methods/lottery/compact-form.js'
import { type Layout, layOut, listAt } from '../methods/lottery/layout.js'
import type { Narrow } from './narrow.js'
import { narrowTables } from './ties.js'

/** Classes that count as one in some assemblies. In any other assembly, they are in other bundles. */
interface Bundle {
  /** Ascending. */
  readonly positions: readonly number[]
  readonly classes: number[]
  size: number
}

/** Narrow tables of a part or of a stand-in for it, and the way from their lottery to one of the part itself. */
export interface Form {
  readonly narrow: Narrow
  restore(steps: Step[]): Step[]
}

/** A floor that is nearly its mean is hard to meet. So its link is given this much to spare, in classes worth their bits. */
const spare = { seats: 0.5, leastDue: 0.02 }
/** Each way that a bundle can sit costs a table for each of its classes. With more than this, it gets fewer ways. */
const manyClasses = 8

/**
 * A seat in a parent need only come from one child. So each class is tied to as few children as the quotas allow, and its
 * seats in the others are independent of those. Classes that are then tied to the same assemblies are alike, whatever else
 * they are in. A bundle of them is due at most one seat, so they can take turns in it.
 */
export function bundleClasses(whole: Layout): Form | undefined {
  const { assemblies, classes } = whole.part
  const largestFirst = tieCells(whole).sort(
    ([first], [second]) => classes[whole.classOf[second]].size - classes[whole.classOf[first]].size,
  )
  const bundles: Bundle[] = []
  const latest = new Map<string, Bundle>()
  for (const cells of largestFirst) {
    const positions = cells.map((cell) => whole.assemblyOf[cell])
    const held = whole.classOf[cells[0]]
    const { size } = classes[held]
    const hasRoom = (bundle: Bundle): boolean =>
      positions.every((at) => (bundle.size + size) * assemblies[at].filled <= assemblies[at].population)
    let bundle = latest.get(positions.join())
    if (bundle === undefined || !hasRoom(bundle)) {
      bundle = { positions, classes: [], size: 0 }
      bundles.push(bundle)
      latest.set(positions.join(), bundle)
    }
    bundle.classes.push(held)
    bundle.size += size
  }

  const columns: number[][] = assemblies.map(() => [])
  for (const [index, { positions }] of bundles.entries()) for (const at of positions) columns[at].push(index)
  const layout = layOut({
    classes: bundles.map(({ size }, censusIndex) => ({ censusIndex, size })),
    assemblies: assemblies.map((assembly, at) => {
      const isDirect = (index: number): boolean => holds(assembly.direct.classes, bundles[index].classes[0])
      return {
        ...assembly,
        classes: columns[at],
        direct: { ...assembly.direct, classes: columns[at].filter(isDirect) },
      }
    }),
  })
  const chance = (at: number): number => assemblies[at].filled / assemblies[at].population
  const nested = bundles.flatMap(({ positions, classes: own }, index) => {
    const rising = own.length > manyClasses ? positions.toSorted((first, second) => chance(first) - chance(second)) : []
    const cells = rising.map((at) => cellOf(layout, at, index))
    return cells.slice(1).map((larger, place) => [cells[place], larger])
  })
  const narrow = narrowTables(layout, nested)
  const restore = (steps: Step[]): Step[] =>
    [...grouped(steps, ({ cell }) => bundles[layout.classOf[cell]])].flatMap(([bundle, own]) =>
      takeTurns(whole, bundle, waysToSit(layout, bundle, own)),
    )
  return typeof narrow === 'object' ? { narrow, restore } : undefined
}

function cellOf({ part, rowStart }: Layout, position: number, held: number): number {
  return rowStart[position] + placeIn(part.assemblies[position].classes, held)
}

/** Ties each cell to one child, and then more wherever a child is still short of its quota. Gives the sets of tied cells. */
function tieCells({ part, cells, assemblyOf, classOf, links, upper, lower, linkOf, pairsBelow, pairsOfLink }: Layout) {
  const assemblyAt = (cell: number) => part.assemblies[assemblyOf[cell]]
  const sizeAt = (cell: number): number => part.classes[classOf[cell]].size
  const dueAt = (cell: number): number => (sizeAt(cell) * assemblyAt(cell).filled) / assemblyAt(cell).population
  const tied = new Components(cells)
  const isTied = new Uint8Array(upper.length)
  /** For each link, the seats that it is due for the cells so far, less those that are tied to it. */
  const owed = new Float64Array(links.length)
  const tie = (pair: number): void => {
    tied.join(upper[pair], lower[pair])
    isTied[pair] = 1
    owed[linkOf[pair]] -= Math.min(dueAt(upper[pair]), dueAt(lower[pair]))
  }

  const all = [...classOf.keys()]
  for (const cell of all.toSorted((first, second) => sizeAt(second) - sizeAt(first))) {
    const pairs = [...listAt(pairsBelow, cell)]
    for (const pair of pairs) owed[linkOf[pair]] += dueAt(cell) / pairs.length
    const able = pairs.filter((pair) => givesNoMore(assemblyAt(cell), assemblyAt(lower[pair])))
    able.sort((first, second) => owed[linkOf[second]] - owed[linkOf[first]])
    // Where no child gives as good a chance as the parent, it takes all of them to supply the cell.
    for (const pair of able.length > 0 ? [able[0]] : pairs) tie(pair)
  }
  for (const [link, { quota, floor }] of links.entries()) {
    const wanted = floor > 0 ? Math.max(0, floor + spare.seats - toNumber(quota)) : 0
    for (const pair of listAt(pairsOfLink, link)) {
      const lack = owed[link] + (dueAt(upper[pair]) >= spare.leastDue ? wanted : 0)
      if (lack > 1e-9 && !isTied[pair]) tie(pair)
    }
  }
  return tied.split(all)
}

/** The stretches of weight in which a bundle has certain `seats`, one number for each of its assemblies. */
interface Way {
  readonly seats: readonly number[]
  readonly spans: { from: number; to: number }[]
}

function waysToSit({ assemblyOf }: Layout, { positions }: Bundle, steps: readonly Step[]): Way[] {
  const found = new Map<string, Way>()
  const seats = positions.map(() => 0)
  for (const [index, { at: from, cell, by }] of steps.entries()) {
    seats[placeIn(positions, assemblyOf[cell])] += by
    const to = steps[index + 1]?.at ?? totalWeight
    if (to === from || seats.every((each) => each === 0)) continue
    remembered(found, seats.join(), () => ({ seats: [...seats], spans: [] })).spans.push({ from, to })
  }
  return [...found.values()]
}

/** Divides each of a bundle's ways to sit among its classes, by their sizes. So each gets its part of every due. */
function takeTurns(whole: Layout, bundle: Bundle, ways: readonly Way[]): Step[] {
  const steps: Step[] = []
  for (const { seats, spans } of ways) {
    let weight = sum(spans, ({ from, to }) => to - from)
    let people = bundle.size
    for (const held of bundle.classes) {
      const { size } = whole.part.classes[held]
      let due = Math.round(weight * (size / people))
      weight -= due
      people -= size
      const cells = bundle.positions.map((at) => cellOf(whole, at, held))
      while (due > 0) {
        const span = spans[spans.length - 1]
        const from = Math.max(span.from, span.to - due)
        for (const [place, by] of seats.entries()) {
          if (by > 0) steps.push({ at: from, cell: cells[place], by }, { at: span.to, cell: cells[place], by: -by })
        }
        due -= span.to - from
        span.to = from
        if (from === span.from) spans.pop()
      }
    }
  }
  return steps
}
