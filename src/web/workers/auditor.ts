// The worker inside the one-file auditor, which has only the one job.
import { type AuditRequest, auditFile } from './audit-job.js'
import { answerWith } from './calls.js'

answerWith((_, input) => auditFile(input as AuditRequest))
