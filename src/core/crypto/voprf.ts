// RFC 9497 in its verifiable mode, with the suite ristretto255-SHA512. The group is libsodium's, which is five times as
// fast as JavaScript and large, so import this file only when there is something to match.

import { expand_message_xmd } from '@noble/curves/abstract/hash-to-curve.js'
import { equalBytes } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { concatBytes } from '@noble/hashes/utils.js'
import sodium from 'libsodium-wrappers-sumo'
import { utf8 } from './hash.js'

/** Nothing here may be called before this has settled. */
export const ready: Promise<void> = sodium.ready

type Bytes = Uint8Array
/** Called once for each item of a batch. */
type Tick = () => void

export interface Evaluation {
  evaluated: Bytes[]
  proof: Bytes
}

const context = 'OPRFV1-\x01-ristretto255-SHA512'
const [groupTag, scalarTag, seedTag] = ['HashToGroup-', 'HashToScalar-', 'Seed-'].map((tag) => utf8(tag + context))
const [composite, challenge, finalizing] = ['Composite', 'Challenge', 'Finalize'].map(utf8)

/** Throws for bytes that are no element, and for the identity. */
function times(scalar: Bytes, element: Bytes): Bytes {
  return sodium.crypto_scalarmult_ristretto255(scalar, element)
}

function plus(first: Bytes, second: Bytes): Bytes {
  return sodium.crypto_core_ristretto255_add(first, second)
}

function twoBytes(value: number): Bytes {
  return Uint8Array.of(value >> 8, value & 0xff)
}

function withLengths(...parts: Bytes[]): Bytes[] {
  return parts.flatMap((part) => [twoBytes(part.length), part])
}

function hashToGroup(input: Bytes): Bytes {
  return sodium.crypto_core_ristretto255_from_hash(expand_message_xmd(input, groupTag, 64, sha512))
}

function hashToScalar(...parts: Bytes[]): Bytes {
  return sodium.crypto_core_ristretto255_scalar_reduce(expand_message_xmd(concatBytes(...parts), scalarTag, 64, sha512))
}

/** The weights of ComputeComposites, in section 2.2.1. */
function weightsOf(publicKey: Bytes, blinded: Bytes[], evaluated: Bytes[]): Bytes[] {
  const seed = withLengths(sha512(concatBytes(...withLengths(publicKey, seedTag))))
  return blinded.map((each, at) => hashToScalar(...seed, twoBytes(at), ...withLengths(each, evaluated[at]), composite))
}

function weightedSum(weights: Bytes[], elements: Bytes[], tick: Tick): Bytes {
  const terms = elements.map((element, at) => {
    tick()
    return times(weights[at], element)
  })
  return terms.reduce(plus)
}

function challengeOf(...elements: Bytes[]): Bytes {
  return hashToScalar(...withLengths(...elements), challenge)
}

function outputOf(input: Bytes, element: Bytes): Bytes {
  return sha512(concatBytes(...withLengths(input, element), finalizing))
}

/** Blind, in section 3.3.1, with a scalar that the caller keeps secret. */
export function blind(input: Bytes, scalar: Bytes): Bytes {
  return times(scalar, hashToGroup(input))
}

/** BlindEvaluate for a batch, in section 3.3.2. It ticks twice for each item, and throws if one is no element. */
export function blindEvaluate(
  secretKey: Bytes,
  blinded: Bytes[],
  tick: Tick = () => {},
  nonce: Bytes = sodium.crypto_core_ristretto255_scalar_random(),
): Evaluation {
  const publicKey = sodium.crypto_scalarmult_ristretto255_base(secretKey)
  const evaluated = blinded.map((each) => {
    tick()
    return times(secretKey, each)
  })
  const sum = weightedSum(weightsOf(publicKey, blinded, evaluated), blinded, tick)
  const nonces = [sodium.crypto_scalarmult_ristretto255_base(nonce), times(nonce, sum)]
  const asked = challengeOf(publicKey, sum, times(secretKey, sum), ...nonces)
  const product = sodium.crypto_core_ristretto255_scalar_mul(asked, secretKey)
  return { evaluated, proof: concatBytes(asked, sodium.crypto_core_ristretto255_scalar_sub(nonce, product)) }
}

/** VerifyProof, in section 2.2.2: whether this key made every item. It ticks twice for each. */
export function isProved(publicKey: Bytes, blinded: Bytes[], given: Evaluation, tick: Tick = () => {}): boolean {
  const { evaluated, proof } = given
  if (evaluated.length !== blinded.length || proof.length !== 64) return false
  const [asked, response] = [proof.subarray(0, 32), proof.subarray(32)]
  try {
    const weights = weightsOf(publicKey, blinded, evaluated)
    const [before, after] = [blinded, evaluated].map((elements) => weightedSum(weights, elements, tick))
    const nonces = [
      plus(sodium.crypto_scalarmult_ristretto255_base(response), times(asked, publicKey)),
      plus(times(response, before), times(asked, after)),
    ]
    return equalBytes(asked, challengeOf(publicKey, before, after, ...nonces))
  } catch {
    return false
  }
}

/** Finalize, for what each of several keys made of one blinded input. Check their proofs first. */
export function finalize(input: Bytes, scalar: Bytes, evaluated: Bytes[]): Bytes[] {
  const inverse = sodium.crypto_core_ristretto255_scalar_invert(scalar)
  return evaluated.map((each) => outputOf(input, times(inverse, each)))
}

/** Evaluate: the same output, for someone who holds the key. */
export function evaluate(secretKey: Bytes, input: Bytes): Bytes {
  return outputOf(input, times(secretKey, hashToGroup(input)))
}
