import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToNumberLE } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { domain } from './hash.js'

/** An assembly's Ed25519 key pair. `key` is the public half in hex, and names the assembly everywhere. */
export interface Identity {
  readonly secret: Uint8Array
  readonly key: string
}

export function identityFrom(secret: Uint8Array): Identity {
  return { secret, key: bytesToHex(ed25519.getPublicKey(secret)) }
}

function message(id: string): Uint8Array {
  return concatBytes(domain('signature'), hexToBytes(id))
}

export function sign(identity: Identity, id: string): string {
  return bytesToHex(ed25519.sign(message(id), identity.secret))
}

/**
 * As in "Signatures" in protocol/records.md. The library's own check multiplies by the cofactor, so it accepts some
 * signatures that OpenSSL, libsodium and Go refuse, and an auditor built on those would disagree about a round.
 */
export function verify(key: string, id: string, signature: string): boolean {
  try {
    const { Point } = ed25519
    const [nonce, response] = [signature.slice(0, 64), signature.slice(64)].map(hexToBytes)
    const [signer, committed] = [hexToBytes(key), nonce].map((bytes) => Point.fromBytes(bytes, false))
    if (signer.isSmallOrder() || committed.isSmallOrder()) return false
    const challenge = Point.Fn.create(bytesToNumberLE(sha512(concatBytes(nonce, hexToBytes(key), message(id)))))
    const expected = committed.add(signer.multiplyUnsafe(challenge))
    return Point.BASE.multiplyUnsafe(Point.Fn.fromBytes(response)).equals(expected)
  } catch {
    return false
  }
}
