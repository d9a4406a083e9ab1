import { Oversized } from './sheet.js'

const END_OF_DIRECTORY = 0x06054b50
const DIRECTORY_ENTRY = 0x02014b50
const STORED = 0
/** Over all the parts that are read. A few kilobytes can unpack to gigabytes. */
const MAX_UNPACKED_BYTES = 400 * 2 ** 20

/** A file that is not there reads as empty text. */
export type ReadPart = (path: string) => Promise<string>

/** Reads text files out of a zip archive (APPNOTE 4.3). */
export function openZip(bytes: Uint8Array): ReadPart {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const short = (at: number): number => view.getUint16(at, true)
  const long = (at: number): number => view.getUint32(at, true)

  // A damaged archive ends each of these loops with a RangeError.
  let end = bytes.length - 22
  while (long(end) !== END_OF_DIRECTORY) end--
  const entries = new Map<string, number>()
  for (let at = long(end + 16); long(at) === DIRECTORY_ENTRY; ) {
    entries.set(new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28))), at)
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
  }

  let unpacked = 0
  return async (path) => {
    const entry = entries.get(path)
    if (entry === undefined) return ''
    const header = long(entry + 42)
    const start = header + 30 + short(header + 26) + short(header + 28)
    const packed = new Blob([new Uint8Array(bytes.subarray(start, start + long(entry + 20)))])
    const isStored = short(entry + 10) === STORED
    const reader = (
      isStored ? packed.stream() : packed.stream().pipeThrough(new DecompressionStream('deflate-raw'))
    ).getReader()
    const decoder = new TextDecoder()
    let text = ''
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      unpacked += chunk.value.length
      if (unpacked > MAX_UNPACKED_BYTES) {
        await reader.cancel()
        throw new Oversized()
      }
      text += decoder.decode(chunk.value, { stream: true })
    }
    return text
  }
}
