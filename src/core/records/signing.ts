import { bytesToHex } from '@noble/hashes/utils.js'
import type { ZodMiniType } from 'zod/mini'
import { ensure } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import { canonical, hashBytes, hashValue, measureValue, utf8 } from '../crypto/hash.js'
import { isCanonical } from '../crypto/json.js'
import { type Identity, sign, verify } from '../crypto/signature.js'
import { isObject, parseJson, readShape, textIn } from './fields.js'
import {
  type Charter,
  type Fields,
  type Kind,
  type LiveKind,
  latestVersion,
  type RecordOf,
  type RoundRecord,
  recordSchemas,
  type Signed,
  type Version,
} from './kinds.js'
import { limits, maxBytesOf, withinLimit } from './limits.js'

export type { Fields }

const openingBrace = 0x7b
const ids = new WeakMap<Signed, string>()

/** The hash of everything in a record but its signature. A charter's id is its round's. */
export function idOf(record: Signed): string {
  let id = ids.get(record)
  if (id === undefined) {
    const { signature: _, ...content } = record
    id = hashValue('record', content)
    ids.set(record, id)
  }
  return id
}

/** For a record read back from our own store, where hashing it again would only slow the start. */
export function rememberId(record: Signed, id: string): void {
  ids.set(record, id)
}

export function signRecord<Of extends LiveKind>(identity: Identity, kind: Of, fields: Fields<Of>): RecordOf<Of> {
  const { key: author, signer } = identity
  const content = { version: latestVersion, kind, author, ...(signer && { signer }), ...(fields as object) }
  const id = hashValue('record', content)
  // Nothing is signed that another node would have to refuse.
  const record = readRecord(
    { ...content, signature: sign(identity, id) },
    say('theNewRecord', { kind: say('recordKind', { kind }) }),
  )
  ids.set(record, id)
  return record as unknown as RecordOf<Of>
}

export function signIn<Of extends RoundRecord['kind'] & LiveKind>(
  identity: Identity,
  charter: Charter,
  kind: Of,
  fields: Omit<Fields<Of>, 'round'>,
): RecordOf<Of> {
  return signRecord(identity, kind, { round: idOf(charter), ...fields } as unknown as Fields<Of>)
}

export function encodeRecord(record: Signed): Uint8Array {
  return utf8(canonical(record))
}

/**
 * Checks the form and size of a record, but not its signature. Gives a copy, because ids and verdicts are remembered
 * for each record object, and a caller may change its own.
 */
export function readRecord(value: unknown, subject: Text, latest: Version = latestVersion): Signed {
  return readSized(value, subject, latest, (record) => {
    // One pass over a long roster gives both its size and its id.
    const { signature, ...content } = record
    const { hash, bytes } = measureValue('record', content)
    ids.set(record, hash)
    return bytes + signatureMember(signature).length
  })
}

function readSized(value: unknown, subject: Text, latest: Version, bytesOf: (record: Signed) => number): Signed {
  const stated = isObject(value) && (value.version === 2 || value.version === 3) ? value.version : 1
  const schemas = recordSchemas[stated <= latest ? stated : 1]
  const kind = isObject(value) ? value.kind : undefined
  ensure(typeof kind === 'string' && Object.hasOwn(schemas, kind), 'record-malformed', say('kindUnknown', { subject }))
  const record = readShape(schemas[kind as Kind] as ZodMiniType<Signed>, value, subject)
  const bytes = bytesOf(record)
  withinLimit(bytes, maxBytesOf(record.kind), say('tooManyBytes', { subject }), say('drawInPieces'))
  return record
}

function signatureMember(signature: string): string {
  return `,"signature":"${signature}"`
}

/** Whether the key that it names has signed it. Only a `KeyHistory` can say that a `signer` is its author's. */
export function isSigned(record: Signed): boolean {
  return verify(record.signer ?? record.author, idOf(record), record.signature)
}

/** Reads a record as it arrives from a peer: well formed, in the one accepted encoding, and signed. */
export function decodeRecord(bytes: Uint8Array): Signed {
  const subject = say('aRecord')
  withinLimit(bytes.length, limits.maxRecordBytes, say('tooManyBytes', { subject }), say('drawInPieces'))
  const text = textIn(bytes) ?? ''
  const record = readSized(parseJson(text), subject, latestVersion, () => bytes.length)
  // Reading drops a byte order mark, so the first byte is looked at too.
  ensure(bytes[0] === openingBrace && isCanonical(text, record), 'record-malformed', say('recordNotCanonical'))
  // Every node does this for every roster, so the id is cut from the bytes that are at hand, and not encoded again.
  const member = signatureMember(record.signature)
  const cut = utf8(text.slice(0, text.indexOf(member))).length
  ids.set(record, bytesToHex(hashBytes('record', bytes.subarray(0, cut), bytes.subarray(cut + member.length))))
  ensure(isSigned(record), 'record-signature', say('recordUnsigned'))
  return record
}
