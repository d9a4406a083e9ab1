// A keeper's three moves, and when each is allowed. See "Nobody gets a second roll" in protocol/conduct.md.
import { deal, decryptShare, secretOf } from '../../core/crypto/escrow.js'
import { identityAt } from '../../core/crypto/signature.js'
import { majorityOf } from '../../core/records/charter.js'
import type { Lock, Recovery, Reveal } from '../../core/records/kinds.js'
import { idOf, signIn } from '../../core/records/signing.js'
import type { RoundState } from '../../core/round/state.js'
import type { Round } from '../../core/term/members.js'
import { hasDisownedPart } from '../../core/term/term.js'
import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Actor, entropyFor } from './actor.js'
import { copyingIn } from './enrol.js'
import { roundTooLarge } from './size.js'
import { hasEnded, isReplaced, pledgesIn, releaseFrom, type Standing } from './standing.js'

/** The attempt that we are free to lock now, if there is one. */
export function lockable(
  { ledger: { records, self } }: Actor,
  { attempts, binding, mustFinish }: Standing,
): RoundState | undefined {
  const latest = attempts.at(-1)
  if (!latest || !binding.includes(latest) || latest.reached !== 'locking' || latest.abandoned) return undefined
  if (!latest.awaited.includes(self) || records.hasSigned(latest.charter, 'lock', self)) return undefined
  // A keeper that says an attempt was replaced cannot be accused of playing both, so we wait until we see it too.
  const isDisputed = ({ charter }: RoundState): boolean =>
    latest.charter.keepers.some((key) => hasEnded(records, charter, key, 'replaced'))
  return mustFinish || binding.some(isDisputed) ? undefined : latest
}

/** Whether a fill or a rotation would bring a replaced key's doings back into the seats. */
function buildsOnDisowned({ records, self }: Actor['ledger'], { proposal }: Round): boolean {
  if (!records.keys.hasAcceptances || !proposal?.before) return false
  const { members, changes } = proposal.before
  const rounds = new Set([...members.values()].flatMap((member) => member.rounds))
  return (
    changes.some((change) => records.keys.isDisowned(change)) ||
    [...rounds].some((each) => hasDisownedPart(records, each) && !records.hasSigned(each, 'enrolment', self))
  )
}

/** Why we will never lock a plan that has passed its check, if there is a reason. */
export function refusalToLock({ ledger }: Actor, round: RoundState): AssemblyError | undefined {
  if (buildsOnDisowned(ledger, round as Round)) return new AssemblyError('key-replaced', say('buildsOnDisowned'))
  return copyingIn(ledger.records, round) ?? roundTooLarge(ledger, round.charter, round.proposal)
}

export function signLock({ identity }: Actor, { charter, proposal }: RoundState, matched: boolean): Lock[] {
  if (!proposal) return []
  const shares = deal(proposal.escrow, charter.keepers.indexOf(identity.key), entropyFor(identity, charter))
  return [signIn(identity, charter, 'lock', { plan: idOf(proposal.record), shares, matched })]
}

/** Our secret in a round comes from the key that enrolled us, which may have been replaced since. */
function entropyIn({ identity }: Actor, { charter, enrolments }: RoundState): Uint8Array {
  const signer = enrolments.find(({ author }) => author === identity.key)?.signer
  return entropyFor(identityAt(identity, signer), charter)
}

function revealIn(actor: Actor, attempt: RoundState, later: RoundState[]): Reveal[] {
  const { records, self } = actor.ledger
  const { charter, locks } = attempt
  const released: Reveal['released'] = []
  for (const replacement of later.filter((each) => records.hasSigned(each.charter, 'lock', self))) {
    const release = releaseFrom(records, charter, replacement.charter)
    if (!release) return []
    released.push({ round: replacement.id, reveal: idOf(release) })
  }
  const secret = secretOf(entropyIn(actor, attempt))
  return [signIn(actor.identity, charter, 'reveal', { locks: locks.map(idOf), secret, released })]
}

function recoverIn(actor: Actor, attempt: RoundState): Recovery[] {
  const { charter, id, proposal, locks, awaited } = attempt
  const { identity, ledger } = actor
  // Until a majority has publicly stayed, a keeper could add its own share to ours, see the seed, and then leave.
  const stayed = new Set(pledgesIn(ledger.records, charter).map(({ author }) => author))
  if (!proposal || stayed.size < majorityOf(charter) || !actor.isOverdue(id)) return []
  const recipient = charter.keepers.indexOf(identity.key)
  const helped = ledger.records.inRound(charter, 'recovery', identity.key).map(({ dealer }) => dealer)
  return awaited
    .filter((key) => !helped.includes(key))
    .map((key) => {
      const dealer = charter.keepers.indexOf(key)
      const dealt = locks[dealer].shares[recipient]
      const share = decryptShare(proposal.escrow, dealer, recipient, dealt, entropyIn(actor, attempt))
      return signIn(identity, charter, 'recovery', { dealer: key, share })
    })
}

/** Our reveal, or else our shares of the overdue secrets: both in one attempt at most. */
export function openSecrets(actor: Actor, { binding }: Standing): (Reveal | Recovery)[] {
  const { records, self } = actor.ledger
  const candidates = binding.filter(
    ({ charter, reached }) =>
      reached === 'revealing' && charter.keepers.includes(self) && !isReplaced(records, charter),
  )
  const chosen = binding.find(({ charter }) => records.hasSigned(charter, 'reveal', self))
  if (chosen) return candidates.includes(chosen) ? recoverIn(actor, chosen) : []
  const attempt = candidates.at(-1)
  return attempt ? revealIn(actor, attempt, binding.slice(binding.indexOf(attempt) + 1)) : []
}
