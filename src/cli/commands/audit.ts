import { existsSync } from 'node:fs'
import { AssemblyError } from '../../errors.js'
import { audit } from '../../round/audit/index.js'
import { limits } from '../../round/limits.js'
import { auditLines } from '../audit-view.js'
import { readInput, readJson } from '../files.js'
import { type Reporting, report } from '../output.js'

export async function run(path: string, options: Reporting & { receipt?: string }): Promise<void> {
  let { receipt } = options
  if (receipt && existsSync(receipt)) receipt = new TextDecoder().decode(await readInput(receipt))
  const audited = await audit(await readJson(path, limits.maxTranscriptBytes), { receipt })
  const failure = audited.failure && new AssemblyError(audited.failure.code, `${path}: ${audited.failure.message}`)
  const isUnreadable = audited.failure?.step === 1 && failure?.exitCode === 2
  if (options.json || !isUnreadable) report(options, audited, () => auditLines(audited))
  if (isUnreadable) throw failure
  if (failure || audited.receipt?.entered === false) process.exitCode = 1
}
