// A member's receipt: their opening, and in plain sight the identifier that it is for. See "Receipts" in
// protocol/sealed.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { base32crockford } from '@scure/base'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { checkedOpenings, openingOf, ticketFromOpening, withCheck } from '../crypto/tickets.js'

/** What comes between a notice's address and a receipt. No server is sent anything after "#". */
export const receiptMark = '#receipt='

interface Parts {
  identifier: string
  opening: Uint8Array
  /** Whether it had a check, which rules out a typo. */
  isChecked: boolean
}

/** So that it survives an email and a shell, while an address stays readable. */
function escaped(identifier: string): string {
  if (/^[\w.:@+-]*$/.test(identifier)) return identifier
  return encodeURIComponent(identifier.toWellFormed())
    .replace(/%(3A|40|2B)/g, (code) => decodeURIComponent(code))
    .replace(/[!'()*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
}

function unescaped(text: string): string | undefined {
  try {
    return text.isWellFormed() ? decodeURIComponent(text) : undefined
  } catch {
    return undefined
  }
}

function codeOf(opening: Uint8Array, identifier: string): string {
  return base32crockford.encode(withCheck(opening, identifier))
}

/** A draw of version 1 keeps the form with no check, since the pages that were published for it read no other. */
export function receiptsWith(openings: Uint8Array[], identifiers: readonly string[], version: number): string[] {
  if (version === 1) return identifiers.map((each, place) => `${escaped(each)}/${bytesToHex(openings[place])}`)
  // A code ends on a whole letter, so all can be encoded at once.
  const codes = base32crockford.encode(checkedOpenings(openings, identifiers))
  const length = codes.length / identifiers.length
  return identifiers.map((each, place) => `${escaped(each)}/${codes.slice(length * place, length * (place + 1))}`)
}

export function receiptFor(key: Uint8Array, identifier: string, version = 1): string {
  return receiptWith(openingOf(key, identifier), identifier, version)
}

export function receiptWith(opening: Uint8Array, identifier: string, version: number): string {
  return receiptsWith([opening], [identifier], version)[0]
}

function partsOf(text: string): Parts {
  // Mail programs break long lines.
  const whole = text.replace(/\s+/g, '')
  const link = whole.indexOf(receiptMark)
  const [, who = '', code = ''] =
    /^([^/]+)\/([^/]+)$/.exec(link === -1 ? whole : whole.slice(link + receiptMark.length)) ?? []
  const identifier = unescaped(who)
  if (identifier && /^[0-9a-f]{64}$/i.test(code)) return { identifier, opening: hexToBytes(code), isChecked: false }
  ensure(identifier && /^[0-9a-tv-z]{56}$/i.test(code), 'receipt-unreadable', say('receiptIncomplete'))
  const bytes = base32crockford.decode(code)
  const opening = bytes.subarray(0, 32)
  ensure(codeOf(opening, identifier) === base32crockford.encode(bytes), 'receipt-unreadable', say('receiptMistyped'))
  return { identifier, opening, isChecked: true }
}

/** Takes a receipt of either form, or a link that holds one. */
export function readReceipt(text: string): { identifier: string; ticket: string } {
  const { identifier, opening } = partsOf(text)
  return { identifier, ticket: ticketFromOpening(opening, identifier) }
}

export function hasCheck(receipt: string): boolean {
  return partsOf(receipt).isChecked
}

/** A link always has the check. Its "@" is escaped, or chat programs would make a mail link of that part. */
export function receiptLink(url: string, receipt: string): string {
  const { identifier, opening } = partsOf(receipt)
  const who = escaped(identifier).replace(/[@+]/g, encodeURIComponent)
  return `${url}${receiptMark}${who}/${codeOf(opening, identifier)}`
}

export function withLinks<Issued extends { receipt: string }>(
  receipts: Issued[],
  url: string | null | undefined,
): (Issued & { link?: string })[] {
  return url ? receipts.map((each) => ({ ...each, link: receiptLink(url, each.receipt) })) : receipts
}
