// The terms before the present one, in a file that holds them all.
import type { VNode } from 'preact'
import type { AuditReport } from '../../../core/report/report.js'
import { Card, More } from '../../parts/frame.js'
import { Bullets, Code, Facts } from '../../parts/lists.js'
import { auditTexts, earlierTexts } from '../../texts.js'
import { DoubtsByKind } from './doubts.js'

export function EarlierTerms({ terms }: { terms: AuditReport[] }): VNode {
  return (
    <Card title={earlierTexts.title} lead={earlierTexts.lead}>
      {terms.toReversed().map((term) => {
        const { round, summary, doubts, accountSaid, eventsSaid, fingerprint = '' } = term
        const title = earlierTexts.term({
          from: summary?.from ?? '',
          until: summary?.until ?? '',
          count: doubts.length,
        })
        return (
          <More key={round} title={title} open={doubts.some(({ code }) => code === 'cheating') || undefined}>
            <Bullets items={accountSaid} />
            <DoubtsByKind report={term} />
            <Bullets items={eventsSaid} />
            <Facts facts={[[auditTexts.fingerprint, <Code key={fingerprint} text={fingerprint} />]]} />
          </More>
        )
      })}
    </Card>
  )
}
