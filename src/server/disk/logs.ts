// LevelDB's logs and manifests. Both are a series of checksummed entries.
import { checksum, Fields, isStoredAt, type Version } from './encoding.js'

const blockBytes = 32_768
const headerBytes = 7
const [whole, first, last] = [1, 2, 4]

export interface LogEntry {
  data: Buffer
  /** Where it begins and ends in the file. */
  start: number
  end: number
  isSound: boolean
}

function soundEnd(file: Buffer, start: number, limit: number): number | undefined {
  if (start + headerBytes > limit || file[start + 6] < whole || file[start + 6] > last) return undefined
  const end = start + headerBytes + file.readUInt16LE(start + 4)
  return end <= limit && isStoredAt(file, start, checksum(file.subarray(start + 6, end))) ? end : undefined
}

/**
 * Reads a log's entries, which are cut into fragments at each block's end. After a bad fragment it looks for the next
 * sound one, where LevelDB drops the rest of the block.
 */
export function* entriesIn(file: Buffer): Generator<LogEntry> {
  let pieces: Buffer[] = []
  let start = 0
  let isSound = true
  const finish = (end: number, isComplete: boolean): LogEntry => {
    const entry = { data: Buffer.concat(pieces), start, end, isSound: isSound && isComplete }
    pieces = []
    start = end
    isSound = true
    return entry
  }
  for (let offset = 0; offset < file.length; ) {
    const blockEnd = (Math.floor(offset / blockBytes) + 1) * blockBytes
    const limit = Math.min(blockEnd, file.length)
    if (blockEnd - offset < headerBytes) {
      offset = blockEnd
      continue
    }
    const sound = soundEnd(file, offset, limit)
    const type = sound ? file[offset + 6] : 0
    let end = sound ?? offset + 1
    while (!sound && end < limit && !soundEnd(file, end, limit)) end++
    if ((type === whole || type === first) && pieces.length > 0) yield finish(offset, false)
    if (!sound || (type > first && pieces.length === 0)) isSound = false
    pieces.push(file.subarray(offset + headerBytes, end))
    if (type === whole || type === last || (!sound && end < blockEnd)) yield finish(end, true)
    offset = end
  }
  if (pieces.length > 0) yield finish(file.length, false)
}

/** A log's entry is one batch of writes. */
export function* versionsIn(batch: Buffer): Generator<Version> {
  const fields = new Fields(batch)
  for (let sequence = Number(fields.bytes(12).readBigUInt64LE()); fields.hasMore; sequence++) {
    const isPut = fields.number() === 1
    yield { sequence, key: fields.counted().toString(), value: isPut ? fields.counted() : undefined }
  }
}

export interface Manifest {
  /** The number of the oldest log that is not yet in the tables. */
  log?: number
  /** The latest write when the manifest was last added to. */
  sequence: number
  /** The size of each table, by its number. */
  tables: Map<number, number>
}

/** A manifest's entry is a series of tagged changes. */
export function applyEdit(manifest: Manifest, edit: Buffer): void {
  const fields = new Fields(edit)
  const added: [number, number][] = []
  const readers: Record<number, () => unknown> = {
    1: () => fields.counted(),
    2: () => Object.assign(manifest, { log: fields.number() }),
    3: () => fields.number(),
    4: () => Object.assign(manifest, { sequence: fields.number() }),
    5: () => [fields.number(), fields.counted()],
    // A deleted table: level, number.
    6: () => [fields.number(), manifest.tables.delete(fields.number())],
    // A new table: level, number, size, first key, last key.
    7: () => [fields.number(), added.push([fields.number(), fields.number()]), fields.counted(), fields.counted()],
    9: () => fields.number(),
  }
  while (fields.hasMore) readers[fields.number()]()
  // A table that only moves to another level is deleted and added in one edit.
  for (const [table, size] of added) manifest.tables.set(table, size)
}
