// The page that an organiser publishes, which holds its transcript.

import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { receiptMark } from '../../../core/report/receipt.js'
import type { AuditReport } from '../../../core/report/report.js'
import type { OrganisersWord } from '../../../node/status/published.js'
import { download } from '../../downloads.js'
import type { RunJob } from '../../jobs.js'
import { Button } from '../../parts/actions.js'
import { FileDrop } from '../../parts/fields.js'
import { Card, Page } from '../../parts/frame.js'
import { QrCode } from '../../parts/sharing.js'
import { auditTexts, noticeTexts, publishTexts } from '../../texts.js'
import { Audit } from './audit.js'
import { Findings, useAudit } from './report.js'
import { featuredIn, isUnnamed } from './summary.js'

/** Moves a receipt from the address to the tab's history, so that it survives a reload but is not shared with the link. */
function takeReceipt(): string | undefined {
  if (location.hash.startsWith(receiptMark))
    history.replaceState({ receipt: location.hash }, '', location.href.split('#')[0])
  return history.state?.receipt
}

function useReceipt(): string | undefined {
  const [receipt, setReceipt] = useState(takeReceipt)
  useEffect(() => {
    const update = (): void => setReceipt(takeReceipt())
    addEventListener('popstate', update)
    return () => removeEventListener('popstate', update)
  }, [])
  return receipt
}

function titleOf(report: AuditReport | undefined, word: OrganisersWord | undefined): string {
  const named = report?.ok && !isUnnamed(report) ? featuredIn({ report, word }) : []
  const name = word?.title ?? (named.length === 1 ? named[0].name : undefined)
  return name ? noticeTexts.title({ name }) : noticeTexts.untitled
}

/** Only in print: the address and QR code of the notice online. */
function OnPaper({ word }: { word?: OrganisersWord }) {
  const url = /^https?:$/.test(location.protocol) ? location.href.split('#')[0] : word?.url
  if (!url) return null
  return (
    <div class="on-paper">
      <QrCode label={noticeTexts.qrCode} text={url} />
      <p>
        {noticeTexts.checkAt} <bdi class="strong block">{url}</bdi>
      </p>
    </div>
  )
}

interface Props {
  run: RunJob
  file: File
  word?: OrganisersWord
  receipt?: string
  onOther(file: File): void
}

function PublicNotice({ run, file, word, receipt, onOther }: Props) {
  const loaded = useAudit(run, file, receipt)
  return (
    <Page title={titleOf(loaded.value?.report, word)} lead={noticeTexts.lead}>
      <Findings run={run} file={file} word={word} loaded={loaded}>
        <OnPaper word={word} />
        <div class="row unprinted">
          <Button label={noticeTexts.print} onClick={() => print()} />
        </div>
      </Findings>
      <Card unprinted title={noticeTexts.transcript} lead={noticeTexts.transcriptLead}>
        <Button label={publishTexts.transcript} onClick={() => download(file.name, file)} />
        <FileDrop label={auditTexts.field} hint={auditTexts.hint} onFile={onOther} />
      </Card>
    </Page>
  )
}

/** The notice of the embedded transcript, or the plain auditor if there is none or another is chosen. */
export function Auditor({ run, file, word }: { run: RunJob; file?: File; word?: OrganisersWord }): VNode {
  const [other, setOther] = useState<File>()
  const receipt = useReceipt()
  if (!file || other) return <Audit run={run} given={other} receipt={receipt} />
  return <PublicNotice run={run} file={file} word={word} receipt={receipt} onOther={setOther} />
}
