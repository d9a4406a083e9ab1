import { percent } from '../audit/sealed/chances.js'
import { type Receipt, receiptRows } from '../roster/exports.js'

export interface PanelReceipt extends Receipt {
  row?: number | null
  chance?: number
}

/** The usual rows. In a draw to targets each also has its holder's row and chance, before the receipt. */
export function receiptRowsWithChances(receipts: PanelReceipt[]): (string | undefined)[][] {
  const rows = receiptRows(receipts)
  if (receipts[0]?.chance === undefined) return rows
  const more = [['row', 'chance'], ...receipts.map(({ row, chance = 0 }) => [String(row ?? ''), percent(chance)])]
  return rows.map((cells, at) => cells.toSpliced(rows[0].indexOf('receipt'), 0, ...more[at]))
}
