// The doubts of an audit, grouped by what could have happened.
import { Fragment, type VNode } from 'preact'
import type { AuditReport, Doubt, Explained } from '../../../core/report/report.js'
import { Card } from '../../parts/frame.js'
import { Notice } from '../../parts/notices.js'
import { explainTexts, noticeTexts, said } from '../../texts.js'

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

interface KindProps {
  kind?: DoubtKind
  doubts: Doubt[]
  explanations?: Explained[]
}

function OfOneKind({ kind, doubts, explanations = [] }: KindProps): VNode | null {
  if (doubts.length === 0) return null
  const texts = kind && noticeTexts.doubtKinds[kind]
  return (
    <Notice tone={kind === 'cheating' ? 'bad' : 'warning'}>
      <div class="stack">
        {texts && (
          <div class="prose">
            <h3>{texts.title}</h3>
            <p>{texts.advice}</p>
          </div>
        )}
        {[...new Set(doubts.map(({ code }) => code))].map((code) => (
          <Fragment key={code}>
            <ul class="bullets quiet">
              {doubts
                .filter((doubt) => doubt.code === code)
                .map(({ text, saying }) => (
                  <li key={text}>{said(saying)}</li>
                ))}
            </ul>
            {explanations
              .filter((each) => each.code === code)
              .map(({ key, assembly, date, text }) => (
                <div key={key} class="prose">
                  <p class="quiet">{explainTexts.says({ assembly, date })}</p>
                  <p class="own-words" dir="auto">
                    <q>{text}</q>
                  </p>
                </div>
              ))}
          </Fragment>
        ))}
      </div>
    </Notice>
  )
}

/** All doubts, with no "Show more", behind which the file's author could hide the one that matters. */
export function DoubtsByKind({ report: { doubts, explanations } }: { report: AuditReport }): VNode {
  const kinds = Object.keys(codesOfKinds) as DoubtKind[]
  const kindOf = ({ code }: Doubt): DoubtKind | undefined => kinds.find((kind) => codesOfKinds[kind].includes(code))
  return (
    <>
      {[...kinds, undefined].map((kind) => (
        <OfOneKind
          key={kind}
          kind={kind}
          doubts={doubts.filter((doubt) => kindOf(doubt) === kind)}
          explanations={explanations}
        />
      ))}
    </>
  )
}

export function Doubts({ report }: { report: AuditReport }): VNode {
  return (
    <Card title={noticeTexts.doubts({ count: report.doubts.length })} lead={noticeTexts.doubtsLead}>
      <DoubtsByKind report={report} />
    </Card>
  )
}
