// The second auditor, as the tests call it. version-3/ audits today's transcripts, and the rest of this folder older ones.
import { older } from './old-versions/older.js'
import { auditOld } from './old-versions/transcript.js'
import { oldSealedDoubts } from './sealed.js'
import { audit } from './version-3/audit.js'
import { readReceipt } from './version-3/receipts.js'

export { readReceipt }

function lookUpAll(receipts: string[], lookUp) {
  return receipts.map((receipt) => {
    const { ticket } = readReceipt(receipt)
    const { entered, seatedIn, seated, chance } = lookUp(ticket)
    const found = { receipt, ticket: entered ? ticket : null }
    if (seatedIn) return { ...found, seatedIn: seatedIn.toSorted() }
    return { ...found, seated, chance: chance?.toString().replace(/\/1$/, '') ?? null }
  })
}

/** Gives what the lists of transcripts among the vectors state. `text` is what `file` was read from. */
export function secondAudit(
  file,
  receipts: string[] = [],
  opening = undefined,
  text = '',
  today = new Date().toISOString().slice(0, 10),
) {
  if (file?.version !== 3) return auditOld(file, receipts, opening, text)
  const { lookUp, ...report } = audit(text || JSON.stringify(file), { today, opening, older })
  if (!lookUp) return report
  const { ok, seed, seats } = report
  return { ...(file.kind === 'sealed' ? { ok, seed, seats } : report), receipts: lookUpAll(receipts, lookUp) }
}

/** The codes of the doubts about a sealed draw that passes, as they are raised. */
export function sealedDoubts(file, today: string): string[] {
  return file.version === 3 ? audit(JSON.stringify(file), { today, older }).doubts : oldSealedDoubts(file, today)
}
