// The files of a shared folder. Each wraps an ordinary file for one reader, so that to anyone else its name and its
// bytes are random. See protocol/files.md.

import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { bytesToHex, concatBytes, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { closeBox, openBox } from '../../core/crypto/box.js'
import { derive, utf8 } from '../../core/crypto/hash.js'
import type { Identity } from '../../core/crypto/signature.js'
import { hex32, list, parseJson } from '../../core/records/fields.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { fileLimits } from './envelope.js'

/** The start of a file: the key of the rest, closed for the reader. */
export const headBytes = 80
export const maxFolderFileBytes = fileLimits.maxFileBytes + 2 ** 21
export const maxReceipts = 16
const saltDigits = 24
const leastBytes = 2 ** 14
/** A key encrypts one file, so the nonce can be constant. */
const nonce = new Uint8Array(24)

const slipSchema = z.strictObject({
  /** Stands for what the file holds. Only the reader can learn it, so quoting it proves that the file was read. */
  receipt: hex32,
  wantsAnswer: z.boolean(),
  /** The receipts of the reader's files that we have taken in, and of those whose invitation we turned down. */
  read: list(hex32, maxReceipts),
  refused: list(hex32, maxReceipts),
})

/** The first line of a file in the folder: what it asks of its reader, and which of the reader's files it answers. */
export type Slip = z.output<typeof slipSchema>

interface Unwrapped {
  slip: Slip
  /** Empty in an answer to an assembly that is not linked with us. */
  envelope: string
}

/** The digits that we gave a file. A sync program may add words to them, as in "(conflicted copy)". */
export function idIn(name: string): string | undefined {
  return /[0-9a-f]{40}/.exec(name)?.[0]
}

function idFrom(owner: Identity, salt: string): string {
  return salt + bytesToHex(derive(owner.secret, 'folder-name', salt)).slice(0, 40 - saltDigits)
}

/**
 * `owner` is the first assembly of the program. It needs no notes to know its files, so after a restore it also clears
 * away those of its earlier keys. A laptop that has only an earlier key leaves its successor's files alone.
 */
export function isOwnedBy(owner: Identity, id: string): boolean {
  return id === idFrom(owner, id.slice(0, saltDigits)) || (owner.earlier !== undefined && isOwnedBy(owner.earlier, id))
}

export function ownersKey(owner: Identity, id: string): Uint8Array {
  return derive(owner.secret, 'folder-key', id)
}

/** Nothing, if the file is for someone else. */
export function readersKey(reader: Identity, id: string, head: Uint8Array): Uint8Array | undefined {
  return openBox(reader, `folder/${id}`, bytesToHex(head))
}

function paddedLength(length: number): number {
  const step = Math.min(2 ** 20, 2 ** Math.ceil(Math.log2(Math.max(length, leastBytes))))
  return Math.ceil(length / step) * step
}

export function wrap(owner: Identity, to: string, { slip, envelope }: Unwrapped): { id: string; bytes: Uint8Array } {
  const id = idFrom(owner, bytesToHex(randomBytes(saltDigits / 2)))
  const key = ownersKey(owner, id)
  const box = closeBox(owner, to, `folder/${id}`, key)
  ensure(box, 'link-unknown', say('mailKeyUnusable'))
  const [head, text] = [hexToBytes(box), utf8(`${JSON.stringify(slip)}\n${envelope}`)]
  const padded = new Uint8Array(paddedLength(text.length)).fill(0x20)
  padded.set(text)
  return { id, bytes: concatBytes(head, xchacha20poly1305(key, nonce, head).encrypt(padded)) }
}

/** Nothing, if the file is not whole. */
export function unwrap(key: Uint8Array, bytes: Uint8Array): Unwrapped | undefined {
  try {
    const plain = xchacha20poly1305(key, nonce, bytes.subarray(0, headBytes)).decrypt(bytes.subarray(headBytes))
    const split = plain.indexOf(0x0a)
    const slip = slipSchema.parse(parseJson(plain.subarray(0, split)))
    return { slip, envelope: new TextDecoder().decode(plain.subarray(split)).trim() }
  } catch {
    return undefined
  }
}
