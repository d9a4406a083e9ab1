import { add, ceiling, compare, floor, toNumber, zero } from '../../arithmetic/fraction.js'
import { holds, sum } from '../../arithmetic/lists.js'
import { totalWeight } from '../../methods/lottery/compact-form.js'
import { listAt, type Range, sourcesOf } from '../../methods/lottery/layout.js'
import { assemble, type Group, maxBits, type Narrow, numberBits, restOfRow, supplyGroup } from '../../search/narrow.js'
import type { Aim } from '../aim.js'

/** Which cells are tied: `rivals` ties more than `plain`, and `loose` fewer. */
type Tying = 'plain' | 'rivals' | 'loose'

/** For each assembly, its mean number of stayers rounded down and up. */
export function tightStayers({ sitting, means }: Aim): Range[] {
  return sitting.map((cells) => {
    const mean = cells.map((cell) => means[cell]).reduce(add, zero)
    return { least: floor(mean), most: ceiling(mean) }
  })
}

/**
 * The narrow tables of a rotation: each cell is its mean rounded down or up, and of the two cells of a pair, the one with
 * the smaller chance never seats more. If `loose`, a child is let go of people who have a smaller chance in it than in
 * the parent, where its share allows. Gives nothing if such tables cannot make a lottery, or are too many.
 */
export function narrowRotation(aim: Aim, stayers: readonly Range[], tying: Tying): Narrow | undefined {
  const { layout, chances, means, sitting } = aim
  const { links, upper, lower, pairsOfLink } = layout
  const numbered = numberBits(aim)
  const { base, bitOf, bits, rowOf, picks, target } = numbered
  if (bits > maxBits) return undefined
  const forces: number[][] = Array.from({ length: bits }, () => [])
  const groups: Group[] = []
  const tie = (first: number, second: number): void => {
    if (first === second || bitOf[first] < 0 || bitOf[second] < 0 || base[first] !== base[second]) return
    const difference = compare(chances[first], chances[second])
    if (difference <= 0) forces[bitOf[first]].push(bitOf[second])
    if (difference >= 0) forces[bitOf[second]].push(bitOf[first])
  }
  /** Keeps the sum of some cells in a range. */
  const bound = (cells: readonly number[], { least, most }: Range): void => {
    const fixed = sum(cells, (cell) => base[cell])
    const members = cells.map((cell) => bitOf[cell]).filter((bit) => bit >= 0)
    const row = rowOf[members[0]]
    const isFloor = members.every((bit) => rowOf[bit] === row)
    if (members.length === 0) return
    const others = isFloor ? restOfRow(numbered, row, members) : []
    const need = least - fixed
    if (need > (isFloor ? Math.max(0, picks[row] - others.length) : 0))
      groups.push({ need, members, trigger: -1, isFloor })
    // A floor that is also the mean can never be exceeded. Saying so keeps out tables that could get no weight.
    const isMean = sum(members, (bit) => target[bit] / totalWeight) < need + 1e-12
    const room = isMean ? need : most - fixed
    if (!isFloor || room >= Math.min(picks[row], members.length)) return
    groups.push({ need: picks[row] - room, members: others, trigger: -1, isFloor })
  }

  for (const [link, { floor: full }] of links.entries()) {
    const smaller = (pair: number): number =>
      (compare(chances[upper[pair]], chances[lower[pair]]) <= 0 ? upper : lower)[pair]
    const meanOver = (pairs: readonly number[]): number => sum(pairs, (pair) => toNumber(means[smaller(pair)]))
    const all = [...listAt(pairsOfLink, link)]
    const downwards = all.filter((pair) => smaller(pair) === upper[pair])
    const share = toNumber(aim.shares[link])
    const tied = tying === 'loose' && meanOver(downwards) >= Math.max(share, full) ? downwards : all
    const mean = meanOver(tied)
    if (mean < share - 1e-9) return undefined
    for (const pair of tied) tie(upper[pair], lower[pair])
    // Where the mean allows more than the check demands, a higher floor leaves less to mend.
    const least = Math.max(aim.floors[link], Math.min(full, Math.floor(mean - 0.2)))
    bound(tied.map(smaller), { least, most: Infinity })
  }

  // Two parents that each kept their own choice of a child's members would leave it almost nobody to let go.
  for (let cell = 0; cell < layout.cells && tying === 'rivals'; cell++) {
    const parents = Array.from(listAt(layout.pairsAbove, cell), (pair) => upper[pair])
    const rivals = parents.filter((parent) => parent !== cell && holds(sitting[layout.assemblyOf[parent]], parent))
    rivals.sort((first, second) => compare(chances[first], chances[second]))
    for (let at = 1; at < rivals.length; at++) tie(rivals[at - 1], rivals[at])
  }
  for (const [position, range] of stayers.entries()) bound(sitting[position], range)
  for (let cell = 0; cell < layout.cells; cell++) {
    const sources = sourcesOf(layout, cell)
    if (sources.length === 0 || sources.some((source) => compare(chances[cell], chances[source]) <= 0)) continue
    const group = supplyGroup(numbered, cell, sources)
    if (group?.members.length === 0) return undefined
    if (group) groups.push(group)
  }
  const narrow = assemble(numbered, forces, groups)
  return narrow === 'too-large' ? undefined : narrow
}
