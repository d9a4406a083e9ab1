import { existsSync } from 'node:fs'
import { type AuditReport, audit as auditTranscript } from '../../core/audit/audit.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError } from '../../errors.js'
import { readInput, readText } from '../terminal/files.js'
import { type Reporting, report } from '../terminal/output.js'
import { auditLines } from '../views/audit.js'

async function monitor(path: string, sealed: string, receipt?: string): Promise<AuditReport> {
  const { sheetCommands } = await import('../../sheet/commands/table.js')
  const { fileAt, watched } = await import('../terminal/spreadsheet.js')
  const request = { transcript: fileAt(path, limits.maxTranscriptBytes), sealed: fileAt(sealed), receipt }
  return watched(path, {}, (_, watch) => sheetCommands.monitor(request, watch))
}

export async function audit(path: string, options: Reporting & { receipt?: string; sealed?: string }): Promise<void> {
  let { receipt } = options
  if (receipt && existsSync(receipt)) receipt = await readText(receipt)
  const audited =
    options.sealed === undefined
      ? await auditTranscript(await readInput(path, limits.maxTranscriptBytes), { receipt })
      : await monitor(path, options.sealed, receipt)
  const failure = audited.failure && new AssemblyError(audited.failure.code, `${path}: ${audited.failure.message}`)
  const isUnreadable = audited.failure?.step === 1 && failure?.exitCode === 2
  if (options.json || !isUnreadable) report(options, audited, () => auditLines(audited))
  if (isUnreadable) throw failure
  if (failure || audited.receipt?.entered === false) process.exitCode = 1
}
