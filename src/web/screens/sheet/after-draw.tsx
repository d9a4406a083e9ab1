// What follows a sealed draw, given its sealed file and its transcript: replacements, and a monitor's check.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport } from '../../../core/report/report.js'
import { reasons } from '../../../core/selection/lists/waiting-list.js'
import { type Message, say, type Text } from '../../../messages/message.js'
import { runJob, type Watch } from '../../jobs.js'
import { type Entered, Form } from '../../parts/actions.js'
import { renewalOptions } from '../../parts/assembly-fields.js'
import { OptionalFile, Select, Tick } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Bullets } from '../../parts/lists.js'
import { Messages, Notice, Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { auditTexts, importTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import type { Jobs } from '../../workers/jobs.js'
import { Leaving, type OnDrawn } from './result.js'
import { Sealing } from './seal.js'

type Files = Record<'sealed' | 'transcript', File>

interface Props {
  files: Files
  sitting: Awaited<ReturnType<Jobs['sitting']>>
  onDrawn: OnDrawn
}

function FromLists({ files, sitting: { people, rotation }, onDrawn }: Props) {
  const texts = sheetTexts.list
  const replace = async ({ all, text, isTicked }: Entered, watch: Watch): Promise<void> => {
    const reason = reasons.find((each) => each === text('reason'))
    const request = { ...files, leaving: all('leaving'), reason, rotateDue: isTicked('rotateDue') }
    const { drawn, ...sealed } = await runJob('replace', request, watch)
    onDrawn({ ...drawn, sealed: { ...sealed, file: files.sealed } })
  }
  return (
    <Card title={sheetTexts.modes.refill.label} lead={texts.lead}>
      <Form submit={texts.submit} onSubmit={replace}>
        {rotation?.isDue && <Tick name="rotateDue" label={texts.due(rotation)} />}
        {rotation?.isDue === false && <p>{texts.next(rotation)}</p>}
        <Leaving people={people} />
        <Select name="reason" label={texts.reason} options={Object.entries(texts.reasons)} defaultValue="declined" />
      </Form>
    </Card>
  )
}

/** A panel's replacements, or the seal that gives a draw of an older version its lists. */
function ByNewSeal({ files, sitting: { people, hasTargets }, onDrawn }: Props) {
  const [targets, setTargets] = useState<File>()
  const requestOf = ({ all }: Entered) => ({ ...files, targets, leaving: all('leaving') })
  return (
    <Card title={sheetTexts.modes.refill.label} lead={hasTargets ? undefined : said(say('replaceNeedsLists'))}>
      <Sealing fixes={hasTargets ? 'nothing' : 'expected'} requestOf={requestOf} onDrawn={onDrawn}>
        <Leaving people={people} />
        {hasTargets && <OptionalFile {...panelTexts.newTargets} file={targets} onFile={setTargets} />}
      </Sealing>
    </Card>
  )
}

export function Refilling({ files, onDrawn }: Omit<Props, 'sitting'>): VNode {
  const loaded = useLoaded((watch) => runJob('sitting', files, watch), [files.sealed, files.transcript])
  const { value: sitting, isBusy } = loaded
  if (!sitting || isBusy) return <Pending loaded={loaded} label={importTexts.waiting} />
  const Replacing = sitting.hasLists ? FromLists : ByNewSeal
  const renewalOf = ({ text }: Entered) => ({ ...files, leaving: [], renew: text('renew') })
  return (
    <>
      <Replacing files={files} sitting={sitting} onDrawn={onDrawn} />
      {!sitting.hasTargets && (
        <More title={sheetTexts.list.byLot}>
          <Sealing fixes="term" requestOf={renewalOf} onDrawn={onDrawn}>
            <Select name="renew" {...sheetTexts.renew} options={renewalOptions()} />
          </Sealing>
        </More>
      )}
    </>
  )
}

/** The check of one draw's targets. Its detail is a verdict, and then each feature's counts, which get a list of their own. */
function Targets({ titleSaid, detailSaid }: AuditReport['steps'][number]) {
  const detail = detailSaid as Message
  const [verdict, ...features] = detail.code === 'sentences' ? (detail.values.items as Message[]) : [detail]
  return (
    <>
      <h3>{said(titleSaid)}</h3>
      <p>{said(verdict)}</p>
      {features.map(({ values: { name, values } }, at) => (
        <div key={at} class="prose">
          <bdi class="strong">{said(name as Text)}</bdi>
          <Bullets items={values as Message[]} />
        </div>
      ))}
    </>
  )
}

function Finding({ report: { failure, doubts, accountSaid, steps, warningsSaid } }: { report: AuditReport }) {
  if (failure) return <Notice tone="bad" text={panelTexts.monitorFailed({ reason: failure.saying })} />
  const targets = steps.filter(({ title }) => title.startsWith('Targets'))
  return (
    <>
      <Messages tone={doubts.length > 0 ? 'plain' : 'good'} messages={accountSaid.slice(-1)} />
      <Messages messages={doubts.map(({ saying }) => saying)} />
      {targets.map((step) => (
        <Targets key={step.number} {...step} />
      ))}
      <Messages tone="plain" messages={warningsSaid} />
      <More title={auditTexts.details}>
        <Bullets items={accountSaid.slice(0, -1)} />
      </More>
    </>
  )
}

export function Monitoring({ files }: { files: Files }): VNode {
  const [found, setFound] = useState<Files & { report: AuditReport }>()
  const check = async (_: Entered, watch: Watch) =>
    setFound({ ...files, report: await runJob('monitor', files, watch) })
  const isCurrent = found?.sealed === files.sealed && found.transcript === files.transcript
  return (
    <Card title={sheetTexts.modes.monitor.label}>
      {isCurrent && <Finding report={found.report} />}
      {!isCurrent && <Form canStop submit={panelTexts.monitor} waiting={panelTexts.planning} onSubmit={check} />}
    </Card>
  )
}
