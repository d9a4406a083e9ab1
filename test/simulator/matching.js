// The exchange of a private matching, done by fiat: test/rules/matching.test.ts runs the real one. What is signed before
// and after it, from consent to enrolment, is the program's own.
import { idOf, signIn } from '../../src/core/records/signing.js'
import { nextRecords as ownRecords } from '../../src/node/rules/deciding/moves.js'
import { entering, haveAllAgreed, lookupsFor } from '../../src/node/rules/enrol.js'
import { standingOf } from '../../src/node/rules/standing.js'
import { openingsUnder } from '../../src/node/rules/tickets/openings.js'
import { digest } from './stand-ins/digest.js'

/** The `openings` that honest matchers' answers would come to. */
export function matchedFor(actor, standing, charter) {
  const [lookup] = lookupsFor(actor, standing, charter)
  if (!lookup) return []
  const { keyRound, identifiers } = lookup
  const openings = openingsUnder(actor, keyRound)
  const matched = (each) => Buffer.from(digest(keyRound.keyHash, keyRound.matchers, each).slice(0, 32), 'hex')
  const box = identifiers.map((each) => openings.seal(each, matched(each))).join('')
  return [signIn(actor.identity, charter, 'openings', { under: idOf(keyRound), query: digest(box), box })]
}

export function nextRecords(actor) {
  const { records, self } = actor.ledger
  const own = ownRecords(actor)
  if (own.length > 0) return own
  const standing = standingOf(records, self)
  const { charter } = entering(actor, standing) ?? {}
  const isDue = charter && haveAllAgreed(records, charter) && !records.hasSigned(charter, 'roster', self)
  return isDue ? matchedFor(actor, standing, charter) : []
}
