// A signature fits one key and one record. Anyone could forge it, but nobody in the simulator tries.
import { digest } from './digest.js'

export function identityFrom(secret) {
  return { secret, key: digest('key', secret) }
}

export function sign({ key }, id) {
  return digest('signature', key, id).repeat(2)
}

export function verify(key, id, signature) {
  return signature === sign({ key }, id)
}
