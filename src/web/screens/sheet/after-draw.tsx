// What follows a sealed draw, given its sealed file and its transcript: replacements, and a monitor's check.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport } from '../../../core/report/report.js'
import { reasons } from '../../../core/selection/lists/waiting-list.js'
import { type Message, say, type Text } from '../../../messages/message.js'
import { runJob, type Watch } from '../../jobs.js'
import { type Entered, Form } from '../../parts/actions.js'
import { OptionalFile, Select, Tick } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Bullets } from '../../parts/lists.js'
import { Messages, Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { auditTexts, importTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import type { Jobs } from '../../workers/jobs.js'
import { Leaving } from './panel.js'
import { type OnDrawn, Sealing } from './seal.js'

interface Files {
  file: File
  transcript: File
}

interface Props extends Files {
  sitting: Awaited<ReturnType<Jobs['sitting']>>
  onDrawn: OnDrawn
}

function FromLists({ file, transcript, sitting: { people, rotation }, onDrawn }: Props): VNode {
  const texts = sheetTexts.list
  const replace = async ({ all, text }: Entered, watch: Watch): Promise<void> => {
    const reason = reasons.find((each) => each === text('reason'))
    const request = {
      sealed: file,
      transcript,
      leaving: all('leaving'),
      reason,
      rotateDue: all('rotateDue').length > 0,
    }
    const { drawn, ...sealed } = await runJob('replace', request, watch)
    onDrawn({ ...drawn, sealed: { ...sealed, file } })
  }
  return (
    <Card title={sheetTexts.modes.refill.label} lead={texts.lead}>
      <Form submit={texts.submit} onSubmit={replace}>
        {rotation?.isDue && <Tick name="rotateDue" value="yes" label={texts.due(rotation)} />}
        {rotation?.isDue === false && <p>{texts.next(rotation)}</p>}
        <Leaving people={people} />
        <Select name="reason" label={texts.reason} options={Object.entries(texts.reasons)} defaultValue="declined" />
      </Form>
    </Card>
  )
}

/** A panel's replacements, or the seal that gives a draw of an older version its lists. */
function ByNewSeal({ file, transcript, sitting: { people, hasTargets }, onDrawn }: Props): VNode {
  const [targets, setTargets] = useState<File>()
  return (
    <Card title={sheetTexts.modes.refill.label} lead={hasTargets ? undefined : said(say('replaceNeedsLists'))}>
      <Sealing
        fixes={hasTargets ? 'nothing' : 'expected'}
        onDrawn={onDrawn}
        requestOf={(seeding, { all }) => ({ sealed: file, transcript, targets, seeding, leaving: all('leaving') })}
      >
        <Leaving people={people} />
        {hasTargets && <OptionalFile texts={panelTexts.newTargets} file={targets} onFile={setTargets} />}
      </Sealing>
    </Card>
  )
}

function ByLot({ file, transcript, onDrawn }: Props): VNode {
  return (
    <More title={sheetTexts.list.byLot}>
      <Sealing
        fixes="term"
        onDrawn={onDrawn}
        requestOf={(seeding, { text }) => ({ sealed: file, transcript, seeding, leaving: [], renew: text('renew') })}
      >
        <Select
          name="renew"
          {...sheetTexts.renew}
          options={(['1/4', '1/3', '1/2'] as const).map((part) => [part, sheetTexts.parts[part]])}
          defaultValue="1/3"
        />
      </Sealing>
    </More>
  )
}

export function Refilling(given: Omit<Props, 'sitting'>): VNode {
  const { file, transcript } = given
  const loaded = useLoaded((watch) => runJob('sitting', { sealed: file, transcript }, watch), [file, transcript])
  const { value: sitting, isBusy } = loaded
  if (!sitting || isBusy) return <Pending loaded={{ ...loaded, value: undefined }} label={importTexts.waiting} />
  const props = { ...given, sitting }
  return (
    <>
      {sitting.hasLists ? <FromLists {...props} /> : <ByNewSeal {...props} />}
      {!sitting.hasTargets && <ByLot {...props} />}
    </>
  )
}

/** The check of one draw's targets. Its detail is a verdict, and then each feature's counts, which get a list of their own. */
function Targets({ titleSaid, detailSaid }: AuditReport['steps'][number]): VNode {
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

function Finding({ report: { failure, doubts, accountSaid, steps, warningsSaid } }: { report: AuditReport }): VNode {
  if (failure) return <Messages tone="bad" messages={[panelTexts.monitorFailed({ reason: said(failure.saying) })]} />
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

export function Monitoring(files: Files): VNode {
  const [found, setFound] = useState<Files & { report: AuditReport }>()
  const check = async (watch: Watch): Promise<void> => {
    const report = await runJob('monitor', { sealed: files.file, transcript: files.transcript }, watch)
    setFound({ ...files, report })
  }
  const isCurrent = found?.file === files.file && found.transcript === files.transcript
  return (
    <Card title={sheetTexts.modes.monitor.label}>
      {isCurrent ? (
        <Finding report={found.report} />
      ) : (
        <Form canStop submit={panelTexts.monitor} waiting={panelTexts.planning} onSubmit={(_, watch) => check(watch)} />
      )}
    </Card>
  )
}
