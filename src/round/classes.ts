import type { Census } from '../selection/census.js'

/** A census, with the people behind it. `members[class][index]` is whom a draw's `[class, index]` stands for. */
export interface Population {
  census: Census
  members: string[][]
}

interface Branch {
  /** Positions in the list of assemblies. */
  in: number[]
  /** The branch for those of these people who are also in the assembly being read. */
  next?: Branch
  members: string[]
}

function bySignUps(first: Branch, second: Branch): number {
  const differing = first.in.findIndex((position, index) => position !== second.in[index])
  if (differing === -1) return -1
  return differing === second.in.length ? 1 : first.in[differing] - second.in[differing]
}

/**
 * Groups people by where they signed up, as in protocol/round.md, "The census". `rosters` is parallel to `assemblies`,
 * and none repeats a person. The order within a roster makes no difference.
 */
export function classify(assemblies: Census['assemblies'], rosters: readonly (readonly string[])[]): Population {
  const root: Branch = { in: [], members: [] }
  const branches: Branch[] = []
  const reached = new Map<string, Branch>()
  for (const [position, roster] of rosters.entries()) {
    for (const person of roster) {
      const branch = reached.get(person) ?? root
      if (branch.next?.in.at(-1) !== position) {
        branch.next = { in: [...branch.in, position], members: [] }
        branches.push(branch.next)
      }
      reached.set(person, branch.next)
    }
  }
  for (const [person, branch] of reached) branch.members.push(person)

  const classes = branches.filter(({ members }) => members.length > 0).sort(bySignUps)
  return {
    census: {
      assemblies,
      classes: classes.map((each) => ({ in: each.in.map((at) => assemblies[at].id), size: each.members.length })),
    },
    members: classes.map(({ members }) => members.sort()),
  }
}
