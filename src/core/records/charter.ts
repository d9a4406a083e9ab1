import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { fingerprint } from '../crypto/hash.js'
import { remembered } from '../selection/arithmetic/lists.js'
import { childrenFirst } from '../selection/census/analyse.js'
import type { Census } from '../selection/census/check-census.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import { checkFeatures } from '../selection/census/kinds.js'
import { isAscending } from './fields.js'
import { type Charter, isOld } from './kinds.js'
import { limits, withinLimit } from './limits.js'
import { byRank } from './record-set.js'

/** Only versions 1 and 2 have `rotate`. */
export type CharterEntry = Charter['assemblies'][number] & { rotate?: number }

/** What a charter allows unless its convener asks for less: all four guarantees. */
export const allGuarantees: Guarantees = { chances: 'within-1e-9', floors: 'all' }

/** The weakest there are. A fill allows them unless its convener asks for more, and its plan says what it gives. */
export const anyGuarantees: Guarantees = { chances: 'approximate', floors: 'none' }

const entries = new WeakMap<Charter, Map<string, CharterEntry>>()

export function entryOf(charter: Charter, key: string): CharterEntry | undefined {
  return remembered(entries, charter, () => new Map(charter.assemblies.map((entry) => [entry.key, entry]))).get(key)
}

export function absentEntryOf(charter: Charter, key: string): NonNullable<Charter['absent']>[number] | undefined {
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

/** Refuses a graph with too many assemblies, a cycle, or too many levels. */
export function checkSize(graph: Census['assemblies']): void {
  withinLimit(graph.length, limits.maxAssemblies, say('tooManyAssemblies'), say('unlinkSome'))
  const levels = new Map<string, number>()
  for (const { id, children } of childrenFirst(graph)) {
    levels.set(id, 1 + Math.max(0, ...children.map((child) => levels.get(child) as number)))
  }
  withinLimit(Math.max(...levels.values()), limits.maxDepth, say('tooManyLevels'), say('linkHigher'))
}

export function charterMust(condition: unknown, fault: Message): asserts condition {
  ensure(condition, 'charter-invalid', say('charterFault', { fault }))
}

/** Whether a list ascends, and each of its items passes a test. */
function areAll(items: string[], test: (item: string) => boolean): boolean {
  return isAscending(items) && items.every(test)
}

/** Everything about a charter that can be checked from the charter alone. */
export function checkCharter(charter: Charter): void {
  const { keepers, leftOut, term, absent = [], witnesses = [], hosts = [] } = charter
  const { matchers = [], unmatched = [], rotations = [] } = charter
  const assemblies: CharterEntry[] = charter.assemblies
  const roll = rollOf(charter)
  const isListed = (key: string): boolean => entryOf(charter, key) !== undefined
  const isPeopled = (key: string): boolean => isListed(key) && !isWitnessIn(charter, key)
  const isOnePerProgram = (keys: string[]): boolean =>
    new Set(keys.map((key) => programOf(charter, key))).size === keys.length
  const keysOf = (list: { key: string }[]): string[] => list.map(({ key }) => key)
  const listed = new Set(keysOf(roll))
  const isOnRoll = (key: string): boolean => listed.has(key)

  charterMust([assemblies, absent, roll].map(keysOf).every(isAscending), say('charterUnordered'))
  const names = [...assemblies, ...absent].map(({ name }) => name)
  charterMust(new Set(names).size === names.length, say('charterNameTwice'))
  charterMust(isPeopled(charter.author), say('charterLacksConvener'))
  for (const { name, children } of roll) charterMust(areAll(children, isOnRoll), say('charterBadChild', { name }))
  const due = Math.min(assemblies.length, limits.maxKeepers)
  const hasEnough = charter.version === 1 ? keepers.length === due : keepers.length > 0
  charterMust(hasEnough && areAll(keepers, isListed), say('charterKeepers', { version: charter.version, due }))
  const isBareKeeper = (key: string): boolean => {
    const entry = entryOf(charter, key)
    return keepers.includes(key) && entry?.members === 0 && !entry.rotate && entry.children.length === 0
  }
  charterMust(areAll(witnesses, isBareKeeper), say('charterBadWitness'))
  charterMust(areAll(keysOf(hosts), isListed) && isOnePerProgram(keepers), say('charterBadHosts'))
  const canMatch = areAll(matchers, isPeopled) && isOnePerProgram(matchers)
  charterMust(canMatch && areAll(unmatched, isPeopled), say('charterBadMatchers'))
  const omitted = keysOf(leftOut)
  charterMust(isAscending(omitted) && !omitted.some(isListed), say('charterBadLeftOut'))
  charterMust(
    absent.every(({ key, rotate }) => charter.purpose === 'fill' && rotate === 0 && omitted.includes(key)),
    say('charterBadAbsent'),
  )
  charterMust(term.from <= term.until, say('charterBadTerm'))
  const isFill = charter.purpose === 'fill'
  charterMust(!isFill || peopledIn(charter).some(({ sitting }) => sitting !== null), say('charterFillsNothing'))
  charterMust(
    assemblies.every(({ rotate, sitting }) => !rotate || (isFill && sitting !== null)),
    say('charterBadRotation'),
  )
  const mayRenew = isOld(charter) ? isFill && absent.length === 0 && assemblies.every(({ rotate }) => !rotate) : !isFill
  charterMust(!charter.renew || mayRenew, say('charterBadRenewal'))
  charterMust(!charter.excludesServed || !(isFill || charter.renew), say('excludingNeedsFullDraw'))
  charterMust(!charter.balance || !isFill, say('fillKeepsKinds'))
  if (charter.balance) checkFeatures(charter.balance, 'charter-invalid')
  const isInTerm = (day: string): boolean => !isFill && term.from < day && day < term.until
  charterMust(areAll(rotations, isInTerm), say('charterBadSchedule'))
  checkSize(graphOf(roll))
}

export function isRotation({ renew, assemblies }: Charter): boolean {
  return Boolean(renew) || assemblies.some(({ rotate }: CharterEntry) => rotate)
}
