// Records that contradict each other, as an operator should be told of them.
import { findProofs, type Proof } from '../../round/proofs.js'
import type { Core } from '../state/core.js'
import { nameOf } from '../state/names.js'

export interface Charges {
  proofs: string[]
  /** Those of `proofs` that decide nothing in any draw, and that an honest operator can cause by accident. */
  mishaps: string[]
}

/** What an assembly says of itself belongs to no round. */
function isMishap({ rounds }: Proof): boolean {
  return rounds.length === 0
}

export function chargesOf(core: Core): Charges {
  const sentence = (proof: Proof): string => {
    const { name } = nameOf(core, proof.author)
    if (!isMishap(proof)) return `${name} ${proof.charge}.`
    return (
      `${name} signed two different ${proof.records[0].kind} records with one number. That is most likely an accident: ` +
      'it follows a restore from an old backup, or a copy of its folder. It changes no draw. Its organiser should make ' +
      'sure that it runs in one place only.'
    )
  }
  const proofs = findProofs(core.ledger.records)
  return { proofs: [...new Set(proofs.map(sentence))], mishaps: [...new Set(proofs.filter(isMishap).map(sentence))] }
}
