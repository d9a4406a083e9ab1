import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { Level } from 'level'
import { utf8 } from '../crypto/hash.js'
import { AssemblyError, messageOf } from '../errors.js'
import { isObject, parseJson } from '../records/fields.js'
import { storeVersion, type Values } from './layout.js'

export interface StoredRecord {
  id: string
  /** Its canonical encoding. */
  bytes: Uint8Array
}

const idBytes = 32

function recordKey(position: number): string {
  return `record/${String(position).padStart(12, '0')}`
}

function unpack(value: Uint8Array): StoredRecord {
  return { id: bytesToHex(value.subarray(0, idBytes)), bytes: value.subarray(idBytes) }
}

/** One assembly's state, in LevelDB on a laptop and in IndexedDB in a browser. */
export class Store {
  readonly #level: Level<string, Uint8Array>

  private constructor(level: Level<string, Uint8Array>) {
    this.#level = level
  }

  /** Makes an empty store where there is none. */
  static async open(location: string): Promise<Store> {
    const store = new Store(new Level<string, Uint8Array>(location, { valueEncoding: 'view' }))
    try {
      await store.#level.open()
      const version = await store.get('version')
      if (version === undefined || version === storeVersion) return store
      throw new AssemblyError(
        'version-newer',
        `The store in ${location} has format version ${version}, and this program reads version ${storeVersion}. ` +
          'Update the program. The store has not been changed.',
      )
    } catch (error) {
      await store.close()
      if (error instanceof AssemblyError) throw error
      const cause = error instanceof Error ? (error.cause ?? error) : error
      if (!isObject(cause) || cause.code !== 'LEVEL_LOCKED') throw store.damaged(messageOf(cause))
      throw new AssemblyError('store-locked', `Another process is using ${location}. Stop it, or give another --dir.`)
    }
  }

  damaged(reason: string): AssemblyError {
    return new AssemblyError(
      'store-damaged',
      `The store in ${this.#level.location} cannot be used: ${reason}. Check the disk and its permissions. If the ` +
        'store is damaged, keep a copy of it, and `assembly restore` a backup into a new folder.',
    )
  }

  async get<Name extends keyof Values>(name: Name): Promise<Values[Name] | undefined> {
    const bytes = await this.#level.get(name)
    const value = bytes && parseJson(bytes)
    if (bytes && value === undefined) throw this.damaged(`its ${name} is unreadable`)
    return value as Values[Name] | undefined
  }

  async recordAt(position: number): Promise<StoredRecord> {
    return unpack(await this.#level.get(recordKey(position)))
  }

  /** In the order in which they were written. */
  async records(): Promise<StoredRecord[]> {
    const entries = await this.#level
      .iterator({ gte: recordKey(0), lt: 'record0' })
      .all()
      .catch((error: unknown) => Promise.reject(this.damaged(messageOf(error))))
    // A node that had lost one of its own records could sign a second in its place.
    if (entries.some(([key], position) => key !== recordKey(position))) throw this.damaged('some records are missing')
    return entries.map(([, value]) => unpack(value))
  }

  /** All or nothing, and on the disk when it returns. The records go into the log from `position` on. */
  async write(values: Partial<Values>, records: StoredRecord[] = [], position = 0): Promise<void> {
    const entries = [
      ...Object.entries(values).map(([key, value]) => ({ key, value: utf8(JSON.stringify(value)) })),
      ...records.map(({ id, bytes }, index) => ({
        key: recordKey(position + index),
        value: concatBytes(hexToBytes(id), bytes),
      })),
    ]
    await this.#level.batch(
      entries.map((entry) => ({ type: 'put' as const, ...entry })),
      { sync: true },
    )
  }

  /** LevelDB keeps an overwritten value in its files until it compacts them. A browser decides that for itself. */
  async purge(name: keyof Values): Promise<void> {
    const level: Level<string, Uint8Array> & { compactRange?(from: string, to: string): Promise<void> } = this.#level
    await level.compactRange?.(name, `${name}\0`)
  }

  close(): Promise<void> {
    return this.#level.close()
  }
}
