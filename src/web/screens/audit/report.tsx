// What an audit found: first in plain words, and then in full.

import type { ComponentChildren, VNode } from 'preact'
import type { AuditReport } from '../../../core/report/report.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { AssemblyError } from '../../../errors.js'
import type { OrganisersWord } from '../../../node/status/published.js'
import type { RunJob, Watch } from '../../jobs.js'
import { Federation } from '../../parts/federation.js'
import { Card, More } from '../../parts/frame.js'
import {
  assemblyName,
  Bullets,
  codeOf,
  Entry,
  type Fact,
  Facts,
  fingerprintOf,
  List,
  sealFacts,
  usePaged,
} from '../../parts/lists.js'
import type { Place } from '../../parts/map.js'
import { Badge, Messages, Notice, Pending, Problem } from '../../parts/notices.js'
import { type Loaded, useLoaded } from '../../tasks.js'
import { auditTexts, earlierTexts, guaranteeTexts, partsOf, receiptTexts, said, saidAll } from '../../texts.js'
import { Doubts, EarlierTerms } from './doubts.js'
import { Finding, FindYourself } from './receipt.js'
import { hasDoubt, InShort, Mirrors, Word } from './summary.js'

interface Checking {
  run: RunJob
  file: File
  word?: OrganisersWord
}

interface Audited {
  report: AuditReport
  /** Why the receipt in the page's address could not be read. */
  mistake?: AssemblyError
}

function headlineOf(report: AuditReport): string {
  const count = report.doubts.length
  if (hasDoubt(report, 'cheating')) return auditTexts.cheated
  if (hasDoubt(report, 'rehearsal')) return auditTexts.rehearsal
  return count > 0 ? auditTexts.passedWithDoubts({ count }) : auditTexts.passed
}

function Verdict({ report }: { report: AuditReport }) {
  const { failure, steps, doubts, targetsChecked, summary, earlierTerms = [] } = report
  if (failure) {
    const isOtherFile = failure.code === 'transcript-unreadable' || failure.code === 'version-newer'
    const title = steps[failure.step - 1].titleSaid
    return (
      <Notice tone="bad">
        <h2>{isOtherFile ? auditTexts.unreadable : auditTexts.failed({ step: failure.step, title })}</h2>
        <p>{said(failure.saying)}</p>
        {!isOtherFile && <p>{auditTexts.failedNext}</p>}
      </Notice>
    )
  }
  const earlier = { count: earlierTerms.length, doubts: earlierTerms.flatMap((each) => each.doubts).length }
  const expected = summary?.expected ?? usualExpected
  const unchecked = targetsChecked === false && !summary?.isWithoutTargets && auditTexts.targetsUnchecked
  const tone = doubts.length > 0 ? 'warning' : 'good'
  return (
    <Notice tone={hasDoubt(report, 'cheating') ? 'bad' : tone}>
      <h2>{headlineOf(report)}</h2>
      <p>{saidAll([auditTexts.passedMeans, doubts.length > 0 && auditTexts.readDoubts, unchecked]).join(' ')}</p>
      {earlier.count > 0 && <p>{earlierTexts.verdict(earlier)}</p>}
      {isLower(expected, usualExpected) && <p class="strong">{auditTexts.lowExpected(partsOf(expected))}</p>}
    </Notice>
  )
}

function Account({ report }: { report: AuditReport }) {
  const { accountSaid, guarantees, fingerprint = '', seed = '', kind, summary, keepers } = report
  const facts: Fact[] = [
    ...sealFacts(summary?.seals),
    [auditTexts.resultCode, kind !== 'sealed' && fingerprintOf(seed)],
    [auditTexts.fingerprint, codeOf(fingerprint)],
  ]
  return (
    <Card title={auditTexts.account}>
      <Bullets items={accountSaid} />
      {guarantees && <p>{guaranteeTexts.given(guarantees)}</p>}
      <Facts facts={facts} />
      <p class="quiet">{auditTexts.compare[kind ?? 'round']}</p>
      {keepers.length > 0 && (
        <More title={auditTexts.keepers} lead={auditTexts.keepersLead}>
          <List
            items={keepers}
            entry={({ name, key }) => <Entry key={key} name={name} notes={[fingerprintOf(key)]} />}
          />
        </More>
      )}
    </Card>
  )
}

