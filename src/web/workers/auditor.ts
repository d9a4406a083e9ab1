// The worker inside the one-file auditor, which has only the one job.
import { type AuditReport, audit } from '../../core/audit/audit.js'
import { expose } from '../../workers.js'
import { bytesOf } from './files.js'

function auditJob({ input: { file, receipt } }: { input: { file: File; receipt?: string } }): Promise<AuditReport> {
  return bytesOf(file).then((bytes) => audit(bytes, { receipt }))
}

// The page runs the same script, and must not answer messages from other pages.
if (!('document' in globalThis)) expose(auditJob)
