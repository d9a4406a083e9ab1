// A keeper's part in the term key. See "The term key" in protocol/replacement.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { closeBox, openBox } from '../../core/crypto/box.js'
import { dealTermKey, isShareOf } from '../../core/old-versions/round/coin.js'
import type { Identity } from '../../core/crypto/signature.js'
import { majorityOf, nameIn } from '../../core/records/charter.js'
import type { Charter, Enrolment } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import type { RoundState } from '../../core/round/state.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { entropyFor } from './actor.js'

/** A keeper boxes its own share too, so that it finds all of them again in one way. */
export function dealingFor(identity: Identity, charter: Charter): NonNullable<Enrolment['dealing']> {
  const { keepers } = charter
  const round = idOf(charter)
  const { dealing, shares } = dealTermKey(
    round,
    identity.key,
    entropyFor(identity, charter),
    keepers.length,
    majorityOf(charter),
  )
  const context = `term/${round}/${identity.key}`
  return { ...dealing, boxes: keepers.map((key, at) => closeBox(identity, key, context, hexToBytes(shares[at])) ?? '') }
}

const opened = new WeakMap<Identity, WeakMap<Enrolment, string | null>>()

/** The share that each keeper dealt to this one, or the refusal that names a dealer whose share is bad. */
export function sharesOf(identity: Identity, { charter, id, enrolments }: RoundState): string[] | AssemblyError {
  const known = opened.get(identity) ?? new WeakMap<Enrolment, string | null>()
  opened.set(identity, known)
  const place = charter.keepers.indexOf(identity.key)
  const shares: string[] = []
  for (const enrolment of enrolments) {
    const { author, dealing } = enrolment
    if (!dealing) continue
    if (!known.has(enrolment)) {
      const bytes = openBox(identity, `term/${id}/${author}`, dealing.boxes[place])
      known.set(
        enrolment,
        bytes?.length === 32 && isShareOf(dealing, place, bytesToHex(bytes)) ? bytesToHex(bytes) : null,
      )
    }
    const share = known.get(enrolment)
    if (!share) {
      const [dealer, self] = [author, identity.key].map((key) => nameIn(charter, key))
      return new AssemblyError('share-invalid', say('termShareBad', { dealer, self }))
    }
    shares.push(share)
  }
  return shares
}
