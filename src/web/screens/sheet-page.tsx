// A draw by one organiser from one spreadsheet, with no node.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { inEnglish } from '../../messages/english.js'
import { limits } from '../../records/limits.js'
import { runJob } from '../jobs.js'
import { Choices, Field, FileDrop } from '../parts/fields.js'
import { Card, More, Page } from '../parts/frame.js'
import { Table } from '../parts/lists.js'
import { Messages, Pending } from '../parts/notices.js'
import { ReadingOptions } from '../parts/reading-options.js'
import { useLoaded } from '../tasks.js'
import { importTexts, mapTexts, panelTexts, sheetTexts } from '../texts.js'
import type { SheetFiles } from '../workers/sheet-files.js'
import { OptionalFile } from './sheet-file.js'
import { Monitoring, Refilling } from './sheet-later.js'
import { PanelResult } from './sheet-panel.js'
import { PreparedPool } from './sheet-pool.js'
import { SheetResult } from './sheet-result.js'
import { type OnDrawn, SealedSeed, Sealing, SeedForm } from './sheet-seal.js'

type Mode = keyof typeof sheetTexts.modes

function Prepared({
  given,
  mode,
  onDrawn,
}: {
  given: Omit<SheetFiles, 'options'>
  mode: Mode
  onDrawn: OnDrawn
}): VNode {
  const [options, setOptions] = useState<SheetFiles['options']>({})
  const files = { ...given, options }
  const loaded = useLoaded(
    (watch) => runJob('previewSheet', files, watch),
    [given.members, given.assemblies, given.seats, options],
  )
  const { value: preview, isBusy, error } = loaded
  const { facts } = mapTexts
  return (
    <>
      <Card title={sheetTexts.check} lead={preview && inEnglish(preview.summary)}>
        <Pending loaded={loaded} label={importTexts.waiting} />
        <Messages messages={preview?.warnings ?? []} />
        {preview && (
          <Table
            label={sheetTexts.assemblies}
            items={preview.assemblies.toReversed()}
            columns={[
              { title: facts.name, cell: ({ id }) => id },
              { title: facts.seats, isNumeric: true, cell: ({ seats }) => seats },
              { title: facts.population, isNumeric: true, cell: ({ population }) => population },
              { title: facts.odds, cell: ({ odds }) => odds },
            ]}
          />
        )}
        <ReadingOptions hasMemberships isOpen={error !== undefined} onChange={setOptions} />
      </Card>
      {preview && !isBusy && (
        <Card title={sheetTexts.modes[mode].label}>
          {mode === 'seal' ? (
            <Sealing onDrawn={onDrawn} onSeal={(seeding, watch) => runJob('seal', { ...files, seeding }, watch)} />
          ) : (
            <SeedForm onSeed={(seed, watch) => runJob('drawOpenly', { ...files, seed }, watch).then(onDrawn)} />
          )}
        </Card>
      )}
    </>
  )
}

type FileRole = 'members' | 'assemblies' | 'targets' | 'accepted' | 'sealed' | 'transcript'

export function SheetPage(): VNode {
  const [mode, setMode] = useState<Mode>('open')
  const [files, setFiles] = useState<Partial<Record<FileRole, File>>>({})
  const [seats, setSeats] = useState('')
  const [columns, setColumns] = useState<string[]>()
  const hasHouseholds = columns !== undefined
  const [drawn, setDrawn] = useState<Parameters<OnDrawn>[0]>()
  const { members, assemblies, targets, accepted, sealed, transcript } = files
  const slot = (role: FileRole) => ({
    file: files[role],
    onFile: (file: File | undefined) => setFiles((before) => ({ ...before, [role]: file })),
  })
  const onBack = (): void => setDrawn(undefined)
  if (drawn && 'result' in drawn) return <PanelResult drawn={drawn} onDrawn={setDrawn} onBack={onBack} />
  if (drawn) return <SheetResult drawn={drawn} onBack={onBack} />
  const isNew = mode === 'open' || mode === 'seal'
  const isPool = targets !== undefined || accepted !== undefined || hasHouseholds
  const given = isNew &&
    members &&
    (assemblies || seats) && { members, assemblies, seats: seats ? Number(seats) : undefined }
  return (
    <Page title={sheetTexts.title} lead={sheetTexts.lead}>
      <Card title={sheetTexts.setUp}>
        <Choices<Mode>
          label={sheetTexts.mode}
          values={['open', 'seal', 'sealed', 'refill', 'monitor']}
          texts={sheetTexts.modes}
          value={mode}
          onChange={setMode}
        />
        {isNew ? (
          <>
            <FileDrop {...sheetTexts.members} {...slot('members')} />
            <Field
              type="number"
              {...sheetTexts.seats}
              min={1}
              max={limits.maxSeats}
              defaultValue={seats}
              onInput={setSeats}
            />
            <OptionalFile texts={sheetTexts.graph} {...slot('assemblies')} />
            <OptionalFile texts={panelTexts.targets} {...slot('targets')} />
            <More title={panelTexts.more} open={hasHouseholds || accepted !== undefined || undefined}>
              <label class="choice">
                <input type="checkbox" checked={hasHouseholds} onChange={() => setColumns(columns ? undefined : [])} />
                <span>{panelTexts.households}</span>
              </label>
              <OptionalFile texts={panelTexts.accepted} {...slot('accepted')} />
            </More>
            {members && !given && <p role="status">{sheetTexts.needsSeats}</p>}
          </>
        ) : (
          <>
            <FileDrop label={sheetTexts.sealedFile} {...slot('sealed')} />
            {mode !== 'sealed' && <FileDrop {...sheetTexts.transcript} {...slot('transcript')} />}
            {mode === 'sealed' && sealed && <SealedSeed file={sealed} onDrawn={setDrawn} />}
          </>
        )}
      </Card>
      {given && !isPool && <Prepared given={given} mode={mode} onDrawn={setDrawn} />}
      {given && isPool && (
        <PreparedPool
          given={{ ...given, targets, accepted }}
          {...{ columns, mode }}
          onColumns={setColumns}
          onDrawn={setDrawn}
        />
      )}
      {mode === 'refill' && sealed && transcript && (
        <Refilling file={sealed} transcript={transcript} onDrawn={setDrawn} />
      )}
      {mode === 'monitor' && sealed && transcript && <Monitoring file={sealed} transcript={transcript} />}
    </Page>
  )
}
