import type { Census } from './check-census.js'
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

function bySignUps(first: { in: number[] }, second: { in: number[] }): number {
  const differing = first.in.findIndex((position, index) => position !== second.in[index])
  if (differing === -1) return -1
  return differing === second.in.length ? 1 : first.in[differing] - second.in[differing]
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

/**
 * Groups people by where they signed up, as in protocol/round.md, "The census". `rosters` is parallel to `assemblies`,
 * and none repeats a person. The order within a roster makes no difference.
 */
export function classify(assemblies: Census['assemblies'], rosters: readonly (readonly string[])[]): Population {
  const classes = branchesOf(rosters)
    .filter(({ members }) => members.length > 0)
    .map((branch) => ({ in: signUpsOf(branch), members: branch.members }))
    .sort(bySignUps)
  return {
    census: {
      assemblies,
      classes: classes.map((each) => ({ in: each.in.map((at) => assemblies[at].id), size: each.members.length })),
    },
    members: classes.map(({ members }) => members),
  }
}
