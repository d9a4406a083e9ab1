// What an audit found, and finding oneself in it.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport, ReceiptFinding } from '../../audit/report.js'
import type { RunJob } from '../jobs.js'
import { Form } from '../parts/actions.js'
import { Federation } from '../parts/federation.js'
import { CodeField } from '../parts/fields.js'
import { Card, More } from '../parts/frame.js'
import { Code, Entry, Facts, Fingerprint, usePart } from '../parts/lists.js'
import type { Place } from '../parts/map.js'
import { Badge, Messages, Notice, Problem, Progress } from '../parts/notices.js'
import { useLoaded } from '../tasks.js'
import { auditTexts, guaranteeTexts, receiptTexts, said } from '../texts.js'

interface Checking {
  run: RunJob
  file: File
}

function Verdict({ report: { failure, steps, guarantees, doubts, targetsChecked } }: { report: AuditReport }): VNode {
  if (!failure) {
    const isCheated = doubts.some(({ code }) => code === 'cheating')
    return (
      <Notice tone={isCheated ? 'bad' : doubts.length > 0 ? 'warning' : 'good'}>
        <h2>{isCheated ? auditTexts.cheated : auditTexts.passed(doubts.length)}</h2>
        <p>
          {auditTexts.passedMeans}{' '}
          {doubts.length > 0 ? auditTexts.readDoubts : guarantees && guaranteeTexts.given(guarantees)}
          {targetsChecked === false && ` ${auditTexts.targetsUnchecked}`}
        </p>
      </Notice>
    )
  }
  const isOtherFile = failure.code === 'transcript-unreadable' || failure.code === 'version-newer'
  return (
    <Notice tone="bad">
      <h2>{isOtherFile ? auditTexts.unreadable : auditTexts.failed(failure.step, steps[failure.step - 1].title)}</h2>
      <p>{said(failure.message)}</p>
      {!isOtherFile && <p>{auditTexts.failedNext}</p>}
    </Notice>
  )
}

function Account({ report }: { report: AuditReport }): VNode {
  const { account, fingerprint = '', seed = '', kind, round, keepers } = report
  return (
    <Card title={auditTexts.account}>
      <p>{account.join(' ')}</p>
      <Facts
        facts={[
          [auditTexts.resultCode, <Fingerprint key={seed} of={seed} />],
          [auditTexts.fingerprint, <Code key={fingerprint} text={fingerprint} />],
          [auditTexts.sealFingerprint, kind === 'sealed' && <code>{round}</code>],
        ]}
      />
      <p class="quiet">{auditTexts.compare[kind ?? 'round']}</p>
      {keepers.length > 0 && (
        <More title={auditTexts.keepers}>
          <p class="quiet">{auditTexts.keepersLead}</p>
          <ul class="entries">
            {keepers.map(({ name, key }) => (
              <Entry key={key}>
                <bdi class="strong block">{name}</bdi>
                <Fingerprint of={key} />
              </Entry>
            ))}
          </ul>
        </More>
      )}
    </Card>
  )
}

/** Never a part at a time: whoever made the file could bury the one that matters. */
function Doubts({ report: { doubts } }: { report: AuditReport }): VNode {
  return (
    <Card title={auditTexts.doubts(doubts.length)} lead={auditTexts.doubtsLead}>
      {doubts.map(({ code, text }) => (
        <Notice key={text} tone={code === 'cheating' ? 'bad' : 'warning'}>
          <p>
            {text} <code class="quiet block">{code}</code>
          </p>
        </Notice>
      ))}
    </Card>
  )
}

function Events({ report: { events } }: { report: AuditReport }): VNode {
  const [shown, more] = usePart(events, 12)
  return (
    <Card title={auditTexts.events}>
      <ol class="bullets">
        {shown.map((event, position) => (
          <li key={position}>{event}</li>
        ))}
      </ol>
      {more}
    </Card>
  )
}

function Steps({ report: { steps } }: { report: AuditReport }): VNode {
  return (
    <Card title={auditTexts.steps}>
      <ol class="entries">
        {steps.map(({ number, title, ok, detail }) => (
          <Entry key={number}>
            <span class="strong">{auditTexts.step(number, title)}</span>{' '}
            <Badge tone={ok ? 'good' : 'bad'}>{ok ? auditTexts.ok : auditTexts.notOk}</Badge>
            <span class="quiet block">{said(detail)}</span>
          </Entry>
        ))}
      </ol>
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
        {assemblies.map(({ name, signedUp, odds, seated, replacement }) => (
          <Entry key={name}>
            <bdi class="strong">{name}</bdi>{' '}
            <Badge tone={seated ? 'good' : 'plain'}>{receiptTexts.outcome(seated, replacement)}</Badge>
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
    .map((each) => ({ ...each, members: each.entered, drawn: { ...each, vacant: each.filled - each.seated.length } }))
    .sort(
      (first, second) =>
        Number(held.has(first.name)) - Number(held.has(second.name)) || second.population - first.population,
    )
}

export function Report({ run, file }: Checking): VNode {
  const { isBusy, value: report, error } = useLoaded((watch) => run('audit', { file }, watch), [file])
  if (isBusy) return <Progress label={auditTexts.waiting} />
  if (!report) return <Problem error={error} />
  return (
    <>
      <Verdict report={report} />
      {report.ok && (
        <>
          <Account report={report} />
          {report.doubts.length > 0 && <Doubts report={report} />}
          <Messages
            messages={report.warnings.filter((warning) => !report.doubts.some(({ text }) => text === warning))}
          />
          <Events report={report} />
          <FindYourself run={run} file={file} />
          <Federation places={placesIn(report)} />
        </>
      )}
      <Steps report={report} />
    </>
  )
}
