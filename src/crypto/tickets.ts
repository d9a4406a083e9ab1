import { bytesToHex, concatBytes } from '@noble/hashes/utils.js'
import { derive, hashBytes, utf8 } from './hash.js'

/** What lets one person recognise their own ticket, and no other. */
export function openingOf(roundKey: Uint8Array, identifier: string): Uint8Array {
  return derive(roundKey, 'opening', identifier)
}

export function ticketFromOpening(opening: Uint8Array, identifier: string): string {
  return bytesToHex(hashBytes('ticket', concatBytes(opening, utf8(identifier))))
}

/** A person's pseudonym under one round key: equal in every assembly that knows them by the same identifier. */
export function ticketOf(roundKey: Uint8Array, identifier: string): string {
  return ticketFromOpening(openingOf(roundKey, identifier), identifier)
}

export function hashRoundKey(roundKey: Uint8Array): string {
  return bytesToHex(hashBytes('round-key', roundKey))
}
