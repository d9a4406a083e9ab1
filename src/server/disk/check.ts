// Reads a store's files without LevelDB. They are checked before it sees them, since it would check no table, skip a bad
// log, and then delete both. What remains sound in them is read for a repair, and on a full disk.

import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { type Message, say } from '../../messages/message.js'
import { keysIn, type Remains } from '../../node/store/keys.js'
import { vouchesForItself } from '../../node/store/packing.js'
import { isHeld } from './held.js'
import {
  applyEdit,
  blocksOf,
  isSoundBlock,
  isSoundTable,
  logEntriesIn,
  type Manifest,
  nameOf,
  numbersOf,
  type Version,
  versionsInBatch,
  versionsInBlock,
} from './leveldb.js'
import { readSpare } from './spare.js'

/** What a store has before anything is written to it. */
const ofNewStore = /^(LOCK|LOG|LOG\.old|MANIFEST-000001|000001\.dbtmp)$/
const ofAnyStore = /^(CURRENT|MANIFEST-\d+|\d+\.(log|ldb)|spare|stamp)$/

export function isBlank(names: string[]): boolean {
  return names.every((name) => ofNewStore.test(name) || !ofAnyStore.test(name))
}

/** Returns a function that reads a file into one shared buffer, so that memory does not grow with the store. */
function fileReader(folder: string): (name: string) => Buffer {
  let buffer = Buffer.alloc(0)
  return (name) => {
    const file = openSync(join(folder, name), 'r')
    try {
      const { size } = fstatSync(file)
      if (size > buffer.length) buffer = Buffer.allocUnsafeSlow(2 * size)
      let length = 0
      for (let more = 1; more > 0 && length < size; length += more) {
        more = readSync(file, buffer, length, size - length, length)
      }
      return buffer.subarray(0, length)
    } finally {
      closeSync(file)
    }
  }
}

function readManifest(file: Buffer): Manifest | undefined {
  const manifest: Manifest = { sequence: 0, tables: new Map() }
  for (const { data, end, isSound } of logEntriesIn(file)) {
    if (isSound) applyEdit(manifest, data)
    // A kill can leave half an entry at the end. If more is lost, the files that the rest names are gone.
    else if (end < file.length) return undefined
  }
  return manifest.log === undefined ? undefined : manifest
}

function faultInLogs(folder: string, names: string[], { log: oldest = 0, sequence }: Manifest): Message | undefined {
  const logs = numbersOf(names, 'log').filter((number) => number >= oldest)
  const [marked, markedSize] = readSpare(folder)?.log ?? [Number.POSITIVE_INFINITY, 0]
  const lost = [oldest, marked].find(
    (number) => number >= (oldest || 1) && Number.isFinite(number) && !logs.includes(number),
  )
  if (lost) return say('storeFileMissing', { name: nameOf(lost, 'log') })
  let next = sequence + 1
  for (const number of logs) {
    const name = nameOf(number, 'log')
    const file = readFileSync(join(folder, name))
    if (number === marked && file.length < markedSize) return say('storeFileShort', { name })
    for (const { data, start, isSound } of logEntriesIn(file)) {
      // A write past the spare's mark was never acknowledged, so a kill or a full disk may have left it unfinished.
      const isPastMark = number > marked || (number === marked && start >= markedSize)
      if (!isSound && isPastMark) return undefined
      if (!isSound) return say('storeFileDamaged', { name })
      const batch = Number(data.readBigUInt64LE())
      if (batch > next) return say('writesMissing', { name })
      next = Math.max(next, batch + data.readUInt32LE(8))
    }
  }
  return undefined
}

/** Why the store is damaged. Undefined if every file that LevelDB would read is there and sound. */
export function faultIn(folder: string): Message | undefined {
  const names = readdirSync(folder)
  if (isBlank(names)) return undefined
  if (!names.includes('CURRENT')) return say('storeFileMissing', { name: 'CURRENT' })
  const current = /^(MANIFEST-\d+)\n$/.exec(readFileSync(join(folder, 'CURRENT'), 'latin1'))?.[1]
  if (!current) return say('currentUnreadable')
  if (!names.includes(current)) return say('manifestMissing', { name: current })
  const manifest = readManifest(readFileSync(join(folder, current)))
  if (!manifest) return say('manifestDamaged', { name: current })
  const read = fileReader(folder)
  for (const [number, size] of manifest.tables) {
    const name = nameOf(number, 'ldb')
    if (!names.includes(name)) return say('storeFileMissing', { name })
    const file = read(name)
    if (file.length < size) return say('storeFileShort', { name })
    if (!isSoundTable(file.subarray(0, size))) return say('storeFileDamaged', { name })
  }
  return faultInLogs(folder, names, manifest)
}

/** A larger value is left in its table until it is wanted. */
const maxCopiedBytes = 4096

/** The versions up to the first that cannot be parsed. */
function readable(versions: Iterable<Version>): Version[] {
  const found: Version[] = []
  try {
    for (const version of versions) found.push(version)
  } catch {}
  return found
}

/** The newest sound version of each key in any table or log. With `isStrict`, a damaged part counts for nothing. */
export function remainsIn(folder: string, { isStrict = false } = {}): Remains {
  const names = readdirSync(folder)
  const newest = new Map<string, { sequence: number; read?: () => Uint8Array | undefined }>()
  let isWhole = true
  const take = (versions: () => Iterable<Version>, isSound: boolean, again?: () => Iterable<Version>): void => {
    isWhole &&= isSound
    for (const { key, sequence, value } of isSound || !isStrict ? readable(versions()) : []) {
      if (sequence <= (newest.get(key)?.sequence ?? -1)) continue
      if (!isSound && !(value && vouchesForItself(key, value))) continue
      newest.set(key, {
        sequence,
        read: value && (again && value.length > maxCopiedBytes ? finder(again, sequence) : holder(value)),
      })
    }
  }
  const read = fileReader(folder)
  const readOrSkip = (name: string): Buffer => {
    try {
      return read(name)
    } catch (error) {
      if (isHeld(error)) throw error
      isWhole = false
      return Buffer.alloc(0)
    }
  }
  for (const name of numbersOf(names, 'ldb').map((number) => nameOf(number, 'ldb'))) {
    const file = readOrSkip(name)
    for (const block of blocksOf(file)) {
      const again = (): Iterable<Version> => versionsInBlock(readFileSync(join(folder, name)), block)
      take(() => versionsInBlock(file, block), isSoundBlock(file, block), again)
    }
  }
  for (const name of numbersOf(names, 'log').map((number) => nameOf(number, 'log'))) {
    for (const { data, isSound } of logEntriesIn(readOrSkip(name))) take(() => versionsInBatch(data), isSound)
  }
  const values = [...newest].flatMap(([key, { read }]) => (read ? [[key, read] as const] : []))
  return {
    keys: keysIn(new Map(values)),
    spare: readSpare(folder)?.spare ?? undefined,
    // If CURRENT is there, the damage is elsewhere, and may have hit the latest write.
    isLatest: isWhole && !existsSync(join(folder, 'CURRENT')),
  }
}

function holder(value: Uint8Array): () => Uint8Array {
  const copy = new Uint8Array(value)
  return () => copy
}

function finder(versions: () => Iterable<Version>, sequence: number): () => Uint8Array | undefined {
  return () => readable(versions()).find((version) => version.sequence === sequence)?.value
}
