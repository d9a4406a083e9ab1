// Records that contradict each other, as an operator should be told of them.

import { findProofs, type Proof } from '../../core/round/proofs.js'
import { inEnglish, type Said, withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import type { Core } from '../state/core.js'
import { nameOf } from '../state/names.js'

/** `mishaps` are those of `proofs` that decide nothing in any draw, and that an honest operator can cause by accident. */
export type Charges = Said<'proofs'> & Said<'mishaps'>

/** What an assembly says of itself belongs to no round. */
function isMishap({ rounds }: Proof): boolean {
  return rounds.length === 0
}

export function chargesOf(core: Core): Charges {
  const sentence = (proof: Proof): Message => {
    const { name } = nameOf(core, proof.author)
    if (!isMishap(proof)) return say('charged', { name, charge: proof.charge })
    return say('signedTwoByAccident', { name, kind: say('recordKind', { kind: proof.records[0].kind }) })
  }
  const proofs = findProofs(core.ledger.records)
  const distinct = (some: Proof[]): Message[] => [
    ...new Map(some.map(sentence).map((each) => [inEnglish(each), each])).values(),
  ]
  return { ...withEnglish('proofs', distinct(proofs)), ...withEnglish('mishaps', distinct(proofs.filter(isMishap))) }
}
