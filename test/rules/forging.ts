// Records that no honest node would sign.
import { closeBox } from '../../src/core/crypto/box.js'
import { hashRoundKey } from '../../src/core/crypto/tickets.js'
import { idOf, signIn, signRecord } from '../../src/core/records/signing.js'

/** A record of the member's own, changed and signed again. */
export function resigned(member, { signature: _, author: __, version: ___, kind, ...fields }, changes) {
  return signRecord(member.identity, kind, { ...fields, ...changes })
}

/** A charter that an honest convener would have signed, changed and signed again, with its key for everyone. */
export function forge(member, terms, change, roundKey = new Uint8Array(32).fill(7)) {
  const draft = member.draft(terms)
  const charter = resigned(member, draft, { keyHash: hashRoundKey(roundKey), ...change(draft) })
  const boxes = charter.assemblies.map(({ key }) => closeBox(member.identity, key, `key/${idOf(charter)}`, roundKey))
  member.sign([charter, signIn(member.identity, charter, 'key', { boxes })])
  return charter
}

/** From now on the member changes each of its own records of this kind before anyone sees it. */
export function tamper(member, kind, change) {
  const sign = member.sign.bind(member)
  const isOwn = (record) => record.kind === kind && record.author === member.key
  member.sign = (records) => sign(records.map((each) => (isOwn(each) ? resigned(member, each, change(each)) : each)))
}
