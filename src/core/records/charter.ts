import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { fingerprint } from '../crypto/hash.js'
import { childrenFirst } from '../selection/census/analyse.js'
import type { Census } from '../selection/census/check-census.js'
import { checkFeatures } from '../selection/census/kinds.js'
import type { Guarantees } from '../selection/methods/guarantees.js'
import { isAscending } from './fields.js'
import { type Charter, isOld } from './kinds.js'
import { limits, withinLimit } from './limits.js'
import { byRank } from './record-set.js'

/** Only versions 1 and 2 have `rotate`. */
export type CharterEntry = Charter['assemblies'][number] & { rotate?: number }

/** What a charter allows unless its convener asks for less: all four guarantees. */
export const allGuarantees: Guarantees = { chances: 'within-1e-9', floors: 'all' }

/** What a fill allows unless its convener asks for more. Its plan says what it gives. */
export const anyGuarantees: Guarantees = { chances: 'approximate', floors: 'none' }

const entries = new WeakMap<Charter, Map<string, CharterEntry>>()

export function entryOf(charter: Charter, key: string): CharterEntry | undefined {
  let byKey = entries.get(charter)
  if (!byKey) {
    byKey = new Map(charter.assemblies.map((entry) => [entry.key, entry]))
    entries.set(charter, byKey)
  }
  return byKey.get(key)
}

export type AbsentEntry = NonNullable<Charter['absent']>[number]

export function absentEntryOf(charter: Charter, key: string): AbsentEntry | undefined {
  return charter.absent?.find((entry) => entry.key === key)
}

export function isWitnessIn({ witnesses }: Pick<Charter, 'witnesses'>, key: string): boolean {
  return witnesses?.includes(key) === true
}

/** Those that take part with their people. A witness takes part only as a keeper. */
export function peopledIn(charter: Pick<Charter, 'assemblies' | 'witnesses'>): CharterEntry[] {
  const { assemblies, witnesses } = charter
  return witnesses?.length ? assemblies.filter(({ key }) => !isWitnessIn(charter, key)) : assemblies
}

/** Every assembly in the round's census, by ascending key: those that take part, and those that stand as they last did. */
export function rollOf(charter: Pick<Charter, 'assemblies' | 'absent' | 'witnesses'>): CharterEntry[] {
  const { absent } = charter
  return absent?.length
    ? [...peopledIn(charter), ...absent].sort((first, second) => (first.key < second.key ? -1 : 1))
    : peopledIn(charter)
}

/** The assemblies of one program have one operator, and are known by the first of them. */
export function programOf({ hosts }: Pick<Charter, 'hosts'>, key: string): string {
  return hosts?.find((each) => each.key === key)?.host ?? key
}

export function listingOf(charter: Charter, key: string): CharterEntry | undefined {
  return entryOf(charter, key) ?? absentEntryOf(charter, key)
}

export function nameIn(charter: Charter, key: string): string {
  return listingOf(charter, key)?.name ?? `the assembly ${fingerprint(key)}`
}

export function majorityOf(charter: Charter): number {
  return Math.floor(charter.keepers.length / 2) + 1
}

/** An assembly with no members of its own and at most one child has the same people as that child, and is free to make. */
export function addsPeople({ children }: Pick<CharterEntry, 'children'>, members: number): boolean {
  return members > 0 || children.length > 1
}

/** The keepers that add no people, if there are several and one more keeper would make them a majority. */
export function emptyKeepers(charter: Charter, membersOf: (key: string) => number): string[] {
  const empty = charter.keepers.filter((key) => !addsPeople(entryOf(charter, key) as CharterEntry, membersOf(key)))
  return empty.length > 1 && empty.length + 1 >= majorityOf(charter) ? empty : []
}

export function commonKeepers(first: Charter, second: Charter): string[] {
  return first.keepers.filter((key) => second.keepers.includes(key))
}

/**
 * Two charters are attempts at one round for an assembly when both start from the same sitting. One of version 1 knows
 * nothing of those of version 2 before it.
 */
export function areRivals(first: Charter, second: Charter, key: string): boolean {
  const entry = entryOf(first, key)
  const goesBack = first.version !== second.version && (first.version - second.version) * byRank(first, second) < 0
  return entry !== undefined && entry.sitting === entryOf(second, key)?.sitting && !goesBack
}

/** The graph as the selection takes it: names are its ids, so that its messages name assemblies as people do. */
export function graphOf(assemblies: Pick<CharterEntry, 'key' | 'name' | 'seats' | 'children'>[]): Census['assemblies'] {
  const names = new Map(assemblies.map(({ key, name }) => [key, name]))
  return assemblies.map(({ name, seats, children }) => ({
    id: name,
    seats,
    children: children.map((key) => names.get(key) as string),
  }))
}

