import { percent } from '../../core/audit/sealed/chances.js'
import { withLinks } from '../../core/report/receipt.js'
import { type Receipt, receiptRows, withSource } from '../../roster/exports.js'

export interface PanelReceipt extends Receipt {
  chance?: number
}

/** The usual rows. In a draw to targets each also has its holder's row and chance, before the receipt. */
export function receiptRowsWithChances(receipts: PanelReceipt[]): (string | undefined)[][] {
  const rows = receiptRows(receipts)
  if (receipts[0]?.chance === undefined) return withSource(rows, receipts)
  const more = [['row', 'chance'], ...receipts.map(({ row, chance = 0 }) => [String(row ?? ''), percent(chance)])]
  const longer = rows.map((cells, at) => cells.toSpliced(rows[0].indexOf('receipt'), 0, ...more[at]))
  return withSource(longer, receipts)
}

const receiptsAtOnce = 512

/** The same rows with any links, made as they are asked for, since a million would fill the memory. */
export function* eachReceiptRow(receipts: Iterable<PanelReceipt>, url?: string): Generator<(string | undefined)[]> {
  let [batch, hasHeadings]: [PanelReceipt[], boolean] = [[], false]
  const rows = (): (string | undefined)[][] => receiptRowsWithChances(withLinks(batch, url)).slice(Number(hasHeadings))
  for (const receipt of receipts) {
    if (batch.push(receipt) < receiptsAtOnce) continue
    yield* rows()
    ;[batch, hasHeadings] = [[], true]
  }
  yield* rows()
}
