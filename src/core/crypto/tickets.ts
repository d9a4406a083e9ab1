import { equalBytes } from '@noble/curves/utils.js'
import { hmac } from '@noble/hashes/hmac.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { domain, hashBytes } from './hash.js'
import { ShortHash, scratchUtf8, shortSha256 } from './short-hash.js'

const [openingDomain, ticketDomain, receiptDomain] = ['opening', 'ticket', 'receipt'].map(domain)

/** A whole roster is worked through under one key, which is prepared once. */
let latest = { key: new Uint8Array(), keyed: hmac.create(shortSha256, new Uint8Array()) }
const reused = {
  hmac: latest.keyed.clone(),
  hash: new ShortHash(),
  opening: new Uint8Array(32),
  check: new Uint8Array(32),
}

/** As `derive(key, 'opening', identifier)`. */
function writeOpening(key: Uint8Array, identifier: Uint8Array, opening: Uint8Array): Uint8Array {
  if (!equalBytes(latest.key, key)) {
    latest = { key: Uint8Array.from(key), keyed: hmac.create(shortSha256, key) }
  }
  latest.keyed._cloneInto(reused.hmac).update(openingDomain).update(identifier).digestInto(opening)
  return opening
}

function hashing(label: Uint8Array, opening: Uint8Array, identifier: Uint8Array): ShortHash {
  return reused.hash.reset().update(label).update(opening).update(identifier)
}

/** What lets one person recognise their own ticket, and no other. */
export function openingOf(key: Uint8Array, identifier: string): Uint8Array {
  return writeOpening(key, scratchUtf8(identifier), reused.opening).slice()
}

export function ticketFromOpening(opening: Uint8Array, identifier: string): string {
  return hashing(ticketDomain, opening, scratchUtf8(identifier)).hex()
}

/** A person's pseudonym under a key that one party holds: a sealed draw's, an assembly's own, or that of an older round. */
export function ticketOf(key: Uint8Array, identifier: string): string {
  const bytes = scratchUtf8(identifier)
  return hashing(ticketDomain, writeOpening(key, bytes, reused.opening), bytes).hex()
}

/** An opening, and then three bytes of a hash that show up a typo in it or in the identifier. */
const checkedLength = 35

function writeChecked(opening: Uint8Array, identifier: Uint8Array, out: Uint8Array, start: number): void {
  hashing(receiptDomain, opening, identifier).digestInto(reused.check)
  out.set(opening, start)
  for (let at = opening.length; at < checkedLength; at++) out[start + at] = reused.check[at - opening.length]
}

export function withCheck(opening: Uint8Array, identifier: string): Uint8Array {
  const checked = new Uint8Array(checkedLength)
  writeChecked(opening, scratchUtf8(identifier), checked, 0)
  return checked
}

/** Each one's opening with its check, end to end. */
export function checkedOpenings(openings: Uint8Array[], identifiers: readonly string[]): Uint8Array {
  const all = new Uint8Array(checkedLength * identifiers.length)
  identifiers.forEach((identifier, place) => {
    writeChecked(openings[place], scratchUtf8(identifier), all, checkedLength * place)
  })
  return all
}

export function hashRoundKey(key: Uint8Array): string {
  return bytesToHex(hashBytes('round-key', key))
}
