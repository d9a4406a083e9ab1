// Setting up a draw to targets.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { inEnglish } from '../../messages/english.js'
import type { PanelReport } from '../../sheet/targets/report.js'
import { runJob } from '../jobs.js'
import { Form } from '../parts/actions.js'
import { Group } from '../parts/fields.js'
import { Card } from '../parts/frame.js'
import { Messages, Pending } from '../parts/notices.js'
import { ReadingOptions } from '../parts/reading-options.js'
import { useLoaded } from '../tasks.js'
import { importTexts, panelTexts, sheetTexts } from '../texts.js'
import type { PoolFiles } from '../workers/panel-jobs.js'
import { PanelFigures } from './sheet-panel.js'
import { type OnDrawn, Sealing, SeedForm } from './sheet-seal.js'

function Households({ files, onChange }: { files: PoolFiles; onChange(onePer: string[]): void }): VNode {
  const { members, options, onePer } = files
  const loaded = useLoaded((watch) => runJob('poolColumns', { members, options }, watch), [members, options])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  const toggled = (column: string): string[] =>
    onePer.includes(column) ? onePer.filter((each) => each !== column) : [...onePer, column]
  return (
    <Group label={panelTexts.householdColumns}>
      {[...new Set([...loaded.value, ...onePer])].map((column) => (
        <label key={column} class="choice">
          <input type="checkbox" checked={onePer.includes(column)} onChange={() => onChange(toggled(column))} />
          <bdi>{column}</bdi>
        </label>
      ))}
    </Group>
  )
}

function Chances({ files }: { files: PoolFiles }): VNode {
  const [report, setReport] = useState<PanelReport>()
  return (
    <Card title={panelTexts.chances} lead={report ? undefined : panelTexts.chancesLead}>
      <Messages messages={report?.caveats ?? []} />
      {report ? (
        <PanelFigures report={report} />
      ) : (
        <Form
          canStop
          secondary
          submit={panelTexts.workOut}
          waiting={panelTexts.planning}
          onSubmit={(_, watch) => runJob('planPanel', files, watch).then(setReport)}
        />
      )}
    </Card>
  )
}

interface Props {
  given: Omit<PoolFiles, 'options' | 'onePer'>
  /** Absent unless households are to count. */
  columns?: string[]
  onColumns(columns: string[]): void
  mode: 'open' | 'seal'
  onDrawn: OnDrawn
}

export function PreparedPool({ given, columns, onColumns, mode, onDrawn }: Props): VNode {
  const [options, setOptions] = useState<PoolFiles['options']>({})
  const onePer = columns ?? []
  const files = { ...given, options, onePer }
  const loaded = useLoaded(
    (watch) => runJob('previewPool', files, watch),
    [...Object.values(given), options, onePer.join('\n')],
  )
  const { value: preview, isBusy, error } = loaded
  const isUnchosen = columns?.length === 0
  return (
    <>
      <Card title={sheetTexts.check} lead={preview && inEnglish(preview.summary)}>
        <Pending loaded={loaded} label={importTexts.waiting} />
        {preview && preview.features.length > 0 && <p>{panelTexts.featuresRead(preview.features)}</p>}
        <Messages messages={preview?.warnings ?? []} />
        {columns && <Households files={files} onChange={onColumns} />}
        {isUnchosen && <p role="status">{panelTexts.needsColumns}</p>}
        <ReadingOptions hasMemberships isOpen={error !== undefined} onChange={setOptions} />
      </Card>
      {preview && !isBusy && !isUnchosen && (
        <>
          <Chances files={files} />
          <Card title={sheetTexts.modes[mode].label}>
            {mode === 'seal' ? (
              <Sealing
                onDrawn={onDrawn}
                onSeal={(seeding, watch) => runJob('sealPanel', { ...files, seeding }, watch)}
              />
            ) : (
              <SeedForm onSeed={(seed, watch) => runJob('drawPanel', { files, seed }, watch).then(onDrawn)} />
            )}
          </Card>
        </>
      )}
    </>
  )
}
