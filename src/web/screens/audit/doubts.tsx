// The doubts of an audit, grouped by what could have happened, for the present term and those before it.

import { Fragment, type VNode } from 'preact'
import type { AuditReport, Explained } from '../../../core/report/report.js'
import { Card, More } from '../../parts/frame.js'
import { Bullets, codeOf, Facts } from '../../parts/lists.js'
import { Notice } from '../../parts/notices.js'
import { auditTexts, earlierTexts, explainTexts, noticeTexts } from '../../texts.js'
import { hasDoubt } from './summary.js'

type DoubtKind = keyof typeof noticeTexts.doubtKinds

/** The gravest first. */
const codesOfKinds: Record<DoubtKind, string[]> = {
  cheating: ['cheating'],
  rehearsal: ['rehearsal'],
  discarded: ['overridden', 'attempt-left', 'attempt-locked', 'request-dropped'],
  seed: ['seed-text-unusual', 'seed-form-open', 'seed-weak', 'seed-known'],
  keepers: ['one-keeper', 'keepers-empty', 'keepers-changed'],
  redrawn: ['seats-redrawn', 'term-cut', 'term-unknown'],
  shaped: ['seats-given', 'targets-changed', 'features-differ', 'chances-not-fairest', 'chance-high'],
  added: ['added-seated'],
  plan: ['plan-unmatched'],
  keptOut: ['left-out', 'child-left', 'many-vacancies', 'many-withdrawn', 'vacancy-elsewhere'],
  key: ['key-disowned', 'key-unheard', 'key-contested'],
  forked: ['change-forked'],
  dates: ['rotation-early', 'rotation-overdue', 'postdated'],
  roster: ['overlap-jumped', 'roster-copied', 'key-changed'],
  edited: ['member-repeated', 'proof-stranger'],
}

const kinds = Object.keys(codesOfKinds) as DoubtKind[]

function Explanation({ assembly, date, text }: Omit<Explained, 'key'>) {
  return (
    <div class="prose">
      <p class="quiet">{explainTexts.says({ assembly, date })}</p>
      <p class="lines" dir="auto">
        <q>{text}</q>
      </p>
    </div>
  )
}

/** All doubts, with no "Show more", behind which the file's author could hide the one that matters. */
function DoubtsByKind({ report: { doubts, explanations = [] } }: { report: AuditReport }) {
  const withCode = (code: string) => (
    <Fragment key={code}>
      <div class="quiet">
        <Bullets items={doubts.map((doubt) => doubt.code === code && doubt.saying)} />
      </div>
      {explanations.map(({ key, ...each }) => each.code === code && <Explanation key={key} {...each} />)}
    </Fragment>
  )
  const codes = [...new Set(doubts.map(({ code }) => code))]
  return [...kinds, undefined].map((kind) => {
    const ofKind = codes.filter((code) => kinds.find((each) => codesOfKinds[each].includes(code)) === kind)
    if (ofKind.length === 0) return null
    return (
      <Notice key={kind} tone={kind === 'cheating' ? 'bad' : 'warning'}>
        <div class="stack">
          {kind && (
            <div class="prose">
              <h3>{noticeTexts.doubtKinds[kind].title}</h3>
              <p>{noticeTexts.doubtKinds[kind].advice}</p>
            </div>
          )}
          {ofKind.map(withCode)}
        </div>
      </Notice>
    )
  })
}

export function Doubts({ report }: { report: AuditReport }): VNode {
  return (
    <Card title={noticeTexts.doubts({ count: report.doubts.length })} lead={noticeTexts.doubtsLead}>
      <DoubtsByKind report={report} />
    </Card>
  )
}

export function EarlierTerms({ terms }: { terms: AuditReport[] }): VNode {
  const foldOf = (term: AuditReport) => {
    const { round, summary, doubts, accountSaid, eventsSaid, fingerprint = '' } = term
    const title = earlierTexts.term({ from: summary?.from ?? '', until: summary?.until ?? '', count: doubts.length })
    return (
      <More key={round} title={title} open={hasDoubt(term, 'cheating')}>
        <Bullets items={accountSaid} />
        <DoubtsByKind report={term} />
        <Bullets items={eventsSaid} />
        <Facts facts={[[auditTexts.fingerprint, codeOf(fingerprint)]]} />
      </More>
    )
  }
  return (
    <Card title={earlierTexts.title} lead={earlierTexts.lead}>
      {terms.toReversed().map(foldOf)}
    </Card>
  )
}
