// Who keeps a round unless its convener says otherwise. See "Keepers" in src/node/rules/README.md.

import { addsPeople, type CharterEntry, entryOf, majorityOf, peopledIn, programOf } from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import type { Actor } from './actor.js'
import { refusalsToLock, sittingOf } from './standing.js'

type Draft = Pick<Charter, 'assemblies' | 'number' | 'hosts' | 'witnesses'>
export type Candidates = Required<Draft>

/** Every linked assembly and witness that is not omitted, as a full draw would list it. */
export function candidatesFor({ ledger }: Pick<Actor, 'ledger'>, omitted: ReadonlySet<string>): Candidates {
  const { records, graph } = ledger
  const present = [...graph.values()]
    .filter(({ key }) => !omitted.has(key))
    .sort((first, second) => (first.key < second.key ? -1 : 1))
  const isPeopled = (key: string): boolean => !omitted.has(key) && !ledger.isWitness(key)
  return {
    number: records.highest.number + 1,
    assemblies: present.map(({ key, name, profile: { seats, members }, children }) => ({
      key,
      name,
      seats: isPeopled(key) ? seats : 1,
      members,
      children: children.filter(isPeopled),
      sitting: sittingOf(records, key)?.id ?? null,
    })),
    witnesses: present.filter(({ key }) => !isPeopled(key)).map(({ key }) => key),
    hosts: present.flatMap(({ key }) => {
      const host = isPeopled(key) && ledger.hostOf(key)
      return host ? { key, host } : []
    }),
  }
}

/** With fewer, one keeper can stall a round whose result it has seen. */
const fewestKeepers = 3

/** The attempts that any of these assemblies may still be held by. */
function openAttempts(records: RecordSet, { assemblies, number }: Draft): Charter[] {
  const isIn = (earlier: Charter, { key, sitting }: CharterEntry): boolean =>
    entryOf(earlier, key)?.sitting === sitting && records.hasAgreed(earlier, key)
  return records.charters
    .filter((earlier) => earlier.number < number && !isOld(earlier))
    .filter((earlier) => assemblies.some((entry) => isIn(earlier, entry)))
    .filter((earlier) => records.inRound(earlier, 'lock').length > 0 || refusalsToLock(records, earlier).length === 0)
}

/** First a majority of the keepers of each attempt, whom its replacement needs, and then the first `count` preferred. */
function choose(preferred: string[], count: number, attempts: Charter[]): string[] {
  const chosen = new Set<string>()
  const shortOf = (attempt: Charter): boolean =>
    attempt.keepers.filter((key) => chosen.has(key)).length < majorityOf(attempt)
  while (chosen.size < Math.min(preferred.length, limits.maxKeepers)) {
    const wanted = attempts.filter(shortOf).flatMap(({ keepers }) => keepers)
    const claim = (key: string): number => wanted.filter((each) => each === key).length
    const best = preferred
      .filter((key) => !chosen.has(key))
      .reduce((most, key) => (claim(key) > claim(most) ? key : most))
    if (claim(best) === 0 && preferred.indexOf(best) >= count) break
    chosen.add(best)
  }
  return [...chosen].sort()
}

/** One from each list in turn. */
function inTurn(lists: string[][]): string[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length))
  return Array.from({ length: longest }, (_, place) => lists.flatMap((list) => list[place] ?? [])).flat()
}

