import { readOds } from './ods.js'
import type { Sheet } from './sheet.js'
import { readXlsx } from './xlsx.js'
import { openZip } from './zip.js'

/** Throws for any archive that is not a sound workbook. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const read = openZip(bytes)
  const isOds = new TextDecoder().decode(read('mimetype').subarray(0, 100)).includes('opendocument.spreadsheet')
  const sheets = isOds ? readOds(read) : readXlsx(read)
  if (sheets.length === 0) throw new Error('There are no sheets.')
  return sheets
}
