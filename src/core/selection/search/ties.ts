// Which cells of a full draw are tied together, and the narrow tables that follow.

import { Components } from '../arithmetic/components.js'
import { toNumber } from '../arithmetic/fraction.js'
import { sum } from '../arithmetic/lists.js'
import { type Assembly, givesNoMore } from '../census/federation.js'
import { fullDraw, type Layout, lengthAt, listAt, sourcesOf } from '../methods/lottery/layout.js'
import { assemble, type Group, maxBits, type Narrow, numberBits, restOfRow, supplyGroup } from './narrow.js'

/**
 * Gives nothing if narrow tables plainly cannot make a lottery. `nested` lists more pairs of cells of one class, of which
 * the first is never to seat more than the second.
 */
export function narrowTables(layout: Layout, nested: readonly number[][] = []): Narrow | 'too-large' | undefined {
  const supplier = findSuppliers(layout)
  const ties = chooseTies(layout, supplier)
  const numbered = numberBits(fullDraw(layout), shareRows(layout, ties))
  const { base, bitOf, bits } = numbered
  if (bits > maxBits) return 'too-large'
  const { part, links, upper, lower } = layout
  const forces: number[][] = Array.from({ length: bits }, () => [])
  const assemblyAt = (cell: number): Assembly => part.assemblies[layout.assemblyOf[cell]]
  const tie = (small: number, large: number): void => {
    if (bitOf[small] < 0 || base[small] !== base[large] || bitOf[small] === bitOf[large]) return
    forces[bitOf[small]].push(bitOf[large])
    // With equal dues, a cell that is never larger can never be smaller.
    if (givesNoMore(assemblyAt(large), assemblyAt(small))) forces[bitOf[large]].push(bitOf[small])
  }
  const groups = new Map<string, Group>()
  const addGroup = (group: Group): void => {
    const key = `${group.trigger}:${group.members.join()}`
    if (group.need >= (groups.get(key)?.need ?? 0)) groups.set(key, group)
  }

  for (const [index, { federation, child, quota, floor }] of links.entries()) {
    const below = part.assemblies[child ?? federation]
    const downwards = givesNoMore(part.assemblies[federation], below)
    const group: Group = { need: floor, members: [], trigger: -1, isFloor: true }
    for (const pair of ties[index]) {
      const [small, large] = downwards ? [upper[pair], lower[pair]] : [lower[pair], upper[pair]]
      group.need -= base[small]
      if (bitOf[small] >= 0) group.members.push(bitOf[small])
      tie(small, large)
    }
    if (!downwards && BigInt(below.filled) * quota.denominator < quota.numerator) return undefined
    if (group.need <= 0) continue
    const row = numbered.rowOf[group.members[0]]
    const others = restOfRow(numbered, row, group.members)
    if (group.need > numbered.picks[row] - others.length) addGroup(group)
    // A floor that is also the mean can never be exceeded. Saying so keeps out tables that could get no weight.
    const { filled, population } = part.assemblies[federation]
    const isMean = BigInt(filled) * BigInt(peopleOn(layout, index)) === BigInt(floor) * BigInt(population)
    if (isMean && downwards && isFullyTied(layout, ties, index) && others.length > 0) {
      addGroup({ ...group, need: numbered.picks[row] - group.need, members: others })
    }
  }

  for (const [small, large] of nested) tie(small, large)

  // Where every child gives a class a smaller chance than the parent does, the children must take turns to supply it.
  for (let cell = 0; cell < layout.cells; cell++) {
    const sources = sourcesOf(layout, cell)
    if (supplier[cell] >= 0 || sources.length === 0) continue
    const group = supplyGroup(numbered, cell, sources)
    if (group?.members.length === 0) return undefined
    if (group) addGroup(group)
  }
  return assemble(numbered, forces, [...groups.values()])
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
 * than its parent, classes that another child supplies are let go. The expected overlap
 * then falls at most halfway to the quota, so that the floor stays easy to meet.
 */
function chooseTies(layout: Layout, supplier: Int32Array): Int32Array[] {
  const { part, links, upper, classOf, pairsOfLink } = layout
  return links.map(({ federation, child, quota }, link) => {
    const pairs = listAt(pairsOfLink, link)
    const [above, below] = [part.assemblies[federation], part.assemblies[child ?? federation]]
    if (below.filled === below.population || below.filled >= above.filled) return pairs
    const chance = Math.min(above.filled / above.population, below.filled / below.population)
    const overlap = chance * peopleOn(layout, link)
    let spare = overlap - (toNumber(quota) + below.filled) / 2
    return pairs.filter((pair) => {
      const due = chance * part.classes[classOf[upper[pair]]].size
      if (due >= spare || supplier[upper[pair]] < 0 || supplier[upper[pair]] === pair) return true
      spare -= due
      return false
    })
  })
}

/** The people at both ends of a link. */
function peopleOn({ part, classOf, lower, pairsOfLink }: Layout, link: number): number {
  return sum(listAt(pairsOfLink, link), (pair) => part.classes[classOf[lower[pair]]].size)
}

function isFullyTied({ pairsOfLink }: Layout, ties: readonly Int32Array[], link: number): boolean {
  return ties[link].length === lengthAt(pairsOfLink, link)
}

/** For each assembly, the one whose row it uses. A tied parent and child with the same people and seats share a row. */
function shareRows(layout: Layout, ties: readonly Int32Array[]): number[] {
  const { assemblies } = layout.part
  const rows = new Components(assemblies.length)
  for (const [link, { federation, child }] of layout.links.entries()) {
    if (child === undefined || !isFullyTied(layout, ties, link)) continue
    const above = assemblies[federation]
    const below = assemblies[child]
    const isSame = above.population === below.population && above.classes.length === ties[link].length
    if (isSame && above.filled === below.filled) rows.join(child, federation)
  }
  return assemblies.map((_, position) => rows.leaderOf(position))
}
