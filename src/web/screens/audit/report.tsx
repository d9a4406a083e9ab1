// What an audit found: first in plain words, and then in full.

import type { ComponentChildren, VNode } from 'preact'
import type { AuditReport, Doubt } from '../../../core/report/report.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { AssemblyError } from '../../../errors.js'
import type { OrganisersWord } from '../../../node/status/published.js'
import type { RunJob } from '../../jobs.js'
import { Federation } from '../../parts/federation.js'
import { Card, More } from '../../parts/frame.js'
import { assemblyName, Bullets, Code, Entry, Facts, Fingerprint, sealFacts, usePaged } from '../../parts/lists.js'
import type { Place } from '../../parts/map.js'
import { Badge, Messages, Notice, Problem, Progress } from '../../parts/notices.js'
import { type Loaded, useLoaded } from '../../tasks.js'
import { auditTexts, earlierTexts, guaranteeTexts, partsOf, receiptTexts, said } from '../../texts.js'
import { Doubts } from './doubts.js'
import { EarlierTerms } from './earlier-terms.js'
import { Mirrors } from './mirrors.js'
import { Finding, FindYourself } from './receipt.js'
import { InShort, Word } from './summary.js'

export interface Checking {
  run: RunJob
  file: File
  word?: OrganisersWord
}

interface Audited {
  report: AuditReport
  /** Why the receipt in the page's address could not be read. */
  mistake?: AssemblyError
}

function headlineOf(doubts: Doubt[]): string {
  if (doubts.some(({ code }) => code === 'cheating')) return auditTexts.cheated
  if (doubts.some(({ code }) => code === 'rehearsal')) return auditTexts.rehearsal
  return doubts.length > 0 ? auditTexts.passedWithDoubts({ count: doubts.length }) : auditTexts.passed
}

function Verdict({
  report: { failure, steps, doubts, targetsChecked, summary, earlierTerms = [] },
}: {
  report: AuditReport
}): VNode {
  if (!failure) {
    const earlier = { count: earlierTerms.length, doubts: earlierTerms.flatMap((each) => each.doubts).length }
    const isCheated = doubts.some(({ code }) => code === 'cheating')
    const expected = summary?.expected ?? usualExpected
    return (
      <Notice tone={isCheated ? 'bad' : doubts.length > 0 ? 'warning' : 'good'}>
        <h2>{headlineOf(doubts)}</h2>
        <p>
          {auditTexts.passedMeans} {doubts.length > 0 && auditTexts.readDoubts}{' '}
          {targetsChecked === false && !summary?.isWithoutTargets && auditTexts.targetsUnchecked}
        </p>
        {earlier.count > 0 && <p>{earlierTexts.verdict(earlier)}</p>}
        {isLower(expected, usualExpected) && <p class="strong">{auditTexts.lowExpected(partsOf(expected))}</p>}
      </Notice>
    )
  }
  const isOtherFile = failure.code === 'transcript-unreadable' || failure.code === 'version-newer'
  const { titleSaid } = steps[failure.step - 1]
  return (
    <Notice tone="bad">
      <h2>{isOtherFile ? auditTexts.unreadable : auditTexts.failed({ step: failure.step, title: said(titleSaid) })}</h2>
      <p>{said(failure.saying)}</p>
      {!isOtherFile && <p>{auditTexts.failedNext}</p>}
    </Notice>
  )
}

function Account({ report }: { report: AuditReport }): VNode {
  const { accountSaid, guarantees, fingerprint = '', seed = '', kind, summary, keepers } = report
  return (
    <Card title={auditTexts.account}>
      <Bullets items={accountSaid} />
      {guarantees && <p>{guaranteeTexts.given(guarantees)}</p>}
      <Facts
        facts={[
          ...sealFacts(summary?.seals),
          [auditTexts.resultCode, kind === 'sealed' ? undefined : <Fingerprint key={seed} of={seed} />],
          [auditTexts.fingerprint, <Code key={fingerprint} text={fingerprint} />],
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

function Events({ report: { eventsSaid } }: { report: AuditReport }): VNode {
  const [shown, more] = usePaged(eventsSaid, 12)
  return (
    <Card title={auditTexts.events}>
      <ol class="bullets">
        {shown.map((event, position) => (
          <li key={position}>{said(event)}</li>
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
        {steps.map(({ number, titleSaid, ok, detailSaid }) => (
          <Entry key={number}>
            <span class="strong">{auditTexts.step({ number, title: said(titleSaid) })}</span>{' '}
            <Badge tone={ok ? 'good' : 'bad'}>{ok ? auditTexts.ok : auditTexts.notOk}</Badge>
            <span class="quiet block">{said(detailSaid)}</span>
          </Entry>
        ))}
      </ol>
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
  return useLoaded(
    async (watch) => {
      try {
        return { report: await run('audit', { file, receipt }, watch) }
      } catch (error) {
        if (!(error instanceof AssemblyError && error.code === 'receipt-unreadable')) throw error
        return { report: await run('audit', { file }, watch), mistake: error }
      }
    },
    [file, receipt],
  )
}

/** The whole report. `children` go after the summary, and before the details. */
export function Findings({
  loaded: { isBusy, value, error },
  children,
  ...checking
}: Checking & { loaded: Loaded<Audited>; children?: ComponentChildren }): VNode {
  if (isBusy) return <Progress label={auditTexts.waiting} />
  if (!value) return <Problem error={error} />
  const { report, mistake } = value
  const { earlierTerms = [] } = report
  const passed = { report, word: checking.word }
  return (
    <>
      <Verdict report={report} />
      {report.ok && (
        <>
          {(report.receipt || mistake) && (
            <Card title={receiptTexts.yours}>
              {report.receipt && <Finding finding={report.receipt} {...passed} />}
              <Problem error={mistake} />
              {report.receipt && <p class="quiet unprinted">{receiptTexts.private}</p>}
            </Card>
          )}
          {!report.receipt && <FindYourself {...checking} {...passed} />}
          <InShort {...passed} />
          {report.doubts.length > 0 && <Doubts report={report} />}
          <Mirrors {...passed} />
          <Word {...passed} />
          {children}
          {report.receipt && <FindYourself {...checking} {...passed} />}
          {earlierTerms.length > 0 && <EarlierTerms terms={earlierTerms} />}
          {checking.word?.isCut && <Messages tone="plain" messages={[earlierTexts.cut]} />}
          <div class="on-new-sheet stack">
            <Messages messages={report.warningsSaid} />
            <More title={auditTexts.details}>
              {checking.word && <p class="quiet">{auditTexts.detailsLead}</p>}
              <Account report={report} />
              <Events report={report} />
              <Federation places={placesIn(report)} />
              <Steps report={report} />
            </More>
          </div>
        </>
      )}
      {!report.ok && <Steps report={report} />}
    </>
  )
}

export function Report({ receipt, ...checking }: Checking & { receipt?: string }): VNode {
  return <Findings {...checking} loaded={useAudit(checking.run, checking.file, receipt)} />
}
