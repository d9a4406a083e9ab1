// Reads a store's files without LevelDB, for a repair and on a full disk. See "Why the files are parsed here" in
// docs/storage.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { keysIn, type Remains } from '../../node/store/keys.js'
import { vouchesForItself } from '../../node/store/packing.js'
import { fileReader } from './check.js'
import { isHeld } from './held.js'
import {
  blocksOf,
  isSoundBlock,
  logEntriesIn,
  nameOf,
  numbersOf,
  type Version,
  versionsInBatch,
  versionsInBlock,
} from './leveldb.js'
import { readSpare } from './spare.js'

/** A larger value is left in its table until it is wanted. */
const heldBytes = 4096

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
        read: value && (again && value.length > heldBytes ? finder(again, sequence) : holder(value)),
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
