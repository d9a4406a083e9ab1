// The three records by which an assembly replaces its key. See protocol/records.md.

import { type Identity, sign, withNextKey } from '../../core/crypto/signature.js'
import { successionId } from '../../core/records/key-history.js'
import { type Acceptance, type Commitment, isKeyStep, type KeyStep } from '../../core/records/kinds.js'
import { idOf, signRecord } from '../../core/records/signing.js'
import type { Actor } from './actor.js'

type Signer = Pick<Actor, 'identity' | 'ledger'>

/** The commitment that our own key has signed, if it has signed one. */
export function commitmentOf({ identity, ledger }: Signer): Commitment | undefined {
  return ledger.records.keys
    .lineOf(identity.key)
    .find((step): step is Commitment => step.kind === 'commitment' && step.signer === identity.signer)
}

/** Nothing, if our key has committed already. */
export function commitTo(signer: Signer, recovery: string): Commitment[] {
  if (commitmentOf(signer)) return []
  const last = signer.ledger.records.keys.lineOf(signer.identity.key).at(-1)
  return [signRecord(signer.identity, 'commitment', { previous: last ? idOf(last) : null, recovery })]
}

/** The succession to the key with this secret. A key that has never committed does so first. */
export function succeed(signer: Signer, recovery: Identity, secret: Uint8Array): KeyStep[] {
  const fresh = commitTo(signer, recovery.key)
  const previous = idOf(commitmentOf(signer) ?? fresh[0])
  const next = withNextKey(signer.identity, secret)
  const proof = sign(recovery, successionId({ author: next.key, previous, signer: next.signer }))
  return [...fresh, signRecord(next, 'succession', { previous, proof })]
}

export function owesAcceptance({ identity: { key, signer }, ledger }: Signer): boolean {
  return signer !== undefined && ledger.records.keys.acceptancesBy(key, signer).length === 0
}

/** Accepts all that we hold of the key before ours. Nobody is offered a choice, which would be a way to take things back. */
export function accept({ identity: { key: author, signer }, identity, ledger }: Signer, unheard: string[]): Acceptance {
  const { keys } = ledger.records
  const before = keys.generationOf({ author, signer }) - 1
  const held = [...ledger.records].filter(
    (record) => record.author === author && keys.generationOf(record) === before && !isKeyStep(record),
  )
  return signRecord(identity, 'acceptance', { accepts: held.map(idOf).sort(), unheard: unheard.toSorted() })
}
