import type { Assembly } from '../federation.js'
import { toNumber } from '../fraction.js'
import type { Layout } from './layout.js'
import { listAt } from './lists.js'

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
 * For each link, the pairs that narrow tables tie together. That is all of them, unless the child has fewer seats than
 * its parent and would be nearly filled by it. Then classes that another child supplies are let go, until the expected
 * overlap is about halfway between the quota and the child's seats.
 */
export function chooseTies(layout: Layout, supplier: Int32Array): Int32Array[] {
  const { part, links, upper, classOf, pairsOfLink } = layout
  return links.map(({ federation, child, quota }, link) => {
    const pairs = listAt(pairsOfLink, link)
    const [above, below] = [part.assemblies[federation], part.assemblies[child ?? federation]]
    if (below.filled >= Math.min(above.filled, below.population)) return pairs
    const chance = Math.min(above.filled / above.population, below.filled / below.population)
    let spare = chance * below.population - (toNumber(quota) + below.filled) / 2
    return pairs.filter((pair) => {
      const due = chance * part.classes[classOf[upper[pair]]].size
      if (due >= spare || supplier[upper[pair]] < 0 || supplier[upper[pair]] === pair) return true
      spare -= due
      return false
    })
  })
}
