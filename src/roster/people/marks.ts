import { bytesToHex } from '@noble/hashes/utils.js'
import { hashBytes, utf8 } from '../../core/crypto/hash.js'

/** Lets a node know a text again without keeping it. The salt is the node's own, so the mark means nothing elsewhere. */
export function saltedMark(salt: string, text: string): string {
  return bytesToHex(hashBytes('mark', utf8(`${salt}\n${text}`)).subarray(0, 8))
}
