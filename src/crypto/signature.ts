import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { domain } from './hash.js'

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

export function verify(key: string, id: string, signature: string): boolean {
  try {
    // The strict rules, because nodes that disagreed on an edge case would disagree on a round.
    return ed25519.verify(hexToBytes(signature), message(id), hexToBytes(key), { zip215: false })
  } catch {
    return false
  }
}
