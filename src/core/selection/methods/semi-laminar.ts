// The paper's method for regions by topics: recognising that structure, and drawing it.

import { type Message, say } from '../../../messages/message.js'
import type { RandomSource } from '../../crypto/random.js'
import { Components } from '../arithmetic/components.js'
import { add, ceiling, type Fraction, floor, leastCommonMultiple, portion, zero } from '../arithmetic/fraction.js'
import { ascending, grouped, holds, skipping, sum } from '../arithmetic/lists.js'
import { roundMatrix, roundNumber, roundRow } from '../arithmetic/rounding.js'
import { sample, sampleBelow, shuffledPrefix } from '../arithmetic/shuffle.js'
import { type Federation, inPersonOrder, type Person, type Seating } from '../census/federation.js'
import { isObstacle, type Obstacle, type Ready } from '../census/guarantees.js'
import { drawFromChildren } from './laminar.js'

export function prepareSemiLaminar(part: Federation): Ready | Obstacle {
  const structure = recognise(part)
  if (isObstacle(structure)) return structure
  const obstacle = findShortage(structure)
  if (obstacle !== undefined) return { obstacle }
  // Only SampleFromChildren can fall short of a floor, and one level of groups never calls it.
  const flat = structure.topics.every((position) => isLeaf(part, position))
  return {
    guarantees: { chances: 'exact', floors: flat ? 'all' : 'minus-one' },
    draw: (random) => drawSemiLaminar(structure, random),
  }
}

/** The paper's Algorithm 3, with the functions of Algorithm 4. */
function drawSemiLaminar(structure: Structure, source: RandomSource): Seating {
  const { part, topics, regions, leavesOfClass, classWeights, weights } = structure
  const [split, inLeaves, inTopics, inTangled] = ['split', 'leaves', 'topics', 'tangled'].map((label) => source(label))
  /** The paper's s. */
  const counts = new Map(topics.map((position) => [position, roundNumber(selectableSeats(structure, position), split)]))
  const duesIn = (position: number, weight: Weight) => dues(structure, position, counts.get(position) ?? 0, weight)
  const [selectable, unselectable] = [0, 1].map(() => part.assemblies.map((): Person[] => []))

  /** SampleLeaves, lines 4 to 10. */
  function sampleSelectable(classes: readonly number[]): void {
    const columns = classes.map((held) =>
      leavesOfClass[held].map((row) => ({ row, value: duesIn(row, classWeights[held])[0] })),
    )
    for (const [column, rounded] of roundMatrix(columns, inLeaves).entries()) {
      const held = classes[column]
      // The order matters here, even if the whole class is taken: it decides who goes to which leaf.
      const members = shuffledPrefix(part.classes[held].size, sum(rounded), inLeaves)
      for (const [index, leaf] of leavesOfClass[held].entries()) {
        for (const member of members.splice(0, rounded[index])) selectable[leaf].push([held, member])
      }
    }
  }

  /** SampleLeaves, lines 12 to 16. */
  function sampleUnselectable(leaf: number): void {
    const { classes } = part.assemblies[leaf]
    const chosen = grouped(inPersonOrder(selectable[leaf]), ([held]) => held)
    const due = classes.map((held) => duesIn(leaf, classWeights[held])[1])
    for (const [index, count] of roundRow(due, inLeaves).entries()) {
      const held = classes[index]
      const taken = (chosen.get(held) ?? []).map(([, member]) => member)
      for (const rank of sampleBelow(part.classes[held].size - taken.length, count, inLeaves)) {
        unselectable[leaf].push([held, skipping(taken, rank)])
      }
    }
    inPersonOrder(unselectable[leaf])
  }

  /** SampleFromChildren, lines 19 to 27. */
  function sampleFromChildren(position: number): void {
    const children = part.assemblies[position].children.map(({ assembly }) => assembly)
    const columns = children.map((child) => duesIn(position, weights[child]).map((value, row) => ({ row, value })))
    const rounded = roundMatrix(columns, inTopics)
    for (const [row, half] of [selectable, unselectable].entries()) {
      half[position] = inPersonOrder(
        children.flatMap((child, column) => sample(half[child], rounded[column][row], inTopics)),
      )
    }
  }

  for (const { classes, leaves } of regions) {
    sampleSelectable(classes)
    for (const leaf of leaves) sampleUnselectable(leaf)
  }
  for (const position of topics) if (!isLeaf(part, position)) sampleFromChildren(position)
  return part.assemblies.map((assembly, position) =>
    assembly.tangled
      ? drawFromChildren(part, assembly, selectable, inTangled)
      : inPersonOrder(selectable[position].concat(unselectable[position])),
  )
}

