import type { Random, RandomSource } from '../../../crypto/random.js'
import { roundMatrix, roundNumber, roundRow } from '../../arithmetic/rounding.js'
import { sample, sampleBelow, shuffledPrefix } from '../../arithmetic/shuffle.js'
import { ascending, type Federation, inPersonOrder, type Person, type Seating } from '../../census/federation.js'
import { isObstacle, type Obstacle, type Ready } from '../guarantees.js'
import { drawFromChildren } from '../laminar.js'
import { dues, findShortage, isLeaf, recognise, type Structure, selectableSeats } from './structure.js'

/** A draw in progress. Each list is by position. */
interface Halves {
  /** The paper's s. */
  readonly counts: number[]
  readonly selectable: Person[][]
  readonly unselectable: Person[][]
}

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

/** The paper's Algorithm 3. */
function drawSemiLaminar(structure: Structure, random: RandomSource): Seating {
  const { part, topics, regions } = structure
  const halves: Halves = {
    counts: part.assemblies.map(() => 0),
    selectable: part.assemblies.map(() => []),
    unselectable: part.assemblies.map(() => []),
  }
  const split = random('split')
  for (const position of topics) halves.counts[position] = roundNumber(selectableSeats(structure, position), split)

  const leaves = random('leaves')
  for (const region of regions) {
    sampleSelectable(structure, region.classes, halves, leaves)
    for (const leaf of region.leaves) sampleUnselectable(structure, leaf, halves, leaves)
  }

  const upper = random('topics')
  for (const position of topics) if (!isLeaf(part, position)) sampleFromChildren(structure, position, halves, upper)

  const tangled = random('tangled')
  return part.assemblies.map((assembly, position) =>
    assembly.tangled
      ? drawFromChildren(part, assembly, halves.selectable, tangled)
      : inPersonOrder(halves.selectable[position].concat(halves.unselectable[position])),
  )
}

/** SampleLeaves, lines 4 to 10. */
function sampleSelectable(structure: Structure, classes: readonly number[], halves: Halves, random: Random): void {
  const { part, leavesOfClass, classWeights } = structure
  const columns = classes.map((held) =>
    leavesOfClass[held].map((leaf) => ({
      row: leaf,
      value: dues(structure, leaf, halves.counts[leaf], classWeights[held])[0],
    })),
  )
  for (const [column, counts] of roundMatrix(columns, random).entries()) {
    const held = classes[column]
    const total = counts.reduce((sum, count) => sum + count, 0)
    // The order matters here, even if the whole class is taken: it decides who goes to which leaf.
    const members = shuffledPrefix(part.classes[held].size, total, random)
    let next = 0
    for (const [index, leaf] of leavesOfClass[held].entries()) {
      for (let taken = 0; taken < counts[index]; taken++) halves.selectable[leaf].push([held, members[next++]])
    }
  }
}

/** SampleLeaves, lines 12 to 16. */
function sampleUnselectable(structure: Structure, leaf: number, halves: Halves, random: Random): void {
  const { part, classWeights } = structure
  const { classes } = part.assemblies[leaf]
  const selectable = inPersonOrder(halves.selectable[leaf])
  const due = classes.map((held) => dues(structure, leaf, halves.counts[leaf], classWeights[held])[1])
  let next = 0
  for (const [index, count] of roundRow(due, random).entries()) {
    const held = classes[index]
    const taken: number[] = []
    while (selectable[next]?.[0] === held) taken.push(selectable[next++][1])
    let skipped = 0
    for (const rank of sampleBelow(part.classes[held].size - taken.length, count, random).sort(ascending)) {
      while (skipped < taken.length && taken[skipped] <= rank + skipped) skipped++
      halves.unselectable[leaf].push([held, rank + skipped])
    }
  }
}

/** SampleFromChildren, lines 19 to 27. */
function sampleFromChildren(structure: Structure, position: number, halves: Halves, random: Random): void {
  const children = structure.part.assemblies[position].children.map(({ assembly }) => assembly)
  const columns = children.map((child) =>
    dues(structure, position, halves.counts[position], structure.weights[child]).map((value, row) => ({ row, value })),
  )
  const counts = roundMatrix(columns, random)
  for (const [row, half] of [halves.selectable, halves.unselectable].entries()) {
    half[position] = inPersonOrder(
      children.flatMap((child, column) => sample(half[child], counts[column][row], random)),
    )
  }
}
