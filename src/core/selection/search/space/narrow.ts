import type { Assembly } from '../../census/federation.js'
import { dueSeats, groupBy, type Layout, type Lists, listAt } from '../../methods/lottery/layout.js'
import { type Bits, numberBits, restOfRow } from './bits.js'
import { chooseTies, findSuppliers, givesNoMore, isFullyTied, shareRows } from './ties.js'

/**
 * The narrow tables of a part. Each cell is its due rounded down, plus one bit. In each tied pair, the assembly that
 * gives the smaller chance seats no more of the class than the other does. That makes an overlap at least a sum of
 * cells, so right means imply fair shares.
 */
export interface Narrow extends Bits {
  readonly layout: Layout
  /** The bits that a set bit forces to be set, directly or not. */
  readonly implies: Lists
  readonly impliedBy: Lists
  /** A group needs `need` of its members set, and one more if its trigger is set. Floors have no trigger. */
  readonly need: Int32Array
  readonly members: Lists
  readonly trigger: Int32Array
  /** A floor's members are all in one row. */
  readonly isFloor: Uint8Array
  readonly groupsOf: Lists
  /** For each bit, the group that it triggers. */
  readonly triggered: Lists
}

/** A narrow table, with how many members each group has to spare. */
export interface NarrowTable {
  readonly set: Uint8Array
  readonly slack: Int16Array
}

/** A constraint that some of the `members` be set. See `Narrow.need`. */
export interface Group {
  need: number
  members: number[]
  trigger: number
  isFloor: boolean
}

/** The transport keeps about as many tables as there are bits, at a byte a bit. */
export const maxBits = 16_000
const maxImplications = 4_000_000

/** The narrow tables of a full draw, with fewer ties if `isLoose`. Gives nothing if they plainly cannot make a lottery. */
export function narrowTables(layout: Layout, isLoose = false): Narrow | 'too-large' | undefined {
  const supplier = findSuppliers(layout)
  const ties = chooseTies(layout, supplier, isLoose)
  const numbered = numberBits(layout, (cell) => dueSeats(layout, cell), 1, shareRows(layout, ties))
  const { base, bitOf, bits } = numbered
  if (bits > maxBits) return 'too-large'
  const { part, links, upper, lower, pairsBelow } = layout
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
    const people = child === undefined ? below.direct.population : below.population
    const { filled, population } = part.assemblies[federation]
    const isMean = BigInt(filled) * BigInt(people) === BigInt(floor) * BigInt(population)
    if (isMean && downwards && isFullyTied(layout, ties, index) && others.length > 0) {
      addGroup({ ...group, need: numbered.picks[row] - group.need, members: others })
    }
  }

  // Where every child gives a class a smaller chance than the parent does, the children must take turns to supply it.
  for (let cell = 0; cell < layout.cells; cell++) {
    const sources = Array.from(listAt(pairsBelow, cell), (pair) => lower[pair])
    if (supplier[cell] >= 0 || sources.length === 0) continue
    const group = supplyGroup(numbered, cell, sources)
    if (group?.members.length === 0) return undefined
    if (group) addGroup(group)
  }
  return assemble(layout, numbered, forces, [...groups.values()])
}

/** What it takes for one of the `sources` to supply a cell: nothing, or a group, which has no members if none can. */
export function supplyGroup({ base, bitOf }: Bits, cell: number, sources: readonly number[]): Group | undefined {
  const most = base[cell] + (bitOf[cell] < 0 ? 0 : 1)
  if (sources.some((source) => base[source] >= most)) return undefined
  const able = sources.filter((source) => base[source] === most - 1 && bitOf[source] >= 0)
  return {
    need: bitOf[cell] < 0 ? 1 : 0,
    members: [...new Set(able.map((source) => bitOf[source]))],
    trigger: bitOf[cell],
    isFloor: false,
  }
}

/** Indexes the constraints for the searches. `forces` gives, for each bit, the bits that must be set if it is. */
export function assemble(
  layout: Layout,
  numbered: Bits,
  forces: readonly number[][],
  groups: readonly Group[],
): Narrow | 'too-large' {
  const closure = transitiveClosure(forces)
  if (closure === undefined) return 'too-large'
  const memberBits = groups.flatMap((group) => group.members)
  const memberGroups = groups.flatMap((group, index) => group.members.map(() => index))
  const withTrigger = [...groups.keys()].filter((index) => groups[index].trigger >= 0)
  const triggerBits = withTrigger.map((index) => groups[index].trigger)
  return {
    ...numbered,
    ...closure,
    layout,
    need: Int32Array.from(groups, (group) => group.need),
    trigger: Int32Array.from(groups, (group) => group.trigger),
    isFloor: Uint8Array.from(groups, (group) => Number(group.isFloor)),
    members: groupBy(groups.length, memberGroups, memberBits),
    groupsOf: groupBy(numbered.bits, memberBits, memberGroups),
    triggered: groupBy(numbered.bits, triggerBits, withTrigger),
  }
}

function transitiveClosure(forces: readonly number[][]): Pick<Narrow, 'implies' | 'impliedBy'> | undefined {
  const from: number[] = []
  const to: number[] = []
  const seenFrom = new Int32Array(forces.length).fill(-1)
  let visits = 0
  for (let bit = 0; bit < forces.length; bit++) {
    seenFrom[bit] = bit
    const reached = [bit]
    for (const current of reached) {
      visits += forces[current].length
      for (const next of forces[current]) {
        if (seenFrom[next] === bit) continue
        seenFrom[next] = bit
        reached.push(next)
        from.push(bit)
        to.push(next)
      }
    }
    if (visits > maxImplications) return undefined
  }
  return { implies: groupBy(forces.length, from, to), impliedBy: groupBy(forces.length, to, from) }
}

export function emptyTable({ bits, need }: Narrow): NarrowTable {
  const slack = new Int16Array(need.length)
  for (let group = 0; group < need.length; group++) slack[group] = -need[group]
  return { set: new Uint8Array(bits), slack }
}

export function copyTable({ set, slack }: NarrowTable): NarrowTable {
  return { set: set.slice(), slack: slack.slice() }
}

/** Sets or clears one bit, and keeps each group's slack up to date. */
export function flip({ groupsOf, triggered }: Narrow, { set, slack }: NarrowTable, bit: number): void {
  const step = 1 - 2 * set[bit]
  set[bit] += step
  for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) slack[groupsOf.items[index]] += step
  for (let index = triggered.start[bit]; index < triggered.start[bit + 1]; index++) {
    slack[triggered.items[index]] -= step
  }
}

export function seatsAt({ base, bitOf }: Narrow, { set }: NarrowTable, cell: number): number {
  return bitOf[cell] < 0 ? base[cell] : base[cell] + set[bitOf[cell]]
}

export function seatsIn(narrow: Narrow, table: NarrowTable): Int32Array {
  return narrow.base.map((_, cell) => seatsAt(narrow, table, cell))
}
