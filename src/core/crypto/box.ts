// A message that only one assembly can read, however many nodes carry it: X25519, HMAC and ChaCha20-Poly1305.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { ed25519, x25519 } from '@noble/curves/ed25519.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { derive } from './hash.js'
import type { Identity } from './signature.js'

const pointBytes = 32

function cipher(shared: Uint8Array, ephemeral: Uint8Array, recipient: string, context: string) {
  const key = derive(shared, 'box-key', `${bytesToHex(ephemeral)}/${recipient}/${context}`)
  // A key encrypts one message, so the nonce can be constant.
  return chacha20poly1305(key, new Uint8Array(12))
}

/** Gives `undefined` when `recipient` is not a usable public key. */
export function closeBox(
  sender: Identity,
  recipient: string,
  context: string,
  message: Uint8Array,
): string | undefined {
  // Derived from the message, so that signing the same thing again gives the same record.
  const secret = derive(sender.secret, 'box-ephemeral', `${recipient}/${context}/${bytesToHex(message)}`)
  const ephemeral = x25519.getPublicKey(secret)
  try {
    const shared = x25519.getSharedSecret(secret, ed25519.utils.toMontgomery(hexToBytes(recipient)))
    return bytesToHex(concatBytes(ephemeral, cipher(shared, ephemeral, recipient, context).encrypt(message)))
  } catch {
    return undefined
  }
}

/** Tries each key that the recipient has had. Gives `undefined` when the box is damaged, or was made for another recipient or context. */
export function openBox(recipient: Identity, context: string, box: string): Uint8Array | undefined {
  try {
    const bytes = hexToBytes(box)
    const ephemeral = bytes.subarray(0, pointBytes)
    const shared = x25519.getSharedSecret(ed25519.utils.toMontgomerySecret(recipient.secret), ephemeral)
    return cipher(shared, ephemeral, recipient.signer ?? recipient.key, context).decrypt(bytes.subarray(pointBytes))
  } catch {
    return recipient.earlier && openBox(recipient.earlier, context, box)
  }
}
