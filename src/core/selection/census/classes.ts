import { compareLists, grouped } from '../arithmetic/lists.js'
import type { Census } from './check-census.js'
import type { Feature } from './kinds.js'
import { merge, sortedTexts } from './text-order.js'

/** A census, with the people behind it. `members[class][index]` is whom a draw's `[class, index]` stands for. */
export interface Population {
  census: Census
  members: string[][]
}

/** The people who are in one assembly and, of the assemblies before it, in just those of `from`. */
interface Branch {
  /** In the list of assemblies. */
  position: number
  from?: Branch
  /** By position, the branches for those of these people who are also in a later assembly. */
  next: Map<number, Branch>
  members: string[]
}

function signUpsOf(last: Branch): number[] {
  const positions: number[] = []
  for (let branch = last; branch.from; branch = branch.from) positions.push(branch.position)
  return positions.reverse()
}

/** Puts each person in the branch for their sign-ups. The members of each branch come out ascending. */
function branchesOf(rosters: readonly (readonly string[])[]): Branch[] {
  const root: Branch = { position: -1, next: new Map(), members: [] }
  const filled = rosters.flatMap((roster, position) => (roster.length > 0 ? position : []))
  if (filled.length === 1)
    return [{ ...root, position: filled[0], from: root, members: sortedTexts(rosters[filled[0]]) }]

  const branches: Branch[] = []
  const addBranch = (from: Branch, position: number): Branch => {
    const fresh = { position, from, next: new Map(), members: [] }
    from.next.set(position, fresh)
    branches.push(fresh)
    return fresh
  }
  let last: string | undefined
  let branch = root
  // Merging brings each person's entries together, in the order of the assemblies.
  merge(
    filled.map((position) => sortedTexts(rosters[position])),
    (person, list) => {
      const from = person === last ? branch : root
      // Someone who turns up again moves on from the branch that they were just put in.
      if (from !== root) from.members.pop()
      branch = from.next.get(filled[list]) ?? addBranch(from, filled[list])
      branch.members.push(person)
      last = person
    },
  )
  return branches
}

/** What a draw is balanced by. `kinds` is parallel to the rosters, and each has a letter for every person on it. */
export interface Balance {
  features: Feature[]
  kinds: readonly string[]
}

interface Class {
  in: number[]
  members: string[]
  kinds?: string
}

/** Splits each class by its kinds on all its rosters, in the order of those letters. */
function splitByKind(classes: Class[], rosters: readonly (readonly string[])[], { kinds }: Balance): Class[] {
  const letters = rosters.map((roster, at) => new Map(roster.map((person, place) => [person, kinds[at][place]])))
  return classes.flatMap((whole) => {
    const split = grouped(whole.members, (person) => whole.in.map((at) => letters[at].get(person)).join(''))
    return [...split.keys()].sort().map((own) => ({ in: whole.in, members: split.get(own) as string[], kinds: own }))
  })
}

/**
 * Groups people by where they signed up, as in protocol/round.md, "The census". `rosters` is parallel to `assemblies`,
 * and none repeats a person. The order within a roster makes no difference.
 */
export function classify(
  assemblies: Census['assemblies'],
  rosters: readonly (readonly string[])[],
  balance?: Balance,
): Population {
  const whole = branchesOf(rosters)
    .filter(({ members }) => members.length > 0)
    .map((branch): Class => ({ in: signUpsOf(branch), members: branch.members }))
    .sort((first, second) => compareLists(first.in, second.in))
  const classes = balance ? splitByKind(whole, rosters, balance) : whole
  return {
    census: {
      assemblies,
      classes: classes.map(({ in: signUps, members, kinds }) => ({
        in: signUps.map((at) => assemblies[at].id),
        size: members.length,
        ...(kinds && { kinds }),
      })),
      ...(balance && { features: balance.features }),
    },
    members: classes.map(({ members }) => members),
  }
}
