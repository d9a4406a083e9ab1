// The federation as its latest profiles describe it.
import { fingerprint } from '../crypto/hash.js'
import type { Profile } from './kinds.js'
import { limits } from './limits.js'

type Profiles = ReadonlyMap<string, Profile>

export interface Member {
  key: string
  /** Unique in the graph. */
  name: string
  profile: Profile
  parents: string[]
  children: string[]
}

export function namedBy({ parents, children }: Profile): string[] {
  return [...parents, ...children]
}

/** A link exists while both of its ends name it. */
function linksOf(profiles: Profiles, profile: Profile): Pick<Member, 'parents' | 'children'> {
  const confirmed = (keys: string[], side: 'parents' | 'children'): string[] =>
    [...new Set(keys)].filter((key) => profiles.get(key)?.[side].includes(profile.author)).sort()
  return { parents: confirmed(profile.parents, 'children'), children: confirmed(profile.children, 'parents') }
}

/** Everyone linked to `key`, nearest first. It stops one past the limit, so that a caller can tell it was reached. */
export function connectedTo(profiles: Profiles, key: string): Map<string, Member> {
  const members = new Map<string, Member>()
  const queue = new Set([key])
  for (const next of queue) {
    const profile = profiles.get(next)
    if (!profile || members.size > limits.maxAssemblies) continue
    const links = linksOf(profiles, profile)
    members.set(next, { key: next, name: profile.name, profile, ...links })
    for (const linked of [...links.parents, ...links.children]) queue.add(linked)
  }
  tellNamesakesApart([...members.values()])
  return members
}

/** Two federations that merge may each have a North. A name that imitates a fingerprint gets its own as well. */
function tellNamesakesApart(members: Member[]): void {
  const uses = new Map<string, number>()
  for (const { name } of members) uses.set(name, (uses.get(name) ?? 0) + 1)
  for (const member of members) {
    if (uses.get(member.name) === 1 && !/\([0-9a-f-]{19}\)$/.test(member.name)) continue
    const mark = ` (${fingerprint(member.key).slice(0, 19)})`
    member.name = member.name.slice(0, limits.maxNameLength - mark.length).toWellFormed() + mark
  }
}

type Step = (key: string) => readonly string[] | undefined

/** These keys and everyone reached from them by `step`, nearest first. */
export function reachAll(keys: Iterable<string>, step: Step): Set<string> {
  const reached = new Set(keys)
  for (const next of reached) for (const further of step(next) ?? []) reached.add(further)
  return reached
}

/** `key` and everyone reached from it by `step`, such as its ancestors. */
export function reach(key: string, step: Step): Set<string> {
  return reachAll([key], step)
}

export function closesCycle(graph: ReadonlyMap<string, Member>, parent: string, child: string): boolean {
  return reach(parent, (key) => graph.get(key)?.parents).has(child)
}
