import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { base64urlnopad } from '@scure/base'
import { domain } from './hash.js'
import { native } from './native.js'

// The default table takes a tenth of a second to build, which most commands would never earn back.
ed25519.Point.BASE.precompute(4)

/** An assembly's Ed25519 keys. `key` is the public half of its first, in hex, and names the assembly everywhere. */
export interface Identity {
  /** Of the key that signs now. */
  readonly secret: Uint8Array
  readonly key: string
  /** After a succession: the public half of the key that signs now, and the identity that it replaced. */
  readonly signer?: string
  readonly earlier?: Identity
}

export function identityFrom(secret: Uint8Array): Identity {
  return { secret, key: bytesToHex(ed25519.getPublicKey(secret)) }
}

export function withNextKey(earlier: Identity, secret: Uint8Array): Identity {
  return { secret, key: earlier.key, signer: identityFrom(secret).key, earlier }
}

/** The identity as it was when it signed a record with this `signer`. */
export function identityAt(identity: Identity, signer: string | undefined): Identity {
  return identity.signer === signer || !identity.earlier ? identity : identityAt(identity.earlier, signer)
}

function message(id: string): Uint8Array {
  return concatBytes(domain('signature'), hexToBytes(id))
}

export function sign(identity: Identity, id: string): string {
  return bytesToHex(ed25519.sign(message(id), identity.secret))
}

type NativeKey = ReturnType<NonNullable<typeof native>['createPublicKey']>

/** Reading a key takes longer than checking a signature, and each assembly signs many records. */
const nativeKeys = new Map<string, NativeKey | undefined>()
const maxNativeKeys = 4096

function nativeKeyOf(key: string): NativeKey | undefined {
  if (native && !nativeKeys.has(key)) {
    if (nativeKeys.size === maxNativeKeys) nativeKeys.clear()
    const jwk = { kty: 'OKP', crv: 'Ed25519', x: base64urlnopad.encode(hexToBytes(key)) }
    const isAllowed = !ed25519.Point.fromHex(key).isSmallOrder()
    nativeKeys.set(key, isAllowed ? native.createPublicKey({ key: jwk, format: 'jwk' }) : undefined)
  }
  return nativeKeys.get(key)
}

/**
 * A short cut for honest signatures. OpenSSL checks a narrower equation than ours, so what it accepts is valid, provided
 * that the key is one that we allow. What it refuses may still be valid.
 */
function isPlainlyValid(key: string, id: string, signature: string): boolean {
  const allowed = nativeKeyOf(key)
  return !!native && !!allowed && native.verify(null, message(id), allowed, hexToBytes(signature))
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
