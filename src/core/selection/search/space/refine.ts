import { type Federation, splitClasses } from '../../census/federation.js'
import { type Layout, lengthAt } from '../../methods/lottery/layout.js'
import { findSuppliers } from './ties.js'

/**
 * The same part with each class cut into up to `pieces` classes, which keep its census index. Every piece is rounded by
 * itself, so the narrow tables of the result reach further from each due than the part's own.
 */
export function refine(layout: Layout, pieces: number): Federation {
  const { part, classOf, pairsBelow } = layout
  const counts = part.classes.map(({ size }) => Math.min(size, pieces))
  // Pieces that sat through different children would not add up to a prefix of the class in any one of them.
  for (const [cell, supplier] of findSuppliers(layout).entries()) {
    if (supplier < 0 && lengthAt(pairsBelow, cell) > 0) counts[classOf[cell]] = 1
  }
  const cut = part.classes.map(({ censusIndex, size }, position) => {
    const count = counts[position]
    const sizeOf = (piece: number): number => Math.floor(size / count) + (piece < size % count ? 1 : 0)
    return Array.from({ length: count }, (_, piece) => ({ censusIndex, size: sizeOf(piece) }))
  })
  return splitClasses(part, cut)
}

/** For each cell of the whole part, its first cell in the refined one, and then the number of those. */
export function firstPieces({ part, cells, assemblyOf, classOf }: Layout): number[] {
  const indexAt = (cell: number): number => part.classes[classOf[cell]].censusIndex
  const starts: number[] = []
  for (let cell = 0; cell < cells; cell++) {
    if (cell === 0 || assemblyOf[cell] !== assemblyOf[cell - 1] || indexAt(cell) !== indexAt(cell - 1))
      starts.push(cell)
  }
  starts.push(cells)
  return starts
}
