// Files that the screens hand to their user.

import { toCsv } from '../roster/exports.js'

/** Saves a file. Its name is cleaned, since it may start with an assembly's, which can hold anything. */
export function download(name: string, contents: BlobPart): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }))
  link.download = name.replace(/[^\p{L}\p{M}\p{N}.]+/gu, '-').replace(/^[-.]+/, '')
  link.click()
  // Safari reads the file only once its user has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000)
}

export type SheetFormat = 'csv' | 'xlsx'

export async function downloadRows(name: string, rows: (string | undefined)[][], format: SheetFormat): Promise<void> {
  const contents =
    format === 'csv'
      ? toCsv(rows.map((row) => row.map((cell = '') => cell)))
      : new Blob([...(await import('../roster/formats/write-xlsx.js')).xlsxPieces(rows)])
  download(`${name}.${format}`, contents)
}
