import { totalWeight } from './format.js'
import type { Layout } from './layout.js'
import { groupBy, type Lists, lengthAt, listAt } from './lists.js'
import { chooseTies, findSuppliers, givesNoMore } from './ties.js'

/**
 * The narrow tables of a part. Each cell is its due rounded down, plus one bit. In each tied pair, the assembly that
 * gives the smaller chance seats no more of the class than the other does. That makes an overlap at least a sum of
 * cells, so right means imply fair shares.
 */
export interface Narrow {
  readonly layout: Layout
  /** For each cell, its due rounded down. */
  readonly base: Int32Array
  /** For each cell, its bit, or -1 where the due is whole. */
  readonly bitOf: Int32Array
  readonly bits: number
  /** Rows run from the largest population down. A parent and child with the same people and seats share one. */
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
export interface Choice {
  readonly set: Uint8Array
  readonly slack: Int16Array
}

interface Group {
  need: number
  members: number[]
  trigger: number
  isFloor: boolean
}

const maxImplications = 4_000_000

/** Gives nothing when it is plain that narrow tables cannot make a lottery. */
export function narrowTables(layout: Layout, maxBits: number): Narrow | 'too-large' | undefined {
  const numbered = numberBits(layout)
  const { base, bitOf, bits } = numbered
  if (bits > maxBits) return 'too-large'
  const { part, links, upper, lower, pairsOfLink, pairsBelow } = layout
  const forces: number[][] = Array.from({ length: bits }, () => [])
  const groups = new Map<string, Group>()
  const addGroup = (group: Group): void => {
    const key = `${group.trigger}:${group.members.join()}`
    if (group.need >= (groups.get(key)?.need ?? 0)) groups.set(key, group)
  }

  const supplier = findSuppliers(layout)
  const ties = chooseTies(layout, supplier)
  for (const [index, { federation, child, quota, floor }] of links.entries()) {
    const below = part.assemblies[child ?? federation]
    const downwards = givesNoMore(part.assemblies[federation], below)
    const group: Group = { need: floor, members: [], trigger: -1, isFloor: true }
    for (const pair of ties[index]) {
      const [small, large] = downwards ? [upper[pair], lower[pair]] : [lower[pair], upper[pair]]
      group.need -= base[small]
      if (bitOf[small] < 0) continue
      group.members.push(bitOf[small])
      if (base[small] === base[large] && bitOf[small] !== bitOf[large]) forces[bitOf[small]].push(bitOf[large])
    }
    if (!downwards && BigInt(below.filled) * quota.denominator < quota.numerator) return undefined
    if (group.need <= 0) continue
    const row = numbered.rowOf[group.members[0]]
    const [first, end] = [numbered.rowStart[row], numbered.rowStart[row + 1]]
    if (group.need > numbered.picks[row] - (end - first - group.members.length)) addGroup(group)
    // A floor that is also the mean can never be exceeded. Saying so keeps out tables that could get no weight.
    const people = child === undefined ? below.direct.population : below.population
    const { filled, population } = part.assemblies[federation]
    const allTied = ties[index].length === lengthAt(pairsOfLink, index)
    if (downwards && allTied && BigInt(filled) * BigInt(people) === BigInt(floor) * BigInt(population)) {
      const inside = new Set(group.members)
      const members = Array.from({ length: end - first }, (_, offset) => first + offset).filter(
        (bit) => !inside.has(bit),
      )
      if (members.length > 0) addGroup({ ...group, need: numbered.picks[row] - group.need, members })
    }
  }

  // Where every child gives a class a smaller chance than the parent does, the children must take turns to supply it.
  for (let cell = 0; cell < layout.cells; cell++) {
    const sources = Array.from(listAt(pairsBelow, cell), (pair) => lower[pair])
    if (supplier[cell] >= 0 || sources.length === 0) continue
    const most = base[cell] + (bitOf[cell] < 0 ? 0 : 1)
    if (sources.some((source) => base[source] >= most)) continue
    const able = sources.filter((source) => base[source] === most - 1 && bitOf[source] >= 0)
    if (able.length === 0) return undefined
    addGroup({
      need: bitOf[cell] < 0 ? 1 : 0,
      members: [...new Set(able.map((source) => bitOf[source]))],
      trigger: bitOf[cell],
      isFloor: false,
    })
  }

  const closure = close(forces)
  return closure ? { layout, ...numbered, ...closure, ...indexGroups(bits, [...groups.values()]) } : 'too-large'
}

/** For each assembly, the one whose row it uses. */
function mergeRows({ part, links }: Layout): Int32Array {
  const leader = Int32Array.from(part.assemblies.keys())
  const find = (start: number): number => {
    let position = start
    while (leader[position] !== position) position = leader[position] = leader[leader[position]]
    return position
  }
  for (const { federation, child } of links) {
    if (child === undefined) continue
    const [above, below] = [part.assemblies[federation], part.assemblies[child]]
    if (above.population === below.population && above.filled === below.filled) leader[find(child)] = find(federation)
  }
  return leader.map((_, position) => find(position))
}

type Numbered = Pick<
  Narrow,
  'base' | 'bitOf' | 'bits' | 'rows' | 'rowStart' | 'rowOf' | 'picks' | 'chance' | 'classOf' | 'target' | 'tolerance'
>

function numberBits(layout: Layout): Numbered {
  const { assemblies, classes } = layout.part
  const leader = mergeRows(layout)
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
  return {
    base,
    bitOf,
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

function close(forces: readonly number[][]): Pick<Narrow, 'implies' | 'impliedBy'> | undefined {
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

function indexGroups(
  bits: number,
  groups: readonly Group[],
): Pick<Narrow, 'need' | 'members' | 'trigger' | 'isFloor' | 'groupsOf' | 'triggered'> {
  const memberBits = groups.flatMap((group) => group.members)
  const memberGroups = groups.flatMap((group, index) => group.members.map(() => index))
  const withTrigger = [...groups.keys()].filter((index) => groups[index].trigger >= 0)
  const triggerBits = withTrigger.map((index) => groups[index].trigger)
  return {
    need: Int32Array.from(groups, (group) => group.need),
    trigger: Int32Array.from(groups, (group) => group.trigger),
    isFloor: Uint8Array.from(groups, (group) => Number(group.isFloor)),
    members: groupBy(groups.length, memberGroups, memberBits),
    groupsOf: groupBy(bits, memberBits, memberGroups),
    triggered: groupBy(bits, triggerBits, withTrigger),
  }
}

export function emptyChoice({ bits, need }: Narrow): Choice {
  const slack = new Int16Array(need.length)
  for (let group = 0; group < need.length; group++) slack[group] = -need[group]
  return { set: new Uint8Array(bits), slack }
}

export function copyChoice({ set, slack }: Choice): Choice {
  return { set: set.slice(), slack: slack.slice() }
}

export function flip({ groupsOf, triggered }: Narrow, { set, slack }: Choice, bit: number): void {
  const step = 1 - 2 * set[bit]
  set[bit] += step
  for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) slack[groupsOf.items[index]] += step
  for (let index = triggered.start[bit]; index < triggered.start[bit + 1]; index++) {
    slack[triggered.items[index]] -= step
  }
}

export function seatsAt({ base, bitOf }: Narrow, { set }: Choice, cell: number): number {
  return bitOf[cell] < 0 ? base[cell] : base[cell] + set[bitOf[cell]]
}
