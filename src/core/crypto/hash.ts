import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes } from '@noble/hashes/utils.js'
import { canonicalPieces } from './json.js'
import { native } from './native.js'

const encoder = new TextEncoder()

export function utf8(text: string): Uint8Array {
  return encoder.encode(text)
}

/** RFC 8785: the one accepted encoding of a value. */
export function canonical(value: object): string {
  return [...canonicalPieces(value)].join('')
}

/** Starts every hashed or signed message, so that bytes made for one purpose never pass for another. */
export function domain(label: string): Uint8Array {
  return utf8(`federated-assemblies/1/${label}\0`)
}

/** Of the parts, end to end. */
export function hashBytes(label: string, ...parts: Uint8Array[]): Uint8Array {
  const hash = native && parts.some(({ length }) => length > 512) ? native.createHash('sha256') : sha256.create()
  for (const part of [domain(label), ...parts]) hash.update(part)
  return new Uint8Array(hash.digest())
}

export function hashHex(label: string, ...parts: Uint8Array[]): string {
  return bytesToHex(hashBytes(label, ...parts))
}

/** Appends the first `length` bytes of a hash, which show up damage on the way. */
export function withChecksum(label: string, bytes: Uint8Array, length: number): Uint8Array {
  return concatBytes(bytes, hashBytes(label, bytes).subarray(0, length))
}

/** Gives `undefined` if the checksum does not fit. */
export function withoutChecksum(label: string, bytes: Uint8Array, length: number): Uint8Array | undefined {
  const content = bytes.subarray(0, -length)
  return hashHex(label, content).slice(0, 2 * length) === bytesToHex(bytes.subarray(-length)) ? content : undefined
}

/** The labelled hash of a JSON value, in hex, and how many bytes its encoding has. */
export function measureValue(label: string, value: object): { hash: string; bytes: number } {
  const hash = native?.createHash('sha256') ?? sha256.create()
  hash.update(domain(label))
  let bytes = 0
  for (const piece of canonicalPieces(value)) {
    const encoded = utf8(piece)
    hash.update(encoded)
    bytes += encoded.length
  }
  return { hash: bytesToHex(hash.digest()), bytes }
}

export function hashValue(label: string, value: object): string {
  return measureValue(label, value).hash
}

/** A secret for one purpose, derived from a longer-lived one. */
export function derive(key: Uint8Array, label: string, context: string): Uint8Array {
  return hmac(sha256, key, concatBytes(domain(label), utf8(context)))
}

/** The first 128 bits of a key or hash, grouped for reading aloud. */
export function fingerprint(hex: string): string {
  return hex.slice(0, 32).replace(/.{4}(?!$)/g, '$&-')
}
