// Files that the screens hand to their user.

import type { Receipt } from '../roster/exports.js'
import { toCsv } from '../roster/files/csv-out.js'
import { receiptRowsWithChances } from '../sheet/receipts.js'

/** A file's name may start with an assembly's, which can hold anything. */
export function download(name: string, contents: BlobPart): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }))
  link.download = name.replace(/[^\p{L}\p{M}\p{N}.]+/gu, '-').replace(/^[-.]+/, '')
  link.click()
  // Safari reads the file only once its user has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000)
}

export function downloadCsv(name: string, rows: (string | undefined)[][]): void {
  download(`${name}.csv`, toCsv(rows.map((row) => row.map((cell = '') => cell))))
}

export function downloadReceipts(name: string, receipts: Receipt[]): void {
  downloadCsv(`${name}-receipts`, receiptRowsWithChances(receipts))
}
