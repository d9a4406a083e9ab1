// A whole assembly in one encrypted file, written and read piece by piece. See "Backups" in src/node/store/README.md.

import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { scryptAsync } from '@noble/hashes/scrypt.js'
import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import { utf8 } from '../../core/crypto/hash.js'
import { isObject, parseJson } from '../../core/records/fields.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { type Pieces, Reader } from './byte-streams.js'
import {
  type Box,
  type Contents,
  freshLocal,
  type Label,
  type Local,
  type StoredRecord,
  startingOver,
} from './layout.js'
import { isGenuine } from './packing.js'
import type { Store } from './store.js'

const format = 'federated-assemblies/backup'
const version = 3
const minPassphraseLength = 8
const maxHeaderBytes = 1024
const chunkBytes = 2 ** 16
const tagBytes = 16
const idLength = 64

/** The line that opens an assembly's part. Version 1 lists the records' `ids`, and later ones say how many follow. */
type Head = Omit<Contents, 'records' | 'mail'> & { ids?: string[]; labels?: Label[]; length: number }

/** 64 MiB, which a phone can still spare. */
export function keyFor(passphrase: string, salt: Uint8Array): Promise<Uint8Array> {
  return scryptAsync(passphrase.normalize('NFKC'), salt, { N: 2 ** 16, r: 8, p: 2, dkLen: 32 })
}

/** Each file has a key of its own, so a nonce need only say which chunk this is, and whether it is the last. */
function nonceOf(chunk: number, isLast: boolean): Uint8Array {
  return hexToBytes(`${chunk.toString(16).padStart(46, '0')}0${Number(isLast)}`)
}

async function* linesOf(assemblies: (Contents & Head)[]): AsyncGenerator<Uint8Array> {
  for (const { records, mail = [], ...head } of assemblies) {
    yield utf8(`${JSON.stringify({ ...head, labels: mail.map(({ label }) => label) })}\n`)
    yield* mail.map(({ body }) => body)
    for await (const { id, bytes } of records) yield* [utf8(id), bytes, utf8('\n')]
  }
}

async function* encrypted(plain: Reader, key: Uint8Array, header: Uint8Array): AsyncGenerator<Uint8Array> {
  yield header
  for (let [chunk, isLast] = [0, false]; !isLast; chunk++) {
    const bytes = await plain.take(chunkBytes)
    isLast = bytes.length < chunkBytes
    yield xchacha20poly1305(key, nonceOf(chunk, isLast), header).encrypt(bytes)
  }
}

export function checkPassphrase(passphrase: string): void {
  ensure(passphrase.length >= minPassphraseLength, 'usage', say('passphraseTooShort', { least: minPassphraseLength }))
}

/** The store as it is now. If a record turns out to be damaged, the pieces end in that error. */
export async function writeBackup(stores: Store[], passphrase: string): Promise<Pieces> {
  checkPassphrase(passphrase)
  const header = utf8(
    `${JSON.stringify({ format, version, salt: bytesToHex(randomBytes(24)), assemblies: stores.length })}\n`,
  )
  const key = await keyFor(passphrase, header)
  return encrypted(new Reader(linesOf(await Promise.all(stores.map((store) => store.contents())))), key, header)
}

function unreadable(fault: Message): AssemblyError {
  return new AssemblyError('backup-unreadable', say('nothingRestored', { fault }))
}

/** Version 1 is one chunk, with its nonce in the header. */
async function* decrypted(
  file: Reader,
  key: Uint8Array,
  header: Uint8Array,
  nonce?: string,
): AsyncGenerator<Uint8Array> {
  const size = nonce === undefined ? chunkBytes + tagBytes : Number.POSITIVE_INFINITY
  for (let [chunk, isLast] = [0, false]; !isLast; chunk++) {
    const bytes = await file.take(size)
    isLast = bytes.length < size
    let plain: Uint8Array
    try {
      const own = nonce === undefined ? nonceOf(chunk, isLast) : hexToBytes(nonce)
      plain = xchacha20poly1305(key, own, header).decrypt(bytes)
    } catch {
      throw unreadable(chunk === 0 ? say('passphraseWrong') : say('backupCutShort'))
    }
    yield plain
  }
}

async function* recordsIn(
  plain: Reader,
  { ids, length }: Head,
  local: Local,
  isLast: boolean,
): AsyncGenerator<StoredRecord> {
  for (let position = 0; position < (ids?.length ?? length); position++) {
    const id = ids?.[position] ?? new TextDecoder().decode(await plain.take(idLength))
    const record = { id, bytes: (await plain.line()).subarray(0, -1) }
    // The first release copied records unchecked. The neighbours have any that is left out here.
    if (!ids || isGenuine(record)) yield record
    else local.setback = { ...local.setback, cause: 'repaired', length: ids.length }
  }
  if (isLast && (await plain.take(1)).length > 0) throw unreadable(say('backupDamaged'))
}

/** What to put into an empty store. The node that results signs nothing until it has caught up. */
export async function readBackup(
  pieces: Pieces,
  passphrase: string,
): Promise<Contents & { others: AsyncGenerator<Contents> }> {
  const file = new Reader(pieces)
  const header = await file.line(maxHeaderBytes)
  const stated = parseJson(header)
  ensure(isObject(stated) && stated.format === format, 'backup-unreadable', say('notABackup'))
  ensure(
    stated.version === 1 ||
      ((stated.version === 2 || stated.version === version) && Number.isInteger(stated.assemblies)),
    'version-newer',
    say('backupNewer'),
  )
  const nonce = stated.version === 1 ? String(stated.nonce) : undefined
  const plain = new Reader(decrypted(file, await keyFor(passphrase, header), header, nonce))
  const count = Number(stated.assemblies ?? 1)
  async function* others(): AsyncGenerator<Contents> {
    for (let number = 2; number <= count; number++) yield await assemblyIn(plain, number === count)
  }
  return { ...(await assemblyIn(plain, count === 1)), others: others() }
}

/** Its records must be read before the next assembly is. */
async function assemblyIn(plain: Reader, isLast: boolean): Promise<Contents> {
  const head = parseJson(await plain.line()) as Head
  const local = { ...freshLocal(), ...head.local, ...startingOver() }
  // A roster that a repair left in doubt still is.
  if (!local.setback?.roster) local.setback = null
  const { identity, roster, outreach } = head
  const mail: Box[] = []
  for (const label of head.labels ?? []) mail.push({ label, body: await plain.take(label.size) })
  return { identity, roster, local, outreach, mail, records: recordsIn(plain, head, local, isLast) }
}
