// Setting up a draw to targets.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { PanelReport } from '../../../sheet/panel/report.js'
import { runJob } from '../../jobs.js'
import { Form } from '../../parts/actions.js'
import { Group, Tick } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Messages, Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, panelTexts } from '../../texts.js'
import { PanelFigures } from './panel.js'
import { type Answering, ReadingCard, type SheetFiles, useReading } from './reading.js'
import { DrawCard, type OnDrawn } from './seal.js'

function Households({ files, onChange }: { files: SheetFiles; onChange(onePer: string[]): void }): VNode {
  const { members, options, onePer = [] } = files
  const loaded = useLoaded((watch) => runJob('columns', { members, options }, watch), [members, options])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  const toggled = (column: string): string[] =>
    onePer.includes(column) ? onePer.filter((each) => each !== column) : [...onePer, column]
  return (
    <Group label={panelTexts.householdColumns}>
      {[...new Set([...loaded.value, ...onePer])].map((column) => (
        <Tick
          key={column}
          label={<bdi>{column}</bdi>}
          checked={onePer.includes(column)}
          onChange={() => onChange(toggled(column))}
        />
      ))}
    </Group>
  )
}

function Chances({ files }: { files: SheetFiles }): VNode {
  const [report, setReport] = useState<PanelReport>()
  return (
    <Card title={panelTexts.chances} lead={report ? undefined : panelTexts.chancesLead}>
      <Messages messages={report?.caveatsSaid ?? []} />
      {report ? (
        <PanelFigures report={report} />
      ) : (
        <Form
          canStop
          secondary
          submit={panelTexts.workOut}
          waiting={panelTexts.planning}
          onSubmit={(_, watch) =>
            runJob('plan', files, watch).then((plan) => setReport(plan.kind === 'panel' ? plan.report : undefined))
          }
        />
      )}
    </Card>
  )
}

interface Props extends Answering {
  given: Omit<SheetFiles, 'options' | 'onePer'>
  /** Absent unless households are to count. */
  columns?: string[]
  onColumns(columns: string[]): void
  mode: 'open' | 'seal'
  onDrawn: OnDrawn
}

export function PreparedPool({ given, columns, onColumns, mode, onDrawn, ...answering }: Props): VNode {
  const { answers } = answering
  const onePer = columns ?? []
  const files = { ...given, options: answers.options, onePer }
  const reading = useReading(files, answers)
  const features = reading.shown?.preview.features ?? []
  const isUnchosen = columns?.length === 0
  return (
    <>
      <ReadingCard reading={reading} {...answering}>
        {features.length > 0 && <p>{panelTexts.featuresRead({ names: features })}</p>}
        {columns && <Households files={files} onChange={onColumns} />}
        {isUnchosen && <p role="status">{panelTexts.needsColumns}</p>}
      </ReadingCard>
      {reading.ready && !isUnchosen && (
        <>
          <Chances files={files} />
          <DrawCard {...{ files, mode, onDrawn }} />
        </>
      )}
    </>
  )
}
