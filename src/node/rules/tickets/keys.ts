// The keys that a term's tickets are made under. See protocol/matching.md.

import { openBox } from '../../../core/crypto/box.js'
import { G, hashToScalar, scalars } from '../../../core/crypto/group.js'
import { derive } from '../../../core/crypto/hash.js'
import { type Identity, identityAt } from '../../../core/crypto/signature.js'
import { hashRoundKey } from '../../../core/crypto/tickets.js'
import { type Charter, isOld, type Signed } from '../../../core/records/kinds.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { chainOf } from '../../../core/round/chain.js'
import { once } from '../../../core/round/verdicts.js'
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
