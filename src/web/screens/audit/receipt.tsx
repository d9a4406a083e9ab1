// Finding oneself in a draw.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport, ReceiptFinding } from '../../../core/report/report.js'
import { kindSaid } from '../../../core/selection/census/kinds.js'
import type { RunJob } from '../../jobs.js'
import { Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Entry } from '../../parts/lists.js'
import { Badge, Notice } from '../../parts/notices.js'
import { balanceTexts, earlierTexts, noticeTexts, receiptTexts, said } from '../../texts.js'
import { isUnnamed, type Passed } from './summary.js'

type Standing = ReceiptFinding['assemblies'][number]

/** An id that is known only to its own roster is followed by a name. Where several share an id, it ends in "(2)". */
function holderOf(identifier: string): string {
  const [, listed, name] = /^local:\w+:([^:]*):?(.*)$/s.exec(identifier) ?? /^id:(.*)$/s.exec(identifier) ?? []
  if (listed === undefined) return identifier.replace(/^(email|phone):/, '')
  const [, id = listed, nth = 0] = /^(.*) \((\d+)\)$/s.exec(listed) ?? []
  return receiptTexts.listedAs({ name, id, nth: Number(nth) })
}

function headlines({ assemblies, served }: ReceiptFinding, isAlone: boolean): string[] {
  const namesOf = (isIn: (each: Standing) => boolean): string[] => assemblies.filter(isIn).map(({ name }) => name)
  const sitsIn = namesOf(({ seated }) => seated)
  const passes = (['declined', 'silent', 'left'] as const).map((reason) => {
    const names = namesOf(({ name, passed }) => passed === reason && !served.includes(name))
    return names.length > 0 && receiptTexts.passed({ names: isAlone ? [] : names, reason })
  })
  const lines = [
    sitsIn.length > 0 && (isAlone ? receiptTexts.drawnAlone : receiptTexts.drawn({ names: sitsIn })),
    served.length > 0 && (isAlone ? receiptTexts.servedAlone : receiptTexts.served({ names: served })),
    ...passes,
  ].filter((line) => line !== false)
  return lines.length > 0 || assemblies.length === 0 ? lines : [receiptTexts.notDrawn]
}

function outcomeOf({ name, seated, replacement, isReplacement, passed }: Standing, served: string[]): string {
  const { outcomes } = receiptTexts
  if (seated) return replacement || isReplacement ? outcomes.replacement : outcomes.drawn
  if (served.includes(name)) return outcomes.served
  return passed ? outcomes.passed : outcomes.notDrawn
}

/** The report counts how far a list has gone only where all the seats follow that one list. */
function placeOf(standing: Standing, { assemblies }: AuditReport): string | undefined {
  const { name, place, seated, passed, kind } = standing
  if (place === undefined) return undefined
  if (kind) {
    const waiting = standing.ahead === undefined ? [] : [balanceTexts.ahead({ count: standing.ahead })]
    return [receiptTexts.place({ place }), balanceTexts.yourKind({ kind: kindSaid(kind) }), ...waiting].join(' ')
  }
  const leaf = assemblies.find((each) => each.name === name && each.children.length === 0)
  const ahead = leaf && !seated && !passed ? place - 1 - leaf.seated.length - (leaf.vacancies ?? 0) : undefined
  const onList = receiptTexts.place({ place })
  return ahead === undefined || ahead < 0 ? onList : `${onList} ${receiptTexts.ahead({ count: ahead })}`
}

export function Finding({ finding, report, word }: Passed & { finding: ReceiptFinding }): VNode {
  const { identifier, checked, entered, enteredEarlier, assemblies, declined, served } = finding
  const who = holderOf(identifier)
  const isKnown = entered || enteredEarlier || served.length > 0
  const standing = entered ? receiptTexts.entered : isKnown ? receiptTexts.enteredEarlier : receiptTexts.notEntered
  const isSeated = assemblies.some(({ seated }) => seated)
  const isWaiting = assemblies.some(({ place, seated, passed }) => place && !seated && !passed)
  const isPassedOver = assemblies.some(({ passed }) => passed && passed !== 'served')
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
          {finding.earlierTerm && <p>{earlierTexts.receipt(finding.earlierTerm)}</p>}
          {isWaiting && <p>{receiptTexts.notReached}</p>}
          {!isKnown && !checked && <p>{receiptTexts.maybeMistyped}</p>}
          {isPassedOver ? <p>{receiptTexts.ifUntrue}</p> : declined && <p>{receiptTexts.declined}</p>}
          {/* Someone who has just been drawn as a replacement may have a link to a notice that is out of date. */}
          {word && !isSeated && <p>{noticeTexts.made({ day: word.made })}</p>}
        </div>
      </Notice>
      <ul class="entries">
        {assemblies.map((each) => (
          <Entry key={each.name}>
            {!isUnnamed(report) && <bdi class="strong">{each.name}</bdi>}{' '}
            <Badge tone={each.seated ? 'good' : 'plain'}>{outcomeOf(each, served)}</Badge>
            <span class="block">{placeOf(each, report)}</span>
            <span class="quiet block">
              {each.signedUp ? receiptTexts.direct : receiptTexts.indirect}{' '}
              {receiptTexts.odds({ odds: said(each.oddsSaid) })}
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
