import { equalBytes } from '@noble/curves/utils.js'
import { hmac } from '@noble/hashes/hmac.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { domain, hashBytes } from './hash.js'
import { ShortHash, scratchUtf8, shortSha256 } from './short-hash.js'

const [openingDomain, ticketDomain, receiptDomain] = ['opening', 'ticket', 'receipt'].map(domain)

/** A whole roster is worked through under one key, which is prepared once. */
let latest = { roundKey: new Uint8Array(), keyed: hmac.create(shortSha256, new Uint8Array()) }
const reused = { hmac: latest.keyed.clone(), hash: new ShortHash(), opening: new Uint8Array(32) }

/** As `derive(roundKey, 'opening', identifier)`. */
function writeOpening(roundKey: Uint8Array, identifier: Uint8Array, opening: Uint8Array): Uint8Array {
  if (!equalBytes(latest.roundKey, roundKey)) {
    latest = { roundKey: Uint8Array.from(roundKey), keyed: hmac.create(shortSha256, roundKey) }
  }
  latest.keyed._cloneInto(reused.hmac).update(openingDomain).update(identifier).digestInto(opening)
  return opening
}

function hashing(label: Uint8Array, opening: Uint8Array, identifier: Uint8Array): ShortHash {
  return reused.hash.reset().update(label).update(opening).update(identifier)
}

/** What lets one person recognise their own ticket, and no other. */
export function openingOf(roundKey: Uint8Array, identifier: string): Uint8Array {
  return writeOpening(roundKey, scratchUtf8(identifier), reused.opening).slice()
}

export function ticketFromOpening(opening: Uint8Array, identifier: string): string {
  return hashing(ticketDomain, opening, scratchUtf8(identifier)).hex()
}

/** A person's pseudonym under one round key: equal in every assembly that knows them by the same identifier. */
export function ticketOf(roundKey: Uint8Array, identifier: string): string {
  const bytes = scratchUtf8(identifier)
  return hashing(ticketDomain, writeOpening(roundKey, bytes, reused.opening), bytes).hex()
}

/** The opening, and then three bytes of a hash that show up a typo in it or in the identifier. */
export function withCheck(opening: Uint8Array, identifier: string): Uint8Array {
  const checked = new Uint8Array(opening.length + 3)
  hashing(receiptDomain, opening, scratchUtf8(identifier)).digestInto(reused.opening)
  checked.set(opening)
  checked.set(reused.opening.subarray(0, 3), opening.length)
  return checked
}

export function hashRoundKey(roundKey: Uint8Array): string {
  return bytesToHex(hashBytes('round-key', roundKey))
}
