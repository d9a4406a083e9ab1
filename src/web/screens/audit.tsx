// Checking a transcript.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { RunJob } from '../jobs.js'
import { FileDrop } from '../parts/fields.js'
import { Page } from '../parts/frame.js'
import { later } from '../parts/later.js'
import { auditTexts } from '../texts.js'

const Report = later(async () => (await import('./audit-report.js')).Report)

export function Audit({ run, given }: { run: RunJob; given?: File }): VNode {
  const [file, setFile] = useState(given)
  return (
    <Page title={auditTexts.title} lead={auditTexts.lead}>
      <FileDrop label={auditTexts.field} hint={given ? undefined : auditTexts.hint} file={file} onFile={setFile} />
      {file && <Report run={run} file={file} />}
    </Page>
  )
}
