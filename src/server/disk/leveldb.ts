// LevelDB's files. A log or a manifest is a series of checksummed entries, and a table is a series of blocks that each
// end in a type and a checksum.

import crc32c from 'crc-32/crc32c.js'
import snappy from 'snappyjs'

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
  return end <= limit && isStoredAt(file, start, crc32c.buf(file.subarray(start + 6, end))) ? end : undefined
}

/**
 * Reads a log's entries, which are cut into fragments at each block's end. After a bad fragment it looks for the next
 * sound one, where LevelDB drops the rest of the block.
 */
export function* logEntriesIn(file: Buffer): Generator<LogEntry> {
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
export function* versionsInBatch(batch: Buffer): Generator<Version> {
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

const footerBytes = 48
const magic = 0xdb4775248b80fb57n
const trailerBytes = 5
/** Damage to a block's stated length must not exhaust the memory. */
const maxBlockBytes = 2 ** 29

export interface Block {
  offset: number
  size: number
}

function blockIn(fields: Fields): Block {
  return { offset: fields.number(), size: fields.number() }
}

export function isSoundBlock(file: Buffer, { offset, size }: Block): boolean {
  return isStoredAt(file, offset + size + 1, crc32c.buf(file.subarray(offset, offset + size + 1)))
}

/** Each key is stored as what it does not share with the one before. */
function* pairsIn(file: Buffer, { offset, size }: Block): Generator<[key: Buffer, value: Buffer]> {
  const stored = file.subarray(offset, offset + size)
  const plain = file[offset + size] === 0 ? stored : snappy.uncompress(stored, maxBlockBytes)
  const bytes = Buffer.from(plain.buffer, plain.byteOffset, plain.length)
  const fields = new Fields(bytes.subarray(0, -4 * (bytes.readUInt32LE(bytes.length - 4) + 1)))
  for (let key = Buffer.alloc(0); fields.hasMore; ) {
    const [shared, own, valueBytes] = [fields.number(), fields.number(), fields.number()]
    key = Buffer.concat([key.subarray(0, shared), fields.bytes(own)])
    yield [key, fields.bytes(valueBytes)]
  }
}

export function* versionsInBlock(file: Buffer, block: Block): Generator<Version> {
  for (const [key, value] of pairsIn(file, block)) {
    const tag = key.readBigUInt64LE(key.length - 8)
    yield { key: key.subarray(0, -8).toString(), sequence: Number(tag >> 8n), value: tag & 1n ? value : undefined }
  }
}

/** The blocks that the table's two indexes list. Nothing, unless both are sound. */
function indexed(file: Buffer): { filters: Block[]; data: Block[] } | undefined {
  try {
    const footer = file.subarray(-footerBytes)
    const fields = new Fields(footer)
    const indexes = [blockIn(fields), blockIn(fields)]
    if (footer.readBigUInt64LE(footerBytes - 8) !== magic || !indexes.every((index) => isSoundBlock(file, index)))
      return
    const [filters, data] = indexes.map((index) => [...pairsIn(file, index)].map(([, at]) => blockIn(new Fields(at))))
    return { filters, data }
  } catch {
    return undefined
  }
}

export function isSoundTable(file: Buffer): boolean {
  const blocks = indexed(file)
  return blocks !== undefined && [...blocks.filters, ...blocks.data].every((block) => isSoundBlock(file, block))
}

/**
 * Finds the blocks of a table whose index is lost. A block ends where the bytes so far are followed by their own
 * checksum.
 */
function* scanned(file: Buffer): Generator<Block> {
  let offset = 0
  let summed = 0
  let sum = 0
  for (let end = 4; end < file.length; end++) {
    if (file[end] > 1) continue
    sum = crc32c.buf(file.subarray(summed, end + 1), sum)
    summed = end + 1
    if (!isStoredAt(file, end + 1, sum)) continue
    // The filter comes after the last block of data, and unlike those does not end in a zero.
    if (file[end] === 0 && file[end - 1] !== 0) return
    yield { offset, size: end - offset }
    offset = end + trailerBytes
    summed = end = offset
    sum = 0
  }
  yield { offset, size: file.length - offset }
}

/** The blocks of data, sound or not. */
export function blocksOf(file: Buffer): Block[] {
  return indexed(file)?.data ?? [...scanned(file)]
}

/** LevelDB stores a checksum rotated and offset. */
function isStoredAt(file: Buffer, offset: number, sum: number): boolean {
  return offset + 4 <= file.length && file.readUInt32LE(offset) === (((sum >>> 15) | (sum << 17)) + 0xa282ead8) >>> 0
}

/** One version of one key. It has no value where the key was deleted. */
export interface Version {
  key: string
  sequence: number
  value?: Buffer
}

/** Reads LevelDB's fields in order, and throws at the end of the bytes. */
class Fields {
  readonly #bytes: Buffer
  #offset = 0

  constructor(bytes: Buffer) {
    this.#bytes = bytes
  }

  get hasMore(): boolean {
    return this.#offset < this.#bytes.length
  }

  bytes(length: number): Buffer {
    if (this.#offset + length > this.#bytes.length) throw new RangeError('a field runs past the end')
    this.#offset += length
    return this.#bytes.subarray(this.#offset - length, this.#offset)
  }

  /** Seven bits a byte, the lowest first. */
  number(): number {
    let value = 0
    for (let scale = 1; ; scale *= 128) {
      const byte = this.#bytes.readUInt8(this.#offset++)
      value += (byte & 0x7f) * scale
      if (byte < 0x80) return value
    }
  }

  counted(): Buffer {
    return this.bytes(this.number())
  }
}

export function numbersOf(names: string[], ending: 'log' | 'ldb'): number[] {
  const numbers = names.flatMap((name) => new RegExp(`^(\\d+)\\.${ending}$`).exec(name)?.[1] ?? [])
  return numbers.map(Number).sort((first, second) => first - second)
}

export function nameOf(number: number, ending: 'log' | 'ldb'): string {
  return `${String(number).padStart(6, '0')}.${ending}`
}

/** Where a repaired store waits for the damaged one to be moved away. */
export function successorOf(folder: string): string {
  return `${folder}-finished`
}
