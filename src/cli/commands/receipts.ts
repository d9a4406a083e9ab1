import { withLinks } from '../../core/report/receipt.js'
import { noticeAddress } from '../../node/status/published.js'
import type { Receipt } from '../../roster/exports.js'
import { eachReceiptRow } from '../../sheet/sealed/receipts.js'
import { callNode, type NodeOptions } from '../terminal/connect.js'
import { writeCsv } from '../terminal/files.js'
import { note, report } from '../terminal/output.js'

interface Options extends NodeOptions {
  sealed?: string
  out?: string
  url?: string
  person?: string
}

async function fromSealed(path: string): Promise<{ round: string; receipts: Iterable<Receipt> }> {
  const [{ sheetCommands }, { fileAt }] = await Promise.all([
    import('../../sheet/commands/table.js'),
    import('../terminal/spreadsheet.js'),
  ])
  return sheetCommands.receipts({ sealed: fileAt(path) })
}

async function linesFor({ receipt, link }: Receipt): Promise<string[]> {
  if (!link) return [receipt]
  const { renderUnicodeCompact } = await import('uqr')
  return [receipt, link, ...renderUnicodeCompact(link, { border: 2 }).split('\n')]
}

export async function receipts(options: Options): Promise<void> {
  const { sealed, out, json, person } = options
  const url = options.url === undefined ? undefined : noticeAddress(options.url)
  const issued = await (sealed === undefined ? callNode(options, 'receipts', {}) : fromSealed(sealed))
  const wanted =
    person === undefined
      ? issued.receipts
      : [(await import('../../roster/people/person.js')).findOne([...issued.receipts], person, 'entered in this draw')]
  const isShown = person !== undefined && !out
  const receipts = json || isShown ? withLinks([...wanted], url) : undefined
  const lines = receipts && isShown ? await linesFor(receipts[0]) : []
  if (out || !receipts) await writeCsv(eachReceiptRow(receipts ?? wanted, url), out)
  if (receipts) report(options, { ...issued, receipts }, () => lines)
  note(
    url || (Array.isArray(wanted) && wanted[0]?.link)
      ? "Send each member their own link, and nobody else's. It opens the notice, and shows them whether they were drawn."
      : "Send each member their own receipt, and nobody else's. They paste it into the notice. For links, give --url the notice's address.",
  )
}
