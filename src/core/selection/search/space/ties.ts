import { Components } from '../../arithmetic/components.js'
import { toNumber } from '../../arithmetic/fraction.js'
import type { Assembly } from '../../census/federation.js'
import { type Layout, lengthAt, listAt } from '../../methods/lottery/layout.js'

/** Whether a person's chance in the first assembly is no more than in the second. */
export function givesNoMore(first: Assembly, second: Assembly): boolean {
  return BigInt(first.filled) * BigInt(second.population) <= BigInt(second.filled) * BigInt(first.population)
}

/** For each cell, the pair whose child gives the class its best chance, or -1 if none matches the cell's own chance. */
export function findSuppliers({ part: { assemblies }, cells, links, upper, pairsOfLink }: Layout): Int32Array {
  const supplier = new Int32Array(cells).fill(-1)
  const best = new Float64Array(cells)
  for (const [link, { federation, child }] of links.entries()) {
    const below = assemblies[child ?? federation]
    if (!givesNoMore(assemblies[federation], below)) continue
    const chance = below.filled / below.population
    for (const pair of listAt(pairsOfLink, link)) {
      if (chance <= best[upper[pair]]) continue
      best[upper[pair]] = chance
      supplier[upper[pair]] = pair
    }
  }
  return supplier
}

/**
 * For each link, the pairs that narrow tables tie together. That is usually all of them. Where a child has fewer seats
 * than its parent, and on every link if `loose`, classes that another child supplies are let go. The expected overlap
 * then falls at most halfway to the quota, so that the floor stays easy to meet.
 */
export function chooseTies(layout: Layout, supplier: Int32Array, loose: boolean): Int32Array[] {
  const { part, links, upper, classOf, pairsOfLink } = layout
  return links.map(({ federation, child, quota }, link) => {
    const pairs = listAt(pairsOfLink, link)
    const [above, below] = [part.assemblies[federation], part.assemblies[child ?? federation]]
    if (below.filled === below.population || (below.filled >= above.filled && !loose)) return pairs
    const chance = Math.min(above.filled / above.population, below.filled / below.population)
    const overlap = chance * below.population
    let spare = overlap - (toNumber(quota) + (loose ? overlap : below.filled)) / 2
    return pairs.filter((pair) => {
      const due = chance * part.classes[classOf[upper[pair]]].size
      if (due >= spare || supplier[upper[pair]] < 0 || supplier[upper[pair]] === pair) return true
      spare -= due
      return false
    })
  })
}

export function isFullyTied({ pairsOfLink }: Layout, ties: readonly Int32Array[], link: number): boolean {
  return ties[link].length === lengthAt(pairsOfLink, link)
}

/** For each assembly, the one whose row it uses. A tied parent and child with the same people and seats share a row. */
export function shareRows(layout: Layout, ties: readonly Int32Array[]): number[] {
  const { assemblies } = layout.part
  const rows = new Components(assemblies.length)
  for (const [link, { federation, child }] of layout.links.entries()) {
    if (child === undefined || !isFullyTied(layout, ties, link)) continue
    const above = assemblies[federation]
    const below = assemblies[child]
    if (above.population === below.population && above.filled === below.filled) rows.join(child, federation)
  }
  return assemblies.map((_, position) => rows.leaderOf(position))
}