/** The exact arithmetic of a region grows with the square of this. */
const maxTopicsInRegion = 100

/**
 * A person in k leaves counts 1/k towards an assembly's selectable weight (the paper's w) and the rest towards its
 * unselectable weight. Both are in units that make every weight of the part whole.
 */
interface Weight {
  readonly selectable: bigint
  readonly unselectable: bigint
}

/**
 * A part read as the paper's regions by topics. Its tangled federations are the (r, *), and the others, here called
 * topic assemblies, are the (r, t).
 */
interface Structure {
  readonly part: Federation
  /** The positions of the topic assemblies that have people, ascending. */
  readonly topics: readonly number[]
  /** The leaves that people link together, and the classes in them. */
  readonly regions: readonly { readonly leaves: readonly number[]; readonly classes: readonly number[] }[]
  readonly leavesOfClass: readonly (readonly number[])[]
  readonly classWeights: readonly Weight[]
  /** By position. Meaningful for topic assemblies. */
  readonly weights: readonly Weight[]
}

/**
 * Recognises the structure by what the proof of the paper's Theorem 3 uses, rather than by its shape. So a region may
 * lack a topic or its (r, *), regions may have several parents, and seats may differ.
 */
function recognise(part: Federation): Structure | Obstacle {
  const { assemblies, classes } = part
  const topics = [...assemblies.keys()].filter((each) => !assemblies[each].tangled && assemblies[each].population > 0)
  const leaves = topics.filter((position) => isLeaf(part, position))
  const leavesOfClass: number[][] = classes.map(() => [])
  for (const leaf of leaves) for (const held of assemblies[leaf].classes) leavesOfClass[held].push(leaf)

  const obstacle = findObstacle(part, leavesOfClass)
  if (obstacle !== undefined) return { obstacle }

  const components = new Components(assemblies.length)
  for (const linked of leavesOfClass) for (const leaf of linked) components.join(leaf, linked[0])
  const regions = components.split(leaves).map((linked) => ({
    leaves: linked,
    classes: [...new Set(linked.flatMap((leaf) => assemblies[leaf].classes))].sort(ascending),
  }))
  const crowded = regions.find((region) => region.leaves.length > maxTopicsInRegion)
  if (crowded !== undefined) {
    const { id } = assemblies[crowded.leaves[0]]
    return { obstacle: say('tooManyLinked', { limit: maxTopicsInRegion, name: id }) }
  }

  let scale = 1n
  for (const count of new Set(leavesOfClass.map(({ length }) => length))) {
    if (count > 0) scale = leastCommonMultiple(scale, BigInt(count))
  }
  const classWeights = classes.map(({ size }, held): Weight => {
    const whole = BigInt(size) * scale
    const selectable = whole / BigInt(Math.max(1, leavesOfClass[held].length))
    return { selectable, unselectable: whole - selectable }
  })
  const weights = assemblies.map((assembly): Weight => {
    const selectable = assembly.classes.reduce((sum, held) => sum + classWeights[held].selectable, 0n)
    return { selectable, unselectable: BigInt(assembly.population) * scale - selectable }
  })
  return { part, topics, regions, leavesOfClass, classWeights, weights }
}

/** Children with nobody take no part in a draw, so an assembly that has only such children is a leaf. */
function isLeaf(part: Federation, position: number): boolean {
  const { direct, population } = part.assemblies[position]
  return direct.population === population
}

/** Line 2 of Algorithm 3, before rounding: how many of a topic assembly's seats are selectable. */
function selectableSeats({ part, weights }: Structure, position: number): Fraction {
  const { selectable, unselectable } = weights[position]
  return portion(part.assemblies[position].filled, selectable, selectable + unselectable)
}

/** What a class or a child is due of a topic assembly's selectable and unselectable seats: p and q, or the two x. */
function dues(
  { part, weights }: Structure,
  position: number,
  selectableCount: number,
  weight: Weight,
): [selectable: Fraction, unselectable: Fraction] {
  return [
    portion(selectableCount, weight.selectable, weights[position].selectable),
    portion(part.assemblies[position].filled - selectableCount, weight.unselectable, weights[position].unselectable),
  ]
}

