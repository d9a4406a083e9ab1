// A signature fits one key and one record. Anyone could forge it, but nobody in the simulator tries.
import { digest } from './digest.js'

export function identityFrom(secret) {
  return { secret, key: digest('key', secret) }
}

export function withNextKey(earlier, secret) {
  return { secret, key: earlier.key, signer: identityFrom(secret).key, earlier }
}

export function identityAt(identity, signer) {
  return identity.signer === signer || !identity.earlier ? identity : identityAt(identity.earlier, signer)
}

export function sign({ key, signer = key }, id) {
  return digest('signature', signer, id).repeat(2)
}

export function verify(key, id, signature) {
  return signature === sign({ key }, id)
}
