import type { Census } from './analyse.js'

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
  /** The branch for those of these people who are also in the assembly being read. */
  next?: Branch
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

/**
 * Groups people by where they signed up, as in protocol/round.md, "The census". `rosters` is parallel to `assemblies`,
 * and none repeats a person. The order within a roster makes no difference.
 */
export function classify(assemblies: Census['assemblies'], rosters: readonly (readonly string[])[]): Population {
  const root: Branch = { position: -1, members: [] }
  const branches: Branch[] = []
  const reached = new Map<string, Branch>()
  const last = rosters.findLastIndex((roster) => roster.length > 0)
  for (const [position, roster] of rosters.entries()) {
    for (const person of roster) {
      const branch = reached.get(person) ?? root
      if (branch.next?.position !== position) {
        branch.next = { position, from: branch, members: [] }
        branches.push(branch.next)
      }
      // Nobody new in the last roster can be met again, and with one roster that spares the whole map.
      if (position === last && branch === root) branch.next.members.push(person)
      else reached.set(person, branch.next)
    }
  }
  for (const [person, branch] of reached) branch.members.push(person)

  const classes = branches
    .filter(({ members }) => members.length > 0)
    .map((branch) => ({ in: signUpsOf(branch), members: branch.members }))
    .sort(bySignUps)
  return {
    census: {
      assemblies,
      classes: classes.map((each) => ({ in: each.in.map((at) => assemblies[at].id), size: each.members.length })),
    },
    members: classes.map(({ members }) => members.sort()),
  }
}
