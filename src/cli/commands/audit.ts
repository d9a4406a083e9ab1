import { existsSync } from 'node:fs'
import { audit } from '../../audit/audit.js'
import { AssemblyError } from '../../errors.js'
import { limits } from '../../records/limits.js'
import { readInput, readText } from '../terminal/files.js'
import { type Reporting, report } from '../terminal/output.js'
import { auditLines } from '../views/audit.js'

export async function run(path: string, options: Reporting & { receipt?: string; sealed?: string }): Promise<void> {
  let { receipt } = options
  if (receipt && existsSync(receipt)) receipt = await readText(receipt)
  const transcript = await readInput(path, limits.maxTranscriptBytes)
  const audited = await (options.sealed === undefined
    ? audit(transcript, { receipt })
    : (await import('./panel.js')).monitor(transcript, options.sealed, receipt))
  const failure = audited.failure && new AssemblyError(audited.failure.code, `${path}: ${audited.failure.message}`)
  const isUnreadable = audited.failure?.step === 1 && failure?.exitCode === 2
  if (options.json || !isUnreadable) report(options, audited, () => auditLines(audited))
  if (isUnreadable) throw failure
  if (failure || audited.receipt?.entered === false) process.exitCode = 1
}
