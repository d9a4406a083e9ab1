// The auditor of version 3, written from the pages in protocol/. It shares no code with src/.
import { Fault, step } from './fault.js'
import { isPanel, readFile } from './file.js'
import { auditHistory } from './history.js'
import { auditSealed } from './sealed.js'
import { auditPanel } from './sealed-panel.js'
import { checkTerm, reportTerm } from './term-transcript.js'

function reportOn(file, { today, opening, older }) {
  if (file.version < 3) return older.audit(file, today)
  if (file.kind === 'history') return auditHistory(file, today, older)
  if (file.kind === 'round') return reportTerm(checkTerm(file, older), today)
  return isPanel(file) ? auditPanel(file, today, opening) : auditSealed(file, today, older)
}

/**
 * Audits the bytes or text of a transcript on the day `today`, with a panel's `opening` if there is one.
 *
 * What only the annex defines is left to `older`:
 * - `audit(file, today)` gives a report with `doubts`, or throws a Fault with its step.
 * - `checkCharter(charter)` throws a Fault if the charter is invalid.
 * - `faultOf(records, id)` gives the code of a round that is not drawn.
 * - `behind(records, id)` gives the ids of the records behind a round.
 * - `termOf(records, id)` gives what an upgrade takes over: `rosters`, `seating` and `barred`, each by key, and
 *   `guarantees`, `doubts` and `awaitsRequest`.
 */
export function audit(content, options) {
  try {
    const file = step('File', () => readFile(content))
    return { ok: true, ...reportOn(file, options) }
  } catch (error) {
    if (error instanceof Fault) return { ok: false, step: error.step, code: error.code }
    throw error
  }
}
