import { randomBytes } from '@noble/hashes/utils.js'
import { base32crockford } from '@scure/base'

/** 100 random bits, in five groups that are easy to copy by hand. A thief can try passphrases without limit. */
export function randomPassphrase(): string {
  const letters = base32crockford.encode(randomBytes(13)).slice(0, 20).toLowerCase()
  return letters.replace(/.{4}(?!$)/g, '$&-')
}
