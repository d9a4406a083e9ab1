import { type AuditReport, audit } from '../../round/audit/index.js'
import { parseJson } from '../../round/fields.js'
import { readInput } from './files.js'

export interface AuditRequest {
  file: File
  receipt?: string
}

export async function auditFile({ file, receipt }: AuditRequest): Promise<AuditReport> {
  return audit(parseJson((await readInput(file)).bytes), { receipt })
}
