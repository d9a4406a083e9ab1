import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { base64urlnopad } from '@scure/base'
import { domain } from './hash.js'
import { native } from './native.js'

// The default table takes a tenth of a second to build, which most commands would never earn back.
ed25519.Point.BASE.precompute(4)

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
 * A short cut for honest signatures. OpenSSL checks a narrower equation than ours, so what it accepts is valid, provided
 * that the key is one that we allow. What it refuses may still be valid.
 */
function isPlainlyValid(key: string, id: string, signature: string): boolean {
  if (!native || ed25519.Point.fromHex(key).isSmallOrder()) return false
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: base64urlnopad.encode(hexToBytes(key)) }
  return native.verify(null, message(id), native.createPublicKey({ key: jwk, format: 'jwk' }), hexToBytes(signature))
}

export function verify(key: string, id: string, signature: string): boolean {
  try {
    if (isPlainlyValid(key, id, signature)) return true
    // The strict rules, because nodes that disagreed on an edge case would disagree on a round.
    return ed25519.verify(hexToBytes(signature), message(id), hexToBytes(key), { zip215: false })
  } catch {
    return false
  }
}
