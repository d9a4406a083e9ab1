// A keeper's side of the coin of version 2. The program now only checks what keepers signed.
import { concatBytes } from '@noble/hashes/utils.js'
import type { Share } from '../../src/core/crypto/escrow.js'
import {
  decodeScalar,
  encodeScalar,
  G,
  hashToScalar,
  imageAt,
  pointsFrom,
  prove,
  scalars,
} from '../../src/core/crypto/group.js'
import { utf8 } from '../../src/core/crypto/hash.js'
import { answering, baseOf, type Dealing, knowledge, type TermKey } from '../../src/core/old-versions/round/coin.js'

/** Gives what is published, and the secret share for each keeper. */
export function dealTermKey(
  round: string,
  dealer: string,
  entropy: Uint8Array,
  keepers: number,
  threshold: number,
): { dealing: Dealing; shares: string[] } {
  const secrets = Array.from({ length: threshold }, (_, power) =>
    hashToScalar('term-secret', concatBytes(entropy, utf8(`coefficient/${power}`))),
  )
  const points = secrets.map((secret) => G.multiply(secret))
  const valueAt = (place: bigint): bigint =>
    secrets.reduceRight((sum, each) => scalars.add(scalars.mul(sum, place), each))
  return {
    dealing: {
      coefficients: points.map((point) => point.toHex()),
      proof: prove(knowledge(round, dealer, points[0]), secrets[0]),
    },
    shares: Array.from({ length: keepers }, (_, keeper) => encodeScalar(valueAt(BigInt(keeper + 1)))),
  }
}

export function isShareOf({ coefficients }: Dealing, keeper: number, share: string): boolean {
  const scalar = decodeScalar(share)
  return !!scalar && G.multiply(scalar).equals(imageAt(pointsFrom(coefficients), keeper))
}

/** `shares` are those that this keeper was dealt, one from each. */
export function answerCoin(key: TermKey, request: string, keeper: number, shares: string[]): Share {
  const secret = shares.reduce((sum, share) => scalars.add(sum, decodeScalar(share) as bigint), 0n)
  const base = baseOf(request)
  const point = base.multiply(secret)
  return { point: point.toHex(), ...prove(answering(key, request, keeper, base, point), secret) }
}