/** Picks up to 15 keepers, taking the federation's branches in turn. It picks fewer if one branch would have a majority. */
function spread(assemblies: CharterEntry[], eligible: Set<string>): string[] {
  const byKey = new Map(assemblies.map((entry) => [entry.key, entry]))
  const links = new Map(assemblies.map(({ key, children }) => [key, [...children]]))
  for (const { key, children } of assemblies) for (const child of children) links.get(child)?.push(key)
  const children = new Set(assemblies.flatMap((entry) => entry.children))
  const membersUnder = (top: string): number =>
    [...reach(top, (key) => byKey.get(key)?.children)].reduce((sum, key) => sum + (byKey.get(key)?.members ?? 0), 0)
  const tops = assemblies
    .filter(({ key }) => !children.has(key))
    .map(({ key }) => ({ key, members: membersUnder(key) }))

  // Each assembly hangs from the neighbour through which it is first reached, going out from the most populous top.
  const hanging = new Map<string, string[]>()
  const roots: string[] = []
  for (const { key: top } of tops.sort((first, second) => second.members - first.members)) {
    if (hanging.has(top)) continue
    roots.push(top)
    hanging.set(top, [])
    reach(top, (key) => {
      const fresh = (links.get(key) as string[]).filter((each) => !hanging.has(each)).sort()
      for (const each of fresh) hanging.set(each, [])
      hanging.set(key, fresh)
      return fresh
    })
  }
  const orders = new Map<string, string[]>()
  const branchesOf = (keys: string[]): string[][] => keys.map((key) => orders.get(key) as string[])
  for (const [key, below] of [...hanging].reverse()) {
    orders.set(key, [...(eligible.has(key) ? [key] : []), ...inTurn(branchesOf(below))].slice(0, limits.maxKeepers))
  }
  const order = inTurn(branchesOf(roots)).slice(0, limits.maxKeepers)
  const branches = branchesOf(roots.length > 1 ? roots : (hanging.get(roots[0]) as string[]))
  for (let count = order.length; count >= fewestKeepers; count--) {
    const first = order.slice(0, count)
    if (branches.every((branch) => 2 * branch.filter((key) => first.includes(key)).length <= count)) return first
  }
  return order
}

/** The one round by which these assemblies sit, not counting any that it builds on. */
function soleSitting(records: RecordSet, assemblies: CharterEntry[]): Charter | undefined {
  const named = [...new Set(assemblies.map(({ sitting }) => sitting))].flatMap(
    (id) => records.get(id ?? '', 'charter') ?? [],
  )
  const superseded = new Set(named.flatMap((each) => chainOf(records, each).slice(0, -1).map(idOf)))
  const latest = named.filter((each) => !superseded.has(idOf(each)))
  return latest.length === 1 ? latest[0] : undefined
}

/** Without those that are absent, whose children then count as tops. */
function takingPart(assemblies: CharterEntry[]): CharterEntry[] {
  const keys = new Set(assemblies.map(({ key }) => key))
  return assemblies.map((entry) => ({ ...entry, children: entry.children.filter((child) => keys.has(child)) }))
}

/** One for each program: its host, if that takes part. */
function oneEach(charter: Draft, keys: string[]): string[] {
  const chosen = new Map<string, string>()
  for (const key of keys) {
    const program = programOf(charter, key)
    const isUsable =
      charter.assemblies.some((entry) => entry.key === program) && programOf(charter, program) === program
    if (!chosen.has(program)) chosen.set(program, isUsable ? program : key)
  }
  return [...chosen.values()]
}

export function usualKeepers(records: RecordSet, charter: Draft): string[] {
  const assemblies = peopledIn(charter)
  const kept = soleSitting(records, assemblies)?.keepers ?? []
  const present = kept.filter((key) => charter.assemblies.some((entry) => entry.key === key))
  const sitting = oneEach(charter, present)
  if (sitting.length >= fewestKeepers) return sitting.sort()
  const adding = assemblies.filter((entry) => addsPeople(entry, entry.members))
  const candidates = (adding.length > 0 ? adding : assemblies).map(({ key }) => key)
  const eligible = oneEach(charter, candidates)
  return (eligible.length > limits.maxKeepers ? spread(takingPart(assemblies), new Set(eligible)) : eligible).sort()
}

/**
 * The usual keepers, and those that the convener's own attempts oblige it to add. An attempt that it never agreed to
 * adds nobody, or anyone could make keepers by convening with them.
 */
export function keepersFor(records: RecordSet, charter: Draft, convener: string): string[] {
  const usual = usualKeepers(records, charter)
  const own = openAttempts(records, charter).filter((each) => records.hasAgreed(each, convener))
  const preferred = oneEach(charter, [...usual, ...charter.assemblies.map(({ key }) => key)])
  return choose(preferred, usual.length, own)
}
