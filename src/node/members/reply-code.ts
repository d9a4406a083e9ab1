// The short code in a letter, with which someone who was asked can answer by themselves.

import { randomBytes } from '@noble/hashes/utils.js'
import { base32crockford } from '@scure/base'

/** Of five bits each. */
const length = 12

export function freshReplyCode(): string {
  return base32crockford.encode(randomBytes(10)).slice(0, length)
}

/** In groups of four, as it is printed. */
export function shownReplyCode(code: string): string {
  return code.replace(/.{4}(?!$)/g, '$&-')
}

/** Forgives case, spaces, hyphens, and letters that look like digits. Nothing, if it cannot be a code. */
export function readReplyCode(typed: string): string | undefined {
  const code = typed.toUpperCase().replace(/[\s-]/g, '').replaceAll('O', '0').replace(/[IL]/g, '1')
  return code.length === length && /^[0-9A-Z]+$/.test(code) ? code : undefined
}
