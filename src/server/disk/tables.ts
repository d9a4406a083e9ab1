// LevelDB's tables: blocks that each end in a type and a checksum.
import snappy from 'snappyjs'
import { checksum, Fields, isStoredAt, type Version } from './encoding.js'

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

export function isSound(file: Buffer, { offset, size }: Block): boolean {
  return isStoredAt(file, offset + size + 1, checksum(file.subarray(offset, offset + size + 1)))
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

export function* versionsIn(file: Buffer, block: Block): Generator<Version> {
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
    if (footer.readBigUInt64LE(footerBytes - 8) !== magic || !indexes.every((index) => isSound(file, index))) return
    const [filters, data] = indexes.map((index) => [...pairsIn(file, index)].map(([, at]) => blockIn(new Fields(at))))
    return { filters, data }
  } catch {
    return undefined
  }
}

export function isSoundTable(file: Buffer): boolean {
  const blocks = indexed(file)
  return blocks !== undefined && [...blocks.filters, ...blocks.data].every((block) => isSound(file, block))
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
    sum = checksum(file.subarray(summed, end + 1), sum)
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
