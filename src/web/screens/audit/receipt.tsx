// Finding oneself in a draw.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport, ReceiptFinding } from '../../../core/report/report.js'
import { kindSaid } from '../../../core/selection/census/kinds.js'
import type { RunJob, Watch } from '../../jobs.js'
import { type Entered, Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Entry, List } from '../../parts/lists.js'
import { Badge, Notice } from '../../parts/notices.js'
import { balanceTexts, earlierTexts, noticeTexts, receiptTexts, saidAll } from '../../texts.js'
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
  const lines = saidAll([
    sitsIn.length > 0 && (isAlone ? receiptTexts.drawnAlone : receiptTexts.drawn({ names: sitsIn })),
    served.length > 0 && (isAlone ? receiptTexts.servedAlone : receiptTexts.served({ names: served })),
    ...passes,
  ])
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
  const ifNotEntered = isKnown ? receiptTexts.enteredEarlier : receiptTexts.notEntered
  const isSeated = assemblies.some(({ seated }) => seated)
  const isWaiting = assemblies.some(({ place, seated, passed }) => place && !seated && !passed)
  const isPassedOver = assemblies.some(({ passed }) => passed && passed !== 'served')
  const tone = isKnown ? 'plain' : 'warning'
  const entry = (each: Standing) => {
    const { name, seated, signedUp, oddsSaid } = each
    const odds = `${signedUp ? receiptTexts.direct : receiptTexts.indirect} ${receiptTexts.odds({ odds: oddsSaid })}`
    return (
      <Entry key={name} name={isUnnamed(report) ? undefined : name} notes={[odds]}>
        <Badge tone={seated ? 'good' : 'plain'}>{outcomeOf(each, served)}</Badge>
        <span class="block">{placeOf(each, report)}</span>
      </Entry>
    )
  }
  return (
    <>
      <Notice tone={isSeated ? 'good' : tone}>
        <div class="prose">
          {headlines(finding, isUnnamed(report)).map((line) => (
            <p key={line} class="answer">
              {line}
            </p>
          ))}
          <p>{(entered ? receiptTexts.entered : ifNotEntered)({ who })}</p>
          {finding.earlierTerm && <p>{earlierTexts.receipt(finding.earlierTerm)}</p>}
          {isWaiting && <p>{receiptTexts.notReached}</p>}
          {!isKnown && !checked && <p>{receiptTexts.maybeMistyped}</p>}
          {isPassedOver ? <p>{receiptTexts.ifUntrue}</p> : declined && <p>{receiptTexts.declined}</p>}
          {/* Someone who has just been drawn as a replacement may have a link to a notice that is out of date. */}
          {word && !isSeated && <p>{noticeTexts.made({ day: word.made })}</p>}
        </div>
      </Notice>
      <List items={assemblies} entry={entry} />
    </>
  )
}

export function FindYourself({ run, file, ...passed }: Passed & { run: RunJob; file: File }): VNode {
  const [finding, setFinding] = useState<ReceiptFinding>()
  const find = async ({ text }: Entered, watch: Watch): Promise<void> => {
    setFinding(undefined)
    setFinding((await run('audit', { file, receipt: text('receipt') ?? '' }, watch)).receipt)
  }
  return (
    <Card unprinted title={receiptTexts.title} lead={receiptTexts.lead}>
      <Form submit={receiptTexts.submit} waiting={receiptTexts.waiting} onSubmit={find}>
        <CodeField name="receipt" label={receiptTexts.field} />
      </Form>
      <div class="stack" role="status">
        {finding && <Finding finding={finding} {...passed} />}
      </div>
    </Card>
  )
}
