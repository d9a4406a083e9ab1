import type { Receipt } from '../../roster/exports.js'
import { receiptRowsWithChances } from '../../sheet/receipts.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readJson, writeCsv } from '../terminal/files.js'
import { note, report } from '../terminal/output.js'

async function fromSealed(path: string): Promise<{ round: string; receipts: Receipt[] }> {
  const { readAnySealed, receiptsOf } = await import('../../sheet/targets/sealed-panel.js')
  const file = readAnySealed(await readJson(path), path)
  return { round: file.fingerprint, receipts: receiptsOf(file) }
}

export async function run(options: NodeOptions & { sealed?: string; out?: string }): Promise<void> {
  const { sealed, out, json } = options
  const issued = await (sealed === undefined ? withNode(options, (call) => call('receipts', {})) : fromSealed(sealed))
  if (out || !json) await writeCsv(receiptRowsWithChances(issued.receipts), out)
  if (json) report(options, issued, () => [])
  note(
    "Send each member their own receipt, and nobody else's. They check it with `assembly audit FILE --receipt RECEIPT`.",
  )
}
