// Finding oneself in a draw.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ReceiptFinding } from '../../../core/report/report.js'
import type { RunJob } from '../../jobs.js'
import { Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Entry } from '../../parts/lists.js'
import { Badge, Notice } from '../../parts/notices.js'
import { noticeTexts, receiptTexts, said } from '../../texts.js'
import { isUnnamed, type Passed } from './summary.js'

function headlines({ assemblies, served }: ReceiptFinding, isAlone: boolean): string[] {
  const sitsIn = assemblies.filter(({ seated }) => seated).map(({ name }) => name)
  const lines = [
    sitsIn.length > 0 && (isAlone ? receiptTexts.drawnAlone : receiptTexts.drawn({ names: sitsIn })),
    served.length > 0 && (isAlone ? receiptTexts.servedAlone : receiptTexts.served({ names: served })),
  ].filter((line) => line !== false)
  return lines.length > 0 || assemblies.length === 0 ? lines : [receiptTexts.notDrawn]
}

export function Finding({ finding, report, word }: Passed & { finding: ReceiptFinding }): VNode {
  const { identifier, checked, entered, enteredEarlier, assemblies, declined, served } = finding
  const who = identifier.replace(/^(email|id|phone):|^local:\w+:/, '')
  const isKnown = entered || enteredEarlier || served.length > 0
  const standing = entered ? receiptTexts.entered : isKnown ? receiptTexts.enteredEarlier : receiptTexts.notEntered
  const isSeated = assemblies.some(({ seated }) => seated)
  const { outcomes } = receiptTexts
  return (
    <>
      <Notice tone={isSeated ? 'good' : isKnown ? 'plain' : 'warning'}>
        <div class="prose">
          {headlines(finding, isUnnamed(report)).map((line) => (
            <p key={line} class="answer">
              {line}
            </p>
          ))}
          <p>{standing({ who })}</p>
          {!isKnown && !checked && <p>{receiptTexts.maybeMistyped}</p>}
          {declined && <p>{receiptTexts.declined}</p>}
          {/* Someone who has just been drawn as a replacement may have a link to a notice that is out of date. */}
          {word && !isSeated && <p>{noticeTexts.made({ day: word.made })}</p>}
        </div>
      </Notice>
      <ul class="entries">
        {assemblies.map(({ name, signedUp, oddsSaid, seated, replacement }) => (
          <Entry key={name}>
            {!isUnnamed(report) && <bdi class="strong">{name}</bdi>}{' '}
            <Badge tone={seated ? 'good' : 'plain'}>
              {seated
                ? outcomes[replacement ? 'replacement' : 'drawn']
                : outcomes[served.includes(name) ? 'served' : 'notDrawn']}
            </Badge>
            <span class="quiet block">
              {signedUp ? receiptTexts.direct : receiptTexts.indirect} {receiptTexts.odds({ odds: said(oddsSaid) })}
            </span>
          </Entry>
        ))}
      </ul>
    </>
  )
}

export function FindYourself({ run, file, ...passed }: Passed & { run: RunJob; file: File }): VNode {
  const [finding, setFinding] = useState<ReceiptFinding>()
  return (
    <Card unprinted title={receiptTexts.title} lead={receiptTexts.lead}>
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
        {finding && <Finding finding={finding} {...passed} />}
      </div>
    </Card>
  )
}
