// A whole assembly in one encrypted file. See "Backups" in docs/architecture.md.
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { scryptAsync } from '@noble/hashes/scrypt.js'
import { bytesToHex, concatBytes, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import { utf8 } from '../crypto/hash.js'
import { AssemblyError, ensure } from '../errors.js'
import { isObject, parseJson } from '../records/fields.js'
import { freshLocal, storeVersion, type Values } from './layout.js'
import type { Store, StoredRecord } from './store.js'

const format = 'federated-assemblies/backup'
const minPassphraseLength = 8
const newline = 0x0a

type Contents = Pick<Values, 'identity' | 'roster' | 'local'> & { ids: string[] }

/** The header is authenticated along with the contents. */
async function cipherFor(passphrase: string, header: Uint8Array, nonce: string) {
  // 64 MiB, which a phone can still spare.
  const key = await scryptAsync(passphrase.normalize('NFKC'), header, { N: 2 ** 16, r: 8, p: 2, dkLen: 32 })
  return xchacha20poly1305(key, hexToBytes(nonce), header)
}

function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = []
  for (let start = 0, end = bytes.indexOf(newline); end !== -1; start = end + 1, end = bytes.indexOf(newline, start)) {
    lines.push(bytes.subarray(start, end))
  }
  return lines
}

function joinLines(lines: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(lines.reduce((sum, line) => sum + line.length + 1, 0)).fill(newline)
  let offset = 0
  for (const line of lines) {
    bytes.set(line, offset)
    offset += line.length + 1
  }
  return bytes
}

export async function writeBackup(store: Store, passphrase: string): Promise<Uint8Array> {
  ensure(
    passphrase.length >= minPassphraseLength,
    'usage',
    `A backup holds the assembly's key and its members, so its passphrase needs at least ${minPassphraseLength} characters.`,
  )
  const records = await store.records()
  const [identity, roster, local] = await Promise.all([store.get('identity'), store.get('roster'), store.get('local')])
  const contents = utf8(JSON.stringify({ identity, roster, local, ids: records.map(({ id }) => id) }))
  const nonce = bytesToHex(randomBytes(24))
  const header = utf8(`${JSON.stringify({ format, version: 1, nonce })}\n`)
  const cipher = await cipherFor(passphrase, header, nonce)
  return concatBytes(header, cipher.encrypt(joinLines([contents, ...records.map(({ bytes }) => bytes)])))
}

/** What to write into an empty store. The node that results signs nothing until it has caught up. */
export async function readBackup(
  file: Uint8Array,
  passphrase: string,
): Promise<{ values: Partial<Values>; records: StoredRecord[] }> {
  const header = file.subarray(0, file.subarray(0, 1024).indexOf(newline) + 1)
  const head = parseJson(header)
  ensure(
    isObject(head) && head.format === format,
    'backup-unreadable',
    'This is not a backup. One is made by `assembly backup`.',
  )
  ensure(
    head.version === 1,
    'version-newer',
    `The backup is of version ${head.version}, and this program reads version 1. Update it.`,
  )

  let plain: Uint8Array
  try {
    plain = (await cipherFor(passphrase, header, String(head.nonce))).decrypt(file.subarray(header.length))
  } catch (cause) {
    throw new AssemblyError(
      'backup-unreadable',
      'The passphrase is wrong, or the backup is damaged. Nothing was restored.',
      { cause },
    )
  }
  const [contents, ...lines] = splitLines(plain)
  const { identity, roster, local, ids } = parseJson(contents) as Contents
  return {
    values: {
      version: storeVersion,
      identity,
      roster,
      // An invitation may have been used since the backup, so none is honoured.
      local: { ...freshLocal(''), ...local, epoch: bytesToHex(randomBytes(8)), catchingUp: true, invitations: [] },
    },
    records: lines.map((bytes, position) => ({ id: ids[position], bytes })),
  }
}
