// Who else has entered an assembly's people. Tickets are public, so any assembly can copy them and claim a share.

import { type Message, say } from '../../messages/message.js'
import { remembered } from '../selection/arithmetic/lists.js'
import type { Census } from '../selection/census/check-census.js'

/** For each other assembly, by name, how many of this one's tickets it has entered too. The greatest comes first. */
export function claimsOn({ classes }: Census, name: string): [claimant: string, people: number][] {
  const claims = new Map<string, number>()
  for (const { in: signUps, size } of classes.filter((each) => each.in.includes(name))) {
    for (const other of signUps) if (other !== name) claims.set(other, (claims.get(other) ?? 0) + size)
  }
  return [...claims].sort((first, second) => second[1] - first[1])
}

interface Overlap {
  entered: number
  /** A person counts once for each other assembly that has entered them. */
  claimed: number
}

function overlapsIn({ assemblies, classes }: Census): Map<string, Overlap> {
  const byName = new Map(assemblies.map(({ id }) => [id, { entered: 0, claimed: 0 }]))
  for (const { in: signUps, size } of classes) {
    for (const each of signUps.map((id) => byName.get(id) as Overlap)) {
      each.entered += size
      each.claimed += size * (signUps.length - 1)
    }
  }
  return byName
}

const overlaps = new WeakMap<Census, Map<string, Overlap>>()

export function overlapOf(census: Census, name: string): Overlap {
  return remembered(overlaps, census, () => overlapsIn(census)).get(name) as Overlap
}

/** Says so, if the claims on an assembly's people have grown by over a fifth of its roster since it last sat with others. */
export function overlapJump(
  census: Census,
  name: string,
  before: { census: Census; name: string },
): Message | undefined {
  if (before.census.assemblies.length === 1) return undefined
  const [was, now] = [overlapOf(before.census, before.name), overlapOf(census, name)]
  if (now.claimed - was.claimed <= Math.max(1, now.entered / 5)) return undefined
  const claims = claimsOn(census, name)
    .slice(0, 5)
    .map(([other, people]) => `${other} ${people}`)
  return say('overlapJumped', { entered: now.entered, name, claimed: now.claimed, claims, before: was.claimed })
}
