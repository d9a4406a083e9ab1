import { type AuditReport, audit } from '../../audit/audit.js'
import { readInput } from './files.js'

export interface AuditRequest {
  file: File
  receipt?: string
}

export async function auditFile({ file, receipt }: AuditRequest): Promise<AuditReport> {
  return audit((await readInput(file)).bytes, { receipt })
}
