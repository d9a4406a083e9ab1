import { type Message, say } from '../../../../messages/message.js'
import { add, ceiling, floor, zero } from '../../arithmetic/fraction.js'
import { dues, isLeaf, type Structure, selectableSeats } from './structure.js'

/**
 * Finds a sample of Algorithm 4 that could ask for more people than there are, for some rounding. The paper's Theorem
 * 3 rules this out with conditions on epsilon and delta, which also rule out most assemblies of ordinary size.
 */
export function findShortage(structure: Structure): Message | undefined {
  const { part, topics, leavesOfClass, classWeights, weights } = structure
  const { assemblies, classes } = part
  const fewest = assemblies.map((_, position) => floor(selectableSeats(structure, position)))
  const most = assemblies.map((_, position) => ceiling(selectableSeats(structure, position)))
  const tooFewPeople = (held: number): Message => {
    const names = leavesOfClass[held].slice(0, 4).map((leaf) => assemblies[leaf].id)
    return say('tooFewInExactly', {
      count: classes[held].size,
      names,
      isMore: leavesOfClass[held].length > names.length,
    })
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
