// Two charters that were convened at once.
import { canonical } from '../../../core/crypto/hash.js'
import { entryOf } from '../../../core/records/charter.js'
import type { Charter } from '../../../core/records/kinds.js'
import { limits } from '../../../core/records/limits.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import type { RoundState } from '../../../core/round/state.js'
import type { Actor } from '../actor.js'
import type { Standing } from '../standing.js'

/** Whether `charter` only crossed in the post with `attempt`: its convener had not heard of it, so it cannot finish. */
function crossed(records: RecordSet, attempt: RoundState, charter: Charter): boolean {
  return (
    attempt.charter.number === charter.number &&
    entryOf(attempt.charter, charter.author) !== undefined &&
    !records.hasAgreed(attempt.charter, charter.author)
  )
}

/** Whether every attempt that we are in merely crossed with this charter. The bound stops an endless chase. */
export function onlyCrossed(records: RecordSet, attempts: RoundState[], charter: Charter): boolean {
  return attempts.length < limits.maxKeepers && attempts.every((attempt) => crossed(records, attempt, charter))
}

/** Everything but who signed it. */
function termsOf({ author: _, signer: _signer, signature: __, ...terms }: Charter): string {
  return canonical(terms)
}

/** Consent to a charter covers an identical one that crossed with it, so two charters at once need no second asking. */
export function inheritsConsent({ ledger }: Actor, { attempts }: Standing, charter: Charter): boolean {
  const last = attempts.at(-1)
  const sameNumber = attempts.filter((attempt) => attempt.charter.number === charter.number)
  return (
    last !== undefined &&
    sameNumber.includes(last) &&
    onlyCrossed(ledger.records, sameNumber, charter) &&
    !ledger.records.hasSigned(last.charter, 'ending', ledger.self) &&
    termsOf(last.charter) === termsOf(charter)
  )
}
