// Checking a transcript.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { RunJob } from '../../jobs.js'
import { FileDrop } from '../../parts/fields.js'
import { Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { auditTexts } from '../../texts.js'

export const Report = lazy(() => import('./report.js'), 'Report')

export function Audit({ run, given, receipt }: { run: RunJob; given?: File; receipt?: string }): VNode {
  const [file, setFile] = useState(given)
  return (
    <Page title={auditTexts.title} lead={auditTexts.lead}>
      <div class="unprinted">
        <FileDrop label={auditTexts.field} hint={auditTexts.hint} file={file} onFile={setFile} />
      </div>
      {file && <Report run={run} file={file} receipt={receipt} />}
    </Page>
  )
}
