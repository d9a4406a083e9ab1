// What follows a sealed draw, given its sealed file and its transcript: replacements, and a monitor's check.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { AuditReport } from '../../../core/report/report.js'
import { runJob, type Watch } from '../../jobs.js'
import { Form } from '../../parts/actions.js'
import { OptionalFile, Select } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Messages, Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import { Leaving } from './panel.js'
import { type OnDrawn, Sealing } from './seal.js'

interface Files {
  file: File
  transcript: File
}

export function Refilling({ file, transcript, onDrawn }: Files & { onDrawn: OnDrawn }): VNode {
  const [targets, setTargets] = useState<File>()
  const loaded = useLoaded((watch) => runJob('sitting', { sealed: file, transcript }, watch), [file, transcript])
  const { value: sitting, isBusy } = loaded
  if (!sitting || isBusy) return <Pending loaded={{ ...loaded, value: undefined }} label={importTexts.waiting} />
  return (
    <Card title={sheetTexts.modes.refill.label}>
      <Sealing
        onDrawn={onDrawn}
        isFormFixed={sitting.version > 1}
        requestOf={(seeding, { all, text }) => ({
          sealed: file,
          transcript,
          targets,
          seeding,
          leaving: all('leaving'),
          renew: text('renew'),
        })}
      >
        {!sitting.hasTargets && sitting.version > 1 && (
          <Select name="renew" {...sheetTexts.renew} options={Object.entries(sheetTexts.parts)} />
        )}
        <Leaving people={sitting.people} />
        {sitting.hasTargets && <OptionalFile texts={panelTexts.newTargets} file={targets} onFile={setTargets} />}
      </Sealing>
    </Card>
  )
}

function Finding({ report: { failure, doubts, accountSaid, steps, warningsSaid } }: { report: AuditReport }): VNode {
  if (failure) return <Messages tone="bad" messages={[panelTexts.monitorFailed({ reason: said(failure.saying) })]} />
  const targets = steps
    .filter(({ title }) => title.startsWith('Targets'))
    .map(({ titleSaid, detailSaid }) => `${said(titleSaid)}: ${said(detailSaid)}`)
  return (
    <>
      <Messages tone={doubts.length > 0 ? 'plain' : 'good'} messages={accountSaid.slice(-1)} />
      <Messages messages={doubts.map(({ saying }) => saying)} />
      <p>{accountSaid.slice(0, -1).map(said).join(' ')}</p>
      <Messages tone="plain" messages={[...targets, ...warningsSaid]} />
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
