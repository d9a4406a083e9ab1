// Records that no honest node would sign.

import { signRecord } from '../../src/core/records/signing.js'
import { hashOfEntrants } from '../../src/node/rules/enrol.js'

/** A record of the member's own, changed and signed again. */
export function resigned(member, { signature: _, author: __, version: ___, kind, ...fields }, changes) {
  return signRecord(member.identity, kind, { ...fields, ...changes })
}

/** A charter that an honest convener would have signed, changed and signed again. */
export function forge(member, terms, change) {
  const draft = member.draft(terms)
  return member.sign([resigned(member, draft, change(draft))])[0]
}

/** From now on the member changes each of its own records of this kind before anyone sees it. */
export function tamper(member, kind, change) {
  const sign = member.sign.bind(member)
  const changed = (record) => {
    if (record.author !== member.key) return record
    const committed = kind === 'enrolment' && member.committed.get(record.round)
    if (!committed) return record.kind === kind ? resigned(member, record, change(record)) : record
    if (record.kind !== 'roster') return record
    // It commits to what it means to enter.
    member.committed.set(record.round, { ...committed, ...change(committed) })
    return resigned(member, record, { hash: hashOfEntrants(member.committed.get(record.round)) })
  }
  member.sign = (records) => sign(records.map(changed))
}