/** The number of levels at and below each assembly, by name. Refuses a cycle. */
export function heightsOf(graph: Census['assemblies']): Map<string, number> {
  const heights = new Map<string, number>()
  for (const { id, children } of childrenFirst(graph)) {
    heights.set(id, 1 + children.reduce((most, child) => Math.max(most, heights.get(child) as number), 0))
  }
  return heights
}

/** Everything about a charter that can be checked from the charter alone. */
export function checkCharter(charter: Charter): void {
  const { keepers, leftOut, term, absent = [], witnesses = [], hosts = [] } = charter
  const assemblies: CharterEntry[] = charter.assemblies
  const roll = rollOf(charter)
  const must = (condition: boolean, fault: Message): void =>
    ensure(condition, 'charter-invalid', say('charterFault', { fault }))
  const isListed = (key: string): boolean => entryOf(charter, key) !== undefined
  const keysOf = (list: { key: string }[]): string[] => list.map(({ key }) => key)
  const listed = new Set(keysOf(roll))

  must([assemblies, absent, roll].map(keysOf).every(isAscending), say('charterUnordered'))
  must(
    new Set([...assemblies, ...absent].map(({ name }) => name)).size === assemblies.length + absent.length,
    say('charterNameTwice'),
  )
  must(isListed(charter.author) && !isWitnessIn(charter, charter.author), say('charterLacksConvener'))
  for (const { name, children } of roll) {
    must(isAscending(children) && children.every((key) => listed.has(key)), say('charterBadChild', { name }))
  }
  const due = Math.min(assemblies.length, limits.maxKeepers)
  must(
    (charter.version === 1 ? keepers.length === due : keepers.length > 0) &&
      isAscending(keepers) &&
      keepers.every(isListed),
    say('charterKeepers', { version: charter.version, due }),
  )
  const isBare = (entry: CharterEntry | undefined): boolean =>
    entry?.members === 0 && !entry.rotate && entry.children.length === 0
  must(
    isAscending(witnesses) && witnesses.every((key) => keepers.includes(key) && isBare(entryOf(charter, key))),
    say('charterBadWitness'),
  )
  must(
    isAscending(keysOf(hosts)) &&
      keysOf(hosts).every(isListed) &&
      new Set(keepers.map((key) => programOf(charter, key))).size === keepers.length,
    say('charterBadHosts'),
  )
  const { matchers = [], unmatched = [] } = charter
  must(
    [matchers, unmatched].every(
      (keys) => isAscending(keys) && keys.every((key) => isListed(key) && !isWitnessIn(charter, key)),
    ) && new Set(matchers.map((key) => programOf(charter, key))).size === matchers.length,
    say('charterBadMatchers'),
  )
  const omitted = keysOf(leftOut)
  must(isAscending(omitted) && !omitted.some(isListed), say('charterBadLeftOut'))
  must(
    absent.every(({ key, rotate }) => charter.purpose === 'fill' && rotate === 0 && omitted.includes(key)),
    say('charterBadAbsent'),
  )
  must(term.from <= term.until, say('charterBadTerm'))
  const isFill = charter.purpose === 'fill'
  must(!isFill || peopledIn(charter).some(({ sitting }) => sitting !== null), say('charterFillsNothing'))
  must(
    assemblies.every(({ rotate, sitting }) => !rotate || (isFill && sitting !== null)),
    say('charterBadRotation'),
  )
  const mayRenew = isOld(charter) ? isFill && absent.length === 0 && assemblies.every(({ rotate }) => !rotate) : !isFill
  must(!charter.renew || mayRenew, say('charterBadRenewal'))
  must(!charter.excludesServed || !(isFill || charter.renew), say('excludingNeedsFullDraw'))
  must(!charter.balance || !isFill, say('fillKeepsKinds'))
  if (charter.balance) checkFeatures(charter.balance, 'charter-invalid')
  const { rotations = [] } = charter
  must(
    isAscending(rotations) && rotations.every((day) => !isFill && term.from < day && day < term.until),
    say('charterBadSchedule'),
  )
  withinLimit(roll.length, limits.maxAssemblies, say('tooManyAssemblies'), say('unlinkSome'))
  const depth = Math.max(...heightsOf(graphOf(roll)).values())
  withinLimit(depth, limits.maxDepth, say('tooManyLevels'), say('linkHigher'))
}

export function isRotation({ renew, assemblies }: Charter): boolean {
  return Boolean(renew) || assemblies.some(({ rotate }: CharterEntry) => rotate)
}
