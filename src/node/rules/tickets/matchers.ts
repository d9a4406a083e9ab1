// Who holds a round's keys. See "Matchers" in docs/policies.md.

import { hashValue } from '../../../core/crypto/hash.js'
import { type CharterEntry, peopledIn, programOf } from '../../../core/records/charter.js'
import { reach } from '../../../core/records/graph.js'
import { type Charter, isOld } from '../../../core/records/kinds.js'
import { evaluate } from '../../../core/term/rules.js'
import { type Message, say } from '../../../messages/message.js'
import type { Ledger } from '../intake/ledger.js'
import { areExposed, haveSameKeys } from './keys.js'

type Draft = Pick<Charter, 'purpose' | 'assemblies' | 'witnesses' | 'hosts' | 'keepers' | 'unmatched'>
/** In a fill, the keys of the sitting assemblies that give aliases. */
type Aliasing = ReadonlySet<string> | undefined

/** Whether an assembly has people, and says that none of them is to be matched. */
export function sharesNobody(ledger: Ledger, key: string): boolean {
  const { email = 0, phone = 0, id = 0, none = 0 } = ledger.statementOf(key)?.identifiers ?? {}
  return none > 0 && email + phone + id === 0
}

/** A convener could otherwise keep the others from being matched, or matchers, by saying that they have no members. */
export function withKnownMembers(ledger: Ledger, charter: Charter): Draft {
  const assemblies = charter.assemblies.map((entry) => ({
    ...entry,
    members: entry.members || (ledger.profileOf(entry.key)?.members ?? 0),
  }))
  return { ...charter, assemblies }
}

/** Those that make tickets under a round's own keys. One with no children may yet load its roster. */
export function entrantsOf(draft: Draft, aliasing: Aliasing): CharterEntry[] {
  return peopledIn(draft).filter(({ key, sitting, members, children }) =>
    draft.purpose === 'fill' && sitting ? aliasing?.has(key) : members > 0 || children.length === 0,
  )
}

export function matchedIn(draft: Draft, aliasing: Aliasing): CharterEntry[] {
  return entrantsOf(draft, aliasing).filter(({ key }) => !draft.unmatched?.includes(key))
}

/**
 * Two communities with people of their own to protect, as far apart as can be. A witness or an empty parent is most
 * likely run by one of the others, who would then hold both keys.
 */
export function usualMatchers({ graph }: Ledger, draft: Draft, aliasing: Aliasing): string[] {
  const entries = matchedIn(draft, aliasing)
  if (entries.length < 2) return []
  const keeping = new Set(draft.keepers.map((key) => programOf(draft, key)))
  const merit = ({ key, members }: CharterEntry): number =>
    4 * Number(members > 0) + 2 * Number(!graph.get(key)?.children.length) + Number(keeping.has(programOf(draft, key)))
  const [first, ...rest] = entries.toSorted((one, other) => merit(other) - merit(one) || other.members - one.members)
  const above = (key: string): Set<string> => reach(key, (each) => graph.get(each)?.parents)
  const branch = above(first.key)
  const [second] = rest
    .filter(({ key }) => programOf(draft, key) !== programOf(draft, first.key))
    .map((entry) => ({ ...entry, shared: [...above(entry.key)].filter((key) => branch.has(key)).length }))
    .sort((one, other) => Number(other.members > 0) - Number(one.members > 0) || one.shared - other.shared)
  // A hosted assembly may be handed over, and its key with it.
  const hostOf = (key: string): string =>
    peopledIn(draft).find((entry) => entry.key === programOf(draft, key))?.key ?? key
  return [first, ...(second ? [second] : [])].map(({ key }) => hostOf(key)).sort()
}

/** The same for every attempt that these matchers make from one sitting, so that their budgets run on. */
export function freshKeyHash({ records }: Ledger, draft: Draft, matchers: string[]): string {
  const named = peopledIn(draft).filter(({ key }) => matchers.length === 0 || matchers.includes(key))
  return hashValue(
    'keys',
    named.map(({ key, sitting }) => [records.keys.current(key), sitting]),
  )
}

/** Whether a rotation by lot can go on under the keys of an earlier round. */
export function canKeepKeys(draft: Draft, usual: string[], keyRound: Charter): boolean {
  const { matchers = [] } = keyRound
  const programs = new Set(matchers.map((key) => programOf(draft, key)))
  return (
    !isOld(keyRound) &&
    matchers.every((key) => peopledIn(draft).some((entry) => entry.key === key)) &&
    programs.size === matchers.length &&
    (matchers.length === 2 || usual.every((key) => programs.has(programOf(draft, key))))
  )
}

/** Why our people would be exposed under a charter's keys, or would count twice. */
export function keysFault(ledger: Ledger, charter: Charter, aliasing: Aliasing): Message | undefined {
  const { records, self } = ledger
  const { matchers = [], unmatched = [], keyHash } = charter
  const isSpent = (earlier: Charter): boolean =>
    earlier !== charter &&
    earlier.keyHash === keyHash &&
    !(charter.renew && haveSameKeys(charter, earlier) && !isOld(earlier)) &&
    records.hasSigned(earlier, 'enrolment', self) &&
    evaluate(records, earlier).seed !== undefined
  if (records.charters.some(isSpent)) return say('keysUsedBefore')
  if (charter.renew && areExposed(records, charter)) return say('keysExposed')
  const own = peopledIn(charter).find(({ key }) => key === self)
  const makesTickets = own && (charter.purpose === 'draw' || !own.sitting || aliasing?.has(self))
  if (!makesTickets || !ledger.profileOf(self)?.members || sharesNobody(ledger, self)) return undefined
  if (unmatched.includes(self)) return say('roundSkipsMatching')
  const program = (key: string): string => ledger.hostOf(key) ?? key
  const programs = new Set(matchers.filter((key) => !ledger.isWitness(key)).map(program))
  if (programs.size === 2 || programs.has(program(self))) return undefined
  if (matchers.length > 0) return say('oneHoldsKeys')
  const hasOthers = matchedIn(withKnownMembers(ledger, charter), aliasing).some(
    ({ key, members }) => key !== self && members > 0,
  )
  return hasOthers ? say('roundSkipsMatching') : undefined
}
