import { Unzip, UnzipInflate, unzipSync } from 'fflate'
import { readOds } from './ods.js'
import { MAX_UNPACKED_MB, Oversized, type ReadPart, type Sheet, spreadMerges } from './sheet.js'
import { readXlsx } from './xlsx.js'

/** Throws for any archive that is not a sound workbook. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const read = openZip(bytes)
  const isOds = new TextDecoder().decode(read('mimetype').subarray(0, 100)).includes('opendocument.spreadsheet')
  const sheets = isOds ? readOds(read) : readXlsx(read)
  if (sheets.length === 0) throw new Error('There are no sheets.')
  spreadMerges(sheets)
  return sheets
}

const MAX_UNPACKED_BYTES = MAX_UNPACKED_MB * 2 ** 20
/** This much unpacks to 8 MB at most. */
const STEP_BYTES = 2 ** 13
/** Room for the parts of an archive within this one, which a reading from front to back takes for its own. */
const SLACK_BYTES = 32 * 2 ** 20
const DIRECTORY_ENTRY_BYTES = 46

/** Reads files out of a zip archive. One that is too large, or understates its size, is refused before any is kept. */
function openZip(bytes: Uint8Array): ReadPart {
  let stated = 0
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      stated += originalSize
      return false
    },
  })
  if (stated > MAX_UNPACKED_BYTES) throw new Oversized()
  if (unpacksBeyond(bytes, Math.min(stated + SLACK_BYTES, MAX_UNPACKED_BYTES)))
    throw new Error('The archive understates its size.')

  // Many sheets can name one part, so each reading counts, with its search of the directory.
  let read = 0
  return (path) => {
    const wanted = partName(path)
    const parts = unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        const isWanted = name.length <= path.length + 1 && partName(name) === wanted
        read += isWanted ? Math.max(size, originalSize) : DIRECTORY_ENTRY_BYTES
        if (read > MAX_UNPACKED_BYTES) throw new Oversized()
        return isWanted
      },
    })
    const [part = new Uint8Array(), twin] = Object.values(parts)
    if (twin !== undefined) throw new Error('Two parts have one name.')
    return part
  }
}

/** The names of parts ignore letter case, and some programs for Windows write them with backslashes. */
function partName(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()
}

/** Unpacks in small steps, and keeps nothing. This reader must guess where some parts end, so it is used only to count. */
function unpacksBeyond(bytes: Uint8Array, maxBytes: number): boolean {
  let unpacked = 0
  const archive = new Unzip((part) => {
    part.ondata = (_, piece) => {
      unpacked += piece?.length ?? 0
    }
    if (part.compression === UnzipInflate.compression) part.start()
  })
  archive.register(UnzipInflate)
  for (let at = 0; at < bytes.length && unpacked <= maxBytes; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES))
  }
  return unpacked > maxBytes
}
