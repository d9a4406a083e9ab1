// Checking a transcript, and finding oneself in it.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport, ReceiptFinding } from '../../audit/report.js'
import type { RunJob } from '../jobs.js'
import { Form } from '../parts/actions.js'
import { Federation } from '../parts/federation.js'
import { CodeField, FileDrop } from '../parts/fields.js'
import { Card, Page } from '../parts/frame.js'
import { Entry, Facts, Fingerprint } from '../parts/lists.js'
import type { Place } from '../parts/map.js'
import { Badge, Messages, Notice, Problem, Progress } from '../parts/notices.js'
import { useLoaded } from '../tasks.js'
import { auditTexts, receiptTexts } from '../texts/audit.js'
import { forScreens } from '../texts/errors.js'
import { guaranteeTexts } from '../texts/federation.js'

interface Checking {
  run: RunJob
  file: File
}

function Verdict({ report: { failure, steps, guarantees } }: { report: AuditReport }): VNode {
  if (!failure) {
    return (
      <Notice tone="good">
        <h2>{auditTexts.passed}</h2>
        <p>
          {auditTexts.passedMeans} {guarantees && guaranteeTexts.given(guarantees)}
        </p>
      </Notice>
    )
  }
  const isOtherFile = failure.code === 'transcript-unreadable' || failure.code === 'version-newer'
  return (
    <Notice tone="bad">
      <h2>{isOtherFile ? auditTexts.unreadable : auditTexts.failed(failure.step, steps[failure.step - 1].title)}</h2>
      <p>{forScreens(failure.message)}</p>
      {!isOtherFile && <p>{auditTexts.failedNext}</p>}
    </Notice>
  )
}

function Steps({ report: { steps, attempts, kind, round, seed } }: { report: AuditReport }): VNode {
  return (
    <Card title={auditTexts.steps}>
      <ol class="entries">
        {steps.map(({ number, title, ok, detail }) => (
          <Entry key={number}>
            <span class="strong">{auditTexts.step(number, title)}</span>{' '}
            <Badge tone={ok ? 'good' : 'bad'}>{ok ? auditTexts.ok : auditTexts.notOk}</Badge>
            <span class="quiet block">{forScreens(detail)}</span>
          </Entry>
        ))}
      </ol>
      {attempts.length > 0 && <h3>{auditTexts.attempts}</h3>}
      <Messages tone="plain" messages={attempts.map(auditTexts.attempt)} />
      {seed && (
        <Facts
          facts={[
            [auditTexts.resultCode, <Fingerprint key={seed} of={seed} />],
            [auditTexts.sealFingerprint, kind === 'sealed' && <code>{round}</code>],
          ]}
        />
      )}
    </Card>
  )
}

function Finding({ finding: { identifier, entered, assemblies, declined } }: { finding: ReceiptFinding }): VNode {
  const who = identifier.replace(/^(email|id):|^local:\w+:/, '')
  if (!entered) return <Messages messages={[receiptTexts.notEntered(who)]} />
  return (
    <>
      <Notice tone="good">
        <p>{receiptTexts.entered(who)}</p>
        {declined && <p>{receiptTexts.declined}</p>}
      </Notice>
      <ul class="entries">
        {assemblies.map(({ name, signedUp, odds, seated }) => (
          <Entry key={name}>
            <bdi class="strong">{name}</bdi>{' '}
            <Badge tone={seated ? 'good' : 'plain'}>{seated ? receiptTexts.drawn : receiptTexts.notDrawn}</Badge>
            <span class="quiet block">{receiptTexts.standing(signedUp, odds)}</span>
          </Entry>
        ))}
      </ul>
    </>
  )
}

function FindYourself({ run, file }: Checking): VNode {
  const [finding, setFinding] = useState<ReceiptFinding>()
  return (
    <Card title={receiptTexts.title} lead={receiptTexts.lead}>
      <Form
        submit={receiptTexts.submit}
        waiting={receiptTexts.waiting}
        onSubmit={async ({ text }, watch) => {
          setFinding(undefined)
          setFinding((await run('audit', { file, receipt: text('receipt') ?? '' }, watch)).receipt)
        }}
      >
        <CodeField name="receipt" label={receiptTexts.field} />
      </Form>
      <div class="stack" role="status">
        {finding && <Finding finding={finding} />}
      </div>
    </Card>
  )
}

function placesIn({ assemblies }: AuditReport): Place[] {
  const held = new Set(assemblies.flatMap(({ children }) => children))
  return assemblies
    .map((each) => ({ ...each, members: each.entered, drawn: each }))
    .sort(
      (first, second) =>
        Number(held.has(first.name)) - Number(held.has(second.name)) || second.population - first.population,
    )
}

function Report({ run, file }: Checking): VNode {
  const { isBusy, value: report, error } = useLoaded((watch) => run('audit', { file }, watch), [file])
  if (isBusy) return <Progress label={auditTexts.waiting} />
  if (!report) return <Problem error={error} />
  return (
    <>
      <Verdict report={report} />
      <Messages messages={report.warnings} />
      {report.ok && <FindYourself run={run} file={file} />}
      {report.ok && <Federation places={placesIn(report)} />}
      <Steps report={report} />
    </>
  )
}

export function Audit({ run, given }: { run: RunJob; given?: File }): VNode {
  const [file, setFile] = useState(given)
  return (
    <Page title={auditTexts.title} lead={auditTexts.lead}>
      <FileDrop label={auditTexts.field} hint={given ? undefined : auditTexts.hint} file={file} onFile={setFile} />
      {file && <Report run={run} file={file} />}
    </Page>
  )
}
