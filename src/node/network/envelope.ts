// Records in a file that only its readers can open. See "A file" in protocol/files.md.

import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { bytesToHex, concatBytes, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import { base64 } from '@scure/base'
import * as z from 'zod/mini'
import { closeBox, openBox } from '../../core/crypto/box.js'
import { hashHex, hashValue, utf8, withChecksum, withoutChecksum } from '../../core/crypto/hash.js'
import { type Identity, sign, verify } from '../../core/crypto/signature.js'
import { count, hex32, hexBytes, list, parseJson } from '../../core/records/fields.js'
import type { KeyStep } from '../../core/records/kinds.js'
import { limits, withinLimit } from '../../core/records/limits.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { joinBytes } from '../store/byte-streams.js'
import type { Box } from '../store/layout.js'
import { readSteps, signerAfter } from './key-steps.js'
import { epoch, hex, labelSchema, rollCallSchema, stepsSchema } from './messages.js'

export const fileLimits = {
  maxRecordBytes: 96 * 2 ** 20,
  maxRecords: 200_000,
  maxBoxes: 500_000,
  maxFileBytes: 160 * 2 ** 20,
} as const

const [begin, end] = ['BEGIN', 'END'].map((word) => `-----${word} FEDERATED ASSEMBLIES FILE 2-----`)
const newline = 0x0a
const checksumBytes = 8
/** 57 bytes make a line of 76 letters, which no mail program breaks. */
const blockBytes = 57 * 1024

/** The first line, which anyone can read. Each box holds a note for one reader. */
const outsideSchema = z.strictObject({
  nonce: hex(48),
  from: hex(16),
  boxes: list(z.tuple([hex(16), hexBytes]), 2 * limits.maxAssemblies),
})
const noteSchema = z.strictObject({
  from: hex32,
  steps: z.optional(stepsSchema),
  secret: z.nullable(hex32),
  token: z.nullable(hex(32)),
  farewell: z.nullable(z.string()),
  signature: hex(128),
})
const coverSchema = z.strictObject({
  epoch,
  holds: hexBytes,
  answers: list(z.tuple([hex32, epoch, count]), limits.maxAssemblies),
  catchingUp: z.boolean(),
  rollCalls: z.optional(list(rollCallSchema, limits.maxAssemblies)),
  holdsMail: z.optional(list(hex(16), fileLimits.maxBoxes)),
  labels: z.optional(list(labelSchema, fileLimits.maxBoxes)),
  more: z.boolean(),
  handover: z.optional(z.unknown()),
})

/** What the sender says of its own log. */
export type Cover = Omit<z.output<typeof coverSchema>, 'labels'>

export interface Reader {
  key: string
  /** Its present key, if that may not be its first. */
  signer?: string
  /** The token of its invitation, which no other reader may see. */
  token?: string
  /** For a former neighbour, all that it can read: records as lines of JSON, the last of which is our profile. */
  farewell?: string
}

export interface Contents {
  cover: Cover
  records: Uint8Array[]
  mail?: Box[]
}

/** `steps` lead to the key that signed the file. Whether that is the sender's present key is for the reader to check. */
export type Opened = { from: string; steps: KeyStep[]; token: string | null } & ({ farewell: string } | Contents)

function tagOf(nonce: string, key: string): string {
  return hashValue('file-reader', [nonce, key]).slice(0, 16)
}

/** What the sender signs for one reader. It covers the body by its hash. */
function noteId(reader: string, bodyHash: string, note: Omit<z.output<typeof noteSchema>, 'signature'>): string {
  return hashValue('file-note', [reader, bodyHash, note.secret, note.token, note.farewell])
}

function armoured(bytes: Uint8Array): string {
  const blocks = Array.from({ length: Math.ceil(bytes.length / blockBytes) }, (_, index) =>
    base64.encode(bytes.subarray(index * blockBytes, (index + 1) * blockBytes)).replace(/.{1,76}/g, '$&\n'),
  )
  return `${begin}\n${blocks.join('')}${end}\n`
}

export function writeEnvelope(
  sender: Identity,
  readers: Reader[],
  { cover, records, mail = [] }: Contents,
  steps: KeyStep[] = [],
): string {
  const secret = randomBytes(32)
  const nonce = bytesToHex(randomBytes(24))
  const lineEnd = Uint8Array.of(newline)
  const head = utf8(JSON.stringify({ ...cover, labels: mail.map(({ label }) => label) }))
  const lines = records.flatMap((line) => [line, lineEnd])
  const plain = joinBytes([head, lineEnd, ...mail.map((box) => box.body), ...lines])
  const body = xchacha20poly1305(secret, hexToBytes(nonce)).encrypt(plain)
  const bodyHash = hashHex('file-body', body)
  const boxes = readers.flatMap(({ key, signer = key, token = null, farewell = null }) => {
    const sent = { from: sender.key, ...(steps.length > 0 && { steps }) }
    const note = { ...sent, secret: farewell ? null : bytesToHex(secret), token, farewell }
    const signed = utf8(JSON.stringify({ ...note, signature: sign(sender, noteId(key, bodyHash, note)) }))
    const box = closeBox(sender, signer, `file/${nonce}`, signed)
    return box ? [[tagOf(nonce, key), box]] : []
  })
  const content = concatBytes(utf8(`${JSON.stringify({ nonce, from: tagOf(nonce, sender.key), boxes })}\n`), body)
  return armoured(withChecksum('file', content, checksumBytes))
}

/** Decodes the text between the two markers, whatever its line ends. */
function unarmoured(text: string): Uint8Array {
  withinLimit(text.length, fileLimits.maxFileBytes, say('fileTooManyBytes'), say('checkTheFile'))
  const version = /-----BEGIN FEDERATED ASSEMBLIES FILE (\d+)-----/.exec(text)?.[1]
  ensure(version, 'file-unreadable', say('notASentFile'))
  ensure(version !== '1', 'version-older', say('sentFileOlder'))
  ensure(version === '2', 'version-newer', say('sentFileNewer'))
  const start = text.indexOf(begin) + begin.length
  const letters = text.slice(start, Math.max(start, text.indexOf(end, start))).replace(/\s+/g, '')
  const blockLetters = (blockBytes / 3) * 4
  const blocks = Array.from({ length: Math.ceil(letters.length / blockLetters) }, (_, index) =>
    base64.decode(letters.slice(index * blockLetters, (index + 1) * blockLetters)),
  )
  return concatBytes(...blocks)
}

function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = []
  for (let start = 0; start < bytes.length; start += (lines.at(-1) as Uint8Array).length + 1) {
    const stop = bytes.indexOf(newline, start)
    if (stop === -1 || lines.length >= fileLimits.maxRecords) throw new Error('the lines do not end')
    lines.push(bytes.subarray(start, stop))
  }
  return lines
}

