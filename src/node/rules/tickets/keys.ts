// The keys that a term's tickets are made under, and the matchers who hold them. See protocol/matching.md.

import { openBox } from '../../../core/crypto/box.js'
import { G, hashToScalar, scalars } from '../../../core/crypto/group.js'
import { derive, hashValue } from '../../../core/crypto/hash.js'
import { type Identity, identityAt } from '../../../core/crypto/signature.js'
import { hashRoundKey } from '../../../core/crypto/tickets.js'
import { type CharterEntry, peopledIn, programOf } from '../../../core/records/charter.js'
import { reach } from '../../../core/records/graph.js'
import { type Charter, isOld, type Signed } from '../../../core/records/kinds.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { chainOf } from '../../../core/round/chain.js'
import { once } from '../../../core/round/verdicts.js'
import { evaluate } from '../../../core/term/rules.js'
import { type Message, say } from '../../../messages/message.js'
import type { Ledger } from '../intake/ledger.js'

export interface Holder {
  identity: Identity
  ledger: Ledger
}

function nameOfKeys({ keyHash, matchers = [] }: Charter): string {
  return [keyHash, ...matchers].join('/')
}

/** A new attempt with the same matchers has the keys of the last, and so has a rotation by lot. */
export function haveSameKeys(first: Charter, second: Charter | undefined): boolean {
  return second !== undefined && nameOfKeys(first) === nameOfKeys(second)
}

/** The source of all that one signing key keeps secret under a round's keys. It needs no storage, so no backup lacks it. */
export function secretUnder({ identity }: Pick<Holder, 'identity'>, keyRound: Charter): Uint8Array {
  return derive(identity.secret, 'term-secret', nameOfKeys(keyRound))
}

/** The record by which an assembly first agreed to a round's keys. A matcher's key comes from the key that signed it. */
function firstAgreement(records: RecordSet, keyRound: Charter, key: string): Signed | undefined {
  const rounds = keyRound.renew ? chainOf(records, keyRound).filter((each) => haveSameKeys(keyRound, each)) : [keyRound]
  return rounds.flatMap((each) => [
    ...records.inRound(each, 'consent', key),
    ...records.inRound(each, 'enrolment', key),
  ])[0]
}

/** Whether every matcher has since replaced its signing key. A thief may then be able to test any ticket under these keys. */
export function areExposed(records: RecordSet, keyRound: Charter): boolean {
  const agreements = (keyRound.matchers ?? []).map((key) => firstAgreement(records, keyRound, key))
  return agreements.length > 0 && agreements.every((each) => each && records.keys.isReplaced(each))
}

function matcherScalar({ identity, ledger }: Holder, keyRound: Charter): bigint {
  const first = firstAgreement(ledger.records, keyRound, identity.key)
  const holder = { identity: first ? identityAt(identity, first.signer) : identity }
  return hashToScalar('matcher-key', secretUnder(holder, keyRound))
}

export function matcherSecret(holder: Holder, keyRound: Charter): Uint8Array {
  return scalars.toBytes(matcherScalar(holder, keyRound))
}

export function matcherKey(holder: Holder, keyRound: Charter): string {
  return G.multiply(matcherScalar(holder, keyRound)).toHex()
}

/** For each matcher, the public keys that it has given under a round's keys. An honest one gives one. */
export function publishedKeys(records: RecordSet, keyRound: Charter): (string | null)[][] {
  const rounds = records.charters.filter((each) => haveSameKeys(keyRound, each))
  return (keyRound.matchers ?? []).map((matcher) => [
    ...new Set(rounds.flatMap((each) => records.inRound(each, 'consent', matcher).map(({ key }) => key))),
  ])
}

const openOnce = once<Uint8Array | undefined>()

/** In versions 1 and 2 every assembly was sent one key. It now only finds the people whom such a round entered. */
export function oldKeyOf({ identity, ledger }: Holder, charter: Charter): Uint8Array | undefined {
  if (!isOld(charter)) return undefined
  const position = charter.assemblies.findIndex(({ key }) => key === identity.key)
  return ledger.records
    .inRound(charter, 'key', charter.author)
    .map((record) =>
      openOnce(record, identity.key, () => openBox(identity, `key/${idOf(charter)}`, record.boxes[position] ?? '')),
    )
    .find((key) => key?.length === 32 && hashRoundKey(key) === charter.keyHash)
}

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
  const sittings = named.map(({ key, sitting }) => [records.keys.current(key), sitting])
  return hashValue('keys', sittings)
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
  const programs = new Set(matchers.filter((key) => !ledger.isWitness(key)).map((key) => ledger.programOf(key)))
  if (programs.size === 2 || programs.has(ledger.programOf(self))) return undefined
  if (matchers.length > 0) return say('oneHoldsKeys')
  const hasOthers = matchedIn(withKnownMembers(ledger, charter), aliasing).some(
    ({ key, members }) => key !== self && members > 0,
  )
  return hasOthers ? say('roundSkipsMatching') : undefined
}
