// The worker inside the one-file auditor, which has only the one job.
import { audit } from '../../core/audit/audit.js'
import { expose } from '../../workers.js'
import { bytesOf } from './files.js'

expose(async ({ input: { file, receipt } }: { input: { file: File; receipt?: string } }) =>
  audit(await bytesOf(file), { receipt }),
)