function unpack(reader: Identity, text: string): Opened {
  const content = withoutChecksum('file', unarmoured(text), checksumBytes)
  if (!content) throw new Error('wrong checksum')
  const split = content.indexOf(newline)
  const { nonce, from, boxes } = outsideSchema.parse(parseJson(content.subarray(0, split)))
  const tag = tagOf(nonce, reader.key)
  ensure(from !== tag, 'link-unknown', say('sentFileOwn'))
  const box = boxes.find(([each]) => each === tag)?.[1]
  ensure(box, 'link-unknown', say('sentFileForOther'))
  // The checksum has passed, so a box that does not open was closed to another of this assembly's keys.
  const opened = openBox(reader, `file/${nonce}`, box)
  ensure(opened, 'file-unreadable', say('sentFileForNewerKey'))
  const note = noteSchema.parse(parseJson(opened))
  const steps = readSteps(note.steps)
  const body = content.subarray(split + 1)
  const id = noteId(reader.key, hashHex('file-body', body), note)
  const isSigned = verify(signerAfter(note.from, steps), id, note.signature)
  ensure(isSigned && steps.every(({ author }) => author === note.from), 'record-signature', say('sentFileUnsigned'))
  const sender = { from: note.from, steps, token: note.token }
  if (note.farewell !== null) return { ...sender, farewell: note.farewell }
  const plain = xchacha20poly1305(hexToBytes(note.secret ?? ''), hexToBytes(nonce)).decrypt(body)
  let at = plain.indexOf(newline) + 1
  const { labels = [], ...cover } = coverSchema.parse(parseJson(plain.subarray(0, at)))
  const mail = labels.map((label) => {
    at += label.size
    if (at > plain.length) throw new Error('a box is cut short')
    // A copy, since a box that is kept must not keep the whole file in memory.
    return { label, body: plain.slice(at - label.size, at) }
  })
  return { ...sender, cover, mail, records: linesOf(plain.subarray(at)) }
}

export function openEnvelope(reader: Identity, text: string): Opened {
  try {
    return unpack(reader, text)
  } catch (cause) {
    if (cause instanceof AssemblyError) throw cause
    // Whatever the decoders object to, the remedy is the same.
    throw new AssemblyError('file-unreadable', say('sentFileDamaged'), { cause })
  }
}
