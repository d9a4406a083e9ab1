// How one node shows another which key signs for it. See "Sync" in protocol/network.md.

import { KeyHistory } from '../../core/records/key-history.js'
import { isKeyStep, type KeyStep } from '../../core/records/kinds.js'
import { isSigned, readRecord } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Answer } from './exchange.js'
import { asArrivals, type Log } from './log.js'
import type { Ask, RequestOf } from './messages.js'

/** Throws unless these are the steps of one assembly's line, from its first on. */
export function readSteps(values: unknown[] = []): KeyStep[] {
  const steps = values.map((value) => readRecord(value, say('aRecord'))).filter(isKeyStep)
  const keys = new KeyHistory(steps)
  const isLine = keys.lineOf(steps[0]?.author).length === values.length
  const areSigned = isLine && steps.every((step) => isSigned(step) && keys.isAuthentic(step))
  ensure(areSigned, 'record-signature', say('recordUnsigned'))
  return steps
}

/** Whom a key speaks for. One whose succession we have not seen stands for itself, and a replaced one gives ''. */
export function assemblyOf({ ledger }: Log, signer: string): string {
  return ledger.records.keys.assemblyOf(signer) ?? ''
}

/** The key that these steps end in. */
export function signerAfter(author: string, steps: KeyStep[]): string {
  return new KeyHistory(steps).current(author)
}

/** What we would know of an assembly's keys, if we took these steps too. */
export function withSteps(known: KeyHistory, author: string, steps: KeyStep[]): KeyHistory {
  return new KeyHistory([...known.lineOf(author), ...steps])
}

/** Throws if we know of another key for the assembly than the one that these steps end in. */
export function requireCurrent(known: KeyHistory, author: string, steps: KeyStep[]): void {
  const current = withSteps(known, author, steps).current(author)
  ensure(current === signerAfter(author, steps), 'key-replaced', say('senderReplaced'))
}

/** The assembly that a peer speaks for. Until we hold its succession, we know it only by its new key. */
export function assemblyShown(known: KeyHistory, peer: string, steps: KeyStep[]): string {
  const author = steps[0]?.author ?? peer
  if (steps.length === 0) return author
  requireCurrent(known, author, steps)
  ensure(known.assemblyOf(signerAfter(author, steps)) === peer, 'record-signature', say('profileUnsigned'))
  return author
}

/** Anyone may ask, since a successor is a stranger until we have its steps, and they need no other proof. */
export async function answerKeys(log: Log, signer: string, request: RequestOf<'keys'>): Promise<Answer> {
  const steps = readSteps(request.steps)
  await log.receive(asArrivals(steps), signer)
  const { records, self } = log.ledger
  return { header: { steps: records.keys.pathOf(self), yours: records.keys.lineOf(steps[0]?.author ?? signer) } }
}

/** Shows a peer our steps, and takes its own. It also tells us what it holds of ours, from which an old copy learns that it is one. */
export async function exchangeKeys(log: Log, ask: Ask, peer: string): Promise<void> {
  const { records, self } = log.ledger
  const { steps, yours } = await ask({ type: 'keys', steps: records.keys.pathOf(self) })
  await log.receive(asArrivals([...readSteps(steps), ...readSteps(yours)]), peer)
}