function Events({ report }: { report: AuditReport }) {
  const [shown, more] = usePaged(report.eventsSaid, 12)
  return (
    <Card title={auditTexts.events}>
      <ol class="bullets">
        {shown.map((event, at) => (
          <li key={at}>{said(event)}</li>
        ))}
      </ol>
      {more}
    </Card>
  )
}

function Checks({ report }: { report: AuditReport }) {
  const entry = ({ number, titleSaid, ok, detailSaid }: AuditReport['steps'][number]) => (
    <Entry key={number} name={auditTexts.step({ number, title: titleSaid })} notes={[said(detailSaid)]}>
      <Badge tone={ok ? 'good' : 'bad'}>{ok ? auditTexts.ok : auditTexts.notOk}</Badge>
    </Entry>
  )
  return (
    <Card title={auditTexts.steps}>
      <List items={report.steps} entry={entry} />
    </Card>
  )
}

function placesIn({ assemblies }: AuditReport): Place[] {
  const held = new Set(assemblies.flatMap(({ children }) => children))
  return assemblies
    .map((each) => ({
      ...each,
      name: assemblies.length > 1 ? each.name : assemblyName(each.name),
      members: each.entered,
      drawn: { ...each, vacant: each.filled - each.seated.length },
    }))
    .sort(
      (first, second) =>
        Number(held.has(first.name)) - Number(held.has(second.name)) || second.population - first.population,
    )
}

/** A receipt that cannot be read must not keep the rest from being shown. */
export function useAudit(run: RunJob, file: File, receipt?: string): Loaded<Audited> {
  const check = async (watch: Watch): Promise<Audited> => {
    try {
      return { report: await run('audit', { file, receipt }, watch) }
    } catch (error) {
      if (!(error instanceof AssemblyError && error.code === 'receipt-unreadable')) throw error
      return { report: await run('audit', { file }, watch), mistake: error }
    }
  }
  return useLoaded(check, [file, receipt])
}

interface FindingsProps extends Checking {
  loaded: Loaded<Audited>
  /** These go after the summary, and before the details. */
  children?: ComponentChildren
}

export function Findings({ loaded, children, run, file, word }: FindingsProps): ComponentChildren {
  if (loaded.isBusy || !loaded.value) return <Pending loaded={loaded} label={auditTexts.waiting} />
  const { report, mistake } = loaded.value
  if (!report.ok) return [<Verdict key="verdict" report={report} />, <Checks key="checks" report={report} />]
  const { receipt, earlierTerms = [] } = report
  const passed = { report, word }
  const search = <FindYourself run={run} file={file} {...passed} />
  return (
    <>
      <Verdict report={report} />
      {(receipt || mistake) && (
        <Card title={receiptTexts.yours}>
          {receipt && <Finding finding={receipt} {...passed} />}
          <Problem error={mistake} />
          {receipt && <p class="quiet unprinted">{receiptTexts.private}</p>}
        </Card>
      )}
      {!receipt && search}
      <InShort {...passed} />
      {report.doubts.length > 0 && <Doubts report={report} />}
      <Mirrors {...passed} />
      <Word {...passed} />
      {children}
      {receipt && search}
      {earlierTerms.length > 0 && <EarlierTerms terms={earlierTerms} />}
      {word?.isCut && <Notice text={earlierTexts.cut} />}
      <div class="on-new-sheet stack">
        <Messages messages={report.warningsSaid} />
        <More title={auditTexts.details} lead={word && auditTexts.detailsLead}>
          <Account report={report} />
          <Events report={report} />
          <Federation places={placesIn(report)} />
          <Checks report={report} />
        </More>
      </div>
    </>
  )
}

export function Report({ receipt, ...checking }: Checking & { receipt?: string }): VNode {
  return <Findings {...checking} loaded={useAudit(checking.run, checking.file, receipt)} />
}
