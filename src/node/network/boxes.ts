// Sealing, checking and opening a box of mail. See "Mail" in protocol/network.md.

import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { closeBox, openBox } from '../../core/crypto/box.js'
import { derive, hashHex, hashValue, utf8 } from '../../core/crypto/hash.js'
import { type Identity, sign, verify } from '../../core/crypto/signature.js'
import { parseJson } from '../../core/records/fields.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Box, Label } from '../store/layout.js'

/** Contents come in multiples of this, so that their length says little about the names in them. */
const paddingBytes = 512
const tagBytes = 16
/** A secret encrypts one message, so the nonce can be constant. */
const nonce = new Uint8Array(24)

/** Derived from the contents, so that the sender can later tell what a box holds without keeping a copy. */
function secretFor(sender: Identity, to: string, number: number, json: Uint8Array): Uint8Array {
  return derive(sender.secret, 'mail-secret', `${to}/${number}/${hashHex('mail-contents', json)}`)
}

function idOf({ from, signer, to, number, size, hash, mark, secret, about }: Omit<Label, 'signature'>): string {
  const optional = [...(signer ? [signer] : []), ...(about ? [{ about }] : [])]
  return hashValue('mail', [from, to, number, size, hash, mark, secret, ...optional])
}

export function encodeContents(contents: object): Uint8Array {
  return utf8(JSON.stringify(contents))
}

/** The size of the body that holds this JSON. */
export function sizeFor(json: Uint8Array): number {
  return Math.ceil(json.length / paddingBytes) * paddingBytes + tagBytes
}

/** `reader` is the recipient's present key. `closeBox` is too slow for megabytes, so it closes only the body's key. */
export function sealMail(
  sender: Identity,
  to: string,
  number: number,
  json: Uint8Array,
  reader = to,
  about?: string,
): Box {
  const key = secretFor(sender, reader, number, json)
  const secret = closeBox(sender, reader, `mail/${sender.key}/${number}`, key)
  ensure(secret, 'link-unknown', say('mailKeyUnusable'))
  const padded = new Uint8Array(sizeFor(json) - tagBytes).fill(0x20)
  padded.set(json)
  const body = xchacha20poly1305(key, nonce).encrypt(padded)
  const parties = { from: sender.key, ...(sender.signer && { signer: sender.signer }), to, ...(about && { about }) }
  const hashes = { hash: hashHex('mail-body', body), mark: hashHex('mail-mark', key) }
  const unsigned = { ...parties, number, size: body.length, ...hashes, secret }
  return { label: { ...unsigned, signature: sign(sender, idOf(unsigned)) }, body }
}

/** Whether one of the sender's own boxes holds this JSON, and is closed to this key. */
export function holds(sender: Identity, { to, number, mark }: Label, json: Uint8Array, reader = to): boolean {
  return mark === hashHex('mail-mark', secretFor(sender, reader, number, json))
}

export function checkLabel(label: Label): void {
  ensure(verify(label.signer ?? label.from, idOf(label), label.signature), 'record-signature', say('mailForged'))
}

export function checkBox({ label, body }: Box): void {
  checkLabel(label)
  ensure(body.length === label.size && hashHex('mail-body', body) === label.hash, 'record-signature', say('mailForged'))
}

/** Gives `undefined` if the sender sealed something other than JSON for us. */
export function openMail(recipient: Identity, { label, body }: Box): unknown {
  const key = openBox(recipient, `mail/${label.from}/${label.number}`, label.secret)
  try {
    return key && parseJson(xchacha20poly1305(key, nonce).decrypt(body))
  } catch {
    return undefined
  }
}