function findObstacle(part: Federation, leavesOfClass: readonly (readonly number[])[]): Message | undefined {
  const { assemblies } = part
  const leavesBelow: number[][] = []
  for (const [position, assembly] of assemblies.entries()) {
    const tangledChild = assembly.children.map((child) => assemblies[child.assembly]).find(({ tangled }) => tangled)
    if (tangledChild) return say('tangledChild', { child: tangledChild.id, parent: assembly.id })
    if (isLeaf(part, position)) {
      leavesBelow.push(assembly.population > 0 ? [position] : [])
      continue
    }
    const below = assembly.children.flatMap((child) => leavesBelow[child.assembly])
    leavesBelow.push(below)
    if (!assembly.tangled) {
      if (assembly.direct.population > 0) return say('membersInNoGroup', { name: assembly.id })
      continue
    }

    // The selectable sets of the children are disjoint, and add up to one chance for each person, only if each of a
    // person's leaves is reached through exactly one child.
    const reached = new Set<number>()
    for (const leaf of below) {
      if (reached.has(leaf)) return say('partByTwoRoutes', { child: assemblies[leaf].id, parent: assembly.id })
      reached.add(leaf)
    }
    for (const held of assembly.classes.filter((each) => !holds(assembly.direct.classes, each))) {
      const outside = leavesOfClass[held].find((leaf) => !reached.has(leaf))
      if (outside !== undefined) return say('membersOutside', { name: assembly.id, other: assemblies[outside].id })
    }
  }
  return undefined
}

/**
 * Finds a sample of Algorithm 4 that could ask for more people than there are, for some rounding. The paper's Theorem
 * 3 rules this out with conditions on epsilon and delta, which also rule out most assemblies of ordinary size.
 */
function findShortage(structure: Structure): Message | undefined {
  const { part, topics, leavesOfClass, classWeights, weights } = structure
  const { assemblies, classes } = part
  const fewest = assemblies.map((_, position) => floor(selectableSeats(structure, position)))
  const most = assemblies.map((_, position) => ceiling(selectableSeats(structure, position)))
  const tooFewPeople = (held: number): Message => {
    const names = leavesOfClass[held].slice(0, 4).map((leaf) => assemblies[leaf].id)
    const isMore = leavesOfClass[held].length > names.length
    return say('tooFewInExactly', { count: classes[held].size, names, isMore })
  }
  const tooFewSeats = (parent: number, child: number): Message =>
    say('tooFewToSupply', { child: assemblies[child].id, parent: assemblies[parent].id })

  for (const [held, leaves] of leavesOfClass.entries()) {
    // Line 8: the leaves' selectable members are different people.
    const asked = leaves.map((leaf) => dues(structure, leaf, most[leaf], classWeights[held])[0]).reduce(add, zero)
    if (ceiling(asked) > classes[held].size) return tooFewPeople(held)
    // Line 15: so are one leaf's selectable and unselectable members.
    for (const leaf of leaves) {
      for (const count of [fewest[leaf], most[leaf]]) {
        const [selectable, unselectable] = dues(structure, leaf, count, classWeights[held])
        if (ceiling(selectable) + ceiling(unselectable) > classes[held].size) return tooFewPeople(held)
      }
    }
  }

  // Lines 23 and 24, where the parent asks for the most and the child has the least.
  for (const parent of topics) {
    if (isLeaf(part, parent)) continue
    for (const { assembly: child } of assemblies[parent].children) {
      const [selectable] = dues(structure, parent, most[parent], weights[child])
      const [, unselectable] = dues(structure, parent, fewest[parent], weights[child])
      if (ceiling(selectable) > fewest[child] || ceiling(unselectable) > assemblies[child].filled - most[child]) {
        return tooFewSeats(parent, child)
      }
    }
  }

  // Line 32.
  for (const [parent, { tangled, children }] of assemblies.entries()) {
    const short = tangled ? children.find(({ assembly, quota }) => ceiling(quota) > fewest[assembly]) : undefined
    if (short !== undefined) return tooFewSeats(parent, short.assembly)
  }
  return undefined
}
