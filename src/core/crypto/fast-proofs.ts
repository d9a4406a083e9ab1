// libsodium checks an escrow in about half the time that JavaScript takes. It is large, so import this file only for a
// round with many keepers.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import sodium from 'libsodium-wrappers-sumo'
import { scalars, setFastCombine } from './group.js'

/** Gives `undefined` where libsodium refuses: for bytes that are no point, and for a multiple that is the identity. */
function combine(points: string[], multiples: bigint[]): string | undefined {
  try {
    const terms = points.map((hex, at) =>
      sodium.crypto_scalarmult_ristretto255(scalars.toBytes(multiples[at]), hexToBytes(hex)),
    )
    return bytesToHex(terms.reduce((sum, term) => sodium.crypto_core_ristretto255_add(sum, term)))
  } catch {
    return undefined
  }
}

/** From now on, proofs are checked with libsodium first. No verdict changes. */
export async function useFastProofs(): Promise<void> {
  await sodium.ready
  setFastCombine(combine)
}
